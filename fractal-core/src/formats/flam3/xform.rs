//! Reading an `<xform>` and its variations.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::element::Element;
use crate::error::abridged;
use crate::flame::{Transform, Variation};
use crate::{Affine, Result, text};

/// Attributes that do not bear on a still picture, or only through another that we warn of.
const IGNORED: [&str; 12] = [
    "name",
    "var_color",
    "var_order",
    "motion_frequency",
    "motion_function",
    "plotmode",
    "enabled",
    "material",
    "targetcolor",
    "mirror_pre_post_translations",
    "antialias_amount",
    "antialias_radius",
];

/// Variations and parameters that change only z, which a view from above does not show.
const ONLY_DEPTH: [&str; 11] = [
    "zblur",
    "zcone",
    "zscale",
    "ztranslate",
    "pre_zscale",
    "pre_ztranslate",
    "post_zscale_wf",
    "post_ztranslate_wf",
    "splits_z",
    "waves2_freqz",
    "waves2_scalez",
];

/// Variations of ours that lift points out of the plane, in the programs that have a z.
const LIFTING: [&str; 3] = ["bubble", "cylinder", "hemisphere"];

/// A 3D variation that equals one of ours in the plane z = 0.
struct Variation3d {
    name: &'static str,
    flat: &'static str,
    /// Whether the variation's x and y depend on z.
    reads_depth: bool,
}

const VARIATIONS_3D: [Variation3d; 5] = [
    Variation3d { name: "linear3D", flat: "linear", reads_depth: false },
    Variation3d { name: "sinusoidal3d", flat: "sinusoidal", reads_depth: false },
    Variation3d { name: "julia3Dz", flat: "julian", reads_depth: false },
    Variation3d { name: "julia3D", flat: "julian", reads_depth: true },
    Variation3d { name: "spherical3D", flat: "spherical", reads_depth: true },
];

/// Other programs' names for variations of ours: Chaotica's, and two that Fractorium takes as the same.
const ALIASES: [(&str, &str); 3] =
    [("log_", "log"), ("pre_gaussian_blur", "pre_blur"), ("radial_gaussian", "radial_blur")];

/// Variations of which two in one transform are the same as one with the sum of their weights.
const ADDITIVE: [&str; 3] = ["linear", "sinusoidal", "spherical"];

/// The features that a flame's transforms ask for, and that we do not draw.
#[derive(Default)]
pub(super) struct Omissions<'a> {
    unknown: Vec<&'a str>,
    /// The 3D variations that are drawn rightly only while z is 0.
    flattened: Vec<&'a str>,
    is_lifted: bool,
}

impl Omissions<'_> {
    /// Returns whether points may leave the plane.
    pub(super) fn has_depth(&self) -> bool {
        self.is_lifted || !self.unknown.is_empty()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn report(mut self, warnings: &mut Vec<String>) {
        if !self.has_depth() {
            self.flattened.clear();
        }
        for names in [&mut self.unknown, &mut self.flattened] {
            crate::sort::by(names, |a, b| a.cmp(b));
            names.dedup();
        }
        for name in self.unknown {
            let name = abridged(name);
            warnings.push(format!("the unknown variation or parameter {name} was left out"));
        }
        for name in self.flattened {
            warnings.push(format!("the variation {name} was drawn as if z were 0"));
        }
    }
}

/// A variation, and the name that it has in the file.
struct Named<'a> {
    name: &'a str,
    variation: Variation,
}

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read<'a>(
    element: Element<'a>,
    index: usize,
    omissions: &mut Omissions<'a>,
) -> Result<Transform> {
    let mut transform =
        Transform::new(Affine::IDENTITY).with_weight(0.0).with_color((index % 2) as f64);
    let mut variations = Vec::new();
    let mut others = Vec::new();
    for attribute in element.attributes() {
        let name = attribute.name;
        let number = || element.number(name).map(Option::unwrap_or_default);
        let list = || element.list(name).map(Option::unwrap_or_default);
        let affine = || {
            let numbers = element.numbers(name).map(Option::unwrap_or_default);
            numbers.map(|[a, c, b, d, e, f]| Affine::new(a, b, c, d, e, f))
        };
        let named = |name, weight| {
            Ok(Named { name, variation: Variation::new(&canonical_name(name), weight)? })
        };
        match name {
            "weight" => transform.weight = number()?,
            "color" => transform.color = list()?.first().copied().unwrap_or(0.0),
            "color_speed" => transform.color_speed = number()?,
            "symmetry" => {
                transform.color_speed = (1.0 - number()?) / 2.0;
                transform.is_turning = number()? <= 0.0;
            }
            "animate" => transform.is_turning = number() != Ok(0.0),
            "opacity" => transform.opacity = number()?,
            "plotmode" if attribute.value == "off" => transform.opacity = 0.0,
            "coefs" => transform.affine = affine()?,
            "post" => transform.post = affine()?,
            "chaos" => transform.xaos = list()?,
            // These two old forms replace all variations that came before them.
            "var" => {
                let all = Variation::names().zip(list()?).map(|(name, weight)| named(name, weight));
                variations = all.collect::<Result<_>>()?;
            }
            "var1" => {
                let known = Variation::names().nth(number()? as usize);
                let known =
                    known.ok_or_else(|| element.fault(name, "no variation has that number"));
                variations = [named(known?, 1.0)?].into();
            }
            _ if named(name, 1.0).is_ok() => {
                variations.retain(|earlier| earlier.name != name);
                variations.push(named(name, number()?)?);
            }
            _ => others.push(name),
        }
    }
    if element.text("color_type") == Some("NONE") {
        transform.color_speed = 0.0;
    }
    if element.is_off("enabled") {
        transform.weight = 0.0;
    }
    for named in variations.into_iter().filter(|named| named.variation.weight() != 0.0) {
        transform = add(transform, named, element, &others, omissions)?;
    }
    for name in others.into_iter().filter(|name| element.differs(name, &["0"])) {
        if ONLY_DEPTH.contains(&name) {
            omissions.is_lifted = true;
        } else if !is_ignored(element, name) && !is_parameter(element, name) {
            omissions.unknown.push(name);
        }
    }
    transform.checked().map_err(|error| element.fault("", error))
}

/// Adds a variation, with those of the `others` among the attributes that are its parameters.
#[cfg_attr(not(debug_assertions), inline)]
fn add<'a>(
    transform: Transform,
    Named { name, mut variation }: Named<'a>,
    element: Element<'a>,
    others: &[&str],
    omissions: &mut Omissions<'a>,
) -> Result<Transform> {
    let own = variation.name();
    if let Some(earlier) = transform.variations.iter().find(|earlier| earlier.name() == own) {
        if !ADDITIVE.contains(&own) {
            omissions.unknown.push(name);
            return Ok(transform);
        }
        variation = Variation::new(own, earlier.weight() + variation.weight())?;
    }
    for attribute in others {
        if let Some(parameter) = parameter(attribute, name, &variation) {
            let value = element.number(attribute)?.unwrap_or_default();
            variation = variation.with_parameter(parameter, value)?;
        }
    }
    omissions.is_lifted |= LIFTING.contains(&own) || name.starts_with("sinusoidal3");
    omissions.flattened.extend(
        variation_3d(name)
            .filter(|variation_3d| variation_3d.reads_depth)
            .map(|variation_3d| variation_3d.name),
    );
    Ok(transform.with_variation(variation))
}

/// Strips a repeat number from a name: JWildfire writes a transform's second `linear` as
/// `linear#1#`.
fn unnumbered(name: &str) -> &str {
    name.split_once('#').filter(|_| name.ends_with('#')).map_or(name, |(first, _)| first)
}

fn variation_3d(name: &str) -> Option<&'static Variation3d> {
    VARIATIONS_3D
        .iter()
        .find(|variation_3d| variation_3d.name.eq_ignore_ascii_case(unnumbered(name)))
}

fn is_alias(name: &str) -> bool {
    ALIASES.iter().any(|alias| alias.0.eq_ignore_ascii_case(name))
}

/// Returns our name for a variation. Letter case does not matter: Fractorium writes `Mobius`.
fn canonical_name(name: &str) -> Cow<'_, str> {
    let name = variation_3d(name).map_or(unnumbered(name), |variation_3d| variation_3d.flat);
    match ALIASES.iter().find(|alias| alias.0.eq_ignore_ascii_case(name)) {
        Some(alias) => alias.1.into(),
        None if name.contains(char::is_uppercase) => name.to_ascii_lowercase().into(),
        None => name.into(),
    }
}

/// Returns whether an attribute is an editor's setting that has no effect here.
fn is_ignored(element: Element<'_>, name: &str) -> bool {
    if let Some(owner) = name.strip_suffix("_fx_priority") {
        // A variation's priority (pre, normal or post), which its name already gives unless the
        // user changed it.
        let usual = if owner.starts_with("pre_") { "-1" } else { "1" };
        let has_priority = owner.starts_with("pre_") || owner.starts_with("post_");
        return has_priority && !element.differs(name, &[usual]) || !element.differs(owner, &["0"]);
    }
    match name {
        "color_type" => !element.differs(name, &["DIFFUSION", "UNSET", "NONE"]),
        "wfield_type" => !element.differs(name, &["NONE"]),
        "yzCoefs" | "zxCoefs" | "yzPost" | "zxPost" => {
            element.numbers(name) == Ok(Some([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]))
        }
        "log_base" => {
            let is_natural = |base: f64| (base - core::f64::consts::E).abs() < 1e-4;
            element.number(name).is_ok_and(|base| base.is_some_and(is_natural))
                || !["log", "log_"].iter().any(|log| element.differs(log, &["0"]))
        }
        _ => {
            let is_speed = name.ends_with("_speed")
                && (name.starts_with("mod_") || name.starts_with("material"));
            let is_motion = name.contains("Curve_");
            IGNORED.contains(&name) || is_speed || is_motion || name.starts_with("wfield_")
        }
    }
}

/// Returns whether an attribute is a parameter: of a variation that we know, in use or not, or of
/// an unknown one in the same transform, which gets the warning if it is in use.
fn is_parameter(element: Element<'_>, attribute: &str) -> bool {
    let prefixes =
        attribute.match_indices('_').take(MAX_NAME_PARTS).map(|(at, _)| &attribute[..at]);
    let owns = |owner| match Variation::new(&canonical_name(owner), 1.0) {
        Ok(variation) => parameter(attribute, owner, &variation).is_some(),
        Err(_) => !RESERVED.contains(&owner) && element.text(owner).is_some(),
    };
    prefixes.chain(["mobius", "oscilloscope"]).any(owns)
}

/// The most words, between underscores, in a variation's name. A limit by choice.
const MAX_NAME_PARTS: usize = 8;
/// Attributes that are no variation, though others begin with their names, as `post_curl` does.
const RESERVED: [&str; 5] = ["post", "color", "var", "weight", "opacity"];

/// Returns the parameter that an attribute sets, if any, of a variation that the file calls
/// `owner`.
fn parameter(attribute: &str, owner: &str, variation: &Variation) -> Option<&'static str> {
    let after = |prefix| text::after(attribute, prefix)?.strip_prefix('_');
    // A 3D variation's parameters have its own prefix, but an alias may have them under either
    // name.
    let prefixed = after(owner).or_else(|| after(variation.name()).filter(|_| is_alias(owner)));
    let name = match variation.name() {
        _ if owner.contains('#') => prefixed?,
        "mobius" => prefixed.unwrap_or(attribute),
        "oscilloscope" => prefixed.or(after("oscope"))?,
        _ => prefixed?,
    };
    variation.parameters().map(|known| known.0).find(|known| known.eq_ignore_ascii_case(name))
}

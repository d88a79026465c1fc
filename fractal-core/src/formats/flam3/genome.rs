//! Reading a `<flame>` and its transforms.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::element::Element;
use super::palette::{self, Library};
use crate::error::abridged;
use crate::flame::{Filter, Flame, Transform, Variation};
use crate::{Affine, Point, Result, error};

/// Attributes of a transform that do not bear on flam3's still picture.
const IDLE: [&str; 7] =
    ["name", "animate", "var_color", "var_order", "motion_frequency", "motion_function", "enabled"];

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(
    element: Element<'_>,
    library: Option<&Library>,
    warnings: &mut Vec<String>,
) -> Result<Flame> {
    let (mut transforms, mut last, mut unknown) = (Vec::new(), None, BTreeSet::new());
    for (tag, child) in element.children() {
        match tag {
            "xform" => transforms.push(transform(child, transforms.len(), &mut unknown)?),
            "finalxform" if last.is_some() => {
                return Err(child.fault("", "a second final transform"));
            }
            "finalxform" => last = Some(transform(child, transforms.len(), &mut unknown)?),
            "symmetry" => match child.number("kind")?.unwrap_or(0.0) as i32 {
                0 => warnings.push("a symmetry of random kind was left out".into()),
                kind => transforms.extend(Flame::symmetry(kind)?),
            },
            _ => {}
        }
        error::at_most("the number of transforms", transforms.len(), Flame::MAX_TRANSFORMS)?;
    }
    warnings.extend(
        unknown.iter().map(|name| {
            format!("the unknown variation or parameter {} was left out", abridged(name))
        }),
    );
    if let Some(solo) = element.number("soloxform")?.filter(|&solo| solo >= 0.0) {
        let others = transforms.iter_mut().enumerate().filter(|pair| pair.0 as f64 != solo);
        others.for_each(|(_, transform)| transform.opacity = 0.0);
    }
    let flame = Flame::new(transforms)?.with_name(element.text("name").unwrap_or_default());
    let mut flame = settings(
        element,
        last.into_iter().try_fold(flame, Flame::with_final_transform)?,
        warnings,
    )?;
    match palette::read(element, library)? {
        Some(colors) => flame.colors = colors,
        None => warnings.push("it has no palette, so it got the default one".into()),
    }
    Ok(flame)
}

#[cfg_attr(not(debug_assertions), inline)]
fn settings(element: Element<'_>, flame: Flame, warnings: &mut Vec<String>) -> Result<Flame> {
    let placed = |name| move |error| element.fault(name, error);
    let [columns, rows] = element.numbers("size")?.unwrap_or([100.0; 2]);
    let mut flame = flame.with_size((columns as u32, rows as u32)).map_err(placed("size"))?;
    flame = flame.with_scale(50.0)?.with_quality(1.0)?;
    for &(name, _, set) in Flame::SETTINGS {
        if let Some(value) = element.number(name)? {
            flame = set(flame, value).map_err(placed(name))?;
        }
    }
    let counts = [
        ("oversample", Flame::with_supersampling as fn(_, _) -> _),
        ("supersample", Flame::with_supersampling),
    ];
    for (name, set) in counts.into_iter().chain([("passes", Flame::with_passes as _)]) {
        if let Some(value) = element.number(name)? {
            flame = set(flame, value as u32).map_err(placed(name))?;
        }
    }
    flame.background = element.numbers("background")?.unwrap_or_default();
    flame.is_blended = element.text("palette_mode") == Some("linear");
    let shape = element.text("filter_shape").unwrap_or("gaussian");
    match Filter::ALL.iter().find(|known| format!("{:?}", known.0).eq_ignore_ascii_case(shape)) {
        Some(known) => flame.shape = known.0,
        None => warnings.push(format!("the unknown filter {} became a Gaussian", abridged(shape))),
    }
    let [x, y] = element.numbers("center")?.unwrap_or_default();
    flame.with_center(Point::new(x, y))
}

#[cfg_attr(not(debug_assertions), inline)]
fn transform<'a>(
    element: Element<'a>,
    index: usize,
    unknown: &mut BTreeSet<&'a str>,
) -> Result<Transform> {
    let mut transform =
        Transform::new(Affine::IDENTITY).with_weight(0.0).with_color((index % 2) as f64);
    let (mut variations, mut others) = (Vec::new(), Vec::new());
    for attribute in element.0.attributes() {
        let name = attribute.name();
        let number = || element.number(name).map(Option::unwrap_or_default);
        let list = || element.list(name).map(Option::unwrap_or_default);
        let affine = || {
            element
                .numbers(name)
                .map(Option::unwrap_or_default)
                .map(|[a, c, b, d, e, f]| Affine::new(a, b, c, d, e, f))
        };
        match name {
            "weight" => transform.weight = number()?,
            "color" => transform.color = list()?.first().copied().unwrap_or(0.0),
            "color_speed" => transform.color_speed = number()?,
            "symmetry" => transform.color_speed = (1.0 - number()?) / 2.0,
            "opacity" => transform.opacity = number()?,
            "plotmode" if attribute.value() == "off" => transform.opacity = 0.0,
            "coefs" => transform.affine = affine()?,
            "post" => transform.post = affine()?,
            "chaos" => transform.xaos = list()?,
            "var" => variations.extend(Variation::names().zip(list()?)),
            "var1" => {
                let known = Variation::names().nth(number()? as usize);
                variations.push((
                    known.ok_or_else(|| element.fault(name, "no variation has that number"))?,
                    1.0,
                ));
            }
            _ if name == "plotmode" || IDLE.contains(&name) => {}
            _ if Variation::new(name, 1.0).is_ok() => {
                variations.push((Variation::new(name, 1.0)?.name(), number()?))
            }
            _ => others.push(name),
        }
    }
    for (name, weight) in variations {
        let mut variation = Variation::new(name, weight)?;
        for &attribute in &others {
            if let Some(parameter) = parameter(attribute, &variation) {
                variation = variation
                    .with_parameter(parameter, element.number(attribute)?.unwrap_or_default())?;
            }
        }
        transform = transform.with_variation(variation);
    }
    // Editors write out variations that are not in use, and the parameters of those.
    let is_known = |attribute: &str| {
        let owners = attribute
            .match_indices('_')
            .map(|(at, _)| &attribute[..at])
            .chain(["mobius", "oscilloscope"]);
        owners
            .filter_map(|name| Variation::new(name, 1.0).ok())
            .any(|owner| parameter(attribute, &owner).is_some())
    };
    let is_zero =
        |name: &str| element.text(name).is_some_and(|value| value.trim().parse() == Ok(0.0));
    unknown.extend(others.into_iter().filter(|name| !is_zero(name) && !is_known(name)));
    transform.checked().map_err(|error| element.fault("", error))
}

/// The parameter of a variation that an attribute sets, if any.
fn parameter(attribute: &str, variation: &Variation) -> Option<&'static str> {
    let prefixed = attribute.strip_prefix(variation.name()).and_then(|rest| rest.strip_prefix('_'));
    let name = match variation.name() {
        "mobius" => prefixed.unwrap_or(attribute),
        "oscilloscope" => prefixed.or(attribute.strip_prefix("oscope_"))?,
        _ => prefixed?,
    };
    variation.parameters().map(|known| known.0).find(|known| known.eq_ignore_ascii_case(name))
}

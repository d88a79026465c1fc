//! Reading a `<flame>`: its layer, its transforms and its settings.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::element::Element;
use super::palette::{self, Library};
use super::xform::{self, Omissions};
use super::{effects, keyframe, post_symmetry, xaos};
use crate::error::abridged;
use crate::flame::{Filter, Flame, Transform};
use crate::{Affine, Error, Point, Result, error};

/// Attributes that only describe, so that it does not matter which of two values counts.
const LABELS: [&str; 6] = ["name", "version", "nick", "url", "notes", "plugins"];
/// Settings that only tone or smooth the picture, so that a value out of range need not refuse it.
const TONE_SETTINGS: [&str; 9] = [
    "filter",
    "brightness",
    "gamma",
    "gamma_threshold",
    "vibrancy",
    "highlight_power",
    "estimator_radius",
    "estimator_minimum",
    "estimator_curve",
];
/// Settings for the amount of work. An editor that has no use for one may write 0.
const SAMPLING_SETTINGS: [&str; 4] = ["quality", "oversample", "supersample", "passes"];

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(
    element: Element<'_>,
    library: Option<&Library>,
    warnings: &mut Vec<String>,
) -> Result<Flame> {
    let layer = layer(element, warnings);
    let mut omissions = Omissions::default();
    let solo = element.number("soloxform")?.filter(|&solo| solo >= 0.0);
    let flame = transforms(layer.unwrap_or(element), solo, &mut omissions, warnings)?;
    let has_depth = omissions.has_depth();
    omissions.report(warnings);
    for part in [element].into_iter().chain(layer) {
        effects::report(part, has_depth, warnings);
        report_repeats(part, warnings);
        part.children().for_each(|(_, child)| report_repeats(child, warnings));
    }
    let flame = flame.with_name(element.text("name").unwrap_or_default());
    let mut flame = settings(element, flame, warnings)?;
    flame.keyframe = keyframe::read(element);
    flame.post_symmetry = post_symmetry::read(element, warnings)?;
    let own = layer.map_or(Ok(None), |layer| palette::read(layer, library))?;
    match if own.is_some() { own } else { palette::read(element, library)? } {
        Some(colors) => flame.colors = colors,
        None => warnings.push("it has no palette, so it got the default one".into()),
    }
    Ok(flame)
}

/// Returns the layer that is drawn: the first that is visible, unless the flame has transforms of
/// its own.
#[cfg_attr(not(debug_assertions), inline)]
fn layer<'a>(flame: Element<'a>, warnings: &mut Vec<String>) -> Option<Element<'a>> {
    let mut layers = flame.children().filter_map(|(tag, child)| {
        (tag == "layer" && !child.is_off("visible") && !child.is_off("weight")).then_some(child)
    });
    let has_own = flame.children().any(|(tag, _)| tag == "xform");
    let drawn = if has_own { None } else { layers.next() };
    match layers.count() {
        0 => {}
        more => warnings.push(format!("only its first layer was drawn, and {more} more left out")),
    }
    drawn
}

fn report_repeats(element: Element<'_>, warnings: &mut Vec<String>) {
    for attribute in element.attributes() {
        if attribute.is_conflicting && !LABELS.contains(&attribute.name) {
            let name = abridged(attribute.name);
            let value = abridged(&attribute.value);
            warnings.push(format!("{name} is given twice, and the last, \"{value}\", was taken"));
        }
    }
}

/// Reads the flame of the transforms in `parent`. If `solo` gives an index, only that transform
/// shows.
#[cfg_attr(not(debug_assertions), inline)]
fn transforms<'a>(
    parent: Element<'a>,
    solo: Option<f64>,
    omissions: &mut Omissions<'a>,
    warnings: &mut Vec<String>,
) -> Result<Flame> {
    let mut transforms = Vec::new();
    let mut final_transform = None;
    let mut surplus = 0;
    for (tag, child) in parent.children() {
        match tag {
            "xform" => transforms.push(xform::read(child, transforms.len(), omissions)?),
            "finalxform" if child.is_off("enabled") => {}
            "finalxform" if final_transform.is_some() => surplus += 1,
            "finalxform" => {
                final_transform = Some(xform::read(child, transforms.len(), omissions)?)
            }
            "symmetry" => match child.number("kind")?.unwrap_or(0.0) as i32 {
                0 => warnings.push("a symmetry of random kind was left out".into()),
                kind => transforms.extend(Flame::symmetry(kind)?),
            },
            _ => {}
        }
        error::at_most("the number of transforms", transforms.len(), Flame::MAX_TRANSFORMS)?;
    }
    if surplus > 0 {
        warnings.push(format!("only its first finalxform was used, and {surplus} more left out"));
    }
    if let Some(solo) = solo {
        let others = transforms.iter_mut().enumerate().filter(|pair| pair.0 as f64 != solo);
        others.for_each(|(_, transform)| transform.opacity = 0.0);
    }
    xaos::repair(&mut transforms, warnings);
    final_transform.into_iter().try_fold(Flame::new(transforms)?, Flame::with_final_transform)
}

#[cfg_attr(not(debug_assertions), inline)]
fn settings(element: Element<'_>, flame: Flame, warnings: &mut Vec<String>) -> Result<Flame> {
    let placed = |name| move |error| element.fault(name, error);
    // The defaults of the size, the scale and the quality are fixed by the file format.
    let [columns, rows] = element.numbers("size")?.unwrap_or([100.0; 2]);
    let mut flame = flame.with_size((columns as u32, rows as u32)).map_err(placed("size"))?;
    flame = flame.with_scale(50.0)?.with_quality(1.0)?;
    // A setter that fails drops its flame, so each value is tried on a small one first.
    let probe = Flame::new([Transform::new(Affine::IDENTITY)])?;
    let mut pass_over = |name, value: f64, error: Error| {
        if !(TONE_SETTINGS.contains(&name) || SAMPLING_SETTINGS.contains(&name) && value <= 0.0) {
            return Err(element.fault(name, error));
        }
        warnings.push(format!("{name}=\"{value}\" is out of range, so the default was used"));
        Ok(())
    };
    for &(name, _, set) in Flame::SETTINGS {
        if let Some(value) = element.number(name)? {
            match set(probe.clone(), value) {
                Ok(_) => flame = set(flame, value)?,
                Err(error) => pass_over(name, value, error)?,
            }
        }
    }
    if let Some(factor) = element.number("cam_zoom")? {
        let scale = flame.scale() * factor;
        flame = flame.with_scale(scale).map_err(placed("cam_zoom"))?;
    }
    let counts = [
        ("oversample", Flame::with_supersampling as fn(_, _) -> _),
        ("supersample", Flame::with_supersampling),
    ];
    for (name, set) in counts.into_iter().chain([("passes", Flame::with_passes as _)]) {
        if let Some(value) = element.number(name)? {
            match set(probe.clone(), value as u32) {
                Ok(_) => flame = set(flame, value as u32)?,
                Err(error) => pass_over(name, value, error)?,
            }
        }
    }
    flame.background = background(element, warnings)?;
    flame.background_opacity = element.number("background_opacity")?.unwrap_or(1.0).clamp(0.0, 1.0);
    flame.is_blended = element.text("palette_mode") == Some("linear");
    let kernel = element.text("filter_kernel").filter(|_| flame.filter_radius() > 0.0);
    let shape = element.text("filter_shape").or(kernel).unwrap_or("gaussian");
    match Filter::ALL.iter().find(|known| format!("{:?}", known.0).eq_ignore_ascii_case(shape)) {
        Some(known) => flame.filter_shape = known.0,
        None => warnings.push(format!("the unknown filter {} became a Gaussian", abridged(shape))),
    }
    let [x, y] = element.numbers("center")?.unwrap_or_default();
    flame.with_center(Point::new(x, y))
}

/// Reads the colour behind a flame. JWildfire gives one for each corner, and may give one for the
/// centre.
fn background(flame: Element<'_>, warnings: &mut Vec<String>) -> Result<[f64; 3]> {
    let places =
        ["background_ul", "background_ur", "background_ll", "background_lr", "background_cc"];
    let places = match flame.text("background_type") {
        Some("GRADIENT_2X2") => &places[..4],
        Some("GRADIENT_2X2_C") => &places[..],
        _ => return Ok(flame.numbers("background")?.unwrap_or_default()),
    };
    let color = flame.numbers(places[0])?.unwrap_or_default();
    if places
        .iter()
        .any(|position| flame.numbers(position).map(Option::unwrap_or_default) != Ok(color))
    {
        warnings.push("the gradient of background_type became its top left colour".into());
    }
    Ok(color)
}

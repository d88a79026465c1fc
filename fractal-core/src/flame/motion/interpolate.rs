//! Interpolating flames, as a weighted mean.

use alloc::vec::Vec;

use super::weighted::{Weighted, mean};
use super::{affine, colors, padding};
use crate::flame::settings::Settings;
use crate::flame::{Flame, Transform, Variation};
use crate::{Affine, Point, Result};

/// Returns the weighted mean of flames, after their transforms have been rotated by `turn` if that
/// is given.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn flames(parts: &[Weighted<&Flame>], turn: Option<f64>) -> Result<Flame> {
    let first = parts[0].item;
    let is_polar = first.keyframe.is_polar;
    let mixed = |own: &dyn Fn(&Flame) -> Option<&Transform>, blank: Transform| {
        let given: Vec<_> = parts.iter().map(|part| own(part.item)).collect();
        let whole = (0..).zip(parts).map(|(at, part)| {
            let transform = given[at]
                .cloned()
                .unwrap_or_else(|| padding::padding_for(&blank, &given, at, is_polar));
            Weighted::new(part.weight, transform)
        });
        transforms(whole.collect(), turn, is_polar)
    };

    let count = parts.iter().map(|part| part.item.transforms.len()).max().unwrap_or(0);
    let all = (0..count).map(|index| {
        let blank =
            Transform::new(Affine::IDENTITY).with_weight(0.0).with_color((index % 2) as f64);
        mixed(&|flame| flame.transforms.get(index), blank)
    });
    let mut flame = first.clone().with_transforms(all)?;
    if parts.iter().any(|part| part.item.final_transform.is_some()) {
        let blank = Transform::new(Affine::IDENTITY).with_color_speed(0.0).with_turning(false);
        flame = flame.with_final_transform(mixed(&Flame::final_transform, blank))?;
    }

    let whole = |number: fn(&Flame) -> u32| {
        let most = parts.iter().map(|part| number(part.item)).max().unwrap_or(1);
        (libm::rint(mean(parts, |flame| number(flame).into())) as u32).clamp(1, most)
    };
    flame.supersampling = whole(Flame::supersampling);
    flame.passes = whole(Flame::passes);
    flame.settings = Settings::mixed(|setting| mean(parts, |flame| setting(&flame.settings)));
    flame = flame.with_rotation_degrees(rotation(parts))?;
    (flame.background, flame.background_opacity) = background(parts);
    flame.colors = colors::mixed(parts);
    flame.keyframe.shutter = mean(parts, |flame| flame.keyframe.shutter).max(0.0);
    flame.with_center(Point::new(
        mean(parts, |flame| flame.center.x),
        mean(parts, |flame| flame.center.y),
    ))
}

/// Returns the mean colour and opacity of the backgrounds. A colour counts only as far as it is
/// opaque.
fn background(parts: &[Weighted<&Flame>]) -> ([f64; 3], f64) {
    let opacity = mean(parts, |flame| flame.background_opacity);
    let level = |channel: usize| {
        mean(parts, |flame| flame.background[channel] * flame.background_opacity) / opacity
    };
    let color = if opacity > 0.0 { [0, 1, 2].map(level) } else { parts[0].item.background };
    (color, opacity.clamp(0.0, 1.0))
}

/// Returns the mean rotation of the camera, which goes the shorter way round from each flame to the
/// next.
fn rotation(parts: &[Weighted<&Flame>]) -> f64 {
    let mut degrees = parts[0].item.rotation_degrees();
    let shares = parts.iter().map(|part| {
        degrees += libm::remainder(part.item.rotation_degrees() - degrees, 360.0);
        part.weight * degrees
    });
    shares.sum()
}

/// Returns the weighted mean of transforms.
#[cfg_attr(not(debug_assertions), inline)]
fn transforms(mut parts: Vec<Weighted<Transform>>, turn: Option<f64>, is_polar: bool) -> Transform {
    // If only one of two turns, the angle between them keeps growing. So both are measured from where
    // that one began, or the mean would jump as they passed each other.
    let mut start = None;
    if let (Some(angle), [from, to]) = (turn, &mut parts[..]) {
        if from.item.is_turning != to.item.is_turning {
            start = Some(if from.item.is_turning { from.item.affine } else { to.item.affine });
        }
        from.item = affine::rotated(&from.item, angle);
        to.item = affine::rotated(&to.item, angle);
    }
    let map = |own: fn(&Transform) -> Affine, start| {
        let parts: Vec<_> =
            parts.iter().map(|part| Weighted::new(part.weight, own(&part.item))).collect();
        if is_polar { affine::polar(&parts, start) } else { affine::linear(&parts) }
    };
    let followers = parts.iter().map(|part| part.item.xaos.len()).max().unwrap_or(0);
    let factor = |to: usize| mean(&parts, |own| own.xaos.get(to).copied().unwrap_or(1.0)).max(0.0);
    let plain = Transform {
        affine: map(Transform::affine, start),
        variations: Vec::new(),
        post: map(Transform::post, None),
        weight: mean(&parts, Transform::weight).max(0.0),
        color: mean(&parts, Transform::color).clamp(0.0, 1.0),
        color_speed: mean(&parts, Transform::color_speed).clamp(0.0, 1.0),
        opacity: mean(&parts, Transform::opacity).max(0.0),
        xaos: (0..followers).map(factor).collect(),
        is_turning: parts.iter().any(|part| part.item.is_turning),
    };
    let used = parts.iter().flat_map(|part| &part.item.variations);
    used.map(|sample| variation(&parts, sample)).fold(plain, Transform::with_variation)
}

/// Returns the weighted mean of the variations that have the name of `sample`.
#[cfg_attr(not(debug_assertions), inline)]
fn variation(parts: &[Weighted<Transform>], sample: &Variation) -> Variation {
    let of = |at: usize| parts.get(at)?.item.variation(sample.name()).cloned();
    // As in flam3, a part that lacks it borrows the parameters of the one before, and the first those of the second.
    let borrowed = |at: usize| {
        let lent =
            of(at.checked_sub(1).unwrap_or(1)).or_else(|| Variation::new(sample.name(), 0.0).ok());
        Variation { weight: 0.0, ..lent.unwrap_or_else(|| sample.clone()) }
    };
    let own: Vec<_> = (0..)
        .zip(parts)
        .map(|(at, part)| Weighted::new(part.weight, of(at).unwrap_or_else(|| borrowed(at))))
        .collect();
    let values =
        (0..sample.values.len()).map(|index| mean(&own, |variation| variation.values[index]));
    Variation {
        kind: sample.kind,
        weight: mean(&own, |variation| variation.weight),
        values: values.collect(),
    }
}

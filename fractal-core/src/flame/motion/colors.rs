//! Interpolating palettes.

use alloc::vec::Vec;

use super::weighted::{Weighted, mean};
use crate::flame::keyframe::PaletteInterpolation;
use crate::flame::{ColorMap, Flame};
use crate::sync::Arc;

/// A full turn of hue. Derived: the unit is the step from red to yellow.
const HUES: f64 = 6.0;

/// Returns the weighted mean of the flames' palettes, in the way that the first flame asks for.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn mixed(parts: &[Weighted<&Flame>]) -> ColorMap {
    let palette_interpolation = parts[0].item.keyframe.palette_interpolation;
    let entry = |index: usize| {
        if let (PaletteInterpolation::Sweep, [from, to]) = (palette_interpolation, parts) {
            let owner = if (index as f64) < 256.0 * from.weight { from } else { to };
            return owner.item.colors.0[index];
        }
        let convert = if palette_interpolation == PaletteInterpolation::Rgb {
            core::convert::identity
        } else {
            to_hsv
        };
        let mut colors: Vec<_> = parts
            .iter()
            .map(|part| Weighted::new(part.weight, convert(part.item.colors.0[index])))
            .collect();
        if let (PaletteInterpolation::HsvCircular, [from, to]) =
            (palette_interpolation, &mut colors[..])
        {
            let gap = to.item[0] - from.item[0];
            from.item[0] += if gap.abs() > HUES / 2.0 { HUES.copysign(gap) } else { 0.0 };
        }
        let color = [0, 1, 2, 3].map(|channel| mean(&colors, |color| color[channel]));
        let color =
            if palette_interpolation == PaletteInterpolation::Rgb { color } else { to_rgb(color) };
        color.map(|level| level.clamp(0.0, 255.0))
    };
    ColorMap(Arc::new(core::array::from_fn(entry)))
}

fn to_hsv([red, green, blue, alpha]: [f64; 4]) -> [f64; 4] {
    let value = red.max(green).max(blue);
    let chroma = value - red.min(green).min(blue);
    let hue = match value {
        _ if chroma == 0.0 => return [0.0, 0.0, value, alpha],
        _ if value == red => (green - blue) / chroma,
        _ if value == green => 2.0 + (blue - red) / chroma,
        _ => 4.0 + (red - green) / chroma,
    };
    [if hue < 0.0 { hue + HUES } else { hue }, chroma / value, value, alpha]
}

fn to_rgb([hue, saturation, value, alpha]: [f64; 4]) -> [f64; 4] {
    let level = |own_hue: f64| {
        let distance = libm::remainder(hue - own_hue, HUES).abs();
        value * (1.0 - saturation * (distance - 1.0).clamp(0.0, 1.0))
    };
    [level(0.0), level(2.0), level(4.0), alpha]
}

//! Averaging colours in linear light, and converting sRGB levels to and from it.

use std::sync::LazyLock;

use fractal_core::Color;

/// The linear light of white, in fixed point. The scale is a choice: integers add up the same in
/// any order.
const WHITE: f64 = (1 << 24) as f64;

/// The linear light of each sRGB level, in fixed point.
static LIGHT: LazyLock<[u64; 256]> =
    LazyLock::new(|| std::array::from_fn(|level| (of_level(level as u8) * WHITE).round() as u64));

/// Converts an sRGB level to linear light, from 0 to 1. The constants are fixed by the sRGB
/// standard.
pub(crate) fn of_level(level: u8) -> f64 {
    let s = f64::from(level) / 255.0;
    if s <= 0.04045 { s / 12.92 } else { libm::pow((s + 0.055) / 1.055, 2.4) }
}

/// Converts linear light, from 0 to 1, to the nearest sRGB level.
#[cfg(feature = "deep")]
pub(crate) fn to_level(share: f64) -> u8 {
    nearest_level(&LIGHT, (share.min(1.0) * WHITE) as u64)
}

fn nearest_level(levels: &[u64; 256], light: u64) -> u8 {
    debug_assert!(light <= levels[255], "nothing is brighter than white");
    let above = levels.partition_point(|&level| level < light);
    let is_nearer_below = above > 0 && light - levels[above - 1] < levels[above] - light;
    (above - usize::from(is_nearer_below)) as u8
}

/// The colour of a pixel that is covered by all of `colors` in equal parts.
pub(crate) fn mean(colors: impl IntoIterator<Item = Color>) -> Color {
    let light = &*LIGHT;
    let mut sums = [0; 3];
    let mut opacity = 0;
    let mut count = 0;
    for Color { r, g, b, a } in colors {
        for (sum, level) in sums.iter_mut().zip([r, g, b]) {
            *sum += light[usize::from(level)] * u64::from(a);
        }
        opacity += u64::from(a);
        count += 1;
    }
    if opacity == 0 {
        return Color::TRANSPARENT;
    }
    let [r, g, b] = sums.map(|sum| nearest_level(light, sum / opacity));
    Color::rgba(r, g, b, ((opacity + count / 2) / count) as u8)
}

/// The most by which a channel differs between two pixels.
#[inline]
pub(crate) fn contrast(a: [u8; 4], b: [u8; 4]) -> u8 {
    (0..4).fold(0, |most, channel| most.max(a[channel].abs_diff(b[channel])))
}

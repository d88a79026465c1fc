//! Averaging colours as light adds up, and not as sRGB numbers do.

use std::sync::LazyLock;

use fractal_core::Color;

/// The light of white. Whole numbers add up the same in any order.
const WHITE: f64 = (1 << 24) as f64;

/// The light of each sRGB level.
static LIGHT: LazyLock<[u64; 256]> =
    LazyLock::new(|| std::array::from_fn(|level| (of_level(level as u8) * WHITE).round() as u64));

/// The share of white's light that a level has, as sRGB defines it.
pub(crate) fn of_level(level: u8) -> f64 {
    let s = f64::from(level) / 255.0;
    if s <= 0.04045 { s / 12.92 } else { libm::pow((s + 0.055) / 1.055, 2.4) }
}

/// The level that is nearest to a share of white's light.
#[cfg(feature = "deep")]
pub(crate) fn to_level(share: f64) -> u8 {
    nearest(&LIGHT, (share.min(1.0) * WHITE) as u64)
}

fn nearest(levels: &[u64; 256], light: u64) -> u8 {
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
    let [r, g, b] = sums.map(|sum| nearest(light, sum / opacity));
    Color::rgba(r, g, b, ((opacity + count / 2) / count) as u8)
}

/// The most by which a channel differs between two pixels.
#[inline]
pub(crate) fn contrast(a: [u8; 4], b: [u8; 4]) -> u8 {
    (0..4).fold(0, |most, channel| most.max(a[channel].abs_diff(b[channel])))
}

//! Averaging colours as light adds up, and not as sRGB numbers do.

use std::sync::LazyLock;

use fractal_core::Color;

/// The light of each sRGB level, where white is 2²⁴. Whole numbers add up the same in any order.
static LIGHT: LazyLock<[u64; 256]> = LazyLock::new(|| {
    std::array::from_fn(|level| {
        let s = level as f64 / 255.0;
        let light = if s <= 0.04045 { s / 12.92 } else { libm::pow((s + 0.055) / 1.055, 2.4) };
        (light * f64::from(1 << 24)).round() as u64
    })
});

/// The colour of a pixel that is covered by all of `colors` in equal parts.
pub(crate) fn mean(colors: impl IntoIterator<Item = Color>) -> Color {
    let light = &*LIGHT;
    let (mut sums, mut opacity, mut count) = ([0; 3], 0, 0);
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
    let [r, g, b] = sums.map(|sum| {
        let mean = sum / opacity;
        let above = light.partition_point(|&level| level < mean);
        (above - usize::from(above > 0 && mean - light[above - 1] < light[above] - mean)) as u8
    });
    Color::rgba(r, g, b, ((opacity + count / 2) / count) as u8)
}

/// The most by which a channel differs between two pixels.
#[inline]
pub(crate) fn contrast(a: [u8; 4], b: [u8; 4]) -> u8 {
    (0..4).fold(0, |most, channel| most.max(a[channel].abs_diff(b[channel])))
}

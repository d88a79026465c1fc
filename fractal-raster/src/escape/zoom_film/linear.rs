//! Pixels in linear light with premultiplied alpha, which can be averaged.

use std::sync::LazyLock;

use crate::light;

/// Red, green and blue, each times the opacity, and then the opacity.
pub(super) type Linear = [u16; 4];

/// The amount of full light. Derived from the range of `u16`.
const FULL: f32 = u16::MAX as f32;
/// The number of amounts of light that share an entry of the table. Derived: the darkest levels are
/// 20 apart, so 4 tells them apart.
const GRAIN: usize = 4;

static AMOUNTS: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|level| light::of_level(level as u8) as f32));

static LEVELS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let amounts = (0..=usize::from(u16::MAX)).step_by(GRAIN);
    amounts.map(|amount| light::to_level((amount + GRAIN / 2) as f64 / f64::from(FULL))).collect()
});

pub(super) fn decode(pixels: &[[u8; 4]]) -> impl Iterator<Item = Linear> {
    let amounts = &*AMOUNTS;
    pixels.iter().map(|&[red, green, blue, alpha]| {
        let opacity = f32::from(alpha) * (FULL / 255.0);
        let amount = |level: u8| (amounts[usize::from(level)] * opacity + 0.5) as u16;
        [amount(red), amount(green), amount(blue), (opacity + 0.5) as u16]
    })
}

/// Converts `light`, which holds averages of [`Linear`] pixels, to 8-bit pixels.
pub(super) fn encode(light: &[[f32; 4]], pixels: &mut [[u8; 4]]) {
    let levels = &LEVELS[..];
    for (pixel, &[red, green, blue, opacity]) in pixels.iter_mut().zip(light) {
        let scale = FULL / opacity.max(1.0);
        let level = |amount: f32| levels[usize::from((amount * scale) as u16) / GRAIN];
        *pixel = [level(red), level(green), level(blue), (opacity * (255.0 / FULL) + 0.5) as u8];
    }
}

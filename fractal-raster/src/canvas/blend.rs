//! Source-over compositing of a colour onto pixels that are not premultiplied.

use fractal_core::Color;

/// A source colour, prepared for compositing.
#[derive(Clone, Copy)]
pub(super) struct SourceOver {
    /// The colour, made opaque.
    color: [u8; 4],
    alpha: u8,
}

impl SourceOver {
    pub(super) fn new(color: Color) -> Self {
        Self { color: color.with_alpha(u8::MAX).into(), alpha: color.a }
    }

    /// Paints pixels that are all covered by `level` 255ths.
    #[inline]
    pub(super) fn blend_run(self, pixels: &mut [[u8; 4]], level: u8) {
        match self.weight(level) {
            u8::MAX => pixels.fill(self.color),
            weight => pixels.iter_mut().for_each(|pixel| self.blend(pixel, weight)),
        }
    }

    #[inline]
    fn weight(self, level: u8) -> u8 {
        mix(0, self.alpha, level)
    }

    #[inline]
    fn blend(self, pixel: &mut [u8; 4], weight: u8) {
        let old = *pixel;
        if old[3] == u8::MAX {
            *pixel = std::array::from_fn(|channel| mix(old[channel], self.color[channel], weight));
        } else if weight > 0 {
            let added = 255 * u32::from(weight);
            let kept = u32::from(old[3]) * u32::from(u8::MAX - weight);
            let total = added + kept;
            for channel in 0..3 {
                let sum = added * u32::from(self.color[channel]) + kept * u32::from(old[channel]);
                pixel[channel] = ((sum + total / 2) / total) as u8;
            }
            pixel[3] = mix(old[3], u8::MAX, weight);
        }
    }
}

/// Returns the level that is `weight` 255ths of the way from `from` to `to`, rounded.
#[inline]
fn mix(from: u8, to: u8, weight: u8) -> u8 {
    let sum =
        u16::from(from) * u16::from(u8::MAX - weight) + u16::from(to) * u16::from(weight) + 128;
    // This divides by 255 with shifts alone.
    ((sum + (sum >> 8)) >> 8) as u8
}

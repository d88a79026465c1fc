//! Tone mapping: from a pixel's light to its colour.
//!
//! With log density d, the opacity is α = d^(1/γ). At a vibrancy of 1, each channel is multiplied
//! by α/d, which keeps the hue. At 0, each channel is itself raised to 1/γ. The power comes from
//! two tables, by the exponent and the mantissa of an `f32`, which is cheaper than `pow` for each
//! pixel.

use fractal_core::flame::Flame;

/// The bits of an `f32` that hold its mantissa. Derived: all digits but the implicit one.
const MANTISSA_BITS: u32 = f32::MANTISSA_DIGITS - 1;
/// The leading bits of the mantissa that index a table. Tuned: interpolation is then good to about
/// a millionth.
const INDEX_BITS: u32 = 8;

/// A flame's tone map.
pub(super) struct ToneMap<'a> {
    flame: &'a Flame,
    background_opacity: f64,
    /// The power 1/γ of each power of two, by its biased exponent.
    by_exponent: Vec<f64>,
    /// The power 1/γ of evenly spaced numbers from 1 to 2.
    by_mantissa: Vec<f64>,
    threshold_root: f64,
}

impl<'a> ToneMap<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(flame: &'a Flame, is_transparent: bool) -> Self {
        let root = |number: f64| pow(number, flame.gamma().recip());
        let octave = |exponent: u32| root(f32::from_bits(exponent << MANTISSA_BITS).into());
        let step = |index: u32| root(1.0 + f64::from(index) / f64::from(1 << INDEX_BITS));
        Self {
            flame,
            background_opacity: if is_transparent { 0.0 } else { flame.background_opacity() },
            by_exponent: (0..=u8::MAX.into()).map(octave).collect(),
            by_mantissa: (0..=1 << INDEX_BITS).map(step).collect(),
            threshold_root: root(flame.gamma_threshold()),
        }
    }

    #[inline]
    pub(super) fn pixel(&self, light: [f32; 4]) -> [u8; 4] {
        let flame = self.flame;
        let [red, green, blue, density] = light.map(|level| level.max(0.0));
        let alpha = self.alpha(density);
        let vibrancy = flame.vibrancy();
        let gain = if density > 0.0 { 256.0 * vibrancy * alpha / f64::from(density) } else { 0.0 };
        let channels = [red, green, blue];
        let vivid = channels.map(|channel| gain * f64::from(channel));
        let mut levels = highlighted(vivid, flame.highlight_power());
        let alpha = alpha.min(1.0);
        let behind = (1.0 - alpha) * self.background_opacity;
        let opacity = if self.background_opacity < 1.0 { alpha + behind } else { 1.0 };
        for ((level, channel), background) in
            levels.iter_mut().zip(channels).zip(flame.background())
        {
            if vibrancy != 1.0 {
                *level += 256.0 * (1.0 - vibrancy) * self.root(channel);
            }
            *level = (*level + 256.0 * behind * background) / opacity;
        }
        let [red, green, blue] = levels.map(|level| level as u8);
        [red, green, blue, (255.0 * opacity) as u8]
    }

    /// Returns the opacity for a log density. Under the gamma threshold the curve straightens, so
    /// that stray points stay dim.
    #[inline]
    fn alpha(&self, density: f32) -> f64 {
        let share = f64::from(density) / self.flame.gamma_threshold();
        match share < 1.0 {
            true => (1.0 - share) * share * self.threshold_root + share * self.root(density),
            false => self.root(density),
        }
    }

    /// Returns `number` to the power 1/γ, to about a millionth.
    #[inline]
    fn root(&self, number: f32) -> f64 {
        /// The mantissas between two entries of the table. Derived: from the bits that are not in
        /// the index.
        const FINE: u32 = 1 << (MANTISSA_BITS - INDEX_BITS);
        debug_assert!(number >= 0.0, "`pixel` has made NaN and negative light 0");
        let bits = number.abs().to_bits();
        let index = (bits / FINE % (1 << INDEX_BITS)) as usize;
        let beyond = f64::from(bits % FINE) / f64::from(FINE);
        let step = self.by_mantissa[index]
            + beyond * (self.by_mantissa[index + 1] - self.by_mantissa[index]);
        self.by_exponent[(bits >> MANTISSA_BITS) as usize] * step
    }
}

/// Returns `base` to a `power`, in a third of the time of `libm::pow`, and exact to far more than
/// eight bits.
fn pow(base: f64, power: f64) -> f64 {
    libm::exp(power * libm::log(base))
}

/// Brings an overbright colour back towards the range, by the highlight `power`.
fn highlighted(levels: [f64; 3], power: f64) -> [f64; 3] {
    let fit = 255.0 / levels.into_iter().fold(0.0, f64::max);
    if fit >= 1.0 {
        levels
    } else if power >= 0.0 {
        let saturation = pow(fit, power);
        levels.map(|level| 255.0 - (255.0 - level * fit) * saturation)
    } else {
        let kept = (-power).min(1.0);
        levels.map(|level| level * ((1.0 - kept) * fit + kept))
    }
}

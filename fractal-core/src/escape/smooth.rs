//! Smooth colouring: the normalised iteration count.

use crate::math::elementary::ln_of_normal;
use crate::math::select;

/// The step at which an orbit left the disc, and how far out it then was.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Escape {
    /// The least n at which zₙ was outside.
    pub count: u32,
    /// The value of |zₙ|² at that step.
    pub norm: f64,
}

impl Escape {
    /// Returns the count with a fraction that makes it continuous: n + 1 − logₚ(ln|z| / ln E), for
    /// the formula's `power` p and a large radius E whose square was the `bailout`.
    #[doc(alias("normalized iteration count", "continuous coloring"))]
    pub fn smooth(&self, power: f64, bailout: f64) -> f64 {
        let overshoot = libm::log(self.norm.min(f64::MAX)) / libm::log(bailout);
        f64::from(self.count) + (1.0 - libm::log(overshoot) / libm::log(power))
    }
}

/// The constants for taking [`Escape::smooth`] of many orbits, in loops that vectorise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Smoothing {
    per_ln_bailout: f64,
    per_ln_power: f64,
}

impl Smoothing {
    pub(super) fn new(power: f64, bailout: f64) -> Self {
        Self { per_ln_bailout: libm::log(bailout).recip(), per_ln_power: libm::log(power).recip() }
    }

    /// Turns each |z|² into its orbit's smooth count. One logarithm at a time keeps the chains of
    /// operations short enough for the processor to overlap them.
    #[inline(always)]
    pub(super) fn apply(self, counts: &[f64], norms: &mut [f64]) {
        debug_assert_eq!(counts.len(), norms.len());
        for norm in norms.iter_mut() {
            *norm = ln_of_normal(select(*norm < f64::MAX, *norm, f64::MAX)) * self.per_ln_bailout;
        }
        for (overshoot, count) in norms.iter_mut().zip(counts) {
            *overshoot = count + (1.0 - ln_of_normal(*overshoot) * self.per_ln_power);
        }
    }
}

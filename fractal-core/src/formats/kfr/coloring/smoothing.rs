//! Kalles Fraktaler's smooth counts.

use crate::escape::Escape;

/// For the renderers: how far orbits are followed, and how their counts get fractions.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Smoothing {
    pub(super) radius: f64,
    pub(super) fraction: Fraction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fraction {
    Log,
    /// Before 2.15.1, ln |z| was not divided by that of the radius.
    OldLog,
    Linear,
    /// What `Log` would be if it were continuous at any radius.
    FarLog,
}

impl Smoothing {
    pub(super) const USUAL: Self = Self { radius: 1e4, fraction: Fraction::Log };
    /// Our own smooth counts stop one step short of this radius, and count from one higher.
    pub(super) const OURS: Self = Self { radius: 2e6, fraction: Fraction::Log };
    /// The renderers stop at no smaller radius.
    pub(super) const LEAST_RADIUS: f64 = 2.0;
    /// From within this, no step of a power up to 10 overflows.
    const GREATEST_RADIUS: f64 = 1e12;
    /// From this radius on, the last step is a pure power to a part in some thousands.
    const FAR: f64 = 100.0;

    /// The square of the radius at which to stop.
    pub fn bailout(self) -> f64 {
        let least = match self.fraction {
            Fraction::FarLog => Self::USUAL.radius,
            _ => Self::LEAST_RADIUS,
        };
        let radius = self.radius.clamp(least, Self::GREATEST_RADIUS);
        radius * radius
    }

    /// The smooth count of an orbit that was stopped at the [`bailout`](Self::bailout).
    #[inline]
    pub fn count(self, escape: Escape, power: f64) -> f64 {
        let size = libm::sqrt(escape.norm.min(f64::MAX));
        let steps_past = |unit: f64| libm::log(libm::log(size) / unit) / libm::log(power);
        let overshoot = match self.fraction {
            Fraction::Log | Fraction::FarLog => steps_past(libm::log(self.radius)),
            Fraction::OldLog => steps_past(1.0),
            Fraction::Linear => {
                // The point before is not kept. Without c, it would be a root of the last.
                let radius = libm::sqrt(self.bailout());
                let before = libm::pow(size, power.recip()).min(radius);
                // The whole part must stay that of the band.
                ((size - radius) / (size - before)).clamp(1e-7, 1.0)
            }
        };
        f64::from(escape.count) - if overshoot.is_finite() { overshoot } else { 0.0 }
    }

    /// Whether the counts are those of its radius. Far out, a logarithm is the same from any step.
    pub(super) fn is_obeyed(self) -> bool {
        self.radius >= Self::LEAST_RADIUS
            && (self.radius <= Self::GREATEST_RADIUS || self.fraction != Fraction::Linear)
    }

    /// Whether the fractions are visibly not those of Kalles Fraktaler.
    pub(super) fn is_guessed(self) -> bool {
        self.fraction == Fraction::Linear && self.radius < Self::FAR
    }

    /// Counts of about the same size that are continuous.
    pub(super) fn without_steps(self) -> Self {
        Self { radius: self.radius.max(Self::LEAST_RADIUS), fraction: Fraction::FarLog }
    }
}

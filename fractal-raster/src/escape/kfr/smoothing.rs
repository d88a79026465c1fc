//! Kalles Fraktaler's smooth counts.

use fractal_core::escape::Escape;
use fractal_core::internal::kfr::{Fraction, Settings, Smoothing};

/// Returns the smoothing with which to sample a picture that has these settings.
///
/// Approximate linear smoothing has steps at the bands' edges, which a gradient would show. So it
/// gives way there to continuous counts of about the same size.
pub(in crate::escape) fn effective(settings: &Settings) -> Smoothing {
    let smoothing = settings.smoothing;
    if smoothing.is_approximate() && settings.needs_neighbors() && !settings.is_flat {
        let radius = smoothing.radius.max(Smoothing::LEAST_RADIUS);
        return Smoothing { radius, fraction: Fraction::FarLog };
    }
    smoothing
}

/// Returns the radius at which orbits are to stop.
pub(in crate::escape) fn radius(smoothing: Smoothing) -> f64 {
    let least = match smoothing.fraction {
        Fraction::FarLog => Smoothing::USUAL.radius,
        _ => Smoothing::LEAST_RADIUS,
    };
    smoothing.radius.clamp(least, Smoothing::GREATEST_RADIUS)
}

/// Returns the square of the [`radius`].
pub(in crate::escape) fn bailout(smoothing: Smoothing) -> f64 {
    radius(smoothing) * radius(smoothing)
}

/// Returns the smooth count of an orbit that was stopped at the [`bailout`].
#[inline]
pub(in crate::escape) fn count(smoothing: Smoothing, escape: Escape, power: f64) -> f64 {
    let size = libm::sqrt(escape.norm.min(f64::MAX));
    let steps_past = |unit: f64| libm::log(libm::log(size) / unit) / libm::log(power);
    let overshoot = match smoothing.fraction {
        Fraction::Log | Fraction::FarLog => steps_past(libm::log(smoothing.radius)),
        Fraction::OldLog => steps_past(1.0),
        Fraction::Linear => {
            // The previous point is not kept. Without c, it would be a root of the last.
            let radius = radius(smoothing);
            let before = libm::pow(size, power.recip()).min(radius);
            // The whole part must stay that of the band.
            ((size - radius) / (size - before)).clamp(1e-7, 1.0)
        }
    };
    f64::from(escape.count) - if overshoot.is_finite() { overshoot } else { 0.0 }
}

//! Average colourings: the mean of a term over an orbit, interpolated so that it has no seams.
//!
//! For an orbit with the count n, let Aₖ be the mean of the terms of z₂ to zₖ. The result is
//! Aₙ₋₁ + f·(Aₙ − Aₙ₋₁), where f is the fraction of the smooth count. As a point moves to where its
//! count is n + 1, f reaches 1 and starts again from 0, so the result is continuous. The term of z₁
//! is left out, since in the Mandelbrot set that point is c, and its triangle is flat.

use num_complex::Complex;

use crate::math::{self, elementary, select};
use crate::{Result, error};

/// The index of the first point whose term counts.
pub(crate) const FIRST_TERM: u32 = 2;
/// The value of a term that is not defined, and the mean of no terms: the middle of their range.
const NEUTRAL: f64 = 0.5;

/// A quantity from 0 to 1 that is averaged over an orbit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Average {
    /// The stripe average, of ½ + ½ sin(k · arg z), for a density k from 1 to 100.
    Stripe(u32),
    /// The triangle inequality average: where |z| lies between the least and the greatest length
    /// that a sum of z − c and c can have.
    ///
    /// Here c is the step from 0 if that is the same for all points, as in a Julia set, and is
    /// otherwise the point itself.
    TriangleInequality,
}

impl Average {
    /// Returns the average if its settings are in range.
    ///
    /// # Errors
    /// If the density of stripes is not from 1 to 100.
    pub fn checked(self) -> Result<Self> {
        if let Self::Stripe(density) = self {
            let is_in_range = (1..=100).contains(&density);
            error::require("the stripes' density", density.into(), is_in_range, "from 1 to 100")?;
        }
        Ok(self)
    }
}

/// Returns the term of the stripe average. Only the direction of z matters.
#[inline(always)]
pub(crate) fn stripe_term(z: Complex<f64>, density: u32) -> f64 {
    let (sine, _) = elementary::sin_cos(f64::from(density) * elementary::atan2(z.im, z.re));
    defined(0.5 + 0.5 * sine)
}

/// Returns the term of the triangle inequality average for z = w + c, where w is `scale` times
/// `direction`.
///
/// With a = |w| and b = |c|, the term is (|z| − |a − b|) / 2 min(a, b). That cancels if a is far
/// from b, so it is computed as max(a, b)·(1 + cos φ) / (|z| + |a − b|), for the angle φ from w to c.
#[inline(always)]
pub(crate) fn triangle_term(direction: Complex<f64>, scale: f64, c: Complex<f64>) -> f64 {
    let length = math::sqrt(direction.norm_sqr());
    let (a, b) = (scale * length, math::sqrt(c.norm_sqr()));
    let cosine = (direction.re * c.re + direction.im * c.im) / (length * b);
    let modulus = math::sqrt((direction * scale + c).norm_sqr());
    defined(select(a > b, a, b) * (1.0 + cosine) / (modulus + (a - b).abs()))
}

/// Replaces a term that is NaN or infinite.
#[inline(always)]
fn defined(term: f64) -> f64 {
    select(term.abs() < f64::INFINITY, term, NEUTRAL)
}

/// Returns the average of an orbit with this `count`, from the `sum` of its terms, the `last` of
/// them, and the `fraction` of its smooth count.
#[inline]
pub(crate) fn interpolated(sum: f64, last: f64, count: u32, fraction: f64) -> f64 {
    let terms = f64::from(count) + 1.0 - f64::from(FIRST_TERM);
    let mean = |sum: f64, terms: f64| select(terms > 0.0, sum / terms, NEUTRAL);
    let (before, after) = (mean(sum - last, terms - 1.0), mean(sum, terms));
    before + defined(fraction).clamp(0.0, 1.0) * (after - before)
}

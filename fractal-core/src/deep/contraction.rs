//! A proof that an orbit never escapes, by finding a disc that some steps map into itself.
//!
//! A step takes a disc of radius r round z into one of radius (|z| + r)ᵖ − |z|ᵖ, since no fold
//! lengthens anything. While sr < 1, that radius is at most Dr / (1 − sr), with D = p|z|ᵖ⁻¹ and
//! s = (p − 1) / |z|. Bounds of this form compose, as `Contraction::then` shows, so any run of steps
//! has one, whose D and s do not depend on r.
//!
//! If the run also brings z back to within d of itself, and sd ≤ (1 −
//! √D)², then for some r it takes the disc into itself, and the orbit stays there for ever.
//!
//! The same D and s give a BLA its radius.

use super::floatexp::ComplexExp;
use crate::math;

/// The share of the allowed gap that a proof may use. A margin by choice, which covers rounding.
const SAFETY: f64 = 0.5;
/// The relative distance by which two points may differ though `f64` shows them as equal. Derived:
/// a few roundings of `f64`.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// Returns an upper bound on the distance between two points of an orbit.
#[inline]
pub(super) fn gap(from: ComplexExp, to: ComplexExp) -> ComplexExp {
    (to - from).abs() + from.abs().scaled(ROUNDING)
}

/// A bound on what a run of steps does to a small disc.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contraction {
    /// The modulus D of the run's derivative.
    pub(super) derivative: ComplexExp,
    /// The coefficient s, which bounds how far the run departs from a linear map.
    pub(super) nonlinearity: ComplexExp,
}

impl Contraction {
    /// The bound for a run of no steps.
    pub(super) const NONE: Self =
        Self { derivative: ComplexExp::ONE, nonlinearity: ComplexExp::ZERO };

    /// Returns the bound for one step from z: D = p|z|ᵖ⁻¹ and s = (p − 1) / |z|.
    #[inline]
    pub(super) fn of_step(z: ComplexExp, power: u32) -> Self {
        let size = z.abs();
        let derivative = size.powi(power - 1).scaled(power.into());
        Self { derivative, nonlinearity: size.recip().scaled(f64::from(power - 1)) }
    }

    /// Returns the bound for this run followed by `next`.
    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            derivative: (self.derivative * next.derivative).normalized(),
            nonlinearity: self.nonlinearity + self.derivative * next.nonlinearity,
        }
    }

    /// Returns whether an orbit that the run brings back to within `gap` is trapped for ever.
    #[inline]
    pub(super) fn traps(self, gap: ComplexExp) -> bool {
        if self.derivative.e >= 0.0 {
            return false;
        }
        let room = 1.0 - math::sqrt(self.derivative.to_point().x);
        (self.nonlinearity * gap).normalized().approx_log2()
            < ComplexExp::new(SAFETY * room * room, 0.0).approx_log2()
    }
}

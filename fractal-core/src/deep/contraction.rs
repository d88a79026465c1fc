//! Proving that an orbit never escapes.
//!
//! A step takes a disc of radius r round z into one of radius (|z| + r)ᵖ − |z|ᵖ, since no fold
//! lengthens anything. So many steps take it into one of radius Dr / (1 − sr), where D and s do not
//! depend on r. If they also bring z back to within d of itself, and sd ≤ (1 − √D)², then for some
//! r they take the disc into itself, and the orbit stays there for ever.

use super::wide::Wide;
use crate::math;

/// The share of the allowed gap that is used. The rest covers rounding.
const SAFETY: f64 = 0.5;
/// Two points that `f64` shows as equal may differ by this share of their size.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The most by which two points of an orbit may be apart.
#[inline]
pub(super) fn gap(from: Wide, to: Wide) -> Wide {
    (to - from).abs() + from.abs().scaled(ROUNDING)
}

/// What some steps do to a small disc.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contraction {
    /// D, the size of their derivative.
    pub(super) gain: Wide,
    /// s, by which they depart from a linear map.
    pub(super) bend: Wide,
}

impl Contraction {
    /// That of no steps.
    pub(super) const NONE: Self = Self { gain: Wide::ONE, bend: Wide::ZERO };

    /// That of one step from z.
    #[inline]
    pub(super) fn of_step(z: Wide, power: u32) -> Self {
        let size = z.abs();
        let gain = size.raised(power - 1).scaled(power.into());
        Self { gain, bend: size.recip().scaled(f64::from(power - 1)) }
    }

    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        Self { gain: (self.gain * next.gain).normal(), bend: self.bend + self.gain * next.bend }
    }

    /// Whether an orbit that these steps bring back to within `gap` is caught for ever.
    #[inline]
    pub(super) fn traps(self, gap: Wide) -> bool {
        if self.gain.e >= 0.0 {
            return false;
        }
        let room = 1.0 - math::sqrt(self.gain.to_point().x);
        (self.bend * gap).normal().magnitude() < Wide::new(SAFETY * room * room, 0.0).magnitude()
    }
}

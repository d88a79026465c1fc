//! Replaying orbits whose lengths are known, to see each of their points.
//!
//! The engines of a [`Batch`](super::Batch) report only how an orbit ends. A second run needs no
//! escape test, and with the orbits sorted by length it needs no lane refilling either: the lanes
//! that are still running are always the first ones.

use num_complex::Complex;

use crate::{Simd, Viewport};

/// The number of orbits that are replayed side by side. Derived: a script's register holds so many.
pub(super) const LANES: usize = 128;

/// A function that takes one step of some orbits: the index of the first, and the real and the
/// imaginary parts of its z and of those that follow it.
pub(super) type Visit<'a> = dyn FnMut(usize, &[f64], &[f64]) + 'a;

/// A request to show z₁, z₂, … of each point's orbit to `visit`.
pub struct Replay<'a> {
    pub(super) points: &'a [Complex<f64>],
    /// The number of steps of each orbit, which never rises from one to the next.
    pub(super) steps: &'a [u32],
    /// The picture that the points are in, for scripts that ask for their pixel.
    pub(super) view: Option<&'a Viewport>,
    pub(super) limit: u32,
    pub(super) simd: Simd,
    pub(super) visit: &'a mut Visit<'a>,
}

impl core::fmt::Debug for Replay<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Replay").field("steps", &self.steps).finish_non_exhaustive()
    }
}

/// Returns the number of lanes that take each step, for orbits of these lengths.
#[inline]
pub(super) fn running_lanes(steps: &[u32]) -> impl Iterator<Item = usize> {
    debug_assert!(steps.is_sorted_by(|longer, shorter| longer >= shorter));
    let mut len = steps.len();
    (0..steps.first().copied().unwrap_or(0)).map(move |taken| {
        while steps[len - 1] <= taken {
            len -= 1;
        }
        len
    })
}

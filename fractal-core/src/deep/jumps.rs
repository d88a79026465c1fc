//! Bivariate linear approximation: many steps as one, for as long as z² is too small to matter.

use alloc::vec::Vec;

use super::contraction::Contraction;
use super::matrix::Matrix;
use super::orbit::Orbit;
use super::wide::Wide;
use crate::{Result, memory};

/// The steps in the shortest jump. Fewer than this are quicker taken one by one.
pub(super) const STRETCH: usize = 16;

/// For each level, something about each run of `STRETCH << level` steps that starts at a multiple of that.
pub(super) type Levels<T> = Vec<Vec<T>>;

/// z ← a·z + b·c, which holds while |z| is under the radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Jump {
    pub(super) a: Matrix,
    pub(super) b: Matrix,
    pub(super) contraction: Contraction,
    /// Real. If it is not above 0, the jump never holds.
    radius: Wide,
}

impl Jump {
    /// The [`Wide::magnitude`] under which it holds, allowing for how rough that is.
    #[inline]
    pub(super) fn reach(&self) -> f64 {
        if self.radius.x > 0.0 { self.radius.magnitude() - 0.5 } else { f64::NEG_INFINITY }
    }

    /// One step, of which the share `tolerance` may be dropped.
    #[inline]
    fn single(orbit: &Orbit, at: usize, tolerance: f64) -> Self {
        let step = orbit.step(at);
        let contraction = Contraction::of_step(step.point, orbit.family.power());
        // What is dropped is half of the bend times |z|.
        let mut radius = contraction.bend.recip().scaled(2.0 * tolerance);
        if orbit.family.is_folded() {
            radius = radius.least(step.clearance(contraction.gain));
        }
        // No jump may pass over an escape, which is a matter of the very digits that it drops.
        let margin = orbit.excess(at).scaled(-0.5 / orbit.bailout);
        let holds = margin.x > 0.0 && step.point != Wide::ZERO;
        let radius = if holds { radius.least(margin) } else { Wide::ZERO };
        Self { a: step.slope(), b: Matrix::IDENTITY, contraction, radius }
    }

    /// This jump and then another, for any c that `spread` makes of the unit disc.
    #[inline]
    fn then(self, next: Self, spread: Matrix) -> Self {
        let room = next.radius - (self.b * spread).norm();
        let radius = match self.radius.x > 0.0 && room.x > 0.0 {
            true => self.radius.least((room * self.contraction.gain.recip()).normal()),
            false => Wide::ZERO,
        };
        Self {
            a: (next.a * self.a).normal(),
            b: next.a * self.b + next.b,
            contraction: self.contraction.then(next.contraction),
            radius,
        }
    }
}

/// The jumps along the first `len` steps of an orbit.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn table(
    orbit: &Orbit,
    len: usize,
    spread: Matrix,
    tolerance: f64,
) -> Result<Levels<Jump>> {
    // Each level is half as long as the one below.
    memory::check(2 * (len / STRETCH) * size_of::<Jump>())?;
    let stretch = |first: usize| {
        let mut jump = Jump::single(orbit, first, tolerance);
        for at in first + 1..first + STRETCH {
            // A jump that never holds is never taken, and nor is any that it is part of.
            if jump.radius.x <= 0.0 {
                break;
            }
            jump = jump.then(Jump::single(orbit, at, tolerance), spread);
        }
        jump
    };
    let lowest = (0..len / STRETCH).map(|index| stretch(index * STRETCH)).collect();
    Ok(levels(lowest, |first, second| first.then(second, spread)))
}

/// Builds each level by merging pairs of the one below.
pub(super) fn levels<T: Copy>(lowest: Vec<T>, merge: impl Fn(T, T) -> T) -> Levels<T> {
    let merged = |below: &Vec<T>| {
        let pairs = below.as_chunks().0.iter();
        (below.len() > 1).then(|| pairs.map(|&[first, second]| merge(first, second)).collect())
    };
    core::iter::successors(Some(lowest), merged).collect()
}

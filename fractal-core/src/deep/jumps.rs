//! Bivariate linear approximation: many steps as one, for as long as z² is too small to matter.

use alloc::vec::Vec;

use super::orbit::Orbit;
use super::wide::Wide;
use crate::{Result, memory};

/// The steps in the shortest jump. Fewer than this are quicker taken one by one.
pub(super) const STRETCH: usize = 16;

/// z ← a·z + b·c, which holds while |z| is under the radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Jump {
    pub(super) a: Wide,
    pub(super) b: Wide,
    /// Real. If it is not above 0, the jump never holds.
    radius: Wide,
}

impl Jump {
    /// The [`Wide::magnitude`] under which it holds, allowing for how rough that is.
    #[inline]
    pub(super) fn reach(&self) -> f64 {
        if self.radius.x > 0.0 { self.radius.magnitude() - 0.5 } else { f64::NEG_INFINITY }
    }

    /// This jump and then another, for any |c| up to `spread`.
    fn then(self, next: Self, spread: Wide) -> Self {
        let (a, b) = ((next.a * self.a).normal(), next.a * self.b + next.b);
        let room = next.radius + (self.b.abs() * spread).scaled(-1.0);
        let holds = self.radius.x > 0.0 && room.x > 0.0;
        let radius = if holds {
            least(self.radius, (room * self.a.abs().recip()).normal())
        } else {
            Wide::ZERO
        };
        Self { a, b, radius }
    }
}

fn least(a: Wide, b: Wide) -> Wide {
    if a.magnitude() < b.magnitude() { a } else { b }
}

/// For each level, the jumps over `STRETCH << level` steps that start at multiples of that.
/// `tolerance` is the share of a step that may be dropped.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn table(orbit: &Orbit, spread: Wide, tolerance: f64) -> Result<Vec<Vec<Jump>>> {
    // Each level is half as long as the one below.
    memory::check(2 * (orbit.len() / STRETCH) * size_of::<Jump>())?;
    let single = |at: usize| {
        let (a, b) = (orbit.points[at].scaled(2.0), Wide::new(1.0, 0.0));
        // No jump may pass over an escape, which is a matter of the very digits that it drops.
        let is_inside = orbit.points[at].to_point().length_squared() < 4.0 - 1e-5;
        let margin = match orbit.brinks(at..at + usize::from(!is_inside)) {
            [(_, excess)] => excess.scaled(-0.125),
            _ => Wide::new(4.0 - orbit.points[at].to_point().length_squared(), 0.0).scaled(0.125),
        };
        let radius =
            if margin.x > 0.0 { least(a.abs().scaled(tolerance), margin) } else { Wide::ZERO };
        Jump { a, b, radius }
    };
    let stretch = |index: usize| {
        let first = index * STRETCH;
        (first + 1..first + STRETCH)
            .map(single)
            .fold(single(first), |all, next| all.then(next, spread))
    };
    let merged = |below: &Vec<Jump>| {
        let pairs = below.as_chunks().0.iter();
        (below.len() > 1)
            .then(|| pairs.map(|&[first, second]| first.then(second, spread)).collect())
    };
    let lowest = (0..orbit.len() / STRETCH).map(stretch).collect();
    Ok(core::iter::successors(Some(lowest), merged).collect())
}

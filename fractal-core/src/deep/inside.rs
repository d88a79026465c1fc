//! Finding the pixels that never escape, from the points at which they start afresh.
//!
//! Nothing here is a guess. A pixel is inside if it starts from the very same point twice, since
//! it must then go round for ever; or if a [`Contraction`] proves it, which comes far sooner.

use super::contraction::{Contraction, gap};
use super::route::Route;
use super::step::Stops;
use super::walk::{Leg, Walk};
use super::wide::Wide;

/// A proof follows one pixel by itself, so a lap costs it as much as this many laps in a vector.
const PROOF_COST: u32 = 16;
/// A proof is tried only for a pixel that comes back to within so many bits of its size.
const CLOSE_BITS: f64 = 6.0;

/// What is remembered of a pixel from lap to lap. A lap ends each time that it starts afresh.
#[derive(Clone, Copy, Debug)]
pub(super) struct Watch {
    laps: u32,
    /// As in Brent's method, the end of an earlier lap, which is renewed ever more rarely.
    earlier: Wide,
    earlier_laps: u32,
    earlier_count: u32,
    /// No proof is tried before this lap.
    next_proof: u32,
}

impl Watch {
    pub(super) const NEW: Self =
        Self { laps: 0, earlier: Wide::HUGE, earlier_laps: 0, earlier_count: 0, next_proof: 0 };

    /// Notes a lap that ends at z after `count` steps in all, and tells whether an earlier one ended there.
    #[inline]
    pub(super) fn repeats(&mut self, z: Wide, count: u32) -> bool {
        let repeats = z == self.earlier;
        self.laps += 1;
        if self.laps > self.earlier_laps + self.earlier_laps / 2 {
            self.earlier = z;
            self.earlier_laps = self.laps;
            self.earlier_count = count;
        }
        repeats
    }

    /// The same, but it also tries to prove the pixel inside, where that is likely to save time.
    #[inline]
    pub(super) fn is_inside(
        &mut self,
        route: &Route,
        stops: Stops,
        [z, c]: [Wide; 2],
        count: u32,
    ) -> bool {
        let laps = self.laps + 1 - self.earlier_laps;
        let steps = count - self.earlier_count;
        let is_due = self.laps >= self.next_proof.max(laps.saturating_mul(PROOF_COST / 4));
        let pays = (route.limit - count) / PROOF_COST > steps;
        if is_due && pays && (z - self.earlier).magnitude() < z.magnitude() - CLOSE_BITS {
            self.next_proof = self.laps + (self.laps / 2).max(laps);
            if is_trapped(route, stops, [z, c], steps as usize) {
                return true;
            }
        }
        self.repeats(z, count)
    }
}

/// Whether up to so many steps from z take a disc round it into itself.
#[cfg_attr(not(debug_assertions), inline)]
fn is_trapped(route: &Route, stops: Stops, [z, c]: [Wide; 2], steps: usize) -> bool {
    let course = route.later();
    let mut walk = Walk::new(route, stops, course, z, c);
    let mut contraction = Contraction::NONE;
    while walk.taken < steps {
        contraction = contraction.then(match walk.next(steps) {
            Leg::Jump { level, index } => course.jumps[level][index].contraction,
            Leg::Step(point) => Contraction::of_step(point, course.orbit.family.power()),
            Leg::Rebase(_) => Contraction::NONE,
            Leg::Escape(_) => return false,
        });
        // A lap may hold many periods, of which one is enough.
        let point = walk.point();
        let is_back = (point.magnitude() - z.magnitude()).abs() < 1.0;
        if is_back && contraction.traps(gap(z, point)) {
            return true;
        }
    }
    false
}

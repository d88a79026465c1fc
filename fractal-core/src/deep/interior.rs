//! Interior detection: finds the pixels that never escape, from the points at which they are
//! rebased.
//!
//! The usual test, that the derivative has become small, is a guess. Nothing here is. A pixel is
//! inside if it is rebased to the very same point twice, since its computed orbit must then repeat
//! for ever. It is also inside if a [`Contraction`] proves it, which happens far sooner.
//!
//! A *lap* is the part of a pixel's orbit between two rebases. Laps are compared by Brent's cycle
//! detection, which keeps one earlier point and renews it ever more rarely.

use super::contraction::{Contraction, gap};
use super::floatexp::ComplexExp;
use super::perturbation::Perturbation;
use super::scalar::{Advance, ScalarOrbit};
use super::step::Thresholds;

/// The cost of a lap in a proof, which is scalar, as a number of laps in SIMD lanes. Tuned for
/// speed.
const PROOF_COST: u32 = 16;
/// The number of leading bits in which a pixel must repeat before a proof is tried. Tuned for
/// speed.
const CLOSE_BITS: f64 = 6.0;

/// The state of interior detection for one pixel, which is kept from lap to lap.
#[derive(Clone, Copy, Debug)]
pub(super) struct InteriorDetector {
    laps: u32,
    /// The point at which an earlier lap ended, for Brent's cycle detection.
    earlier: ComplexExp,
    /// The number of laps up to that point.
    earlier_laps: u32,
    /// The number of steps up to that point.
    earlier_count: u32,
    /// The first lap at which another proof may be tried.
    next_proof: u32,
}

impl InteriorDetector {
    pub(super) const NEW: Self = Self {
        laps: 0,
        earlier: ComplexExp::HUGE,
        earlier_laps: 0,
        earlier_count: 0,
        next_proof: 0,
    };

    /// Records a lap that ends at z after `count` steps in all, and returns whether the earlier lap
    /// ended there too.
    #[inline]
    pub(super) fn repeats(&mut self, z: ComplexExp, count: u32) -> bool {
        let repeats = z == self.earlier;
        self.laps += 1;
        if self.laps > self.earlier_laps + self.earlier_laps / 2 {
            self.earlier = z;
            self.earlier_laps = self.laps;
            self.earlier_count = count;
        }
        repeats
    }

    /// Records a lap that ends at z, and returns whether the pixel is now known to be inside. A
    /// proof by contraction is tried when z repeats to [`CLOSE_BITS`], the steps left would cost more
    /// than the proof, and the laps so far have cost a quarter of it. After a failure, the next try
    /// waits for at least half as many laps again.
    #[inline]
    pub(super) fn is_inside(
        &mut self,
        perturbation: &Perturbation,
        thresholds: Thresholds,
        [z, dc]: [ComplexExp; 2],
        count: u32,
    ) -> bool {
        debug_assert!((self.earlier_count..perturbation.limit).contains(&count));
        let laps = self.laps + 1 - self.earlier_laps;
        let steps = count - self.earlier_count;
        let is_due = self.laps >= self.next_proof.max(laps.saturating_mul(PROOF_COST / 4));
        let pays = (perturbation.limit - count) / PROOF_COST > steps;
        if is_due && pays && (z - self.earlier).approx_log2() < z.approx_log2() - CLOSE_BITS {
            self.next_proof = self.laps + (self.laps / 2).max(laps);
            if is_trapped(perturbation, thresholds, [z, dc], steps as usize) {
                return true;
            }
        }
        self.repeats(z, count)
    }
}

/// Returns whether at most `steps` steps from z take some disc round z into itself.
#[cfg_attr(not(debug_assertions), inline)]
fn is_trapped(
    perturbation: &Perturbation,
    thresholds: Thresholds,
    [z, dc]: [ComplexExp; 2],
    steps: usize,
) -> bool {
    let prepared = perturbation.rebase_target();
    let mut scalar = ScalarOrbit::new(perturbation, thresholds, prepared, z, dc);
    let mut contraction = Contraction::NONE;
    while scalar.iterations < steps {
        contraction = contraction.then(match scalar.advance(steps) {
            Advance::Bla { level, index } => prepared.blas[level][index].contraction,
            Advance::Step(point) => Contraction::of_step(point, prepared.orbit.family.power()),
            Advance::Rebase(_) => Contraction::NONE,
            Advance::Escape(_) => return false,
        });
        // A lap may hold many periods, of which one is enough.
        let point = scalar.point();
        let is_back = (point.approx_log2() - z.approx_log2()).abs() < 1.0;
        if is_back && contraction.traps(gap(z, point)) {
            return true;
        }
    }
    false
}

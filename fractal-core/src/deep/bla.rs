//! Bilinear approximation (BLA), also called bivariate linear approximation: many steps as one.
//!
//! While δz is small beside Z, a step is δz ← A·δz + B·δc, where A is the derivative at Z and B is
//! the identity. The dropped term is at most a share ε, the tolerance, of the linear one while |δz|
//! is under the radius r = 2ε|Z| / (p − 1). That radius is also capped, so that Z + δz reaches
//! neither the escape circle nor the axis of a fold. Two such maps in a row are again one:
//!
//! ```text
//! A = A₂·A₁      B = A₂·B₁ + B₂      r = min(r₁, (r₂ − max |B₁·δc|) / |A₁|)
//! ```
//!
//! The table merges runs of [`BLOCK`] steps, and then pairs of those, level by level. A and B are
//! real matrices, so that folded families need no other code. Series approximation, the older
//! method, skips only the start of an orbit, whereas a BLA also serves after each rebase.

use alloc::vec::Vec;

use super::contraction::Contraction;
use super::floatexp::ComplexExp;
use super::matrix::MatrixExp;
use super::orbit::Orbit;
use crate::{Result, memory};

/// The number of steps in the shortest BLA, and in a block of single steps. Tuned: fewer steps than
/// this are quicker taken one by one.
pub(super) const BLOCK: usize = 16;

/// A value for each run of `BLOCK << level` steps that starts at a multiple of that length, indexed
/// by the level and then by the run.
pub(super) type Levels<T> = Vec<Vec<T>>;

/// The map δz ← a·δz + b·δc, which stands for a run of steps while |δz| is under its radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bla {
    pub(super) a: MatrixExp,
    pub(super) b: MatrixExp,
    /// The bound for the same run, which interior detection uses.
    pub(super) contraction: Contraction,
    /// The radius of validity, a real number. If it is not above 0, the BLA is never valid.
    radius: ComplexExp,
}

impl Bla {
    /// Returns the [`ComplexExp::approx_log2`] of δz under which the BLA is valid, with half a bit
    /// to allow for that estimate's error.
    #[inline]
    pub(super) fn log2_radius(&self) -> f64 {
        if self.radius.x > 0.0 { self.radius.approx_log2() - 0.5 } else { f64::NEG_INFINITY }
    }

    /// Returns the BLA of the one step from index `at`, which may drop the share `tolerance` of δz.
    #[inline]
    fn single(orbit: &Orbit, at: usize, tolerance: f64) -> Self {
        let step = orbit.step(at);
        let contraction = Contraction::of_step(step.point, orbit.family.power());
        // The share that is dropped is half of the nonlinearity times |δz|.
        let mut radius = contraction.nonlinearity.recip().scaled(2.0 * tolerance);
        if orbit.family.is_folded() {
            radius = radius.smaller(step.clearance(contraction.derivative));
        }
        // No BLA may skip an escape, so δz must also stay short of the escape circle. Its radius
        // is R ≥ 2, so the margin (R² − |Z|²) / 2R² is at most the distance R − |Z|.
        let margin = orbit.excess(at).scaled(-0.5 / orbit.bailout);
        let is_valid = margin.x > 0.0 && step.point != ComplexExp::ZERO;
        let radius = if is_valid { radius.smaller(margin) } else { ComplexExp::ZERO };
        Self { a: step.jacobian(), b: MatrixExp::IDENTITY, contraction, radius }
    }

    /// Merges this BLA with the `next`, for any δc in the image of the unit disc under `spread`.
    #[inline]
    fn merged(self, next: Self, spread: MatrixExp) -> Self {
        let room = next.radius - (self.b * spread).norm();
        let radius = match self.radius.x > 0.0 && room.x > 0.0 {
            true => self.radius.smaller((room * self.contraction.derivative.recip()).normalized()),
            false => ComplexExp::ZERO,
        };
        Self {
            a: (next.a * self.a).normalized(),
            b: next.a * self.b + next.b,
            contraction: self.contraction.then(next.contraction),
            radius,
        }
    }
}

/// Builds the BLA table for the first `len` steps of an orbit.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn table(
    orbit: &Orbit,
    len: usize,
    spread: MatrixExp,
    tolerance: f64,
) -> Result<Levels<Bla>> {
    debug_assert!(len <= orbit.len());
    // Each level is half as long as the one below.
    memory::check(2 * (len / BLOCK) * size_of::<Bla>())?;
    let block = |first: usize| {
        let mut bla = Bla::single(orbit, first, tolerance);
        for at in first + 1..first + BLOCK {
            // A BLA that is never valid is never taken, and nor is any that it is part of.
            if bla.radius.x <= 0.0 {
                break;
            }
            bla = bla.merged(Bla::single(orbit, at, tolerance), spread);
        }
        bla
    };
    let lowest = (0..len / BLOCK).map(|index| block(index * BLOCK)).collect();
    Ok(levels(lowest, |first, second| first.merged(second, spread)))
}

/// Builds each level by merging pairs of the one below.
pub(super) fn levels<T: Copy>(lowest: Vec<T>, merge: impl Fn(T, T) -> T) -> Levels<T> {
    let merged = |below: &Vec<T>| {
        let pairs = below.as_chunks().0.iter();
        (below.len() > 1).then(|| pairs.map(|&[first, second]| merge(first, second)).collect())
    };
    core::iter::successors(Some(lowest), merged).collect()
}

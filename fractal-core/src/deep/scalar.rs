//! Iterates one pixel by itself, for orbit traps and interior proofs, which must see each part of
//! its orbit.

use super::bla::BLOCK;
use super::floatexp::ComplexExp;
use super::perturbation::Perturbation;
use super::prepared_orbit::{Event, PreparedOrbit};
use super::step::Thresholds;

/// The perturbed orbit of one pixel.
pub(super) struct ScalarOrbit<'a> {
    perturbation: &'a Perturbation,
    thresholds: Thresholds,
    /// The reference orbit that the pixel now follows.
    prepared: &'a PreparedOrbit,
    /// The index n of the reference's point Zₙ.
    at: usize,
    dz: ComplexExp,
    dc: ComplexExp,
    /// The number of steps so far, including those that BLAs skipped.
    pub(super) iterations: usize,
}

/// The move that one call of [`ScalarOrbit::advance`] made.
pub(super) enum Advance {
    /// The pixel took this BLA of the table, along which δz is negligible beside Z.
    Bla { level: usize, index: usize },
    /// The pixel took a single step from this point.
    Step(ComplexExp),
    /// The pixel was rebased at this point, and took no step.
    Rebase(ComplexExp),
    /// The pixel has escaped, and is at this point.
    Escape(ComplexExp),
}

impl<'a> ScalarOrbit<'a> {
    /// Starts a pixel with the differences `dz` and `dc` at the first point of `prepared`.
    pub(super) fn new(
        perturbation: &'a Perturbation,
        thresholds: Thresholds,
        prepared: &'a PreparedOrbit,
        dz: ComplexExp,
        dc: ComplexExp,
    ) -> Self {
        Self { perturbation, thresholds, prepared, at: 0, dz, dc, iterations: 0 }
    }

    /// Returns the pixel's own point, Z + δz.
    #[inline]
    pub(super) fn point(&self) -> ComplexExp {
        self.prepared.orbit.points[self.at] + self.dz
    }

    /// Takes the longest valid BLA that stays within `limit` steps in all, or else tests the pixel
    /// and takes one step. The first step is taken singly, so that an orbit trap can leave out the
    /// starting point.
    #[inline]
    pub(super) fn advance(&mut self, limit: usize) -> Advance {
        let mut longest = None;
        for (level, blas) in self.prepared.blas.iter().enumerate() {
            let steps = BLOCK << level;
            let fits = self.at & (steps - 1) == 0
                && self.iterations > 0
                && self.iterations + steps <= limit;
            match fits.then(|| blas.get(self.at / steps)).flatten() {
                Some(bla) if self.dz.approx_log2() < bla.log2_radius() => {
                    longest = Some((level, bla))
                }
                _ => break,
            }
        }
        if let Some((level, bla)) = longest {
            let steps = BLOCK << level;
            let index = self.at / steps;
            self.dz = bla.a * self.dz + bla.b * self.dc;
            self.at += steps;
            self.iterations += steps;
            return Advance::Bla { level, index };
        }

        let point = self.point();
        match self.prepared.step(self.at, self.dz, self.dc, self.thresholds) {
            Ok(dz) => {
                self.dz = dz;
                self.at += 1;
                self.iterations += 1;
                Advance::Step(point)
            }
            Err(Event::Rebased(dz)) => {
                self.prepared = self.perturbation.rebase_target();
                self.dz = dz;
                self.at = 0;
                Advance::Rebase(dz)
            }
            Err(Event::Escaped(_)) => Advance::Escape(point),
        }
    }
}

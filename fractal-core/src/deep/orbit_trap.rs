//! Orbit traps under perturbation: how near each pixel's orbit comes to a trap.
//!
//! A BLA skips points that the trap must see. Along a BLA, though, δz is negligible beside Z, so
//! the pixel's least distance is the reference's. A table of those has the shape of the BLA table.

use alloc::vec::Vec;

use super::bla::{self, BLOCK, Levels};
use super::floatexp::ComplexExp;
use super::interior::InteriorDetector;
use super::perturbation::Perturbation;
use super::prepared_orbit::PreparedOrbit;
use super::scalar::{Advance, ScalarOrbit};
use crate::Point;
use crate::escape::Trap;

/// Returns the least distance from the trap of the orbit at each offset, not counting its start.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn distances(
    perturbation: &Perturbation,
    offsets: &[Option<Point>],
    trap: Trap,
) -> Vec<Option<f64>> {
    let along_primary = along_blas(&perturbation.primary, trap);
    let along_critical = perturbation.critical.as_ref().map(|prepared| along_blas(prepared, trap));
    let thresholds = perturbation.thresholds(0.0);
    let limit = perturbation.limit as usize;

    let follow = |offset: Point| {
        let pixel = perturbation.pixel(0, offset);
        let mut scalar = ScalarOrbit::new(
            perturbation,
            thresholds,
            &perturbation.primary,
            pixel.dz,
            perturbation.dc(&pixel),
        );
        let mut table = &along_primary;
        let mut detector = InteriorDetector::NEW;
        let mut nearest = f64::INFINITY;
        while scalar.iterations < limit {
            let is_start = scalar.iterations == 0;
            let distance =
                |z: ComplexExp| if is_start { f64::INFINITY } else { trap.distance(z.to_point()) };
            match scalar.advance(limit) {
                Advance::Bla { level, index } => nearest = nearest.min(table[level][index]),
                Advance::Step(z) => nearest = nearest.min(distance(z)),
                Advance::Escape(z) => return nearest.min(distance(z)),
                Advance::Rebase(z) if detector.repeats(z, scalar.iterations as u32) => break,
                Advance::Rebase(_) => table = along_critical.as_ref().unwrap_or(&along_primary),
            }
        }
        nearest
    };
    offsets.iter().map(|offset| offset.map(follow)).collect()
}

/// Returns the reference's least distance from the trap along each BLA of an orbit.
#[cfg_attr(not(debug_assertions), inline)]
fn along_blas(prepared: &PreparedOrbit, trap: Trap) -> Levels<f64> {
    let least = |points: &[ComplexExp]| {
        points.iter().map(|z| trap.distance(z.to_point())).fold(f64::MAX, f64::min)
    };
    let blocks = prepared.orbit.points[..prepared.len].chunks_exact(BLOCK);
    bla::levels(blocks.map(least).collect(), f64::min)
}

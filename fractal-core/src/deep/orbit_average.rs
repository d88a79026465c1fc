//! Average colourings under perturbation.
//!
//! An average needs a term of every step, and a BLA skips steps. Along a BLA, though, δz is negligible
//! beside Z, so the pixel's terms are the reference's. A table of their sums has the shape of the BLA
//! table.
//!
//! Near a minibrot z − c is too small for `f64`, so the triangle's term of zₖ₊₁ is made from zₖ.

use alloc::vec::Vec;
use num_complex::Complex;

use super::bla::{self, BLOCK, Levels};
use super::floatexp::ComplexExp;
use super::perturbation::Perturbation;
use super::prepared_orbit::PreparedOrbit;
use super::scalar::{Advance, ScalarOrbit};
use crate::Point;
use crate::escape::average::{FIRST_TERM, interpolated, stripe_term, triangle_term};
use crate::escape::{Average, Escape, Formula};

/// Returns the average of the orbit at each offset, up to `bailout`. The offsets' orbits should be
/// known to escape, since none is cut short. All have the same `c`, to the precision of `f64`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn averages(
    perturbation: &Perturbation,
    offsets: &[Option<Point>],
    (average, c): (Average, Complex<f64>),
    bailout: f64,
) -> Vec<Option<f64>> {
    let family = perturbation.primary.orbit.family;
    let term = |z: ComplexExp| match average {
        Average::Stripe(density) => stripe_term(Complex::new(z.x, z.y), density),
        Average::TriangleInequality => {
            let size = z.abs();
            let direction = Complex::new(z.x, z.y) / Point::new(z.x, z.y).length();
            let scale = size.powi(family.power()).to_point().x;
            triangle_term(family.step(direction, Complex::ZERO), scale, c)
        }
    };
    // The term that a point gives is that of the point so many steps later.
    let lead = u32::from(average == Average::TriangleInequality);
    let along_primary = along_blas(&perturbation.primary, &term);
    let along_critical = perturbation.critical.as_ref().map(|prepared| along_blas(prepared, &term));
    let thresholds = perturbation.thresholds(bailout);
    let limit = perturbation.limit as usize;

    let follow = |offset: Point| {
        let pixel = perturbation.pixel(0, offset);
        let dc = perturbation.dc(&pixel);
        let mut scalar =
            ScalarOrbit::new(perturbation, thresholds, &perturbation.primary, pixel.dz, dc);
        let mut table = &along_primary;
        let (mut sum, mut last) = (0.0, 0.0);
        while scalar.iterations < limit {
            let count = scalar.iterations as u32;
            let mut add = |z: ComplexExp| {
                if count + lead >= FIRST_TERM {
                    last = term(z);
                    sum += last;
                }
            };
            match scalar.advance(limit) {
                Advance::Bla { level, index } => sum += table[level][index],
                Advance::Step(z) => add(z),
                Advance::Rebase(_) => table = along_critical.as_ref().unwrap_or(&along_primary),
                Advance::Escape(z) => {
                    if lead == 0 {
                        add(z);
                    }
                    let escape = Escape { count, norm: z.to_point().length_squared() };
                    let smooth = escape.smooth(family.power().into(), bailout);
                    return Some(interpolated(sum, last, count, smooth - f64::from(count)));
                }
            }
        }
        None
    };
    offsets.iter().map(|offset| offset.and_then(follow)).collect()
}

/// Returns the sum of the reference's terms along each BLA of an orbit.
#[cfg_attr(not(debug_assertions), inline)]
fn along_blas(prepared: &PreparedOrbit, term: &dyn Fn(ComplexExp) -> f64) -> Levels<f64> {
    let blocks = prepared.orbit.points[..prepared.len].chunks_exact(BLOCK);
    let sums = blocks.map(|points| points.iter().copied().map(term).sum());
    bla::levels(sums.collect(), |first: f64, second| first + second)
}

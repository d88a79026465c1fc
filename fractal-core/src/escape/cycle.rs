//! The attracting cycle of a point inside a set: its period, and the interior distance estimate.
//!
//! A replay lets each orbit settle, keeps one point as an anchor, and looks for the step at which the
//! orbit comes back nearest to it. That is a multiple of the period. Near the edge of a bulb an orbit
//! settles too slowly to tell more, so Newton's method then finds the cycle itself, and checks that it
//! attracts. Orbits for which that fails are replayed for longer.
//!
//! A cycle attracts while its multiplier λ has |λ| < 1, and the distance estimate is
//! (1 − |λ|²) / |∇|λ||, with the gradient taken by the point. The true distance is between a quarter
//! of that and all of it. Derivatives are real 2×2 matrices, by finite differences of `step`, so that
//! any formula will do, folded ones too. Then |λ| is the matrix's spectral radius.

use alloc::vec::Vec;
use num_complex::Complex;

use super::replay::LANES;
use super::replayer::{Replayer, Step};
use super::{Batch, Formula};
use crate::math::{self, select};
use crate::{Affine, Point, Simd};

/// The steps of the first replay, by choice. Half of a replay's steps let the orbit settle.
const FIRST_STEPS: u32 = 48;
/// The factor by which each replay is longer than the last, by choice.
const GROWTH: u32 = 4;
/// The factor by which a later return must cut the squared gap, by choice. It favours short periods.
const IMPROVEMENT: f64 = 1.0 / 64.0;
/// The squared gap under which an orbit has returned. Derived: well above the rounding of `f64`.
const RETURNED: f64 = 1e-26;
/// The squared gap under which two points of a cycle are one. Derived: well above that of a return.
const SAME: f64 = 1e-18;
/// The most steps of Newton's method, by choice.
const NEWTON_STEPS: usize = 16;
/// The |λ| at which Newton's method gives up, by choice. A chaotic orbit then costs only one lap.
const HOPELESS: f64 = 16.0;
/// The step of the finite differences by z. Derived: about the cube root of the precision of `f64`.
const DIFFERENCE: f64 = 1.0 / 131_072.0;

/// The attracting cycle that an orbit falls into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    /// The number of points in the cycle.
    pub period: u32,
    /// A point of the cycle.
    point: Complex<f64>,
}

impl Cycle {
    /// Estimates how far `point`, whose cycle this is, lies from the edge of its bulb. The gradient is
    /// taken over the distance `step`. In a Julia set, whose cycle never changes, it is infinite.
    pub fn distance(
        &self,
        formula: &(impl Formula + ?Sized),
        point: Complex<f64>,
        step: f64,
    ) -> Option<f64> {
        let (z, modulus) = solve(formula, point, self.point, self.period)?;
        // The `step` of a formula with memory does not give the cycle that its orbit showed.
        if (z - self.point).norm_sqr() > SAME {
            return None;
        }
        let slope = |offset: Complex<f64>| {
            Some((solve(formula, point + offset, z, self.period)?.1 - modulus) / step)
        };
        let gradient = Point::new(slope(step.into())?, slope(Complex::I * step)?);
        Some((1.0 - modulus * modulus) / math::sqrt(gradient.length_squared()))
    }
}

/// Returns the cycle of each point, if one is found. The points' orbits must not escape within the
/// batch's limit, which is as far as they are followed.
pub fn cycles(
    batch: &Batch,
    formula: &(impl Formula + ?Sized),
    points: &[Complex<f64>],
) -> Vec<Option<Cycle>> {
    let mut cycles = alloc::vec![None; points.len()];
    let mut replayer = Replayer::default();
    let most = batch.limit.saturating_sub(1);
    let mut steps = FIRST_STEPS.min(most);
    loop {
        let lengths: Vec<u32> = cycles.iter().map(|it| select(it.is_none(), steps, 0)).collect();
        let mut search = ReturnSearch::new(steps / 2, batch.simd);
        replayer.run(formula, batch, (points, &lengths), |step| {
            search.advance(step);
            for lane in step.continuing..step.orbits.len() {
                let index = step.orbits[lane] as usize;
                let (guess, has_returned) = search.result(lane);
                cycles[index] = match has_returned {
                    true => Some(guess),
                    false => refine(formula, points[index], guess),
                };
            }
        });
        if steps == most || cycles.iter().all(Option::is_some) {
            return cycles;
        }
        steps = steps.saturating_mul(GROWTH).min(most);
    }
}

/// The search of each lane for its nearest return to its anchor.
struct ReturnSearch {
    anchor_step: u32,
    simd: Simd,
    anchors: [[f64; LANES]; 2],
    /// The squared gap of each lane's best return.
    gaps: [f64; LANES],
    /// The number of steps from the anchor to that return.
    periods: [f64; LANES],
}

impl ReturnSearch {
    #[inline]
    fn new(anchor_step: u32, simd: Simd) -> Self {
        let (zeros, gaps) = ([0.0; LANES], [f64::INFINITY; LANES]);
        Self { anchor_step, simd, anchors: [zeros; 2], gaps, periods: [1.0; LANES] }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn advance(&mut self, Step { n, xs, ys, .. }: Step<'_>) {
        let Self { anchors: [re, im], gaps, periods, .. } = self;
        let len = xs.len().min(ys.len()).min(LANES);
        if n == self.anchor_step {
            re[..len].copy_from_slice(xs);
            im[..len].copy_from_slice(ys);
            gaps.fill(f64::INFINITY);
            periods.fill(1.0);
        } else if n > self.anchor_step {
            let period = f64::from(n - self.anchor_step);
            self.simd.run(
                #[inline(always)]
                || {
                    for lane in 0..len {
                        let gap = Complex::new(xs[lane] - re[lane], ys[lane] - im[lane]).norm_sqr();
                        // A return that is only rounding better than another must not replace it.
                        let is_better = (gap < IMPROVEMENT * gaps[lane]) & (gaps[lane] > SAME);
                        periods[lane] = select(is_better, period, periods[lane]);
                        gaps[lane] = select(is_better, gap, gaps[lane]);
                    }
                },
            );
        }
    }

    /// Returns a lane's guess at its cycle, and whether the orbit has come back to within rounding.
    #[inline]
    fn result(&self, lane: usize) -> (Cycle, bool) {
        let point = Complex::new(self.anchors[0][lane], self.anchors[1][lane]);
        (Cycle { period: self.periods[lane] as u32, point }, self.gaps[lane] <= RETURNED)
    }
}

/// Finds the attracting cycle near a guess whose period is a multiple of the true one.
fn refine(formula: &(impl Formula + ?Sized), point: Complex<f64>, guess: Cycle) -> Option<Cycle> {
    let (start, modulus) = solve(formula, point, guess.point, guess.period)?;
    let mut z = start;
    let returns = |_: &u32| {
        z = formula.step(z, point);
        (z - start).norm_sqr() <= SAME
    };
    let period = (1..guess.period).find(returns).unwrap_or(guess.period);
    (modulus < 1.0).then_some(Cycle { period, point: start })
}

/// Solves fᵖ(z) = z by Newton's method from `z`, and returns the solution and its |λ|.
fn solve(
    formula: &(impl Formula + ?Sized),
    point: Complex<f64>,
    mut z: Complex<f64>,
    period: u32,
) -> Option<(Complex<f64>, f64)> {
    for _ in 0..NEWTON_STEPS {
        let (end, Affine { a, b, c, d, .. }) = lap(formula, point, z, period)?;
        let modulus = spectral_radius(a + d, a * d - b * c);
        if modulus > HOPELESS {
            return None;
        }
        // Cramer's rule gives the correction (I − J)⁻¹·(fᵖ(z) − z).
        let gap = end - z;
        let determinant = (1.0 - a) * (1.0 - d) - b * c;
        let correction =
            Complex::new((1.0 - d) * gap.re + b * gap.im, c * gap.re + (1.0 - a) * gap.im);
        let correction = correction * determinant.recip();
        z += correction;
        if correction.norm_sqr() <= SAME * IMPROVEMENT {
            return Some((z, modulus));
        }
    }
    None
}

/// Takes `period` steps from `z`, and returns the end and the Jacobian matrix, unless z escapes.
fn lap(
    formula: &(impl Formula + ?Sized),
    point: Complex<f64>,
    mut z: Complex<f64>,
    period: u32,
) -> Option<(Complex<f64>, Affine)> {
    let mut columns = [Complex::ONE, Complex::I];
    for _ in 0..period {
        if z.is_nan() || z.norm_sqr() > formula.bailout() {
            return None;
        }
        let [by_x, by_y] = [DIFFERENCE.into(), Complex::I * DIFFERENCE].map(|offset| {
            (formula.step(z + offset, point) - formula.step(z - offset, point)) * (0.5 / DIFFERENCE)
        });
        columns = columns.map(|column| by_x * column.re + by_y * column.im);
        z = formula.step(z, point);
    }
    let [Complex { re: a, im: c }, Complex { re: b, im: d }] = columns;
    Some((z, Affine { a, b, c, d, ..Affine::IDENTITY }))
}

/// Returns the greatest modulus of an eigenvalue of a real 2×2 matrix.
#[inline]
fn spectral_radius(trace: f64, determinant: f64) -> f64 {
    /// The share of the determinant under which a discriminant is only rounding, by choice.
    const ROUNDING: f64 = 1e-9;
    let discriminant = trace * trace / 4.0 - determinant;
    match discriminant > ROUNDING * determinant.abs() {
        true => trace.abs() / 2.0 + math::sqrt(discriminant),
        false => math::sqrt(determinant.abs()),
    }
}

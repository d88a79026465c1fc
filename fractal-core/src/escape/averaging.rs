//! Taking an [`Average`] of many orbits: a batch finds their counts, and a replay sums their terms.

use alloc::vec::Vec;
use num_complex::Complex;

use super::average::{FIRST_TERM, interpolated, stripe_term, triangle_term};
use super::radii::PROBE_POINT;
use super::replay::LANES;
use super::replayer::{Replayer, Step};
use super::{Average, Batch, Formula};
use crate::Simd;

impl Batch {
    /// Returns an [`Average`] over the orbit of each point that escapes, in order.
    ///
    /// Orbits are followed as far as for [`smooth_counts`](Self::smooth_counts), and the result is
    /// interpolated by the smooth count, so it has no seams.
    ///
    /// ```
    /// use fractal_core::{Complex, escape::{Average, Batch, Mandelbrot}};
    ///
    /// // This orbit stays on the real axis, where all the stripes' sines are 0.
    /// let averages = Batch::new(100).averages(&Mandelbrot, [Complex::new(0.5, 0.0)], Average::Stripe(5));
    /// assert_eq!(averages, [Some(0.5)]);
    /// ```
    #[doc(alias("stripe average", "triangle inequality average", "TIA"))]
    pub fn averages<F: Formula + ?Sized>(
        &mut self,
        formula: &F,
        points: impl IntoIterator<Item: Into<Complex<f64>>>,
        average: Average,
    ) -> Vec<Option<f64>> {
        let mut results: Vec<Option<f64>> = self.smooth_counts(formula, points).collect();
        let counts: Vec<u32> =
            self.stored_counts(results.len()).map(|it| it.unwrap_or(0)).collect();
        let points = &self.points[..results.len()];
        let addends = [PROBE_POINT, -PROBE_POINT].map(|point| formula.step(Complex::ZERO, point));
        let is_constant = addends[0] == addends[1] && addends[0].is_finite();

        let mut sums = Sums::new(average, is_constant.then_some(addends[0]), points, self.simd);
        Replayer::default().run(formula, self, (points, &counts), |step| sums.add(step));
        for ((result, &count), [sum, last]) in results.iter_mut().zip(&counts).zip(sums.finished) {
            *result =
                result.map(|smooth| interpolated(sum, last, count, smooth - f64::from(count)));
        }
        results
    }
}

/// The sums of the terms of the orbits in a replay.
struct Sums<'a> {
    average: Average,
    /// The c of all orbits, if it is not each one's point.
    constant: Option<Complex<f64>>,
    points: &'a [Complex<f64>],
    simd: Simd,
    /// The parts of each lane's c.
    c: [[f64; LANES]; 2],
    sums: [f64; LANES],
    terms: [f64; LANES],
    /// The sum and the last term of each point's orbit.
    finished: Vec<[f64; 2]>,
}

impl<'a> Sums<'a> {
    #[inline]
    fn new(
        average: Average,
        constant: Option<Complex<f64>>,
        points: &'a [Complex<f64>],
        simd: Simd,
    ) -> Self {
        let zeros = [0.0; LANES];
        let finished = alloc::vec![[0.0; 2]; points.len()];
        Self { average, constant, points, simd, c: [zeros; 2], sums: zeros, terms: zeros, finished }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn add(&mut self, Step { n, orbits, xs, ys, continuing }: Step<'_>) {
        let Self { average, c: [re, im], sums, terms, .. } = self;
        if n < FIRST_TERM {
            for (lane, &orbit) in orbits.iter().enumerate() {
                let c = self.constant.unwrap_or(self.points[orbit as usize]);
                (re[lane], im[lane], sums[lane]) = (c.re, c.im, 0.0);
            }
            return;
        }
        let len = xs.len().min(ys.len()).min(LANES);
        self.simd.run(
            #[inline(always)]
            || {
                let z = |lane: usize| Complex::new(xs[lane], ys[lane]);
                match *average {
                    Average::Stripe(density) => {
                        for lane in 0..len {
                            terms[lane] = stripe_term(z(lane), density);
                            sums[lane] += terms[lane];
                        }
                    }
                    Average::TriangleInequality => {
                        for lane in 0..len {
                            let c = Complex::new(re[lane], im[lane]);
                            terms[lane] = triangle_term(z(lane) - c, 1.0, c);
                            sums[lane] += terms[lane];
                        }
                    }
                }
            },
        );
        for lane in continuing..len {
            self.finished[orbits[lane] as usize] = [sums[lane], terms[lane]];
        }
    }
}

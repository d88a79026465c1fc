use alloc::vec::Vec;
use num_complex::Complex;

use super::families::Kernel;
use super::{Formula, plain};
use crate::Simd;
use crate::math::whole;

/// The most orbits that a kernel takes at once.
pub(super) const GROUP: usize = 32;

/// How an orbit left the disc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Escape {
    /// The least n at which zₙ was outside.
    pub count: u32,
    /// That |zₙ|².
    pub norm: f64,
}

impl Escape {
    /// The count with a fraction that makes it continuous: n + 1 − logₚ(ln|z| / ln E), for the
    /// formula's `power` p and a large radius E whose square was the `bailout`.
    pub fn smooth(&self, power: f64, bailout: f64) -> f64 {
        let overshoot = libm::log(self.norm.min(f64::MAX)) / libm::log(bailout);
        f64::from(self.count) + (1.0 - libm::log(overshoot) / libm::log(power))
    }
}

/// Runs a [`Formula`] on many points at once, in vector lanes where it is a built-in one.
///
/// The counts are exactly those of the plain loop. It works best on some thousands of points at a
/// time, and keeps its memory from one run to the next.
///
/// ```
/// use fractal_core::{Complex, escape::{Batch, Mandelbrot}};
///
/// let points = [1.0, 0.26, 0.25].map(|re| Complex::new(re, 0.0));
/// let mut batch = Batch::new(1000);
/// let counts: Vec<_> = batch.counts(&Mandelbrot, points).collect();
/// assert_eq!(counts, [Some(3), Some(30), None]);
/// ```
#[derive(Clone, Debug)]
pub struct Batch {
    limit: u32,
    least_bailout: f64,
    simd: Simd,
    points: Vec<Complex<f64>>,
    /// Whole numbers, which are at least the limit for orbits that never escape.
    counts: Vec<f64>,
    norms: Vec<f64>,
    wants_norms: bool,
    #[cfg(feature = "simd")]
    pools: Option<alloc::boxed::Box<super::wavefront::Pools>>,
}

impl Batch {
    /// A batch whose counts are below `limit`.
    pub fn new(limit: u32) -> Self {
        Self {
            limit,
            least_bailout: 0.0,
            simd: Simd::best(),
            points: Vec::new(),
            counts: Vec::new(),
            norms: Vec::new(),
            wants_norms: false,
            #[cfg(feature = "simd")]
            pools: None,
        }
    }

    /// Follows orbits until |z|² is past `bailout`, if that is more than the formula's own.
    #[must_use]
    pub fn with_bailout(self, bailout: f64) -> Self {
        Self { least_bailout: bailout, ..self }
    }

    /// Uses these instructions in place of the best.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// The count of each point, in order.
    pub fn counts<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<u32>> + use<'a, F, I> {
        let (len, limit) = (self.run(formula, points, false), self.limit);
        self.counts[..len]
            .iter()
            .map(move |&count| Some(whole(count)).filter(|&count| count < limit))
    }

    /// How the orbit of each point escapes, in order. This takes a little longer than the counts.
    pub fn escapes<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<Escape>> + use<'a, F, I> {
        let (len, limit) = (self.run(formula, points, true), self.limit);
        let escapes = self.counts[..len].iter().zip(&self.norms);
        escapes.map(move |(&count, &norm)| {
            Some(Escape { count: whole(count), norm }).filter(|e| e.count < limit)
        })
    }

    /// Gives the number of points.
    fn run<F: Formula + ?Sized>(
        &mut self,
        formula: &F,
        points: impl IntoIterator<Item: Into<Complex<f64>>>,
        wants_norms: bool,
    ) -> usize {
        let mut points = points.into_iter().map(Into::into);
        // The points are often worked out as they are read, and that too can use vectors.
        self.points.resize(points.size_hint().0, Complex::ZERO);
        self.simd.run(
            #[inline(always)]
            || {
                for slot in &mut self.points {
                    let Some(point) = points.next() else { break };
                    *slot = point;
                }
            },
        );
        self.points.extend(points);
        let len = self.points.len();
        let padded = len.next_multiple_of(GROUP);
        self.points.resize(padded, Complex::new(f64::NAN, f64::NAN));
        self.counts.resize(padded, 0.0);
        self.norms.resize(padded, 0.0);
        self.wants_norms = wants_norms;
        formula.run(self, len);
        len
    }

    pub(super) fn run_plain<F: Formula + ?Sized>(&mut self, formula: &F, len: usize) {
        let bailout = formula.bailout().max(self.least_bailout);
        for (i, &point) in self.points[..len].iter().enumerate() {
            let escape =
                plain::leave(formula.start(point), self.limit, bailout, |z| formula.step(z, point));
            let (count, norm) = escape.unwrap_or((self.limit, 0.0));
            (self.counts[i], self.norms[i]) = (count.into(), norm);
        }
    }

    /// Runs `kernel`, which is the step of `formula`. With `JULIA`, each point is a start.
    #[cfg_attr(not(feature = "simd"), expect(unused_variables, reason = "only vectors use them"))]
    pub(super) fn run_kernel<const JULIA: bool>(
        &mut self,
        formula: &impl Formula,
        len: usize,
        kernel: impl Kernel,
        c: Complex<f64>,
    ) {
        #[cfg(feature = "simd")]
        {
            let (limit, bailout) = (self.limit, formula.bailout().max(self.least_bailout));
            // The kernel takes a NaN for an escape, so no step from inside may make one.
            let tame = formula.check().is_ok() && libm::pow(bailout, formula.power() / 2.0) < 1e300;
            if let Some(level) = self.simd.level.filter(|_| tame) {
                let (results, norms) =
                    ([&mut self.counts[..], &mut self.norms[..]], self.wants_norms);
                return fearless_simd::dispatch!(level, simd => {
                    let run = super::wavefront::Run::<_, _, JULIA> { simd, kernel, c, limit, bailout, norms };
                    run.all(&mut self.pools, &self.points, results);
                });
            }
        }
        self.run_plain(formula, len);
    }
}

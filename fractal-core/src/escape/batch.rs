use alloc::vec::Vec;
use num_complex::Complex;

use super::kernel::{GROUP, Kernel};
use super::lanes;
use super::smooth::Smoothing;
use super::widening::Widening;
use super::{Escape, Formula, Hook, Trap, plain};
use crate::math::round_to_u32;
use crate::{Simd, Viewport};

/// What is wanted of each orbit besides its count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Request {
    Counts,
    Norms,
    Nearest(Trap),
    Distances,
}

/// Runs a [`Formula`] on many points at once, in vector lanes.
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
    pub(super) limit: u32,
    least_bailout: f64,
    /// While orbits are followed on for smoothing, the least bailout of those that decide what escapes.
    inner_bailout: Option<f64>,
    pub(super) simd: Simd,
    pub(super) points: Vec<Complex<f64>>,
    /// Whole numbers, which are at least the limit for orbits that never escape.
    counts: Vec<f64>,
    /// The last |z|² of each, or what else was requested.
    values: Vec<f64>,
    pub(super) request: Request,
    pub(super) view: Option<Viewport>,
    #[cfg(feature = "simd")]
    pools: Option<alloc::boxed::Box<super::wavefront::Pools>>,
}

impl Batch {
    /// A batch whose counts are below `limit`.
    pub fn new(limit: u32) -> Self {
        Self {
            limit,
            least_bailout: 0.0,
            inner_bailout: None,
            simd: Simd::best(),
            points: Vec::new(),
            counts: Vec::new(),
            values: Vec::new(),
            request: Request::Counts,
            view: None,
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

    /// Says which picture the points are in, for scripts that ask for their pixel, as Fractint's can.
    #[must_use]
    pub fn with_view(self, view: &Viewport) -> Self {
        Self { view: Some(*view), ..self }
    }

    /// The count of each point, in order.
    pub fn counts<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<u32>> + use<'a, F, I> {
        let len = self.run(formula, points, Request::Counts);
        let limit = self.limit;
        self.counts[..len]
            .iter()
            .map(move |&count| Some(round_to_u32(count)).filter(|&count| count < limit))
    }

    /// How the orbit of each point escapes, in order. This takes a little longer than the counts.
    pub fn escapes<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<Escape>> + use<'a, F, I> {
        let len = self.run(formula, points, Request::Norms);
        self.stored_escapes(len)
    }

    /// For the renderers: [`escapes`](Self::escapes), but an orbit that leaves the formula's own
    /// radius and never reaches the batch's has escaped where it left.
    pub(crate) fn widened_escapes<
        'a,
        F: Formula + ?Sized,
        I: IntoIterator<Item: Into<Complex<f64>>>,
    >(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<Escape>> + use<'a, F, I> {
        let len = self.run_to([0.0, self.least_bailout], formula, points, Request::Norms);
        self.stored_escapes(len)
    }

    #[inline]
    fn stored_escapes(&self, len: usize) -> impl ExactSizeIterator<Item = Option<Escape>> {
        let limit = self.limit;
        let escapes = self.counts[..len].iter().zip(&self.values);
        escapes.map(move |(&count, &norm)| {
            Some(Escape { count: round_to_u32(count), norm }).filter(|e| e.count < limit)
        })
    }

    /// The smooth count of each point, in order: [`Escape::smooth`] at the formula's
    /// [`smooth_bailout`](Formula::smooth_bailout), or at the batch's if that is more.
    ///
    /// An orbit that escapes and never gets that far, as those of z⁻² + c do, is measured where it escaped.
    pub fn smooth_counts<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<f64>> + use<'a, F, I> {
        let bailout = formula.smooth_bailout().max(self.least_bailout);
        let len = self.run_to([self.least_bailout, bailout], formula, points, Request::Norms);
        let smoothing = Smoothing::new(formula.power(), bailout);
        let counts = &self.counts[..len];
        let values = &mut self.values[..len];
        self.simd.run(
            #[inline(always)]
            || smoothing.apply(counts, values),
        );
        let limit = f64::from(self.limit);
        counts.iter().zip(&*values).map(move |(&count, &smooth)| (count < limit).then_some(smooth))
    }

    /// How near the orbit of each point comes to `trap`, in order, as [`Trap::nearest`] has it.
    pub fn nearest<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
        trap: Trap,
    ) -> impl ExactSizeIterator<Item = f64> + use<'a, F, I> {
        let len = self.run_to([0.0; 2], formula, points, Request::Nearest(trap));
        self.values[..len].iter().copied()
    }

    /// For the renderers: 2|z| ln|z| / |z′| of each point, for a formula that has slopes.
    pub(crate) fn distances<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<f64>> + use<'a, F, I> {
        let len = self.run_to([0.0, formula.smooth_bailout()], formula, points, Request::Distances);
        let limit = f64::from(self.limit);
        let distances = self.counts[..len].iter().zip(&self.values);
        distances.map(move |(&count, &distance)| (count < limit).then_some(distance))
    }

    /// Runs with an `outer` bailout in place of the batch's, while an `inner` one decides what escapes.
    /// The formula's own replaces either if it is more.
    fn run_to<F: Formula + ?Sized>(
        &mut self,
        [inner, outer]: [f64; 2],
        formula: &F,
        points: impl IntoIterator<Item: Into<Complex<f64>>>,
        request: Request,
    ) -> usize {
        let own = core::mem::replace(&mut self.least_bailout, outer);
        self.inner_bailout = Some(inner);
        let len = self.run(formula, points, request);
        self.inner_bailout = None;
        self.least_bailout = own;
        len
    }

    /// Gives the number of points.
    fn run<F: Formula + ?Sized>(
        &mut self,
        formula: &F,
        points: impl IntoIterator<Item: Into<Complex<f64>>>,
        request: Request,
    ) -> usize {
        let len = self.load(points);
        self.request = request;
        formula.internal_hook(Hook::Run { batch: self, len });
        len
    }

    pub(super) fn bailout(&self, formula: &(impl Formula + ?Sized)) -> f64 {
        formula.bailout().max(self.least_bailout)
    }

    /// The two radii of this run, if orbits are followed past the one that decides what escapes.
    pub(super) fn widening(&self, formula: &(impl Formula + ?Sized)) -> Option<Widening> {
        let inner = formula.bailout().max(self.inner_bailout?);
        let outer = self.bailout(formula);
        (inner < outer).then(|| {
            let is_polynomial = super::formula::measured_power(formula).is_some();
            Widening::new(|z, point| formula.step(z, point), is_polynomial, inner, outer)
        })
    }

    /// Takes the count and the value of one point.
    pub(super) fn store_at(&mut self, index: usize, count: f64, value: f64) {
        (self.counts[index], self.values[index]) = (count, value);
    }

    /// Takes the count and the value of each point.
    pub(super) fn store(&mut self, results: impl Iterator<Item = (f64, f64)>) {
        for ((count, value), result) in self.counts.iter_mut().zip(&mut self.values).zip(results) {
            (*count, *value) = result;
        }
    }

    /// Takes in the points, makes room for their results, and gives their number.
    fn load(&mut self, points: impl IntoIterator<Item: Into<Complex<f64>>>) -> usize {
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
        self.values.resize(padded, 0.0);
        len
    }

    pub(super) fn run_lanes<F: Formula + ?Sized, const BUILT_IN: bool>(
        &mut self,
        formula: &F,
        len: usize,
    ) {
        let mut widening = self.widening(formula);
        let futile = widening.take_if(|widening| widening.is_futile);
        let bailout = futile.map_or(self.bailout(formula), |futile| futile.inner);
        let trap = if let Request::Nearest(trap) = self.request { Some(trap) } else { None };
        let counts = &mut self.counts[..];
        let values = &mut self.values[..];
        let points = &self.points[..len];
        lanes::Task { formula, limit: self.limit, bailout, widening, trap, points, counts, values }
            .run::<BUILT_IN>(self.simd);
    }

    fn run_plain<F: Formula + ?Sized>(&mut self, formula: &F, len: usize) {
        let bailout = self.bailout(formula);
        for (i, &point) in self.points[..len].iter().enumerate() {
            let escape =
                plain::leave(formula.start(point), self.limit, bailout, |z| formula.step(z, point));
            let (count, norm) = escape.unwrap_or((self.limit, 0.0));
            (self.counts[i], self.values[i]) = (count.into(), norm);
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
        if let Request::Nearest(_) = self.request {
            return self.run_lanes::<_, true>(formula, len);
        }
        #[cfg(feature = "simd")]
        {
            let limit = self.limit;
            let bailout = self.bailout(formula);
            // The kernel takes a NaN for an escape, so no step from inside may make one.
            let tame = formula.check().is_ok() && libm::pow(bailout, formula.power() / 2.0) < 1e300;
            if tame {
                let norms = self.request == Request::Norms;
                let results = [&mut self.counts[..], &mut self.values[..]];
                return crate::simd::dispatch!(self.simd, simd => {
                    let run = super::wavefront::Run::<_, _, JULIA> { simd, kernel, c, limit, bailout, norms };
                    run.all(&mut self.pools, &self.points, results);
                }, else self.run_plain(formula, len));
            }
        }
        self.run_plain(formula, len);
    }
}

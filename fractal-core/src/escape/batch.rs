//! The buffers of a run on many points, and the choice of radii and of an engine for it.

use alloc::vec::Vec;
use num_complex::Complex;

use super::kernel::{GROUP, Kernel};
use super::lanes;
use super::radii::Radii;
use super::smooth::Smoothing;
use super::{Escape, Formula, Hook, Trap, scalar};
use crate::math::round_to_u32;
use crate::{Simd, Viewport};

/// The value that is wanted of each orbit besides its count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Request {
    Counts,
    Norms,
    Nearest(Trap),
    Distances,
}

/// Runs a [`Formula`] on many points at once, in SIMD lanes.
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
    /// The least bailout that decides what has escaped, while orbits are followed on to a larger
    /// one.
    inner_bailout: Option<f64>,
    pub(super) simd: Simd,
    pub(super) points: Vec<Complex<f64>>,
    /// Each point's count as a whole number, which is at least the limit if it never escapes.
    counts: Vec<f64>,
    /// Each point's last |z|², or the other value that was requested.
    values: Vec<f64>,
    pub(super) request: Request,
    pub(super) view: Option<Viewport>,
    #[cfg(feature = "simd")]
    pools: Option<alloc::boxed::Box<super::wavefront::Pools>>,
}

impl Batch {
    /// Creates a batch whose counts are below `limit`.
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
    #[deprecated(note = "use `with_escape_radius`, which takes the radius and not its square")]
    pub fn with_bailout(self, bailout: f64) -> Self {
        Self { least_bailout: bailout, ..self }
    }

    /// Follows orbits until |z| is past `radius`, if that is more than the formula's own.
    ///
    /// ```
    /// use fractal_core::{Complex, escape::{Batch, Mandelbrot}};
    ///
    /// // The orbit of 1 is 0, 1, 2, 5, 26, 677.
    /// let mut batch = Batch::new(100).with_escape_radius(26.0);
    /// assert!(batch.counts(&Mandelbrot, [Complex::ONE]).eq([Some(5)]));
    /// ```
    #[must_use]
    pub fn with_escape_radius(self, radius: f64) -> Self {
        Self { least_bailout: if radius > 0.0 { radius * radius } else { 0.0 }, ..self }
    }

    /// Uses the instructions of `simd` in place of the best that the processor has.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// Sets the picture that the points are in, for scripts that ask for their pixel, as Fractint's
    /// can.
    #[must_use]
    pub fn with_view(self, view: &Viewport) -> Self {
        Self { view: Some(*view), ..self }
    }

    /// Returns the count of each point, in order.
    pub fn counts<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<u32>> + use<'a, F, I> {
        let len = self.run(formula, points, Request::Counts);
        self.stored_counts(len)
    }

    /// Returns the counts of the first `len` points of the latest run.
    #[inline]
    pub(super) fn stored_counts(&self, len: usize) -> impl ExactSizeIterator<Item = Option<u32>> {
        let limit = self.limit;
        self.counts[..len]
            .iter()
            .map(move |&count| Some(round_to_u32(count)).filter(|&count| count < limit))
    }

    /// Returns how the orbit of each point escapes, in order. This takes a little longer than the
    /// counts.
    pub fn escapes<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
    ) -> impl ExactSizeIterator<Item = Option<Escape>> + use<'a, F, I> {
        let len = self.run(formula, points, Request::Norms);
        self.stored_escapes(len)
    }

    /// Implements `internal::widened_escapes`.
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

    /// Returns the smooth count of each point, in order: [`Escape::smooth`] at the formula's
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

    /// Returns the least distance of each point's orbit from `trap`, in order, as [`Trap::nearest`]
    /// defines it.
    #[doc(alias("orbit trap"))]
    pub fn nearest<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
        &'a mut self,
        formula: &F,
        points: I,
        trap: Trap,
    ) -> impl ExactSizeIterator<Item = f64> + use<'a, F, I> {
        let len = self.run_to([0.0; 2], formula, points, Request::Nearest(trap));
        self.values[..len].iter().copied()
    }

    /// Implements `internal::distance_estimates`.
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

    /// Runs with an `outer` bailout in place of the batch's, while an `inner` one decides what has
    /// escaped. The formula's own bailout replaces either if it is greater.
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

    /// Loads the points, runs the formula's engine on them, and returns their number.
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

    /// Returns the bailout to which this run follows orbits.
    pub(super) fn bailout(&self, formula: &(impl Formula + ?Sized)) -> f64 {
        formula.bailout().max(self.least_bailout)
    }

    /// Returns the two radii of this run, if orbits are followed past the one that decides what has
    /// escaped.
    pub(super) fn radii(&self, formula: &(impl Formula + ?Sized)) -> Option<Radii> {
        let inner = formula.bailout().max(self.inner_bailout?);
        let outer = self.bailout(formula);
        (inner < outer).then(|| {
            let is_polynomial = super::formula::measured_power(formula).is_some();
            Radii::new(|z, point| formula.step(z, point), is_polynomial, inner, outer)
        })
    }

    /// Stores the count and the value of the point at `index`.
    pub(super) fn store_at(&mut self, index: usize, count: f64, value: f64) {
        (self.counts[index], self.values[index]) = (count, value);
    }

    /// Stores the count and the value of each point, in order.
    pub(super) fn store(&mut self, results: impl Iterator<Item = (f64, f64)>) {
        for ((count, value), result) in self.counts.iter_mut().zip(&mut self.values).zip(results) {
            (*count, *value) = result;
        }
    }

    /// Loads the points, pads them with NaNs to whole groups, and returns their number without the
    /// padding.
    fn load(&mut self, points: impl IntoIterator<Item: Into<Complex<f64>>>) -> usize {
        let mut points = points.into_iter().map(Into::into);
        // The points are often computed as they are read, and that too can use SIMD.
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

    /// Runs the auto-vectorised engine. `BUILT_IN` says that a step is a power of z with folds,
    /// plus c.
    pub(super) fn run_lanes<F: Formula + ?Sized, const BUILT_IN: bool>(
        &mut self,
        formula: &F,
        len: usize,
    ) {
        let mut radii = self.radii(formula);
        let inner_only = radii.take_if(|radii| radii.is_outer_unreachable);
        let bailout = inner_only.map_or(self.bailout(formula), |radii| radii.inner);
        let trap = if let Request::Nearest(trap) = self.request { Some(trap) } else { None };
        let counts = &mut self.counts[..];
        let values = &mut self.values[..];
        let points = &self.points[..len];
        lanes::LaneRunner {
            formula,
            limit: self.limit,
            bailout,
            radii,
            trap,
            points,
            counts,
            values,
        }
        .run::<BUILT_IN>(self.simd);
    }

    fn run_scalar<F: Formula + ?Sized>(&mut self, formula: &F, len: usize) {
        let bailout = self.bailout(formula);
        for (i, &point) in self.points[..len].iter().enumerate() {
            let escape = scalar::first_escape(formula.start(point), self.limit, bailout, |z| {
                formula.step(z, point)
            });
            let (count, norm) = escape.unwrap_or((self.limit, 0.0));
            (self.counts[i], self.values[i]) = (count.into(), norm);
        }
    }

    /// Runs the explicit SIMD engine on `kernel`, which is the step of `formula`, or another engine
    /// where that one does not apply. With `JULIA`, each point is z₀ and `c` is the constant.
    #[cfg_attr(not(feature = "simd"), expect(unused_variables, reason = "only SIMD uses them"))]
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
            let largest_step = libm::pow(bailout, formula.power() / 2.0);
            if formula.check().is_ok() && largest_step < 1e300 {
                let norms = self.request == Request::Norms;
                let results = [&mut self.counts[..], &mut self.values[..]];
                return crate::simd::dispatch!(self.simd, simd => {
                    let run = super::wavefront::Wavefront::<_, _, JULIA> { simd, kernel, c, limit, bailout, norms };
                    run.iterate(&mut self.pools, &self.points, results);
                }, else self.run_scalar(formula, len));
            }
        }
        self.run_scalar(formula, len);
    }
}

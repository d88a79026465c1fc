use fractal_core::escape::{self, Batch, Formula};
use fractal_core::{Point, Viewport, internal};

#[cfg(feature = "deep")]
use super::kfr;
use super::source::sealed::{Measure, Sampler, Settings, fill};
use super::{Interior, Renderer};
use crate::Result;

/// Renders a [`Formula`] in `f64`, on all threads and with SIMD.
///
/// ```
/// use fractal_core::{Complex, Point, Viewport, escape};
/// use fractal_raster::EscapeTime;
///
/// let (c, view) = (Complex::new(-0.8, 0.156), Viewport::new(Point::ORIGIN, 3.2, (64, 36))?);
/// let counts = EscapeTime::new(escape::Julia::new(c), &view).with_limit(500).counts()?;
/// assert_eq!(counts.get(20, 15), escape::julia(view.point_at(20, 15).into(), c, 500));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
pub type EscapeTime<F> = Renderer<Plane<F>>;

/// A formula and a view: what an [`EscapeTime`] renders.
#[derive(Clone, Debug)]
pub struct Plane<F> {
    formula: F,
    view: Viewport,
    is_flipped: bool,
}

impl<F: Formula + Sync> EscapeTime<F> {
    /// Returns the renderer of `formula` in `view`, with a limit of 1,000.
    pub fn new(formula: F, view: &Viewport) -> Self {
        Self::of(Plane { formula, view: *view, is_flipped: false }, 1000)
    }

    /// Returns the renderer of the whole set of `formula`, in `size` columns and rows.
    ///
    /// ```
    /// use fractal_core::{Color, escape::Mandelbrot};
    /// use fractal_raster::EscapeTime;
    ///
    /// let image = EscapeTime::fitted(Mandelbrot, (120, 90))?.image()?;
    /// assert_eq!(image.get(75, 45), Some(Color::BLACK));
    /// # Ok::<(), fractal_raster::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a side is 0 or past [`Viewport::MAX_SIDE`], or the formula's own settings make no sense.
    pub fn fitted(formula: F, size: (u32, u32)) -> Result<Self> {
        formula.check()?;
        let view = Viewport::fit(escape::bounds(&formula), size)?;
        Ok(Self::new(formula, &view))
    }

    /// Sets whether the picture is upside down, so that the imaginary axis points down. The Burning
    /// Ship is known that way up.
    #[must_use]
    pub fn with_flipped(mut self, is_flipped: bool) -> Self {
        self.source.is_flipped = is_flipped;
        self
    }
}

impl<F: Formula + Sync> Sampler for Plane<F> {
    type Shared = ();
    type Scratch = Batch;

    fn size(&self) -> (u32, u32) {
        self.view.size()
    }

    fn power(&self) -> f64 {
        self.formula.power()
    }

    fn has_derivatives(&self) -> bool {
        internal::has_derivatives(&self.formula)
    }

    fn prepare(&self, settings: Settings, _: &dyn Fn() -> Result<()>) -> Result<()> {
        settings.measure.check_escapes()?;
        self.formula.check()?;
        Ok(self.view.check_resolution(settings.subdivisions)?)
    }

    fn scratch(&self, settings: Settings) -> Batch {
        batch(settings).with_view(&self.view)
    }

    fn sample(
        &self,
        (): &(),
        batch: &mut Batch,
        settings: Settings,
        places: &[Point],
        values: &mut [f64],
    ) {
        let view = self.view;
        let formula = &self.formula;
        let mirrored = self.is_flipped.then(|| mirrored(view, places));
        let points = plane_points(view, mirrored.as_deref().unwrap_or(places));
        if settings.measure == Measure::Distance {
            let in_pixels = |distance: f64| (distance / view.pixel_size()).min(f64::MAX);
            return fill(
                values,
                internal::distance_estimates(batch, formula, points)
                    .map(|found| found.map(in_pixels)),
            );
        }
        measure(batch, formula, settings.measure, points, values);
    }

    fn sample_interior(
        &self,
        (): &(),
        batch: &Batch,
        interior: Interior,
        places: &[Point],
        values: &mut [f64],
    ) {
        let mirrored = self.is_flipped.then(|| mirrored(self.view, places));
        let points = plane_points(self.view, mirrored.as_deref().unwrap_or(places));
        let points: Vec<_> = points.map(Into::into).collect();
        interior.measure(batch, &self.formula, (&points, self.view.pixel_size()), values);
    }
}

pub(super) fn batch(settings: Settings) -> Batch {
    let batch = Batch::new(settings.limit).with_simd(settings.simd);
    match settings.measure {
        #[cfg(feature = "deep")]
        Measure::Kfr(smoothing) => batch.with_escape_radius(kfr::smoothing::radius(smoothing)),
        _ => batch,
    }
}

/// Takes any measure but the distance of the orbit of each point.
pub(super) fn measure(
    batch: &mut Batch,
    formula: &impl Formula,
    measure: Measure,
    points: impl Iterator<Item = Point>,
    values: &mut [f64],
) {
    match measure {
        Measure::Smooth => fill(values, batch.smooth_counts(formula, points)),
        #[cfg(feature = "deep")]
        Measure::Kfr(smoothing) => {
            let escapes = internal::widened_escapes(batch, formula, points);
            let power = formula.power();
            fill(
                values,
                escapes.map(|escape| Some(kfr::smoothing::count(smoothing, escape?, power))),
            );
        }
        Measure::Trap(trap) => {
            let distances = batch.nearest(formula, points, trap);
            fill(values, distances.map(|distance| Some(distance.min(f64::MAX))));
        }
        Measure::Average(average) => fill(values, batch.averages(formula, points, average)),
        _ => fill(values, batch.counts(formula, points)),
    }
}

/// Returns `places` reflected in the picture's middle row.
fn mirrored(view: Viewport, places: &[Point]) -> Vec<Point> {
    let rows = f64::from(view.size().1);
    places.iter().map(|place| Point::new(place.x, rows - place.y)).collect()
}

/// Maps places to points of the plane. As a function of its own it gives all formulas one type of
/// iterator, so the code that reads that is compiled once.
#[inline]
fn plane_points(view: Viewport, places: &[Point]) -> impl Iterator<Item = Point> {
    places.iter().map(move |&place| view.to_plane(place))
}

use fractal_core::escape::{Batch, Formula};
use fractal_core::{Point, Simd, Viewport};

use super::Renderer;
use super::source::sealed::{Measure, Sampler, Value};
use crate::Result;

/// Renders a [`Formula`] in `f64`, on all threads and in vector lanes.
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
    limit: u32,
}

impl<F: Formula + Sync> EscapeTime<F> {
    /// The renderer of `formula` in `view`, with a limit of 1,000.
    pub fn new(formula: F, view: &Viewport) -> Self {
        Self::of(Plane { formula, view: *view, limit: 1000 })
    }
}

impl<F: Formula> Plane<F> {
    fn bailout(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Count => self.formula.bailout(),
            Measure::Smooth => self.formula.smooth_bailout(),
        }
    }
}

impl<F: Formula + Sync> Sampler for Plane<F> {
    type Shared = ();
    type Scratch = Batch;

    fn size(&self) -> (u32, u32) {
        self.view.size()
    }

    fn limit(&self) -> u32 {
        self.limit
    }

    fn set_limit(&mut self, limit: u32) {
        self.limit = limit;
    }

    fn prepare(&self, samples: u32, _: &dyn Fn() -> Result<()>) -> Result<()> {
        self.formula.check()?;
        Ok(self.view.check_resolution(samples)?)
    }

    fn scratch(&self, measure: Measure, simd: Simd) -> Batch {
        Batch::new(self.limit).with_simd(simd).with_bailout(self.bailout(measure))
    }

    fn sample<V: Value>(
        &self,
        (): &(),
        batch: &mut Batch,
        measure: Measure,
        places: &[Point],
        values: &mut [V],
    ) {
        let view = self.view;
        let (points, values) =
            (places.iter().map(move |&place| view.to_plane(place)), values.iter_mut());
        let (power, bailout) = (self.formula.power(), self.bailout(measure));
        match measure {
            Measure::Count => {
                values.zip(batch.counts(&self.formula, points)).for_each(|(value, count)| {
                    *value = count.map_or(V::INSIDE, V::from_count);
                })
            }
            Measure::Smooth => {
                values.zip(batch.escapes(&self.formula, points)).for_each(|(value, escape)| {
                    *value = escape
                        .map_or(V::INSIDE, |escape| V::from_real(escape.smooth(power, bailout)));
                })
            }
        }
    }
}

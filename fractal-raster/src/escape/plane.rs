use fractal_core::escape::{Batch, Formula};
use fractal_core::{Point, Viewport};

use super::Renderer;
use super::source::sealed::{Measure, Sampler, Settings, Value};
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
}

impl<F: Formula + Sync> EscapeTime<F> {
    /// The renderer of `formula` in `view`, with a limit of 1,000.
    pub fn new(formula: F, view: &Viewport) -> Self {
        Self::of(Plane { formula, view: *view }, 1000)
    }
}

impl<F: Formula> Plane<F> {
    fn bailout(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Smooth => self.formula.smooth_bailout(),
            _ => self.formula.bailout(),
        }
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

    fn prepare(&self, settings: Settings, _: &dyn Fn() -> Result<()>) -> Result<()> {
        settings.measure.check_escapes()?;
        self.formula.check()?;
        Ok(self.view.check_resolution(settings.fineness)?)
    }

    fn scratch(&self, Settings { measure, limit, simd, .. }: Settings) -> Batch {
        Batch::new(limit).with_simd(simd).with_bailout(self.bailout(measure))
    }

    fn sample<V: Value>(
        &self,
        (): &(),
        batch: &mut Batch,
        settings: Settings,
        places: &[Point],
        values: &mut [V],
    ) {
        let (view, formula) = (self.view, &self.formula);
        let points = places.iter().map(move |&place| view.to_plane(place));
        match settings.measure {
            Measure::Smooth => {
                let (power, bailout) = (formula.power(), formula.smooth_bailout());
                let escapes = batch.escapes(formula, points);
                V::fill_reals(values, escapes.map(|escape| Some(escape?.smooth(power, bailout))));
            }
            Measure::Trap(trap) => {
                let nearest =
                    |point: Point| trap.nearest(formula.orbit(point.into(), settings.limit));
                V::fill_reals(values, points.map(|point| Some(nearest(point).min(f64::MAX))));
            }
            _ => V::fill_counts(values, batch.counts(formula, points)),
        }
    }
}

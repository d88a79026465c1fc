use std::ops::ControlFlow;

use fractal_core::Point;
use fractal_core::deep::{Location, Reference};
use fractal_core::escape::{Formula, Mandelbrot};

use super::Renderer;
use super::source::sealed::{Measure, Sampler, Settings, fill};
use crate::Result;

/// Renders the Mandelbrot set at any [`Location`], on all threads and in vector lanes. Needs the
/// `deep` feature.
///
/// ```
/// use fractal_core::deep::Location;
/// use fractal_raster::DeepZoom;
///
/// let place = Location::new("0", "1", "1e400")?.with_limit(5000);
/// let counts = DeepZoom::new(&place, (64, 36)).counts()?;
/// assert!(counts.values().all(|count| (1060..1100).contains(&count.unwrap())));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
pub type DeepZoom = Renderer<Deep>;

/// A location and a size: what a [`DeepZoom`] renders.
#[derive(Clone, Debug)]
pub struct Deep {
    location: Location,
    size: (u32, u32),
}

impl DeepZoom {
    /// The renderer of `location`, with its own limit, in so many columns and rows.
    pub fn new(location: &Location, size: (u32, u32)) -> Self {
        Self::of(Deep { location: location.clone(), size }, location.limit())
    }
}

impl Sampler for Deep {
    type Shared = Reference;
    type Scratch = ();

    /// Jumps take nearly all of the steps.
    const STEPS_AT_ONCE: u32 = 64;

    fn size(&self) -> (u32, u32) {
        self.size
    }

    fn prepare(&self, settings: Settings, poll: &dyn Fn() -> Result<()>) -> Result<Reference> {
        settings.measure.check_escapes()?;
        let poll =
            |_| if poll().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let location = self.location.clone().with_limit(settings.limit);
        Ok(Reference::with_progress(&location, self.size, poll)?.with_simd(settings.simd))
    }

    fn scratch(&self, _: Settings) {}

    #[inline]
    fn sample(
        &self,
        reference: &Reference,
        (): &mut (),
        settings: Settings,
        places: &[Point],
        values: &mut [f64],
    ) {
        match settings.measure {
            Measure::Smooth => {
                let bailout = Mandelbrot.smooth_bailout();
                let escapes = reference.escapes(places, bailout).into_iter();
                fill(values, escapes.map(|escape| Some(escape?.smooth(2.0, bailout))));
            }
            Measure::Kfr(smoothing) => {
                let escapes = reference.escapes(places, smoothing.bailout()).into_iter();
                fill(values, escapes.map(|escape| Some(smoothing.count(escape?, self.power()))));
            }
            Measure::Trap(trap) => fill(values, reference.nearest(places, trap)),
            _ => fill(values, reference.counts(places)),
        }
    }
}

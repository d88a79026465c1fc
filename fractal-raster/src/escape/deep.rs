use std::ops::ControlFlow;

use fractal_core::Point;
use fractal_core::deep::{Location, Reference, Shallow};
use fractal_core::escape::Batch;

use super::source::sealed::{Measure, Sampler, Settings, fill};
use super::{Interior, Renderer, kfr, plane};
use crate::Result;

/// Renders any [`Location`], from a whole set to any depth, on all threads and with SIMD. It uses
/// plain `f64` where that is enough, and perturbation beyond. Needs the `deep` feature.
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
#[doc(alias = "perturbation")]
pub type DeepZoom = Renderer<Deep>;

/// A location and a size: what a [`DeepZoom`] renders.
#[derive(Clone, Debug)]
pub struct Deep {
    location: Location,
    size: (u32, u32),
    reference: Option<Reference>,
}

impl DeepZoom {
    /// Returns the renderer of `location`, with the location's limit and `size` columns and rows.
    pub fn new(location: &Location, size: (u32, u32)) -> Self {
        Self::of(Deep { location: location.clone(), size, reference: None }, location.limit())
    }

    /// Returns the renderer of a reference's picture, which does not compute the reference orbit
    /// again. [`Reference::moved`] carries an orbit from one picture to the next.
    pub fn from_reference(reference: &Reference) -> Self {
        Self::new(reference.location(), reference.size()).with_orbit_of(reference)
    }

    /// Uses the orbit of another picture, if that will serve.
    pub(super) fn with_orbit_of(mut self, reference: &Reference) -> Self {
        self.source.reference = Some(reference.clone());
        self
    }

    /// Sets a limit that suits the view, as [`Reference::with_automatic_limit`] finds it. The
    /// search runs at once, and a progress callback that is already set can cancel it.
    ///
    /// # Errors
    /// As [`Reference::with_progress`].
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_automatic_limit(mut self) -> Result<Self> {
        let reference = {
            let job = self.progress.begin(1);
            let poll = || job.advance(0);
            self.source.reference(0, &poll)?.with_automatic_limit(cancelling(&poll))?
        };
        self.limit = reference.location().limit();
        self.source.reference = Some(reference);
        Ok(self)
    }
}

impl Deep {
    #[cfg_attr(not(debug_assertions), inline)]
    fn reference(&self, limit: u32, poll: &dyn Fn() -> Result<()>) -> Result<Reference> {
        let location = self.location.clone().with_limit(limit);
        Ok(match &self.reference {
            Some(reference)
                if *reference.location() == location && reference.size() == self.size =>
            {
                reference.clone()
            }
            Some(reference) => reference.moved(&location, self.size, cancelling(poll))?,
            None => Reference::with_progress(&location, self.size, cancelling(poll))?,
        })
    }
}

/// Adapts `poll` to the core's kind of progress callback.
pub(super) fn cancelling(poll: &dyn Fn() -> Result<()>) -> impl FnMut(f64) -> ControlFlow<()> {
    move |_| if poll().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// The arithmetic in which a picture's orbits are iterated.
#[derive(Debug)]
#[expect(unnameable_types, reason = "only the sealed `Sampler` names it")]
pub enum Arithmetic {
    Plain(Shallow),
    Perturbed(Box<Reference>),
}

impl Sampler for Deep {
    type Shared = Arithmetic;
    type Scratch = Batch;

    fn steps_at_once(arithmetic: &Arithmetic) -> u32 {
        match arithmetic {
            Arithmetic::Plain(_) => 1,
            // Tuned: BLAs skip nearly all of the steps, and few pixels go on to the limit.
            Arithmetic::Perturbed(_) => 4096,
        }
    }

    fn size(&self) -> (u32, u32) {
        self.size
    }

    fn power(&self) -> f64 {
        self.location.family().power().into()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn prepare(&self, settings: Settings, poll: &dyn Fn() -> Result<()>) -> Result<Arithmetic> {
        settings.measure.check_escapes()?;
        let location = self.location.clone().with_limit(settings.limit);
        Ok(match Shallow::new(&location, self.size)? {
            Some(view) => Arithmetic::Plain(view),
            None => {
                let reference = self.reference(settings.limit, poll)?;
                Arithmetic::Perturbed(reference.with_simd(settings.simd).into())
            }
        })
    }

    fn scratch(&self, settings: Settings) -> Batch {
        plane::batch(settings)
    }

    #[inline]
    fn sample(
        &self,
        arithmetic: &Arithmetic,
        batch: &mut Batch,
        settings: Settings,
        places: &[Point],
        values: &mut [f64],
    ) {
        let reference = match *arithmetic {
            Arithmetic::Perturbed(ref reference) => reference,
            Arithmetic::Plain(view) => {
                let points = places.iter().map(move |&place| view.to_plane(place));
                return plane::measure(batch, &view, settings.measure, points, values);
            }
        };
        match settings.measure {
            Measure::Smooth => fill(values, reference.smooth_counts(places)),
            Measure::Kfr(smoothing) => {
                let escapes =
                    reference.escapes(places, kfr::smoothing::bailout(smoothing)).into_iter();
                fill(
                    values,
                    escapes.map(|escape| {
                        Some(kfr::smoothing::count(smoothing, escape?, self.power()))
                    }),
                );
            }
            Measure::Trap(trap) => fill(values, reference.nearest(places, trap)),
            Measure::Average(average) => fill(values, reference.averages(places, average)),
            _ => fill(values, reference.counts(places)),
        }
    }

    #[inline]
    fn sample_interior(
        &self,
        arithmetic: &Arithmetic,
        batch: &Batch,
        interior: Interior,
        places: &[Point],
        values: &mut [f64],
    ) {
        if let Arithmetic::Plain(view) = arithmetic {
            let points: Vec<_> = places.iter().map(|&place| view.to_plane(place).into()).collect();
            let pixel_size =
                view.to_plane(Point::ORIGIN).distance(view.to_plane(Point::new(0.0, 1.0)));
            interior.measure(batch, view, (&points, pixel_size), values);
        }
    }
}

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use super::course::{Course, End, Scope};
use super::fixed::Fixed;
use super::limit::Survey;
use super::matrix::Matrix;
use super::orbit::Orbit;
use super::route::Route;
use super::sweep::{BATCH, Fate, Sweep};
use super::wide::Wide;
use super::window::Window;
use super::{Location, nearest};
use crate::escape::{self, Escape, Trap};
use crate::{Error, Point, Result, Simd, Viewport};

/// The bits of a new orbit beyond those that tell pixels apart.
const GUARD_BITS: usize = 80;
/// An orbit serves a deeper view for as long as it has this many.
const LEAST_GUARD_BITS: usize = 48;
/// It serves a view whose centre is within this many of that view's radii. Farther off, jumps are shorter.
const FARTHEST: f64 = 64.0;
/// In a Julia set, a place may come this share of a pixel from 0.
const NEAREST_TO_ZERO: f64 = 1e-6;

/// The orbit of a location's centre, and all else that the pixels of a picture share. A clone
/// shares the orbit.
///
/// The orbit ends soon after the pixels have left it or have gone round a minibrot, so a higher
/// limit costs it nothing.
///
/// Places are in pixels from the picture's top left corner. One that is outside gives `None`.
#[derive(Clone)]
pub struct Reference {
    location: Location,
    size: (u32, u32),
    /// The point whose orbit it is, and the view's centre less that, in the route's units.
    origin: Fixed,
    shift: Point,
    window: Window,
    route: Route,
    simd: Simd,
}

impl Reference {
    /// The reference for a picture of so many columns and rows.
    ///
    /// # Errors
    /// If a side is 0 or past [`Viewport::MAX_SIDE`], the limit is past [`Location::MAX_LIMIT`], or
    /// there is no memory for the orbit.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(location: &Location, size: (u32, u32)) -> Result<Self> {
        Self::with_progress(location, size, |_| ControlFlow::Continue(()))
    }

    /// The same, telling `progress` the share of the limit that is done, many times a second.
    ///
    /// # Errors
    /// As [`new`](Self::new); or [`Error::Cancelled`] if it breaks.
    pub fn with_progress(
        location: &Location,
        size: (u32, u32),
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Self::build(location, size, None, &mut progress)
    }

    /// The reference for another picture. It takes over this one's orbit if that will serve: after
    /// a pan, a change of size or limit, a zoom out, or a zoom in of up to about a billion times
    /// that keeps the old centre near.
    ///
    /// # Errors
    /// As [`with_progress`](Self::with_progress).
    pub fn moved(
        &self,
        location: &Location,
        size: (u32, u32),
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Ok(Self::build(location, size, Some(self), &mut progress)?.with_simd(self.simd))
    }

    /// The reference with a limit that suits its view: one that leaves about one pixel in a thousand
    /// wrongly inside, at most. It is found by following a thousand places, and does not depend on
    /// the limit before. It is at least 1,000, and the search ends at 2²⁴ steps.
    ///
    /// # Errors
    /// As [`with_progress`](Self::with_progress).
    pub fn with_automatic_limit(
        self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut survey = Survey::new(self.size);
        let mut reference = self;
        loop {
            let location = reference.location.clone().with_limit(survey.limit());
            reference = reference.moved(&location, reference.size, &mut progress)?;
            let mut fates = Vec::new();
            for places in survey.batches() {
                if progress(survey.share_decided()).is_break() {
                    return Err(Error::Cancelled);
                }
                fates.extend(reference.fates(places, 0.0));
            }
            let first = &reference.route.first;
            let parting = (first.end != End::Limit).then_some(first.len as u32);
            if let Some(limit) = survey.record(&fates, parting) {
                return reference.moved(&location.with_limit(limit), reference.size, progress);
            }
        }
    }

    /// Uses these instructions in place of the best, which changes no result.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// The place that it serves, with the limit.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// The count at each place. It works best on a thousand neighbouring places at a time.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn counts(&self, places: &[Point]) -> Vec<Option<u32>> {
        self.escapes(places, 0.0).iter().map(|escape| escape.map(|escape| escape.count)).collect()
    }

    /// How the orbit at each place leaves the disc whose square radius is `bailout`. That is kept
    /// from the escape radius's square up to 10^(200 / power).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn escapes(&self, places: &[Point], bailout: f64) -> Vec<Option<Escape>> {
        let escape = |fate| if let Fate::Escaped(escape) = fate { Some(escape) } else { None };
        places.chunks(BATCH).flat_map(|places| self.fates(places, bailout)).map(escape).collect()
    }

    /// The smooth count at each place, as [`Batch::smooth_counts`](escape::Batch::smooth_counts) has it.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn smooth_counts(&self, places: &[Point]) -> Vec<Option<f64>> {
        let power = self.location.family().power().into();
        let bailout = escape::seamless_bailout(self.route.first.orbit.bailout, power);
        let smooth = |escape: Option<Escape>| Some(escape?.smooth(power, bailout));
        self.escapes(places, bailout).into_iter().map(smooth).collect()
    }

    /// How near the orbit at each place comes to a trap, as [`Trap::nearest`]. This uses no vectors.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn nearest(&self, places: &[Point], trap: Trap) -> Vec<Option<f64>> {
        nearest::distances(&self.route, &self.offsets(places), trap)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn fates(&self, places: &[Point], bailout: f64) -> Vec<Fate> {
        Sweep::run(&self.route, &self.offsets(places), bailout, self.simd)
    }

    /// Each place's difference from the origin, in the route's units.
    #[cfg_attr(not(debug_assertions), inline)]
    fn offsets(&self, places: &[Point]) -> Vec<Option<Point>> {
        let offset =
            |&place| self.window.shows(place).then(|| self.window.offset(place) + self.shift);
        places.iter().map(offset).collect()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn build(
        location: &Location,
        size: (u32, u32),
        earlier: Option<&Self>,
        progress: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Viewport::check_size(size)?;
        let limit = location.checked_limit()?;
        let pixel = location.pixel(size);
        let window = Window::new(location, size, pixel.x)?;
        let power = location.family().power();
        let bits = telling_bits(location, pixel);
        let radius = Point::new(size.0.into(), size.1.into()).length() / 2.0;

        let earlier = earlier.filter(|earlier| {
            let is_same_set = earlier.location.family() == location.family()
                && earlier.location.julia == location.julia;
            is_same_set && earlier.route.first.orbit.bits >= bits + LEAST_GUARD_BITS
        });
        let reusable = earlier.map(|earlier| (earlier, earlier.shift_to(location, pixel.e)));
        let start = match reusable {
            Some((earlier, shift)) if window.in_pixels(shift) <= FARTHEST * radius => Start {
                origin: earlier.origin.clone(),
                shift,
                first: earlier.route.first.orbit.clone(),
                critical: earlier.route.critical.as_ref().map(|course| course.orbit.clone()),
            },
            _ => Start::new(location, bits + GUARD_BITS)?,
        };

        let width = window.pixel_shape(pixel.e);
        let reach = radius + window.in_pixels(start.shift);
        let scope =
            Scope { c: width, z: Matrix::ZERO, first: 0, reach, skew: window.skew(), limit };
        let (first, critical) = match start.critical {
            None => (Course::new(start.first, scope, progress)?, None),
            Some(critical) => {
                let from_center = Scope { c: Matrix::ZERO, z: width, ..scope };
                let least =
                    pixel.least(Wide::ONE).scaled(NEAREST_TO_ZERO / scope.skew).raised(power);
                let from_zero = Scope { z: Matrix::times(least), first: 1, ..from_center };
                let first = Course::new(start.first, from_center, progress)?;
                (first, Some(Course::new(critical, from_zero, progress)?))
            }
        };
        Ok(Self {
            location: location.clone(),
            size,
            origin: start.origin,
            shift: start.shift,
            window,
            route: Route { first, critical, scale: pixel.e, limit },
            simd: Simd::best(),
        })
    }

    /// A location's centre less the origin, in units of 2^`scale`, or something vast.
    fn shift_to(&self, location: &Location, scale: f64) -> Point {
        let bits = self.route.first.orbit.bits;
        let center = Fixed::new(&location.center, bits);
        let shift =
            Fixed { x: center.x - &self.origin.x, y: center.y - &self.origin.y }.to_wide(bits);
        Wide { e: (shift.e - scale).min(f64::MAX_EXP as f64 / 4.0), ..shift }.to_point()
    }
}

/// The bits that tell a picture's pixels apart at every step.
fn telling_bits(location: &Location, pixel: Wide) -> usize {
    let stretch = libm::log2(location.stretch().factor).abs();
    let bits = 2.0 * stretch - pixel.e.min(0.0);
    match location.julia {
        // Near 0, a step raises a pixel's width to the power, and no c is added to it.
        Some(_) => {
            (bits - libm::log2(NEAREST_TO_ZERO)) as usize * location.family().power() as usize
        }
        None => bits as usize,
    }
}

/// The orbits that a reference is built on, which may have no steps yet.
struct Start {
    origin: Fixed,
    shift: Point,
    first: Arc<Orbit>,
    critical: Option<Arc<Orbit>>,
}

impl Start {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(location: &Location, bits: usize) -> Result<Self> {
        let family = location.family();
        let origin = Fixed::new(&location.center, bits);
        let (first, critical) = match &location.julia {
            None => (Orbit::of_point(family, origin.clone(), bits)?, None),
            Some(c) => {
                let orbit = |start| Orbit::in_julia_set(family, start, Fixed::new(c, bits), bits);
                (orbit(origin.clone())?, Some(orbit(Fixed::default())?))
            }
        };
        Ok(Self {
            origin,
            shift: Point::ORIGIN,
            first: first.into(),
            critical: critical.map(Arc::new),
        })
    }
}

impl fmt::Debug for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reference").field("steps", &self.route.first.len).finish_non_exhaustive()
    }
}

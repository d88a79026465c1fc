use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use super::Location;
use super::jumps::{self, Jump, STRETCH};
use super::orbit::{Event, Orbit};
use super::sweep::Sweep;
use super::wide::Wide;
use super::window::Window;
use crate::escape::{Escape, Trap};
use crate::{Point, Result, Simd, Viewport};

/// The bits of the orbit beyond those that tell pixels apart.
const GUARD: f64 = 80.0;
/// The most pixels in a sweep, whose columns then fit the cache.
const POOL: usize = 2048;

/// The orbit of a location's centre, and all else that the pixels of a picture share.
///
/// The orbit ends soon after all pixels have left it, so a limit that they do not reach costs nothing.
///
/// Places are in pixels from the picture's top left corner. One that is outside gives `None`.
#[derive(Clone)]
pub struct Reference {
    pub(super) orbit: Orbit,
    pub(super) jumps: Vec<Vec<Jump>>,
    /// Takes places to their differences from the centre, in units of 2^`scale`.
    window: Window,
    pub(super) scale: f64,
    pub(super) limit: u32,
    pub(super) simd: Simd,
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
    /// As [`new`](Self::new); or [`Error::Cancelled`](crate::Error::Cancelled) if it breaks.
    pub fn with_progress(
        location: &Location,
        size: (u32, u32),
        progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Viewport::check_size(size)?;
        let limit = location.checked_limit()?;
        let pixel = location.pixel(size);
        let window = Window::new(location, size, pixel.x)?;
        let bits = (GUARD - pixel.e.min(0.0)) as usize;
        let orbit = Orbit::new(
            &location.center.each_ref().map(|part| part.to_fixed(bits)),
            bits,
            pixel,
            limit,
            progress,
        )?;

        // What a jump drops moves a pixel by about that share of its distance from the centre.
        let reach = Point::new(size.0.into(), size.1.into()).length() / 2.0;
        let jumps = jumps::table(&orbit, pixel.scaled(reach), 2e-5 / reach.max(200.0))?;
        Ok(Self { orbit, jumps, window, scale: pixel.e, limit, simd: Simd::best() })
    }

    /// Uses these instructions in place of the best, which changes no result.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// The count at each place. It works best on a thousand neighbouring places at a time.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn counts(&self, places: &[Point]) -> Vec<Option<u32>> {
        self.escapes(places, 4.0).iter().map(|escape| escape.map(|escape| escape.count)).collect()
    }

    /// How the orbit at each place leaves the disc whose square radius is `bailout`, from 4 to 1e100.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn escapes(&self, places: &[Point], bailout: f64) -> Vec<Option<Escape>> {
        let bailout = if bailout > 4.0 { bailout.min(1e100) } else { 4.0 };
        places.chunks(POOL).flat_map(|places| Sweep::run(self, places, bailout)).collect()
    }

    /// How near the orbit at each place comes to a trap, as [`Trap::nearest`]. This uses no vectors.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn nearest(&self, places: &[Point], trap: Trap) -> Vec<Option<f64>> {
        // While a jump holds, a pixel is where the reference is.
        let stretches = self.orbit.points[..self.orbit.len()].chunks_exact(STRETCH);
        let least = |points: &[Wide]| {
            points.iter().map(|z| trap.distance(z.to_point())).fold(f64::MAX, f64::min)
        };
        let merged = |below: &Vec<f64>| {
            Some(below.as_chunks().0.iter().map(|&[a, b]| f64::min(a, b)).collect())
        };
        let table = core::iter::successors(Some(stretches.map(least).collect()), merged);
        let table: Vec<Vec<f64>> = table.take(self.jumps.len()).collect();

        let follow = |Point { x, y }| {
            let (c, mut z) = (Wide { x, y, e: self.scale }, Wide::ZERO);
            let (mut at, mut count, mut nearest) = (0_usize, 0, f64::INFINITY);
            let is_held = self.orbit.holds(Point { x, y });
            let limit = if is_held { self.orbit.len() + 1 } else { usize::MAX };
            let limit = limit.min(self.limit as usize);
            while count < limit {
                let holds = |&level: &usize| {
                    let jump =
                        self.jumps.get(level).and_then(|all| all.get(at / (STRETCH << level)));
                    at % (STRETCH << level) == 0
                        && count + (STRETCH << level) <= limit
                        && jump.is_some_and(|jump| z.magnitude() < jump.reach())
                };
                if let Some(level) = (0..).take_while(holds).last() {
                    let (index, steps) = (at / (STRETCH << level), STRETCH << level);
                    let Jump { a, b, .. } = self.jumps[level][index];
                    (z, nearest) = (a * z + b * c, nearest.min(table[level][index]));
                    (at, count) = (at + steps, count + steps);
                    continue;
                } else if count > 0 {
                    nearest = nearest.min(trap.distance((self.orbit.points[at] + z).to_point()));
                }
                (z, at, count) = match self.orbit.step(at, z, c, 4.0) {
                    Ok(z) => (z, at + 1, count + 1),
                    Err(Event::Rebased(z)) => (z, 0, count),
                    Err(Event::Escaped(_)) => break,
                };
            }
            nearest
        };
        places.iter().map(|&place| self.offset(place).map(follow)).collect()
    }

    /// A place's difference from the centre, in units of 2^`scale`.
    pub(super) fn offset(&self, place: Point) -> Option<Point> {
        self.window.shows(place).then(|| self.window.offset(place))
    }
}

impl fmt::Debug for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reference").field("steps", &self.orbit.len()).finish_non_exhaustive()
    }
}

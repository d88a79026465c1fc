//! Views that plain `f64` can draw.

use num_complex::Complex;

use super::Location;
use super::decimal::Decimal;
use super::window::Window;
use crate::escape::{Family, Formula, Hook};
use crate::{Point, Result, Viewport};

/// The least side of a pixel, for a centre of size 1. Derived: rounding at each step acts as a move
/// of up to about 1e-15, which is then well under the thousandth of a pixel that counts are exact
/// to.
const LEAST_PIXEL: f64 = 1e-10;
/// The most steps for which the orbit of 0 is iterated to see how much it depends on c. A limit by
/// choice.
const PROBE_STEPS: u32 = 1 << 16;

/// A view that needs no [`Reference`](super::Reference), as a formula and a map from places to
/// points. A [`Batch`](crate::escape::Batch) draws it in plain `f64`, several times as fast as
/// perturbation and as exactly.
///
/// ```
/// use fractal_core::{Point, deep::{Location, Shallow}, escape::Batch};
///
/// let view = Shallow::new(&Location::new("1", "0", "1")?, (4, 4))?.unwrap();
/// let center = view.to_plane(Point::new(2.0, 2.0));
/// assert_eq!(Batch::new(100).counts(&view, [center]).next(), Some(Some(3)));
/// assert!(Shallow::new(&Location::new("1", "0", "1e20")?, (4, 4))?.is_none());
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Shallow {
    family: Family,
    julia: Option<Complex<f64>>,
    center: Point,
    window: Window,
}

impl Shallow {
    /// Returns the view for a picture of `size` columns and rows, or `None` if it is too deep.
    ///
    /// # Errors
    /// If a side is 0 or past [`Viewport::MAX_SIDE`], or the limit is past [`Location::MAX_LIMIT`].
    pub fn new(location: &Location, size: (u32, u32)) -> Result<Option<Self>> {
        Viewport::check_size(size)?;
        let limit = location.checked_limit()?;
        let point = |[x, y]: &[Decimal; 2]| Point::new(x.to_f64(), y.to_f64());
        let center = point(&location.center);
        let pixel = 4.0 / location.zoom.to_f64() / f64::from(size.1);
        let factor = location.stretch().factor;
        let narrowest = pixel * factor.min(factor.recip()) / center.magnitude().max(1.0);
        let family = location.family();
        let julia = location.julia.as_ref().map(|c| point(c).into());
        // Near 0, a step of a Julia set raises a pixel's width to the power, and then adds c.
        let is_lost_in_c = libm::pow(narrowest, family.power().into()) < LEAST_PIXEL;
        let is_sensitive = |c| is_lost_in_c && depends_on_last_digits(family, c, limit);
        if narrowest < LEAST_PIXEL || julia.is_some_and(is_sensitive) {
            return Ok(None);
        }
        let window = Window::new(location, size, pixel)?;
        Ok(Some(Self { family, julia, center, window }))
    }

    /// Returns the point at a place, which is in pixels from the picture's top left corner.
    #[inline]
    pub fn to_plane(&self, place: Point) -> Point {
        self.center + self.window.offset(place)
    }
}

impl Formula for Shallow {
    #[inline]
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
        self.family.step(z, self.julia.unwrap_or(point))
    }

    fn start(&self, point: Complex<f64>) -> Complex<f64> {
        if self.julia.is_some() { point } else { Complex::ZERO }
    }

    fn bailout(&self) -> f64 {
        self.family.bailout().max(self.julia.unwrap_or_default().norm_sqr())
    }

    fn power(&self) -> f64 {
        self.family.power().into()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn internal_hook(&self, hook: Hook<'_>) {
        match self.julia {
            Some(c) => self.family.run_julia(c, self, hook),
            None => self.family.internal_hook(hook),
        }
    }
}

/// Returns whether moving c by [`LEAST_PIXEL`] could change the orbit of 0 altogether.
fn depends_on_last_digits(family: Family, c: Complex<f64>, limit: u32) -> bool {
    let power = f64::from(family.power());
    let mut orbit = family.orbit(c, limit.min(PROBE_STEPS));
    let grow = |shift: f64, z: Complex<f64>| {
        let gain = power * libm::pow(z.norm_sqr(), (power - 1.0) / 2.0);
        (shift < 1.0).then_some(gain * shift + LEAST_PIXEL)
    };
    orbit.try_fold(0.0, grow).is_none()
}

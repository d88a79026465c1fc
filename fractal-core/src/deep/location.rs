//! The description of a deep view, which holds its numbers as decimal text.

use super::decimal::{self, Decimal};
use crate::escape::Family;
use crate::{Error, Point, Result, error};

/// A view of the Mandelbrot set or one of its relatives: a centre, a zoom and an iteration limit.
/// The view is 4 / zoom high.
///
/// ```
/// use fractal_core::{Point, deep::Location, escape::Family};
///
/// let size = (800, 400);
/// let place = Location::new("-1.75", "0", "1e100")?.with_family(Family::BURNING_SHIP);
/// let moved = place.panned(Point::new(0.0, 100.0), size)?.zoomed(10.0, Point::new(400.0, 200.0), size)?;
/// assert_eq!((moved.im().parse(), moved.zoom()), (Ok(1e-100), "1e101"));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    pub(super) center: [Decimal; 2],
    pub(super) zoom: Decimal,
    limit: u32,
    rotation: f64,
    stretch: Stretch,
    is_flipped: bool,
    family: Family,
    /// The c of a Julia set.
    pub(super) julia: Option<[Decimal; 2]>,
}

/// A lengthening of a view in one direction of the plane, with an equal shortening across it. Deep
/// in a folded [`Family`] the picture is skewed, and a stretch undoes that.
#[doc(alias = "skew")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Stretch {
    /// The factor by which the view is lengthened.
    pub factor: f64,
    /// The direction, anticlockwise from the real axis.
    pub angle: f64,
}

impl Stretch {
    /// No stretch.
    pub const NONE: Self = Self { factor: 1.0, angle: 0.0 };

    /// The factors that are allowed. Derived, roughly, from the digits of `f64`: with more, it
    /// could not hold a pixel's place both along the direction and across it.
    const FACTORS: core::ops::RangeInclusive<f64> = 1e-6..=1e6;

    /// Returns `vector` stretched. `direction` is the unit vector at the stretch's angle.
    #[inline]
    pub(super) fn applied(self, direction: Point, vector: Point) -> Point {
        let across = Point::new(-direction.y, direction.x);
        direction * (vector.dot(direction) * self.factor)
            + across * (vector.dot(across) / self.factor)
    }
}

impl Default for Stretch {
    fn default() -> Self {
        Self::NONE
    }
}

impl Location {
    /// The most characters in a number, and the largest exponent. This is a limit by choice.
    pub const MAX_DIGITS: usize = decimal::MAX_DIGITS;
    /// The power of ten of the deepest zoom. This is a limit by choice.
    pub const MAX_ZOOM_EXPONENT: u32 = 100_000;
    /// The greatest iteration limit, chosen to bound memory. The reference orbit takes 45 bytes for
    /// each step that it needs, and twice that with folds.
    pub const MAX_LIMIT: u32 = 100_000_000;

    /// Returns the location with the centre `re` + i·`im`, this zoom, and a limit of 10,000.
    ///
    /// # Errors
    /// If a number is malformed or past a limit, the centre is past 1e6, or the zoom is under 1e-6.
    pub fn new(re: &str, im: &str, zoom: &str) -> Result<Self> {
        Ok(Self {
            center: [parse_part("the real part", re)?, parse_part("the imaginary part", im)?],
            zoom: parse_zoom(zoom)?,
            limit: 10_000,
            rotation: 0.0,
            stretch: Stretch::NONE,
            is_flipped: false,
            family: Family::MANDELBROT,
            julia: None,
        })
    }

    /// Sets the formula, which is the Mandelbrot set's by default.
    #[must_use]
    pub fn with_family(self, family: Family) -> Self {
        Self { family, ..self }
    }

    /// Moves the view to the family's Julia set for c = `re` + i·`im`. Each point is then where an
    /// orbit starts, and the escape radius is max(2, |c|).
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_julia(self, re: &str, im: &str) -> Result<Self> {
        let c = [parse_part("the real part of c", re)?, parse_part("the imaginary part of c", im)?];
        Ok(Self { julia: Some(c), ..self })
    }

    /// Sets the zoom.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_zoom(self, zoom: &str) -> Result<Self> {
        Ok(Self { zoom: parse_zoom(zoom)?, ..self })
    }

    /// Sets the zoom to 10 to the power `exponent`, as for the frames of a film.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_zoom_exponent(self, exponent: f64) -> Result<Self> {
        let whole = libm::floor(error::finite("the zoom's exponent", exponent)?);
        self.with_zoom(&alloc::format!("{}e{whole}", libm::exp10(exponent - whole)))
    }

    /// Sets the number of steps after which an orbit counts as never escaping. Work on a location
    /// fails at once if that is past [`MAX_LIMIT`](Self::MAX_LIMIT).
    #[doc(alias = "iterations", alias = "max_iter")]
    #[must_use]
    pub fn with_limit(self, limit: u32) -> Self {
        Self { limit, ..self }
    }

    /// Turns the window anticlockwise in the complex plane, as a [`Viewport`](crate::Viewport) does.
    ///
    /// # Errors
    /// If `angle` is not finite.
    pub fn with_rotation(self, angle: f64) -> Result<Self> {
        Ok(Self { rotation: error::finite("the rotation", angle)?, ..self })
    }

    /// Stretches the window in the complex plane, after it is turned.
    ///
    /// # Errors
    /// If the factor is not from 1e-6 to 1e6, or the angle is not finite.
    pub fn with_stretch(self, stretch: Stretch) -> Result<Self> {
        let is_sound = Stretch::FACTORS.contains(&stretch.factor);
        error::require("the stretch", stretch.factor, is_sound, "from 1e-6 to 1e6")?;
        error::finite("the stretch's angle", stretch.angle)?;
        Ok(Self { stretch, ..self })
    }

    /// Sets whether the imaginary axis points down, as it does in most `.kfr` files.
    #[must_use]
    pub fn with_flipped(self, is_flipped: bool) -> Self {
        Self { is_flipped, ..self }
    }

    /// Returns the real part of the centre, as it was written.
    pub fn re(&self) -> &str {
        &self.center[0].text
    }

    /// Returns the imaginary part of the centre, as it was written.
    pub fn im(&self) -> &str {
        &self.center[1].text
    }

    /// Returns the zoom, as it was written.
    #[doc(alias = "magnification")]
    pub fn zoom(&self) -> &str {
        &self.zoom.text
    }

    /// Returns the base-10 logarithm of the zoom.
    pub fn zoom_exponent(&self) -> f64 {
        self.zoom.log10()
    }

    /// Returns the iteration limit.
    pub fn limit(&self) -> u32 {
        self.limit
    }

    /// Returns the angle by which the window is turned, in radians.
    pub fn rotation(&self) -> f64 {
        self.rotation
    }

    /// Returns the stretch of the window.
    pub fn stretch(&self) -> Stretch {
        self.stretch
    }

    /// Returns the formula.
    pub fn family(&self) -> Family {
        self.family
    }

    /// Returns the real and the imaginary part of c, if the view is of a Julia set.
    pub fn julia(&self) -> Option<(&str, &str)> {
        self.julia.as_ref().map(|[re, im]| (&*re.text, &*im.text))
    }

    /// Returns whether the imaginary axis points down.
    pub fn is_flipped(&self) -> bool {
        self.is_flipped
    }

    pub(crate) fn checked_limit(&self) -> Result<u32> {
        error::at_most("the iteration limit", self.limit, Self::MAX_LIMIT)
    }
}

/// Parses the real or the imaginary part of a point, which may be up to 1e6 in size.
pub(super) fn parse_part(name: &'static str, text: &str) -> Result<Decimal> {
    Decimal::parse(name, text)?.within(name, 6)
}

fn parse_zoom(text: &str) -> Result<Decimal> {
    let zoom = Decimal::parse("the zoom", text)?.within("the zoom", Location::MAX_ZOOM_EXPONENT)?;
    match zoom.is_positive() && zoom.log10() >= -6.0 {
        true => Ok(zoom),
        false => Err(Error::invalid("the zoom", text, "at least 1e-6")),
    }
}

use core::ops::Mul;

use super::{Point, Rect, Segment};
use crate::{Error, Result, error, math};

/// The affine map x′ = ax + by + e, y′ = cx + dy + f.
///
/// `map * point` applies it, and `outer * inner` is the map that applies `inner` first.
///
/// ```
/// use fractal_core::{Affine, Point};
///
/// let map = Affine::translate(1.0, 0.0) * Affine::rotate(90_f64.to_radians());
/// assert_eq!(map * Point::new(2.0, 0.0), Point::new(1.0, 2.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias = "matrix", alias = "transformation")]
pub struct Affine {
    /// The coefficient of x in x′.
    pub a: f64,
    /// The coefficient of y in x′.
    pub b: f64,
    /// The coefficient of x in y′.
    pub c: f64,
    /// The coefficient of y in y′.
    pub d: f64,
    /// The translation along x.
    pub e: f64,
    /// The translation along y.
    pub f: f64,
}

impl Affine {
    /// The map that moves nothing.
    pub const IDENTITY: Self = Self::scale(1.0);
    /// The reflection in the x axis.
    pub const FLIP_Y: Self = Self::new(1.0, 0.0, 0.0, -1.0, 0.0, 0.0);

    /// The map with these coefficients, in the order of Barnsley's tables.
    pub const fn new(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64) -> Self {
        Self { a, b, c, d, e, f }
    }

    /// A scaling about the origin.
    pub const fn scale(factor: f64) -> Self {
        Self::new(factor, 0.0, 0.0, factor, 0.0, 0.0)
    }

    /// A scaling that keeps `center` where it is.
    pub fn scale_about(factor: f64, center: Point) -> Self {
        let shift = center * (1.0 - factor);
        Self::new(factor, 0.0, 0.0, factor, shift.x, shift.y)
    }

    /// A translation by (x, y).
    pub const fn translate(x: f64, y: f64) -> Self {
        Self::new(1.0, 0.0, 0.0, 1.0, x, y)
    }

    /// An anticlockwise rotation about the origin, by `angle` radians.
    pub fn rotate(angle: f64) -> Self {
        Self::onto(Segment::new(Point::ORIGIN, Point::polar(1.0, angle)))
    }

    /// The similarity that lays [`Segment::UNIT`] on `segment`, with no reflection.
    pub fn onto(segment: Segment) -> Self {
        let along = segment.end - segment.start;
        Self::new(along.x, -along.y, along.y, along.x, segment.start.x, segment.start.y)
    }

    /// The map that lays the rectangle `from` on the rectangle `to`, and then turns it by `angle`
    /// about the middle of its bottom side, as a leaf turns about its stalk.
    ///
    /// # Errors
    /// If `from` is flat, or a number is not finite.
    pub fn between(from: Rect, to: Rect, angle: f64) -> Result<Self> {
        let x = to.width() / error::positive("the width of the first rectangle", from.width())?;
        let y = to.height() / error::positive("the height of the first rectangle", from.height())?;
        let map = Self::translate(to.center().x, to.min.y)
            * Self::rotate(error::finite("the angle", angle)?)
            * Self::new(x, 0.0, 0.0, y, 0.0, 0.0)
            * Self::translate(-from.center().x, -from.min.y);
        map.checked()
    }

    /// The scaling and translation that centre the rectangle `from` in the rectangle `to`, as large
    /// as fits in proportion. `from` may be flat, and if it is a point it is only moved.
    ///
    /// # Errors
    /// If `to` is flat or inside out, `from` is inside out, or a number is not finite.
    #[inline]
    pub fn fit(from: Rect, to: Rect) -> Result<Self> {
        let x = error::positive("the width of the rectangle to fit into", to.width())?
            / error::not_negative("the width of the rectangle to fit", from.width())?.abs();
        let y = error::positive("the height of the rectangle to fit into", to.height())?
            / error::not_negative("the height of the rectangle to fit", from.height())?.abs();
        let scale = if from.extent() > 0.0 { x.min(y) } else { 1.0 };
        let shift = to.center() - from.center() * scale;
        Self::new(scale, 0.0, 0.0, scale, shift.x, shift.y).checked()
    }

    /// Returns the factor by which the map multiplies areas, which is negative for a reflection.
    #[inline]
    pub fn determinant(&self) -> f64 {
        self.a * self.d - self.b * self.c
    }

    /// Returns the most by which the map multiplies a length: its largest singular value. The map
    /// is a contraction if this is below 1.
    #[doc(alias = "spectral_norm", alias = "lipschitz", alias = "contraction")]
    pub fn ratio(&self) -> f64 {
        let (conformal, anticonformal) = self.conformal_scales();
        conformal + anticonformal
    }

    /// Whether the map keeps shapes, changing only their size, place and handedness.
    pub fn is_similarity(&self) -> bool {
        let (conformal, anticonformal) = self.conformal_scales();
        // The tolerance is a choice: it allows for rounding in the coefficients.
        conformal.min(anticonformal) <= 1e-9 * conformal.max(anticonformal)
    }

    /// Returns the point that the map leaves in place, if there is just one.
    pub fn fixed_point(&self) -> Option<Point> {
        let Self { a, b, c, d, e, f } = *self;
        let determinant = (1.0 - a) * (1.0 - d) - b * c;
        let point = Point::new((1.0 - d) * e + b * f, c * e + (1.0 - a) * f) / determinant;
        point.is_finite().then_some(point)
    }

    /// Returns the map's translation, which is the image of the origin.
    #[inline]
    pub(crate) fn shift(&self) -> Point {
        Point::new(self.e, self.f)
    }

    /// Applies the map's linear part, without its translation, to a vector.
    #[inline]
    pub(crate) fn linear(&self, v: Point) -> Point {
        Point::new(self.a * v.x + self.b * v.y, self.c * v.x + self.d * v.y)
    }

    pub(crate) fn checked(self) -> Result<Self> {
        let Self { a, b, c, d, e, f } = self;
        match [a, b, c, d, e, f].into_iter().find(|number| !number.is_finite()) {
            Some(number) => Err(Error::invalid("a coefficient of a map", number, "finite")),
            None => Ok(self),
        }
    }

    /// Splits the linear part into a scaled rotation plus a scaled reflection, and returns their
    /// two scales. The singular values are the sum and the difference of those scales.
    fn conformal_scales(&self) -> (f64, f64) {
        let Self { a, b, c, d, .. } = *self;
        (math::hypot(a + d, c - b) / 2.0, math::hypot(a - d, c + b) / 2.0)
    }
}

impl Default for Affine {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul<Point> for Affine {
    type Output = Point;
    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "an affine map has a shift")]
    fn mul(self, point: Point) -> Point {
        self.linear(point) + self.shift()
    }
}

impl Mul for Affine {
    type Output = Self;
    #[inline]
    fn mul(self, inner: Self) -> Self {
        let x = self.linear(Point::new(inner.a, inner.c));
        let y = self.linear(Point::new(inner.b, inner.d));
        let shift = self * inner.shift();
        Self::new(x.x, y.x, x.y, y.y, shift.x, shift.y)
    }
}

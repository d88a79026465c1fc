//! Orbit traps.

use crate::{Circle, Error, Point, Result};

/// An orbit trap: a shape, by whose least distance from an orbit a point is coloured.
///
/// ```
/// use fractal_core::{Complex, Point, escape::{Formula, Mandelbrot, Trap}};
///
/// // The orbit of −1 is 0, −1, 0, −1, …
/// let orbit = Mandelbrot.orbit(Complex::new(-1.0, 0.0), 100);
/// assert_eq!(Trap::Point(Point::new(-1.0, 0.25)).nearest(orbit), 0.25);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias("orbit trap", "Pickover stalk"))]
pub enum Trap {
    /// A single point.
    Point(Point),
    /// The horizontal and the vertical line through a point, which give Pickover's stalks.
    Cross(Point),
    /// The outline of a circle.
    Circle(Circle),
}

impl Trap {
    /// Returns the distance from the trap to `point`.
    #[inline]
    pub fn distance(&self, point: Point) -> f64 {
        match *self {
            Self::Point(center) => center.distance(point),
            Self::Cross(center) => (point.x - center.x).abs().min((point.y - center.y).abs()),
            Self::Circle(circle) => (circle.center.distance(point) - circle.radius).abs(),
        }
    }

    /// Returns the least distance from the trap to `orbit`, not counting the orbit's first point.
    /// The result is infinite if there is no other point.
    pub fn nearest(&self, orbit: impl IntoIterator<Item: Into<Point>>) -> f64 {
        orbit.into_iter().skip(1).map(|z| self.distance(z.into())).fold(f64::INFINITY, f64::min)
    }

    /// Returns the trap, having checked that its numbers are finite.
    ///
    /// # Errors
    /// If a coordinate or the radius is infinite or NaN.
    pub fn checked(self) -> Result<Self> {
        let (Self::Point(center) | Self::Cross(center) | Self::Circle(Circle { center, .. })) =
            self;
        match center.is_finite() && self.distance(center).is_finite() {
            true => Ok(self),
            false => {
                Err(Error::invalid("the trap", format_args!("{self:?}"), "made of finite numbers"))
            }
        }
    }
}

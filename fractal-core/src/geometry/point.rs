use core::fmt;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use num_complex::Complex;

use crate::{Error, Result, math};

/// A point in the plane, or the vector from the origin to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias = "Vec2", alias = "vector")]
pub struct Point {
    /// The distance to the right.
    pub x: f64,
    /// The distance up.
    pub y: f64,
}

impl Point {
    /// The origin, (0, 0).
    pub const ORIGIN: Self = Self::new(0.0, 0.0);

    /// The point (x, y).
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The point at `radius` from the origin, and `angle` radians anticlockwise from the x axis.
    pub fn polar(radius: f64, angle: f64) -> Self {
        let (sin, cos) = math::sin_cos(angle);
        Self::new(radius * cos, radius * sin)
    }

    /// The point with these coordinates in single precision.
    #[inline]
    pub const fn from_f32_array([x, y]: [f32; 2]) -> Self {
        Self::new(x as f64, y as f64)
    }

    /// Returns the coordinates rounded to single precision, as a GPU or a game engine takes them.
    #[inline]
    pub const fn to_f32_array(self) -> [f32; 2] {
        [self.x as f32, self.y as f32]
    }

    /// The distance from the origin.
    #[inline]
    pub fn length(self) -> f64 {
        math::hypot(self.x, self.y)
    }

    /// The distance to `other`.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The point a fraction `t` of the way to `other`.
    #[inline]
    #[must_use]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// The dot product.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The cross product: positive when `other` points to the left of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Whether neither coordinate is infinite or NaN.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    #[inline]
    pub(crate) fn length_squared(self) -> f64 {
        self.dot(self)
    }

    /// Returns the maximum norm: the larger absolute value of the two coordinates.
    #[inline]
    pub(crate) fn magnitude(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    #[inline]
    pub(crate) fn checked(self, name: &'static str) -> Result<Self> {
        if self.is_finite() { Ok(self) } else { Err(Error::invalid(name, self, "finite")) }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?}, {:?})", self.x, self.y)
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}

impl AddAssign for Point {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Point {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl MulAssign<f64> for Point {
    #[inline]
    fn mul_assign(&mut self, factor: f64) {
        *self = *self * factor;
    }
}

impl DivAssign<f64> for Point {
    #[inline]
    fn div_assign(&mut self, divisor: f64) {
        *self = *self / divisor;
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self::new(x, y)
    }
}

impl From<Point> for (f64, f64) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

impl From<Complex<f64>> for Point {
    #[inline]
    fn from(z: Complex<f64>) -> Self {
        Self::new(z.re, z.im)
    }
}

impl From<Point> for Complex<f64> {
    #[inline]
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<&Self> for Point {
    fn from(point: &Self) -> Self {
        *point
    }
}

use core::fmt;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::{Error, Result, math};

/// A point in space, or the vector from the origin to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias = "Vec3")]
pub struct Point3 {
    /// The distance to the right.
    pub x: f64,
    /// The distance up.
    pub y: f64,
    /// The distance towards the viewer.
    pub z: f64,
}

impl Point3 {
    /// The origin, (0, 0, 0).
    pub const ORIGIN: Self = Self::new(0.0, 0.0, 0.0);
    /// The unit vector along x, (1, 0, 0).
    pub const X: Self = Self::new(1.0, 0.0, 0.0);
    /// The unit vector along y, (0, 1, 0).
    pub const Y: Self = Self::new(0.0, 1.0, 0.0);
    /// The unit vector along z, (0, 0, 1).
    pub const Z: Self = Self::new(0.0, 0.0, 1.0);

    /// The point (x, y, z).
    #[inline]
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// The point with these coordinates in single precision.
    #[inline]
    pub const fn from_f32_array([x, y, z]: [f32; 3]) -> Self {
        Self::new(x as f64, y as f64, z as f64)
    }

    /// Returns the coordinates rounded to single precision, as a GPU or a game engine takes them.
    #[inline]
    pub const fn to_f32_array(self) -> [f32; 3] {
        [self.x as f32, self.y as f32, self.z as f32]
    }

    /// The distance from the origin.
    #[inline]
    pub fn length(self) -> f64 {
        math::hypot(math::hypot(self.x, self.y), self.z)
    }

    /// The distance to `other`.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The dot product.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    /// The cross product.
    #[inline]
    #[must_use]
    pub fn cross(self, other: Self) -> Self {
        Self {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    /// Whether no coordinate is infinite or NaN.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite() && self.z.is_finite()
    }

    /// Returns the normalised vector, or `None` if it has no direction.
    #[inline]
    pub(crate) fn unit(self) -> Option<Self> {
        Some(self / self.length()).filter(|unit| unit.is_finite())
    }

    /// Returns two unit vectors that follow this unit vector in a right-handed orthonormal basis.
    #[inline]
    pub(crate) fn across(self) -> [Self; 2] {
        let other = if self.z.abs() < 0.5 { Self::Z } else { Self::X };
        let first = other.cross(self).unit().unwrap_or(Self::Y);
        [first, self.cross(first)]
    }

    #[inline]
    pub(crate) fn checked(self, name: &'static str) -> Result<Self> {
        if self.is_finite() { Ok(self) } else { Err(Error::invalid(name, self, "finite")) }
    }
}

impl fmt::Display for Point3 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?}, {:?}, {:?})", self.x, self.y, self.z)
    }
}

impl Add for Point3 {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Point3 {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<f64> for Point3 {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl Div<f64> for Point3 {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor, self.z / divisor)
    }
}

impl AddAssign for Point3 {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Point3 {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl MulAssign<f64> for Point3 {
    #[inline]
    fn mul_assign(&mut self, factor: f64) {
        *self = *self * factor;
    }
}

impl DivAssign<f64> for Point3 {
    #[inline]
    fn div_assign(&mut self, divisor: f64) {
        *self = *self / divisor;
    }
}

impl Neg for Point3 {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y, -self.z)
    }
}

impl From<[f64; 3]> for Point3 {
    #[inline]
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self::new(x, y, z)
    }
}

impl From<Point3> for [f64; 3] {
    #[inline]
    fn from(point: Point3) -> Self {
        [point.x, point.y, point.z]
    }
}

//! Linear maps of the plane with an exponent that never runs out. Where there are folds, a
//! derivative is one of these and no longer a complex number.

use core::ops::{Add, Mul};

use super::wide::{Wide, larger, power};
use crate::{Point, math};

/// Takes 1 to `right`·2^e and i to `up`·2^e.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix {
    pub(super) right: Point,
    pub(super) up: Point,
    pub(super) e: f64,
}

impl Matrix {
    pub(super) const ZERO: Self = Self::times(Wide::ZERO);
    pub(super) const IDENTITY: Self = Self::times(Wide::ONE);

    /// Multiplication by a complex number.
    pub(super) const fn times(Wide { x, y, e }: Wide) -> Self {
        Self { right: Point::new(x, y), up: Point::new(-y, x), e }
    }

    /// The map with the parts of its argument multiplied by `before`, and those of its result by `after`.
    #[inline]
    pub(super) fn signed(self, before: [f64; 2], after: [f64; 2]) -> Self {
        let column = |Point { x, y }, sign: f64| Point::new(x * after[0], y * after[1]) * sign;
        Self { right: column(self.right, before[0]), up: column(self.up, before[1]), e: self.e }
    }

    /// The most by which it lengthens a vector.
    #[inline]
    pub(super) fn norm(self) -> Wide {
        let Self { right, up, e } = self;
        let turning = Point::new(right.x + up.y, right.y - up.x).length_squared();
        let mirroring = Point::new(right.x - up.y, right.y + up.x).length_squared();
        Wide { x: 0.5 * (math::sqrt(turning) + math::sqrt(mirroring)), y: 0.0, e }.normal()
    }

    /// The same map, with its largest entry from 1 up to 2.
    #[inline]
    pub(super) fn normal(self) -> Self {
        let size = Wide::new(self.right.magnitude(), self.up.magnitude());
        if size.x == 0.0 && size.y == 0.0 {
            return Self::ZERO;
        }
        let scale = power(-size.e);
        Self { right: self.right * scale, up: self.up * scale, e: self.e + size.e }
    }

    #[inline(always)]
    fn of(self, x: f64, y: f64) -> Point {
        Point::new(self.right.x * x + self.up.x * y, self.right.y * x + self.up.y * y)
    }
}

/// As with two [`Wide`]s, a product is not put in normal form, and a sum is.
impl Mul<Wide> for Matrix {
    type Output = Wide;

    #[inline(always)]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, z: Wide) -> Wide {
        let Point { x, y } = self.of(z.x, z.y);
        Wide { x, y, e: self.e + z.e }
    }
}

impl Mul for Matrix {
    type Output = Self;

    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, Self { right, up, e }: Self) -> Self {
        Self { right: self.of(right.x, right.y), up: self.of(up.x, up.y), e: self.e + e }
    }
}

impl Add for Matrix {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let e = larger(self.e, other.e);
        let own = power(self.e - e);
        let others = power(other.e - e);
        let right = self.right * own + other.right * others;
        Self { right, up: self.up * own + other.up * others, e }.normal()
    }
}

//! Real 2×2 matrices with a separate exponent. A folded formula is not analytic, so its derivative
//! is a Jacobian matrix and not a complex number.

use core::ops::{Add, Mul};

use super::floatexp::{ComplexExp, larger, pow2};
use crate::{Point, math};

/// The linear map that takes 1 to `right`·2^e and i to `up`·2^e.
#[derive(Clone, Copy, Debug)]
pub(super) struct MatrixExp {
    pub(super) right: Point,
    pub(super) up: Point,
    pub(super) e: f64,
}

impl MatrixExp {
    pub(super) const ZERO: Self = Self::from_complex(ComplexExp::ZERO);
    pub(super) const IDENTITY: Self = Self::from_complex(ComplexExp::ONE);

    /// Returns the matrix of multiplication by a complex number.
    pub(super) const fn from_complex(ComplexExp { x, y, e }: ComplexExp) -> Self {
        Self { right: Point::new(x, y), up: Point::new(-y, x), e }
    }

    /// Returns the map with the parts of its argument multiplied by `before`, and those of its
    /// result by `after`.
    #[inline]
    pub(super) fn signed(self, before: [f64; 2], after: [f64; 2]) -> Self {
        let column = |Point { x, y }, sign: f64| Point::new(x * after[0], y * after[1]) * sign;
        Self { right: column(self.right, before[0]), up: column(self.up, before[1]), e: self.e }
    }

    /// Returns the operator norm: the greatest factor by which the map lengthens a vector.
    #[inline]
    pub(super) fn norm(self) -> ComplexExp {
        let Self { right, up, e } = self;
        let conformal = Point::new(right.x + up.y, right.y - up.x).length_squared();
        let anticonformal = Point::new(right.x - up.y, right.y + up.x).length_squared();
        ComplexExp { x: 0.5 * (math::sqrt(conformal) + math::sqrt(anticonformal)), y: 0.0, e }
            .normalized()
    }

    /// Returns the map rescaled so that its largest entry is from 1 up to 2.
    #[inline]
    pub(super) fn normalized(self) -> Self {
        let size = ComplexExp::new(self.right.magnitude(), self.up.magnitude());
        if size.x == 0.0 && size.y == 0.0 {
            return Self::ZERO;
        }
        let scale = pow2(-size.e);
        Self { right: self.right * scale, up: self.up * scale, e: self.e + size.e }
    }

    /// Applies the matrix to a vector, ignoring the exponent.
    #[inline(always)]
    fn apply(self, x: f64, y: f64) -> Point {
        Point::new(self.right.x * x + self.up.x * y, self.right.y * x + self.up.y * y)
    }
}

/// A product is not normalised and a sum is, as with [`ComplexExp`].
impl Mul<ComplexExp> for MatrixExp {
    type Output = ComplexExp;

    #[inline(always)]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, z: ComplexExp) -> ComplexExp {
        let Point { x, y } = self.apply(z.x, z.y);
        ComplexExp { x, y, e: self.e + z.e }
    }
}

impl Mul for MatrixExp {
    type Output = Self;

    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, Self { right, up, e }: Self) -> Self {
        Self { right: self.apply(right.x, right.y), up: self.apply(up.x, up.y), e: self.e + e }
    }
}

impl Add for MatrixExp {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let e = larger(self.e, other.e);
        let own = pow2(self.e - e);
        let others = pow2(other.e - e);
        let right = self.right * own + other.right * others;
        Self { right, up: self.up * own + other.up * others, e }.normalized()
    }
}

//! Complex numbers in fixed point, of any length.

use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::decimal::Decimal;
use super::floatexp::ComplexExp;
use crate::escape::Fold;

/// The complex number x + iy in units of 2^−`bits`, where the owner keeps `bits`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct ComplexFixed {
    pub(super) x: IBig,
    pub(super) y: IBig,
}

impl ComplexFixed {
    pub(super) fn new([x, y]: &[Decimal; 2], bits: usize) -> Self {
        Self { x: x.to_fixed(bits), y: y.to_fixed(bits) }
    }

    pub(super) fn to_floatexp(&self, bits: usize) -> ComplexExp {
        ComplexExp::from_fixed(&self.x, bits) + ComplexExp::from_fixed(&self.y, bits).times_i()
    }

    /// Returns the squared modulus, in units of 2^(−2·`bits`).
    pub(super) fn norm(&self) -> IBig {
        (self.x.sqr() + self.y.sqr()).into()
    }

    pub(super) fn squared(&self, bits: usize) -> Self {
        let Self { x, y } = self;
        Self { x: ((x + y) * (x - y)) >> bits, y: (x * y) >> (bits - 1) }
    }

    /// Multiplies by Gauss's method, which takes three real products.
    pub(super) fn times(&self, other: &Self, bits: usize) -> Self {
        let reals = &self.x * &other.x;
        let imaginaries = &self.y * &other.y;
        let sums = (&self.x + &self.y) * (&other.x + &other.y);
        Self { y: (sums - &reals - &imaginaries) >> bits, x: (reals - imaginaries) >> bits }
    }

    /// Raises the number to a `power` of at least 2, by repeated squaring.
    pub(super) fn powi(&self, power: u32, bits: usize) -> Self {
        debug_assert!(power >= 2);
        let even = match power / 2 {
            1 => self.squared(bits),
            half => self.powi(half, bits).squared(bits),
        };
        if power % 2 == 1 { even.times(self, bits) } else { even }
    }

    pub(super) fn folded(self, [real, imaginary]: [Fold; 2]) -> Self {
        Self { x: real.apply(self.x, Abs::abs), y: imaginary.apply(self.y, Abs::abs) }
    }

    pub(super) fn plus(self, other: &Self) -> Self {
        Self { x: self.x + &other.x, y: self.y + &other.y }
    }
}

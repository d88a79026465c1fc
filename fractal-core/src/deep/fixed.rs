//! Complex numbers in fixed point, of any length.

use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::decimal::Decimal;
use super::wide::Wide;
use crate::escape::Fold;

/// x + iy, in units of 2^−`bits`. Whoever holds one knows its `bits`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Fixed {
    pub(super) x: IBig,
    pub(super) y: IBig,
}

impl Fixed {
    pub(super) fn new([x, y]: &[Decimal; 2], bits: usize) -> Self {
        Self { x: x.to_fixed(bits), y: y.to_fixed(bits) }
    }

    pub(super) fn to_wide(&self, bits: usize) -> Wide {
        Wide::from_fixed(&self.x, bits) + Wide::from_fixed(&self.y, bits).times_i()
    }

    /// The square of its size, in units of 2^(−2·`bits`).
    pub(super) fn norm(&self) -> IBig {
        (self.x.sqr() + self.y.sqr()).into()
    }

    pub(super) fn squared(&self, bits: usize) -> Self {
        let Self { x, y } = self;
        Self { x: ((x + y) * (x - y)) >> bits, y: (x * y) >> (bits - 1) }
    }

    /// Gauss's way, with three products.
    pub(super) fn times(&self, other: &Self, bits: usize) -> Self {
        let reals = &self.x * &other.x;
        let imaginaries = &self.y * &other.y;
        let sums = (&self.x + &self.y) * (&other.x + &other.y);
        Self { y: (sums - &reals - &imaginaries) >> bits, x: (reals - imaginaries) >> bits }
    }

    /// `power` is at least 2.
    pub(super) fn raised(&self, power: u32, bits: usize) -> Self {
        let even = match power / 2 {
            1 => self.squared(bits),
            half => self.raised(half, bits).squared(bits),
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

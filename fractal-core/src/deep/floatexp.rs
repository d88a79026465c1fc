//! Floatexp: complex numbers with `f64` mantissas and a separate exponent that never runs out.
//!
//! `f64` underflows near 10⁻³⁰⁸, and a deep pixel's δz is far smaller. Both parts share one
//! exponent, which is itself an `f64` so that all three fit the same SIMD lanes. The arithmetic has
//! no branches, so that loops over it vectorise.

use core::ops::{Add, Mul, Sub};

use dashu_int::{IBig, Sign, Word};

use crate::Point;
use crate::math::{self, ROUNDING_SHIFT};

/// The exponent of zero. Derived: it is below any exponent that arises, and a sum of a few such is
/// still a whole number that `f64` holds exactly.
const ZERO_EXPONENT: f64 = -1e15;

/// The complex number (x + iy)·2^e, where e is whole. When it is normalised, the larger of |x| and
/// |y| is from 1 up to 2. A real number is one with y = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ComplexExp {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) e: f64,
}

/// Returns the larger of two numbers, without the care for NaN that slows `f64::max`.
#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Returns 2^e for a whole e up to 1023, or 0 where that would be subnormal.
#[inline(always)]
pub(super) fn pow2(e: f64) -> f64 {
    f64::from_bits((larger(e, -1023.0) + (ROUNDING_SHIFT + 1023.0)).to_bits() << 52)
}

/// Returns 2^e for any whole e, but at most 2¹⁰⁰⁰, which leaves room for a few products.
#[inline(always)]
pub(super) fn capped_pow2(e: f64) -> f64 {
    pow2(-larger(-e, -1000.0))
}

impl ComplexExp {
    pub(super) const ZERO: Self = Self { x: 0.0, y: 0.0, e: ZERO_EXPONENT };
    pub(super) const ONE: Self = Self { x: 1.0, y: 0.0, e: 0.0 };
    /// A number that is larger than any that arises.
    pub(super) const HUGE: Self = Self { x: 1.0, y: 0.0, e: -ZERO_EXPONENT };

    #[inline(always)]
    pub(super) fn new(x: f64, y: f64) -> Self {
        Self { x, y, e: 0.0 }.normalized()
    }

    /// Converts a real number in units of 2^−`bits`. Only its first 64 bits count, so that the
    /// result does not depend on the length of a machine word.
    pub(super) fn from_fixed(number: &IBig, bits: usize) -> Self {
        let (sign, words) = number.as_sign_words();
        let dropped = words.len().saturating_sub((u128::BITS / Word::BITS) as usize);
        let leading = words[dropped..]
            .iter()
            .rfold(0, |sum: u128, &word| sum << Word::BITS | u128::from(word));
        let excess = u64::BITS.saturating_sub(leading.leading_zeros());
        let size = (leading >> excess) as u64 as f64;
        let e = (dropped * Word::BITS as usize + excess as usize) as f64 - bits as f64;
        Self { x: if sign == Sign::Negative { -size } else { size }, y: 0.0, e }.normalized()
    }

    /// Moves the mantissas' scale into the exponent. Subnormal mantissas count as zero.
    #[inline(always)]
    pub(super) fn normalized(self) -> Self {
        let biased = larger(self.x.abs(), self.y.abs()).to_bits() >> 52;
        let shift = f64::from_bits(ROUNDING_SHIFT.to_bits() + biased) - (ROUNDING_SHIFT + 1023.0);
        let scale = pow2(-shift);
        Self {
            x: self.x * scale,
            y: self.y * scale,
            e: if biased == 0 { ZERO_EXPONENT } else { self.e + shift },
        }
    }

    #[inline(always)]
    pub(super) fn to_point(self) -> Point {
        Point::new(self.x, self.y) * pow2(self.e)
    }

    /// Returns an estimate of log₂ of a normalised number's modulus, which is never too high and is
    /// at most 0.6 too low.
    #[inline(always)]
    pub(super) fn approx_log2(self) -> f64 {
        self.e + (larger(self.x.abs(), self.y.abs()) - 1.0)
    }

    /// Returns the modulus, as a real number.
    pub(super) fn abs(self) -> Self {
        Self { x: math::sqrt(self.x * self.x + self.y * self.y), y: 0.0, e: self.e }.normalized()
    }

    pub(super) fn conjugate(self) -> Self {
        Self { y: -self.y, ..self }
    }

    pub(super) fn times_i(self) -> Self {
        Self { x: -self.y, y: self.x, e: self.e }
    }

    /// Returns the reciprocal of a real number, or [`HUGE`](Self::HUGE) for 0.
    pub(super) fn recip(self) -> Self {
        debug_assert!(self.y == 0.0, "only a real number is inverted");
        if self.x == 0.0 {
            Self::HUGE
        } else {
            Self { x: self.x.recip(), y: 0.0, e: -self.e }.normalized()
        }
    }

    /// Raises the number to a `power` of at least 1. The result is not normalised.
    pub(super) fn powi(self, power: u32) -> Self {
        debug_assert!(power >= 1);
        (1..power).fold(self, |product, _| product * self)
    }

    /// Returns the smaller of two normalised numbers, by [`approx_log2`](Self::approx_log2).
    pub(super) fn smaller(self, other: Self) -> Self {
        if self.approx_log2() < other.approx_log2() { self } else { other }
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor, e: self.e }.normalized()
    }
}

/// A product is not normalised, since a sum nearly always follows.
impl Mul for ComplexExp {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let x = self.x * other.x - self.y * other.y;
        let y = self.x * other.y + self.y * other.x;
        Self { x, y, e: self.e + other.e }
    }
}

impl Add for ComplexExp {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let e = larger(self.e, other.e);
        let own = pow2(self.e - e);
        let others = pow2(other.e - e);
        Self { x: self.x * own + other.x * others, y: self.y * own + other.y * others, e }
            .normalized()
    }
}

impl Sub for ComplexExp {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self { x: -other.x, y: -other.y, e: other.e }
    }
}

//! Complex numbers with an exponent that never runs out. All of this is free of branches, so that
//! loops over it vectorise.

use core::ops::{Add, Mul, Sub};

use dashu_int::{IBig, Sign, Word};

use crate::Point;
use crate::math::{self, ROUNDING_SHIFT};

/// The exponent of zero.
const NOTHING: f64 = -1e15;

/// (x + iy)·2^e, where e is whole. In normal form, the larger of |x| and |y| is from 1 up to 2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Wide {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) e: f64,
}

#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// 2^e for a whole e up to 1023, or 0 where that would be subnormal.
#[inline(always)]
pub(super) fn power(e: f64) -> f64 {
    f64::from_bits((larger(e, -1023.0) + (ROUNDING_SHIFT + 1023.0)).to_bits() << 52)
}

/// The same for any whole e: past 2¹⁰⁰⁰ it stays there, which leaves room for a few products.
#[inline(always)]
pub(super) fn capped_power(e: f64) -> f64 {
    power(-larger(-e, -1000.0))
}

impl Wide {
    pub(super) const ZERO: Self = Self { x: 0.0, y: 0.0, e: NOTHING };
    pub(super) const ONE: Self = Self { x: 1.0, y: 0.0, e: 0.0 };
    /// Larger than any number that comes up.
    pub(super) const HUGE: Self = Self { x: 1.0, y: 0.0, e: -NOTHING };

    #[inline(always)]
    pub(super) fn new(x: f64, y: f64) -> Self {
        Self { x, y, e: 0.0 }.normal()
    }

    /// A real number that is given in units of 2^−`bits`. Only its first 64 bits count, so that
    /// the result does not depend on the length of a word.
    pub(super) fn from_fixed(number: &IBig, bits: usize) -> Self {
        let (sign, words) = number.as_sign_words();
        let dropped = words.len().saturating_sub((u128::BITS / Word::BITS) as usize);
        let leading = words[dropped..]
            .iter()
            .rfold(0, |sum: u128, &word| sum << Word::BITS | u128::from(word));
        let excess = u64::BITS.saturating_sub(leading.leading_zeros());
        let size = (leading >> excess) as u64 as f64;
        let e = (dropped * Word::BITS as usize + excess as usize) as f64 - bits as f64;
        Self { x: if sign == Sign::Negative { -size } else { size }, y: 0.0, e }.normal()
    }

    #[inline(always)]
    pub(super) fn normal(self) -> Self {
        let biased = larger(self.x.abs(), self.y.abs()).to_bits() >> 52;
        let shift = f64::from_bits(ROUNDING_SHIFT.to_bits() + biased) - (ROUNDING_SHIFT + 1023.0);
        let scale = power(-shift);
        Self {
            x: self.x * scale,
            y: self.y * scale,
            e: if biased == 0 { NOTHING } else { self.e + shift },
        }
    }

    #[inline(always)]
    pub(super) fn to_point(self) -> Point {
        Point::new(self.x, self.y) * power(self.e)
    }

    /// For a normal number: nearly log₂ of its size, and never more.
    #[inline(always)]
    pub(super) fn magnitude(self) -> f64 {
        self.e + (larger(self.x.abs(), self.y.abs()) - 1.0)
    }

    /// Its absolute value.
    pub(super) fn abs(self) -> Self {
        Self { x: math::sqrt(self.x * self.x + self.y * self.y), y: 0.0, e: self.e }.normal()
    }

    pub(super) fn conjugate(self) -> Self {
        Self { y: -self.y, ..self }
    }

    pub(super) fn times_i(self) -> Self {
        Self { x: -self.y, y: self.x, e: self.e }
    }

    /// The reciprocal of a real number, or [`HUGE`](Self::HUGE) for 0.
    pub(super) fn recip(self) -> Self {
        if self.x == 0.0 {
            Self::HUGE
        } else {
            Self { x: self.x.recip(), y: 0.0, e: -self.e }.normal()
        }
    }

    /// Itself to a power of at least 1, not in normal form.
    pub(super) fn raised(self, power: u32) -> Self {
        (1..power).fold(self, |product, _| product * self)
    }

    /// Of two normal numbers, the one of the lesser [`magnitude`](Self::magnitude).
    pub(super) fn least(self, other: Self) -> Self {
        if self.magnitude() < other.magnitude() { self } else { other }
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor, e: self.e }.normal()
    }
}

/// The product is not put in normal form, since a sum nearly always follows.
impl Mul for Wide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let x = self.x * other.x - self.y * other.y;
        let y = self.x * other.y + self.y * other.x;
        Self { x, y, e: self.e + other.e }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let e = larger(self.e, other.e);
        let own = power(self.e - e);
        let others = power(other.e - e);
        Self { x: self.x * own + other.x * others, y: self.y * own + other.y * others, e }.normal()
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self { x: -other.x, y: -other.y, e: other.e }
    }
}

//! Decimal numbers of any length.

use alloc::format;
use alloc::string::{String, ToString};

use dashu_int::{IBig, UBig};

use super::floatexp::ComplexExp;
use crate::{Error, Result, error};

/// The most characters in a number, and the largest exponent. A limit by choice.
pub(super) const MAX_DIGITS: usize = 200_000;

/// A number as it was written, which is ±`digits` × 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Decimal {
    pub(super) text: String,
    is_negative: bool,
    /// The digits with no leading zeros, which are none for 0.
    digits: String,
    exponent: i64,
}

impl Decimal {
    pub(super) fn parse(name: &'static str, text: &str) -> Result<Self> {
        let text = text.trim();
        if text.len() > MAX_DIGITS {
            let limit = format_args!("{} characters", MAX_DIGITS);
            return Err(Error::too_large(
                name,
                format_args!("{} characters long", text.len()),
                limit,
            ));
        }
        let malformed =
            || Error::invalid(name, format_args!("{text:?}"), "a decimal such as -1.25e3");
        let is_digits =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
        {
            return Err(malformed());
        }
        let exponent =
            exponent.parse::<i64>().ok().filter(|e| e.unsigned_abs() <= MAX_DIGITS as u64);
        let limit = format_args!("±{} in its exponent", MAX_DIGITS);
        let exponent =
            exponent.ok_or_else(|| Error::too_large(name, text, limit))? - fraction.len() as i64;
        let is_negative = mantissa.starts_with('-');
        let digits = digits.trim_start_matches('0').into();
        Ok(Self { text: text.into(), is_negative, digits, exponent })
    }

    /// Returns `whole` × 10^`exponent`, written with no exponent and no needless zeros.
    fn from_scaled(whole: &IBig, exponent: i64) -> Self {
        let is_negative = *whole < IBig::ZERO;
        let written = whole.to_string();
        let unsigned = written.trim_start_matches('-');
        let digits = unsigned.trim_end_matches('0');
        if digits.is_empty() {
            return Self {
                text: "0".into(),
                is_negative: false,
                digits: String::new(),
                exponent: 0,
            };
        }
        let exponent = exponent + (unsigned.len() - digits.len()) as i64;
        let sign = if is_negative { "-" } else { "" };
        let shift = exponent.unsigned_abs() as usize;
        if exponent >= 0 {
            let digits = [digits, &"0".repeat(shift)].concat();
            return Self { text: [sign, &digits].concat(), is_negative, digits, exponent: 0 };
        }
        let padded = [&"0".repeat((shift + 1).saturating_sub(digits.len())), digits].concat();
        let (units, fraction) = padded.split_at(padded.len() - shift);
        let text = format!("{sign}{units}.{fraction}");
        Self { text, is_negative, digits: digits.into(), exponent }
    }

    /// Converts a number in units of 2^−`bits`, rounding it to `decimals` places.
    pub(super) fn from_fixed(number: &IBig, bits: usize, decimals: usize) -> Self {
        let exponent = -(decimals as i64);
        let half = (IBig::ONE << bits) >> 1;
        Self::from_scaled(&((number * ten_to(exponent) + half) >> bits), exponent)
    }

    /// Returns the exact sum with `addend` × 10^`exponent`.
    pub(super) fn plus(&self, addend: &IBig, exponent: i64) -> Self {
        if addend.is_zero() {
            return self.clone();
        }
        let least = self.exponent.min(exponent);
        let sum =
            self.significand() * ten_to(self.exponent - least) + addend * ten_to(exponent - least);
        Self::from_scaled(&sum, least)
    }

    /// Returns the nearest `f64` to (`self` − `other`) × 10^`exponent`.
    #[inline]
    pub(super) fn scaled_difference(&self, other: &Self, exponent: i64) -> f64 {
        let difference = self.plus(&-other.significand(), other.exponent);
        let scaled = format!("{}e{}", difference.significand(), difference.exponent + exponent);
        scaled.parse().unwrap_or(f64::NAN)
    }

    /// Returns the digits and the sign as a whole number.
    fn significand(&self) -> IBig {
        let size = IBig::from(self.digits.parse::<UBig>().unwrap_or_default());
        if self.is_negative { -size } else { size }
    }

    /// Returns the nearest `f64`.
    pub(super) fn to_f64(&self) -> f64 {
        self.text.parse().unwrap_or(f64::NAN)
    }

    /// Returns (m, k) such that the absolute value is m × 10ᵏ, with m from 1 to 10.
    pub(super) fn scientific(&self) -> (f64, i64) {
        let mantissa = format!("{}e{}", self.digits, 1 - self.digits.len() as i64);
        (mantissa.parse().unwrap_or(0.0), self.exponent + self.digits.len() as i64 - 1)
    }

    pub(super) fn is_positive(&self) -> bool {
        !self.is_negative && !self.digits.is_empty()
    }

    /// Returns the first 19 digits as a number, and the power of ten that multiplies them.
    fn leading(&self) -> (f64, i64) {
        let kept = self.digits.len().min(19);
        (
            self.digits[..kept].parse().unwrap_or(0.0),
            self.exponent + (self.digits.len() - kept) as i64,
        )
    }

    pub(super) fn log10(&self) -> f64 {
        let (leading, exponent) = self.leading();
        libm::log10(leading) + exponent as f64
    }

    /// Returns the absolute value, to the precision of `f64`.
    pub(super) fn to_floatexp(&self) -> ComplexExp {
        let (leading, exponent) = self.leading();
        let power = ComplexExp::from_fixed(&ten_to(exponent).into(), 0);
        (ComplexExp::new(leading, 0.0) * if exponent < 0 { power.recip() } else { power })
            .normalized()
    }

    /// Returns the value in units of 2^−`bits`.
    pub(super) fn to_fixed(&self, bits: usize) -> IBig {
        let shifted = self.digits.parse::<UBig>().unwrap_or_default() << bits;
        let power = ten_to(self.exponent);
        let size = IBig::from(if self.exponent < 0 { shifted / power } else { shifted * power });
        if self.is_negative { -size } else { size }
    }

    /// Passes the number on, unless its absolute value is past 10^`power`.
    pub(super) fn within(self, name: &'static str, power: u32) -> Result<Self> {
        let refusal =
            || Error::too_large(name, error::abridged(&self.text), format_args!("1e{power}"));
        if self.log10() > f64::from(power) { Err(refusal()) } else { Ok(self) }
    }
}

fn ten_to(exponent: i64) -> UBig {
    UBig::from(10_u8).pow(exponent.unsigned_abs() as usize)
}

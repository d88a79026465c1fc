//! Elementary functions with no branches, tables or fused products, so that loops over them
//! vectorise and still give the same bits everywhere.

use core::f64::consts::{LN_2, SQRT_2};

use super::WHOLE;

/// The exponent of 1, as an `f64` stores it.
const BIAS: u64 = 1023;

/// The natural logarithm of a positive normal number, to two ulps.
#[inline(always)]
pub(crate) fn ln(x: f64) -> f64 {
    // x = m·2ᵉ, with m between √½ and √2.
    let biased = (x * (SQRT_2 / 2.0)).to_bits() >> 52;
    let e = f64::from_bits(WHOLE.to_bits() + biased) - (WHOLE + (BIAS - 1) as f64);
    let m = f64::from_bits(x.to_bits().wrapping_sub(biased.wrapping_sub(BIAS - 1) << 52));
    // ln m = 2(s + s³/3 + s⁵/5 + …), in two halves that need not wait for each other.
    let s = (m - 1.0) / (m + 1.0);
    let s2 = s * s;
    let s4 = s2 * s2;
    let even =
        (((2.0 / 19.0 * s4 + 2.0 / 15.0) * s4 + 2.0 / 11.0) * s4 + 2.0 / 7.0) * s4 + 2.0 / 3.0;
    let odd = ((2.0 / 17.0 * s4 + 2.0 / 13.0) * s4 + 2.0 / 9.0) * s4 + 2.0 / 5.0;
    (e * LN_2 + (s + s)) + (s * s2) * (even + s2 * odd)
}

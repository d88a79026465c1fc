//! Rounding without the range checks of a cast, which are slow in inner loops.

/// Adding this rounds a number, and leaves it in the low bits.
const WHOLE: f64 = (3_u64 << 51) as f64;

/// The nearest whole number. One that is negative, huge or NaN gives more than any index.
#[inline(always)]
pub(crate) fn whole(number: f64) -> usize {
    let bits = (number + WHOLE).to_bits().wrapping_sub(WHOLE.to_bits());
    usize::try_from(bits).unwrap_or(usize::MAX)
}

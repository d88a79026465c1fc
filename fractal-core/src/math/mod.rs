//! Functions that give the same bits on every platform.
//!
//! All vector mathematics is here: `elementary` is good to the last few bits, and `fast` to eleven digits.

pub(crate) mod elementary;
#[cfg(feature = "flame")]
pub(crate) mod fast;

pub(crate) const SQRT_3: f64 = 1.732_050_807_568_877_2;

/// Adding this rounds a number, and leaves it in the low bits.
pub(crate) const ROUNDING_SHIFT: f64 = (3_u64 << 51) as f64;

/// Each lane's bit in a mask. Loading one is quicker than shifting.
pub(crate) const LANE_BITS: [u64; 64] = {
    let mut bits = [0; 64];
    let mut lane = 0;
    while lane < bits.len() {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

/// Chooses between two values that are both worked out, which needs no branch.
#[inline(always)]
pub(crate) fn select<T>(condition: bool, yes: T, no: T) -> T {
    if condition { yes } else { no }
}

/// IEEE 754 fixes every bit of a square root, so the processor's own is safe to use.
#[inline]
pub(crate) fn sqrt(x: f64) -> f64 {
    #[cfg(feature = "std")]
    return x.sqrt();
    #[cfg(not(feature = "std"))]
    return libm::sqrt(x);
}

#[inline(always)]
pub(crate) fn floor(x: f64) -> f64 {
    #[cfg(feature = "std")]
    return x.floor();
    #[cfg(not(feature = "std"))]
    return libm::floor(x);
}

/// The length of (x, y): fast for ordinary values, and right where their squares are out of range.
#[inline]
pub(crate) fn hypot(x: f64, y: f64) -> f64 {
    let square = x * x + y * y;
    if square > 1e-290 && square < 1e290 {
        return sqrt(square);
    }
    // A call to `libm::hypot` here would slow every loop that this is part of.
    crate::indexed::cold_path();
    let scale = f64::from_bits(if square > 1.0 { 1023 - 600 } else { 1023 + 600 } << 52);
    sqrt((x * scale) * (x * scale) + (y * scale) * (y * scale)) / scale
}

/// The nearest whole number, which must fit, without the range checks of a cast.
#[inline(always)]
pub(crate) fn round_to_u32(number: f64) -> u32 {
    (number + ROUNDING_SHIFT).to_bits() as u32
}

/// The same as an index. A number that is negative, huge or NaN gives more than any.
#[inline(always)]
pub fn nearest_index(number: f64) -> usize {
    let bits = (number + ROUNDING_SHIFT).to_bits().wrapping_sub(ROUNDING_SHIFT.to_bits());
    usize::try_from(bits).unwrap_or(usize::MAX)
}

/// The sine and cosine of an angle, exact at whole quarter turns so that grids stay square.
pub(crate) fn sin_cos(angle: f64) -> (f64, f64) {
    let quarters = angle / core::f64::consts::FRAC_PI_2;
    if quarters.abs() <= 64.0 && quarters == libm::round(quarters) {
        [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)][(quarters as i32 & 3) as usize]
    } else {
        libm::sincos(angle)
    }
}

/// The correlation of two steps of fractional Brownian motion that are `lag` apart.
#[inline]
pub(crate) fn fgn_autocorrelation(hurst: f64, lag: usize) -> f64 {
    if lag == 0 {
        return 1.0;
    }
    // The second difference of ½·lag²ᴴ, written so that little cancels.
    let lag = lag as f64;
    let change = |step: f64| libm::expm1(2.0 * hurst * libm::log1p(step / lag));
    libm::pow(lag, 2.0 * hurst) * (change(1.0) + change(-1.0)) / 2.0
}

//! Functions that give the same bits on every platform.
//!
//! All the mathematics that vectorises is here. `elementary` is good to three ulps, and `fast` to
//! about eleven digits.

pub(crate) mod elementary;
#[cfg(feature = "flame")]
pub(crate) mod fast;

/// Derived: √3, rounded to the nearest `f64`.
pub(crate) const SQRT_3: f64 = 1.732_050_807_568_877_2;

/// The magic number whose addition rounds an `f64` to an integer, and leaves that in the low bits.
///
/// Derived: 1.5 × 2⁵², since `f64`s are 1 apart for 2⁵¹ on either side of it.
pub(crate) const ROUNDING_SHIFT: f64 = (3_u64 << 51) as f64;

/// Each lane's bit in a mask, as a table, since loading a bit is quicker than shifting one.
pub(crate) const LANE_BITS: [u64; 64] = {
    let mut bits = [0; 64];
    let mut lane = 0;
    while lane < bits.len() {
        bits[lane] = 1 << lane;
        lane += 1;
    }
    bits
};

/// Returns `yes` or `no`. The caller has evaluated both, so the choice needs no branch.
#[inline(always)]
pub(crate) fn select<T>(condition: bool, yes: T, no: T) -> T {
    if condition { yes } else { no }
}

/// Returns the square root. IEEE 754 fixes every bit of it, so the processor's own is safe to use.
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

/// Returns the length of (x, y), quickly for ordinary values, and rightly where their squares are
/// out of range.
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

/// Rounds `number` to the nearest `u32`, without the range checks of a cast. The result must fit.
#[inline(always)]
pub(crate) fn round_to_u32(number: f64) -> u32 {
    (number + ROUNDING_SHIFT).to_bits() as u32
}

/// Rounds `number` to the nearest index. A number that rounds below 0, or is huge or NaN, gives an
/// index past the end of any slice.
#[inline(always)]
pub fn nearest_index(number: f64) -> usize {
    let bits = (number + ROUNDING_SHIFT).to_bits().wrapping_sub(ROUNDING_SHIFT.to_bits());
    usize::try_from(bits).unwrap_or(usize::MAX)
}

/// Returns the sine and cosine of an angle, exactly at whole quarter turns so that grids stay
/// square.
pub(crate) fn sin_cos(angle: f64) -> (f64, f64) {
    let quarters = angle / core::f64::consts::FRAC_PI_2;
    if quarters.abs() <= 64.0 && quarters == libm::round(quarters) {
        [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)][(quarters as i32 & 3) as usize]
    } else {
        libm::sincos(angle)
    }
}

/// Returns the autocorrelation of fractional Gaussian noise: the correlation of two steps of
/// fractional Brownian motion that are `lag` apart.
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

//! Elementary functions with no branches, tables or fused multiply-add, good to three ulps.
//!
//! A platform's library differs from system to system, and a call to `libm` stops a loop from
//! vectorising. Loops over these functions vectorise, and still give the same bits everywhere.
//!
//! Each function makes a range reduction, and then sums a Taylor series by Horner's rule. The
//! coefficients are all derived: they are reciprocals of factorials or of odd numbers. Flames need
//! fewer digits, so `fast` takes the same reductions with shorter series.
//!
//! | function | reduction | range of the series |
//! |---|---|---|
//! | `sin_cos` | x = k·π/2 + r, by Cody and Waite's method | \|r\| ≤ π/4 |
//! | `exp`, `sinh_cosh` | x = k·ln 2 + r, by the same method | \|r\| ≤ (ln 2)/2 |
//! | `ln` | x = 2ᵉ·(1 + s)/(1 − s) | \|s\| < 0.172 |
//! | `atan2` | reflections, and a turn by π/4 | \|t\| ≤ tan(π/8) |

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, LN_2, PI, SQRT_2};

use super::{ROUNDING_SHIFT, select};

/// The exponent bias of `f64`, which IEEE 754 fixes.
const BIAS: u64 = 1023;
/// The largest angle that [`sin_cos`] reduces accurately.
///
/// Derived: the leading parts of π/2 have 33 bits, so their products with up to 2²⁰ quarter turns
/// are exact.
pub(crate) const MAX_ANGLE: f64 = 1e6;

/// Evaluates a polynomial in `x` whose coefficients are the reciprocals of the numbers given,
/// highest power first.
macro_rules! series {
    ($x:expr; $first:expr $(, $rest:expr)*) => {{
        let (x, sum): (f64, f64) = ($x, 1.0 / $first);
        $(let sum = sum * x + 1.0 / $rest;)*
        sum
    }};
}

#[cfg(feature = "flame")]
pub(crate) use series;

/// An integer, held both as an `f64` and as the low bits of a `u64`.
#[derive(Clone, Copy)]
pub(crate) struct Rounded {
    pub(crate) value: f64,
    bits: u64,
}

impl Rounded {
    /// Rounds `x` to the nearest integer.
    #[inline(always)]
    pub(crate) fn new(x: f64) -> Self {
        let shifted = x + ROUNDING_SHIFT;
        Self { value: shifted - ROUNDING_SHIFT, bits: shifted.to_bits() }
    }

    /// Returns 2 to this power, which must be from −1022 to 1023.
    #[inline(always)]
    pub(crate) fn power_of_two(self) -> f64 {
        debug_assert!(self.value.is_nan() || (-1022.0..=1023.0).contains(&self.value));
        f64::from_bits(self.bits.wrapping_add(BIAS) << 52)
    }

    /// Returns the sine and cosine of an angle that is this many quarter turns on from the one
    /// whose `sin` and `cos` are given.
    #[inline(always)]
    pub(crate) fn quarter_turns(self, sin: f64, cos: f64) -> (f64, f64) {
        let signed =
            |value: f64, quadrant: u64| f64::from_bits(value.to_bits() ^ (quadrant & 2) << 62);
        let is_odd = self.bits & 1 == 1;
        (
            signed(select(is_odd, cos, sin), self.bits),
            signed(select(is_odd, sin, cos), self.bits.wrapping_add(1)),
        )
    }
}

/// Clamps `x` to ±`limit`, and leaves a NaN as it is.
#[inline(always)]
pub(crate) fn clamp_magnitude(x: f64, limit: f64) -> f64 {
    select(x.abs() > limit, limit.copysign(x), x)
}

/// Returns the sine and cosine of `x`, whose size must be at most [`MAX_ANGLE`] for them to be
/// accurate.
#[inline(always)]
pub(crate) fn sin_cos(x: f64) -> (f64, f64) {
    // Derived: π/2 in three parts, the first two short enough to multiply exactly.
    const PARTS: [f64; 3] =
        [1.570_796_326_734_125_6, 6.077_100_506_303_966e-11, 2.022_266_248_795_950_6e-21];
    let quarters = Rounded::new(x * (1.0 / FRAC_PI_2));
    let r = x - quarters.value * PARTS[0] - quarters.value * PARTS[1] - quarters.value * PARTS[2];
    let r2 = r * r;
    let sin = series!(r2; -1_307_674_368_000.0, 6_227_020_800.0, -39_916_800.0, 362_880.0, -5040.0, 120.0, -6.0);
    let cos = series!(r2; 20_922_789_888_000.0, -87_178_291_200.0, 479_001_600.0, -3_628_800.0, 40_320.0, -720.0, 24.0, -2.0, 1.0);
    quarters.quarter_turns(r * (sin * r2 + 1.0), cos)
}

/// Returns the m and k for which eˣ = (1 + m)·2ᵏ.
#[inline(always)]
fn reduced_exp(x: f64) -> (f64, Rounded) {
    // Derived: ln 2 in two parts, the first short enough to multiply exactly.
    const PARTS: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
    let k = Rounded::new(x * (1.0 / LN_2));
    let r = x - k.value * PARTS[0] - k.value * PARTS[1];
    // The two halves of the series need not wait for each other.
    let r2 = r * r;
    let even = series!(r2; 479_001_600.0, 3_628_800.0, 40_320.0, 720.0, 24.0, 2.0);
    let odd = series!(r2; 6_227_020_800.0, 39_916_800.0, 362_880.0, 5040.0, 120.0, 6.0);
    (r + r2 * (even + r * odd), k)
}

/// Returns eˣ.
#[inline(always)]
pub(crate) fn exp(x: f64) -> f64 {
    /// Derived: eˣ is 0 below −745.2, and infinite above 709.8.
    const RANGE: f64 = 750.0;
    let (m, k) = reduced_exp(clamp_magnitude(x, RANGE));
    // In two factors, 2ᵏ can reach past the normal numbers.
    let half = Rounded::new(k.value * 0.5);
    (1.0 + m) * half.power_of_two() * Rounded::new(k.value - half.value).power_of_two()
}

/// Returns the hyperbolic sine and cosine of `x`.
#[inline(always)]
pub(crate) fn sinh_cosh(x: f64) -> (f64, f64) {
    /// Derived: both results are infinite above ln(2·`f64::MAX`), which is 710.48.
    const RANGE: f64 = 710.6;
    let (m, k) = reduced_exp(clamp_magnitude(x, RANGE).abs());
    // With h = 2ᵏ/2: eˣ/2 = h(1 + m), and (eˣ − 1)/2 = hm + (h − ½), which loses no digits near 0.
    let quarter = Rounded::new(k.value - 2.0).power_of_two();
    let rising = (1.0 + m) * quarter * 2.0;
    let excess = (m * quarter + (quarter - 0.25)) * 2.0;
    let falling = 0.25 / rising;
    let rest = select(falling > 0.0, excess * (2.0 * falling), 0.0);
    ((excess + rest).copysign(x), rising + falling)
}

/// Returns the e and the small s for which x = 2ᵉ·(1 + s)/(1 − s). The `x` must be positive, finite
/// and well above the subnormal numbers.
#[inline(always)]
pub(crate) fn reduce_for_ln(x: f64) -> (f64, f64) {
    let biased = (x * (SQRT_2 / 2.0)).to_bits() >> 52;
    let e =
        f64::from_bits(ROUNDING_SHIFT.to_bits() + biased) - (ROUNDING_SHIFT + (BIAS - 1) as f64);
    let m = f64::from_bits(x.to_bits().wrapping_sub(biased.wrapping_sub(BIAS - 1) << 52));
    (e, (m - 1.0) / (m + 1.0))
}

/// Returns the natural logarithm of an `x` that is positive, finite and well above the subnormal
/// numbers.
#[inline(always)]
pub(crate) fn ln_of_normal(x: f64) -> f64 {
    let (e, s) = reduce_for_ln(x);
    // ln m = 2(s + s³/3 + s⁵/5 + …), in two halves that need not wait for each other.
    let s2 = s * s;
    let even = series!(s2 * s2; 9.5, 7.5, 5.5, 3.5, 1.5);
    let odd = series!(s2 * s2; 8.5, 6.5, 4.5, 2.5);
    (e * LN_2 + (s + s)) + (s * s2) * (even + s2 * odd)
}

/// Returns the natural logarithm of any `x`.
#[inline(always)]
pub(crate) fn ln(x: f64) -> f64 {
    /// The power of two by which a tiny number is scaled up. Derived: it is well above the 52 that
    /// makes every subnormal number normal.
    const LIFT: u64 = 128;
    let is_tiny = x < 1e-300;
    let lifted = x * select(is_tiny, f64::from_bits((BIAS + LIFT) << 52), 1.0);
    let value = ln_of_normal(lifted) - select(is_tiny, LIFT as f64 * LN_2, 0.0);
    let extreme = select(x == 0.0, f64::NEG_INFINITY, select(x < 0.0, f64::NAN, x));
    select((x > 0.0) & (x < f64::INFINITY), value, extreme)
}

/// The range reduction of `atan2`: a tangent `rise / run` within ±tan(π/8), and the reflections
/// that lead back to the whole angle.
#[derive(Clone, Copy)]
pub(crate) struct Octant {
    pub(crate) rise: f64,
    pub(crate) run: f64,
    is_wide: bool,
    is_steep: bool,
}

impl Octant {
    #[inline(always)]
    pub(crate) fn new(y: f64, x: f64) -> Self {
        let is_steep = y.abs() > x.abs();
        let (low, high) = (select(is_steep, x, y).abs(), select(is_steep, y, x).abs());
        let is_wide = low > (SQRT_2 - 1.0) * high;
        Self {
            rise: select(is_wide, low - high, low),
            run: select(is_wide, low + high, high),
            is_wide,
            is_steep,
        }
    }

    /// Returns the size of the whole angle, given `arc`, the arctangent of the reduced tangent.
    #[inline(always)]
    pub(crate) fn angle(self, arc: f64, is_left: bool) -> f64 {
        let angle = arc + select(self.is_wide, FRAC_PI_4, 0.0);
        let angle = select(self.is_steep, FRAC_PI_2 - angle, angle);
        select(is_left, PI - angle, angle)
    }
}

/// Returns the angle of (x, y). The result is NaN if both are infinite.
#[inline(always)]
pub(crate) fn atan2(y: f64, x: f64) -> f64 {
    let octant = Octant::new(y, x);
    let t = octant.rise / select(octant.run == 0.0, 1.0, octant.run);
    let t2 = t * t;
    let falling = series!(t2 * t2; 39.0, 35.0, 31.0, 27.0, 23.0, 19.0, 15.0, 11.0, 7.0, 3.0);
    let rising = series!(t2 * t2; 37.0, 33.0, 29.0, 25.0, 21.0, 17.0, 13.0, 9.0, 5.0);
    octant.angle(t + (t * t2) * (t2 * rising - falling), x.is_sign_negative()).copysign(y)
}

#[cfg(test)]
mod tests {
    use super::{MAX_ANGLE, atan2, exp, ln, sin_cos, sinh_cosh};

    #[test]
    fn functions_are_within_three_ulps_of_libm() {
        let mut rng = crate::Seeded::new(1);
        let odd = [
            0.0,
            -0.0,
            1.0,
            5e-324,
            709.7,
            710.4,
            -745.0,
            1e300,
            f64::INFINITY,
            f64::NEG_INFINITY,
            f64::NAN,
        ];
        let sized = (0..200_000).map(|_| rng.signed() * libm::exp2(25.0 * rng.signed()));
        let mut last = 0.0;
        for x in odd.into_iter().chain(sized) {
            let angle = if x.abs() <= MAX_ANGLE { x } else { 1.0 };
            let other = if x.is_finite() { last } else { 1.0 };
            for (name, found, expected) in [
                ("sin", sin_cos(angle).0, libm::sin(angle)),
                ("cos", sin_cos(angle).1, libm::cos(angle)),
                ("exp", exp(x), libm::exp(x)),
                ("ln", ln(x), libm::log(x)),
                ("sinh", sinh_cosh(x).0, libm::sinh(x)),
                ("cosh", sinh_cosh(x).1, libm::cosh(x)),
                ("atan2", atan2(x, other), libm::atan2(x, other)),
            ] {
                let ulps = found.to_bits().abs_diff(expected.to_bits());
                let agrees =
                    ulps <= 3 || found == expected || (found.is_nan() && expected.is_nan());
                assert!(agrees, "{name}({x:e}) is {found:e}, not {expected:e}");
            }
            last = x;
        }
    }
}

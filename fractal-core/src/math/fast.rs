//! Branch-free elementary functions with short series, for flames. They are good to about 1e-11.

use core::f64::consts::{FRAC_PI_2, LN_2};

use crate::math::elementary::{Octant, Rounded, clamp_magnitude, reduce_for_ln, series};
pub(crate) use crate::math::{floor, select, sqrt};

#[inline(always)]
pub(crate) fn trunc(x: f64) -> f64 {
    floor(x.abs()).copysign(x)
}

/// Returns the remainder of x/y that has the sign of `x`.
#[inline(always)]
pub(crate) fn fmod(x: f64, y: f64) -> f64 {
    x - y * trunc(x / y)
}

#[inline(always)]
pub(crate) fn sin_cos(x: f64) -> (f64, f64) {
    // Derived: π/2 in two parts, the first short enough to multiply exactly.
    const HIGH: f64 = f64::from_bits(FRAC_PI_2.to_bits() >> 24 << 24);
    // The low part includes the rounding error of `FRAC_PI_2`. If the sine of `PI` were 0, orbits
    // could stick to an axis.
    const LOW: f64 = FRAC_PI_2 - HIGH + 6.123_233_995_736_766e-17;
    let quarters = Rounded::new(x * (1.0 / FRAC_PI_2));
    let r = clamp_magnitude(x - quarters.value * HIGH - quarters.value * LOW, 0.8);
    let sin = r * series!(r * r; -39_916_800.0, 362_880.0, -5040.0, 120.0, -6.0, 1.0);
    let cos = series!(r * r; 479_001_600.0, -3_628_800.0, 40_320.0, -720.0, 24.0, -2.0, 1.0);
    quarters.quarter_turns(sin, cos)
}

#[inline(always)]
pub(crate) fn sin(x: f64) -> f64 {
    sin_cos(x).0
}

#[inline(always)]
pub(crate) fn cos(x: f64) -> f64 {
    sin_cos(x).1
}

#[inline(always)]
pub(crate) fn tan(x: f64) -> f64 {
    let (sin, cos) = sin_cos(x);
    sin / cos
}

#[inline(always)]
pub(crate) fn atan2(y: f64, x: f64) -> f64 {
    let octant = Octant::new(y, x);
    let t = octant.rise / (octant.run + f64::MIN_POSITIVE);
    let sum =
        series!(t * t; -23.0, 21.0, -19.0, 17.0, -15.0, 13.0, -11.0, 9.0, -7.0, 5.0, -3.0, 1.0);
    octant.angle(t * sum, x < 0.0).copysign(y)
}

/// Returns eˣ, with `x` clamped to ±708 so that the result is a normal number.
#[inline(always)]
pub(crate) fn exp(x: f64) -> f64 {
    let x = clamp_magnitude(x, 708.0);
    let k = Rounded::new(x * (1.0 / LN_2));
    let r = x - k.value * LN_2;
    k.power_of_two()
        * series!(r; 362_880.0, 40_320.0, 5040.0, 720.0, 120.0, 24.0, 6.0, 2.0, 1.0, 1.0)
}

/// Returns the natural logarithm of `x`. The result for 0 is finite, so that 0⁰ comes out as 1.
#[inline(always)]
pub(crate) fn ln(x: f64) -> f64 {
    let (exponent, s) = reduce_for_ln(x);
    let value = exponent * LN_2 + 2.0 * s * series!(s * s; 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0);
    select(
        (x > 1e-300) & (x < 1e300),
        value,
        select(x >= 0.0, 1e300_f64.copysign(x - 1.0), f64::NAN),
    )
}

#[inline(always)]
pub(crate) fn pow(x: f64, power: f64) -> f64 {
    exp(power * ln(x))
}

#[inline(always)]
pub(crate) fn sinh(x: f64) -> f64 {
    0.5 * (exp(x) - 1.0 / exp(x))
}

#[inline(always)]
pub(crate) fn cosh(x: f64) -> f64 {
    0.5 * (exp(x) + 1.0 / exp(x))
}

#[cfg(test)]
mod tests {
    #[test]
    fn functions_agree_with_libm() {
        for x in (-4000..4000).map(|i| f64::from(i) * 0.017_31) {
            for (found, expected) in [
                (super::sin(x * 99.0), libm::sin(x * 99.0)),
                (super::cos(x), libm::cos(x)),
                (super::exp(x) / libm::exp(x), 1.0),
                (super::ln(libm::exp(x)), x),
                (super::atan2(libm::sin(x), libm::cos(x)), libm::atan2(libm::sin(x), libm::cos(x))),
            ] {
                assert!((found - expected).abs() < 2e-11, "{found} is not {expected} at {x}");
            }
        }
        let pi = core::f64::consts::PI;
        assert!((super::sin(pi) / libm::sin(pi) - 1.0).abs() < 1e-6);
        assert_eq!((super::atan2(0.0, 0.0), super::pow(0.0, 0.0)), (0.0, 1.0));
    }
}

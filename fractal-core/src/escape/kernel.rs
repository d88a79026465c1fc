//! The step of a built-in formula, written once for `f64` and for SIMD vectors.

use core::ops::{Add, Mul, Neg, Sub};
use num_complex::Complex;

/// The most orbits that a kernel steps at once.
///
/// Derived: four interleaved vectors, of the eight lanes that AVX-512 has.
pub(super) const GROUP: usize = 32;

/// The arithmetic that `f64` and SIMD vectors of `f64` share.
pub(crate) trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>> Real for T {}

/// A step z ← f(z) + c in which |f(z)| is at least |z|² outside the unit disc.
pub(super) trait Kernel: Copy {
    /// Whether the step is z² + c, whose main cardioid and period-2 bulb are known in closed form.
    #[cfg_attr(not(feature = "simd"), allow(dead_code, reason = "only SIMD uses it"))]
    const QUADRATIC: bool = false;

    /// Returns the next z, as its two parts.
    ///
    /// Given `two`, the step doubles by a product in place of a sum. The bits are the same, but the
    /// work goes to another of the processor's units.
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, abs: impl Fn(T) -> T) -> [T; 2];

    /// Returns the next z of a single orbit.
    #[inline]
    fn step_scalar(self, z: Complex<f64>, c: Complex<f64>) -> Complex<f64> {
        let [re, im] = Kernel::step(self, [z.re, z.im], [c.re, c.im], None, f64::abs);
        Complex::new(re, im)
    }
}

/// Returns z², doubling as [`Kernel::step`] describes.
#[inline(always)]
pub(super) fn square<T: Real>([x, y]: [T; 2], two: Option<T>) -> [T; 2] {
    let twice = if let Some(two) = two { x * two } else { x + x };
    [x * x - y * y, twice * y]
}

/// Returns z to a `power` of at least 2, by binary exponentiation from the highest bit down.
#[inline(always)]
pub(super) fn powi<T: Real>(z: [T; 2], power: u32, two: Option<T>) -> [T; 2] {
    debug_assert!(power >= 2);
    let [mut x, mut y] = z;
    for bit in (0..power.ilog2()).rev() {
        [x, y] = square([x, y], two);
        if power >> bit & 1 == 1 {
            [x, y] = [x * z[0] - y * z[1], x * z[1] + y * z[0]];
        }
    }
    [x, y]
}

//! A step that is written once, for one number or for a vector of them.

use core::ops::{Add, Mul, Neg, Sub};
use num_complex::Complex;

/// The most orbits that a kernel takes at once.
pub(super) const GROUP: usize = 32;

/// `f64`, or a vector of them.
pub(crate) trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>> Real for T {}

/// A step z ← f(z) + c in which |f(z)| is at least |z|² outside the unit disc.
pub(super) trait Kernel: Copy {
    /// Whether it is z² + c, whose two largest components are known in closed form.
    #[cfg_attr(not(feature = "simd"), allow(dead_code, reason = "only vectors use it"))]
    const QUADRATIC: bool = false;

    /// Given `two`, it doubles by a product and not by a sum, which gives the same bits.
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, abs: impl Fn(T) -> T) -> [T; 2];

    #[inline]
    fn step_one(self, z: Complex<f64>, c: Complex<f64>) -> Complex<f64> {
        let [re, im] = Kernel::step(self, [z.re, z.im], [c.re, c.im], None, f64::abs);
        Complex::new(re, im)
    }
}

#[inline(always)]
pub(super) fn square<T: Real>([x, y]: [T; 2], two: Option<T>) -> [T; 2] {
    let twice = if let Some(two) = two { x * two } else { x + x };
    [x * x - y * y, twice * y]
}

/// z to a power of at least 2, by squaring and multiplying from the power's highest bit down.
#[inline(always)]
pub(super) fn raised<T: Real>(z: [T; 2], power: u32, two: Option<T>) -> [T; 2] {
    let [mut x, mut y] = z;
    for bit in (0..power.ilog2()).rev() {
        [x, y] = square([x, y], two);
        if power >> bit & 1 == 1 {
            [x, y] = [x * z[0] - y * z[1], x * z[1] + y * z[0]];
        }
    }
    [x, y]
}

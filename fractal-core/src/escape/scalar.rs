//! The plain loops, for one point in any number type. They define the counts.

use core::fmt;
use core::iter::FusedIterator;
use num_complex::Complex;
use num_traits::Num;

/// Returns the least n below `limit` with |zₙ| > 2, where z₀ = 0 and z ← z² + c.
///
/// `None` means that `c` is in the Mandelbrot set, as far as `limit` steps can tell.
///
/// A fixed-point type needs **7 integer bits**, counting the sign, as `I7F25` has. The last z can be
/// as large as 2² + 2, so the test must hold |z|² = 36. It must also hold |c|², so 7 bits serve for
/// |c| < 8. With fewer, the test overflows and counts are wrong.
#[inline]
pub fn mandelbrot<T: Num + Clone + PartialOrd>(c: Complex<T>, limit: u32) -> Option<u32> {
    time(Complex::new(T::zero(), T::zero()), limit, |z| square_plus(z, &c))
}

/// Returns the least n below `limit` with |zₙ| > max(2, |c|), where z₀ = `z` and z ← z² + c.
#[inline]
pub fn julia<T: Num + Clone + PartialOrd>(z: Complex<T>, c: Complex<T>, limit: u32) -> Option<u32> {
    let bound = if c.norm_sqr() > four() { c.norm_sqr() } else { four() };
    first_escape(z, limit, bound, |z| square_plus(z, &c)).map(|(n, _)| n)
}

/// Returns the least n below `limit` with |zₙ| > 2, where z₀ = `start` and z ← `step(z)`.
#[inline]
#[doc(alias("escape time", "iterations", "dwell"))]
pub fn time<T: Num + Clone + PartialOrd>(
    start: Complex<T>,
    limit: u32,
    step: impl FnMut(Complex<T>) -> Complex<T>,
) -> Option<u32> {
    first_escape(start, limit, four(), step).map(|(n, _)| n)
}

/// Returns the endless orbit `start`, `step(start)`, `step(step(start))`, …
///
/// ```
/// use fractal_core::{Complex, escape};
///
/// let orbit = escape::orbit(Complex::new(0, 0), |z| z * z + 1);
/// assert_eq!(orbit.map(|z| z.re).take(5).collect::<Vec<_>>(), [0, 1, 2, 5, 26]);
/// ```
pub fn orbit<T: Clone, F: FnMut(Complex<T>) -> Complex<T>>(
    start: Complex<T>,
    step: F,
) -> Orbit<T, F> {
    Orbit { z: start, begun: false, step }
}

/// The iterator from [`orbit`]. It takes a step only when the next point is asked for.
#[derive(Clone)]
pub struct Orbit<T, F> {
    z: Complex<T>,
    begun: bool,
    step: F,
}

impl<T: Clone, F: FnMut(Complex<T>) -> Complex<T>> Iterator for Orbit<T, F> {
    type Item = Complex<T>;

    #[inline]
    fn next(&mut self) -> Option<Complex<T>> {
        if core::mem::replace(&mut self.begun, true) {
            self.z = (self.step)(self.z.clone());
        }
        Some(self.z.clone())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T: Clone, F: FnMut(Complex<T>) -> Complex<T>> FusedIterator for Orbit<T, F> {}

impl<T: fmt::Debug, F> fmt::Debug for Orbit<T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Orbit").field("z", &self.z).finish_non_exhaustive()
    }
}

/// Returns the least n below `limit` with |zₙ|² > `bound`, and that |zₙ|².
#[inline]
pub(super) fn first_escape<T: Num + Clone + PartialOrd>(
    mut z: Complex<T>,
    limit: u32,
    bound: T,
    mut step: impl FnMut(Complex<T>) -> Complex<T>,
) -> Option<(u32, T)> {
    for n in 0..limit {
        let norm = z.norm_sqr();
        if norm > bound {
            return Some((n, norm));
        }
        z = step(z);
    }
    None
}

#[inline]
fn square_plus<T: Num + Clone>(z: Complex<T>, c: &Complex<T>) -> Complex<T> {
    let Complex { re: x, im: y } = z;
    let re = x.clone() * x.clone() - y.clone() * y.clone() + c.re.clone();
    Complex::new(re, (x.clone() + x) * y + c.im.clone())
}

fn four<T: Num>() -> T {
    (T::one() + T::one()) * (T::one() + T::one())
}

/// Returns an estimate D of the distance from `c` to the Mandelbrot set, if `c` escapes in under
/// `limit` steps. Near the set, the true distance is between D/4 and D.
///
/// ```
/// use fractal_core::{Complex, escape};
///
/// // The set ends at −2.
/// let estimate = escape::distance(Complex::new(-2.01, 0.0), 1000).unwrap();
/// assert!(estimate / 4.0 <= 0.01 && 0.01 <= estimate);
/// ```
#[doc(alias("distance estimator", "DEM"))]
pub fn distance(c: Complex<f64>, limit: u32) -> Option<f64> {
    let mut derivative = Complex::ZERO;
    let (_, norm) = first_escape(Complex::ZERO, limit, 1e24, |z| {
        derivative = z * derivative * 2.0 + 1.0;
        square_plus(z, &c)
    })?;
    let estimate = crate::math::sqrt(norm) * libm::log(norm)
        / crate::math::hypot(derivative.re, derivative.im);
    // The derivative overflows only where the distance is too small for `f64`.
    Some(estimate.max(0.0))
}

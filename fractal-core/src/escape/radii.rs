//! Following orbits past their escape radius, as smooth counts and distances must.
//!
//! The orbits of the built-in families never come back, but those of z⁻² + c or z sin z + c do. So
//! the inner radius decides what has escaped, and an orbit that never reaches the outer one is
//! measured where it left the inner.

use num_complex::Complex;

/// The |z| at which a formula's growth is measured.
///
/// Tuned: large enough for the highest power to dominate coefficients of ordinary size.
pub(super) const PROBE_RADIUS: f64 = 1e5;
/// The point c at which growth is measured. By choice, it has modulus 1 and is on neither axis.
pub(super) const PROBE_POINT: Complex<f64> = Complex::new(0.6, 0.8);

/// The most steps that an escaping orbit is given to get from the inner radius to the outer.
///
/// Derived: near the tip of the Mandelbrot set, |z| − 2 grows fourfold in a step, and so takes 26
/// steps to get from one rounding error to 1. This leaves as many again to reach the outer radius.
const MAX_STEPS_TO_OUTER: usize = 64;

/// The squares of the radius that decides what has escaped, and of the one to which orbits are
/// followed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Radii {
    pub(super) inner: f64,
    outer: f64,
    /// Whether a step shrinks a large z, so that only chance takes an orbit to the outer radius.
    pub(super) is_outer_unreachable: bool,
    /// Whether a large z grows by a power.
    is_polynomial: bool,
}

impl Radii {
    /// Probes `step` in four directions, to learn whether orbits can reach the `outer` radius.
    #[inline]
    pub(super) fn new(
        step: impl Fn(Complex<f64>, Complex<f64>) -> Complex<f64>,
        is_polynomial: bool,
        inner: f64,
        outer: f64,
    ) -> Self {
        let shrinks = |(re, im)| {
            let z = Complex::new(re, im) * PROBE_RADIUS;
            step(z, PROBE_POINT).norm_sqr() < z.norm_sqr()
        };
        let directions = [(0.8, 0.6), (-0.6, 0.8), (-0.8, -0.6), (0.6, -0.8)];
        // A smooth count takes the logarithm of ln |z|, so it needs |z| > 1.
        let is_outer_unreachable =
            !is_polynomial && inner > 1.0 && directions.into_iter().all(shrinks);
        Self { inner, outer, is_outer_unreachable, is_polynomial }
    }

    /// Returns whether an orbit that left the inner radius at `z` goes straight on to the outer, so
    /// that only the limit stopped it. The built-in families count such an orbit as inside, so a
    /// closure or a script of the same formula must too.
    #[inline]
    pub(super) fn is_cut_short(
        &self,
        step: impl Fn(Complex<f64>, Complex<f64>) -> Complex<f64>,
        mut z: Complex<f64>,
        point: Complex<f64>,
    ) -> bool {
        if !self.is_polynomial {
            return false;
        }
        for _ in 0..MAX_STEPS_TO_OUTER {
            let next = step(z, point);
            if next.is_nan() || next.norm_sqr() <= z.norm_sqr() {
                break;
            }
            if next.norm_sqr() > self.outer {
                return true;
            }
            z = next;
        }
        false
    }
}

//! The trait that describes an escape-time picture, and the hook by which a formula picks its
//! engine.

use alloc::vec::Vec;
use num_complex::Complex;

use super::Batch;
use super::kernel::Kernel;
use super::radii::{PROBE_POINT, PROBE_RADIUS};
use super::replay::Replay;
use crate::Result;

/// The default bailout.
///
/// Derived: 2², since an orbit of z² + c from 0 that passes radius 2 is unbounded.
pub(super) const BAILOUT: f64 = 4.0;

/// Returns a bailout so large that smooth counts have no visible seams.
///
/// At its radius, |z| to the `power` is a million times any |c| within the radius of `bailout`.
pub(crate) fn seamless_bailout(bailout: f64, power: f64) -> f64 {
    bailout.max(libm::pow(1e12 * bailout, 1.0 / power.max(1.0)))
}

/// Estimates the power by which |z| grows, from two steps far out, if it is finite and above 1.
pub(super) fn measured_power(formula: &(impl Formula + ?Sized)) -> Option<f64> {
    let [near, far] = [PROBE_RADIUS / 10.0, PROBE_RADIUS].map(|size| {
        let z = formula.step(Complex::new(0.8 * size, 0.6 * size), PROBE_POINT);
        libm::log10(libm::hypot(z.re, z.im))
    });
    let power = libm::round(100.0 * (far - near)) / 100.0;
    (power > 1.0 && power.is_finite()).then_some(power)
}

/// Returns the orbit that a formula's start, step and bailout define.
pub(super) fn plain_orbit<F: Formula + ?Sized>(
    formula: &F,
    point: Complex<f64>,
    limit: u32,
) -> impl Iterator<Item = Complex<f64>> + Clone {
    let bailout = formula.bailout();
    let next = move |z: &Complex<f64>| (z.norm_sqr() <= bailout).then(|| formula.step(*z, point));
    core::iter::successors(Some(formula.start(point)), next).take(limit as usize)
}

/// An escape-time picture: the orbit that belongs to each point of the plane.
///
/// A closure `|z, c| …` is a formula that starts from 0 and escapes at radius 2. A `&Script`, and a
/// box or a reference that holds a `dyn Formula`, have the counts and the speed of what they hold.
///
/// A [`Batch`] takes many steps side by side, which the compiler turns into SIMD instructions
/// where [`step`](Self::step) is plain arithmetic. It passes `step` only numbers that the plain loop
/// would, but in another order and perhaps fewer, so the same numbers should give the same result.
/// A formula whose first steps are seen to depend on those before runs in the plain loop instead.
///
/// ```
/// use fractal_core::{Complex, escape::{Batch, Formula}};
///
/// /// The logistic map, which starts from its critical point.
/// struct Logistic;
///
/// impl Formula for Logistic {
///     fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
///         point * z * (1.0 - z)
///     }
///
///     fn start(&self, _: Complex<f64>) -> Complex<f64> {
///         Complex::new(0.5, 0.0)
///     }
/// }
///
/// let points = [3.9, 4.1].map(|r| Complex::new(r, 0.0));
/// let escaped: Vec<bool> = Batch::new(100).counts(&Logistic, points).map(|e| e.is_some()).collect();
/// assert_eq!(escaped, [false, true]);
/// ```
pub trait Formula {
    /// Returns the number that follows `z` in the orbit of `point`.
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64>;

    /// Returns the first number of the orbit of `point`, which is 0 by default.
    fn start(&self, point: Complex<f64>) -> Complex<f64> {
        let _ = point;
        Complex::new(0.0, 0.0)
    }

    /// Returns the square of the radius past which an orbit has escaped, which is 4 by default.
    #[doc(alias("escape radius"))]
    fn bailout(&self) -> f64 {
        BAILOUT
    }

    /// Returns the power by which a large |z| grows in a step, for smooth counts. By default it is
    /// measured from two steps far out, and is 2 if they show no such growth.
    fn power(&self) -> f64 {
        measured_power(self).unwrap_or(2.0)
    }

    /// Returns the square of a radius so large that the smooth count has no seams.
    fn smooth_bailout(&self) -> f64 {
        seamless_bailout(self.bailout(), self.power())
    }

    /// Checks the formula's own settings, before a picture is begun.
    ///
    /// # Errors
    /// If a setting is out of range.
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// Returns the orbit of `point`: up to `limit` numbers, from its start to the first that has
    /// escaped. [`Segment::joining`](crate::Segment::joining) makes lines of it, to draw over the
    /// picture.
    fn orbit(&self, point: Complex<f64>, limit: u32) -> impl Iterator<Item = Complex<f64>> + Clone
    where
        Self: Sized,
    {
        plain_orbit(self, point, limit)
    }

    /// Lets scripts and the built-in formulas replace the general lanes with their own kernels.
    #[doc(hidden)]
    fn internal_hook(&self, hook: Hook<'_>) {
        if let Hook::Run { batch, len } = hook {
            batch.run_lanes::<_, false>(self, len);
        }
    }
}

/// A request to the one hidden method of [`Formula`].
///
/// The method is virtual so that a program compiles only the kernels of the formulas that it names.
#[derive(Debug)]
pub enum Hook<'a> {
    /// Iterates the points that a batch has loaded, and stores their results in it.
    Run {
        /// The batch, which also says what is wanted of each orbit.
        batch: &'a mut Batch,
        /// The number of points, without the padding that follows them.
        len: usize,
    },
    /// Sets the flag if the formula can differentiate its orbits, and so estimate distances.
    HasDerivatives(&'a mut bool),
    /// Runs a replay, if the formula has its own way to do that.
    Replay {
        /// The orbits, and the function that is shown their points.
        replay: Replay<'a>,
        /// The flag that is set if the replay has been run.
        is_done: &'a mut bool,
    },
    /// Takes one step of an orbit that has variables or a test of its own, as a script's may. Other
    /// formulas do not answer.
    NextState {
        /// The point whose orbit this is.
        point: Complex<f64>,
        /// The iteration limit, which a script may read.
        limit: u32,
        /// The present state, which is empty before the orbit starts.
        state: &'a [f64],
        /// The place for the next state, which begins with the parts of z, unless the orbit has ended.
        next: &'a mut Option<Vec<f64>>,
    },
}

impl Hook<'_> {
    /// Answers for a built-in `formula` whose step is `kernel`. With `JULIA`, each point is z₀ and
    /// `c` is the constant.
    pub(super) fn run_kernel<const JULIA: bool>(
        self,
        formula: &impl Formula,
        kernel: impl Kernel,
        c: Complex<f64>,
    ) {
        if let Self::Run { batch, len } = self {
            batch.run_kernel::<JULIA>(formula, len, kernel, c);
        }
    }
}

impl<F: Fn(Complex<f64>, Complex<f64>) -> Complex<f64>> Formula for F {
    #[inline]
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
        self(z, point)
    }
}

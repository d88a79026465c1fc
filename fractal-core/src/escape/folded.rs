//! Folds and a power: the one mechanism behind the Mandelbrot set and its relatives.

use core::fmt;
use core::ops::Neg;

use num_complex::Complex;

use super::kernel::{Kernel, Real, powi};
use super::{BurningShip, Formula, Hook, Mandelbrot, Tricorn};
use crate::{Error, Result};

/// A change of sign or an absolute value, applied to the real or the imaginary part of z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Fold {
    /// x stays as it is.
    #[default]
    Keep,
    /// x becomes −x.
    Negate,
    /// x becomes |x|.
    Abs,
    /// x becomes −|x|.
    NegativeAbs,
}

impl Fold {
    /// Returns whether the fold takes an absolute value, and so is not differentiable at 0.
    #[inline(always)]
    pub(crate) fn has_abs(self) -> bool {
        matches!(self, Self::Abs | Self::NegativeAbs)
    }

    /// Returns whether the fold ends by changing the sign.
    #[inline(always)]
    pub(crate) fn is_negating(self) -> bool {
        matches!(self, Self::Negate | Self::NegativeAbs)
    }

    #[inline(always)]
    pub(crate) fn apply<T: Neg<Output = T>>(self, part: T, abs: impl Fn(T) -> T) -> T {
        let part = if self.has_abs() { abs(part) } else { part };
        if self.is_negating() { -part } else { part }
    }
}

/// The Mandelbrot set or one of its relatives: fold the parts of z, raise it to a power, fold the
/// parts again, and add c. These are the formulas that a deep zoom draws.
///
/// ```
/// use fractal_core::{Complex, escape::{Family, Formula}};
///
/// // (|−1| + i|−2|)³ = −11 − 2i
/// let cubic_ship = Family::BURNING_SHIP.with_power(3)?;
/// assert_eq!(cubic_ship.step(Complex::new(-1.0, -2.0), Complex::ZERO), Complex::new(-11.0, -2.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(alias("abs variations"))]
pub struct Family {
    before: [Fold; 2],
    power: u32,
    after: [Fold; 2],
}

const UNFOLDED: [Fold; 2] = [Fold::Keep; 2];
const CONJUGATE: [Fold; 2] = [Fold::Keep, Fold::Negate];
const ABS_OF_BOTH: [Fold; 2] = [Fold::Abs; 2];
const ABS_OF_REAL: [Fold; 2] = [Fold::Abs, Fold::Keep];
const CONJUGATE_ABS_OF_REAL: [Fold; 2] = [Fold::Abs, Fold::Negate];
const CONJUGATE_ABS_OF_IMAGINARY: [Fold; 2] = [Fold::Keep, Fold::NegativeAbs];

impl Family {
    /// The greatest power of a family. It is a limit by choice.
    pub const MAX_POWER: u32 = 10;

    /// The Mandelbrot set: z², where z = x + iy.
    pub const MANDELBROT: Self = Self::quadratic(UNFOLDED, UNFOLDED);
    /// The Burning Ship: (|x| + i|y|)².
    pub const BURNING_SHIP: Self = Self::quadratic(ABS_OF_BOTH, UNFOLDED);
    /// The Buffalo: |Re z²| + i|Im z²|.
    pub const BUFFALO: Self = Self::quadratic(UNFOLDED, ABS_OF_BOTH);
    /// The Celtic set: |Re z²| + i Im z².
    pub const CELTIC: Self = Self::quadratic(UNFOLDED, ABS_OF_REAL);
    /// The Tricorn, which is also called Mandelbar: (x − iy)².
    pub const TRICORN: Self = Self::quadratic(CONJUGATE, UNFOLDED);
    /// The Tricorn, with the absolute value of its real part.
    pub const CELTIC_TRICORN: Self = Self::quadratic(CONJUGATE, ABS_OF_REAL);
    /// The perpendicular Mandelbrot set: (|x| − iy)².
    pub const PERPENDICULAR_MANDELBROT: Self = Self::quadratic(CONJUGATE_ABS_OF_REAL, UNFOLDED);
    /// The perpendicular Burning Ship: (x − i|y|)².
    pub const PERPENDICULAR_BURNING_SHIP: Self =
        Self::quadratic(CONJUGATE_ABS_OF_IMAGINARY, UNFOLDED);
    /// The perpendicular Mandelbrot set, with the absolute value of its real part.
    pub const PERPENDICULAR_CELTIC: Self = Self::quadratic(CONJUGATE_ABS_OF_REAL, ABS_OF_REAL);
    /// The perpendicular Burning Ship, with the absolute value of its real part.
    pub const PERPENDICULAR_BUFFALO: Self =
        Self::quadratic(CONJUGATE_ABS_OF_IMAGINARY, ABS_OF_REAL);

    /// The named families, in the order in which `.kfr` files number them.
    pub const NAMED: &[(&str, Self)] = &[
        ("Mandelbrot", Self::MANDELBROT),
        ("Burning Ship", Self::BURNING_SHIP),
        ("Buffalo", Self::BUFFALO),
        ("Celtic", Self::CELTIC),
        ("Tricorn", Self::TRICORN),
        ("Celtic Tricorn", Self::CELTIC_TRICORN),
        ("Perpendicular Mandelbrot", Self::PERPENDICULAR_MANDELBROT),
        ("Perpendicular Burning Ship", Self::PERPENDICULAR_BURNING_SHIP),
        ("Perpendicular Celtic", Self::PERPENDICULAR_CELTIC),
        ("Perpendicular Buffalo", Self::PERPENDICULAR_BUFFALO),
    ];

    const fn quadratic(before: [Fold; 2], after: [Fold; 2]) -> Self {
        Self { before, power: 2, after }
    }

    /// Sets the power.
    ///
    /// # Errors
    /// If `power` is under 2 or past [`MAX_POWER`](Self::MAX_POWER).
    pub fn with_power(self, power: u32) -> Result<Self> {
        match (2..=Self::MAX_POWER).contains(&power) {
            true => Ok(Self { power, ..self }),
            false => Err(Error::invalid("the power", power, "from 2 to 10")),
        }
    }

    /// Sets the folds of the real and the imaginary part that come before the power.
    #[must_use]
    pub const fn with_folds_before(self, before: [Fold; 2]) -> Self {
        Self { before, ..self }
    }

    /// Sets the folds of the real and the imaginary part that come after the power.
    #[must_use]
    pub const fn with_folds_after(self, after: [Fold; 2]) -> Self {
        Self { after, ..self }
    }

    /// Returns the power to which z is raised.
    pub const fn power(&self) -> u32 {
        self.power
    }

    /// Returns the folds that come before the power.
    pub const fn folds_before(&self) -> [Fold; 2] {
        self.before
    }

    /// Returns the folds that come after the power.
    pub const fn folds_after(&self) -> [Fold; 2] {
        self.after
    }

    /// Answers the hook for `formula`, which is this family's Julia set of `c`.
    #[cfg(feature = "deep")]
    pub(crate) fn run_julia(self, c: Complex<f64>, formula: &impl Formula, hook: Hook<'_>) {
        match self {
            Self::MANDELBROT => super::Julia::new(c).internal_hook(hook),
            _ => hook.run_kernel::<true>(formula, self, c),
        }
    }

    /// Returns whether the family has any fold, and so is more than zᵖ + c.
    #[cfg(feature = "deep")]
    pub(crate) fn is_folded(&self) -> bool {
        self.before != UNFOLDED || self.after != UNFOLDED
    }
}

impl Default for Family {
    fn default() -> Self {
        Self::MANDELBROT
    }
}

/// Writes the family's name, with its power if that is not 2.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quadratic = Self { power: 2, ..*self };
        match Self::NAMED.iter().find(|(_, named)| *named == quadratic) {
            Some((name, _)) => f.write_str(name)?,
            None => write!(f, "folded by {:?} and {:?}", self.before, self.after)?,
        }
        if self.power == 2 { Ok(()) } else { write!(f, ", power {}", self.power) }
    }
}

impl Kernel for Family {
    #[inline(always)]
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, abs: impl Fn(T) -> T) -> [T; 2] {
        let folded = [self.before[0].apply(z[0], &abs), self.before[1].apply(z[1], &abs)];
        let [x, y] = powi(folded, self.power, two);
        [self.after[0].apply(x, &abs) + c[0], self.after[1].apply(y, &abs) + c[1]]
    }
}

impl Formula for Family {
    #[inline]
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
        self.step_scalar(z, point)
    }

    fn power(&self) -> f64 {
        self.power.into()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn internal_hook(&self, hook: Hook<'_>) {
        match *self {
            Self::MANDELBROT => Mandelbrot.internal_hook(hook),
            Self::BURNING_SHIP => BurningShip.internal_hook(hook),
            Self::TRICORN => Tricorn.internal_hook(hook),
            _ => hook.run_kernel::<false>(self, *self, Complex::ZERO),
        }
    }
}

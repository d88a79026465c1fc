//! The built-in formulas. Each step is written once, for `f64` and for SIMD vectors.

use num_complex::Complex;

use super::kernel::{Kernel, Real, powi, square};
use super::{Formula, Hook};
use crate::{Error, Point, Result, error};

/// The greatest power of a [`Multibrot`] or a [`Julia`].
///
/// Derived: a step from radius 2 gives |z|² of about 4ᵖ, which overflows from p = 512.
pub const MAX_POWER: u32 = 500;

/// The Mandelbrot set: z ← z² + c from 0, where c is the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Mandelbrot;

impl Kernel for Mandelbrot {
    const QUADRATIC: bool = true;

    #[inline(always)]
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, _: impl Fn(T) -> T) -> [T; 2] {
        let [x, y] = square(z, two);
        [x + c[0], y + c[1]]
    }
}

/// The Burning Ship: z ← (|x| + i|y|)² + c. It floats upside down, since y is up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct BurningShip;

impl Kernel for BurningShip {
    #[inline(always)]
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, abs: impl Fn(T) -> T) -> [T; 2] {
        let [x, y] = square(z, two);
        [x + c[0], abs(y) + c[1]]
    }
}

/// The Tricorn: z ← z̄² + c.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias("Mandelbar"))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Tricorn;

impl Kernel for Tricorn {
    #[inline(always)]
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, _: impl Fn(T) -> T) -> [T; 2] {
        let [x, y] = square(z, two);
        [x + c[0], c[1] - y]
    }
}

macro_rules! quadratic_formulas {
    ($($type:ty),*) => {$(
        impl Formula for $type {
            #[inline]
            fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
                self.step_scalar(z, point)
            }

            fn power(&self) -> f64 {
                2.0
            }

            #[cfg_attr(not(debug_assertions), inline)]
            fn internal_hook(&self, hook: Hook<'_>) {
                hook.run_kernel::<false>(self, *self, Complex::ZERO);
            }
        }
    )*};
}

quadratic_formulas!(Mandelbrot, BurningShip, Tricorn);

/// A Multibrot set: z ← zᵖ + c from 0, where c is the point.
///
/// The power is taken by squaring and multiplying, from its highest bit down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Multibrot {
    power: u32,
}

impl Multibrot {
    /// Creates the Multibrot set of this power.
    ///
    /// # Errors
    /// If `power` is under 2 or past [`MAX_POWER`].
    pub fn new(power: u32) -> Result<Self> {
        if error::at_most("the power", power, MAX_POWER)? < 2 {
            return Err(Error::invalid("the power", power, "at least 2"));
        }
        Ok(Self { power })
    }
}

impl Kernel for Multibrot {
    #[inline(always)]
    fn step<T: Real>(self, z: [T; 2], c: [T; 2], two: Option<T>, _: impl Fn(T) -> T) -> [T; 2] {
        let [x, y] = powi(z, self.power, two);
        [x + c[0], y + c[1]]
    }
}

impl Formula for Multibrot {
    #[inline]
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
        self.step_scalar(z, point)
    }

    fn power(&self) -> f64 {
        self.power.into()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn internal_hook(&self, hook: Hook<'_>) {
        match self.power {
            2 => Mandelbrot.internal_hook(hook),
            _ => hook.run_kernel::<false>(self, *self, Complex::ZERO),
        }
    }
}

/// A filled Julia set: z ← zᵖ + c from the point, for one c. It escapes at radius max(2, |c|).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Julia {
    c: Complex<f64>,
    family: Multibrot,
}

impl Julia {
    /// Creates the Julia set of z² + c.
    pub const fn new(c: Complex<f64>) -> Self {
        Self { c, family: Multibrot { power: 2 } }
    }

    /// Sets the power p, which gives the Julia set of zᵖ + c.
    ///
    /// # Errors
    /// If `power` is under 2 or past [`MAX_POWER`].
    pub fn with_power(self, power: u32) -> Result<Self> {
        Ok(Self { family: Multibrot::new(power)?, ..self })
    }

    /// Returns the constant c. [`Formula::power`] returns the power.
    #[inline]
    pub const fn c(&self) -> Complex<f64> {
        self.c
    }
}

impl Formula for Julia {
    #[inline]
    fn step(&self, z: Complex<f64>, _: Complex<f64>) -> Complex<f64> {
        self.family.step_scalar(z, self.c)
    }

    fn start(&self, point: Complex<f64>) -> Complex<f64> {
        point
    }

    fn bailout(&self) -> f64 {
        self.c.norm_sqr().max(4.0)
    }

    fn power(&self) -> f64 {
        self.family.power()
    }

    fn check(&self) -> Result<()> {
        let size = Point::from(self.c).checked("the Julia set's c")?.length();
        // One step from the escape radius must not overflow, or the orbit would be NaN.
        let fits = libm::pow(size, self.power()) < 1e300;
        error::require(
            "the Julia set's |c|",
            size,
            fits,
            "so small that raising it to the formula's power gives less than 1e300",
        )?;
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn internal_hook(&self, hook: Hook<'_>) {
        match self.family.power {
            2 => hook.run_kernel::<true>(self, Mandelbrot, self.c),
            _ => hook.run_kernel::<true>(self, self.family, self.c),
        }
    }
}

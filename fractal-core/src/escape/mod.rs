//! Escape time: how many steps an orbit takes to leave a disc.
//!
//! The functions here take one point, in any number type. A [`Formula`] describes a whole picture:
//! it is a built-in family, a closure, or a [`Script`] from text. A [`Batch`] runs one on many points
//! at once, with exactly the same counts.
//!
//! ```
//! use fractal_core::{Complex, escape};
//!
//! let c = Complex::new(-0.75, 0.1);
//! assert_eq!(escape::mandelbrot(c, 1000), Some(33));
//! assert_eq!(escape::time(Complex::new(0.0, 0.0), 1000, |z| z * z + c), Some(33));
//! assert_eq!(escape::mandelbrot(Complex::new(-2.0_f32, 0.0), 1000), None);
//! ```
//!
//! A formula may use all of [`Complex`](crate::Complex)'s functions:
//!
//! ```
//! use fractal_core::{Complex, escape};
//!
//! let formula = |z: Complex<f64>| z.sin() + z.exp().powf(0.5);
//! assert_eq!(escape::time(Complex::new(0.0, 0.0), 100, formula), Some(2));
//! ```
//!
//! Sums, products and quotients give the same bits everywhere. `sin`, `exp`, `powf` and their kind
//! do not: they call the platform's library once any crate in the build turns on the `std` feature
//! of num-traits, so a count at the edge of a set can differ between systems. A [`Script`] has no
//! such exception.

mod batch;
mod bounds;
mod families;
mod folded;
pub(crate) mod formula;
mod kernel;
mod lanes;
mod newton;
mod plain;
mod scheduler;
pub(crate) mod script;
mod smooth;
mod trap;
#[cfg(feature = "simd")]
mod vectors;
#[cfg(feature = "simd")]
mod wavefront;
mod widening;

pub use batch::Batch;
pub use bounds::bounds;
pub use families::{BurningShip, Julia, MAX_POWER, Mandelbrot, Multibrot, Tricorn};
pub use folded::{Family, Fold};
pub use formula::Formula;
pub(crate) use formula::Hook;
#[cfg(feature = "deep")]
pub(crate) use formula::seamless_bailout;
pub use newton::{Basin, Newton};
pub use plain::{Orbit, distance, julia, mandelbrot, orbit, time};

pub use script::Script;
pub use smooth::Escape;
pub use trap::Trap;

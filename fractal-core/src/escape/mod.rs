//! Escape time: how many steps an orbit takes to leave a disc.
//!
//! The functions here take one point, in any number type. A [`Formula`] describes a whole picture,
//! and a [`Batch`] runs it on many points at once, with exactly the same counts.
//!
//! ```
//! use fractal_core::{Complex, escape};
//!
//! let c = Complex::new(-0.75, 0.1);
//! assert_eq!(escape::mandelbrot(c, 1000), Some(33));
//! assert_eq!(escape::time(Complex::new(0.0, 0.0), 1000, |z| z * z + c), Some(33));
//! assert_eq!(escape::mandelbrot(Complex::new(-2.0_f32, 0.0), 1000), None);
//! ```

mod batch;
mod families;
mod formula;
#[cfg(feature = "simd")]
mod lanes;
mod newton;
mod plain;
mod trap;
#[cfg(feature = "simd")]
mod wavefront;

pub use batch::{Batch, Escape};
pub use families::{BurningShip, Julia, MAX_POWER, Mandelbrot, Multibrot, Tricorn};
pub use formula::Formula;
pub use newton::{Basin, Newton};
pub use plain::{Orbit, distance, julia, mandelbrot, orbit, time};
pub use trap::Trap;

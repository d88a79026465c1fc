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
//!
//! # How it works
//!
//! The escape-time algorithm iterates zₙ₊₁ = f(zₙ, c). A point's *count* is the least n below the
//! limit at which |zₙ|² is greater than the *bailout*, which is the square of the escape radius. The
//! *plain loop* is the textbook one, which takes a step and a test at a time, and it defines every count.
//!
//! That loop is slow, because each step waits for the one before it, and it uses one lane of the
//! processor's SIMD registers. Running a fixed group of pixels together is not enough, because
//! neighbours can differ by thousands of steps, and the group waits for its slowest. So a [`Batch`]
//! has three engines, each of which keeps its lanes full. They make the plain loop's roundings in the
//! plain loop's order, with no fused multiply-add, and so give its counts.
//!
//! | formula | engine | files |
//! |---|---|---|
//! | built in | explicit SIMD, which tests for escape once in many steps | `wavefront.rs`, `orbit_group.rs` |
//! | a closure, or your own type | loops over 64 lanes, which the compiler vectorises | `lanes.rs` |
//! | a [`Script`] | an interpreter that runs each instruction on 128 lanes | `script/` |
//!
//! A built-in formula takes the second engine for orbit traps, which need every z. It takes the plain
//! loop where there is no SIMD, or where a step could overflow.
//!
//! | other files | hold |
//! |---|---|
//! | `scalar.rs` | the plain loops |
//! | `formula.rs`, `batch.rs` | the trait, through which a formula picks its engine; the points and results of a run |
//! | `kernel.rs`, `families.rs`, `folded.rs` | the built-in steps, each written once for `f64` and for SIMD |
//! | `scheduler.rs` | lane refilling and Brent's cycle detection, for the second and third engines |
//! | `smooth.rs`, `radii.rs`, `trap.rs` | smooth counts, the larger radius that they need, and orbit traps |
//! | `bounds.rs` | the search for a set's bounds |
//! | `newton.rs`, `function_basins.rs` | Newton fractals, and the roots of functions that are no polynomials |
//! | `replay.rs`, `replayer.rs` | a second run, which shows each point of orbits whose lengths are known |
//! | `average.rs`, `averaging.rs`, `cycle.rs`, `buddhabrot/` | its uses: average colourings, the inside's cycles, and the Buddhabrot |

pub(crate) mod average;
mod averaging;
mod batch;
mod bounds;
pub(crate) mod buddhabrot;
pub(crate) mod cycle;
mod families;
mod folded;
pub(crate) mod formula;
mod function_basins;
mod kernel;
mod lanes;
pub(crate) mod newton;
#[cfg(feature = "simd")]
mod orbit_group;
mod pointers;
mod radii;
pub(crate) mod replay;
mod replayer;
mod scalar;
mod scheduler;
pub(crate) mod script;
mod smooth;
mod trap;
#[cfg(feature = "simd")]
mod wavefront;

pub use average::Average;
pub use batch::Batch;
pub use bounds::bounds;
pub use families::{BurningShip, Julia, MAX_POWER, Mandelbrot, Multibrot, Tricorn};
pub use folded::{Family, Fold};
pub use formula::Formula;
pub(crate) use formula::Hook;
#[cfg(feature = "deep")]
pub(crate) use formula::seamless_bailout;
pub use newton::{Basin, Newton};
pub use scalar::{Orbit, distance, julia, mandelbrot, orbit, time};

pub use script::Script;
pub use smooth::Escape;
pub use trap::Trap;

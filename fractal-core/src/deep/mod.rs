//! The Mandelbrot set, its relatives and their Julia sets at any depth. Needs the `deep` feature.
//!
//! A [`Location`] says where to look. One [`Reference`] orbit is worked out in big numbers, and each
//! pixel follows its own small difference from it in `f64`, with an exponent of its own. Where that
//! difference is so small that its square is lost, whole stretches of steps are taken as one linear
//! map. A pixel that is proved never to escape stops early. `fractal_raster::DeepZoom` makes pictures
//! of this.
//!
//! ```
//! use fractal_core::{Point, deep::{Location, Reference}};
//!
//! // 10⁻⁴⁰⁰ + i, which is a quarter of the view's height to the right of its centre.
//! let place = Location::new("0", "1", "1e400")?.with_limit(5000);
//! let reference = Reference::new(&place, (4, 4))?;
//! assert_eq!(reference.counts(&[Point::new(3.0, 2.0)]), [Some(1064)]);
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! Counts are those of exact arithmetic, except where moving by a thousandth of a pixel changes
//! them. A pixel's result does not depend on which others are worked out with it.

mod contraction;
mod course;
mod decimal;
mod fixed;
mod inside;
mod jumps;
mod limit;
mod location;
mod matrix;
mod minibrot;
mod nearest;
mod orbit;
mod pool;
mod reference;
mod route;
mod shallow;
mod step;
mod sweep;
mod travel;
mod walk;
mod wide;
mod window;

pub use location::{Location, Stretch};
pub use minibrot::Minibrot;
pub use reference::Reference;
pub use shallow::Shallow;

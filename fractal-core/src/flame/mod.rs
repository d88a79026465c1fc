//! Fractal flames: iterated function systems whose maps bend, and whose points carry colour. Needs
//! the `flame` feature. `fractal_raster::FlameRenderer` makes pictures of them.
//!
//! ```
//! use fractal_core::Affine;
//! use fractal_core::flame::{Flame, Transform, Variation};
//!
//! let bent = |x, y| Ok::<_, fractal_core::Error>(
//!     Transform::new(Affine::translate(x, y) * Affine::scale(0.8)).with_variation(Variation::new("sinusoidal", 1.0)?)
//! );
//! let flame = Flame::new([bent(1.0, 0.0)?, bent(0.0, 1.0)?.with_color(1.0)])?.with_gamma(3.0)?;
//! assert!(flame.points(7).take(1000).all(|(point, _color)| point.x.abs() <= 1.0));
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! The names, the numbers and the plane are those of flam3. So, unlike everywhere else in this
//! library, **y points down** in a flame's picture.

mod accessors;
mod colors;
mod copies;
mod dealer;
mod filter;
mod genome;
mod key;
mod motion;
mod orbits;
mod random;
mod settings;
mod transform;
mod variation;
mod variations;

pub(crate) use colors::Colors;
#[cfg(feature = "flam3")]
pub(crate) use copies::{Arrangement, Copies};
pub use filter::Filter;
pub use genome::Flame;
#[cfg(feature = "flam3")]
pub(crate) use key::{Fade, Key};
pub use motion::Motion;
pub use orbits::Points;
#[doc(hidden)]
pub use orbits::{Hits, Orbits};
pub use transform::Transform;
pub use variation::Variation;

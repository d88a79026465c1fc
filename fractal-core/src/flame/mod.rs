//! Fractal flames: iterated function systems with non-linear maps, whose points carry colour. Needs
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
//!
//! # How it works
//!
//! This is the fractal flame algorithm of Draves and Reckase. Each [`Transform`] (an *xform*) is
//!
//! ```text
//! F(p) = P(Σⱼ wⱼ·Vⱼ(A(p)))        c ← (1 − s)·c + s·C
//! ```
//!
//! where A and P are its affine map and its post map, and Vⱼ are its [`Variation`]s, with weights wⱼ.
//! A point p carries a colour coordinate c, which moves towards the transform's colour C at the
//! colour speed s. The *chaos game* applies a random transform again and again. Each is chosen in
//! proportion to its weight, times the *xaos* factor that the last transform gives it. After the
//! first few steps (the *fuse*), each point is plotted, by way of the final transform if there is
//! one, in the palette's colour at c. The renderer counts the points in a histogram.
//!
//! The obvious loop follows one orbit, and takes an unpredictable branch to another formula at every
//! step. Here 256 orbits step together. They are sorted by the transform that each chose, so that
//! each variation is one loop without branches over a run of points, in SIMD lanes.
//!
//! | step | files in `flame/` |
//! |---|---|
//! | a flame is described | `genome.rs`, `transform.rs`, `variation.rs`, `settings.rs`, `filter.rs` |
//! | one is made at random, or between key frames | `random.rs`, `motion/`, `keyframe.rs` |
//! | the orbits choose transforms | `selector.rs` |
//! | the transforms move them | `orbits.rs`, with the formulas of `variations/` |
//! | the points are copied and coloured | `post_symmetry.rs`, `color_map.rs` |

mod accessors;
mod color_map;
mod filter;
mod genome;
mod keyframe;
mod motion;
mod orbits;
mod post_symmetry;
mod random;
mod selector;
mod settings;
mod transform;
mod variation;
mod variations;

pub(crate) use color_map::ColorMap;
pub use filter::Filter;
pub use genome::Flame;
#[cfg(any(feature = "flam3", feature = "serde"))]
pub(crate) use keyframe::{Keyframe, PaletteInterpolation};
pub use motion::Motion;
pub use orbits::Points;
#[doc(hidden)]
pub use orbits::{Hits, Orbits};
#[cfg(any(feature = "flam3", feature = "serde"))]
pub(crate) use post_symmetry::{PostSymmetry, SymmetryKind};
#[cfg(feature = "serde")]
pub(crate) use settings::with_settings;
pub use transform::Transform;
pub use variation::Variation;

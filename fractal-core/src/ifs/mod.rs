//! Iterated function systems: Barnsley's fern, the chaos game, and your own maps.
//!
//! A point is moved again and again by a map chosen at random, and so wanders over the system's
//! attractor.
//!
//! ```
//! use fractal_core::{Affine, Point, Rect, ifs::{self, Ifs}};
//!
//! let fern = ifs::fern();
//! let bounds = fern.bounds().inflated(1e-6);
//! assert!(fern.points(7).take(1000).all(|point| bounds.contains(point)));
//!
//! // A system sketched as rectangles, each a small copy of the whole.
//! let stalk = Rect::new(Point::new(0.4, 0.0), Point::new(0.6, 0.5));
//! let crown = Rect::new(Point::new(0.2, 0.5), Point::new(0.8, 1.1));
//! let sketch = [(stalk, 0.0), (crown, 0.6), (crown, -0.6)];
//! let maps = sketch.map(|(rect, angle)| Affine::between(Rect::UNIT, rect, angle).unwrap());
//! assert!(Ifs::by_area(maps)?.bounds().max.y > 1.0);
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! # Getting points
//!
//! | call | gives | suits |
//! |---|---|---|
//! | [`Ifs::points`] | an endless iterator | most uses, and any kind of map |
//! | [`Ifs::scatter`] | a [`Scatter`], which is **not an iterator** | millions of points of an affine system |
//! | [`Ifs::visible`] | an iterator over points about a pixel apart | zooms |
//!
//! A `Scatter` has one method, [`fill`](Scatter::fill), which overwrites a slice with the next
//! points. Make one buffer, and fill it as often as you need:
//!
//! ```
//! use fractal_core::{Point, ifs};
//!
//! let mut scatter = ifs::fern().scatter(7);
//! let mut batch = vec![Point::ORIGIN; 4096];
//! let mut top = 0.0_f64;
//! for _ in 0..25 {
//!     scatter.fill(&mut batch);
//!     top = batch.iter().fold(top, |top, point| top.max(point.y));
//! }
//! assert!((top - 10.0).abs() < 0.1);
//! ```
//!
//! # How it works
//!
//! The attractor of the contractions f₁ … fₙ is the one non-empty compact set A for which A = f₁(A)
//! ∪ … ∪ fₙ(A). The chaos game, or random iteration algorithm, samples it by the orbit xₖ₊₁ =
//! fᵢ(xₖ), where each i is drawn by its weight with Walker's alias method.
//!
//! The usual program discards its first points, which are not yet on A. Here [`Ifs::new`] finds a
//! point of A once, and every orbit starts there. For affine maps it is the fixed point of a long
//! random composition.
//!
//! The chaos game cannot zoom, since ever fewer of its points land in the view. [`Ifs::visible`]
//! subdivides the tree of compositions instead, with the [substitution
//! engine](crate::substitution), and culls what is out of view.
//!
//! | file | holds |
//! |---|---|
//! | `system.rs`, `map.rs` | the system, its maps, its starting point and its bounds |
//! | `points.rs` | one orbit, as an iterator |
//! | `scatter.rs`, `packed.rs` | eight orbits at once, and the layout of maps for SIMD |
//! | `visible.rs` | the points in a view |
//! | `solid.rs` | systems in three dimensions |

mod map;
mod packed;
mod points;
mod presets;
mod scatter;
mod solid;
mod system;
mod visible;

pub use map::{Map, Warp};
pub use points::{Labeled, Points};
pub use presets::{chaos_game, fern};
pub use scatter::Scatter;
pub use solid::{Projected, Solid};
pub use system::Ifs;
pub use visible::Visible;

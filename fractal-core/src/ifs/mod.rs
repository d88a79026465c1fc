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

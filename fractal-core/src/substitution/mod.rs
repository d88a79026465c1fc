//! The engine behind every figure that is made of smaller copies of itself, and your own rules.
//!
//! A [`Motif`] is a polyline that replaces each segment of a [`Curve`]. A [`Figure`] is any shape
//! with a list of maps. Both know their count, bounds and dimension, and both can be zoomed.
//!
//! ```
//! use fractal_core::substitution::{Figure, Motif};
//! use fractal_core::{Affine, Circle, Point, Rect};
//!
//! let battlement = Motif::new([(0., 0.), (1., 0.), (1., 1.), (2., 1.), (2., 0.), (3., 0.)])?;
//! let island = battlement.around(Rect::UNIT.corners())?;
//! assert_eq!(island.segments(3)?.len(), 4 * 125);
//!
//! let maps = [(0.5, -1.0), (0.25, 1.0)].map(|(r, x)| Affine::scale_about(r, Point::new(x, 0.0)));
//! let dust = Figure::new(Circle::UNIT, maps)?;
//! assert!((dust.dimension() - 0.694_241_9).abs() < 1e-6);
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod course;
mod cursor;
mod curve;
mod figure;
mod iterators;
mod motif;
mod piece;
mod rule;
mod tour;
mod visible;
mod walk;

pub use curve::Curve;
pub use figure::Figure;
pub use iterators::{Pieces, Points, Segments};
pub use motif::Motif;
pub use piece::{Leveled, Piece};
pub use tour::{Cells, Tour};
pub use visible::{Refined, Visible};

pub(crate) use course::Course;
pub(crate) use rule::{Placement, Rule, deepest};
pub(crate) use tour::Stop;
pub(crate) use walk::{Reached, Walk};

/// The most levels that any figure has, however few its pieces.
pub const MAX_DEPTH: u32 = 4096;

/// How many forms of a random rule are drawn, for its nodes to choose among.
pub(crate) const VARIANTS: usize = 256;

//! Substitution rules: the engine behind every figure that is made of smaller copies of itself.
//!
//! A [`Motif`] is a polyline that replaces each segment of a [`Curve`]. A [`Figure`] is any shape
//! with a list of maps. Both know their count, bounds and dimension, and both can be zoomed. Use
//! them to make figures of your own.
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
//!
//! # How it works
//!
//! A rule is a list of n affine contractions f₁ … fₙ, and a substitution applies Hutchinson's
//! operator to a set: S ↦ f₁(S) ∪ … ∪ fₙ(S). The copies form a tree. The node with the address i₁ …
//! iₖ has the map g ∘ f(i₁) ∘ … ∘ f(iₖ), where g is one of the starting maps, and its piece is that
//! map applied to the one original piece. A motif is the generator of an initiator–generator
//! construction, and its maps take the unit segment onto its sides.
//!
//! The obvious method builds each level as a list from the one before. That takes O(nᵈ) memory at
//! depth d, and a zoom would have to build everything outside the view too. The engine stores only
//! the path from a root to the current node, and traverses the tree in one of two ways.
//!
//! **At a fixed depth**, the digits of a piece's index in base n are its address, with an offset at
//! each level if inner nodes are pieces too. Any piece is therefore found in O(d), which gives
//! `nth`, reverse iteration and parallel splitting. The lowest levels are expanded once into a
//! small table, so most steps only apply one map to the table's next entry.
//!
//! **Down to a size**, adaptive subdivision maps a bounding box of the whole figure by each node's
//! map. A node whose box misses the view is culled with all its descendants, a node whose box is
//! small enough is a leaf, and any other node is split.
//!
//! A random rule has several variants of its list of maps. Each node picks one by a hash of the
//! seed and its address, so both traversals see the same figure, in whatever order they visit it.
//!
//! The count, the bounds and the dimension come from the maps alone. The bounds are those of a
//! convex hull that is grown until it holds its own images. The dimension D solves Moran's equation
//! Σ rᵢᴰ = 1, where rᵢ is the contraction ratio of fᵢ.
//!
//! | file | holds |
//! |---|---|
//! | `motif.rs`, `tour.rs` | the builders of curves, from a polyline or from an order of grid cells |
//! | `hilbert_table.rs` | fast single lookups in the Hilbert curve's tour |
//! | `figure.rs`, `piece.rs` | a rule together with the piece that it copies |
//! | `curve.rs`, `curve_kind.rs` | a rule together with the way in which its copies join up |
//! | `rule.rs` | the maps and the tree's nodes; the count, hull and dimension |
//! | `cursor.rs`, `iterators.rs` | the traversal at a fixed depth, and its iterators |
//! | `growing.rs` | a curve between two depths, from the points of both |
//! | `subdivision.rs`, `visible.rs` | the traversal down to a size, and its iterators |

mod cursor;
mod curve;
mod curve_kind;
mod figure;
mod growing;
pub(crate) mod hilbert_table;
mod iterators;
mod motif;
mod piece;
mod rule;
mod subdivision;
mod tour;
mod visible;

pub use curve::Curve;
pub use figure::Figure;
pub use growing::{GrowingPoints, GrowingSegments};
pub use iterators::{Pieces, Points, Segments};
pub use motif::Motif;
pub use piece::{Leveled, Piece};
pub use tour::{Cells, Tour};
pub use visible::{Refined, Visible};

pub(crate) use curve_kind::CurveKind;
pub(crate) use growing::split_depth;
pub(crate) use rule::{Placement, Rule, deepest};
pub(crate) use subdivision::{NodeClass, Subdivision};
pub(crate) use tour::Subcell;

/// The greatest depth of any figure, however few its pieces. This is a limit by choice.
pub const MAX_DEPTH: u32 = 4096;

/// The number of variants that a jittered rule draws in advance, for its nodes to choose among.
///
/// A limit by choice. Changing it changes every jittered figure.
pub(crate) const VARIANTS: usize = 256;

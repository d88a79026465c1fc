//! The classic constructions: each is a few lines of data for an engine.

pub mod arrowhead;
pub mod brownian;
pub mod cantor;
pub mod carpet;
pub mod cesaro;
pub mod circles;
pub mod coastline;
pub mod dragon;
mod fft;
pub mod gosper;
pub mod h_tree;
pub mod hilbert;
pub mod koch;
pub mod lattice;
pub mod levy;
pub mod menger;
pub mod minkowski;
pub mod moore;
pub mod mountain;
pub mod peano;
pub mod pythagoras;
pub mod sierpinski;
mod skilling;
pub mod terdragon;
pub mod tetrahedron;
pub mod tree;
pub mod vicsek;
pub mod weierstrass;

use crate::substitution::Figure;
use crate::{Affine, Point, Quad};

/// Writes a module's `MAX_DEPTH`, and the shorthands `segments` and `points` for its `curve()`.
macro_rules! curve_shorthands {
    (starts: $starts:expr, pieces: $pieces:expr) => {
        /// The greatest depth at which the count fits `usize`.
        pub const MAX_DEPTH: u32 = $crate::substitution::deepest($starts, $pieces, false);

        /// The curve's segments at `depth`.
        ///
        /// # Panics
        /// If `depth` is past [`MAX_DEPTH`]. `curve().segments(depth)` returns the error instead.
        #[track_caller]
        pub fn segments(depth: u32) -> $crate::substitution::Segments {
            $crate::error::or_panic(curve().segments(depth))
        }

        /// The curve's vertices at `depth`.
        ///
        /// # Panics
        /// If `depth` is past [`MAX_DEPTH`]. `curve().points(depth)` returns the error instead.
        #[track_caller]
        pub fn points(depth: u32) -> $crate::substitution::Points {
            $crate::error::or_panic(curve().points(depth))
        }
    };
}

/// Writes a module's `MAX_DEPTH`, and a shorthand for the pieces of its `figure()`.
macro_rules! figure_shorthand {
    ($name:ident: $piece:ty, copies: $copies:expr, all_levels: $all:expr) => {
        /// The greatest depth at which the count fits `usize`.
        pub const MAX_DEPTH: u32 = $crate::substitution::deepest(1, $copies, $all);

        #[doc = concat!("The figure's ", stringify!($name), " at `depth`.")]
        ///
        /// # Panics
        /// If `depth` is past [`MAX_DEPTH`]. `figure().pieces(depth)` returns the error instead.
        #[track_caller]
        pub fn $name(depth: u32) -> $crate::substitution::Pieces<$piece> {
            $crate::error::or_panic(figure().pieces(depth))
        }
    };
}

use {curve_shorthands, figure_shorthand};

/// Returns the figure that cuts the unit square in nine, and keeps the cells for which
/// `keep(column, row)` is true.
fn grid_3x3(keep: impl Fn(u8, u8) -> bool) -> Figure<Quad> {
    let cells = (0..9).map(|i| (i % 3, i / 3)).filter(|&(column, row)| keep(column, row));
    let anchors = cells.map(|(column, row)| Point::new(column.into(), row.into()) / 2.0);
    let maps = anchors.map(|anchor| Affine::scale_about(1.0 / 3.0, anchor));
    crate::error::or_panic(Figure::new(Quad::UNIT, maps))
}

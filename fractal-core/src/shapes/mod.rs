//! The classic constructions: each is a few lines of data for an engine.

pub mod arrowhead;
pub mod koch;
pub mod levy;
pub mod sierpinski;
pub mod tree;

/// Writes a module's `MAX_DEPTH`, and the shorthands `segments` and `points` for its `curve()`.
macro_rules! curve_shorthands {
    (starts: $starts:expr, pieces: $pieces:expr) => {
        /// The greatest depth at which the count fits `usize`.
        pub const MAX_DEPTH: u32 = $crate::substitution::deepest($starts, $pieces, false);

        /// The curve's segments at `depth`.
        ///
        /// # Panics
        /// Past [`MAX_DEPTH`]. `curve().segments(depth)` returns the error instead.
        #[track_caller]
        pub fn segments(depth: u32) -> $crate::substitution::Segments {
            $crate::error::or_panic(curve().segments(depth))
        }

        /// The curve's vertices at `depth`.
        ///
        /// # Panics
        /// Past [`MAX_DEPTH`]. `curve().points(depth)` returns the error instead.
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
        /// Past [`MAX_DEPTH`]. `figure().pieces(depth)` returns the error instead.
        #[track_caller]
        pub fn $name(depth: u32) -> $crate::substitution::Pieces<$piece> {
            $crate::error::or_panic(figure().pieces(depth))
        }
    };
}

use {curve_shorthands, figure_shorthand};

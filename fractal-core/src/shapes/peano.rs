//! The Peano curve, the first that was found to fill a square.
//!
//! Each cell becomes nine, toured up, down and up again. At depth d it joins the centres of 9ᵈ
//! cells by 9ᵈ − 1 segments. The dimension is 2.
//!
//! ```
//! use fractal_core::peano;
//!
//! assert_eq!(peano::segments(2).len(), 80);
//! assert_eq!(peano::tour().index(2, (8, 8))?, 80);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::substitution::{Curve, Subcell, Tour};

super::curve_shorthands!(starts: 1, pieces: 9);

const fn subcell(x: u32, y: u32) -> Subcell {
    Subcell { cell: [x, y], swap: false, mirror: [y == 1, x == 1] }
}

#[rustfmt::skip]
const SUBCELLS: [Subcell; 9] = [
    subcell(0, 0), subcell(0, 1), subcell(0, 2),
    subcell(1, 2), subcell(1, 1), subcell(1, 0),
    subcell(2, 0), subcell(2, 1), subcell(2, 2),
];

/// Returns the Peano curve's order of cells, which converts between an index and its cell.
pub const fn tour() -> Tour {
    Tour { side: 3, subcells: &SUBCELLS, closed: None }
}

/// Returns the Peano curve in the unit square, from its bottom left to its top right.
pub fn curve() -> Curve {
    tour().curve()
}

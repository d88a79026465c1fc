//! The Hilbert curve, which fills a square and keeps near cells near in its order.
//!
//! Each cell becomes four, visited in a U that is turned to meet its neighbours. At depth d the
//! curve joins the centres of 4ᵈ cells by 4ᵈ − 1 segments. The dimension is 2.
//!
//! ```
//! use fractal_core::hilbert;
//!
//! assert!(hilbert::segments(4).all(|s| s.length() == 1.0 / 16.0));
//! assert_eq!(hilbert::tour().cell(4, 255)?, (15, 0));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::substitution::{Curve, Subcell, Tour};

super::curve_shorthands!(starts: 1, pieces: 4);

const SUBCELLS: [Subcell; 4] = [
    Subcell { cell: [0, 0], swap: true, mirror: [false, false] },
    Subcell { cell: [0, 1], swap: false, mirror: [false, false] },
    Subcell { cell: [1, 1], swap: false, mirror: [false, false] },
    Subcell { cell: [1, 0], swap: true, mirror: [true, true] },
];

/// Returns the Hilbert curve's order of cells, which converts between an index and its cell.
pub const fn tour() -> Tour {
    Tour { side: 2, subcells: &SUBCELLS, closed: None }
}

/// Returns the Hilbert curve in the unit square, from its bottom left to its bottom right.
pub fn curve() -> Curve {
    tour().curve()
}

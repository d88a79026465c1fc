//! The Moore curve: four Hilbert curves in a loop.
//!
//! The curve starts as a loop of four cells, so at depth d it has 4ᵈ⁺¹ segments and follows its
//! tour of depth d + 1. The dimension is 2.
//!
//! ```
//! use fractal_core::moore;
//!
//! assert_eq!(moore::points(3).next(), moore::points(3).last());
//! assert_eq!(moore::segments(3).len(), moore::tour().cells(4)?.len());
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::hilbert;
use crate::substitution::{Curve, Subcell, Tour};

super::curve_shorthands!(starts: 4, pieces: 4);

/// The first level: four Hilbert curves, turned so that they join in a loop.
const LOOP: [Subcell; 4] = [
    Subcell { cell: [0, 0], swap: true, mirror: [true, false] },
    Subcell { cell: [0, 1], swap: true, mirror: [true, false] },
    Subcell { cell: [1, 1], swap: true, mirror: [false, true] },
    Subcell { cell: [1, 0], swap: true, mirror: [false, true] },
];

/// Returns the Moore curve's order of cells, which converts between an index and its cell.
pub const fn tour() -> Tour {
    Tour { closed: Some(&LOOP), ..hilbert::tour() }
}

/// The closed curve in the unit square, from the middle of its bottom side.
pub fn curve() -> Curve {
    tour().curve()
}

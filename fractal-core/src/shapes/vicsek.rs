//! The Vicsek fractal: a cross of crosses.
//!
//! Each square is cut in nine and loses its corners. There are 5ᵈ squares at depth d, with an area
//! of (5/9)ᵈ. The dimension is ln 5 / ln 3.
//!
//! ```
//! use fractal_core::vicsek;
//!
//! assert!((vicsek::squares(2).map(|s| s.area()).sum::<f64>() - 25.0 / 81.0).abs() < 1e-12);
//! ```

use crate::Quad;
use crate::substitution::Figure;

super::figure_shorthand!(squares: Quad, copies: 5, all_levels: false);

/// The upright cross in the unit square.
pub fn figure() -> Figure<Quad> {
    super::grid_3x3(|column, row| column == 1 || row == 1)
}

/// The diagonal cross, which keeps the corners and the middle.
#[cfg_attr(not(debug_assertions), inline)]
pub fn saltire() -> Figure<Quad> {
    super::grid_3x3(|column, row| (column + row) % 2 == 0)
}

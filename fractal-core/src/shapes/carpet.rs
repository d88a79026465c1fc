//! The Sierpinski carpet.
//!
//! Each square is cut in nine and loses the middle one. There are 8ᵈ squares at depth d, with an
//! area of (8/9)ᵈ. The dimension is ln 8 / ln 3.
//!
//! ```
//! use fractal_core::carpet;
//!
//! assert!((carpet::squares(2).map(|s| s.area()).sum::<f64>() - 64.0 / 81.0).abs() < 1e-12);
//! ```

use crate::Quad;
use crate::substitution::Figure;

super::figure_shorthand!(squares: Quad, copies: 8, all_levels: false);

/// Returns the carpet in the unit square.
pub fn figure() -> Figure<Quad> {
    super::grid_3x3(|column, row| column != 1 || row != 1)
}

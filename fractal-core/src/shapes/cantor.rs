//! The Cantor set, and Cantor dust.
//!
//! The set loses the middle third of each segment: it has 2ᵈ segments at depth d, and dimension
//! ln 2 / ln 3. The dust is the set times itself: 4ᵈ squares, and twice the dimension.
//!
//! ```
//! use fractal_core::cantor;
//!
//! let length: f64 = cantor::segments(2).map(|s| s.length()).sum();
//! assert!((length - 4.0 / 9.0).abs() < 1e-15);
//! assert_eq!(cantor::dust().pieces(3)?.len(), 64);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::error::or_panic;
use crate::substitution::Figure;
use crate::{Affine, Quad, Segment};

super::figure_shorthand!(segments: Segment, copies: 2, all_levels: false);

/// Returns the Cantor set from (0, 0) to (1, 0).
pub fn figure() -> Figure<Segment> {
    let ends = [Segment::UNIT.start, Segment::UNIT.end];
    or_panic(Figure::new(Segment::UNIT, ends.map(|end| Affine::scale_about(1.0 / 3.0, end))))
}

/// Returns Cantor dust in the unit square.
#[cfg_attr(not(debug_assertions), inline)]
pub fn dust() -> Figure<Quad> {
    super::grid_3x3(|column, row| column != 1 && row != 1)
}

//! The H-tree, which reaches every part of a rectangle by paths of equal length.
//!
//! Across each end of a segment lies another, 1/√2 as long. There are 2ᵈ⁺¹ − 1 segments at depth
//! d, and the dimension is 2.
//!
//! ```
//! use fractal_core::h_tree;
//!
//! let h: f64 = h_tree::segments(1).map(|s| s.length()).sum();
//! assert!((h - (1.0 + 2_f64.sqrt())).abs() < 1e-15);
//! ```

use core::f64::consts::FRAC_1_SQRT_2 as RATIO;

use crate::error::or_panic;
use crate::substitution::Figure;
use crate::{Affine, Segment};

super::figure_shorthand!(segments: Segment, copies: 2, all_levels: true);

/// The tree whose first segment runs from (0, 0) to (1, 0).
pub fn figure() -> Figure<Segment> {
    let across = |x| Affine::new(0.0, -RATIO, RATIO, 0.0, x, -RATIO / 2.0);
    or_panic(Figure::new(Segment::UNIT, [across(0.0), across(1.0)])).with_all_levels()
}

//! The Gosper curve, or flowsnake, which fills an island that tiles the plane.
//!
//! Each segment becomes seven on a triangular grid, four of them reversed. The curve has 7ᵈ
//! segments at depth d, a length of √7ᵈ, and dimension 2.
//!
//! ```
//! use fractal_core::gosper;
//!
//! assert!((gosper::segments(4).map(|s| s.length()).sum::<f64>() - 49.0).abs() < 1e-9);
//! ```

use crate::error::or_panic;
use crate::math::SQRT_3;
use crate::substitution::{Curve, Motif};

super::curve_shorthands!(starts: 1, pieces: 7);

/// Returns the motif of the Gosper curve, to lay on a polygon of your own.
pub fn motif() -> Motif {
    let grid = [(0, 0), (2, 0), (3, 1), (1, 1), (0, 2), (2, 2), (4, 2), (5, 1)];
    let motif = Motif::new(grid.map(|(x, row)| (f64::from(x), f64::from(row) * SQRT_3)));
    or_panic(motif.and_then(|motif| motif.with_reversed([1, 2, 6])))
}

/// Returns the Gosper curve from (0, 0) to (1, 0).
#[doc(alias = "flowsnake")]
pub fn curve() -> Curve {
    motif().curve()
}

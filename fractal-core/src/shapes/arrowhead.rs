//! Sierpinski's arrowhead: one unbroken curve whose limit is the Sierpinski triangle.
//!
//! Each segment becomes three sides of a half hexagon, the outer two flipped. The curve has 3ᵈ
//! segments at depth d, a length of (3/2)ᵈ, and dimension log₂ 3.
//!
//! ```
//! use fractal_core::arrowhead;
//!
//! assert!((arrowhead::segments(4).map(|s| s.length()).sum::<f64>() - 5.0625).abs() < 1e-12);
//! ```

use crate::error::or_panic;
use crate::math::SQRT_3;
use crate::substitution::{Curve, Motif};

super::curve_shorthands!(starts: 1, pieces: 3);

/// Returns the motif of the arrowhead curve, to lay on a polygon of your own.
pub fn motif() -> Motif {
    let half_hexagon = Motif::new([(0.0, 0.0), (1.0, SQRT_3), (3.0, SQRT_3), (4.0, 0.0)]);
    or_panic(half_hexagon.and_then(|motif| motif.with_flipped([0, 2])))
}

/// Returns the arrowhead curve from (0, 0) to (1, 0), inside [`Triangle::UNIT`](crate::Triangle::UNIT).
pub fn curve() -> Curve {
    motif().curve()
}

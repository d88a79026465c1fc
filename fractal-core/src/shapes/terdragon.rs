//! The terdragon: a strip of paper folded in three again and again.
//!
//! Each segment becomes a zigzag of three, with turns of 120°. The curve has 3ᵈ segments at depth
//! d, a length of √3ᵈ, and dimension 2.
//!
//! ```
//! use fractal_core::terdragon;
//!
//! assert!((terdragon::segments(4).map(|s| s.length()).sum::<f64>() - 9.0).abs() < 1e-12);
//! ```

use crate::error::or_panic;
use crate::math::SQRT_3;
use crate::substitution::{Curve, Motif};

super::curve_shorthands!(starts: 1, pieces: 3);

/// Returns the motif of the terdragon, to lay on a polygon of your own.
pub fn motif() -> Motif {
    or_panic(Motif::new([(0.0, 0.0), (3.0, SQRT_3), (3.0, -SQRT_3), (6.0, 0.0)]))
}

/// Returns the terdragon from (0, 0) to (1, 0).
pub fn curve() -> Curve {
    motif().curve()
}

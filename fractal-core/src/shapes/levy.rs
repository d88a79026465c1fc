//! The Lévy C curve.
//!
//! Each segment becomes the two short sides of a right triangle on its left. The curve has 2ᵈ
//! segments at depth d, a length of √2ᵈ, and dimension 2.
//!
//! ```
//! use fractal_core::levy;
//!
//! assert_eq!(levy::segments(10).map(|s| s.length()).sum::<f64>(), 32.0);
//! ```

use crate::error::or_panic;
use crate::substitution::{Curve, Motif};

super::curve_shorthands!(starts: 1, pieces: 2);

/// Returns the motif of the Lévy C curve, to lay on a polygon of your own.
pub fn motif() -> Motif {
    or_panic(Motif::new([(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)]))
}

/// Returns the Lévy C curve from (0, 0) to (1, 0).
pub fn curve() -> Curve {
    motif().curve()
}

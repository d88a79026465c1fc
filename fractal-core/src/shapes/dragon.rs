//! The Heighway dragon: a strip of paper folded in half again and again.
//!
//! Each segment becomes two at a right angle, on alternate sides. The curve has 2ᵈ segments at
//! depth d, a length of √2ᵈ, and dimension 2.
//!
//! ```
//! use fractal_core::dragon;
//!
//! assert_eq!(dragon::segments(10).map(|s| s.length()).sum::<f64>(), 32.0);
//! ```

use crate::error::or_panic;
use crate::levy;
use crate::substitution::{Curve, Motif};

super::curve_shorthands!(starts: 1, pieces: 2);

/// Returns the motif of the dragon, to lay on a polygon of your own.
pub fn motif() -> Motif {
    or_panic(levy::motif().with_reversed([1]))
}

/// Returns the dragon from (0, 0) to (1, 0).
pub fn curve() -> Curve {
    motif().curve()
}

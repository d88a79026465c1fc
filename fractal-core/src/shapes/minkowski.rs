//! The Minkowski sausage: Koch's idea with square bumps.
//!
//! Each segment becomes eight of a quarter of its length, with a bump to the left and then one to
//! the right. The curve has 8ᵈ segments at depth d, a length of 2ᵈ, and dimension 3/2.
//!
//! ```
//! use fractal_core::minkowski;
//!
//! assert_eq!(minkowski::segments(3).map(|s| s.length()).sum::<f64>(), 8.0);
//! ```

use crate::error::or_panic;
use crate::substitution::{Curve, Motif};

super::curve_shorthands!(starts: 1, pieces: 8);

/// Returns the motif of the Minkowski sausage, to lay on a polygon of your own.
pub fn motif() -> Motif {
    let corners = [(0, 0), (1, 0), (1, 1), (2, 1), (2, 0), (2, -1), (3, -1), (3, 0), (4, 0)];
    or_panic(Motif::new(corners.map(|(x, y)| (f64::from(x), f64::from(y)))))
}

/// Returns the Minkowski sausage from (0, 0) to (1, 0).
pub fn curve() -> Curve {
    motif().curve()
}

//! The Peano curve, the first that was found to fill a square.
//!
//! Each cell becomes nine, toured up, down and up again. At depth d it joins the centres of 9ᵈ
//! cells by 9ᵈ − 1 segments. The dimension is 2.
//!
//! ```
//! use fractal_core::peano;
//!
//! assert_eq!(peano::segments(2).len(), 80);
//! assert_eq!(peano::tour().index(2, (8, 8))?, 80);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::substitution::{Curve, Stop, Tour};

super::curve_shorthands!(starts: 1, pieces: 9);

const fn stop(x: u32, y: u32) -> Stop {
    Stop { cell: [x, y], swap: false, mirror: [y == 1, x == 1] }
}

#[rustfmt::skip]
const STOPS: [Stop; 9] = [
    stop(0, 0), stop(0, 1), stop(0, 2),
    stop(1, 2), stop(1, 1), stop(1, 0),
    stop(2, 0), stop(2, 1), stop(2, 2),
];

/// The cells in order, and the way from an index to its cell and back.
pub const fn tour() -> Tour {
    Tour { side: 3, stops: &STOPS, closed: None }
}

/// The curve in the unit square, from its bottom left to its top right.
pub fn curve() -> Curve {
    tour().curve()
}

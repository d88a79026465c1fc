//! The Koch curve, snowflake and antisnowflake.
//!
//! Each segment becomes four of a third of its length, the middle two making a bump on its left.
//! The curve has 4ᵈ segments at depth d, a length of (4/3)ᵈ, and dimension ln 4 / ln 3.
//!
//! ```
//! use fractal_core::koch;
//!
//! assert_eq!(koch::segments(3).len(), 64);
//! let length: f64 = koch::segments(3).map(|s| s.length()).sum();
//! assert!((length - 64.0 / 27.0).abs() < 1e-12);
//! ```

use crate::error::or_panic;
use crate::math::SQRT_3;
use crate::substitution::{Curve, Motif, Segments};
use crate::{Point, Result, Triangle};

super::curve_shorthands!(starts: 1, pieces: 4);

/// Returns the motif of the Koch curve, to lay on a polygon of your own.
pub fn motif() -> Motif {
    or_panic(Motif::new([(0.0, 0.0), (2.0, 0.0), (3.0, SQRT_3), (4.0, 0.0), (6.0, 0.0)]))
}

/// Returns the Koch curve from (0, 0) to (1, 0), with its bumps up.
pub fn curve() -> Curve {
    motif().curve()
}

/// Returns the Koch curve from `start` to `end`, with its bumps on the left.
///
/// # Errors
/// If a point is not finite.
pub fn between(start: Point, end: Point) -> Result<Curve> {
    motif().along([start, end])
}

/// Returns the snowflake: three curves on [`Triangle::UNIT`], clockwise, with their bumps out.
pub fn snowflake_curve() -> Curve {
    let [a, b, c] = Triangle::UNIT.vertices;
    or_panic(motif().around([a, c, b]))
}

/// Returns the antisnowflake: three curves on [`Triangle::UNIT`], anticlockwise, with their bumps
/// in.
pub fn antisnowflake_curve() -> Curve {
    or_panic(motif().around(Triangle::UNIT.vertices))
}

/// The snowflake's 3 · 4ᵈ segments.
///
/// # Panics
/// If `depth` is past [`MAX_DEPTH`]. `snowflake_curve().segments(depth)` returns the error instead.
#[track_caller]
pub fn snowflake(depth: u32) -> Segments {
    or_panic(snowflake_curve().segments(depth))
}

/// The antisnowflake's 3 · 4ᵈ segments.
///
/// # Panics
/// If `depth` is past [`MAX_DEPTH`]. `antisnowflake_curve().segments(depth)` returns the error
/// instead.
#[track_caller]
pub fn antisnowflake(depth: u32) -> Segments {
    or_panic(antisnowflake_curve().segments(depth))
}

/// The area inside the snowflake: √3/20 · (8 − 3(4/9)ᵈ).
pub fn snowflake_area(depth: u32) -> f64 {
    SQRT_3 / 20.0 * (8.0 - 3.0 * libm::pow(4.0 / 9.0, depth.into()))
}

/// The area inside the antisnowflake: √3/20 · (2 + 3(4/9)ᵈ).
pub fn antisnowflake_area(depth: u32) -> f64 {
    SQRT_3 / 20.0 * (2.0 + 3.0 * libm::pow(4.0 / 9.0, depth.into()))
}

/// The length of the snowflake, and of the antisnowflake: 3(4/3)ᵈ.
pub fn perimeter(depth: u32) -> f64 {
    3.0 * libm::pow(4.0 / 3.0, depth.into())
}

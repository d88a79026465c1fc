//! The Sierpinski triangle.
//!
//! Each triangle becomes three of half its size, one in each corner. There are 3ᵈ triangles at
//! depth d, with (3/4)ᵈ of the area. The dimension is log₂ 3.
//!
//! ```
//! use fractal_core::{Triangle, sierpinski};
//!
//! let area: f64 = sierpinski::triangles(2).map(|t| t.area()).sum();
//! assert!((area / Triangle::UNIT.area() - 9.0 / 16.0).abs() < 1e-12);
//! ```

use crate::error::or_panic;
use crate::substitution::{Curve, Figure, Segments};
use crate::{Affine, Result, Triangle, arrowhead};

super::figure_shorthand!(triangles: Triangle, copies: 3, all_levels: false);

/// Returns the Sierpinski triangle in [`Triangle::UNIT`].
#[doc(alias = "gasket")]
pub fn figure() -> Figure<Triangle> {
    or_panic(within(Triangle::UNIT))
}

/// Returns the Sierpinski triangle in any triangle.
///
/// # Errors
/// If a corner is not finite.
pub fn within(triangle: Triangle) -> Result<Figure<Triangle>> {
    Figure::new(triangle, triangle.vertices.map(|corner| Affine::scale_about(0.5, corner)))
}

/// The edges of the triangles, each once, as one closed curve that a plotter draws in one stroke.
pub fn edge_curve() -> Curve {
    // The three arrowheads between the corners take a different edge of each small triangle.
    or_panic(arrowhead::motif().around(Triangle::UNIT.vertices))
}

/// The 3ᵈ⁺¹ edges of the triangles.
///
/// # Panics
/// If `depth` is [`MAX_DEPTH`] or more. `edge_curve().segments(depth)` returns the error instead.
#[track_caller]
pub fn edges(depth: u32) -> Segments {
    or_panic(edge_curve().segments(depth))
}

//! Well-known iterated function systems.

use super::Ifs;
use crate::error::{self, or_panic};
use crate::{Affine, Point, Result};

/// Barnsley's fern. Its maps are the stem, the left leaf, the right leaf and all the rest.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias = "barnsley")]
pub fn fern() -> Ifs {
    or_panic(Ifs::new([
        (Affine::new(0.0, 0.0, 0.0, 0.16, 0.0, 0.0), 0.01),
        (Affine::new(0.2, -0.26, 0.23, 0.22, 0.0, 1.6), 0.07),
        (Affine::new(-0.15, 0.28, 0.26, 0.24, 0.0, 0.44), 0.07),
        (Affine::new(0.85, 0.04, -0.04, 0.85, 0.0, 1.6), 0.85),
    ]))
}

/// Returns the chaos game on a polygon: each step picks a vertex, and keeps `ratio` of the distance
/// to it.
///
/// ```
/// use fractal_core::{Triangle, ifs};
///
/// let gasket = ifs::chaos_game(Triangle::UNIT.vertices, 0.5)?;
/// assert!((gasket.bounds().width() - 1.0).abs() < 1e-8);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If there are no vertices, one is not finite, or `ratio` is not between 0 and 1.
pub fn chaos_game(vertices: impl IntoIterator<Item: Into<Point>>, ratio: f64) -> Result<Ifs> {
    let ratio = error::ratio("the chaos game's ratio", ratio)?;
    Ifs::new(vertices.into_iter().map(|vertex| (Affine::scale_about(ratio, vertex.into()), 1.0)))
}

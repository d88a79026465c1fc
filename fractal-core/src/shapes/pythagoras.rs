//! The Pythagoras tree.
//!
//! On each square stands a right triangle, with a square on each of its other sides. There are
//! 2ᵈ⁺¹ − 1 squares at depth d, and by the theorem each level has an area of 1. The dimension is 2.
//!
//! ```
//! use fractal_core::pythagoras;
//!
//! assert_eq!(pythagoras::squares(5).map(|s| s.area()).sum::<f64>(), 6.0);
//! ```

use core::f64::consts::FRAC_PI_2;

use crate::error::{self, or_panic};
use crate::substitution::Figure;
use crate::{Affine, Point, Quad, Result, Segment};

super::figure_shorthand!(squares: Quad, copies: 2, all_levels: true);

/// Returns the symmetric tree on the unit square.
pub fn figure() -> Figure<Quad> {
    or_panic(with_apex(Point::new(0.5, 1.5)))
}

/// Returns the tree whose triangles have `angle` radians at their left corner.
///
/// # Errors
/// If `angle` is not between 0 and a right angle.
pub fn leaning(angle: f64) -> Result<Figure<Quad>> {
    error::require("the angle", angle, angle > 0.0 && angle < FRAC_PI_2, "between 0 and π/2")?;
    with_apex(Point::new(0.0, 1.0) + Point::polar(libm::cos(angle), angle))
}

fn with_apex(apex: Point) -> Result<Figure<Quad>> {
    let roof = Segment::joining([Point::new(0.0, 1.0), apex, Point::new(1.0, 1.0)]);
    Ok(Figure::new(Quad::UNIT, roof.map(Affine::onto))?.with_all_levels())
}

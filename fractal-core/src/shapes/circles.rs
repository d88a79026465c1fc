//! Nested circles: each holds one smaller circle, or a ring of them.
//!
//! With n children there are 1 + n + … + nᵈ circles at depth d, and the dimension is
//! ln n / ln(1 / ratio). A circle's size is its diameter.
//!
//! ```
//! use fractal_core::circles;
//!
//! // Down to a radius of 0.3: 1, 0.75, 0.56, 0.42 and 0.32.
//! assert_eq!(circles::figure().down_to(2.0 * 0.3)?.count(), 5);
//! assert_eq!(circles::nested(3, 0.46)?.pieces(2)?.len(), 13);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::error::{self, or_panic};
use crate::substitution::Figure;
use crate::{Affine, Circle, Point, Result};

super::figure_shorthand!(circles: Circle, copies: 1, all_levels: true);

/// The most circles in a ring. This is a limit by choice.
pub const MAX_CHILDREN: u32 = 4096;

/// Returns concentric circles round the origin, from radius 1, each 0.75 of the last.
pub fn figure() -> Figure<Circle> {
    or_panic(nested(1, 0.75))
}

/// Returns the unit circle with `children` of `ratio` times its radius. One child shares its
/// centre. Several are evenly spaced, and touch it from inside.
///
/// # Errors
/// If `ratio` is not between 0 and 1, or `children` is 0 or past [`MAX_CHILDREN`].
pub fn nested(children: u32, ratio: f64) -> Result<Figure<Circle>> {
    let ratio = error::ratio("the circles' ratio", ratio)?;
    let child = |i: u32| {
        let angle = core::f64::consts::TAU * f64::from(i) / f64::from(children);
        Affine::scale_about(ratio, Point::polar(f64::from(children > 1), angle))
    };
    let maps = (0..error::at_most("the number of children", children, MAX_CHILDREN)?).map(child);
    Ok(Figure::new(Circle::UNIT, maps)?.with_all_levels())
}

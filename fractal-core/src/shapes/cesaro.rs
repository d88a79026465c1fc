//! Cesàro's curves: the Koch curve with a bump of any steepness.
//!
//! Each segment becomes four of ratio r = 1 / (2 + 2 cos θ), the middle two rising at θ. The curve
//! has 4ᵈ segments at depth d, and dimension ln 4 / ln(1/r). At 60° it is the Koch curve.
//!
//! ```
//! use fractal_core::cesaro;
//!
//! let torn = cesaro::curve(85_f64.to_radians())?;
//! assert!((torn.dimension() - 1.7848).abs() < 1e-4);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::substitution::{Curve, Motif};
use crate::{Point, Result, error};

/// Returns the motif whose bump rises at `angle` radians, to lay on a polygon of your own.
///
/// # Errors
/// If `angle` is not finite, or is 120° or more either way, when the pieces no longer shrink.
pub fn motif(angle: f64) -> Result<Motif> {
    let Point { x, y } = Point::polar(1.0, error::finite("the bump's angle", angle)?);
    Motif::new([(0.0, 0.0), (1.0, 0.0), (1.0 + x, y), (1.0 + 2.0 * x, 0.0), (2.0 + 2.0 * x, 0.0)])
}

/// Returns the curve from (0, 0) to (1, 0) whose bumps rise at `angle` radians.
///
/// # Errors
/// If [`motif`] refuses the angle.
pub fn curve(angle: f64) -> Result<Curve> {
    Ok(motif(angle)?.curve())
}

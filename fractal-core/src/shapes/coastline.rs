//! Coastlines and islands: the Koch curve with its three new points moved at random.
//!
//! A curve has 4ᵈ segments at depth d. A deeper level keeps the points of a shallower one, so the
//! coast keeps its shape as you zoom. At roughness 0 it is the Koch curve.
//!
//! ```
//! use fractal_core::coastline;
//!
//! let coast = coastline::curve(0.8, 7)?;
//! assert!(coast.points(3)?.eq(coast.points(5)?.step_by(16)));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use crate::substitution::{Curve, Motif};
use crate::{Result, Triangle, error, koch};

/// Returns the coastline's motif. At a `roughness` of 1, the most, a point moves by up to a sixth
/// of the segment.
///
/// # Errors
/// If `roughness` is not from 0 to 1.
pub fn motif(roughness: f64, seed: u64) -> Result<Motif> {
    koch::motif().with_jitter(error::share("the roughness", roughness)? / 6.0, seed)
}

/// The coast from (0, 0) to (1, 0).
///
/// # Errors
/// If `roughness` is not from 0 to 1.
pub fn curve(roughness: f64, seed: u64) -> Result<Curve> {
    Ok(motif(roughness, seed)?.curve())
}

/// Three different coasts, clockwise round [`Triangle::UNIT`].
///
/// # Errors
/// If `roughness` is not from 0 to 1.
pub fn island(roughness: f64, seed: u64) -> Result<Curve> {
    let [a, b, c] = Triangle::UNIT.vertices;
    motif(roughness, seed)?.around([a, c, b])
}

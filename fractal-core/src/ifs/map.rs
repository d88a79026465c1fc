//! The maps of an iterated function system: affine ones, and closures.

use core::fmt;

use crate::sync::Arc;
use crate::{Affine, Point};

/// A map of the plane, for an [`Ifs`](super::Ifs).
pub trait Map {
    /// Returns the image of `point` under the map.
    fn apply(&self, point: Point) -> Point;

    /// Returns the map as an [`Affine`], if it is one. Only a system of such maps can have exact
    /// bounds.
    fn affine(&self) -> Option<Affine> {
        None
    }
}

impl Map for Affine {
    #[inline]
    fn apply(&self, point: Point) -> Point {
        // Each point depends on the last, so latency counts. This order shortens the chain of
        // dependent operations, and lets x and y share SIMD instructions.
        let Self { a, b, c, d, e, f } = *self;
        Point::new((a * point.x + e) + b * point.y, (d * point.y + f) + c * point.x)
    }

    #[inline]
    fn affine(&self) -> Option<Affine> {
        Some(*self)
    }
}

/// A map made from any closure.
///
/// ```
/// use fractal_core::{Complex, ifs::{Ifs, Warp}};
///
/// // The two square roots draw the Julia set of z², which is the unit circle.
/// let root = |sign: f64| Warp::new(move |p| {
///     fractal_core::Point::polar(sign * p.length().sqrt(), p.y.atan2(p.x) / 2.0)
/// });
/// let circle = Ifs::new([(root(1.0), 1.0), (root(-1.0), 1.0)])?;
/// assert!(circle.points(1).take(100).all(|p| (p.length() - 1.0).abs() < 1e-12));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Warp(Arc<dyn Fn(Point) -> Point + Send + Sync>);

impl Warp {
    /// Returns the map that calls `map`.
    pub fn new(map: impl Fn(Point) -> Point + Send + Sync + 'static) -> Self {
        Self(Arc::new(map))
    }
}

impl From<Affine> for Warp {
    fn from(map: Affine) -> Self {
        Self::new(move |point| map * point)
    }
}

impl Map for Warp {
    #[inline]
    fn apply(&self, point: Point) -> Point {
        (self.0)(point)
    }
}

impl fmt::Debug for Warp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Warp(..)")
    }
}

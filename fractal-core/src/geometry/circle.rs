use super::{Point, Rect};

/// A circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Circle {
    /// The circle's centre.
    pub center: Point,
    /// The circle's radius.
    pub radius: f64,
}

impl Circle {
    /// The circle of radius 1 round the origin.
    pub const UNIT: Self = Self::new(Point::ORIGIN, 1.0);

    /// The circle of `radius` round `center`.
    pub const fn new(center: Point, radius: f64) -> Self {
        Self { center, radius }
    }

    /// Returns the circle's area.
    pub fn area(&self) -> f64 {
        core::f64::consts::PI * self.radius * self.radius
    }

    /// Returns the circle's bounding square.
    pub fn bounds(&self) -> Rect {
        Rect::new(self.center, self.center).inflated(self.radius)
    }
}

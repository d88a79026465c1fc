use super::{Point, Rect};

/// A circle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Circle {
    /// Its centre.
    pub center: Point,
    /// Its radius.
    pub radius: f64,
}

impl Circle {
    /// The circle of radius 1 round the origin.
    pub const UNIT: Self = Self::new(Point::ORIGIN, 1.0);

    /// The circle of `radius` round `center`.
    pub const fn new(center: Point, radius: f64) -> Self {
        Self { center, radius }
    }

    /// Its area.
    pub fn area(&self) -> f64 {
        core::f64::consts::PI * self.radius * self.radius
    }

    /// The square that holds it.
    pub fn bounds(&self) -> Rect {
        Rect::new(self.center, self.center).inflated(self.radius)
    }
}

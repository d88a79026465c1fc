use super::{Point, Rect, Segment};
use crate::math::SQRT_3;

/// A triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Triangle {
    /// Its corners.
    pub vertices: [Point; 3],
}

impl Triangle {
    /// The equilateral triangle that stands on [`Segment::UNIT`], anticlockwise from the origin.
    pub const UNIT: Self =
        Self::new(Point::ORIGIN, Point::new(1.0, 0.0), Point::new(0.5, SQRT_3 / 2.0));

    /// The triangle with these corners.
    pub const fn new(a: Point, b: Point, c: Point) -> Self {
        Self { vertices: [a, b, c] }
    }

    /// Its area, which is never negative.
    pub fn area(&self) -> f64 {
        signed_area(&self.vertices).abs()
    }

    /// Its sides, in order.
    pub fn edges(&self) -> [Segment; 3] {
        edges(&self.vertices)
    }
}

/// A figure with four corners, such as a square at any angle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Quad {
    /// Its corners, in order round it.
    pub vertices: [Point; 4],
}

impl Quad {
    /// The square that stands on [`Segment::UNIT`], anticlockwise from the origin.
    pub const UNIT: Self = Self { vertices: Rect::UNIT.corners() };

    /// The figure with these corners.
    pub const fn new(a: Point, b: Point, c: Point, d: Point) -> Self {
        Self { vertices: [a, b, c, d] }
    }

    /// Its area, which is never negative.
    pub fn area(&self) -> f64 {
        signed_area(&self.vertices).abs()
    }

    /// The mean of its corners.
    pub fn center(&self) -> Point {
        let [a, b, c, d] = self.vertices;
        ((a + c) + (b + d)) / 4.0
    }

    /// Its sides, in order.
    pub fn edges(&self) -> [Segment; 4] {
        edges(&self.vertices)
    }
}

impl From<Rect> for Quad {
    fn from(rect: Rect) -> Self {
        Self { vertices: rect.corners() }
    }
}

fn edges<const N: usize>(vertices: &[Point; N]) -> [Segment; N] {
    core::array::from_fn(|i| Segment::new(vertices[i], vertices[(i + 1) % N]))
}

/// The area of a polygon: positive if it runs anticlockwise.
pub(crate) fn signed_area(vertices: &[Point]) -> f64 {
    // Measuring from a corner keeps the digits of a small polygon far from the origin.
    let Some((&corner, rest)) = vertices.split_first() else { return 0.0 };
    rest.windows(2).map(|pair| (pair[0] - corner).cross(pair[1] - corner)).sum::<f64>() / 2.0
}

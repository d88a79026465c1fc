use super::{Point, Rect, Segment};
use crate::math::SQRT_3;

/// A triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Triangle {
    /// The triangle's corners.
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

    /// Returns the triangle's area, which is never negative.
    pub fn area(&self) -> f64 {
        signed_area(&self.vertices).abs()
    }

    /// Returns the triangle's sides, in order.
    pub fn edges(&self) -> [Segment; 3] {
        edges(&self.vertices)
    }
}

/// A quadrilateral, such as a square at any angle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Quad {
    /// The quadrilateral's corners, in order round it.
    pub vertices: [Point; 4],
}

impl Quad {
    /// The square that stands on [`Segment::UNIT`], anticlockwise from the origin.
    pub const UNIT: Self = Self { vertices: Rect::UNIT.corners() };

    /// The quadrilateral with these corners.
    pub const fn new(a: Point, b: Point, c: Point, d: Point) -> Self {
        Self { vertices: [a, b, c, d] }
    }

    /// Returns the quadrilateral's area, which is never negative.
    pub fn area(&self) -> f64 {
        signed_area(&self.vertices).abs()
    }

    /// Returns the mean of the four corners.
    pub fn center(&self) -> Point {
        let [a, b, c, d] = self.vertices;
        ((a + c) + (b + d)) / 4.0
    }

    /// Returns the quadrilateral's sides, in order.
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

/// Returns a polygon's area by the shoelace formula. The area is positive if the polygon runs
/// anticlockwise.
pub(crate) fn signed_area(vertices: &[Point]) -> f64 {
    // Measuring from a corner keeps the digits of a small polygon far from the origin.
    let Some((&corner, rest)) = vertices.split_first() else { return 0.0 };
    rest.windows(2).map(|pair| (pair[0] - corner).cross(pair[1] - corner)).sum::<f64>() / 2.0
}

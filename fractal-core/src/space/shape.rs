use alloc::vec::Vec;

use super::Point3;
use crate::Paint;

/// A straight line in space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Segment3 {
    /// The point where the segment begins.
    pub start: Point3,
    /// The point where the segment ends.
    pub end: Point3,
}

impl Segment3 {
    /// The segment from `start` to `end`.
    pub const fn new(start: Point3, end: Point3) -> Self {
        Self { start, end }
    }

    /// Returns the distance between the segment's ends.
    #[inline]
    pub fn length(&self) -> f64 {
        self.start.distance(self.end)
    }
}

/// A face of a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Triangle3 {
    /// The triangle's corners, anticlockwise as seen from the front, which is the outside of a
    /// solid.
    pub vertices: [Point3; 3],
}

impl Triangle3 {
    /// The triangle with these corners.
    pub const fn new(a: Point3, b: Point3, c: Point3) -> Self {
        Self { vertices: [a, b, c] }
    }

    /// Returns the unit vector that points out of the triangle's front, unless it has no area.
    #[inline]
    pub fn normal(&self) -> Option<Point3> {
        super::polygon::normal(&self.vertices)
    }

    /// Splits a quadrilateral into two triangles.
    #[inline]
    pub(crate) fn halves([a, b, c, d]: [Point3; 4]) -> [Self; 2] {
        [Self::new(a, b, c), Self::new(a, c, d)]
    }
}

impl From<[[f64; 3]; 3]> for Triangle3 {
    #[inline]
    fn from(vertices: [[f64; 3]; 3]) -> Self {
        Self { vertices: vertices.map(Point3::from) }
    }
}

/// The geometry of a [`Shape3`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outline3<'a> {
    /// A line.
    Segment(Segment3),
    /// A face, whose corners are anticlockwise as seen from its front.
    Polygon(&'a [Point3]),
}

/// Anything that a [`Camera`](super::Camera) can see.
///
/// As in the plane, a pair such as `(segment, stroke)` or `(triangle, color)` carries its own paint,
/// and a slice or vector of points is a polygon.
pub trait Shape3 {
    /// Calls `visit` with the shape's geometry.
    fn outline<R>(&self, visit: impl FnOnce(Outline3<'_>) -> R) -> R;

    /// Returns the shape's own paint, if it has one.
    fn paint(&self) -> Option<Paint> {
        None
    }
}

macro_rules! shapes {
    ($($type:ty: |$it:ident| $outline:expr;)*) => {$(
        impl Shape3 for $type {
            #[inline]
            fn outline<R>(&self, visit: impl FnOnce(Outline3<'_>) -> R) -> R {
                let $it = self;
                visit($outline)
            }
        }
    )*};
}

shapes! {
    Segment3: |segment| Outline3::Segment(*segment);
    Triangle3: |triangle| Outline3::Polygon(&triangle.vertices);
    [[f64; 3]; 3]: |corners| Outline3::Polygon(&corners.map(Point3::from));
    [Point3]: |points| Outline3::Polygon(points);
    Vec<Point3>: |points| Outline3::Polygon(points);
}

impl<S: Shape3 + ?Sized> Shape3 for &S {
    #[inline]
    fn outline<R>(&self, visit: impl FnOnce(Outline3<'_>) -> R) -> R {
        (**self).outline(visit)
    }

    fn paint(&self) -> Option<Paint> {
        (**self).paint()
    }
}

impl<S: Shape3, P: Into<Paint> + Copy> Shape3 for (S, P) {
    #[inline]
    fn outline<R>(&self, visit: impl FnOnce(Outline3<'_>) -> R) -> R {
        self.0.outline(visit)
    }

    fn paint(&self) -> Option<Paint> {
        Some(self.1.into())
    }
}

use alloc::vec::Vec;

use super::{Affine, Circle, Point, Quad, Rect, Segment, Triangle};
use crate::{Color, Stroke};
use crate::{Paint, Result, error, math};

/// The geometry of a [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outline<'a> {
    /// A dot.
    Point(Point),
    /// A line. Segments that meet end to start are joined when they are drawn.
    Segment(Segment),
    /// A closed polygon.
    Polygon(&'a [Point]),
    /// A circle.
    Circle(Circle),
}

impl Outline<'_> {
    /// Returns the outline's bounding box, or `None` for a polygon with no corners.
    #[inline]
    pub fn bounds(self) -> Option<Rect> {
        match self {
            Self::Point(point) => Some(Rect::new(point, point)),
            Self::Segment(segment) => Some(Rect::new(segment.start, segment.end)),
            Self::Polygon(vertices) => Rect::of(vertices),
            Self::Circle(circle) => Some(circle.bounds()),
        }
    }

    #[inline]
    pub(crate) fn checked(self) -> Result<Self> {
        let check =
            |points: &[Point]| points.iter().try_for_each(|p| p.checked("a point").map(drop));
        match self {
            Self::Point(point) => check(&[point])?,
            Self::Segment(segment) => check(&[segment.start, segment.end])?,
            Self::Polygon(vertices) => check(vertices)?,
            Self::Circle(circle) => {
                error::not_negative("a radius", circle.radius)?;
                check(&[circle.center, circle.bounds().min, circle.bounds().max])?;
            }
        }
        Ok(self)
    }
}

/// Anything that a [`Surface`](crate::Surface) can draw.
///
/// A pair such as `(segment, stroke)` or `(triangle, color)` is a shape that carries its own paint,
/// and a slice or vector of points is a polygon.
pub trait Shape {
    /// Calls `visit` with the shape's geometry.
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R;

    /// Returns the shape's own paint, if it has one.
    fn paint(&self) -> Option<Paint> {
        None
    }
}

macro_rules! shapes {
    ($($type:ty: |$it:ident| $outline:expr;)*) => {$(
        impl Shape for $type {
            #[inline]
            fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
                let $it = self;
                visit($outline)
            }
        }
    )*};
}

shapes! {
    Point: |point| Outline::Point(*point);
    Segment: |segment| Outline::Segment(*segment);
    Triangle: |triangle| Outline::Polygon(&triangle.vertices);
    Quad: |quad| Outline::Polygon(&quad.vertices);
    Rect: |rect| Outline::Polygon(&rect.corners());
    Circle: |circle| Outline::Circle(*circle);
    [Point]: |points| Outline::Polygon(points);
    Vec<Point>: |points| Outline::Polygon(points);
}

impl<S: Shape + ?Sized> Shape for &S {
    #[inline]
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        (**self).outline(visit)
    }

    fn paint(&self) -> Option<Paint> {
        (**self).paint()
    }
}

impl<S: Shape, P: Into<Paint> + Copy> Shape for (S, P) {
    #[inline]
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        self.0.outline(visit)
    }

    fn paint(&self) -> Option<Paint> {
        Some(self.1.into())
    }
}

/// Geometry that an affine map can move.
pub trait Transform {
    /// Returns the image of the geometry under `map`.
    #[must_use]
    fn transformed(&self, map: &Affine) -> Self;
}

impl Transform for Point {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        *map * *self
    }
}

impl Transform for Segment {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        Self::new(*map * self.start, *map * self.end)
    }
}

impl Transform for Triangle {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        let [a, b, c] = self.vertices;
        Self::new(*map * a, *map * b, *map * c)
    }
}

impl Transform for Quad {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        let [a, b, c, d] = self.vertices;
        Self::new(*map * a, *map * b, *map * c, *map * d)
    }
}

/// A map that would make an ellipse gives the largest circle inside that ellipse.
impl Transform for Circle {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        let conformal = math::hypot(map.a + map.d, map.c - map.b);
        let anticonformal = math::hypot(map.a - map.d, map.c + map.b);
        Self::new(*map * self.center, self.radius * (conformal - anticonformal).abs() / 2.0)
    }
}

/// A painted shape keeps its paint, and so the width of its pen.
impl<T: Transform, P: Into<Paint> + Copy> Transform for (T, P) {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        (self.0.transformed(map), self.1)
    }
}

/// Each item is transformed, be it a polygon's corner or a shape that a camera sees.
impl<T: Transform> Transform for Vec<T> {
    fn transformed(&self, map: &Affine) -> Self {
        self.iter().map(|item| item.transformed(map)).collect()
    }
}

impl Rect {
    /// The smallest rectangle that holds all the shapes, or `None` if there are none.
    ///
    /// ```
    /// use fractal_core::{Rect, koch};
    ///
    /// let bounds = Rect::around(koch::segments(3))?.unwrap();
    /// assert_eq!(bounds.width(), 1.0);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is not finite, or the iterator is endless.
    #[doc(alias = "bounding_box")]
    pub fn around(shapes: impl IntoIterator<Item: Shape>) -> Result<Option<Self>> {
        let mut bounds: Option<Self> = None;
        for shape in error::ending(shapes)? {
            if let Some(next) = shape.outline(|outline| outline.checked().map(Outline::bounds))? {
                bounds = Some(bounds.map_or(next, |bounds| bounds.union(&next)));
            }
        }
        Ok(bounds)
    }
}

impl Paint {
    /// The paint of a shape that asks for none: polygons are filled, and the rest stroked.
    pub fn default_for(outline: Outline<'_>) -> Self {
        match outline {
            Outline::Polygon(_) => Self::Fill(Color::INK),
            _ => Self::Stroke(Stroke::default()),
        }
    }
}

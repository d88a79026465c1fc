//! A single owned type for all shapes, so that they can reach a plotter through `dyn`.

use fractal_core::{Circle, Outline, Paint, Point, Segment, Shape};

/// A copy of any shape's geometry and paint.
pub(crate) struct OwnedShape {
    geometry: Geometry,
    paint: Option<Paint>,
}

enum Geometry {
    Point(Point),
    Segment(Segment),
    Polygon(Vec<Point>),
    Circle(Circle),
}

impl OwnedShape {
    pub(crate) fn of(shape: impl Shape) -> Self {
        let geometry = shape.outline(|outline| match outline {
            Outline::Point(point) => Geometry::Point(point),
            Outline::Segment(segment) => Geometry::Segment(segment),
            Outline::Polygon(vertices) => Geometry::Polygon(vertices.into()),
            Outline::Circle(circle) => Geometry::Circle(circle),
            _ => unreachable!("a new kind of outline needs a kind of geometry here"),
        });
        Self { geometry, paint: shape.paint() }
    }
}

impl Shape for OwnedShape {
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        match &self.geometry {
            Geometry::Point(point) => point.outline(visit),
            Geometry::Segment(segment) => segment.outline(visit),
            Geometry::Polygon(vertices) => vertices.outline(visit),
            Geometry::Circle(circle) => circle.outline(visit),
        }
    }

    fn paint(&self) -> Option<Paint> {
        self.paint
    }
}

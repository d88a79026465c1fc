//! Moving shapes of any type into a rectangle.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use crate::{Affine, Circle, Outline, Paint, Point, Rect, Result, Segment, Shape, Transform};

/// Scales and moves shapes so that they are as large as fits in `area`, in proportion and centred.
///
/// The shapes keep their paints. They are walked twice, first for their bounds.
///
/// ```
/// use fractal_core::{Point, Rect, cantor, layout};
///
/// let area = Rect::new(Point::new(10.0, 0.0), Point::new(16.0, 2.0));
/// let bounds = Rect::around(layout::fit(cantor::dust().pieces(0)?, area)?)?;
/// assert_eq!(bounds, Some(Rect::new(Point::new(12.0, 0.0), Point::new(14.0, 2.0))));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [`Rect::around`] and [`Affine::fit`].
#[doc(alias = "contain", alias = "letterbox")]
pub fn fit<I>(shapes: impl IntoIterator<IntoIter = I>, area: Rect) -> Result<Fitted<I>>
where
    I: Iterator<Item: Shape> + Clone,
{
    let shapes = shapes.into_iter();
    let bounds = Rect::around(shapes.clone())?.unwrap_or_default();
    Ok(Fitted { shapes, map: Affine::fit(bounds, area)? })
}

/// The shapes of a figure in its rectangle, from [`fit`].
#[derive(Clone, Debug)]
pub struct Fitted<I> {
    shapes: I,
    map: Affine,
}

impl<I> Fitted<I> {
    /// Returns the map that moves the shapes, with which to place a label or a second figure.
    pub fn placement(&self) -> Affine {
        self.map
    }
}

impl<I: Iterator<Item: Shape>> Iterator for Fitted<I> {
    type Item = Placed;

    fn next(&mut self) -> Option<Placed> {
        self.shapes.next().map(|shape| Placed::new(&shape, &self.map))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.shapes.size_hint()
    }
}

impl<I: ExactSizeIterator<Item: Shape>> ExactSizeIterator for Fitted<I> {}
impl<I: FusedIterator<Item: Shape>> FusedIterator for Fitted<I> {}

/// A transformed copy of a shape of any type, with that shape's paint.
#[derive(Clone, Debug, PartialEq)]
pub struct Placed {
    geometry: Geometry,
    paint: Option<Paint>,
}

/// An [`Outline`] that owns its corners.
#[derive(Clone, Debug, PartialEq)]
enum Geometry {
    Point(Point),
    Segment(Segment),
    Polygon(Vec<Point>),
    Circle(Circle),
}

impl Placed {
    /// Returns the image of `shape` under `map`. The shape need not implement [`Transform`].
    pub fn new(shape: &(impl Shape + ?Sized), map: &Affine) -> Self {
        let geometry = shape.outline(|outline| match outline {
            Outline::Point(point) => Geometry::Point(point.transformed(map)),
            Outline::Segment(segment) => Geometry::Segment(segment.transformed(map)),
            Outline::Polygon(corners) => {
                Geometry::Polygon(corners.iter().map(|corner| corner.transformed(map)).collect())
            }
            Outline::Circle(circle) => Geometry::Circle(circle.transformed(map)),
        });
        Self { geometry, paint: shape.paint() }
    }
}

impl Shape for Placed {
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        visit(match &self.geometry {
            Geometry::Point(point) => Outline::Point(*point),
            Geometry::Segment(segment) => Outline::Segment(*segment),
            Geometry::Polygon(corners) => Outline::Polygon(corners),
            Geometry::Circle(circle) => Outline::Circle(*circle),
        })
    }

    #[inline]
    fn paint(&self) -> Option<Paint> {
        self.paint
    }
}

impl Transform for Placed {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        Self::new(self, map)
    }
}

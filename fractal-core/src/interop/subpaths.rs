//! Joins shapes into the subpaths of another crate's path, in the plane's own coordinates.
//!
//! The rules are the tracer's, but with no view there are no pixels to clip to or to simplify by.

use core::f64::consts::TAU;

use crate::geometry::signed_area;
use crate::{Circle, Outline, Point, Result, Segment, Shape, error};

/// The gap, as a fraction of a segment's length, under which two ends differ by rounding alone. A
/// choice: it is the tracer's thousandth of a pixel, for a segment of a thousand pixels.
const JOIN_TOLERANCE: f64 = 1e-6;

/// The cubic Béziers in a circle. Derived: eight stay within 5e-6 of the radius.
const ARCS: u32 = 8;

/// A step of a path. Each subpath runs from a `Begin` to an `End`.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Begin(Point),
    Line(Point),
    /// A cubic Bézier, by its two control points and its end.
    Cubic([Point; 3]),
    End {
        is_closed: bool,
    },
}

/// Passes the subpaths of `shapes` to `sink`.
pub(super) fn trace(
    shapes: impl IntoIterator<Item: Shape>,
    sink: impl FnMut(Event) -> Result<()>,
) -> Result<()> {
    let mut joiner = Joiner { sink, polyline: None };
    for shape in error::ending(shapes)? {
        shape.outline(|outline| joiner.add(outline.checked()?))?;
    }
    joiner.end_polyline()
}

/// A run of segments that meet.
#[derive(Clone, Copy)]
struct Polyline {
    start: Point,
    /// The latest segment. Its line is held back, since closing the subpath would stand for it.
    last: Segment,
    segments: u64,
}

struct Joiner<S> {
    sink: S,
    polyline: Option<Polyline>,
}

impl<S: FnMut(Event) -> Result<()>> Joiner<S> {
    fn add(&mut self, outline: Outline<'_>) -> Result<()> {
        match outline {
            Outline::Segment(segment) => self.segment(segment),
            Outline::Point(point) => {
                self.begin(point)?;
                (self.sink)(Event::Line(point))?;
                (self.sink)(Event::End { is_closed: false })
            }
            Outline::Polygon(vertices) => self.polygon(vertices),
            Outline::Circle(circle) => self.circle(circle),
        }
    }

    fn segment(&mut self, segment: Segment) -> Result<()> {
        match &mut self.polyline {
            Some(polyline) if ends_at(polyline.last, segment.start) => {
                let held = core::mem::replace(&mut polyline.last, segment);
                polyline.segments += 1;
                (self.sink)(Event::Line(held.end))
            }
            _ => {
                self.begin(segment.start)?;
                self.polyline = Some(Polyline { start: segment.start, last: segment, segments: 1 });
                Ok(())
            }
        }
    }

    /// Adds a polygon, anticlockwise. With one sense for all, polygons that overlap never cancel.
    fn polygon(&mut self, vertices: &[Point]) -> Result<()> {
        let Some((&first, others)) = vertices.split_first() else { return Ok(()) };
        self.begin(first)?;
        let line = |&vertex: &Point| (self.sink)(Event::Line(vertex));
        if signed_area(vertices) < 0.0 {
            others.iter().rev().try_for_each(line)?;
        } else {
            others.iter().try_for_each(line)?;
        }
        (self.sink)(Event::End { is_closed: true })
    }

    fn circle(&mut self, Circle { center, radius }: Circle) -> Result<()> {
        let sweep = TAU / f64::from(ARCS);
        let spoke = |arc: u32| Point::polar(radius, sweep * f64::from(arc % ARCS));
        // A handle of this length puts the middle of the Bézier on the circle.
        let reach = 4.0 / 3.0 * libm::tan(sweep / 4.0);
        let handle = |spoke: Point| Point::new(-spoke.y, spoke.x) * reach;
        self.begin(center + spoke(0))?;
        for arc in 0..ARCS {
            let (from, to) = (spoke(arc), spoke(arc + 1));
            let offsets = [from + handle(from), to - handle(to), to];
            (self.sink)(Event::Cubic(offsets.map(|offset| center + offset)))?;
        }
        (self.sink)(Event::End { is_closed: true })
    }

    fn begin(&mut self, point: Point) -> Result<()> {
        self.end_polyline()?;
        (self.sink)(Event::Begin(point))
    }

    fn end_polyline(&mut self) -> Result<()> {
        let Some(Polyline { start, last, segments }) = self.polyline.take() else { return Ok(()) };
        let is_closed = segments >= 3 && ends_at(last, start);
        if !is_closed {
            (self.sink)(Event::Line(last.end))?;
        }
        (self.sink)(Event::End { is_closed })
    }
}

/// Whether `segment` ends at `point`, but for rounding.
#[inline]
fn ends_at(segment: Segment, point: Point) -> bool {
    let length = (segment.end - segment.start).magnitude();
    // A short segment far from the origin is still allowed a few units in the last place.
    let tolerance = JOIN_TOLERANCE * length + 4.0 * f64::EPSILON * point.magnitude();
    (point - segment.end).magnitude() <= tolerance
}

//! Clipping lines, polygons and circles to a rectangle.

use alloc::vec::Vec;

use super::{Circle, Point, Rect, Segment};

/// Returns the Cohen–Sutherland outcode of `point`: a bit for each side of `window` that it is
/// beyond.
#[inline]
pub(crate) fn sides_beyond(window: &Rect, point: Point) -> u8 {
    u8::from(point.x < window.min.x)
        | u8::from(point.x > window.max.x) << 1
        | u8::from(point.y < window.min.y) << 2
        | u8::from(point.y > window.max.y) << 3
}

/// Returns the point where the line through `a` and `b` crosses the side of `window` that has the
/// bit `side`.
fn intersection(window: &Rect, side: u8, a: Point, b: Point) -> Point {
    let cross = |at: f64, a: (f64, f64), b: (f64, f64)| {
        // Starting from the nearer end keeps the digits when the other is very far away.
        let (near, far) = if (a.0 - at).abs() <= (b.0 - at).abs() { (a, b) } else { (b, a) };
        near.1 + (at - near.0) / (far.0 - near.0) * (far.1 - near.1)
    };
    let corner = if side & 0b0101 == 0 { window.max } else { window.min };
    if side & 0b0011 == 0 {
        Point::new(cross(corner.y, (a.y, a.x), (b.y, b.x)), corner.y)
    } else {
        Point::new(corner.x, cross(corner.x, (a.x, a.y), (b.x, b.y)))
    }
}

/// The bits of an outcode: least x, greatest x, least y and greatest y.
const SIDES: [u8; 4] = [1, 2, 4, 8];

/// Returns the part of a segment inside `window`, by the method of Cohen and Sutherland.
#[inline]
pub(crate) fn segment(window: &Rect, Segment { mut start, mut end }: Segment) -> Option<Segment> {
    for side in SIDES {
        let beyond = (sides_beyond(window, start), sides_beyond(window, end));
        if beyond.0 & beyond.1 != 0 {
            return None;
        } else if beyond.0 | beyond.1 == 0 {
            break;
        } else if beyond.0 & side != 0 {
            start = intersection(window, side, start, end);
        } else if beyond.1 & side != 0 {
            end = intersection(window, side, start, end);
        }
    }
    Some(Segment::new(start, end))
}

/// Cuts a polygon down to `window`, by the method of Sutherland and Hodgman.
pub(crate) fn polygon(window: &Rect, vertices: &mut Vec<Point>) {
    let crossed = vertices.iter().fold(0, |sides, &point| sides | sides_beyond(window, point));
    for side in SIDES.into_iter().filter(|side| crossed & side != 0) {
        let Some(mut last) = vertices.last().copied() else { return };
        let inside = |point| sides_beyond(window, point) & side == 0;
        for point in core::mem::take(vertices) {
            if inside(point) != inside(last) {
                vertices.push(intersection(window, side, last, point));
            }
            if inside(point) {
                vertices.push(point);
            }
            last = point;
        }
    }
}

/// Returns a polygon that follows `circle` to within `tolerance` inside `window`, and roughly
/// elsewhere. Only arcs that may show are bisected, so a huge circle needs few vertices.
pub(crate) fn flatten(window: &Rect, circle: Circle, tolerance: f64) -> Vec<Point> {
    use core::f64::consts::FRAC_PI_2;
    let at = |angle| circle.center + Point::polar(circle.radius, angle);
    let mut vertices = Vec::new();
    let mut arcs: Vec<_> = (0..4).rev().map(|i| (f64::from(i) * FRAC_PI_2, FRAC_PI_2)).collect();
    while let Some((angle, sweep)) = arcs.pop() {
        let sagitta = circle.radius * sweep * sweep / 8.0;
        let reach = Rect::new(at(angle), at(angle + sweep)).inflated(sagitta);
        // Derived: a sweep of 1e-14 is about ten steps of `f64` in an angle near 2π.
        if sagitta > tolerance && sweep > 1e-14 && reach.intersects(window) {
            arcs.extend([(angle + sweep / 2.0, sweep / 2.0), (angle, sweep / 2.0)]);
        } else {
            vertices.push(at(angle));
        }
    }
    vertices
}

//! Convex hulls, which give the bounds of a figure without visiting its pieces.

use alloc::vec::Vec;

use super::{Affine, Outline, Point, Rect};

/// Returns the vertices of the convex hull, less those within `tolerance` of the line between their
/// neighbours.
fn hull(mut points: Vec<Point>, tolerance: f64) -> Vec<Point> {
    crate::sort::by(&mut points, |a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut corners = chain(points.iter().copied(), tolerance);
    corners.extend(chain(points.iter().rev().copied(), tolerance));
    corners
}

/// Returns one half of the hull of sorted points, without its last point, by Andrew's monotone
/// chain.
fn chain(points: impl Iterator<Item = Point>, tolerance: f64) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for point in points {
        while let [.., a, b] = chain[..]
            && (b - a).cross(point - a) <= 0.0
        {
            chain.pop();
        }
        chain.push(point);
    }
    // Dropping vertices afterwards, and never two neighbours, keeps the errors from adding up.
    let mut kept = Vec::from([chain[0]]);
    let mut dropped = false;
    for corner in chain.windows(3) {
        let side = corner[1] - corner[0];
        let chord = corner[2] - corner[0];
        let between = (0.0..=chord.length_squared()).contains(&side.dot(chord));
        dropped = !dropped && between && side.cross(chord) <= tolerance * chord.length();
        if !dropped {
            kept.push(corner[1]);
        }
    }
    kept
}

/// Returns points whose hull holds `outline`, and has nearly the same bounds.
pub(crate) fn corners(outline: Outline<'_>) -> Vec<Point> {
    match outline {
        Outline::Point(point) => [point].into(),
        Outline::Segment(segment) => [segment.start, segment.end].into(),
        Outline::Polygon(vertices) => vertices.into(),
        Outline::Circle(circle) => {
            // A circumscribed polygon. Its number of sides is a choice: with a multiple of 4, it
            // has the circle's bounds.
            let step = core::f64::consts::TAU / 64.0;
            let radius = circle.radius / libm::cos(step / 2.0);
            let at = |i| circle.center + Point::polar(radius, (f64::from(i) + 0.5) * step);
            (0..64).map(at).collect()
        }
    }
}

/// Returns the hull of `seeds` and all their images under all compositions of `maps`, to about
/// `precision` of its size. The result is `None` if the hull is still growing after `MAX_WORK`.
pub(crate) fn closure(seeds: Vec<Point>, maps: &[Affine], precision: f64) -> Option<Vec<Point>> {
    /// The most points that are mapped, with each round counted as at least 256. A limit by choice.
    const MAX_WORK: usize = 1 << 23;
    let mut corners = hull(seeds, 0.0);
    let mut work = 0;
    while work < MAX_WORK {
        let size = Rect::of(&corners)?.extent();
        work += (corners.len() * maps.len()).max(256);
        let images = maps.iter().flat_map(|&map| corners.iter().map(move |&point| map * point));
        let points: Vec<Point> = images.chain(corners.iter().copied()).collect();
        // Derived: cross products of coordinates under 1e150 are finite.
        if !points.iter().all(|point| point.is_finite() && point.magnitude() < 1e150) {
            return None;
        }
        let next = hull(points, precision * size / 4.0);
        let settled = growth(&corners, &next) <= precision * size;
        corners = next;
        if settled {
            return Some(corners);
        }
    }
    None
}

/// Returns the most by which the support function of `new` exceeds that of `old`, over 32
/// directions.
fn growth(old: &[Point], new: &[Point]) -> f64 {
    let support = |points: &[Point], direction: Point| {
        points.iter().map(|point| point.dot(direction)).fold(f64::MIN, f64::max)
    };
    let directions =
        (0..32).map(|i| Point::polar(1.0, f64::from(i) * core::f64::consts::TAU / 32.0));
    directions
        .map(|direction| support(new, direction) - support(old, direction))
        .fold(0.0, f64::max)
}

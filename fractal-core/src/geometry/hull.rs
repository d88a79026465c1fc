//! Convex hulls, which give the bounds of a figure without visiting its pieces.

use alloc::vec::Vec;

use super::{Affine, Outline, Point, Rect};

/// The corners of the convex hull, less those within `tolerance` of the line between their neighbours.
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

/// One half of Andrew's monotone chain, without its last point.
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
    // Thinning afterwards, and never two neighbours, keeps the errors from adding up.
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

/// Points whose hull holds `outline`, and has the same bounds.
pub(crate) fn corners(outline: Outline<'_>) -> Vec<Point> {
    match outline {
        Outline::Point(point) => [point].into(),
        Outline::Segment(segment) => [segment.start, segment.end].into(),
        Outline::Polygon(vertices) => vertices.into(),
        Outline::Circle(circle) => {
            let step = core::f64::consts::TAU / 64.0;
            let radius = circle.radius / libm::cos(step / 2.0);
            let at = |i| circle.center + Point::polar(radius, (f64::from(i) + 0.5) * step);
            (0..64).map(at).collect()
        }
    }
}

/// The hull of `seeds` and all their images under all chains of `maps`, to about `precision` of
/// its size. `None` if it is still growing when the work allowed for it is spent.
pub(crate) fn closure(seeds: Vec<Point>, maps: &[Affine], precision: f64) -> Option<Vec<Point>> {
    const WORK: usize = 1 << 23;
    let mut corners = hull(seeds, 0.0);
    let mut work = 0;
    while work < WORK {
        let size = Rect::of(&corners)?.extent();
        work += (corners.len() * maps.len()).max(256);
        let images = maps.iter().flat_map(|&map| corners.iter().map(move |&point| map * point));
        let points: Vec<Point> = images.chain(corners.iter().copied()).collect();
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

/// How much further `new` reaches than `old`, at most, over a fan of directions.
fn growth(old: &[Point], new: &[Point]) -> f64 {
    let reach = |points: &[Point], way: Point| {
        points.iter().map(|point| point.dot(way)).fold(f64::MIN, f64::max)
    };
    let ways = (0..32).map(|i| Point::polar(1.0, f64::from(i) * core::f64::consts::TAU / 32.0));
    ways.map(|way| reach(new, way) - reach(old, way)).fold(0.0, f64::max)
}

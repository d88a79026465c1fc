//! Polygons in space, which need be neither flat nor convex.

use alloc::vec::Vec;

use super::Point3;
use crate::Point;

/// A polygon with more corners than this is cut as if it were convex, since the search for ears
/// takes cubic time at worst.
const MAX_CLIPPED: usize = 512;
/// A corner that turns by less than this, in radians, is straight but for rounding.
const STRAIGHT: f64 = 1e-9;

/// The mean direction of a polygon's front, unless it has no area.
#[inline]
pub(super) fn normal(vertices: &[Point3]) -> Option<Point3> {
    let (&corner, rest) = vertices.split_first()?;
    let areas = rest.windows(2).map(|pair| (pair[0] - corner).cross(pair[1] - corner));
    areas.fold(Point3::ORIGIN, |sum, area| sum + area).unit()
}

/// The corners of triangles that make up a polygon, by cutting off one ear after another.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn triangles(vertices: &[Point3], normal: Point3) -> Vec<[usize; 3]> {
    let [right, up] = normal.across();
    let flattened = |&vertex: &Point3| {
        let offset = vertex - vertices[0];
        Point::new(offset.dot(right), offset.dot(up))
    };
    let flat: Vec<Point> = vertices.iter().map(flattened).collect();
    let mut ring: Vec<usize> = (0..vertices.len()).collect();
    let mut triangles = Vec::new();
    while (4..=MAX_CLIPPED).contains(&ring.len()) {
        let corner = |at: usize| [0, 1, 2].map(|step| ring[(at + step) % ring.len()]);
        // A polygon that crosses itself may have no ear.
        let Some(at) = (0..ring.len()).find(|&at| is_ear(corner(at), &ring, &flat)) else { break };
        triangles.push(corner(at));
        ring.remove((at + 1) % ring.len());
    }
    triangles.extend(ring[1..].windows(2).map(|pair| [ring[0], pair[0], pair[1]]));
    triangles
}

/// Whether a corner turns left, and its triangle holds no other vertex.
fn is_ear(corner: [usize; 3], ring: &[usize], flat: &[Point]) -> bool {
    let [a, b, c] = corner.map(|index| flat[index]);
    let noise = STRAIGHT * (c - a).length_squared();
    let is_inside = |point: Point| {
        [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| (to - from).cross(point - from) >= -noise)
    };
    let mut others = ring.iter().filter(|index| !corner.contains(index));
    (b - a).cross(c - b) > noise && !others.any(|&index| is_inside(flat[index]))
}

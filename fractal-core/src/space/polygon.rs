//! Polygons in space, which need be neither flat nor convex.

use alloc::vec::Vec;

use super::Point3;
use crate::Point;

/// The most corners for ear clipping, which takes cubic time at worst. A limit by choice: a larger
/// polygon is cut into a fan, as if it were convex.
const MAX_EAR_CLIPPED: usize = 512;
/// The turn, in radians, under which a corner is straight but for rounding. A choice.
const COLLINEAR: f64 = 1e-9;

/// Returns a polygon's unit normal, which is the direction of its vector area, unless it has no
/// area.
#[inline]
pub(super) fn normal(vertices: &[Point3]) -> Option<Point3> {
    let (&corner, rest) = vertices.split_first()?;
    let areas = rest.windows(2).map(|pair| (pair[0] - corner).cross(pair[1] - corner));
    areas.fold(Point3::ORIGIN, |sum, area| sum + area).unit()
}

/// Triangulates a polygon by ear clipping, and returns the indices of each triangle's corners.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn triangles(vertices: &[Point3], normal: Point3) -> Vec<[usize; 3]> {
    debug_assert!(vertices.len() >= 3, "a polygon with a normal has an area");
    let [right, up] = normal.across();
    let flattened = |&vertex: &Point3| {
        let offset = vertex - vertices[0];
        Point::new(offset.dot(right), offset.dot(up))
    };
    let flat: Vec<Point> = vertices.iter().map(flattened).collect();
    let mut ring: Vec<usize> = (0..vertices.len()).collect();
    let mut triangles = Vec::new();
    while (4..=MAX_EAR_CLIPPED).contains(&ring.len()) {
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
    let noise = COLLINEAR * (c - a).length_squared();
    let is_inside = |point: Point| {
        [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| (to - from).cross(point - from) >= -noise)
    };
    let mut others = ring.iter().filter(|index| !corner.contains(index));
    (b - a).cross(c - b) > noise && !others.any(|&index| is_inside(flat[index]))
}

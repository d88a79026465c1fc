//! Telling whether a polygon may cross itself.

use alloc::vec::Vec;

use super::{Point, Rect};

/// A polygon with more vertices is not searched. Tuned: the search may take quadratic time.
const MAX_VERTICES: usize = 4096;
/// The distance, in pixels, under which vertices differ by rounding alone. A choice.
const TOLERANCE: f64 = 1e-3;

/// Whether a polygon, in pixels, may have lobes that wind in opposite senses, as a bow tie has.
///
/// The non-zero rule would cancel one of those lobes against another polygon of the same path. The
/// answer errs towards `true`, which it is for any polygon that touches itself or is very long.
pub fn may_wind_both_ways(vertices: &[Point]) -> bool {
    vertices.len() > 3
        && !turns_one_way(vertices)
        && (vertices.len() > MAX_VERTICES || touches_itself(vertices))
}

/// Whether a polygon turns the same way at each vertex, which must all be true corners.
fn turns_one_way(vertices: &[Point]) -> bool {
    let [.., before_last, mut last] = *vertices else { return true };
    let mut side = last - before_last;
    let (mut all_left, mut all_right) = (true, true);
    for &vertex in vertices {
        let turn = side.cross(vertex - last);
        all_left &= turn > 0.0;
        all_right &= turn < 0.0;
        (side, last) = (vertex - last, vertex);
    }
    all_left || all_right
}

/// Whether two sides of a polygon that are not neighbours have a point in common.
fn touches_itself(vertices: &[Point]) -> bool {
    let is_same = |a: Point, b: Point| (a - b).length_squared() <= TOLERANCE * TOLERANCE;
    let mut corners = vertices.to_vec();
    corners.dedup_by(|a, b| is_same(*a, *b));
    corners.pop_if(|last| is_same(*last, vertices[0]));
    let count = corners.len();
    let ends = |side: usize| [corners[side], corners[(side + 1) % count]];
    let mut sides: Vec<(usize, Rect)> =
        (0..count).map(|side| (side, Rect::new(ends(side)[0], ends(side)[1]))).collect();
    crate::sort::by(&mut sides, |a, b| a.1.min.x.total_cmp(&b.1.min.x));

    // Sweeping from the left, each side meets only those that begin before it ends.
    sides.iter().enumerate().any(|(place, &(side, bounds))| {
        let bounds = bounds.inflated(TOLERANCE);
        let mut later = sides[place + 1..].iter().take_while(|other| other.1.min.x <= bounds.max.x);
        later.any(|&(other, other_bounds)| {
            bounds.intersects(&other_bounds)
                && (2..count - 1).contains(&side.abs_diff(other))
                && straddles(ends(side), ends(other))
                && straddles(ends(other), ends(side))
        })
    })
}

/// Whether a segment reaches the line through two points.
fn straddles(segment: [Point; 2], [start, end]: [Point; 2]) -> bool {
    let along = end - start;
    let slack = TOLERANCE * (along.x.abs() + along.y.abs());
    let [a, b] = segment.map(|point| along.cross(point - start));
    a.min(b) <= slack && a.max(b) >= -slack
}

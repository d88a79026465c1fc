//! Removing the overlaps of collinear lines, so that each is drawn once.
//!
//! Lines are sorted by direction, and those that are parallel by their distance from the origin.
//! That brings together all that lie on one straight line. A sweep along that line then takes the
//! union of their intervals. Hashing the lines' ends would find only exact repeats, and not partial
//! overlaps.

use std::f64::consts::PI;

use fractal_core::{Point, Segment};

use super::trails::RESOLUTION;

/// The angle, in radians, under which lines count as parallel. Derived: they then part by
/// [`RESOLUTION`] in a metre.
const PARALLEL: f64 = 1e-6;
/// The direction from which angles are measured, and at which they wrap round. A choice: no drawing
/// is likely to run along it.
const REFERENCE_DIRECTION: Point = Point::new(0.905_9, 0.423_5);

/// A line with its sort key.
type Keyed = (f64, Segment);

/// Returns lines that cover the same ink with no overlap. Every end of a line stays a vertex, since
/// others may meet it there.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn remove(lines: Vec<Segment>) -> Vec<Segment> {
    let forwards = |line: Segment| {
        let vector = line.end - line.start;
        // The pseudo-angle is monotonic in the angle, and never changes more slowly than it.
        let cosine = REFERENCE_DIRECTION.dot(vector);
        let sine = REFERENCE_DIRECTION.cross(vector);
        let pseudo_angle = PI * cosine / (cosine.abs() + sine.abs());
        if sine < 0.0 { (-pseudo_angle, line.reversed()) } else { (pseudo_angle, line) }
    };
    let mut keyed: Vec<Keyed> = lines.into_iter().map(forwards).collect();
    let mut distinct = Vec::new();
    let mut ends = Vec::new();
    for_each_group(&mut keyed, PARALLEL, &mut |parallel| {
        let first = parallel[0].1;
        let along = (first.end - first.start) / first.length();
        for (key, line) in parallel.iter_mut() {
            *key = along.cross(line.midpoint());
        }
        for_each_group(parallel, RESOLUTION / 2.0, &mut |collinear| {
            ends.clear();
            for (_, line) in collinear {
                ends.push(End { distance: along.dot(line.start), point: line.start, change: 1 });
                ends.push(End { distance: along.dot(line.end), point: line.end, change: -1 });
            }
            sweep(&mut ends, &mut distinct);
        });
    });
    distinct
}

/// Sorts lines by their keys, and visits each run whose keys are within `tolerance` of its first.
#[cfg_attr(not(debug_assertions), inline)]
fn for_each_group(mut lines: &mut [Keyed], tolerance: f64, visit: &mut dyn FnMut(&mut [Keyed])) {
    lines.sort_by(|a, b| a.0.total_cmp(&b.0));
    while let Some(&(first, _)) = lines.first() {
        let count = 1 + lines[1..].iter().take_while(|(key, _)| key - first <= tolerance).count();
        let (group, rest) = lines.split_at_mut(count);
        visit(group);
        lines = rest;
    }
}

/// The end of a line, with what it adds to the number of lines that overlap.
struct End {
    /// The position along the common line.
    distance: f64,
    point: Point,
    change: i32,
}

/// Sweeps along collinear ends, and adds each stretch between two of them that some line covers.
#[cfg_attr(not(debug_assertions), inline)]
fn sweep(ends: &mut [End], lines: &mut Vec<Segment>) {
    ends.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    let mut overlapping = 0;
    for pair in ends.windows(2) {
        overlapping += pair[0].change;
        if overlapping > 0 && pair[1].distance - pair[0].distance > RESOLUTION / 100.0 {
            lines.push(Segment::new(pair[0].point, pair[1].point));
        }
    }
}

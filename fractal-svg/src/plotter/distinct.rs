//! Drawing each line once.
//!
//! Lines are sorted by direction, and those that are parallel by their distance from the origin. That
//! brings together all that lie on one straight line, however they overlap.

use std::f64::consts::PI;

use fractal_core::{Point, Segment};

use super::trails::SAME_PLACE;

/// Directions that differ by less than this, in radians, part by [`SAME_PLACE`] in a metre.
const PARALLEL: f64 = 1e-6;
/// Directions are taken from this one, along which no drawing is likely to run.
const ODD_DIRECTION: Point = Point::new(0.905_9, 0.423_5);

/// A line, with what it is being sorted by.
type Keyed = (f64, Segment);

/// The same ink, with no overlap. Every end of a line stays a vertex, since others may meet it there.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn lines(lines: Vec<Segment>) -> Vec<Segment> {
    let forwards = |line: Segment| {
        let vector = line.end - line.start;
        // This grows with the angle, and is never slower than it.
        let cosine = ODD_DIRECTION.dot(vector);
        let sine = ODD_DIRECTION.cross(vector);
        let turn = PI * cosine / (cosine.abs() + sine.abs());
        if sine < 0.0 { (-turn, line.reversed()) } else { (turn, line) }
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
        for_each_group(parallel, SAME_PLACE / 2.0, &mut |collinear| {
            ends.clear();
            for (_, line) in collinear {
                ends.push(End { distance: along.dot(line.start), point: line.start, change: 1 });
                ends.push(End { distance: along.dot(line.end), point: line.end, change: -1 });
            }
            cover(&mut ends, &mut distinct);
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
    distance: f64,
    point: Point,
    change: i32,
}

/// Adds the stretches between ends that some line covers.
#[cfg_attr(not(debug_assertions), inline)]
fn cover(ends: &mut [End], lines: &mut Vec<Segment>) {
    ends.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    let mut overlapping = 0;
    for pair in ends.windows(2) {
        overlapping += pair[0].change;
        if overlapping > 0 && pair[1].distance - pair[0].distance > SAME_PLACE / 100.0 {
            lines.push(Segment::new(pair[0].point, pair[1].point));
        }
    }
}

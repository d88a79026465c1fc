//! Ordering strokes, to cut the travel between them.

use fractal_core::Point;

use super::nearest::{Entrance, Nearest};
use super::trails::Trails;

/// A run of up to so many strokes may be turned round, and all are looked over so many times.
const LONGEST_RUN: usize = 24;
const PASSES: usize = 2;

/// A stroke, as the pen takes it.
#[derive(Clone, Copy)]
struct Leg {
    trail: u32,
    /// Where a closed stroke begins.
    vertex: u32,
    is_backwards: bool,
    from: Point,
    to: Point,
}

/// Gives `draw` the points of each stroke in turn, from the top left corner on.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn visit(trails: &Trails, mut draw: impl FnMut(&[Point])) {
    let mut legs = greedy(trails);
    for _ in 0..PASSES {
        untangle(&mut legs);
    }
    let mut points = Vec::new();
    for leg in legs {
        let trail = trails.get(leg.trail as usize);
        points.clear();
        points.extend(&trail[leg.vertex as usize..]);
        points.extend(&trail[1..leg.vertex as usize + 1]);
        if leg.is_backwards {
            points.reverse();
        }
        draw(&points);
    }
}

/// Always goes on to the nearest end of an open stroke, or the nearest vertex of a closed one.
#[cfg_attr(not(debug_assertions), inline)]
fn greedy(trails: &Trails) -> Vec<Leg> {
    let mut entrances = Vec::new();
    for trail in 0..trails.len() {
        let points = trails.get(trail);
        let last = points.len() - 1;
        let entrance = |vertex: usize| Entrance {
            point: points[vertex],
            trail: trail as u32,
            vertex: vertex as u32,
        };
        match points[0] == points[last] {
            true => entrances.extend((0..last.max(1)).map(entrance)),
            false => entrances.extend([0, last].map(entrance)),
        }
    }
    let mut nearest = Nearest::new(entrances, trails.len());
    let mut legs = Vec::with_capacity(trails.len());
    let mut pen = Point::ORIGIN;
    while let Some(Entrance { point: from, trail, vertex }) = nearest.take(pen) {
        let points = trails.get(trail as usize);
        let last = points.len() - 1;
        let is_closed = points[0] == points[last];
        pen = if is_closed { from } else { points[last - vertex as usize] };
        let is_backwards = !is_closed && vertex > 0;
        legs.push(Leg {
            trail,
            vertex: if is_closed { vertex } else { 0 },
            is_backwards,
            from,
            to: pen,
        });
    }
    legs
}

/// Turns round each short run of strokes that is better drawn backwards.
#[cfg_attr(not(debug_assertions), inline)]
fn untangle(legs: &mut [Leg]) {
    for first in 1..legs.len() {
        let before = legs[first - 1].to;
        for after in first + 1..legs.len().min(first + LONGEST_RUN) {
            let [start, end, next] = [legs[first].from, legs[after - 1].to, legs[after].from];
            // One of the new moves must be shorter than the one that it replaces, which takes no root to tell.
            let square = |vector: Point| vector.dot(vector);
            if square(end - before) >= square(start - before)
                && square(next - start) >= square(next - end)
            {
                continue;
            }
            let travel = before.distance(start) + end.distance(next);
            if before.distance(end) + start.distance(next) < travel {
                legs[first..after].reverse();
                for leg in &mut legs[first..after] {
                    std::mem::swap(&mut leg.from, &mut leg.to);
                    leg.is_backwards ^= true;
                }
            }
        }
    }
}

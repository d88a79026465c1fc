//! Ordering strokes to cut the pen's travel between them, as a travelling salesman problem.
//!
//! A nearest-neighbour tour comes first, and 2-opt then improves it. Let the pen travel from a to
//! b, draw some strokes that end at c, and travel on to d. Those strokes are reversed if |ac| +
//! |bd| < |ab| + |cd|. Trying every such run would take quadratic time, so only short runs are
//! tried.

use fractal_core::Point;

use super::kd_tree::{EntryPoint, KdTree};
use super::trails::Trails;

/// The bound on the strokes in a run that 2-opt may reverse. A choice, which trades time for
/// travel.
const TWO_OPT_WINDOW: usize = 24;
/// The number of times that 2-opt goes over the tour. A choice, which trades time for travel.
const TWO_OPT_PASSES: usize = 2;

/// A stroke in the tour, with its direction and its ends.
#[derive(Clone, Copy)]
struct Visit {
    trail: u32,
    /// The vertex at which a closed stroke begins, or 0 for an open one.
    vertex: u32,
    is_backwards: bool,
    from: Point,
    to: Point,
}

/// Gives `draw` the points of each stroke in turn, from the top left corner on.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn for_each_stroke(trails: &Trails, mut draw: impl FnMut(&[Point])) {
    let mut tour = nearest_neighbor(trails);
    for _ in 0..TWO_OPT_PASSES {
        two_opt(&mut tour);
    }
    let mut points = Vec::new();
    for visit in tour {
        let trail = trails.get(visit.trail as usize);
        points.clear();
        points.extend(&trail[visit.vertex as usize..]);
        points.extend(&trail[1..visit.vertex as usize + 1]);
        if visit.is_backwards {
            points.reverse();
        }
        draw(&points);
    }
}

/// Builds a tour that always goes on to the nearest end of an open stroke, or the nearest vertex of
/// a closed one.
#[cfg_attr(not(debug_assertions), inline)]
fn nearest_neighbor(trails: &Trails) -> Vec<Visit> {
    let mut entries = Vec::new();
    for trail in 0..trails.len() {
        let points = trails.get(trail);
        let last = points.len() - 1;
        let entry = |vertex: usize| EntryPoint {
            point: points[vertex],
            trail: trail as u32,
            vertex: vertex as u32,
        };
        match points[0] == points[last] {
            true => entries.extend((0..last.max(1)).map(entry)),
            false => entries.extend([0, last].map(entry)),
        }
    }
    let mut tree = KdTree::new(entries, trails.len());
    let mut tour = Vec::with_capacity(trails.len());
    let mut pen = Point::ORIGIN;
    while let Some(EntryPoint { point: from, trail, vertex }) = tree.take(pen) {
        let points = trails.get(trail as usize);
        let last = points.len() - 1;
        let is_closed = points[0] == points[last];
        pen = if is_closed { from } else { points[last - vertex as usize] };
        let is_backwards = !is_closed && vertex > 0;
        tour.push(Visit {
            trail,
            vertex: if is_closed { vertex } else { 0 },
            is_backwards,
            from,
            to: pen,
        });
    }
    tour
}

/// Reverses each short run of strokes that needs less travel when it is drawn backwards.
#[cfg_attr(not(debug_assertions), inline)]
fn two_opt(tour: &mut [Visit]) {
    for first in 1..tour.len() {
        let before = tour[first - 1].to;
        for after in first + 1..tour.len().min(first + TWO_OPT_WINDOW) {
            let [start, end, next] = [tour[first].from, tour[after - 1].to, tour[after].from];
            // A gain needs one of the new moves to be shorter than the one that it replaces, which
            // takes no square root to tell.
            let square = |vector: Point| vector.dot(vector);
            if square(end - before) >= square(start - before)
                && square(next - start) >= square(next - end)
            {
                continue;
            }
            let travel = before.distance(start) + end.distance(next);
            if before.distance(end) + start.distance(next) < travel {
                tour[first..after].reverse();
                for visit in &mut tour[first..after] {
                    std::mem::swap(&mut visit.from, &mut visit.to);
                    visit.is_backwards ^= true;
                }
            }
        }
    }
}

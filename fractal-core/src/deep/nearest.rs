//! How near orbits come to a trap.

use alloc::vec::Vec;

use super::course::Course;
use super::inside::Watch;
use super::jumps::{self, Levels, STRETCH};
use super::route::Route;
use super::walk::{Leg, Walk};
use super::wide::Wide;
use crate::Point;
use crate::escape::Trap;

/// The least distance from the trap of the orbit at each offset, not counting where it starts.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn distances(route: &Route, offsets: &[Option<Point>], trap: Trap) -> Vec<Option<f64>> {
    let along_first = along_jumps(&route.first, trap);
    let along_critical = route.critical.as_ref().map(|course| along_jumps(course, trap));
    let stops = route.stops(0.0);
    let limit = route.limit as usize;

    let follow = |offset: Point| {
        let pixel = route.pixel(0, offset);
        let mut walk = Walk::new(route, stops, &route.first, pixel.z, route.c(&pixel));
        let mut table = &along_first;
        let mut watch = Watch::NEW;
        let mut nearest = f64::INFINITY;
        while walk.taken < limit {
            let is_start = walk.taken == 0;
            let distance =
                |z: Wide| if is_start { f64::INFINITY } else { trap.distance(z.to_point()) };
            match walk.next(limit) {
                Leg::Jump { level, index } => nearest = nearest.min(table[level][index]),
                Leg::Step(z) => nearest = nearest.min(distance(z)),
                Leg::Escape(z) => return nearest.min(distance(z)),
                Leg::Rebase(z) if watch.repeats(z, walk.taken as u32) => break,
                Leg::Rebase(_) => table = along_critical.as_ref().unwrap_or(&along_first),
            }
        }
        nearest
    };
    offsets.iter().map(|offset| offset.map(follow)).collect()
}

/// The least distance from the trap along each jump of a course.
#[cfg_attr(not(debug_assertions), inline)]
fn along_jumps(course: &Course, trap: Trap) -> Levels<f64> {
    let least = |points: &[Wide]| {
        points.iter().map(|z| trap.distance(z.to_point())).fold(f64::MAX, f64::min)
    };
    let stretches = course.orbit.points[..course.len].chunks_exact(STRETCH);
    jumps::levels(stretches.map(least).collect(), f64::min)
}

//! One pixel by itself, for work that must see each part of its orbit.

use super::course::{Course, Event};
use super::jumps::STRETCH;
use super::route::Route;
use super::step::Stops;
use super::wide::Wide;

pub(super) struct Walk<'a> {
    route: &'a Route,
    stops: Stops,
    course: &'a Course,
    at: usize,
    z: Wide,
    c: Wide,
    /// The steps that it has taken.
    pub(super) taken: usize,
}

/// A part of a walk.
pub(super) enum Leg {
    /// A jump of its course. Along it, the pixel is where the reference is.
    Jump { level: usize, index: usize },
    /// A step from this point.
    Step(Wide),
    /// No step, but a fresh start from this point.
    Rebase(Wide),
    /// The end, at this point outside.
    Escape(Wide),
}

impl<'a> Walk<'a> {
    /// The walk of a pixel with these differences from the start of a course.
    pub(super) fn new(
        route: &'a Route,
        stops: Stops,
        course: &'a Course,
        z: Wide,
        c: Wide,
    ) -> Self {
        Self { route, stops, course, at: 0, z, c, taken: 0 }
    }

    /// Where it is.
    #[inline]
    pub(super) fn point(&self) -> Wide {
        self.course.orbit.points[self.at] + self.z
    }

    /// Goes on, but not past `limit` steps in all. The first step is always taken by itself.
    #[inline]
    pub(super) fn next(&mut self, limit: usize) -> Leg {
        let mut longest = None;
        for (level, jumps) in self.course.jumps.iter().enumerate() {
            let steps = STRETCH << level;
            let fits = self.at & (steps - 1) == 0 && self.taken > 0 && self.taken + steps <= limit;
            match fits.then(|| jumps.get(self.at / steps)).flatten() {
                Some(jump) if self.z.magnitude() < jump.reach() => longest = Some((level, jump)),
                _ => break,
            }
        }
        if let Some((level, jump)) = longest {
            let steps = STRETCH << level;
            let index = self.at / steps;
            self.z = jump.a * self.z + jump.b * self.c;
            self.at += steps;
            self.taken += steps;
            return Leg::Jump { level, index };
        }

        let point = self.point();
        match self.course.step(self.at, self.z, self.c, self.stops) {
            Ok(z) => {
                self.z = z;
                self.at += 1;
                self.taken += 1;
                Leg::Step(point)
            }
            Err(Event::Rebased(z)) => {
                self.course = self.route.later();
                self.z = z;
                self.at = 0;
                Leg::Rebase(z)
            }
            Err(Event::Escaped(_)) => Leg::Escape(point),
        }
    }
}

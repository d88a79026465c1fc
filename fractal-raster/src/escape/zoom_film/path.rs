//! The camera's path from the home view to a location, the *goal*. Each view on the path lies
//! within all those before.

use std::f64::consts::{LOG2_10, LOG10_2};

use fractal_core::Point;
use fractal_core::deep::Location;

use crate::Result;

/// The greatest share of the way from the middle to an edge at which the goal starts. A limit by
/// choice.
const FARTHEST: f64 = 0.95;
/// The distance in pixels within which the goal counts as in the middle. A limit by choice.
const CENTERED: f64 = 1e-3;

#[derive(Clone, Debug)]
pub(super) struct ZoomPath {
    pub(super) goal: Location,
    pub(super) size: (u32, u32),
    /// The number of times that the zoom doubles. A depth is a number from 0 to this.
    pub(super) doublings: f64,
    /// The position of the goal in the home view, in pixels from the middle.
    start: Point,
}

impl ZoomPath {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(goal: &Location, size: (u32, u32)) -> Result<Self> {
        let home = match goal.julia() {
            Some(_) => Location::new("0", "0", "1")?,
            None => Location::home(goal.family()),
        };
        let upright = (f64::from(size.0) / f64::from(size.1)).min(1.0);
        let exponent = (home.zoom_exponent() + libm::log10(upright)).min(goal.zoom_exponent());

        // Dragging the picture shows how pixels lie in the plane, however it is turned or stretched.
        let wide = goal.clone().with_zoom_exponent(exponent)?;
        let moved = |by| wide.panned(by, size).map(|moved| center(&moved) - center(goal));
        let right = moved(Point::new(1.0, 0.0))?;
        let down = moved(Point::new(0.0, 1.0))?;
        let wanted = center(&home) - center(goal);
        let start = Point::new(wanted.cross(down), right.cross(wanted)) / right.cross(down);

        let doublings = (goal.zoom_exponent() - exponent) * LOG2_10;
        Ok(Self { goal: goal.clone(), size, doublings, start })
    }

    /// Returns the position of the goal at a depth, in pixels from the middle.
    pub(super) fn offset(&self, depth: f64) -> Point {
        let along = |start: f64, side: u32| {
            let half = f64::from(side) / 2.0;
            let share = (start.abs() / half).min(FARTHEST);
            // This is the steepest logistic curve that keeps each view within the last.
            let glide = |depth: f64| share / (share + (1.0 - share) * libm::exp2(depth));
            let left_at_end = glide(self.doublings) * libm::exp2(depth - self.doublings);
            let pixels = half * (glide(depth) - left_at_end);
            if pixels > CENTERED { pixels.copysign(start) } else { 0.0 }
        };
        Point::new(along(self.start.x, self.size.0), along(self.start.y, self.size.1))
    }

    /// Returns the view at a depth, for a picture of `size` that has `oversampling` pixels along
    /// one of a frame's.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn view(&self, depth: f64, size: (u32, u32), oversampling: f64) -> Result<Location> {
        let height = f64::from(size.1) / (oversampling * f64::from(self.size.1));
        let wider = (self.doublings - depth) * LOG10_2 + libm::log10(height);
        let mut view = self.goal.clone();
        if wider != 0.0 {
            view = view.with_zoom_exponent(self.goal.zoom_exponent() - wider)?;
        }
        match self.offset(depth) {
            Point::ORIGIN => Ok(view),
            offset => Ok(view.panned(offset * oversampling, size)?),
        }
    }
}

fn center(location: &Location) -> Point {
    let number = |text: &str| text.parse().unwrap_or_default();
    Point::new(number(location.re()), number(location.im()))
}

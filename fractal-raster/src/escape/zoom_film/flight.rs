//! The way from the home view to a location. Each view on it lies within all those before.

use std::f64::consts::{LOG2_10, LOG10_2};

use fractal_core::Point;
use fractal_core::deep::Location;

use crate::Result;

/// The goal starts no farther from the middle than this share of the way to an edge.
const FARTHEST: f64 = 0.95;
/// Once it is within this many pixels of the middle, it is in the middle.
const CENTERED: f64 = 1e-3;

#[derive(Clone, Debug)]
pub(super) struct Flight {
    pub(super) goal: Location,
    pub(super) size: (u32, u32),
    /// How many times the zoom doubles. A depth is a number from 0 to this.
    pub(super) doublings: f64,
    /// Where the goal is in the home view, in pixels from the middle.
    start: Point,
}

impl Flight {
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

    /// Where the goal is at a depth, in pixels from the middle.
    pub(super) fn offset(&self, depth: f64) -> Point {
        let along = |start: f64, side: u32| {
            let half = f64::from(side) / 2.0;
            let share = (start.abs() / half).min(FARTHEST);
            // No logistic curve is steeper, and keeps each view within the last.
            let glide = |depth: f64| share / (share + (1.0 - share) * libm::exp2(depth));
            let left_at_end = glide(self.doublings) * libm::exp2(depth - self.doublings);
            let pixels = half * (glide(depth) - left_at_end);
            if pixels > CENTERED { pixels.copysign(start) } else { 0.0 }
        };
        Point::new(along(self.start.x, self.size.0), along(self.start.y, self.size.1))
    }

    /// The view at a depth, in a picture of `size` that has `fineness` pixels along one of a frame's.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn view(&self, depth: f64, size: (u32, u32), fineness: f64) -> Result<Location> {
        let height = f64::from(size.1) / (fineness * f64::from(self.size.1));
        let wider = (self.doublings - depth) * LOG10_2 + libm::log10(height);
        let mut view = self.goal.clone();
        if wider != 0.0 {
            view = view.with_zoom_exponent(self.goal.zoom_exponent() - wider)?;
        }
        match self.offset(depth) {
            Point::ORIGIN => Ok(view),
            offset => Ok(view.panned(offset * fineness, size)?),
        }
    }
}

fn center(location: &Location) -> Point {
    let number = |text: &str| text.parse().unwrap_or_default();
    Point::new(number(location.re()), number(location.im()))
}

//! Convex hulls of pixels, which model a sheet of paper, a round field of view or a frame.

use fractal_core::Point;

use super::components::{self, Run};
use super::window::Window;

/// The convex hull of the centres of some pixels, with x as the column and y as the row.
pub(super) struct Hull {
    corners: Vec<Point>,
    bounds: Window,
}

impl Hull {
    /// Finds the hull by Andrew's monotone chain.
    pub(super) fn around(runs: &[Run]) -> Self {
        let bounds = components::bounds(runs);
        let mut ends = vec![(u32::MAX, 0); bounds.height as usize];
        for run in runs {
            let (first, last) = &mut ends[(run.row - bounds.top) as usize];
            *first = run.start.min(*first);
            *last = (run.end - 1).max(*last);
        }
        let rows = (bounds.top..).zip(ends).filter(|(_, (first, last))| first <= last);
        let mut points: Vec<Point> = rows
            .flat_map(|(row, (first, last))| [(first, row), (last, row)])
            .map(|(column, row)| Point::new(column.into(), row.into()))
            .collect();
        points.dedup();
        let mut corners = monotone_chain(&points);
        points.reverse();
        corners.extend(monotone_chain(&points));
        Self { corners, bounds }
    }

    fn sides(&self) -> impl Iterator<Item = (Point, Point)> {
        self.corners.iter().copied().zip(self.corners.iter().copied().cycle().skip(1))
    }

    pub(super) fn area(&self) -> f64 {
        self.sides().map(|(from, to)| cross(from, to)).sum::<f64>() / 2.0
    }

    /// Returns the share that the hull fills of its least bounding rectangle, at any angle.
    pub(super) fn rectangularity(&self) -> f64 {
        let width = |direction: Point| {
            let places = self.corners.iter().map(|corner| corner.dot(direction));
            places.clone().fold(f64::MIN, f64::max) - places.fold(f64::MAX, f64::min)
        };
        let rectangle = |(from, to): (Point, Point)| {
            let side = to - from;
            width(side) * width(Point::new(-side.y, side.x)) / side.dot(side)
        };
        self.area() / self.sides().map(rectangle).fold(f64::INFINITY, f64::min)
    }

    /// Returns the pixels that lie at least `depth` inside the hull, as a run for each row.
    pub(super) fn inset(&self, depth: u32) -> Vec<Run> {
        /// A margin in pixels, by choice, that keeps rounding from losing the pixels exactly on a
        /// side.
        const TOLERANCE: f64 = 1e-6;
        let Window { left, top, width, height } = self.bounds;
        let run = |row: u32| {
            let mut least = f64::from(left);
            let mut greatest = f64::from(left + width) - 1.0;
            for (from, to) in self.sides() {
                let side = to - from;
                let margin = (f64::from(depth) - TOLERANCE) * side.dot(side).sqrt();
                let room = side.x * (f64::from(row) - from.y) - margin;
                if side.y > 0.0 {
                    greatest = greatest.min(from.x + room / side.y);
                } else if side.y < 0.0 {
                    least = least.max(from.x + room / side.y);
                } else if room < 0.0 {
                    return None;
                }
            }
            let (start, end) = (least.ceil() as u32, (greatest.floor() + 1.0) as u32);
            (start < end).then_some(Run { row, start, end })
        };
        (top..top + height).filter_map(run).collect()
    }

    /// Returns the pixels that lie `depth` inside the hull, but not a whole pixel more.
    pub(super) fn rim(&self, depth: u32) -> Vec<(u32, u32)> {
        let inner = self.inset(depth + 1);
        let ends = |run: Run| match in_row(&inner, run.row) {
            Some(hole) => [Run { end: hole.start, ..run }, Run { start: hole.end, ..run }],
            None => [run, Run { end: run.start, ..run }],
        };
        self.inset(depth).into_iter().flat_map(ends).flat_map(Run::pixels).collect()
    }
}

/// Returns whether a pixel lies in a region that has at most one run for each row, from the top.
pub(super) fn contains(region: &[Run], column: u32, row: u32) -> bool {
    in_row(region, row).is_some_and(|run| (run.start..run.end).contains(&column))
}

fn in_row(region: &[Run], row: u32) -> Option<Run> {
    region.binary_search_by_key(&row, |run| run.row).ok().map(|index| region[index])
}

/// Returns one side of the hull of sorted points, without its last corner.
fn monotone_chain(points: &[Point]) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for &point in points {
        while matches!(corners[..], [.., a, b] if cross(b - a, point - a) <= 0.0) {
            corners.pop();
        }
        corners.push(point);
    }
    corners.pop();
    corners
}

fn cross(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

//! An attractor's points in a view, by adaptive subdivision of the tree of maps.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use crate::geometry::clip;
use crate::substitution::{Figure, NodeClass, Subdivision};
use crate::sync::Arc;
use crate::{Affine, Point, Segment, Viewport};

/// Points of an attractor, about a pixel apart, from [`Ifs::visible`](super::Ifs::visible).
#[derive(Clone, Debug)]
pub struct Visible {
    subdivision: Subdivision,
    view: Viewport,
    /// A point of the attractor.
    point: Point,
    /// The attractor's convex hull.
    hull: Arc<[Point]>,
    /// The current sliver, in pixels: its next point, the step, and how many points are left.
    sliver: (Point, Point, u32),
}

impl Visible {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(figure: &Figure<Point>, view: &Viewport) -> Self {
        // The precision is a limit by choice, and that of `Ifs::bounds`.
        let (hull, _) = figure.rule.hull([figure.piece].into(), 1e-10);
        // A singular map, like the fern's stem, flattens the whole attractor onto one line.
        // Subdividing that would take very long. But if no projection of the attractor has a gap,
        // the image is a solid segment, and can be sampled directly.
        let slivers = has_gapless_projections(&hull, &figure.maps().unwrap_or_default());
        let subdivision = Subdivision::visible(&figure.rule, hull.clone(), view, slivers);
        let sliver = (Point::ORIGIN, Point::ORIGIN, 0);
        Self { subdivision, view: *view, point: figure.piece, hull: hull.into(), sliver }
    }

    /// Returns the distance between points in pixels, as
    /// [`Refined::detail`](crate::substitution::Refined::detail) does.
    pub fn detail(&self) -> f64 {
        self.subdivision.detail()
    }

    /// Starts to sample the visible part of the segment that `map` flattens the attractor onto.
    fn start_sliver(&mut self, map: Affine) {
        let (x, y) = (Point::new(map.a, map.c), Point::new(map.b, map.d));
        let long = if x.magnitude() > y.magnitude() { x } else { y };
        let long = long / long.magnitude();
        let along = |a: &&Point, b: &&Point| map.linear(**a - **b).dot(long).total_cmp(&0.0);
        let end =
            |corner: Option<&Point>| self.view.to_pixels(map * *corner.unwrap_or(&self.point));
        let line =
            Segment::new(end(self.hull.iter().min_by(along)), end(self.hull.iter().max_by(along)));
        if let Some(seen) = clip::segment(&self.view.pixel_bounds().inflated(1.0), line) {
            // A spacing by choice: under 1/√2 of the detail.
            let steps = libm::ceil(seen.length() / (0.7 * self.detail())).max(1.0);
            self.sliver = (seen.start, (seen.end - seen.start) / steps, steps as u32 + 1);
        }
    }
}

impl Iterator for Visible {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        loop {
            if let (at, step, left @ 1..) = self.sliver {
                self.sliver = (at + step, step, left - 1);
                return Some(self.view.to_plane(at));
            }
            match self.subdivision.next()? {
                (node, _, NodeClass::Leaf) => return Some(node.map * self.point),
                (node, _, NodeClass::Sliver) => self.start_sliver(node.map),
                _ => {}
            }
        }
    }
}

impl FusedIterator for Visible {}

/// Returns whether the copies of `hull` project onto an interval with no gap, in every direction.
/// Then so does the attractor.
///
/// The 360 directions that are tried, and the slack for rounding, are limits by choice.
#[cfg_attr(not(debug_assertions), inline)]
fn has_gapless_projections(hull: &[Point], maps: &[Affine]) -> bool {
    (0..360).all(|step| {
        let direction = Point::polar(1.0, f64::from(step) * core::f64::consts::PI / 360.0);
        let project = |&map: &Affine| {
            let along = hull.iter().map(|&corner| (map * corner).dot(direction));
            along.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)))
        };
        let mut intervals: Vec<(f64, f64)> = maps.iter().map(project).collect();
        crate::sort::by(&mut intervals, |a, b| a.0.total_cmp(&b.0));
        let slack = 1e-8 * intervals.iter().map(|(low, high)| high - low).sum::<f64>();
        let extend =
            |end: f64, &(low, high): &(f64, f64)| (low <= end + slack).then(|| end.max(high));
        intervals.iter().try_fold(intervals[0].1, extend).is_some()
    })
}

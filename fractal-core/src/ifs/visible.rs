use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use crate::geometry::clip;
use crate::substitution::{Figure, NodeClass, Subdivision};
use crate::{Affine, Point, Segment, Viewport};

/// Points of an attractor, about a pixel apart, from [`Ifs::visible`](super::Ifs::visible).
#[derive(Clone, Debug)]
pub struct Visible {
    subdivision: Subdivision,
    view: Viewport,
    /// A point of the attractor, and its convex hull.
    point: Point,
    hull: Arc<[Point]>,
    /// The sliver in hand, in pixels: its next point, the step, and how many points are left.
    sliver: (Point, Point, u32),
}

impl Visible {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(figure: &Figure<Point>, view: &Viewport) -> Self {
        let (hull, _) = figure.rule.hull([figure.piece].into(), 1e-10);
        // A flat map, like the fern's stem, piles the whole attractor up on one line. Splitting
        // that would take without end, but if every shadow is solid then so is the line.
        let slivers = casts_solid_shadows(&hull, &figure.maps().unwrap_or_default());
        let subdivision = Subdivision::visible(&figure.rule, hull.clone(), view, slivers);
        let sliver = (Point::ORIGIN, Point::ORIGIN, 0);
        Self { subdivision, view: *view, point: figure.piece, hull: hull.into(), sliver }
    }

    /// The distance between points in pixels, as [`Refined::detail`](crate::substitution::Refined::detail).
    pub fn detail(&self) -> f64 {
        self.subdivision.detail()
    }

    fn take_sliver(&mut self, map: Affine) {
        let (x, y) = (Point::new(map.a, map.c), Point::new(map.b, map.d));
        let long = if x.magnitude() > y.magnitude() { x } else { y };
        let long = long / long.magnitude();
        let along = |a: &&Point, b: &&Point| map.linear(**a - **b).dot(long).total_cmp(&0.0);
        let end =
            |corner: Option<&Point>| self.view.to_pixels(map * *corner.unwrap_or(&self.point));
        let line =
            Segment::new(end(self.hull.iter().min_by(along)), end(self.hull.iter().max_by(along)));
        if let Some(seen) = clip::segment(&self.view.pixel_bounds().inflated(1.0), line) {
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
                (node, _, NodeClass::Sliver) => self.take_sliver(node.map),
                _ => {}
            }
        }
    }
}

impl FusedIterator for Visible {}

/// Whether the copies of `hull` leave no gap, seen from any side. Then neither does the attractor.
#[cfg_attr(not(debug_assertions), inline)]
fn casts_solid_shadows(hull: &[Point], maps: &[Affine]) -> bool {
    (0..360).all(|step| {
        let way = Point::polar(1.0, f64::from(step) * core::f64::consts::PI / 360.0);
        let shadow = |&map: &Affine| {
            let along = hull.iter().map(|&corner| (map * corner).dot(way));
            along.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)))
        };
        let mut shadows: Vec<(f64, f64)> = maps.iter().map(shadow).collect();
        crate::sort::by(&mut shadows, |a, b| a.0.total_cmp(&b.0));
        let slack = 1e-8 * shadows.iter().map(|(low, high)| high - low).sum::<f64>();
        let extend =
            |end: f64, &(low, high): &(f64, f64)| (low <= end + slack).then(|| end.max(high));
        shadows.iter().try_fold(shadows[0].1, extend).is_some()
    })
}

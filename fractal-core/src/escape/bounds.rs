//! Finding the bounding box of a formula's set, by sampling grids of points.
//!
//! The first grid covers the escape radius, and the box goes round the points that are slowest to
//! escape. That is enough for most formulas. If the set is too small for the grid to resolve, finer
//! grids zoom in on it. If a large radius says nothing of the set's size, grids grow from the
//! origin.

use alloc::vec::Vec;

use super::{Batch, Formula};
use crate::{Point, Rect, math};

/// The number of a grid's points from its middle to each side. It is a limit by choice.
const STEPS: i32 = 90;
/// The half-width of the first grid, in escape radii. Derived: the logistic map's set ends at two
/// of them, and this leaves a margin.
const FIRST_HALF_WIDTH: f64 = 2.25;
/// The iteration limit of a grid. Tuned: an orbit that stays so long began near the set, even if
/// the set is only dust.
const GRID_LIMIT: u32 = 10;
/// Tuned: the greatest escape radius that is still a fair guide to the size of a set's detail.
const MODEST_RADIUS: f64 = 20.0;
/// Tuned: a grid has not resolved a set that spans no more of its spacings than this.
const UNRESOLVED_SPAN: f64 = 8.0;
/// Tuned: the first grid's box is kept if a finer box spans at least this share of it.
const WELL_FILLED: f64 = 0.6;
/// Tuned: a set that is no wider than this is taken for a single point.
const FINEST: f64 = 1e-9;
/// Tuned: the half-width of the least grid round the origin, which holds a period of the sine.
const LEAST_HALF_WIDTH: f64 = 4.0;
/// Tuned: the ratio of each grid's width to that of the one before, as grids grow.
const GROWTH: f64 = 4.0;
/// The most grids that grow from the origin. It is a limit by choice.
const MAX_GROWING_GRIDS: usize = 12;

/// Returns a rectangle round the set of `formula`, found by sampling grids of points.
///
/// For a set that has no end, or that is not found, it is the square round the escape radius. If
/// that radius is past 20, it is a square round the set's detail near the origin.
///
/// ```
/// use fractal_core::escape::{self, Mandelbrot};
///
/// let bounds = escape::bounds(&Mandelbrot);
/// assert!((-2.1..-1.95).contains(&bounds.min.x) && (0.47..0.7).contains(&bounds.max.x));
/// ```
pub fn bounds(formula: &(impl Formula + ?Sized)) -> Rect {
    let counts = |batch: &mut Batch, grid: &[Point]| {
        let limit = batch.limit;
        batch.counts(formula, grid.iter().copied()).map(|count| count.unwrap_or(limit)).collect()
    };
    BoundsSearch { counts: &counts, radius: math::sqrt(formula.bailout()) }.bounds()
}

/// A function that returns the count of each point, or the limit if it never escapes.
type Counts<'a> = &'a dyn Fn(&mut Batch, &[Point]) -> Vec<u32>;

/// The search for a formula's bounds. The formula's type is erased, so that this is compiled once.
struct BoundsSearch<'a> {
    counts: Counts<'a>,
    radius: f64,
}

/// A summary of the counts on a square grid of points.
struct Grid {
    center: Point,
    half_width: f64,
    spacing: f64,
    /// The bounds of the points that are slowest to escape.
    slowest: Rect,
    /// Whether the slowest points stay to the limit.
    has_set: bool,
    /// Whether any point escapes sooner than the slowest.
    has_detail: bool,
}

impl BoundsSearch<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn bounds(&self) -> Rect {
        let first =
            self.sample(Batch::new(GRID_LIMIT), Point::ORIGIN, FIRST_HALF_WIDTH * self.radius);
        let is_modest = self.radius <= MODEST_RADIUS;
        let Some(rough) = first.bounds() else {
            return if is_modest { square(self.radius) } else { self.near_origin() };
        };
        if first.is_unresolved() && (first.has_set || !is_modest) {
            let fine = self.zoom_in(first).or_else(|| (!is_modest).then(|| self.near_origin()));
            fine.filter(|fine| side(fine) < WELL_FILLED * side(&rough)).unwrap_or(rough)
        } else if !is_modest && self.grows_with_radius(&first) {
            self.near_origin()
        } else {
            rough
        }
    }

    /// Zooms in on a small set until it is resolved. A single point has no bounds, nor has an
    /// endless set.
    #[cfg_attr(not(debug_assertions), inline)]
    fn zoom_in(&self, mut sample: Grid) -> Option<Rect> {
        while sample.is_unresolved() {
            let half_width = side(&sample.slowest) / 2.0 + 2.0 * sample.spacing;
            if half_width < FINEST {
                return None;
            }
            sample = self.sample(self.batch_for_radius(), sample.slowest.center(), half_width);
        }
        sample.bounds()
    }

    /// Returns whether only the escape radius ends the set, so that a larger one shows more of it.
    #[cfg_attr(not(debug_assertions), inline)]
    fn grows_with_radius(&self, first: &Grid) -> bool {
        let radius = GROWTH * self.radius;
        let batch = Batch::new(GRID_LIMIT).with_escape_radius(radius);
        let wider = self.sample(batch, Point::ORIGIN, FIRST_HALF_WIDTH * radius);
        side(&wider.slowest) > GROWTH / 2.0 * side(&first.slowest)
    }

    /// Returns the bounds of the part of a set that lies round the origin, or else the least square
    /// there with any detail.
    #[cfg_attr(not(debug_assertions), inline)]
    fn near_origin(&self) -> Rect {
        let half_widths =
            core::iter::successors(Some(LEAST_HALF_WIDTH), |half_width| Some(GROWTH * half_width));
        let mut detail = None;
        for half_width in
            half_widths.take(MAX_GROWING_GRIDS).take_while(|&half_width| half_width < self.radius)
        {
            let sample = self.sample(self.batch_for_radius(), Point::ORIGIN, half_width);
            if sample.has_set && sample.has_detail {
                let whole = sample.bounds().and_then(|_| self.zoom_in(sample));
                return whole.unwrap_or(square(half_width));
            }
            detail = detail.or(sample.has_detail.then_some(half_width));
        }
        square(detail.unwrap_or(LEAST_HALF_WIDTH))
    }

    /// Returns a batch whose limit allows for the squarings that take an orbit from 2 to the escape
    /// radius.
    #[inline]
    fn batch_for_radius(&self) -> Batch {
        Batch::new(GRID_LIMIT + libm::log2(libm::log2(self.radius.min(f64::MAX))) as u32)
    }

    /// Samples a square grid round `center`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn sample(&self, mut batch: Batch, center: Point, half_width: f64) -> Grid {
        let spacing = half_width / f64::from(STEPS);
        let place = move |x: i32, y: i32| center + Point::new(x.into(), y.into()) * spacing;
        let row = |y: i32| (-STEPS..=STEPS).map(move |x| place(x, y));
        let grid: Vec<Point> = (-STEPS..=STEPS).flat_map(row).collect();

        let counts = (self.counts)(&mut batch, &grid);
        let longest = counts.iter().copied().max();
        let slowest = grid.iter().zip(&counts).filter(|&(_, &count)| Some(count) == longest);
        let slowest: Vec<Point> = slowest.map(|(&point, _)| point).collect();
        Grid {
            center,
            half_width,
            spacing,
            has_set: longest == Some(batch.limit),
            has_detail: slowest.len() < grid.len(),
            slowest: Rect::of(&slowest).unwrap_or_default(),
        }
    }
}

impl Grid {
    /// Returns the bounds of the slowest points with a margin, unless they reach the grid's edge.
    #[cfg_attr(not(debug_assertions), inline)]
    fn bounds(&self) -> Option<Rect> {
        let rect = self.slowest.inflated(self.spacing);
        let [low, high] = [rect.min, rect.max].map(|corner| (corner - self.center).magnitude());
        (low.max(high) < self.half_width).then_some(rect)
    }

    fn is_unresolved(&self) -> bool {
        side(&self.slowest) <= UNRESOLVED_SPAN * self.spacing
    }
}

/// Returns the length of a rectangle's longer side.
fn side(rect: &Rect) -> f64 {
    rect.width().max(rect.height())
}

fn square(half_width: f64) -> Rect {
    Rect::default().inflated(half_width)
}

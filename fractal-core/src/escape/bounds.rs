//! Finding where a formula's set is.

use alloc::vec::Vec;

use super::{Batch, Formula};
use crate::{Point, Rect, math};

/// The survey has this many points from its middle to each side.
const STEPS: i32 = 90;
/// How far it reaches, in escape radii. The logistic map's set ends at two of them.
const REACH: f64 = 2.25;
/// An orbit that stays for this many steps began near the set, even if that is only dust.
const NEAR: u32 = 10;

/// A rectangle round the set of `formula`, found by trying a grid of points.
///
/// For a set that has no end, or that is not found, it is the square round the escape radius.
///
/// ```
/// use fractal_core::escape::{self, Mandelbrot};
///
/// let bounds = escape::bounds(&Mandelbrot);
/// assert!((-2.1..-1.95).contains(&bounds.min.x) && (0.47..0.7).contains(&bounds.max.x));
/// ```
pub fn bounds(formula: &(impl Formula + ?Sized)) -> Rect {
    let radius = math::sqrt(formula.bailout());
    let spacing = REACH * radius / f64::from(STEPS);
    let row = |y: i32| (-STEPS..=STEPS).map(move |x| Point::new(x.into(), y.into()) * spacing);
    let grid: Vec<Point> = (-STEPS..=STEPS).flat_map(row).collect();

    let mut batch = Batch::new(NEAR);
    let counts: Vec<u32> =
        batch.counts(formula, grid.iter().copied()).map(|count| count.unwrap_or(NEAR)).collect();
    let longest = counts.iter().copied().max();
    let slowest = grid.iter().zip(&counts).filter(|&(_, &count)| Some(count) == longest);
    let found = Rect::of(&slowest.map(|(&point, _)| point).collect::<Vec<_>>());

    let is_within_survey =
        |rect: &Rect| rect.min.magnitude().max(rect.max.magnitude()) < REACH * radius;
    let found = found.map(|rect| rect.inflated(spacing)).filter(is_within_survey);
    found.unwrap_or(Rect::default().inflated(radius))
}

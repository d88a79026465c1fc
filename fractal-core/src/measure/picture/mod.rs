//! The dimension of a picture, whose strokes have a width and whose scales are few.
//!
//! The area within ρ of a set of dimension D grows as ρ^(2 − D). That is Minkowski's form of the box
//! dimension, and it has no grid to add noise. A stroke is the set already grown by its pen's radius,
//! so ρ is that radius plus the distance from the ink, and the fit finds it.

mod distance;
mod fit;
mod mask;
mod thinning;

use alloc::vec::Vec;
use core::f64::consts::PI;

use self::fit::{LEAST_FITTED, Sausages};
pub use self::mask::Mask;
use super::estimate::{Estimate, Law, Sample};
use crate::{Error, Point, Result, error, math};

/// The distances in an octave.
const PHASES: u32 = 4;
/// The greatest distance is this share of the figure, and at most so many pixels.
const REACH: f64 = 1.0 / 6.0;
const MAX_REACH: f64 = 2048.0;
/// The least side of a figure that has enough scales.
const LEAST_EXTENT: usize = 32;
/// A figure is solid if it holds a disc this share of its size across.
const SOLID: f64 = 1.0 / 3.0;
/// Distances under two pixels show the pixels' corners, and are used only in a figure smaller than this.
const SMALL: usize = 128;

/// The box dimension of a picture's ink, with scales in pixels.
///
/// It finds the width below which strokes are solid, and the scales over which a power law holds, up
/// to a third of the figure's size. It allows for the figure's outer edge. If no
/// range of scales follows a power law, the estimate is not [straight](Estimate::is_straight). Its samples
/// are the area within reach of the ink, in boxes that are twice that reach wide.
///
/// A figure that holds a disc a third of its own size is solid. Its dimension is 2, however rough its
/// edge, and it is the [outline](Mask::outline) that has one to measure.
///
/// ```
/// use fractal_core::measure::{self, Mask};
///
/// let is_ring = |x: u32, y: u32| ((f64::from(x) - 250.0).hypot(f64::from(y) - 250.0) - 240.0).abs() < 4.5;
/// let estimate = measure::picture_dimension(&Mask::from_fn((500, 500), is_ring)?)?;
/// assert!((estimate.dimension - 1.0).abs() < 0.03 && estimate.is_straight);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If there is no ink, or it is under 32 pixels across.
#[cfg_attr(not(debug_assertions), inline)]
pub fn picture_dimension(mask: &Mask) -> Result<Estimate> {
    let mask = mask
        .cropped()
        .ok_or_else(|| Error::invalid("the picture", "blank", "one with some ink"))?;
    let extent =
        error::at_least("pixels across the ink", mask.columns.max(mask.rows), LEAST_EXTENT)?;
    let reach = (REACH * extent as f64).min(MAX_REACH);
    let first = if extent < SMALL { 0 } else { PHASES };
    let ladder = (first..).map(|step| libm::exp2(f64::from(step) / f64::from(PHASES)));
    let distances: Vec<f64> = ladder.take_while(|&distance| distance <= reach).collect();
    let areas = areas(&mask, &distances);
    let perimeter = perimeter(&mask);
    let up_to =
        |end: usize| Sausages::new(&distances[..end], &areas[..end], perimeter, extent as f64);
    let is_solid = mask.thickness() >= SOLID * extent as f64;
    let (fit, standard_error) = if is_solid {
        up_to(distances.len()).fit_solid()
    } else {
        // The law may end before the whole figure does, as where separate parts begin to merge.
        let widest = up_to(distances.len()).fit();
        let shorter =
            (LEAST_FITTED..distances.len()).rev().skip(1).step_by(2).map(|end| up_to(end).fit());
        let mut fits = [widest].into_iter().chain(shorter);
        fits.find(|(fit, error)| fit.is_convincing(*error)).unwrap_or(widest)
    };

    let sample = |(distance, area): (&f64, &f64)| {
        let side = 2.0 * (distance + fit.pen_radius);
        Sample { scale: side, value: area / (side * side) }
    };
    let samples: Vec<Sample> = distances.iter().zip(&areas).map(sample).collect();
    let [main, edge, corners] = fit.terms;
    Ok(Estimate {
        dimension: fit.dimension,
        standard_error,
        range: samples[fit.start].scale..=samples[fit.end - 1].scale,
        is_straight: is_solid || fit.is_convincing(standard_error),
        law: Law {
            intercept: libm::log(main * libm::exp2(fit.dimension - 2.0)),
            slope: -fit.dimension,
            edge: edge / 2.0,
            corners: corners / 4.0,
        },
        samples,
    })
}

/// The area within each distance of the ink. A pixel that the distance cuts counts in part.
#[cfg_attr(not(debug_assertions), inline)]
fn areas(mask: &Mask, distances: &[f64]) -> Vec<f64> {
    const BINS_IN_PIXEL: f64 = 16.0;
    let margin = distances[distances.len() - 1] as usize + 2;
    let mut bins = alloc::vec![0.0; margin * BINS_IN_PIXEL as usize];
    distance::each(mask, margin, |square| {
        if let Some(bin) = bins.get_mut((math::sqrt(square) * BINS_IN_PIXEL + 0.5) as usize) {
            *bin += 1.0;
        }
    });
    let area = |distance: &f64| {
        let share = |bin: usize| (distance - bin as f64 / BINS_IN_PIXEL + 0.5).clamp(0.0, 1.0);
        bins.iter().enumerate().map(|(bin, pixels)| pixels * share(bin)).sum()
    };
    distances.iter().map(area).collect()
}

/// The length of a string round the ink, which Cauchy showed to be π times its mean width.
#[cfg_attr(not(debug_assertions), inline)]
fn perimeter(mask: &Mask) -> f64 {
    const DIRECTIONS: u32 = 32;
    let mut ends = Vec::new();
    for (row, pixels) in mask.inked.chunks(mask.columns).enumerate() {
        let columns = [pixels.iter().position(|&ink| ink), pixels.iter().rposition(|&ink| ink)];
        ends.extend(
            columns.into_iter().flatten().map(|column| Point::new(column as f64, row as f64)),
        );
    }
    let width = |index: u32| {
        let direction = Point::polar(1.0, PI * (f64::from(index) + 0.5) / f64::from(DIRECTIONS));
        let places = || ends.iter().map(|end| end.dot(direction));
        places().fold(f64::MIN, f64::max) - places().fold(f64::MAX, f64::min)
    };
    PI * (0..DIRECTIONS).map(width).sum::<f64>() / f64::from(DIRECTIONS)
}

/// The estimate for points that are the pixels of a picture with solid parts, if they are.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn of_pixels(points: &[Point], bounds: crate::Rect) -> Option<Estimate> {
    /// By what share of their spacing points may miss the grid.
    const SLACK: f64 = 1e-6;
    /// The most pixels for each point, and the least share of the ink that is not at its edge.
    const SPARSEST: f64 = 4096.0;
    const SOLID: f64 = 0.05;
    let gaps =
        points.iter().take(4096).flat_map(|&point| [point.x - points[0].x, point.y - points[0].y]);
    let spacing = gaps.map(f64::abs).filter(|&gap| gap > 0.0).reduce(common_measure)?;
    let pixel = |point: Point| {
        let Point { x, y } = (point - bounds.min) / spacing;
        let is_whole = |place: f64| {
            (place - libm::round(place)).abs() < SLACK && place < f64::from(Mask::MAX_SIDE)
        };
        (is_whole(x) && is_whole(y)).then_some(((x + 0.5) as u32, (y + 0.5) as u32))
    };
    let (right, top) = pixel(bounds.max)
        .filter(|&(x, y)| f64::from(x) * f64::from(y) < SPARSEST * points.len() as f64)?;
    let mut mask = Mask::from_fn((right + 1, top + 1), |_, _| false).ok()?;
    for &point in points {
        let (column, row) = pixel(point)?;
        mask.inked[row as usize * mask.columns + column as usize] = true;
    }
    let is_solid = (mask.outline().count() as f64) < (1.0 - SOLID) * mask.count() as f64;
    let mut estimate = is_solid.then(|| picture_dimension(&mask))?.ok()?;
    estimate.samples.iter_mut().for_each(|sample| sample.scale *= spacing);
    estimate.range = estimate.range.start() * spacing..=estimate.range.end() * spacing;
    estimate.law.intercept -= estimate.law.slope * libm::log(spacing);
    estimate.law.edge *= spacing;
    Some(estimate)
}

/// Euclid's greatest common measure of two lengths, but for rounding.
#[inline]
fn common_measure(mut measure: f64, mut rest: f64) -> f64 {
    let noise = 1e-9 * measure.max(rest);
    while rest > noise {
        (measure, rest) = (rest, libm::remainder(measure, rest).abs());
    }
    measure
}

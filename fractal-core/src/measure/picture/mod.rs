//! The Minkowski–Bouligand dimension of a picture, whose strokes have a width and whose scales are
//! few.
//!
//! The area A of the set of points within ρ of a set of dimension D, its Minkowski sausage, grows
//! as ρ^(2 − D). This D equals the box dimension, but it needs no grid, whose placing adds noise
//! that a few octaves cannot average out. A stroke is the set already dilated by its pen's radius,
//! so ρ is that radius plus the distance from the ink. A plain log-log slope would be biased by the
//! pen at small scales and by the figure's outer edge at large ones, so the fit models both.
//!
//! | file | job |
//! |---|---|
//! | `mask.rs` | holds the binary picture, with its outline and connected components |
//! | `distance.rs` | gives each pixel's exact Euclidean distance from the ink |
//! | `mod.rs` | sums a histogram of those distances into A at four distances an octave, and picks the greatest distance to fit |
//! | `fit.rs` | fits the model of A, and picks the least distance to fit |
//! | `parameters.rs` | holds the fit's tuned constants |
//! | `thinning.rs` | makes a mask's skeleton, which a caller may measure in its place |

mod distance;
mod fit;
mod mask;
mod parameters;
mod thinning;

use alloc::vec::Vec;
use core::f64::consts::PI;

use self::fit::AreaCurve;
pub use self::mask::Mask;
pub use self::parameters::FitParameters;
use super::estimate::{Estimate, Law, Sample};
use crate::{Error, Point, Result, error, math};

/// The distances in an octave, a resolution by choice.
const SCALES_PER_OCTAVE: u32 = 4;
/// The greatest distance, as a share of the figure's extent. Tuned.
const MAX_DISTANCE_SHARE: f64 = 1.0 / 6.0;
/// The greatest distance in pixels, a limit by choice on the margin that is searched.
const MAX_DISTANCE: f64 = 2048.0;
/// The least extent of a figure that has enough scales, a limit by choice. It gives ten distances.
const MIN_EXTENT: usize = 32;
/// A figure is solid if it holds a disc whose diameter is this share of its extent. Tuned.
const SOLID_DISC_SHARE: f64 = 1.0 / 3.0;
/// The extent under which distances below two pixels are used, though they show the pixels'
/// corners. Tuned.
const SMALL_EXTENT: usize = 128;

/// Estimates the box dimension of a picture's ink, with scales in pixels.
///
/// The method is Minkowski's: the area within a distance ρ of a figure of dimension D grows as ρ^(2
/// − D). The fit finds the width below which strokes are solid, and the scales over which a power
/// law holds, up to a third of the figure's size. It allows for the figure's outer edge. If no
/// range of scales follows a power law, the estimate is not [straight](Estimate::is_straight). Each
/// sample is the area within ρ of the ink, counted in boxes of side 2ρ.
///
/// A figure that holds a disc a third of its own size is solid. Its dimension is 2, however rough
/// its edge, so measure its [outline](Mask::outline) instead.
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
/// If there is no ink, or the ink is under 32 pixels across.
#[doc(alias("minkowski", "bouligand", "dilation"))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn picture_dimension(mask: &Mask) -> Result<Estimate> {
    Ok(Dilation::new(mask)?.estimate(&FitParameters::TUNED))
}

/// The areas within a series of distances of a picture's ink, with all else that the fit needs.
#[derive(Clone, Debug)]
pub struct Dilation {
    distances: Vec<f64>,
    areas: Vec<f64>,
    hull_perimeter: f64,
    /// The longer side of the ink's bounding box.
    extent: f64,
    is_solid: bool,
}

impl Dilation {
    /// Measures the areas round the ink of `mask`.
    ///
    /// # Errors
    /// As [`picture_dimension`].
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(mask: &Mask) -> Result<Self> {
        let mask = mask
            .cropped()
            .ok_or_else(|| Error::invalid("the picture", "blank", "one with some ink"))?;
        let extent =
            error::at_least("pixels across the ink", mask.columns.max(mask.rows), MIN_EXTENT)?;
        let max_distance = (MAX_DISTANCE_SHARE * extent as f64).min(MAX_DISTANCE);
        let first_step = if extent < SMALL_EXTENT { 0 } else { SCALES_PER_OCTAVE };
        let distances: Vec<f64> = (first_step..)
            .map(|step| libm::exp2(f64::from(step) / f64::from(SCALES_PER_OCTAVE)))
            .take_while(|&distance| distance <= max_distance)
            .collect();
        Ok(Self {
            areas: areas(&mask, &distances),
            distances,
            hull_perimeter: hull_perimeter(&mask),
            extent: extent as f64,
            is_solid: mask.thickness() >= SOLID_DISC_SHARE * extent as f64,
        })
    }

    /// Fits the areas with `parameters`, and returns the estimate.
    ///
    /// # Panics
    /// If `parameters` are far from [`FitParameters::TUNED`], as with under five `min_scales`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn estimate(&self, parameters: &FitParameters) -> Estimate {
        let Self { ref distances, ref areas, hull_perimeter, extent, is_solid } = *self;
        let up_to = |end: usize| {
            AreaCurve::new(&distances[..end], &areas[..end], hull_perimeter, extent, parameters)
        };
        let (fit, standard_error) = if is_solid {
            up_to(distances.len()).fit_solid()
        } else {
            // The power law may end below the figure's size, as where separate parts begin to
            // merge.
            let widest = up_to(distances.len()).fit();
            let earlier_ends = (parameters.min_scales..distances.len()).rev().skip(1).step_by(2);
            let mut fits = [widest].into_iter().chain(earlier_ends.map(|end| up_to(end).fit()));
            fits.find(|(fit, error)| fit.is_accepted(*error, parameters)).unwrap_or(widest)
        };

        let sample = |(distance, area): (&f64, &f64)| {
            let side = 2.0 * (distance + fit.pen_radius);
            Sample { scale: side, value: area / (side * side) }
        };
        let samples: Vec<Sample> = distances.iter().zip(areas).map(sample).collect();
        let [power, edge, corners] = fit.terms;
        Estimate {
            dimension: fit.dimension,
            standard_error,
            range: samples[fit.start].scale..=samples[fit.end - 1].scale,
            is_straight: is_solid || fit.is_accepted(standard_error, parameters),
            law: Law {
                intercept: libm::log(power * libm::exp2(fit.dimension - 2.0)),
                slope: -fit.dimension,
                edge: edge / 2.0,
                corners: corners / 4.0,
            },
            samples,
        }
    }
}

/// Returns the area within each distance of the ink. A pixel that the distance cuts counts in part.
#[cfg_attr(not(debug_assertions), inline)]
fn areas(mask: &Mask, distances: &[f64]) -> Vec<f64> {
    /// The bins of the histogram in a pixel of distance, a resolution by choice.
    const BINS_PER_PIXEL: f64 = 16.0;
    let margin = distances[distances.len() - 1] as usize + 2;
    let mut bins = alloc::vec![0.0; margin * BINS_PER_PIXEL as usize];
    distance::for_each_squared(mask, margin, |square| {
        if let Some(bin) = bins.get_mut((math::sqrt(square) * BINS_PER_PIXEL + 0.5) as usize) {
            *bin += 1.0;
        }
    });
    let area = |distance: &f64| {
        let share = |bin: usize| (distance - bin as f64 / BINS_PER_PIXEL + 0.5).clamp(0.0, 1.0);
        bins.iter().enumerate().map(|(bin, pixels)| pixels * share(bin)).sum()
    };
    distances.iter().map(area).collect()
}

/// Returns the perimeter of the ink's convex hull, which is π times its mean width by Cauchy's
/// formula.
#[cfg_attr(not(debug_assertions), inline)]
fn hull_perimeter(mask: &Mask) -> f64 {
    /// The directions over which the width is averaged, a resolution by choice.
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

/// Estimates the dimension of points as a picture, if they lie on a square grid and have solid
/// parts.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn estimate_as_pixels(points: &[Point], bounds: crate::Rect) -> Option<Estimate> {
    /// The share of their spacing by which points may miss the grid, a limit by choice.
    const GRID_TOLERANCE: f64 = 1e-6;
    /// The most pixels in the mask for each point, a limit by choice on memory.
    const MAX_PIXELS_PER_POINT: f64 = 4096.0;
    /// The least share of the ink that is not on its outline, in a picture with solid parts. Tuned.
    const MIN_INTERIOR_SHARE: f64 = 0.05;
    let gaps =
        points.iter().take(4096).flat_map(|&point| [point.x - points[0].x, point.y - points[0].y]);
    let spacing = gaps.map(f64::abs).filter(|&gap| gap > 0.0).reduce(approximate_gcd)?;
    let pixel = |point: Point| {
        let Point { x, y } = (point - bounds.min) / spacing;
        let is_whole = |place: f64| {
            (place - libm::round(place)).abs() < GRID_TOLERANCE && place < f64::from(Mask::MAX_SIDE)
        };
        (is_whole(x) && is_whole(y)).then_some(((x + 0.5) as u32, (y + 0.5) as u32))
    };
    let (right, top) = pixel(bounds.max).filter(|&(x, y)| {
        f64::from(x) * f64::from(y) < MAX_PIXELS_PER_POINT * points.len() as f64
    })?;
    let mut mask = Mask::from_fn((right + 1, top + 1), |_, _| false).ok()?;
    for &point in points {
        let (column, row) = pixel(point)?;
        mask.inked[row as usize * mask.columns + column as usize] = true;
    }
    let is_solid =
        (mask.outline().count() as f64) < (1.0 - MIN_INTERIOR_SHARE) * mask.count() as f64;
    let mut estimate = is_solid.then(|| picture_dimension(&mask))?.ok()?;
    estimate.samples.iter_mut().for_each(|sample| sample.scale *= spacing);
    estimate.range = estimate.range.start() * spacing..=estimate.range.end() * spacing;
    estimate.law.intercept -= estimate.law.slope * libm::log(spacing);
    estimate.law.edge *= spacing;
    Some(estimate)
}

/// Returns the greatest common divisor of two lengths by Euclid's algorithm, ignoring rounding
/// errors.
#[inline]
fn approximate_gcd(mut measure: f64, mut rest: f64) -> f64 {
    let noise = 1e-9 * measure.max(rest);
    while rest > noise {
        (measure, rest) = (rest, libm::remainder(measure, rest).abs());
    }
    measure
}

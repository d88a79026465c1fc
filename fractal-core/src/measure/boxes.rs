//! The box-counting dimension of points.
//!
//! A set of dimension D meets N(s) ∝ s^−D boxes of side s. A plain count of a finite sample misses
//! ever more boxes as s shrinks, which flattens the slope. So each count is thinned: if each of the
//! n points is kept with the probability p, the expected count is
//!
//! ```text
//! N(s) = Σ 1 − (1 − p)^m,   with p = 6·N(s)/n
//! ```
//!
//! The sum is over the boxes, and m is the number of points in each. A few fixed-point iterations
//! solve for N, which has six kept points to a box at every scale.
//!
//! `cloud.rs` checks the points and drops outliers. `morton.rs` gives the boxes' occupancies at
//! every power-of-two scale from one sort. This file averages the thinned counts over several grids
//! and picks the range, and `estimate.rs` fits the line.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::cloud::Cloud;
use super::estimate::{self, Estimate, Sample};
use super::morton::{self, Grid, LEVELS};
use crate::{Affine, Point, Result, Seeded, error, math};

/// The mean number of points in a box, to which every count is thinned. Tuned.
const POINTS_PER_BOX: f64 = 6.0;
/// The grids' rotation in radians, an arbitrary choice. Grids that line up with a set give noisier
/// counts, and no set is likely to lie at this angle.
const GRID_ANGLE: f64 = 0.4373;
/// The sizes of box in an octave, a resolution by choice.
const SCALES_PER_OCTAVE: u32 = 4;
/// The most points that are sorted over all the grids, a limit by choice. A small cloud is counted
/// at more offsets, and a large one at only one for each size of grid.
const POINT_BUDGET: usize = 1 << 22;

/// Returns the plain counts of boxes that hold a point, for sides of `side`, twice that and so on,
/// up to one box. The grids start at the points' least x and y.
///
/// ```
/// use fractal_core::measure;
///
/// let row = (0..8).map(|x| (f64::from(x), 0.0));
/// assert!(measure::box_counts(row, 1.0)?.iter().map(|s| s.value).eq([8.0, 4.0, 2.0, 1.0]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if `side` is under 2⁻³² of the points' extent.
pub fn box_counts(points: impl IntoIterator<Item: Into<Point>>, side: f64) -> Result<Vec<Sample>> {
    let cloud = Cloud::new(points)?;
    let across = cloud.bounds.extent() / error::positive("a box's side", side)?;
    error::require(
        "a box's side",
        side,
        across < 4_294_967_296.0,
        "more than 2^-32 of the points' extent",
    )?;
    // Collecting the keys reuses the points' allocation.
    let keys = cloud.points.into_iter().map(|point| morton::key((point - cloud.bounds.min) / side));
    let counts = Grid::from_keys(&mut keys.collect::<Vec<_>>()).counts();
    let levels = counts.iter().filter(|&&count| count > 1).count() + 1;
    let sample = |(&count, up)| Sample { scale: libm::ldexp(side, up), value: count as f64 };
    Ok(counts.iter().rev().zip(0..).take(levels).map(sample).collect())
}

/// Estimates the box-counting dimension of points, in O(n log n) time.
///
/// A plain count is biased three ways, and each is met here:
///
/// - **The grid.** Counts are averaged over grids at random offsets, turned to an odd angle.
/// - **Saturation.** A finite sample misses more of the small boxes than of the large. So each
///   count is the one expected of a random subset with six points to a box, which misses the same
///   share at every scale. Scales at which that takes over half of the points are left out.
/// - **The edge.** The boxes round a set's outline add a term that grows only as 1/scale. Above
///   dimension 1, the fit has such a term.
///
/// The range ends where there are under 100 boxes, or fewer for a small cloud. Points should cover
/// the set evenly: where they are far denser in some parts, the estimate is a little low.
///
/// Points on a square grid with solid parts are the pixels of a picture. Where their thickness
/// spoils the count, the estimate is that of [`picture_dimension`](super::picture_dimension).
///
/// # Errors
/// As [all measurements](super#errors).
#[doc(alias("box_counting", "capacity_dimension"))]
pub fn box_dimension(points: impl IntoIterator<Item: Into<Point>>) -> Result<Estimate> {
    /// The difference under which the box count is preferred to the picture's estimate. Tuned.
    const AGREEMENT: f64 = 0.015;
    let cloud = Cloud::for_dimension(points, 100)?;
    let as_pixels = super::picture::estimate_as_pixels(&cloud.points, cloud.bounds);
    match (estimate(cloud, None), as_pixels) {
        (Ok(counted), Some(as_pixels))
            if (counted.dimension - as_pixels.dimension).abs() < AGREEMENT =>
        {
            Ok(counted)
        }
        (counted, as_pixels) => as_pixels.map_or(counted, Ok),
    }
}

/// Estimates the box-counting dimension from the boxes whose sides are in `range`, however few
/// points those boxes hold.
///
/// # Errors
/// As [all measurements](super#errors).
pub fn box_dimension_in(
    points: impl IntoIterator<Item: Into<Point>>,
    range: RangeInclusive<f64>,
) -> Result<Estimate> {
    estimate(Cloud::for_dimension(points, 100)?, Some(estimate::checked(range)?))
}

#[cfg_attr(not(debug_assertions), inline)]
fn estimate(cloud: Cloud, range: Option<RangeInclusive<f64>>) -> Result<Estimate> {
    let mut cloud = cloud.without_outliers();
    let center = cloud.bounds.center();
    let resolution = cloud.resolution();
    cloud.points.iter_mut().for_each(|point| *point -= center);
    let extent = cloud.bounds.extent();
    let least = range.as_ref().map(|range| *range.start());
    let samples = samples(&cloud, least).or_else(|| {
        cloud.dedup();
        samples(&cloud, Some(least.unwrap_or(f64::INFINITY)))
    });
    let (samples, max_boxes) = samples.unwrap_or_default();

    let range = range.unwrap_or_else(|| {
        let reliable = || samples.iter().filter(|s| s.scale >= resolution && s.value <= max_boxes);
        let most = reliable().map(|sample| sample.value).fold(0.0, f64::max);
        let wanted =
            |s: &&Sample| s.value >= math::sqrt(most).clamp(3.0, 100.0) && s.scale <= extent / 4.0;
        let scales = || reliable().filter(wanted).map(|sample| sample.scale);
        scales().fold(f64::INFINITY, f64::min)..=scales().fold(0.0, f64::max)
    });
    let plain = Estimate::fit(samples, &range, |slope| -slope, |_| 0.0)?;
    if plain.dimension <= 1.0 {
        return Ok(plain);
    }
    // The nearer the dimension is to 1, the less can the edge be told from the set itself.
    let outline = 2.0 * extent * (plain.dimension - 1.0) * (plain.dimension - 1.0);
    Estimate::fit(plain.samples, &range, |slope| -slope, |s| outline / s.scale / s.value)
}

/// Returns the thinned counts, and the most boxes that half of the points can fill to
/// [`POINTS_PER_BOX`]. With no `least` scale to reach, it returns `None` if most points are
/// duplicates, which would make boxes seem well filled.
#[cfg_attr(not(debug_assertions), inline)]
fn samples(cloud: &Cloud, least: Option<f64>) -> Option<(Vec<Sample>, f64)> {
    let total = cloud.points.len();
    let mut rng = Seeded::new(0);
    let mut keys = Vec::new();
    let offsets = (POINT_BUDGET / SCALES_PER_OCTAVE as usize / total).clamp(1, 16);
    let mut samples = Vec::new();
    // The points span under half of the grid at any angle, which leaves room for any offset.
    let sides = estimate::geometric_scales(5.0 * cloud.bounds.extent(), SCALES_PER_OCTAVE);
    for side in sides.take(SCALES_PER_OCTAVE as usize) {
        let scale = |level: usize| libm::ldexp(side, -(level as i32));
        let mut sums: Vec<f64> = Vec::new();
        for _ in 0..offsets {
            let [x, y] = [(); 2].map(|()| (0.25 + 0.5 * rng.unit()) * 4_294_967_296.0);
            let to_cells = Affine::translate(x, y)
                * Affine::rotate(GRID_ANGLE)
                * Affine::scale(scale(LEVELS).recip());
            let grid = Grid::new(&cloud.points, to_cells, &mut keys);
            let counts = grid.counts();
            if least.is_none() && counts[LEVELS] < total / 2 {
                return None;
            }
            if sums.is_empty() {
                let is_wanted = |&level: &usize| {
                    counts[level] <= total / 4 || least.is_some_and(|least| scale(level) >= least)
                };
                sums.resize((0..=LEVELS).take_while(is_wanted).count().max(1), 0.0);
            }
            for (occupancy, sum) in grid.occupancies(sums.len() - 1).iter().zip(&mut sums) {
                let iterate =
                    |boxes: f64, _| occupancy.thinned(POINTS_PER_BOX * boxes / total as f64);
                *sum += (0..6).fold(occupancy.thinned(1.0), iterate) / offsets as f64;
            }
        }
        let levels = sums.into_iter().enumerate().skip(2);
        samples.extend(levels.map(|(level, value)| Sample { scale: scale(level), value }));
    }
    Some((samples, total as f64 / POINTS_PER_BOX / 2.0))
}

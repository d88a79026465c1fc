//! The correlation dimension of points, by the method of Grassberger and Procaccia.
//!
//! The correlation sum C(r) is the share of pairs of points that are closer than r, and C(r) ∝ r^D.
//! Comparing all pairs would take O(n²) time, so `kd_tree.rs` counts them. Even that is slow at
//! large radii, where few points give enough pairs. So the radii are taken from the greatest down,
//! on a random subset that doubles whenever its close pairs grow scarce. `estimate.rs` fits the
//! line.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::cloud::Cloud;
use super::estimate::{self, Estimate, Sample};
use super::kd_tree::KdTree;
use crate::{Point, Result, Seeded, error, math, memory};

/// The fewest neighbours that a point must have, on average, for a radius to be fitted. Tuned.
const MIN_NEIGHBOURS: f64 = 8.0;
/// The points in the first random subset. Tuned.
const MIN_SUBSET: usize = 1 << 14;
/// The fewest close pairs with which a subset stands for all the points. Tuned.
const MIN_PAIRS: f64 = 5e5;

/// Returns the exact share of pairs of points that are closer than `radius`. No point pairs with
/// itself.
///
/// At small radii it takes O(n log n) time.
///
/// ```
/// use fractal_core::measure::correlation_sum;
///
/// let points = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0)];
/// assert_eq!((correlation_sum(points, 0.5)?, correlation_sum(points, 1.5)?), (0.0, 2.0 / 3.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if there is only one point, or the radius is not above
/// 0.
#[doc(alias("correlation_integral"))]
pub fn correlation_sum(points: impl IntoIterator<Item: Into<Point>>, radius: f64) -> Result<f64> {
    let cloud = Cloud::new(points)?;
    let radius = error::positive("the radius", radius)?;
    error::require("the radius", radius, radius >= 1e-150, "at least 1e-150")?;
    error::at_least("points", cloud.points.len(), 2)?;
    Ok(KdTree::new(cloud.points).correlation_sum(radius))
}

/// Estimates the correlation dimension: the power of the radius by which the [correlation
/// sum](correlation_sum) grows.
///
/// Equal points count once. The fit starts where a point has eight neighbours, and covers two
/// thirds of the octaves from there to half the extent. At large radii, a random subset is counted.
///
/// # Errors
/// As [all measurements](super#errors).
#[doc(alias("grassberger_procaccia"))]
pub fn correlation_dimension(points: impl IntoIterator<Item: Into<Point>>) -> Result<Estimate> {
    let cloud = Cloud::for_dimension(points, 100)?.without_outliers();
    let top = cloud.bounds.extent() / 2.0;
    let resolution = cloud.resolution();
    let samples = samples(cloud, |sample, count| {
        sample.value * count as f64 >= MIN_NEIGHBOURS && sample.scale >= resolution
    })?;
    let least = samples.last().map_or(top, |sample| sample.scale);
    let range = least..=top / libm::cbrt(top / least);
    Estimate::fit(samples, &range, |slope| slope, |_| 0.0)
}

/// Estimates the correlation dimension from the radii in `range`.
///
/// # Errors
/// As [all measurements](super#errors).
pub fn correlation_dimension_in(
    points: impl IntoIterator<Item: Into<Point>>,
    range: RangeInclusive<f64>,
) -> Result<Estimate> {
    let range = estimate::checked(range)?;
    let is_wanted = |sample: &Sample, _| sample.scale >= *range.start() && sample.value > 0.0;
    Estimate::fit(
        samples(Cloud::for_dimension(points, 100)?.without_outliers(), is_wanted)?,
        &range,
        |slope| slope,
        |_| 0.0,
    )
}

/// Returns the correlation sums at ever smaller radii, for as long as `is_wanted` holds of the
/// sample and the number of distinct points.
fn samples(mut cloud: Cloud, is_wanted: impl Fn(&Sample, usize) -> bool) -> Result<Vec<Sample>> {
    // The subset may grow to be a copy of all the points.
    memory::check(size_of_val(&cloud.points[..]))?;
    cloud.dedup();
    let Cloud { mut points, bounds } = cloud;
    let mut rng = Seeded::new(0);
    let count = error::at_least("different points", points.len(), 100)?;
    rng.shuffle(&mut points);
    let mut tree = KdTree::new(points[..count.min(MIN_SUBSET)].into());
    let sample = |scale| {
        let value = tree.correlation_sum(scale);
        if tree.len() < count && (tree.len() as f64) < math::sqrt(2.0 * MIN_PAIRS / value) {
            tree = KdTree::new(points[..count.min(2 * tree.len())].into());
        }
        Sample { scale, value }
    };
    let all = estimate::geometric_scales(bounds.extent() / 2.0, 3).map(sample);
    Ok(all.take_while(|sample| is_wanted(sample, count)).collect())
}

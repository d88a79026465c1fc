//! The correlation sum of Grassberger and Procaccia.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::cloud::Cloud;
use super::estimate::{self, Estimate, Sample};
use super::pairs::Tree;
use crate::{Point, Result, Seeded, error, math, memory};

/// The fewest neighbours that a point must have, on average, for a radius to be fitted.
const NEIGHBOURS: f64 = 8.0;
/// A random subset stands for all the points, if it has this many and this many close pairs.
const SUBSET: usize = 1 << 14;
const PAIRS: f64 = 5e5;

/// The exact share of pairs of points that are closer than `radius`. No point pairs with itself.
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
/// As [all measurements](super#errors); or if there is only one point, or the radius is not above 0.
pub fn correlation_sum(points: impl IntoIterator<Item: Into<Point>>, radius: f64) -> Result<f64> {
    let cloud = Cloud::new(points)?;
    let radius = error::positive("the radius", radius)?;
    error::require("the radius", radius, radius >= 1e-150, "at least 1e-150")?;
    error::at_least("points", cloud.points.len(), 2)?;
    Ok(Tree::new(cloud.points).share(radius))
}

/// The correlation dimension: the power by which that share grows with the radius.
///
/// Equal points count once. The fit starts where a point has eight neighbours, and covers two thirds
/// of the octaves from there to half the extent. At large radii, a random subset is counted.
///
/// # Errors
/// As [all measurements](super#errors).
pub fn correlation_dimension(points: impl IntoIterator<Item: Into<Point>>) -> Result<Estimate> {
    let cloud = Cloud::spread(points, 100)?.without_strays();
    let top = cloud.bounds.extent() / 2.0;
    let resolution = cloud.resolution();
    let samples = samples(cloud, |sample, count| {
        sample.value * count as f64 >= NEIGHBOURS && sample.scale >= resolution
    })?;
    let least = samples.last().map_or(top, |sample| sample.scale);
    let range = least..=top / libm::cbrt(top / least);
    Estimate::fit(samples, &range, |slope| slope, |_| 0.0)
}

/// The same, fitted to the radii in `range`.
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
        samples(Cloud::spread(points, 100)?.without_strays(), is_wanted)?,
        &range,
        |slope| slope,
        |_| 0.0,
    )
}

/// The sums at ever smaller radii, for as long as they are wanted, given the number of points.
fn samples(mut cloud: Cloud, is_wanted: impl Fn(&Sample, usize) -> bool) -> Result<Vec<Sample>> {
    // The subset may grow to be a copy of all the points.
    memory::check(size_of_val(&cloud.points[..]))?;
    cloud.dedup();
    let Cloud { mut points, bounds } = cloud;
    let mut rng = Seeded::new(0);
    let count = error::at_least("different points", points.len(), 100)?;
    rng.shuffle(&mut points);
    let mut tree = Tree::new(points[..count.min(SUBSET)].into());
    let sample = |scale| {
        let value = tree.share(scale);
        if tree.len() < count && (tree.len() as f64) < math::sqrt(2.0 * PAIRS / value) {
            tree = Tree::new(points[..count.min(2 * tree.len())].into());
        }
        Sample { scale, value }
    };
    let all = estimate::ladder(bounds.extent() / 2.0, 3).map(sample);
    Ok(all.take_while(|sample| is_wanted(sample, count)).collect())
}

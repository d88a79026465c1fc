//! The divider (compass, or Richardson) dimension of a polyline.
//!
//! A pair of dividers that is opened to r and walked along a curve of dimension D measures the
//! length L(r) ∝ r^(1 − D). Each step ends where the polyline first leaves the circle of radius r
//! about the last, which is solved for exactly and not taken at a vertex. What is left at the end
//! counts too, so that L does not jump by whole steps. `estimate.rs` fits the line, to eight rulers
//! an octave.

use core::ops::RangeInclusive;

use alloc::vec::Vec;

use super::cloud::Cloud;
use super::estimate::{self, Estimate, Sample};
use crate::{Point, Result, error, math};

/// Returns the length of a polyline, as dividers that are opened to `ruler` measure it. Each step
/// ends where the line first gets that far from the step's start, and the distance that is left at
/// the end is added.
///
/// ```
/// use fractal_core::measure;
///
/// let corner = [(0.0, 0.0), (3.0, 0.0), (3.0, 4.0)];
/// assert_eq!((measure::divider_length(corner, 1.0)?, measure::divider_length(corner, 5.0)?), (7.0, 5.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if the ruler is not above 0.
pub fn divider_length(vertices: impl IntoIterator<Item: Into<Point>>, ruler: f64) -> Result<f64> {
    Ok(length(&Cloud::new(vertices)?.points, error::positive("the ruler", ruler)?))
}

/// Estimates the dimension of a polyline, from how its length grows as the ruler shrinks.
///
/// The rulers in the fit run from three times the median segment to an eighth of the extent.
///
/// # Errors
/// As [all measurements](super#errors).
#[doc(alias("richardson", "compass_dimension"))]
pub fn divider_dimension(vertices: impl IntoIterator<Item: Into<Point>>) -> Result<Estimate> {
    let cloud = Cloud::for_dimension(vertices, 2)?;
    let steps = cloud.points.windows(2).map(|pair| pair[0].distance(pair[1]));
    let mut steps: Vec<f64> = steps.filter(|&step| step > 0.0).collect();
    let middle = steps.len() / 2;
    let median = *steps.select_nth_unstable_by(middle, f64::total_cmp).1;
    fit(&cloud, (3.0 * median).max(cloud.resolution())..=cloud.bounds.extent() / 8.0)
}

/// Estimates the divider dimension from the rulers in `range`.
///
/// # Errors
/// As [all measurements](super#errors).
pub fn divider_dimension_in(
    vertices: impl IntoIterator<Item: Into<Point>>,
    range: RangeInclusive<f64>,
) -> Result<Estimate> {
    fit(&Cloud::for_dimension(vertices, 2)?, estimate::checked(range)?)
}

#[cfg_attr(not(debug_assertions), inline)]
fn fit(cloud: &Cloud, range: RangeInclusive<f64>) -> Result<Estimate> {
    let rulers = estimate::geometric_scales(cloud.bounds.extent() / 2.0, 8);
    let rulers = rulers.take_while(|&ruler| ruler >= range.start() / 2.0);
    let samples = rulers.map(|scale| Sample { scale, value: length(&cloud.points, scale) });
    Estimate::fit(samples.collect(), &range, |slope| 1.0 - slope, |_| 0.0)
}

fn length(vertices: &[Point], ruler: f64) -> f64 {
    let mut pivot = vertices[0];
    let mut total = 0.0;
    for pair in vertices.windows(2) {
        if (pair[1] - pivot).length_squared() <= ruler * ruler || pair[0] == pair[1] {
            continue;
        }
        let span = pair[0].distance(pair[1]);
        let offset = pair[0] - pivot;
        let heading = (pair[1] - pair[0]) / span;
        let aside = offset.cross(heading);
        let first = math::sqrt((ruler * ruler - aside * aside).max(0.0)) - offset.dot(heading);
        // Any further steps on this segment are straight along it.
        let rest = (span - first).max(0.0);
        let further = rest - libm::fmod(rest, ruler);
        pivot = pair[0] + heading * (first + further);
        total += ruler + further;
    }
    total + pivot.distance(vertices[vertices.len() - 1])
}

//! Fitting a power law to samples, and the estimate that results.
//!
//! [`Estimate::plain`] is the unweighted least-squares line through ln value against ln scale,
//! which Higuchi's method and DFA prescribe. [`Estimate::fit`] serves the estimators for points,
//! and fits
//!
//! ```text
//! ln value = intercept + slope·ln scale + share·u
//! ```
//!
//! Here u is the part of a sample that the set's outer edge may account for. A self-similar set's
//! samples oscillate about the line, periodically in ln scale, and the part of a period at each end
//! would tilt a plain fit. So the weights taper as a sine window. A ridge penalty on `share`, in
//! proportion to the scatter, keeps the edge term from following the oscillation.

use alloc::vec::Vec;
use core::f64::consts::{LN_2, PI};
use core::ops::RangeInclusive;

use crate::{Point, Result, error, math};

/// The fewest scales in a fit, a limit by choice.
const MIN_SCALES: usize = 5;
/// The most by which the slopes of the two halves of a straight range differ. Tuned.
const MAX_SLOPE_CHANGE: f64 = 0.2;
/// The standard errors that hold a normal error 95 times in 100. Derived from the normal
/// distribution.
const Z_95: f64 = 1.96;
/// The residual, in multiples of the scatter, that costs as much as an edge term of the whole
/// outline's size. Tuned.
const EDGE_RIDGE: f64 = 10.0;

/// A point of a log-log plot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// The side of a box, the length of a ruler or a radius, or a lag.
    pub scale: f64,
    /// The quantity that was measured at the scale.
    pub value: f64,
}

/// An estimated dimension, with its standard error and the samples behind it.
///
/// For points, the fit is by least squares on the logarithms. Its weights taper towards both ends
/// of the range, so that the log-periodic oscillation of a self-similar set does not tilt it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The dimension.
    pub dimension: f64,
    /// The dimension's standard error. For points it is from the scatter about the fit, in which
    /// scales within an octave count as one.
    pub standard_error: f64,
    /// The least and the greatest scale in the fit.
    pub range: RangeInclusive<f64>,
    /// The measurement at each scale, finest first, both in the range and out of it.
    pub samples: Vec<Sample>,
    /// Whether the samples in the range follow a power law. If not, there is no one dimension, and
    /// the figure here should not be quoted.
    pub is_straight: bool,
    pub(super) law: Law,
}

/// The fitted curve: `exp(intercept + slope · ln scale) + edge / scale + corners`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Law {
    pub(super) intercept: f64,
    pub(super) slope: f64,
    pub(super) edge: f64,
    pub(super) corners: f64,
}

impl Law {
    /// Returns the unweighted least-squares line through the logarithms of two or more samples, and
    /// its slope's standard error.
    #[inline]
    pub(super) fn through(samples: &[Sample]) -> (Self, f64) {
        let count = samples.len() as f64;
        let points = || {
            samples
                .iter()
                .map(|sample| Point::new(libm::log(sample.scale), libm::log(sample.value)))
        };
        let mean = points().fold(Point::ORIGIN, |sum, point| sum + point) / count;
        let sum =
            |term: &dyn Fn(Point) -> f64| points().map(|point| term(point - mean)).sum::<f64>();
        let x_squares = sum(&|offset| offset.x * offset.x);
        let slope = sum(&|offset| offset.x * offset.y) / x_squares;
        let scatter = sum(&|offset| (offset.y - slope * offset.x) * (offset.y - slope * offset.x));
        let law = Self { intercept: mean.y - slope * mean.x, slope, ..Self::default() };
        (law, math::sqrt(scatter / (count - 2.0).max(1.0) / x_squares))
    }
}

/// Returns whether the finer half of some samples has about the slope of the coarser half.
#[inline]
fn is_straight(samples: &[Sample]) -> bool {
    let middle = samples.len() / 2;
    let slope = |half| Law::through(half).0.slope;
    samples.len() < 4
        || (slope(&samples[..=middle]) - slope(&samples[middle - 1..])).abs() <= MAX_SLOPE_CHANGE
}

impl Estimate {
    /// Returns the value of the fitted curve at a scale.
    pub fn fitted(&self, scale: f64) -> f64 {
        let Law { intercept, slope, edge, corners } = self.law;
        libm::exp(intercept + slope * libm::log(scale)) + edge / scale + corners
    }

    /// Returns the confidence interval of 1.96 standard errors each side of the dimension. For
    /// [`graph_dimension`](super::graph_dimension) on fractional Brownian motion, it holds the
    /// truth about 95 times in 100.
    #[doc(alias("confidence_interval"))]
    pub fn interval(&self) -> RangeInclusive<f64> {
        let reach = Z_95 * self.standard_error;
        self.dimension - reach..=self.dimension + reach
    }

    /// Returns the estimate for samples whose values are `unit` times as large.
    #[inline]
    pub(super) fn in_units(mut self, unit: f64) -> Self {
        self.samples.iter_mut().for_each(|sample| sample.value *= unit);
        self.law.intercept += libm::log(unit);
        self
    }

    /// Fits all the samples, finest first, with equal weights, as published methods do.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn plain(mut samples: Vec<Sample>, dimension: fn(f64) -> f64) -> Result<Self> {
        samples.retain(|sample| sample.value > 0.0);
        let count = error::at_least("scales at which the series varies", samples.len(), 2)?;
        let (law, standard_error) = Law::through(&samples);
        Ok(Self {
            dimension: dimension(law.slope),
            standard_error,
            range: samples[0].scale..=samples[count - 1].scale,
            is_straight: is_straight(&samples),
            samples,
            law,
        })
    }

    /// Fits the samples in `range` with tapered weights. `dimension` turns the slope into a
    /// dimension. `edge` gives the share of a sample that may be due to the set's outer edge, of
    /// which the fit finds a multiple.
    pub(super) fn fit(
        mut samples: Vec<Sample>,
        range: &RangeInclusive<f64>,
        dimension: fn(f64) -> f64,
        edge: impl Fn(&Sample) -> f64,
    ) -> Result<Self> {
        samples.retain(|sample| sample.value > 0.0);
        crate::sort::by(&mut samples, |a, b| a.scale.total_cmp(&b.scale));
        let used: Vec<Sample> =
            samples.iter().copied().filter(|s| range.contains(&s.scale)).collect();
        let count = error::at_least("scales in the range to fit", used.len(), MIN_SCALES)?;
        let range = used[0].scale..=used[count - 1].scale;

        let taper = |index: usize| libm::sin(PI * (index as f64 + 0.5) / count as f64);
        let row = |s: &Sample| [libm::log(s.scale), edge(s), libm::log(s.value)];
        let rows: Vec<(f64, [f64; 3])> = (0..).map(taper).zip(used.iter().map(row)).collect();
        let total: f64 = rows.iter().map(|row| row.0).sum();
        let mean = [0, 1, 2].map(|i| rows.iter().map(|(w, row)| w * row[i]).sum::<f64>() / total);
        let moment = |i: usize, j: usize| -> f64 {
            rows.iter().map(|(w, row)| w * (row[i] - mean[i]) * (row[j] - mean[j])).sum()
        };
        let [xx, xu, uu, xy, uy] =
            [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2)].map(|(i, j)| moment(i, j));
        // The slope, the multiple of the edge, the mean square residual and the slope's leverage.
        let solve = |ridge: f64| {
            let uu = uu + ridge + 1e-12;
            let determinant = xx * uu - xu * xu;
            let slope = (xy * uu - uy * xu) / determinant;
            let share = (uy * xx - xy * xu) / determinant;
            let residual =
                |[x, u, y]: [f64; 3]| y - mean[2] - slope * (x - mean[0]) - share * (u - mean[1]);
            let squares: f64 = rows.iter().map(|&(w, row)| w * residual(row) * residual(row)).sum();
            (slope, share, squares / total, uu / determinant)
        };
        // Where the samples oscillate, an edge term would only follow them, so it is penalised.
        let (_, _, unpenalised_scatter, _) = solve(0.0);
        let (slope, share, scatter, leverage) =
            solve(EDGE_RIDGE * EDGE_RIDGE * unpenalised_scatter);
        let octaves = libm::log(range.end() / range.start()) / LN_2;
        let degrees_of_freedom = (octaves.min(count as f64) - 1.0).max(0.25);
        Ok(Self {
            dimension: dimension(slope),
            standard_error: math::sqrt(scatter * leverage * total / degrees_of_freedom),
            law: Law {
                intercept: mean[2] - slope * mean[0] - share * mean[1],
                slope,
                ..Law::default()
            },
            is_straight: is_straight(&used),
            range,
            samples,
        })
    }
}

/// Checks a range of scales that a user has set.
pub(super) fn checked(range: RangeInclusive<f64>) -> Result<RangeInclusive<f64>> {
    let (least, greatest) = range.into_inner();
    error::positive("the least scale", least)?;
    error::require("the greatest scale", greatest, greatest > least, "above the least scale")?;
    Ok(least..=greatest)
}

/// Returns scales from `greatest` down, `per_octave` to an octave, over 48 octaves.
pub(super) fn geometric_scales(greatest: f64, per_octave: u32) -> impl Iterator<Item = f64> {
    (0..48 * per_octave).map(move |i| greatest * libm::exp2(-f64::from(i) / f64::from(per_octave)))
}

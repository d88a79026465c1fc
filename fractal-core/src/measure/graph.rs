//! The dimension of a signal's graph, by approximate maximum likelihood for fractional Brownian
//! motion.
//!
//! The graph of a motion with the Hurst exponent H has the dimension 2 − H. Its steps are
//! fractional Gaussian noise, whose autocorrelation at the lag k is
//!
//! ```text
//! r(k) = (|k + 1|^2H − 2·|k|^2H + |k − 1|^2H)/2
//! ```
//!
//! For a trial H, the Levinson–Durbin recursion turns r into the prediction-error filter w of the
//! best linear predictor of a step from the [`ORDER`] before it. The sum of the squared prediction
//! errors is wᵀ·S·w, where S holds the lagged products of the steps. A golden-section search finds
//! the H with the least sum, and the Fisher information gives its standard error.
//!
//! The series is read into S once, so that a trial costs the same whatever its length. The exact
//! likelihood would take O(n²) time for each trial. A log-log slope, as in `higuchi.rs` and
//! `dfa.rs`, has errors that are two to three times as large.
//!
//! The estimate rests on the finest scales. So it counts as straight only if the slope of the
//! second differences at longer lags agrees with it.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::estimate::{Estimate, Law, Sample};
use super::series::{Series, sum_pairs};
use crate::{Result, math};

/// The most earlier steps from which a step is predicted. Tuned: more would tell next to nothing.
pub(super) const ORDER: usize = 32;
/// The Hurst exponents that are tried, a limit by choice. At 0 and at 1 the prediction is singular.
const HURST: RangeInclusive<f64> = 1e-4..=0.9999;
/// The steps that are summed at a time, by choice, so that they stay in the cache.
const BLOCK: usize = 4096;
/// The most by which the slope at longer lags may differ from H in a straight estimate, beyond
/// chance. Tuned.
const SLOPE_TOLERANCE: f64 = 0.03;
/// The standard errors of that slope that are put down to chance. Tuned.
const SLOPE_STANDARD_ERRORS: f64 = 4.0;

/// Estimates the dimension of the graph of samples that are evenly spaced in time, in O(n) time.
///
/// The dimension is from 1 to 2, and is the same whatever the samples' units, offset, sign or
/// steady drift. It is 2 − H, for the Hurst exponent H that best predicts each step from those
/// before it. That is nearly the maximum-likelihood H for fractional Brownian motion.
///
/// The estimate rests on the finest scales, so noise in the samples raises it and smoothing lowers
/// it. It is then not [straight](Estimate::is_straight), since longer lags give another slope. Its
/// samples are the root mean square of the change over each lag.
///
/// The samples are taken as they stand. For readings that may have gaps, spikes or coarse rounding,
/// use [`Record::screen`](super::Record::screen).
///
/// ```
/// let walk = fractal_core::brownian::motion(4096, 0.5, 1)?;
/// assert!(fractal_core::measure::graph_dimension(&walk)?.interval().contains(&1.5));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors).
#[doc(alias("hurst", "hurst_exponent"))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn graph_dimension(samples: &[f64]) -> Result<Estimate> {
    let Series { mut values, unit, rounding } = Series::new(samples)?;
    let order = ORDER.min(values.len() / 8);
    let lags = (0..=(values.len() / 8).ilog2().min(12)).map(|octave| 1 << octave);
    let change = |lag: usize| {
        let squares = sum_pairs(&values, &values[lag..], |a, b| (b - a) * (b - a));
        Sample {
            scale: lag as f64,
            value: unit * math::sqrt(squares / (values.len() - lag) as f64),
        }
    };
    let samples: Vec<Sample> = lags.map(change).collect();
    let drift = (values[values.len() - 1] - values[0]) / (values.len() - 1) as f64;
    let longer = hurst_at_longer_lags(&values, order);

    for at in 1..values.len() {
        values[at - 1] = values[at] - values[at - 1] - drift;
    }
    values.pop();
    let is_line = values.iter().all(|step| step.abs() <= 8.0 * rounding);
    let (hurst, standard_error) =
        if is_line { (1.0, 0.0) } else { LaggedProducts::new(&values, order).estimate() };

    Ok(Estimate {
        dimension: 2.0 - hurst,
        standard_error,
        range: 1.0..=order as f64,
        is_straight: is_line || agrees(hurst, longer),
        law: Law { intercept: libm::log(samples[0].value), slope: hurst, ..Law::default() },
        samples,
    })
}

/// Returns whether the slope at longer lags, with its standard error, bears out a Hurst exponent.
#[inline]
pub(super) fn agrees(hurst: f64, longer: Option<(f64, f64)>) -> bool {
    // A series that is smooth has a slope above 1, and the dimension 1 all the same.
    longer.is_none_or(|(slope, error)| {
        (slope.clamp(0.0, 1.0) - hurst).abs() - SLOPE_STANDARD_ERRORS * error <= SLOPE_TOLERANCE
    })
}

/// Returns the Hurst exponent that second differences give at longer lags, and roughly its standard
/// error.
#[cfg_attr(not(debug_assertions), inline)]
fn hurst_at_longer_lags(values: &[f64], order: usize) -> Option<(f64, f64)> {
    let second_difference = |lag: usize| {
        let triples = values.iter().zip(&values[lag..]).zip(&values[2 * lag..]);
        let squares: f64 = triples.map(|((a, b), c)| (a + c - 2.0 * b) * (a + c - 2.0 * b)).sum();
        Sample { scale: lag as f64, value: math::sqrt(squares / (values.len() - 2 * lag) as f64) }
    };
    slope_at_longer_lags(&second_difference, order, values.len())
}

/// Returns the log-log slope of `second_difference` at lags up to `order`, and roughly its standard
/// error from `count` samples.
#[inline]
pub(super) fn slope_at_longer_lags(
    second_difference: &dyn Fn(usize) -> Sample,
    order: usize,
    count: usize,
) -> Option<(f64, f64)> {
    let samples = [order / 8, order / 4, order / 2, order].map(|lag| second_difference(lag.max(1)));
    let slope = Law::through(&samples).0.slope;
    slope.is_finite().then(|| (slope, 0.4 * math::sqrt(order as f64 / count as f64)))
}

/// The matrix S of the steps' lagged products, from which the squared error of any linear predictor
/// follows.
pub(super) struct LaggedProducts {
    /// In row j and column k, the sum over t of the step at t − j times the step at t − k.
    pub(super) sums: Vec<Vec<f64>>,
    /// The number of steps that are predicted.
    pub(super) count: usize,
}

impl LaggedProducts {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(steps: &[f64], order: usize) -> Self {
        debug_assert!(order < steps.len());
        let mut sums = alloc::vec![alloc::vec![0.0; order + 1]; order + 1];
        for start in (order..steps.len()).step_by(BLOCK) {
            let block = &steps[start..steps.len().min(start + BLOCK)];
            for (lag, sum) in sums[0].iter_mut().enumerate() {
                *sum += sum_pairs(block, &steps[start - lag..], |a, b| a * b);
            }
        }
        // Each sum is the one before it on its diagonal, moved back by a step.
        let product = |end: usize, j: usize, k: usize| steps[end - j] * steps[end - k];
        for j in 1..=order {
            sums[j][0] = sums[0][j];
            for k in 1..=order {
                sums[j][k] = sums[j - 1][k - 1] + product(order, j, k) - product(steps.len(), j, k);
            }
        }
        Self { sums, count: steps.len() - order }
    }

    /// Returns the Hurst exponent and its standard error.
    ///
    /// Removing the drift also removed the steps' own sample mean, which holds much of the variance
    /// of persistent steps. That variance is put back, as far as the exponent found so far tells
    /// it.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn estimate(&self) -> (f64, f64) {
        /// The rounds in which the mean's variance is estimated and put back. Tuned.
        const ROUNDS: u32 = 3;
        /// The greatest exponent from which the mean's variance is worked out. Tuned: past it, the
        /// mean would take more of the variance than can be known.
        const MAX_MEAN_HURST: f64 = 0.95;
        /// The share by which predicting from only a few steps widens the standard error. Tuned.
        /// The mean widens it too, by half of its share of the variance.
        const INEFFICIENCY: f64 = 0.08;
        let mut hurst = self.best_hurst(0.0);
        let mut share = 0.0;
        for _ in 0..ROUNDS {
            share = libm::pow(self.count as f64, 2.0 * hurst.min(MAX_MEAN_HURST) - 2.0);
            hurst = self.best_hurst(self.sums[0][0] * share / (1.0 - share));
        }
        let widening = 1.0 + INEFFICIENCY + share / 2.0;
        (hurst, widening * standard_error(hurst, self.sums.len() - 1, self.count))
    }

    /// Returns the exponent that predicts best, by golden-section search, if each sum is raised by
    /// `lost_variance`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn best_hurst(&self, lost_variance: f64) -> f64 {
        /// The reciprocal of the golden ratio. Derived: (√5 − 1)/2.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        /// The iterations of the search, a resolution by choice. They narrow H to about 1e-5.
        const ITERATIONS: u32 = 24;
        let (mut low, mut high) = HURST.into_inner();
        let mut inner = low + GOLDEN * (high - low);
        let mut least = self.squared_error(inner, lost_variance);
        // The ends swap, so that `inner` is always the nearer to `high`.
        for _ in 0..ITERATIONS {
            let other = low + high - inner;
            let squared_error = self.squared_error(other, lost_variance);
            if squared_error < least {
                high = core::mem::replace(&mut inner, other);
                least = squared_error;
            } else {
                low = core::mem::replace(&mut high, other);
            }
        }
        inner
    }

    /// Returns the sum of the squared errors of the best predictor for `hurst`, if each sum is
    /// raised by `lost_variance`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn squared_error(&self, hurst: f64, lost_variance: f64) -> f64 {
        let filter = prediction_error_filter(&autocorrelations(hurst, self.sums.len() - 1));
        let gain: f64 = filter.iter().sum();
        let rows = self
            .sums
            .iter()
            .zip(&filter)
            .map(|(row, weight)| weight * sum_pairs(row, &filter, |a, b| a * b));
        rows.sum::<f64>() + lost_variance * gain * gain
    }
}

/// Returns the autocorrelation of fractional Gaussian noise at each lag from 0 to `order`.
#[inline]
fn autocorrelations(hurst: f64, order: usize) -> Vec<f64> {
    (0..=order).map(|lag| math::fgn_autocorrelation(hurst, lag)).collect()
}

/// Returns the weights of a step and its predecessors in the error of the best linear prediction,
/// by the Levinson–Durbin recursion.
#[cfg_attr(not(debug_assertions), inline)]
fn prediction_error_filter(autocorrelations: &[f64]) -> Vec<f64> {
    let mut filter = alloc::vec![1.0];
    let mut variance = 1.0;
    for order in 1..autocorrelations.len() {
        let covariance: f64 =
            filter.iter().zip(autocorrelations[..=order].iter().rev()).map(|(a, b)| a * b).sum();
        let reflection = -covariance / variance;
        filter.push(0.0);
        filter = filter
            .iter()
            .zip(filter.iter().rev())
            .map(|(own, mirrored)| own + reflection * mirrored)
            .collect();
        variance *= 1.0 - reflection * reflection;
    }
    filter
}

/// Returns the standard error that the Fisher information gives, from how much worse a slightly
/// wrong exponent predicts.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn standard_error(hurst: f64, order: usize, count: usize) -> f64 {
    /// The step in the exponent of the finite difference, by choice.
    const DIFFERENCE_STEP: f64 = 1e-3;
    let hurst = hurst.clamp(10.0 * DIFFERENCE_STEP, 1.0 - 10.0 * DIFFERENCE_STEP);
    let truth = autocorrelations(hurst, order);
    let variance = |guess: f64| {
        let filter = prediction_error_filter(&autocorrelations(guess, order));
        let row = |j: usize| (0..=order).map(|k| filter[k] * truth[j.abs_diff(k)]).sum::<f64>();
        (0..=order).map(|j| filter[j] * row(j)).sum::<f64>()
    };
    let either_side = variance(hurst - DIFFERENCE_STEP) + variance(hurst + DIFFERENCE_STEP);
    let loss = either_side / (2.0 * variance(hurst)) - 1.0;
    DIFFERENCE_STEP / math::sqrt(loss * count as f64)
}

//! The dimension of a signal's graph, by maximum likelihood.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::estimate::{Estimate, Law, Sample};
use super::series::{Series, sum_pairs};
use crate::{Result, math};

/// Each step is predicted from up to so many before it. More would tell next to nothing.
pub(super) const ORDER: usize = 32;
/// The Hurst exponents that are tried. At 0 and at 1 the prediction is singular.
const HURST: RangeInclusive<f64> = 1e-4..=0.9999;
/// The steps that are gone through at a time, which then stay in the cache.
const BLOCK: usize = 4096;
/// The lags of a straight range may have a slope that is off by this much, and so many standard errors.
const SLACK: f64 = 0.03;
const STANDARD_ERRORS: f64 = 4.0;

/// The dimension of the graph of samples that are evenly spaced in time, from 1 to 2, in O(n) time.
/// It is the same whatever their units, offset, sign or steady drift.
///
/// It is 2 − H, for the Hurst exponent H that best predicts each step from those before it. That is
/// all but the likeliest H for fractional Brownian motion. It goes by the finest scales, so noise in
/// the samples raises it and smoothing lowers it. Then the estimate is not
/// [straight](Estimate::is_straight): longer lags give another slope. Its samples are the root mean
/// square of the change over each lag.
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
    let longer = longer_lags(&values, order);

    for at in 1..values.len() {
        values[at - 1] = values[at] - values[at - 1] - drift;
    }
    values.pop();
    let is_line = values.iter().all(|step| step.abs() <= 8.0 * rounding);
    let (hurst, standard_error) =
        if is_line { (1.0, 0.0) } else { Products::new(&values, order).estimate() };

    Ok(Estimate {
        dimension: 2.0 - hurst,
        standard_error,
        range: 1.0..=order as f64,
        is_straight: is_line || agrees(hurst, longer),
        law: Law { intercept: libm::log(samples[0].value), slope: hurst, ..Law::default() },
        samples,
    })
}

/// Whether the slope at longer lags, with its standard error, bears out a Hurst exponent.
#[inline]
pub(super) fn agrees(hurst: f64, longer: Option<(f64, f64)>) -> bool {
    // A series that is smooth has a slope above 1, and the dimension 1 all the same.
    longer.is_none_or(|(slope, error)| {
        (slope.clamp(0.0, 1.0) - hurst).abs() - STANDARD_ERRORS * error <= SLACK
    })
}

/// The Hurst exponent that second differences give at longer lags, and roughly its standard error.
#[cfg_attr(not(debug_assertions), inline)]
fn longer_lags(values: &[f64], order: usize) -> Option<(f64, f64)> {
    let bend = |lag: usize| {
        let triples = values.iter().zip(&values[lag..]).zip(&values[2 * lag..]);
        let squares: f64 = triples.map(|((a, b), c)| (a + c - 2.0 * b) * (a + c - 2.0 * b)).sum();
        Sample { scale: lag as f64, value: math::sqrt(squares / (values.len() - 2 * lag) as f64) }
    };
    longer_slope(&bend, order, values.len())
}

/// The slope of `bend` at lags up to `order`, and roughly its standard error from `count` samples.
#[inline]
pub(super) fn longer_slope(
    bend: &dyn Fn(usize) -> Sample,
    order: usize,
    count: usize,
) -> Option<(f64, f64)> {
    let samples = [order / 8, order / 4, order / 2, order].map(|lag| bend(lag.max(1)));
    let slope = Law::through(&samples).0.slope;
    slope.is_finite().then(|| (slope, 0.4 * math::sqrt(order as f64 / count as f64)))
}

/// The sums of the products of each step's predecessors, from which any prediction's error follows.
pub(super) struct Products {
    /// In row j and column k, the sum over t of the steps at t − j and at t − k, multiplied.
    pub(super) sums: Vec<Vec<f64>>,
    pub(super) count: usize,
}

impl Products {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(steps: &[f64], order: usize) -> Self {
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

    /// The Hurst exponent, and its standard error.
    ///
    /// Steps that persist have a mean of their own, which went with the drift. So the variance that
    /// it had is put back, as far as the exponent found so far tells it.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn estimate(&self) -> (f64, f64) {
        const ROUNDS: u32 = 3;
        /// Past this exponent, the mean would take more of the variance than can be known.
        const MOST_PERSISTENT: f64 = 0.95;
        /// Predicting from only a few steps widens the spread by this share, and so does the mean by half of its own.
        const INEFFICIENCY: f64 = 0.08;
        let mut hurst = self.best(0.0);
        let mut share = 0.0;
        for _ in 0..ROUNDS {
            share = libm::pow(self.count as f64, 2.0 * hurst.min(MOST_PERSISTENT) - 2.0);
            hurst = self.best(self.sums[0][0] * share / (1.0 - share));
        }
        let widening = 1.0 + INEFFICIENCY + share / 2.0;
        (hurst, widening * standard_error(hurst, self.sums.len() - 1, self.count))
    }

    /// The exponent that predicts best, by golden sections, if each sum is raised by `lost`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn best(&self, lost: f64) -> f64 {
        const GOLDEN: f64 = 0.618_033_988_749_895;
        const SECTIONS: u32 = 24;
        let (mut low, mut high) = HURST.into_inner();
        let mut inner = low + GOLDEN * (high - low);
        let mut least = self.error(inner, lost);
        // The ends swap, so that `inner` is always the nearer to `high`.
        for _ in 0..SECTIONS {
            let other = low + high - inner;
            let error = self.error(other, lost);
            if error < least {
                high = core::mem::replace(&mut inner, other);
                least = error;
            } else {
                low = core::mem::replace(&mut high, other);
            }
        }
        inner
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn error(&self, hurst: f64, lost: f64) -> f64 {
        let filter = whitening(&correlations(hurst, self.sums.len() - 1));
        let gain: f64 = filter.iter().sum();
        let rows = self
            .sums
            .iter()
            .zip(&filter)
            .map(|(row, weight)| weight * sum_pairs(row, &filter, |a, b| a * b));
        rows.sum::<f64>() + lost * gain * gain
    }
}

#[inline]
fn correlations(hurst: f64, order: usize) -> Vec<f64> {
    (0..=order).map(|lag| math::fgn_autocorrelation(hurst, lag)).collect()
}

/// The weights of a step and its predecessors in the error of the best prediction, by the recursion
/// of Levinson and Durbin.
#[cfg_attr(not(debug_assertions), inline)]
fn whitening(correlations: &[f64]) -> Vec<f64> {
    let mut filter = alloc::vec![1.0];
    let mut variance = 1.0;
    for order in 1..correlations.len() {
        let missed: f64 =
            filter.iter().zip(correlations[..=order].iter().rev()).map(|(a, b)| a * b).sum();
        let reflection = -missed / variance;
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

/// The standard error that Fisher's information gives: from how much worse a slightly wrong exponent predicts.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn standard_error(hurst: f64, order: usize, count: usize) -> f64 {
    const NUDGE: f64 = 1e-3;
    let hurst = hurst.clamp(10.0 * NUDGE, 1.0 - 10.0 * NUDGE);
    let truth = correlations(hurst, order);
    let variance = |guess: f64| {
        let filter = whitening(&correlations(guess, order));
        let row = |j: usize| (0..=order).map(|k| filter[k] * truth[j.abs_diff(k)]).sum::<f64>();
        (0..=order).map(|j| filter[j] * row(j)).sum::<f64>()
    };
    let loss = (variance(hurst - NUDGE) + variance(hurst + NUDGE)) / (2.0 * variance(hurst)) - 1.0;
    NUDGE / math::sqrt(loss * count as f64)
}

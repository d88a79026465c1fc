//! The dimension of a graph whose samples have gaps, or were rounded.
//!
//! A step is predicted only where all its predecessors are known, so nothing is made up to fill a
//! gap. Filling would smooth the series, and closing up would roughen it.
//!
//! The method is that of `graph.rs`, with the lagged products summed over the runs between gaps.
//! Rounding to multiples of q adds white noise of the variance q²/12, which is taken out of them.

use alloc::format;
use alloc::vec::Vec;

use super::steps::{known, mean, second_differences};
use crate::measure::estimate::Law;
use crate::measure::graph::{
    LaggedProducts, ORDER, agrees, graph_dimension, slope_at_longer_lags, standard_error,
};
use crate::measure::series::{MIN_SAMPLES, Series};
use crate::measure::{Estimate, Sample};
use crate::{Error, Result, math};

/// Estimates the dimension from steps over `stride` samples, which were rounded to multiples of
/// `quantum`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn estimate(samples: &[f64], stride: usize, quantum: f64) -> Result<Estimate> {
    if stride == 1 && quantum == 0.0 && !samples.iter().any(|sample| sample.is_nan()) {
        return graph_dimension(samples);
    }
    let present: Vec<f64> = known(samples).map(|(_, sample)| sample).collect();
    let Series { values: scaled, unit, rounding } = Series::new(&present)?;
    let mut values = samples.to_vec();
    known(samples).zip(scaled).for_each(|((index, _), value)| values[index] = value);
    // Rounding adds this variance to each value, by Sheppard's correction.
    let noise = (quantum / unit) * (quantum / unit) / 12.0;

    let count = present.len() / stride;
    let longest = ORDER.min(count / 8).max(1);
    let steps = strided_steps(&values, stride);
    let products = products(&steps, longest, stride, noise)?;
    let order = products.sums.len() - 1;
    let is_line = known(&steps).all(|(_, step)| step.abs() <= 8.0 * rounding);
    let (hurst, error) = if is_line { (1.0, 0.0) } else { products.estimate() };
    // A short prediction leaves its errors correlated, so it cannot be as sure as it seems.
    let [short, long] = [order, longest].map(|order| standard_error(hurst, order, products.count));
    let error = error * (long / short).max(1.0);

    let second_difference = |lag: usize| {
        let squares = second_differences(&values, lag * stride).map(|value| value * value);
        let variance = mean(squares) - 6.0 * noise;
        Sample { scale: lag as f64, value: math::sqrt(variance) }
    };
    let change = |lag: usize| {
        let squares = values.windows(lag + 1).map(|w| (w[lag] - w[0]) * (w[lag] - w[0]));
        let variance = mean(squares) - if lag < stride { 0.0 } else { 2.0 * noise };
        Sample { scale: lag as f64, value: unit * math::sqrt(variance) }
    };
    let reach = stride * order.max(2);
    let octaves = (values.len() / 8).ilog2().min(12).max(reach.next_power_of_two().ilog2());
    let lags = (0..=octaves).map(|octave| 1 << octave);
    let intercept = libm::log(change(stride).value) - hurst * libm::log(stride as f64);
    Ok(Estimate {
        dimension: 2.0 - hurst,
        standard_error: error,
        range: stride as f64..=reach as f64,
        samples: lags.map(change).filter(|sample| !sample.value.is_nan()).collect(),
        is_straight: is_line
            || agrees(hurst, slope_at_longer_lags(&second_difference, longest, products.count)),
        law: Law { intercept, slope: hurst, ..Law::default() },
    })
}

/// Returns the steps over `stride` samples from each possible start, less their mean. NaN separates
/// the runs.
#[inline]
fn strided_steps(values: &[f64], stride: usize) -> Vec<f64> {
    let mut steps = Vec::new();
    for start in 0..stride {
        let windows = values[start..].windows(stride + 1).step_by(stride);
        steps.extend(windows.map(|window| window[stride] - window[0]));
        steps.push(f64::NAN);
    }
    let drift = mean(steps.iter().copied());
    steps.iter_mut().for_each(|step| *step -= drift);
    steps
}

/// Sums the lagged products of all the runs of steps, to the highest order that wastes few steps.
#[cfg_attr(not(debug_assertions), inline)]
fn products(steps: &[f64], longest: usize, stride: usize, noise: f64) -> Result<LaggedProducts> {
    let runs = || steps.split(|step| step.is_nan());
    let predicted = |order: usize| runs().map(|run| run.len().saturating_sub(order)).sum::<usize>();
    let mut order = longest;
    while order > 1 && 4 * predicted(order) < 3 * predicted(0) {
        order /= 2;
    }
    let count = predicted(order);
    let least = (MIN_SAMPLES * stride * 3 / 4).max(steps.len() / 8);
    if count < least {
        let cause = format!(
            "the gaps leave only {count} samples that follow others, and {least} are needed"
        );
        return Err(Error::Misleading { cause });
    }

    let mut sums = alloc::vec![alloc::vec![0.0; order + 1]; order + 1];
    for run in runs().filter(|run| run.len() > order) {
        let terms = LaggedProducts::new(run, order).sums;
        sums.iter_mut().flatten().zip(terms.iter().flatten()).for_each(|(sum, term)| *sum += term);
    }
    // A value's noise is in the step to it and, with the other sign, in the step from it.
    let noise = noise * count as f64;
    for j in 0..=order {
        sums[j][j] -= 2.0 * noise;
        if j > 0 {
            sums[j][j - 1] += noise;
            sums[j - 1][j] += noise;
        }
    }
    // Steps from different starts overlap, and so tell little more than those from one.
    Ok(LaggedProducts { sums, count: count / stride })
}

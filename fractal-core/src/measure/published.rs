//! Two estimates for time series, just as they are published, so that a paper can cite them.

use alloc::vec::Vec;

use super::estimate::{Estimate, Sample};
use super::series::{Series, sum_pairs};
use crate::{Result, error, math};

/// The usual windows grow by this ratio, from so many samples to a tenth of the series.
const WINDOW_RATIO: f64 = 1.2;
const SHORTEST_WINDOW: f64 = 4.0;
/// The most lags or windows. Each takes a pass through the series.
const MAX_SCALES: usize = 1 << 12;

/// Higuchi's dimension (1988), from the lengths of the curve at every lag up to `max_lag`. That is
/// his `k_max`, which is commonly 10. It agrees with antropy's `higuchi_fd`.
///
/// ```
/// let ramp: Vec<f64> = (0..100).map(f64::from).collect();
/// assert!((fractal_core::measure::higuchi_dimension(&ramp, 10)?.dimension - 1.0).abs() < 1e-12);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if `max_lag` is below 2, or past half the series or 4,096.
#[cfg_attr(not(debug_assertions), inline)]
pub fn higuchi_dimension(samples: &[f64], max_lag: usize) -> Result<Estimate> {
    let Series { values, unit, .. } = Series::new(samples)?;
    error::at_least("lags", max_lag, 2)?;
    error::at_most("the greatest lag", max_lag, MAX_SCALES.min(values.len() / 2))?;
    let length = |lag: usize| {
        let mut sums = alloc::vec![0.0; lag];
        for (earlier, later) in values.chunks(lag).zip(values[lag..].chunks(lag)) {
            sums.iter_mut()
                .zip(earlier.iter().zip(later))
                .for_each(|(sum, (a, b))| *sum += (b - a).abs());
        }
        let last = values.len() - 1;
        let mean_step = |(first, sum): (usize, &f64)| sum / ((last - first) / lag) as f64;
        let scale = lag as f64;
        let total: f64 = sums.iter().enumerate().map(mean_step).sum();
        Sample { scale, value: total * last as f64 / (scale * scale * scale) }
    };
    Ok(Estimate::plain((1..=max_lag).map(length).collect(), |slope| -slope)?.in_units(unit))
}

/// What detrended fluctuation analysis finds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fluctuation {
    /// α, which is H for fractional Gaussian noise and H + 1 for its motion.
    pub exponent: f64,
    /// The fluctuation in each size of window, with the dimension of the series' graph: 3 − α, kept from 1 to 2.
    pub estimate: Estimate,
}

/// The detrended fluctuation analysis of Peng and others (1994), with straight trends and windows
/// that do not overlap. They grow by a fifth, from 4 samples to a tenth of the series. It agrees with
/// antropy's `detrended_fluctuation`.
///
/// ```
/// let noise = fractal_core::brownian::noise(4096, 0.8, 1)?;
/// assert!((fractal_core::measure::detrended_fluctuation(&noise)?.exponent - 0.8).abs() < 0.1);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if there are under 58 samples, which leaves one window.
#[cfg_attr(not(debug_assertions), inline)]
pub fn detrended_fluctuation(samples: &[f64]) -> Result<Fluctuation> {
    const FOR_TWO_WINDOWS: usize = 58;
    error::at_least("samples", samples.len(), FOR_TWO_WINDOWS)?;
    let lengths = (0..).map(|step| SHORTEST_WINDOW * libm::pow(WINDOW_RATIO, step.into()));
    let windows: Vec<usize> = lengths
        .take_while(|&length| length <= samples.len() as f64 / 10.0)
        .map(|length| length as usize)
        .collect();
    detrended_fluctuation_in(samples, &windows)
}

/// The same, in windows of these lengths.
///
/// # Errors
/// As [all measurements](super#errors); or if a window has under 3 samples or more than the series,
/// or there are under 2 lengths or over 4,096.
#[cfg_attr(not(debug_assertions), inline)]
pub fn detrended_fluctuation_in(samples: &[f64], windows: &[usize]) -> Result<Fluctuation> {
    let Series { values: mut profile, unit, .. } = Series::new(samples)?;
    error::at_most("the number of windows", windows.len(), MAX_SCALES)?;
    let mut windows = Vec::from(windows);
    crate::sort::by(&mut windows, Ord::cmp);
    windows.dedup();
    error::at_least("lengths of window", windows.len(), 2)?;
    error::at_least("samples in a window", windows[0], 3)?;
    error::at_most("a window's length", windows[windows.len() - 1], profile.len())?;

    let mean = profile.iter().sum::<f64>() / profile.len() as f64;
    let mut sum = 0.0;
    for value in &mut profile {
        sum += *value - mean;
        *value = sum;
    }
    let samples = windows
        .iter()
        .map(|&window| Sample { scale: window as f64, value: fluctuation(&profile, window) });
    let estimate = Estimate::plain(samples.collect(), |slope| (3.0 - slope).clamp(1.0, 2.0))?;
    Ok(Fluctuation { exponent: estimate.law.slope, estimate: estimate.in_units(unit) })
}

/// The root mean square distance from the line that fits each window best.
#[cfg_attr(not(debug_assertions), inline)]
fn fluctuation(profile: &[f64], window: usize) -> f64 {
    let times: Vec<f64> = (0..window).map(|time| time as f64 - (window - 1) as f64 / 2.0).collect();
    let spread = sum_pairs(&times, &times, |time, _| time * time);
    let squares = |values: &[f64]| {
        let mean = values.iter().sum::<f64>() / window as f64;
        let slope = sum_pairs(&times, values, |time, value| time * (value - mean)) / spread;
        sum_pairs(&times, values, |time, value| {
            (value - mean - slope * time) * (value - mean - slope * time)
        })
    };
    let total: f64 = profile.chunks_exact(window).map(squares).sum();
    math::sqrt(total / (profile.len() / window * window) as f64)
}

impl Estimate {
    /// The same, for values that are `unit` times as large.
    #[inline]
    fn in_units(mut self, unit: f64) -> Self {
        self.samples.iter_mut().for_each(|sample| sample.value *= unit);
        self.law.intercept += libm::log(unit);
        self
    }
}

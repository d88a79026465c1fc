//! Detrended fluctuation analysis (DFA) of the first order.
//!
//! The profile is the running sum of the samples less their mean. It is cut into windows of n
//! samples, and the least-squares line is taken out of each. The fluctuation F(n) is the root mean
//! square of what is left, and F(n) ∝ n^α. Samples after the last whole window are not used.
//!
//! The exponent α is the slope of the unweighted least-squares line through ln F against ln n.
//! `graph.rs` has a more accurate estimator of the dimension. This one has no refinements, so that
//! its figures can be compared with those of other programs and papers.

use alloc::vec::Vec;

use super::estimate::{Estimate, Sample};
use super::series::{Series, sum_pairs};
use crate::{Result, error, math};

/// The ratio of one default window's length to the last. Fixed by antropy's convention.
const WINDOW_RATIO: f64 = 1.2;
/// The samples in the shortest default window. Fixed by antropy's convention.
const SHORTEST_WINDOW: f64 = 4.0;
/// The most lengths of window, a limit by choice. Each takes a pass through the series.
const MAX_WINDOWS: usize = 1 << 12;

/// The result of detrended fluctuation analysis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fluctuation {
    /// The scaling exponent α, which is the Hurst exponent H for fractional Gaussian noise and H +
    /// 1 for fractional Brownian motion.
    pub exponent: f64,
    /// The fluctuation in each size of window, with the dimension of the series' graph: 3 − α, kept
    /// from 1 to 2.
    pub estimate: Estimate,
}

/// Runs the detrended fluctuation analysis of Peng and others (1994), with linear trends and
/// windows that do not overlap.
///
/// The windows grow by a fifth, from 4 samples to a tenth of the series. The result agrees with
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
#[doc(alias("dfa"))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn detrended_fluctuation(samples: &[f64]) -> Result<Fluctuation> {
    /// The fewest samples that give two lengths of window. Derived: the second whole length is 4 ×
    /// 1.2² = 5.76 rounded down, and 5.76 must be at most a tenth of the series.
    const MIN_FOR_TWO_WINDOWS: usize = 58;
    error::at_least("samples", samples.len(), MIN_FOR_TWO_WINDOWS)?;
    let lengths = (0..).map(|step| SHORTEST_WINDOW * libm::pow(WINDOW_RATIO, step.into()));
    let windows: Vec<usize> = lengths
        .take_while(|&length| length <= samples.len() as f64 / 10.0)
        .map(|length| length as usize)
        .collect();
    detrended_fluctuation_in(samples, &windows)
}

/// Runs detrended fluctuation analysis with the lengths of window in `windows`.
///
/// # Errors
/// As [all measurements](super#errors); or if a window has under 3 samples or more than the series,
/// or there are under 2 lengths or over 4,096.
#[cfg_attr(not(debug_assertions), inline)]
pub fn detrended_fluctuation_in(samples: &[f64], windows: &[usize]) -> Result<Fluctuation> {
    let Series { values: mut profile, unit, .. } = Series::new(samples)?;
    error::at_most("the number of windows", windows.len(), MAX_WINDOWS)?;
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

/// Returns F: the root mean square distance of the profile from the least-squares line of each
/// window.
#[cfg_attr(not(debug_assertions), inline)]
fn fluctuation(profile: &[f64], window: usize) -> f64 {
    let times: Vec<f64> = (0..window).map(|time| time as f64 - (window - 1) as f64 / 2.0).collect();
    let time_squares = sum_pairs(&times, &times, |time, _| time * time);
    let squares = |values: &[f64]| {
        let mean = values.iter().sum::<f64>() / window as f64;
        let slope = sum_pairs(&times, values, |time, value| time * (value - mean)) / time_squares;
        sum_pairs(&times, values, |time, value| {
            let residual = value - mean - slope * time;
            residual * residual
        })
    };
    let total: f64 = profile.chunks_exact(window).map(squares).sum();
    math::sqrt(total / (profile.len() / window * window) as f64)
}

//! Higuchi's fractal dimension of a time series.
//!
//! For a lag k, the N samples x make k subseries, each of which takes every k-th sample from
//! another start. With M(k) the mean over the subseries of each one's mean absolute step, the
//! curve's length is
//!
//! ```text
//! L(k) = M(k)·(N − 1)/k²  ∝  k^−D
//! ```
//!
//! The dimension D is minus the slope of the unweighted least-squares line through ln L against ln
//! k. `graph.rs` has a more accurate estimator. This one has no refinements, so that its figures
//! can be compared with those of other programs and papers.

use super::estimate::{Estimate, Sample};
use super::series::Series;
use crate::{Result, error};

/// The greatest lag, a limit by choice. Each lag takes a pass through the series.
const MAX_LAG: usize = 1 << 12;

/// Estimates Higuchi's dimension (1988), from the lengths of the curve at every lag up to
/// `max_lag`.
///
/// `max_lag` is the method's `k_max`, which is commonly 10. The result agrees with antropy's
/// `higuchi_fd`.
///
/// ```
/// let ramp: Vec<f64> = (0..100).map(f64::from).collect();
/// assert!((fractal_core::measure::higuchi_dimension(&ramp, 10)?.dimension - 1.0).abs() < 1e-12);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if `max_lag` is below 2, or past half the series or
/// 4,096.
#[doc(alias("higuchi_fd", "hfd"))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn higuchi_dimension(samples: &[f64], max_lag: usize) -> Result<Estimate> {
    let Series { values, unit, .. } = Series::new(samples)?;
    error::at_least("lags", max_lag, 2)?;
    error::at_most("the greatest lag", max_lag, MAX_LAG.min(values.len() / 2))?;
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

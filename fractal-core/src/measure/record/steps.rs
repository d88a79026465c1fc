//! Robust statistics of a series' steps, which a few outliers do not move.

use alloc::vec::Vec;

/// About the most values from which a quantile is taken, a limit by choice.
const MAX_SORTED: usize = 1 << 16;
/// The robust standard deviations past which a step is an outlier. Tuned.
const OUTLIER_DEVIATIONS: f64 = 6.0;
/// The standard deviations that hold three quarters of normal errors. Derived from the normal
/// distribution.
const THIRD_QUARTILE: f64 = 1.15;
/// The share of steps between half the spike threshold and the whole, past which the tails are
/// heavy. Tuned: a normal distribution has 0.0027 there.
const HEAVY_SHOULDER: f64 = 0.015;

pub(super) struct StepStatistics {
    pub(super) median: f64,
    /// The distance from the median past which a step is an outlier.
    pub(super) spike_threshold: f64,
    /// The distance from the median past which a step that is not undone is a jump. It is greater
    /// than the spike threshold if the tails are heavy, as large steps are then the series' own.
    pub(super) jump_threshold: f64,
    /// The share of the steps that are 0.
    pub(super) ties: f64,
    /// The size that the steps are multiples of, if it is coarse enough to make ties common.
    pub(super) quantum: Option<f64>,
}

impl StepStatistics {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of(samples: &[f64]) -> Self {
        let steps = sorted(samples.windows(2).map(|pair| pair[1] - pair[0]));
        let median = quantile(&steps, 0.5);
        let moves = || steps.iter().filter(|&&step| step != 0.0);
        let ties = 1.0 - moves().count() as f64 / steps.len().max(1) as f64;
        let sizes = sorted(moves().map(|step| step.abs()).collect::<Vec<_>>().into_iter());
        let distances =
            sorted(moves().map(|step| (step - median).abs()).collect::<Vec<_>>().into_iter());

        // The steps of a straight line differ only in their last bits.
        let spike_threshold = (OUTLIER_DEVIATIONS * quantile(&distances, 0.75) / THIRD_QUARTILE)
            .max(1e-6 * median.abs());
        // A few steps between gaps say nothing of the rest.
        let is_known = distances.len() >= (samples.len().min(MAX_SORTED) / 50).max(16)
            && spike_threshold > 0.0;
        let spike_threshold = if is_known { spike_threshold } else { f64::INFINITY };
        let shoulder = distances
            .iter()
            .filter(|&&size| size > spike_threshold / 2.0 && size <= spike_threshold)
            .count();
        let is_heavy = shoulder as f64 > (HEAVY_SHOULDER * distances.len() as f64).max(3.0);
        let jump_threshold = if is_heavy {
            spike_threshold.max(10.0 * quantile(&distances, 0.95))
        } else {
            spike_threshold
        };
        Self {
            median,
            spike_threshold,
            jump_threshold,
            ties,
            quantum: quantum(&sizes).filter(|_| ties > 0.02),
        }
    }
}

/// Returns the size of which nearly all `sizes` are multiples. They may be a little off, as
/// readings are that were converted to another unit and rounded again.
#[inline]
fn quantum(sizes: &[f64]) -> Option<f64> {
    let small = quantile(sizes, 0.1);
    let singles = || sizes.iter().filter(|&&size| size > 0.6 * small && size < 1.5 * small);
    let quantum = singles().sum::<f64>() / singles().count() as f64;
    let is_multiple = |size: &&f64| (*size / quantum - libm::round(*size / quantum)).abs() < 0.2;
    let multiples = sizes.iter().filter(is_multiple).count();
    (multiples as f64 > 0.85 * sizes.len() as f64).then_some(quantum)
}

/// Returns the finite values in rising order, or an evenly spread choice of them if they are very
/// many.
#[inline]
pub(super) fn sorted(values: impl ExactSizeIterator<Item = f64>) -> Vec<f64> {
    let stride = (values.len() / MAX_SORTED) | 1;
    let mut values: Vec<f64> = values.step_by(stride).filter(|value| value.is_finite()).collect();
    crate::sort::by(&mut values, f64::total_cmp);
    values
}

/// Returns the value below which `share` of some sorted values lie, or 0 if there are none.
#[inline]
pub(super) fn quantile(sorted: &[f64], share: f64) -> f64 {
    sorted.get((share * sorted.len() as f64) as usize).copied().unwrap_or(0.0)
}

/// Returns the samples that are not missing, with their indices.
#[inline]
pub(super) fn known(samples: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    samples.iter().copied().enumerate().filter(|(_, sample)| !sample.is_nan())
}

/// Returns the mean of the values that are not NaN.
#[inline]
pub(super) fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let add = |(sum, count): (f64, f64), value: f64| (sum + value, count + 1.0);
    let (sum, count) = values.filter(|value| !value.is_nan()).fold((0.0, 0.0), add);
    sum / count
}

/// Returns the second differences over a lag. Those that touch a gap are NaN.
#[inline]
pub(super) fn second_differences(
    samples: &[f64],
    lag: usize,
) -> impl ExactSizeIterator<Item = f64> {
    samples.windows(2 * lag + 1).map(move |w| (w[2 * lag] - w[lag]) - (w[lag] - w[0]))
}

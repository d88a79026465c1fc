//! The samples of a time series, checked and normalised.

use alloc::vec::Vec;

use super::MAX_POINTS;
use crate::{Error, Result, error, memory};

/// The fewest samples in a series, a limit by choice.
pub const MIN_SAMPLES: usize = 32;

/// A time series that is shifted and scaled so that no sum of its squares overflows.
pub(super) struct Series {
    /// The samples, normalised to run from −1 to 1.
    pub(super) values: Vec<f64>,
    /// The size of a normalised 1 in the samples' own units, which is half their range.
    pub(super) unit: f64,
    /// The most by which floating-point rounding may have moved a normalised value.
    pub(super) rounding: f64,
}

impl Series {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(samples: &[f64]) -> Result<Self> {
        error::at_least("samples", samples.len(), MIN_SAMPLES)?;
        error::at_most("the number of samples", samples.len(), MAX_POINTS)?;
        let mut low = f64::INFINITY;
        let mut high = f64::NEG_INFINITY;
        for (index, &sample) in samples.iter().enumerate() {
            if !sample.is_finite() {
                return Err(Error::invalid(
                    "a sample",
                    format_args!("{sample} at index {index}"),
                    "finite",
                ));
            }
            low = if sample < low { sample } else { low };
            high = if sample > high { sample } else { high };
        }
        // Halves cannot overflow.
        let middle = low / 2.0 + high / 2.0;
        let unit = high / 2.0 - low / 2.0;
        if unit == 0.0 {
            return Err(Error::invalid(
                "the series",
                format_args!("constant, at {low:?}"),
                "one that varies",
            ));
        }
        let mut values = memory::with_capacity(samples.len())?;
        values.extend(samples.iter().map(|sample| (sample - middle) / unit));
        Ok(Self { values, unit, rounding: f64::EPSILON * (1.0 + middle.abs() / unit) })
    }
}

/// Returns the sum of `term` over two slices side by side, as far as the shorter goes. The sum is
/// kept in several accumulators, so that the compiler can use SIMD.
#[inline]
pub(super) fn sum_pairs(first: &[f64], second: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    /// The number of accumulators, by choice. It sets the order of the additions, and so the last
    /// bits of each result.
    const LANES: usize = 8;
    let len = first.len().min(second.len());
    let (first, first_rest) = first[..len].as_chunks::<LANES>();
    let (second, second_rest) = second[..len].as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (a, b) in first.iter().zip(second) {
        for lane in 0..LANES {
            sums[lane] += term(a[lane], b[lane]);
        }
    }
    first_rest.iter().zip(second_rest).map(|(&a, &b)| term(a, b)).chain(sums).sum()
}

//! Samples that are checked, and freed of their units.

use alloc::vec::Vec;

use super::MAX_POINTS;
use crate::{Error, Result, error, memory};

/// The fewest samples in a series.
pub const MIN_SAMPLES: usize = 32;

pub(super) struct Series {
    /// The samples, from −1 to 1.
    pub(super) values: Vec<f64>,
    /// What 1 stands for.
    pub(super) unit: f64,
    /// By how much rounding may have moved a value.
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

/// The sum of a function of the pairs of two lists. It keeps several sums, so that it vectorises.
#[inline]
pub(super) fn sum_pairs(first: &[f64], second: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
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

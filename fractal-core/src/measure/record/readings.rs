//! A series with its gaps, and the places that its samples came from.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::gapped;
use super::steps::StepStatistics;
use crate::measure::Estimate;
use crate::{Error, Result};

/// Readings at even intervals, of which some may be missing or wrong.
///
/// ```
/// use fractal_core::{brownian, measure::Record};
///
/// let mut levels = brownian::motion(2000, 0.7, 1)?;
/// levels[500] = f64::NAN;
/// levels[900] += 5000.0;
/// let screened = Record::new(levels).screen()?;
/// assert!((screened.estimate.dimension - 1.3).abs() < 0.05);
/// assert!(screened.warnings[0].contains("index 900"));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub(super) samples: Vec<f64>,
    /// The row of a table that each sample came from, if they came from one.
    rows: Vec<usize>,
    /// The indices of the samples that do not follow the one before at the usual interval.
    pub(super) breaks: Vec<usize>,
}

impl Record {
    /// Makes a record of `samples`, in which NaN marks a gap.
    pub fn new(samples: Vec<f64>) -> Self {
        Self::from_table(samples, Vec::new(), Vec::new())
    }

    pub(crate) fn from_table(samples: Vec<f64>, rows: Vec<usize>, breaks: Vec<usize>) -> Self {
        Self { samples, rows, breaks }
    }

    /// Returns the samples, with NaN in each gap.
    pub fn samples(&self) -> &[f64] {
        &self.samples
    }

    /// Returns the number of samples that are missing.
    pub fn missing(&self) -> usize {
        self.samples.iter().filter(|sample| sample.is_nan()).count()
    }

    /// Returns the longest stretch that has no gap.
    pub fn longest_stretch(&self) -> &[f64] {
        let stretches = self.samples.split(|sample| sample.is_nan());
        stretches.max_by_key(|stretch| stretch.len()).unwrap_or_default()
    }

    /// Returns the stretches between the gaps put end to end, for a method that cannot skip a gap.
    /// A stretch that would begin with an unusually large step is shifted to meet the one before
    /// it.
    ///
    /// # Errors
    /// If there is more than one gap for every 20 samples, since the joints would then show.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn joined(&self) -> Result<Vec<f64>> {
        /// The fewest samples for each joint. Tuned.
        const MIN_SAMPLES_PER_JOINT: usize = 20;
        let stretches = || self.samples.split(|sample| sample.is_nan()).filter(|s| !s.is_empty());
        let joints = stretches().count().saturating_sub(1);
        if joints * MIN_SAMPLES_PER_JOINT > self.samples.len() {
            let cause = format!("the series has {joints} gaps, which is too many to close up");
            return Err(Error::Misleading { cause });
        }
        let steps = StepStatistics::of(&self.samples);
        let mut joined: Vec<f64> = Vec::new();
        let mut shift = 0.0;
        for stretch in stretches() {
            if let Some(last) = joined.last()
                && (stretch[0] + shift - last - steps.median).abs() > steps.spike_threshold / 2.0
            {
                shift = last + steps.median - stretch[0];
            }
            joined.extend(stretch.iter().map(|sample| sample + shift));
        }
        Ok(joined)
    }

    /// Estimates the dimension of the graph of the samples as they stand, from the stretches
    /// between the gaps.
    ///
    /// # Errors
    /// As [all measurements](crate::measure#errors), or if the gaps leave too few samples in a row.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn graph_dimension(&self) -> Result<Estimate> {
        gapped::estimate(&self.samples, 1, 0.0)
    }

    /// Returns the row that a sample came from, or else its index.
    pub(crate) fn row(&self, index: usize) -> usize {
        self.rows.get(index).copied().unwrap_or(index)
    }

    /// Names the places of some samples, as rows if the record came from a table.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn places(&self, indices: &[usize]) -> String {
        /// The most stretches that a message names, a limit by choice.
        const MAX_NAMED: usize = 5;
        let mut stretches = indices.chunk_by(|index, next| index + 1 == *next);
        let name = |stretch: &[usize]| match *stretch {
            [first, .., last] => format!("{} to {}", self.row(first), self.row(last)),
            _ => self.row(stretch[0]).to_string(),
        };
        let mut names: Vec<String> = stretches.by_ref().take(MAX_NAMED).map(name).collect();
        let more: usize = stretches.map(<[usize]>::len).sum();
        names.extend((more > 0).then(|| format!("{more} more")));
        let nouns = if self.rows.is_empty() { ["index", "indices"] } else { ["row", "rows"] };
        format!("{} {}", nouns[usize::from(indices.len() > 1)], listed(&names))
    }
}

/// Joins names into a phrase, such as "a, b and c".
#[inline]
fn listed(names: &[String]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

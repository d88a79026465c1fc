//! Measuring a record with its suspect samples and without them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::flaws::{self, Repaired};
use super::steps::known;
use super::verdict::{NEGLIGIBLE_CHANGE, NOTABLE_CHANGE, Screened, differ, is_noise, is_walk};
use super::{Record, gapped, rounding};
use crate::measure::{Estimate, graph_dimension};
use crate::{Error, Result};

impl Record {
    /// Estimates the dimension of the graph, without the flaws that would decide it.
    ///
    /// The flaws that are sought are spikes, jumps, a stuck or clipped sensor, gaps that were
    /// filled with one value or with a straight line, and coarse rounding.
    ///
    /// # Errors
    /// As [`graph_dimension`](Self::graph_dimension); or [`Error::Misleading`] if flaws decide the
    /// estimate and leave too little to measure.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn screen(&self) -> Result<Screened> {
        let mut screened = Screened {
            estimate: self.graph_dimension()?,
            warnings: Vec::new(),
            notes: Vec::new(),
            harmless: Vec::new(),
            rounding_bias: None,
            record: self.clone(),
        };
        let repaired = flaws::repair(self);
        if !repaired.flaws.is_empty() {
            screened.try_without(repaired)?;
        }
        rounding::allow_for(&mut screened)?;
        Ok(screened)
    }
}

impl Screened {
    /// Takes the repaired samples in place of the record's own, if that decides the estimate.
    #[cfg_attr(not(debug_assertions), inline)]
    fn try_without(&mut self, Repaired { samples, flaws }: Repaired) -> Result<()> {
        let Ok(without) = gapped::estimate(&samples, 1, 0.0) else {
            return self.judge_concatenated(&samples, flaws);
        };
        let found = format!("the series has {}", flaws.join("; "));
        let with = self.estimate.dimension;
        let are_walks = is_walk(&self.estimate) && is_walk(&without);
        let is_straightened = !self.estimate.is_straight && without.is_straight;
        if is_straightened || (differ(&self.estimate, &without) && !are_walks) {
            let harm = match self.estimate.is_straight {
                true => format!("make it read {with:.2}"),
                false => "leave it with no one dimension".into(),
            };
            self.warnings.push(format!("{found}. Those samples were left out: they would {harm}"));
            let missing = self.record.missing();
            self.record.samples = samples;
            let count = self.record.missing() - missing;
            self.notes.push(format!("left out {count} as flawed"));
            self.estimate = without;
        } else {
            self.keep(flaws, without.dimension);
        }
        Ok(())
    }

    /// Judges flaws so dense that no stretch is free of them, by the sound samples put end to end.
    #[cfg_attr(not(debug_assertions), inline)]
    fn judge_concatenated(&mut self, samples: &[f64], flaws: Vec<String>) -> Result<()> {
        let remains: Vec<f64> = known(samples).map(|(_, sample)| sample).collect();
        let found = format!("the series has {}", flaws.join("; "));
        let with = &self.estimate;
        // A graph of straight pieces does have the dimension 1, unless their ends are a rough
        // series.
        let is_smooth = with.dimension < 1.0 + NEGLIGIBLE_CHANGE;
        let is_rough = |ends: &Estimate| ends.is_straight && !is_noise(ends) && differ(with, ends);
        match graph_dimension(&remains) {
            Ok(without) if !differ(with, &without) => self.keep(flaws, without.dimension),
            without if is_smooth && !without.as_ref().is_ok_and(is_rough) => {
                self.keep(flaws, with.dimension);
            }
            Err(_) if is_noise(with) => self.warnings.push(found),
            _ => {
                let cause = format!("{found}. Too little is left to measure without those samples");
                return Err(Error::Misleading { cause });
            }
        }
        Ok(())
    }

    /// Records flaws that are left in, with a warning if they may matter all the same.
    #[inline]
    fn keep(&mut self, flaws: Vec<String>, without: f64) {
        let found = format!("the series has {}", flaws.join("; "));
        if !self.estimate.is_straight {
            self.warnings.push(found);
        } else if (self.estimate.dimension - without).abs() > NOTABLE_CHANGE {
            self.warnings.push(format!("{found}. Without those samples it reads {without:.2}"));
        } else {
            self.harmless = flaws;
        }
    }
}

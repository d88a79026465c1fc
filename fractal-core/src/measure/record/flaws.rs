//! Finding the samples that an instrument or an editor may have spoilt.
//!
//! The samples that are found are only suspects. Each search may be generous, since a suspect is
//! left out only if it decides the estimate.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Record;
use super::steps::{StepStatistics, known, quantile, second_differences, sorted};

/// The most samples in a spike. A longer excursion is two jumps. Tuned.
const SPIKE_WIDTH: usize = 4;

/// A series with its suspect samples taken out.
pub(super) struct Repaired {
    /// The samples, with a gap for each suspect, and with each jump taken out.
    pub(super) samples: Vec<f64>,
    /// A phrase for each kind of flaw, with its places.
    pub(super) flaws: Vec<String>,
}

/// Runs each search in turn, on the samples that the earlier ones left.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn repair(record: &Record) -> Repaired {
    let mut repaired = Repaired { samples: record.samples.clone(), flaws: Vec::new() };
    let steps = StepStatistics::of(&record.samples);
    if steps.quantum.is_none() {
        let values = sorted(record.samples.iter().copied());
        for value in overused_values(&values) {
            let is_extreme = value == values[0] || value == values[values.len() - 1];
            let cause = if is_extreme { "clipping or a code for a gap" } else { "a filled gap" };
            let uses = known(&record.samples).filter(|&(_, sample)| sample == value);
            let uses: Vec<usize> = uses.map(|(index, _)| index).collect();
            repaired.leave_out(
                record,
                &uses,
                &format!("the one value {value:?}, as from {cause},"),
            );
        }
    }
    let stuck = stuck(&repaired.samples, &steps);
    repaired.leave_out(record, &stuck, "repeated values, as from a stuck or clipped sensor,");
    if steps.quantum.is_none() {
        let filled = interpolated(&repaired.samples);
        repaired.leave_out(
            record,
            &filled,
            "straight lines, as from gaps filled by interpolation,",
        );
    }

    let steps = StepStatistics::of(&repaired.samples);
    let spikes = spikes(&repaired.samples, &steps);
    let flaw = if spikes.len() == 1 { "a far outlier" } else { "far outliers" };
    repaired.leave_out(record, &spikes, flaw);
    let steps = StepStatistics::of(&repaired.samples);
    let jumps = remove_jumps(&mut repaired.samples, &steps);
    let flaw = if jumps.len() == 1 { "a jump" } else { "jumps" };
    repaired.leave_out(record, &jumps, &format!("{flaw} far beyond its usual steps"));
    repaired.leave_out(record, &record.breaks, "an unusual time step");
    repaired
}

impl Repaired {
    #[inline]
    fn leave_out(&mut self, record: &Record, indices: &[usize], flaw: &str) {
        if !indices.is_empty() {
            indices.iter().for_each(|&index| self.samples[index] = f64::NAN);
            self.flaws.push(format!("{flaw} at {}", record.places(indices)));
        }
    }
}

/// Returns the values, up to three, that occur far more often than any other among some sorted
/// values.
#[inline]
fn overused_values(sorted: &[f64]) -> Vec<f64> {
    /// The least ratio of an overused value's count to that of the fourth commonest value. Tuned.
    const EXCESS: usize = 5;
    let mut uses: Vec<&[f64]> = sorted.chunk_by(|a, b| a == b).collect();
    crate::sort::by(&mut uses, |a, b| b.len().cmp(&a.len()));
    let Some(usual) = uses.get(3) else { return Vec::new() };
    uses[..3].iter().filter(|all| all.len() >= EXCESS * usual.len()).map(|all| all[0]).collect()
}

/// Returns the indices of the samples that repeat the one before for longer than rounding explains.
#[inline]
fn stuck(samples: &[f64], steps: &StepStatistics) -> Vec<usize> {
    /// The longest run of one value in a rounded series, in multiples of the mean run. Tuned.
    const MAX_RUN_RATIO: f64 = 20.0;
    let least = match steps.quantum {
        Some(_) => (MAX_RUN_RATIO / (1.0 - steps.ties)) as usize,
        None if steps.ties > 0.1 => 1,
        None => 3,
    };
    let ties: Vec<usize> =
        (1..samples.len()).filter(|&at| samples[at] == samples[at - 1]).collect();
    in_runs(&ties, least)
}

/// Returns the indices of the samples that lie on the line between their neighbours, if they do so
/// more often than chance explains.
#[cfg_attr(not(debug_assertions), inline)]
fn interpolated(samples: &[f64]) -> Vec<usize> {
    let sizes = sorted(second_differences(samples, 1).map(f64::abs));
    // The second differences of one straight line are only floating-point rounding.
    let greatest = known(samples).map(|(_, sample)| sample.abs()).fold(0.0, f64::max);
    if quantile(&sizes, 0.99) <= 64.0 * f64::EPSILON * greatest {
        return Vec::new();
    }
    // A line that was written with few decimals has second differences of one in the last place.
    let noise = 1e-7 * quantile(&sizes, 0.99);
    let last_place = sizes.iter().copied().find(|&size| size > noise).unwrap_or(0.0);
    let tolerance = (0.01 * quantile(&sizes, 0.75)).max(1.01 * last_place);
    let near_misses = sizes.iter().filter(|&&size| size > tolerance && size <= 3.0 * tolerance);
    let chance = (near_misses.count() as f64 / sizes.len() as f64).max(0.01);
    if chance > 0.25 || tolerance > 0.5 * quantile(&sizes, 0.99) {
        return Vec::new();
    }

    let straight =
        (1..).zip(second_differences(samples, 1)).filter(|(_, value)| value.abs() <= tolerance);
    let straight: Vec<usize> = straight.map(|(index, _)| index).collect();
    // Chance makes a run of this length in one series out of a hundred.
    let count = samples.len() as f64;
    let least = libm::ceil(libm::log(0.01 / count) / libm::log(chance)) as usize;
    let long = in_runs(&straight, least);
    let are_short_runs_common = (straight.len() - long.len()) as f64 > 2.0 * chance * count + 10.0;
    if are_short_runs_common { straight } else { long }
}

/// Returns the indices that are in runs of at least `least` consecutive ones.
#[inline]
fn in_runs(indices: &[usize], least: usize) -> Vec<usize> {
    let runs = indices.chunk_by(|index, next| index + 1 == *next);
    runs.filter(|run| run.len() >= least).flatten().copied().collect()
}

/// Returns how far the mean step between two indexed samples is from the median step.
#[inline]
fn step_deviation(
    steps: &StepStatistics,
    (from, earlier): (usize, f64),
    (to, later): (usize, f64),
) -> f64 {
    ((later - earlier) / (to as f64 - from as f64) - steps.median).abs()
}

/// Returns the indices of the samples that are reached by an outlying step, after which the series
/// soon comes back.
#[cfg_attr(not(debug_assertions), inline)]
fn spikes(samples: &[f64], steps: &StepStatistics) -> Vec<usize> {
    let known: Vec<(usize, f64)> = known(samples).collect();
    let mut spikes = Vec::new();
    // A sample at either end has only one side on which to stand out.
    let stands_out = |end, next, other| {
        step_deviation(steps, end, next) > steps.jump_threshold
            && step_deviation(steps, next, other) <= steps.spike_threshold
    };
    let mut at = 1;
    if let [first, second, third, ..] = known[..]
        && stands_out(first, second, third)
    {
        spikes.push(first.0);
        at += 1;
    }
    while at < known.len() {
        let before = known[at - 1];
        if step_deviation(steps, before, known[at]) > steps.spike_threshold {
            let height = (known[at].1 - before.1).abs();
            let is_back = |&after: &(usize, f64)| {
                (after.1 - before.1).abs() < height / 2.0
                    && step_deviation(steps, before, after) <= steps.spike_threshold
            };
            if let Some(width) = known[at..].iter().take(SPIKE_WIDTH + 1).position(is_back) {
                spikes.extend(known[at..at + width].iter().map(|&(index, _)| index));
                at += width;
            }
        }
        at += 1;
    }
    if let [.., third, second, last] = known[..]
        && stands_out(last, second, third)
    {
        spikes.push(last.0);
    }
    spikes
}

/// Replaces each jump with the median step, and returns the indices of the samples that the jumps
/// led to. The series then starts from 0.
#[cfg_attr(not(debug_assertions), inline)]
fn remove_jumps(samples: &mut [f64], steps: &StepStatistics) -> Vec<usize> {
    let known: Vec<(usize, f64)> = known(samples).collect();
    let mut jumps = Vec::new();
    // One shift would lose the digits of ordinary values after a jump to 1e36 and back.
    let mut old_origin = known.first().map_or(0.0, |&(_, sample)| sample);
    let mut new_origin = 0.0;
    if let Some(&(first, _)) = known.first() {
        samples[first] = new_origin;
    }
    for pair in known.windows(2) {
        let [(before, _), (index, sample)] = [pair[0], pair[1]];
        if step_deviation(steps, pair[0], pair[1]) > steps.jump_threshold {
            old_origin = sample;
            new_origin = samples[before] + steps.median * (index - before) as f64;
            jumps.push(index);
        }
        samples[index] = new_origin + (sample - old_origin);
    }
    jumps
}

//! The lightness of a picture's pixels, and its split into dark and light.

use super::components::{self, Run};
use crate::bitmap::otsu;

/// The distance between the means, in the larger group's standard deviations, past which the tones
/// form two groups. Tuned: one normal distribution that is cut in two gives 2.6, and a uniform one
/// 3.5.
const MIN_SEPARATION: f64 = 4.5;
/// The standard deviation of a normal distribution, over its median absolute deviation. Derived.
const MAD_TO_DEVIATION: f64 = 1.4826;
/// The standard deviations from the median within which a threshold cuts through the paper's noise.
/// Tuned.
const NOISE_CORE: f64 = 2.0;
/// The standard deviations past which a tone is too far out for noise. Derived: 3 normal errors in
/// 100,000 get there on each side.
const NOISE_LIMIT: f64 = 4.0;
/// The least share of the pixels in a tail of the histogram that is ink. Tuned.
const MIN_TAIL_SHARE: f64 = 5e-4;
/// The least ratio of the pixels in a tail of ink to those in the other tail. Tuned.
const MIN_TAIL_RATIO: f64 = 4.0;
/// The least distance of a tail's threshold from the median, in standard deviations. Tuned: noise
/// gets that far too seldom to matter.
const MIN_THRESHOLD_DISTANCE: f64 = 3.0;

/// The lightness of each pixel that is not clear.
#[derive(Clone)]
pub(super) struct Tones {
    pub(super) size: (u32, u32),
    pub(super) values: Vec<Option<u16>>,
}

impl Tones {
    pub(super) fn get(&self, column: u32, row: u32) -> Option<u16> {
        self.values[self.index(column, row)]
    }

    pub(super) fn index(&self, column: u32, row: u32) -> usize {
        row as usize * self.size.0 as usize + column as usize
    }

    pub(super) fn within(&self, region: &[Run]) -> impl Iterator<Item = u16> + Clone {
        let row =
            |run: &Run| &self.values[self.index(run.start, run.row)..self.index(run.end, run.row)];
        region.iter().flat_map(row).flatten().copied()
    }

    /// Returns the tones of the square that reaches `radius` pixels each way from a pixel.
    pub(super) fn near(&self, column: u32, row: u32, radius: u32) -> impl Iterator<Item = u16> {
        let reach =
            |middle: u32, side: u32| middle.saturating_sub(radius)..(middle + radius + 1).min(side);
        let columns = reach(column, self.size.0);
        reach(row, self.size.1)
            .flat_map(move |row| columns.clone().filter_map(move |column| self.get(column, row)))
    }

    /// Returns a copy with each tone of `region` as `change` makes it from its column, row and
    /// tone.
    pub(super) fn map(&self, region: &[Run], change: impl Fn(u32, u32, u16) -> u16) -> Self {
        let mut changed = self.clone();
        for (column, row) in components::pixels(region) {
            let index = self.index(column, row);
            changed.values[index] = self.values[index].map(|tone| change(column, row, tone));
        }
        changed
    }
}

/// A threshold, with measures of how well it separates the tones.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    /// The lightest tone that is dark.
    pub(super) threshold: u16,
    /// The distance between the means of the dark and the light tones.
    pub(super) contrast: f64,
    /// The standard deviation of the larger group.
    pub(super) noise: f64,
    /// The share of the variance that lies between the groups, which Otsu's threshold maximises.
    pub(super) separability: f64,
    pub(super) is_mostly_dark: bool,
}

impl Split {
    /// Splits at Otsu's threshold, unless that halves noisy paper and misses a little ink beside
    /// it.
    pub(super) fn of(tones: &Tones, region: &[Run]) -> Self {
        let mut counts = vec![0.0; 1 << 16];
        tones.within(region).for_each(|tone| counts[usize::from(tone)] += 1.0);
        let plain = Self::at(&counts, otsu(&counts));
        if plain.is_distinct() {
            return plain;
        }
        tail_threshold(&counts, plain.threshold).map_or(plain, |tone| Self::at(&counts, tone))
    }

    fn at(counts: &[f64], threshold: u16) -> Self {
        let (dark, light) = counts.split_at(usize::from(threshold) + 1);
        let [dark, light] = [Moments::of(dark, 0), Moments::of(light, dark.len())];
        let total = dark.count + light.count;
        let contrast = if dark.count * light.count > 0.0 { light.mean - dark.mean } else { 0.0 };
        let between = dark.count * light.count / total * contrast * contrast;
        let within = dark.count * dark.variance + light.count * light.variance;
        let is_mostly_dark = dark.count > light.count;
        Self {
            threshold,
            contrast,
            noise: if is_mostly_dark { dark.variance } else { light.variance }.sqrt(),
            separability: if contrast > 0.0 { between / (between + within) } else { 0.0 },
            is_mostly_dark,
        }
    }

    /// Returns whether the tones form two groups.
    pub(super) fn is_distinct(&self) -> bool {
        self.contrast > MIN_SEPARATION * self.noise
    }

    /// Returns whether a tone is in the dark group, if `is_dark`, or else in the light one.
    pub(super) fn has(&self, is_dark: bool, tone: Option<u16>) -> bool {
        tone.is_some_and(|tone| (tone <= self.threshold) == is_dark)
    }

    /// Returns whether a tone is in the smaller group.
    pub(super) fn is_minority(&self, tone: Option<u16>) -> bool {
        self.has(!self.is_mostly_dark, tone)
    }
}

struct Moments {
    count: f64,
    mean: f64,
    variance: f64,
}

impl Moments {
    /// Returns the moments of a histogram that begins at the tone `first`.
    fn of(counts: &[f64], first: usize) -> Self {
        let count: f64 = counts.iter().sum();
        let average = |value: &dyn Fn(f64) -> f64| {
            let terms = (first..).zip(counts).map(|(tone, count)| count * value(tone as f64));
            terms.sum::<f64>() / count.max(1.0)
        };
        let mean = average(&|tone| tone);
        Self { count, mean, variance: average(&|tone| (tone - mean) * (tone - mean)) }
    }
}

/// Returns the threshold between the paper's noise and a tail of ink, if `plain` lies in that
/// noise.
fn tail_threshold(counts: &[f64], plain: u16) -> Option<u16> {
    let paper = median(counts);
    let mut distances = vec![0.0; counts.len()];
    for (tone, count) in counts.iter().enumerate() {
        distances[tone.abs_diff(paper)] += count;
    }
    let deviation = MAD_TO_DEVIATION * median(&distances) as f64;
    if paper.abs_diff(plain.into()) as f64 >= NOISE_CORE * deviation {
        return None;
    }
    let reach = (NOISE_LIMIT * deviation) as usize;
    let light_start = (paper + reach).min(counts.len());
    let tails = [&counts[..paper.saturating_sub(reach)], &counts[light_start..]];
    let [dark, light] = tails.map(|tail| tail.iter().sum::<f64>());
    let least = (MIN_TAIL_RATIO * dark.min(light)).max(MIN_TAIL_SHARE * counts.iter().sum::<f64>());
    if dark.max(light) < least {
        return None;
    }
    let ink = if dark > light { median(tails[0]) } else { light_start + median(tails[1]) };
    let distance = (ink.abs_diff(paper) as f64 / 2.0).max(MIN_THRESHOLD_DISTANCE * deviation);
    Some((paper as f64 + distance.copysign(light - dark)) as u16)
}

/// Returns the median index of a histogram.
fn median(counts: &[f64]) -> usize {
    let mut rest = counts.iter().sum::<f64>() / 2.0;
    let passes_half = |count: &f64| {
        rest -= count;
        rest <= 0.0
    };
    counts.iter().position(passes_half).unwrap_or(0)
}

/// Returns the value that `share` of `values` lies below, and reorders the values.
pub(super) fn quantile(values: &mut [u16], share: f64) -> Option<u16> {
    let index = (values.len().checked_sub(1)? as f64 * share).round() as usize;
    Some(*values.select_nth_unstable(index).1)
}

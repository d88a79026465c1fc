//! Correcting the tones of a sheet for hot pixels, uneven light and noise.

use std::borrow::Cow;

use super::components::{self, Components, MIN_FIGURE_EXTENT, Run};
use super::tones::{Split, Tones, quantile};
use super::{Note, flat_field, strays};

/// The greatest share of the pixels that can be hot. Tuned.
const MAX_HOT_SHARE: f64 = 0.005;
/// The most rounds of replacing hot pixels, since the hottest hide the merely warm ones. Tuned.
const HOT_ROUNDS: usize = 4;
/// The radius of the square whose median a hot pixel takes. Tuned.
const MEDIAN_RADIUS: u32 = 4;
/// The side of a JPEG block, within which a dot rings. Fixed by the format.
const JPEG_BLOCK: u32 = 8;
/// The most passes of a 3×3 mean. Tuned: more would wipe out thin strokes.
const MAX_BLUR_PASSES: u32 = 2;
/// The share of neighbouring pixels that differ in a split of mere noise. Tuned: white noise gives
/// a half.
const MIN_NOISE_TRANSITIONS: f64 = 0.2;

/// The corrected tones of a sheet, with their split into dark and light.
pub(super) struct Exposure<'a> {
    pub(super) tones: Cow<'a, Tones>,
    pub(super) split: Split,
    pub(super) notes: Vec<Note>,
}

impl<'a> Exposure<'a> {
    pub(super) fn uncorrected(tones: &'a Tones, region: &[Run]) -> Self {
        Self { tones: Cow::Borrowed(tones), split: Split::of(tones, region), notes: Vec::new() }
    }

    /// Applies each correction for which the tones in `region` show a need.
    pub(super) fn corrected(tones: &'a Tones, region: &[Run]) -> Self {
        let mut exposure = Self::uncorrected(tones, region);
        if let Some((repaired, count)) = exposure.without_hot_pixels(region) {
            exposure.adopt(repaired, region, Note::HotPixels(count));
        }
        if let Some(level) = flat_field::levelled(&exposure.tones, region) {
            let mut levelled = Self::uncorrected(tones, &[]);
            levelled.notes.clone_from(&exposure.notes);
            levelled.adopt(level, region, Note::Levelled);
            levelled.smooth(region);
            // What is left of a smooth picture, such as a cloud, is no figure on paper.
            if levelled.split.is_distinct() && levelled.has_figure(region) {
                return levelled;
            }
        }
        exposure.smooth(region);
        exposure
    }

    fn adopt(&mut self, tones: Tones, region: &[Run], note: Note) {
        self.split = Split::of(&tones, region);
        self.tones = Cow::Owned(tones);
        self.notes.push(note);
    }

    /// Returns the connected components of the smaller group of tones.
    fn minority_components(&self, region: &[Run]) -> Components {
        Components::of(region, |column, row| self.split.is_minority(self.tones.get(column, row)))
    }

    /// Returns whether the smaller group is more than the residue that levelling a bare gradient
    /// leaves.
    fn has_figure(&self, region: &[Run]) -> bool {
        /// The least contrast of a figure, as a share of the brightest tone. Tuned: it is four
        /// levels of an 8-bit picture.
        const MIN_CONTRAST: f64 = 1.0 / 64.0;
        let brightest = self.tones.within(region).max().unwrap_or(0);
        self.split.contrast >= MIN_CONTRAST * f64::from(brightest)
            && components::extent(self.minority_components(region).runs()) >= MIN_FIGURE_EXTENT
    }

    /// Replaces the few dots or lines that drew the threshold to themselves, if they hid a figure.
    /// Returns the new tones and the number of pixels replaced.
    fn without_hot_pixels(&self, region: &[Run]) -> Option<(Tones, usize)> {
        let mut tones = Cow::Borrowed(&*self.tones);
        let mut split = self.split;
        let mut hot: Vec<Run> = Vec::new();
        let mut corrected = None;
        for _ in 0..HOT_ROUNDS {
            let minority =
                Components::of(region, |column, row| split.is_minority(tones.get(column, row)));
            let count = components::area(minority.runs());
            let is_few =
                count > 0 && count as f64 <= MAX_HOT_SHARE * components::area(region) as f64;
            let is_spot = |component| {
                components::extent(component) < MIN_FIGURE_EXTENT || strays::is_bar(component)
            };
            if !is_few || !minority.iter().all(is_spot) {
                break;
            }
            hot.extend(minority.runs());
            let paper = quantile(&mut tones.within(region).collect::<Vec<_>>(), 0.5)?;
            tones = Cow::Owned(tones.map(minority.runs(), |column, row, _| {
                let near = tones.near(column, row, MEDIAN_RADIUS);
                let mut normal: Vec<u16> =
                    near.filter(|&tone| !split.is_minority(Some(tone))).collect();
                quantile(&mut normal, 0.5).unwrap_or(paper)
            }));
            split = Split::of(&tones, region);
            if hides_figure(&tones, region, &hot) {
                corrected = Some((Tones::clone(&tones), components::area(&hot)));
            }
        }
        corrected
    }

    /// Averages neighbouring pixels, if that brings a figure out of noise.
    fn smooth(&mut self, region: &[Run]) {
        if self.split.is_distinct() && !self.is_broken_up(region) {
            return;
        }
        let mut tones = Cow::Borrowed(&*self.tones);
        for _ in 0..MAX_BLUR_PASSES {
            tones = Cow::Owned(tones.map(region, |column, row, _| {
                let add = |(sum, count), tone| (sum + u32::from(tone), count + 1);
                let (sum, count) = tones.near(column, row, 1).fold((0, 0), add);
                (sum / count) as u16
            }));
            if Split::of(&tones, region).is_distinct() {
                return self.adopt(tones.into_owned(), region, Note::Smoothed);
            }
        }
    }

    /// Returns whether the threshold lies so near to the paper that noise crosses it all over the
    /// sheet.
    fn is_broken_up(&self, region: &[Run]) -> bool {
        /// The contrast, in standard deviations, under which noise cuts strokes and makes specks.
        /// Tuned.
        const MIN_CLEAN_CONTRAST: f64 = 6.0;
        let is_faint = self.split.contrast < MIN_CLEAN_CONTRAST * self.split.noise;
        is_faint && strays::noise_specks(&self.minority_components(region), region).is_some()
    }

    /// Returns whether the split separates nothing but noise.
    pub(super) fn is_noise(&self, region: &[Run]) -> bool {
        if self.split.is_distinct() {
            return false;
        }
        // Each run begins and ends with a pair of pixels that differ.
        let changes = 2 * self.minority_components(region).runs().len();
        changes as f64 >= MIN_NOISE_TRANSITIONS * components::area(region) as f64
    }
}

/// Returns whether the repaired tones show a figure away from the `hot` pixels. If not, those
/// pixels were themselves the figure, such as a Cantor dust.
fn hides_figure(tones: &Tones, region: &[Run], hot: &[Run]) -> bool {
    let mut corrected = Exposure::uncorrected(tones, region);
    if let Some(level) = flat_field::levelled(tones, region) {
        corrected.adopt(level, region, Note::Levelled);
    }
    corrected.smooth(region);
    let figure = corrected.minority_components(region);
    let block = |(column, row): (u32, u32)| (column / JPEG_BLOCK, row / JPEG_BLOCK);
    let ringing: std::collections::HashSet<_> = components::pixels(hot).map(block).collect();
    let away = components::pixels(figure.runs()).filter(|&pixel| !ringing.contains(&block(pixel)));
    let least = (components::area(figure.runs()) / 2).max(components::area(hot));
    corrected.split.is_distinct() && away.count() > least
}

//! Colour quantisation: choosing a frame's palette, with [`NeuQuant`] for colours that do not fit.

use std::collections::HashMap;

use color_quant::NeuQuant;

/// An RGBA pixel that is opaque, or else [`TRANSPARENT`].
pub(super) type Pixel = [u8; 4];

pub(super) const TRANSPARENT: Pixel = [0; 4];
/// The most colours in a palette. Fixed by the format.
pub(super) const MAX_COLORS: usize = 256;
/// The fewest free places in a palette that are enough for what changes in a frame. A choice.
const MIN_FREE_COLORS: usize = 16;
/// Black and white, which stay exact wherever there is room.
const PURE: [Pixel; 2] = [[0, 0, 0, 255], [255; 4]];
/// A colour also stays exact if it has over one pixel in this many, as a background does. A choice.
const COMMON: usize = 32;
/// The rough number of pixels that the quantiser is trained on. A choice.
const TRAINING_PIXELS: usize = 1 << 16;

/// The colours of some pixels, in the order in which they first come, each with its count.
#[derive(Default)]
pub(super) struct Histogram {
    counts: Vec<(Pixel, usize)>,
    places: HashMap<Pixel, usize>,
}

impl Histogram {
    pub(super) fn of(pixels: impl IntoIterator<Item = Pixel>) -> Self {
        let mut histogram = Self::default();
        let mut place = 0;
        for pixel in pixels {
            if histogram.counts.get(place).is_none_or(|last| last.0 != pixel) {
                place = *histogram.places.entry(pixel).or_insert(histogram.counts.len());
                if place == histogram.counts.len() {
                    histogram.counts.push((pixel, 0));
                }
            }
            histogram.counts[place].1 += 1;
        }
        histogram
    }

    pub(super) fn len(&self) -> usize {
        self.counts.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// Whether one palette holds the colours of this histogram and of `other`.
    pub(super) fn fits_with(&self, other: &Self) -> bool {
        self.len() + other.without(self).count() <= MAX_COLORS
    }

    fn without(&self, other: &Self) -> impl Iterator<Item = (Pixel, usize)> + Clone {
        self.counts.iter().copied().filter(|(color, _)| !other.places.contains_key(color))
    }
}

/// Returns a palette with the colours of `kept`, and those of `others` if all fit. Otherwise
/// `others` are quantised, for up to `most` colours in all.
pub(super) fn palette(kept: &Histogram, others: &Histogram, most: usize) -> Vec<Pixel> {
    let mut palette: Vec<Pixel> = kept.counts.iter().map(|&(color, _)| color).collect();
    let mut others: Vec<(Pixel, usize)> = others.without(kept).collect();
    if palette.len() + others.len() <= MAX_COLORS {
        palette.extend(others.iter().map(|&(color, _)| color));
        return palette;
    }
    // Transparency comes before all else. If the kept colours leave too little room, all are chosen
    // afresh.
    let clear = others.iter().position(|&(color, _)| color == TRANSPARENT);
    palette.extend(clear.map(|place| others.remove(place).0));
    if palette.len() > MAX_COLORS - MIN_FREE_COLORS {
        others.extend(kept.counts.iter().filter(|(color, _)| *color != TRANSPARENT));
        palette.retain(|&color| color == TRANSPARENT);
    }
    let total: usize = others.iter().map(|&(_, count)| count).sum();
    others.retain(|&(color, count)| {
        let is_exact = palette.len() < most && (PURE.contains(&color) || count * COMMON > total);
        palette.extend(is_exact.then_some(color));
        !is_exact
    });
    if let Some(room @ 1..) = most.checked_sub(palette.len()).filter(|_| !others.is_empty()) {
        palette.extend(train_neuquant(&others, room));
    }
    palette
}

/// Returns `room` colours that stand for those of a histogram, by [`NeuQuant`].
fn train_neuquant(counts: &[(Pixel, usize)], room: usize) -> Vec<Pixel> {
    let total: usize = counts.iter().map(|&(_, count)| count).sum();
    // Each colour is there in proportion to its count, but at least once.
    let copies =
        |count: usize| (count as f64 * TRAINING_PIXELS as f64 / total as f64).ceil() as usize;
    let training: Vec<Pixel> = counts
        .iter()
        .flat_map(|&(color, count)| std::iter::repeat_n(color, copies(count)))
        .collect();
    let learnt = NeuQuant::new(1, room, training.as_flattened()).color_map_rgb();
    learnt.as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, u8::MAX]).collect()
}

/// Returns the index in `palette` of the colour that is nearest to each pixel.
pub(super) fn indices(pixels: &[Pixel], palette: &[Pixel]) -> Vec<u8> {
    debug_assert!(palette.len() <= MAX_COLORS, "an index is a byte");
    let nearest = |pixel: Pixel| {
        let gap = |color: Pixel, channel: usize| {
            u32::from(color[channel].abs_diff(pixel[channel])).pow(2)
        };
        // Opacity outweighs any difference of colour.
        let distance =
            |color: Pixel| gap(color, 0) + gap(color, 1) + gap(color, 2) + 4 * gap(color, 3);
        (0..palette.len()).min_by_key(|&index| distance(palette[index])).unwrap_or(0) as u8
    };
    let mut known = HashMap::new();
    let mut indices = Vec::with_capacity(pixels.len());
    for run in pixels.chunk_by(|a, b| a == b) {
        let index = *known.entry(run[0]).or_insert_with(|| nearest(run[0]));
        indices.resize(indices.len() + run.len(), index);
    }
    indices
}

//! Transparent indices for opaque frames, which some decoders need before they show later holes.
//!
//! Browsers clear a frame that is disposed of. ffmpeg and Pillow do so only if it has a transparent
//! index, and otherwise fill it with a colour. Pillow also drops the alpha of a whole film unless the
//! first frame has such an index.

use gif::Frame;

use super::quantize::MAX_COLORS;

/// Gives a frame a transparent index, if it has none and its palette has room.
pub(super) fn add_index_if_room(frame: &mut Frame<'_>) {
    let Some(palette) = &mut frame.palette else { return };
    let colors = palette.len() / 3;
    if frame.transparent.is_none() && colors < MAX_COLORS {
        palette.extend([0; 3]);
        frame.transparent = Some(colors as u8);
    }
}

/// Gives a frame a transparent index. In a full palette, one colour makes way for its nearest.
pub(super) fn add_index(frame: &mut Frame<'_>) {
    add_index_if_room(frame);
    let (None, Some(palette)) = (frame.transparent, &frame.palette) else { return };
    let Some((freed, nearest)) = cheapest_merge(palette.as_chunks().0, &frame.buffer) else {
        return;
    };
    for index in frame.buffer.to_mut().iter_mut().filter(|index| **index == freed) {
        *index = nearest;
    }
    frame.transparent = Some(freed);
}

/// Returns the index to give up and the one to take its pixels, for the least squared error.
fn cheapest_merge(palette: &[[u8; 3]], indices: &[u8]) -> Option<(u8, u8)> {
    let mut counts = [0_u64; MAX_COLORS];
    for &index in indices {
        counts[usize::from(index)] += 1;
    }
    let error = |&(from, to): &(usize, usize)| {
        let gaps = palette[from].iter().zip(palette[to]).map(|(a, b)| u64::from(a.abs_diff(b)));
        counts[from] * gaps.map(|gap| gap * gap).sum::<u64>()
    };
    let pairs = (0..palette.len()).flat_map(|from| (0..palette.len()).map(move |to| (from, to)));
    let (from, to) = pairs.filter(|(from, to)| from != to).min_by_key(error)?;
    Some((from as u8, to as u8))
}

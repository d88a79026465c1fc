//! The exact distance from each pixel to the ink, by the lower envelopes of Felzenszwalb and Huttenlocher.

use alloc::vec::Vec;

use super::Mask;
use crate::math;

/// The square distance to the ink of one column, along a row.
#[derive(Clone, Copy)]
struct Parabola {
    column: f64,
    height: f64,
    /// From where on it is the lowest.
    start: f64,
}

/// Gives `visit` the square distance at each pixel of the mask, and of a margin round it. With no ink
/// it gives nothing. It holds only a row.
#[inline]
pub(super) fn each(mask: &Mask, margin: usize, mut visit: impl FnMut(f64)) {
    let margin = margin as i64;
    let next_ink = |column: usize, from: usize| {
        let row = (from..mask.rows).find(|row| mask.inked[row * mask.columns + column]);
        row.map_or(f64::INFINITY, |row| row as f64)
    };
    // The rows of each column's nearest ink, above the row in hand and from it on.
    let mut above = alloc::vec![f64::NEG_INFINITY; mask.columns];
    let mut below: Vec<f64> = (0..mask.columns).map(|column| next_ink(column, 0)).collect();
    let mut envelope: Vec<Parabola> = Vec::new();
    for row in -margin..mask.rows as i64 + margin {
        let y = row as f64;
        envelope.clear();
        for column in 0..mask.columns {
            if below[column] < y {
                above[column] =
                    core::mem::replace(&mut below[column], next_ink(column, row as usize));
            }
            let gap = (y - above[column]).min(below[column] - y);
            if gap.is_finite() {
                add(&mut envelope, column as f64, gap * gap);
            }
        }
        let mut rest = &envelope[..];
        for x in (-margin..mask.columns as i64 + margin).map(|column| column as f64) {
            while rest.get(1).is_some_and(|next| next.start <= x) {
                rest = &rest[1..];
            }
            let Some(lowest) = rest.first() else { return };
            visit((x - lowest.column) * (x - lowest.column) + lowest.height);
        }
    }
}

#[inline]
fn add(envelope: &mut Vec<Parabola>, column: f64, height: f64) {
    let mut start = f64::NEG_INFINITY;
    while let Some(last) = envelope.last() {
        start = ((height - last.height) / (column - last.column) + column + last.column) / 2.0;
        if start > last.start {
            break;
        }
        envelope.pop();
    }
    envelope.push(Parabola { column, height, start });
}

impl Mask {
    /// The greatest distance from a pixel to the ink, which is infinite if there is none.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn widest_gap(&self) -> f64 {
        let mut widest = None;
        each(self, 0, |square| widest = Some(square.max(widest.unwrap_or(0.0))));
        widest.map_or(f64::INFINITY, math::sqrt)
    }
}

//! The exact Euclidean distance transform, by the lower envelopes of Felzenszwalb and Huttenlocher.
//!
//! Along a row, the squared distance to the ink of column c is the parabola (x − c)² + g², where g
//! is the vertical gap to that column's nearest ink. The squared distance to all the ink is the
//! lower envelope of those parabolas, which takes linear time to build. Rows are streamed, so that
//! a wide margin round the mask takes no memory.

use alloc::vec::Vec;

use super::Mask;
use crate::math;

/// The squared distance to the ink of one column, along a row.
#[derive(Clone, Copy)]
struct Parabola {
    column: f64,
    height: f64,
    /// The x from which this parabola is the lowest.
    start: f64,
}

/// Calls `visit` with the squared distance to the ink at each pixel of the mask and of a margin
/// round it. With no ink, it makes no call.
#[inline]
pub(super) fn for_each_squared(mask: &Mask, margin: usize, mut visit: impl FnMut(f64)) {
    let margin = margin as i64;
    let next_ink = |column: usize, from: usize| {
        let row = (from..mask.rows).find(|row| mask.inked[row * mask.columns + column]);
        row.map_or(f64::INFINITY, |row| row as f64)
    };
    // The row of each column's nearest ink above the current row, and at or below it.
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
                push_parabola(&mut envelope, column as f64, gap * gap);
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

/// Adds a parabola at the right of the envelope, and removes the parabolas that it hides.
#[inline]
fn push_parabola(envelope: &mut Vec<Parabola>, column: f64, height: f64) {
    debug_assert!(envelope.last().is_none_or(|last| last.column < column));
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
    /// Returns the greatest distance from a pixel to the ink, which is infinite if there is no ink.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn widest_gap(&self) -> f64 {
        let mut widest = None;
        for_each_squared(self, 0, |square| widest = Some(square.max(widest.unwrap_or(0.0))));
        widest.map_or(f64::INFINITY, math::sqrt)
    }
}

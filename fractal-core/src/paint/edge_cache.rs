//! Telling whether filled polygons are the faces of a mesh.

use crate::Point;

/// The number of entries in the cache. Tuned: faces that meet nearly always come within this many
/// edges of each other, at least once.
const SLOTS: usize = 256;

/// A direct-mapped cache of recently filled edges. Each entry is a hash and the number of its coat.
pub(super) struct EdgeCache {
    slots: [(u32, u32); SLOTS],
}

impl EdgeCache {
    pub(super) const fn new() -> Self {
        Self { slots: [(0, 0); SLOTS] }
    }

    /// Notes the edges of a polygon in pixels, and tells whether another coat has one of them.
    /// Coats are numbered from 1.
    #[inline]
    pub(super) fn add(&mut self, corners: impl Iterator<Item = Point> + Clone, coat: u32) -> bool {
        let Some(mut from) = corners.clone().last().map(fingerprint) else { return false };
        let mut is_shared = false;
        for to in corners.map(fingerprint) {
            // A sum is the same whichever way the edge runs.
            let edge = from.wrapping_add(to);
            let slot = &mut self.slots[(edge >> 56) as usize % SLOTS];
            let tag = (edge >> 24) as u32;
            is_shared |= from != to && slot.0 == tag && slot.1 != coat && slot.1 != 0;
            *slot = (tag, coat);
            from = to;
        }
        is_shared
    }
}

/// Hashes a point, rounded to 1/1024 pixel. Points that differ by rounding alone nearly always have
/// the same hash.
#[inline]
fn fingerprint(point: Point) -> u64 {
    /// Odd multipliers that mix bits well, as in `SplitMix64`.
    const MULTIPLIERS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xbf58_476d_1ce4_e5b9];
    /// The grid's offset, in cells. A choice: no round number then lies on the edge of a cell.
    const SHIFT: f64 = 0.381_966;
    let cell = |place: f64| (place * 1024.0 + SHIFT) as i64 as u64;
    let mixed = cell(point.x)
        .wrapping_mul(MULTIPLIERS[0])
        .wrapping_add(cell(point.y))
        .wrapping_mul(MULTIPLIERS[1]);
    (mixed ^ mixed >> 32).wrapping_mul(MULTIPLIERS[0])
}

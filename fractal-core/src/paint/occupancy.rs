//! Telling whether a translucent mark may lie on an earlier one of its path.

use crate::Point;

/// The number of bits in the table. Tuned: a false positive then comes once in some dozens of
/// marks.
const SLOTS: usize = 1 << 16;

/// A hashed bit set of the grid cells that hold a mark. A collision at worst ends a coat early.
pub(super) struct OccupancyGrid {
    slots: [u64; SLOTS / 64],
    is_empty: bool,
}

impl OccupancyGrid {
    pub(super) const fn new() -> Self {
        Self { slots: [0; SLOTS / 64], is_empty: true }
    }

    pub(super) fn clear(&mut self) {
        if !self.is_empty {
            *self = Self::new();
        }
    }

    /// Whether a mark that is `width` across may overlap one that was added before.
    pub(super) fn touches(&self, center: Point, width: f64) -> bool {
        slots(center, width).iter().any(|slot| self.slots[slot / 64] >> (slot % 64) & 1 == 1)
    }

    pub(super) fn add(&mut self, center: Point, width: f64) {
        self.is_empty = false;
        for slot in slots(center, width) {
            self.slots[slot / 64] |= 1 << (slot % 64);
        }
    }
}

/// Returns the slots of the four cells, each as wide as the mark, that hold it.
fn slots(center: Point, width: f64) -> [usize; 4] {
    /// The slots from one row of the grid to the next. A choice: a prime, so that columns do not
    /// line up.
    const STRIDE: i64 = 1021;
    let cell = |at: f64| libm::floor(at / width.max(1.0) - 0.5) as i64;
    let first = cell(center.y).wrapping_mul(STRIDE).wrapping_add(cell(center.x));
    [0, 1, STRIDE, STRIDE + 1].map(|offset| first.wrapping_add(offset) as usize % SLOTS)
}

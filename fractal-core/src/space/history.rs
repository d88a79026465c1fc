//! Telling whether a line or a polygon has been met before, in bounded memory.
//!
//! A turtle that comes back to a line finds its ends only to within rounding. So each point is
//! snapped to a fine grid, and a shape is known by a 64-bit hash of its cells. A new shape is
//! mistaken for a remembered one with a chance of about 2⁻⁴⁶.

use alloc::collections::BTreeSet;

use super::{Point3, Segment3};
use crate::random::child_key;

/// The number of different shapes that are always remembered. Up to twice as many are kept, in 4
/// MB. Tuned: their tubes make 200 MB of STL.
pub(super) const LENGTH: usize = 1 << 17;
/// The side of a cell, as a share of the shape's thickness. Tuned: far above the turtle's rounding,
/// and far below what can be seen.
const CELL: f64 = 1.0 / 4096.0;
/// The distance from a cell's border, in cells, within which a line's end is also sought in the
/// next cell. A choice.
const MARGIN: f64 = 1.0 / 64.0;
/// The grid's offset, in cells. A choice: it is no simple fraction, so round coordinates avoid the
/// borders.
const SHIFT: f64 = core::f64::consts::FRAC_1_PI;

/// The hashes of the latest shapes, in two generations. The older is dropped when the newer is full.
#[derive(Clone, Debug, Default)]
pub(super) struct History {
    newer: BTreeSet<u64>,
    older: BTreeSet<u64>,
}

impl History {
    /// Records a line, and tells whether it is new. Its direction does not matter.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn add_line(&mut self, line: Segment3, radius: f64) -> bool {
        let grid = Grid::new(radius);
        let is_known = grid
            .cells_near(line.start)
            .any(|start| grid.cells_near(line.end).any(|end| self.contains(edge_hash(start, end))));
        self.insert(edge_hash(grid.cell(line.start), grid.cell(line.end)));
        !is_known
    }

    /// Records a polygon, and tells whether it is new. Its first corner and its sense do not matter.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn add_polygon(&mut self, corners: &[Point3], thickness: f64) -> bool {
        let grid = Grid::new(thickness);
        let cells = corners.iter().map(|&corner| grid.cell(corner));
        let edges = cells.clone().zip(cells.cycle().skip(1));
        let hash = edges.map(|(from, to)| edge_hash(from, to)).fold(0, u64::wrapping_add);
        let is_known = self.contains(hash);
        self.insert(hash);
        !is_known
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn contains(&self, hash: u64) -> bool {
        self.newer.contains(&hash) || self.older.contains(&hash)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn insert(&mut self, hash: u64) {
        if self.newer.len() == LENGTH {
            self.older = core::mem::take(&mut self.newer);
        }
        self.newer.insert(hash);
    }
}

/// The hash of the edge between two cells, in either direction.
fn edge_hash(from: u64, to: u64) -> u64 {
    child_key(from.min(to), from.max(to))
}

/// The grid for shapes of one thickness. It shares no cell with that of another thickness.
#[derive(Clone, Copy)]
struct Grid {
    side: f64,
}

impl Grid {
    fn new(thickness: f64) -> Self {
        /// The low bits of a thickness, which may differ by rounding alone. Their number is a
        /// choice.
        const NOISE: u64 = (1 << 24) - 1;
        let rounded = f64::from_bits((thickness.to_bits() + NOISE / 2) & !NOISE);
        Self { side: rounded * CELL }
    }

    /// Returns a point's coordinates in cells.
    fn place(self, point: Point3) -> [f64; 3] {
        <[f64; 3]>::from(point).map(|coordinate| coordinate / self.side + SHIFT)
    }

    fn hash(self, indices: [f64; 3]) -> u64 {
        // Hashing each index first spreads its bits, of which only the highest are in use.
        let mix = |hash, index: f64| child_key(hash, child_key(index.to_bits(), 0));
        indices.into_iter().fold(self.side.to_bits(), mix)
    }

    /// The hash of the cell that holds a point.
    fn cell(self, point: Point3) -> u64 {
        self.hash(self.place(point).map(libm::floor))
    }

    /// The hashes of the cells within [`MARGIN`] of a point: usually one, and at most eight.
    #[cfg_attr(not(debug_assertions), inline)]
    fn cells_near(self, point: Point3) -> impl Iterator<Item = u64> {
        let [xs, ys, zs] = self.place(point).map(|place| {
            let [low, high] = [place - MARGIN, place + MARGIN].map(libm::floor);
            core::iter::once(low).chain((high != low).then_some(high))
        });
        let columns = xs.flat_map(move |x| ys.clone().map(move |y| (x, y)));
        columns.flat_map(move |(x, y)| zs.clone().map(move |z| self.hash([x, y, z])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rung(height: usize) -> Segment3 {
        let foot = Point3::Y * height as f64;
        Segment3::new(foot, foot + Point3::X)
    }

    #[test]
    fn only_the_latest_lines_are_kept() {
        let mut history = History::default();
        let count = 2 * LENGTH + 1;
        assert!((0..count).all(|height| history.add_line(rung(height), 0.1)));
        assert!(history.newer.len() + history.older.len() <= 2 * LENGTH);
        assert!(!history.add_line(rung(count - LENGTH), 0.1));
        assert!(history.add_line(rung(0), 0.1));
    }

    #[test]
    fn ends_on_either_side_of_a_border_are_the_same() {
        let border = (1.0 - SHIFT) * CELL;
        let line = |x| Segment3::new(Point3::new(x, x, x), Point3::Y);
        let mut history = History::default();
        assert!(history.add_line(line(border - 1e-12), 1.0));
        assert!(!history.add_line(line(border + 1e-12), 1.0));
    }
}

//! Box counts at every power-of-two scale from one sort, by Morton (Z-order) keys.
//!
//! A key interleaves the bits of a cell's column and row. Once the keys are sorted, the points of
//! any box at any level are adjacent, and the common prefix of two neighbouring keys tells the
//! levels at which they share a box. A hash set of boxes would need a pass for each level.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::{Affine, Point};

/// The finest level. Derived: a key of 64 bits has two bits for each level.
pub(super) const LEVELS: usize = 32;

/// Points on a grid of 2³² cells a side. At level k, it has 2ᵏ boxes a side.
pub(super) struct Grid {
    /// For each point but the first, the finest level at which it shares a box with the point
    /// before.
    shared: Vec<u8>,
}

impl Grid {
    /// Sorts points into the cells that `to_cells` maps them to. `keys` is scratch space.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(points: &[Point], to_cells: Affine, keys: &mut Vec<u64>) -> Self {
        keys.clear();
        keys.extend(points.iter().map(|&point| key(to_cells * point)));
        Self::from_keys(keys)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn from_keys(keys: &mut [u64]) -> Self {
        keys.sort_unstable();
        let shared = keys.windows(2).map(|pair| ((pair[0] ^ pair[1]).leading_zeros() / 2) as u8);
        Self { shared: shared.collect() }
    }

    /// Returns the number of boxes that hold a point, at each level from 0 to [`LEVELS`].
    pub(super) fn counts(&self) -> [usize; LEVELS + 1] {
        let mut counts = [0; LEVELS + 2];
        self.shared.iter().for_each(|&level| counts[usize::from(level) + 1] += 1);
        let mut total = 1;
        core::array::from_fn(|level| {
            total += counts[level];
            total
        })
    }

    /// Returns the occupancy of the boxes at each level up to `finest`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn occupancies(&self, finest: usize) -> Vec<Occupancy> {
        /// Boxes with fewer points than this are tallied in an array, and others in a map. The
        /// limit is by choice, and changes no result.
        const DENSE_LIMIT: usize = 512;
        let mut dense = alloc::vec![[0; DENSE_LIMIT]; finest + 1];
        let mut sparse = alloc::vec![BTreeMap::new(); finest + 1];
        debug_assert!(finest <= LEVELS);
        let mut starts = [0; LEVELS + 1];
        let firsts = self.shared.iter().map(|&level| usize::from(level) + 1).chain([0]);
        for (end, first) in (1..).zip(firsts) {
            for level in first..=finest {
                match end - core::mem::replace(&mut starts[level], end) {
                    points @ ..DENSE_LIMIT => dense[level][points] += 1,
                    points => *sparse[level].entry(points).or_default() += 1,
                }
            }
        }
        let merged = |(dense, sparse): ([u32; DENSE_LIMIT], BTreeMap<usize, u32>)| {
            let all = (0..).zip(dense).filter(|pair| pair.1 > 0).chain(sparse);
            Occupancy(all.map(|(points, boxes)| (points as f64, f64::from(boxes))).collect())
        };
        dense.into_iter().zip(sparse).map(merged).collect()
    }
}

/// A histogram of boxes: each number of points that a box holds, with the number of such boxes.
pub(super) struct Occupancy(Vec<(f64, f64)>);

impl Occupancy {
    /// Returns the expected number of boxes that still hold a point, if each point is kept with
    /// `probability`.
    pub(super) fn thinned(&self, probability: f64) -> f64 {
        let rate = libm::log1p(-probability.min(1.0));
        let hit = |exponent: f64| if exponent < -40.0 { 1.0 } else { -libm::expm1(exponent) };
        self.0.iter().map(|&(points, boxes)| boxes * hit(rate * points)).sum()
    }
}

/// Returns the Morton key of the cell that holds a point.
#[inline]
pub(super) fn key(Point { x, y }: Point) -> u64 {
    spread_bits(x as u32) | spread_bits(y as u32) << 1
}

/// Moves bit i of `bits` to bit 2i.
#[inline]
fn spread_bits(bits: u32) -> u64 {
    let step = |bits: u64, shift: u32| (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1));
    [16, 8, 4, 2, 1].into_iter().fold(bits.into(), step)
}

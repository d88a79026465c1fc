//! Boxes of 32 sizes at once. In Morton order, the points of any box lie side by side.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::{Affine, Point};

pub(super) const LEVELS: usize = 32;

/// Points on a grid of 2³² cells a side. At level k, it has 2ᵏ boxes a side.
pub(super) struct Grid {
    /// For each point but the first, the finest level at which it shares a box with the one before.
    shared: Vec<u8>,
}

impl Grid {
    /// `place` takes points to cells. `keys` is scratch space.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(points: &[Point], place: Affine, keys: &mut Vec<u64>) -> Self {
        keys.clear();
        keys.extend(points.iter().map(|&point| key(place * point)));
        Self::from_keys(keys)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn from_keys(keys: &mut [u64]) -> Self {
        keys.sort_unstable();
        let shared = keys.windows(2).map(|pair| ((pair[0] ^ pair[1]).leading_zeros() / 2) as u8);
        Self { shared: shared.collect() }
    }

    /// The number of boxes that hold a point, at each level from 0 to [`LEVELS`].
    pub(super) fn counts(&self) -> [usize; LEVELS + 1] {
        let mut counts = [0; LEVELS + 2];
        self.shared.iter().for_each(|&level| counts[usize::from(level) + 1] += 1);
        let mut total = 1;
        core::array::from_fn(|level| {
            total += counts[level];
            total
        })
    }

    /// The occupancy at each level up to `finest`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn occupancies(&self, finest: usize) -> Vec<Occupancy> {
        const COMMON: usize = 512;
        let mut common = alloc::vec![[0; COMMON]; finest + 1];
        let mut rare = alloc::vec![BTreeMap::new(); finest + 1];
        let mut starts = [0; LEVELS + 1];
        let firsts = self.shared.iter().map(|&level| usize::from(level) + 1).chain([0]);
        for (end, first) in (1..).zip(firsts) {
            for level in first..=finest {
                match end - core::mem::replace(&mut starts[level], end) {
                    points @ ..COMMON => common[level][points] += 1,
                    points => *rare[level].entry(points).or_default() += 1,
                }
            }
        }
        let merged = |(common, rare): ([u32; COMMON], BTreeMap<usize, u32>)| {
            let all = (0..).zip(common).filter(|pair| pair.1 > 0).chain(rare);
            Occupancy(all.map(|(points, boxes)| (points as f64, f64::from(boxes))).collect())
        };
        common.into_iter().zip(rare).map(merged).collect()
    }
}

/// Each number of points that a box holds, with the number of such boxes.
pub(super) struct Occupancy(Vec<(f64, f64)>);

impl Occupancy {
    /// The boxes that would still hold a point, on average, if each were kept with this chance.
    pub(super) fn thinned(&self, chance: f64) -> f64 {
        let rate = libm::log1p(-chance.min(1.0));
        let hit = |exponent: f64| if exponent < -40.0 { 1.0 } else { -libm::expm1(exponent) };
        self.0.iter().map(|&(points, boxes)| boxes * hit(rate * points)).sum()
    }
}

/// The place of a point's cell in Morton order.
#[inline]
pub(super) fn key(Point { x, y }: Point) -> u64 {
    spread(x as u32) | spread(y as u32) << 1
}

/// Moves each bit to twice its place.
#[inline]
fn spread(bits: u32) -> u64 {
    let step = |bits: u64, shift: u32| (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1));
    [16, 8, 4, 2, 1].into_iter().fold(bits.into(), step)
}

//! Finding the limit that suits a view, by following a grid of places ever further.

use alloc::vec::Vec;

use super::course::SHORTEST;
use super::sweep::Fate;
use crate::Point;

/// The places along each side of the grid.
const SIDE: u32 = 32;
/// So many of them may be left wrongly inside.
const NEGLIGIBLE: usize = 2;
/// The search begins at the first of these limits, multiplies it by the second, and ends at the third.
const FIRST_LIMIT: u32 = 4096;
const GROWTH: u32 = 4;
const LAST_LIMIT: u32 = 1 << 24;
/// A view in which next to nothing escapes any more is followed for this many times its typical count.
const PATIENCE: u32 = 64;
/// The result is this many times the count that all but a few are under, and at least the second.
const MARGIN: u32 = 4;
const LEAST_LIMIT: u32 = 1000;
/// The places that are followed between two chances to cancel.
const BATCH: usize = 256;

pub(super) struct Survey {
    limit: u32,
    undecided: Vec<Point>,
    /// Those of the places that have escaped, in rising order.
    counts: Vec<u32>,
}

impl Survey {
    pub(super) fn new(size: (u32, u32)) -> Self {
        let along =
            |index: u32, side: u32| (f64::from(index) + 0.5) / f64::from(SIDE) * f64::from(side);
        let place = |index| Point::new(along(index % SIDE, size.0), along(index / SIDE, size.1));
        Self {
            limit: FIRST_LIMIT,
            undecided: (0..SIDE * SIDE).map(place).collect(),
            counts: Vec::new(),
        }
    }

    /// The limit to which the places are to be followed next.
    pub(super) fn limit(&self) -> u32 {
        self.limit
    }

    pub(super) fn batches(&self) -> impl Iterator<Item = &[Point]> {
        self.undecided.chunks(BATCH)
    }

    pub(super) fn share_decided(&self) -> f64 {
        1.0 - self.undecided.len() as f64 / f64::from(SIDE * SIDE)
    }

    /// Takes the fates of its batches, and gives the result once it is known. `parting` is the step
    /// at which the pixels cease to follow the centre, if that has come: none escapes much sooner.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn record(&mut self, fates: &[Fate], parting: Option<u32>) -> Option<u32> {
        let mut undecided = Vec::new();
        for (&place, fate) in self.undecided.iter().zip(fates) {
            match *fate {
                Fate::Escaped(escape) => {
                    let rank = self.counts.partition_point(|&count| count < escape.count);
                    self.counts.insert(rank, escape.count);
                }
                Fate::Inside => {}
                Fate::Undecided => undecided.push(place),
            }
        }
        self.undecided = undecided;

        let late = self.counts.iter().filter(|&&count| count > self.limit / GROWTH).count();
        let median = self.counts.get(self.counts.len() / 2).copied().unwrap_or(0);
        let typical = parting.map(|parting| parting.max(median).max(SHORTEST as u32));
        let is_stalled =
            late <= NEGLIGIBLE && typical.is_some_and(|typical| self.limit / PATIENCE >= typical);
        if self.undecided.len() > NEGLIGIBLE && !is_stalled && self.limit < LAST_LIMIT {
            self.limit *= GROWTH;
            return None;
        }
        let high = self.counts.get(self.counts.len().saturating_sub(NEGLIGIBLE));
        Some((MARGIN * high.copied().unwrap_or(0)).max(LEAST_LIMIT))
    }
}

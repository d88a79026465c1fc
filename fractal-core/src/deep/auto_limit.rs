//! Finds the iteration limit that suits a view, by iterating a grid of places to ever higher
//! limits.
//!
//! Each round takes only the places that are still undecided. The search ends when nearly all have
//! escaped or are proved inside, when escapes have all but ceased, or at [`LAST_LIMIT`].

use alloc::vec::Vec;

use super::prepared_orbit::SHORTEST;
use super::simd_pass::Outcome;
use crate::Point;

/// The number of places along each side of the grid. Derived: about a thousand places resolve the
/// promised one pixel in a thousand.
const SIDE: u32 = 32;
/// The number of places that may be left undecided. Tuned, with [`MARGIN`], for that promise.
const NEGLIGIBLE: usize = 2;
/// The limit of the first round. Tuned for speed.
const FIRST_LIMIT: u32 = 4096;
/// The factor by which the limit grows in each round. Tuned for speed.
const GROWTH: u32 = 4;
/// The limit of the last round. A limit by choice.
const LAST_LIMIT: u32 = 1 << 24;
/// The multiple of its typical count to which a view is iterated once escapes have all but ceased.
/// Tuned: it trades time against missing late escapes.
const PATIENCE: u32 = 64;
/// The result as a multiple of the count that all but a few places are under. Tuned.
const MARGIN: u32 = 4;
/// The least result. A limit by choice.
const LEAST_LIMIT: u32 = 1000;
/// The number of places that are iterated between two chances to cancel. A limit by choice.
const BATCH: usize = 256;

/// The state of the search for a limit.
pub(super) struct LimitSearch {
    limit: u32,
    undecided: Vec<Point>,
    /// The counts of the places that have escaped, in rising order.
    counts: Vec<u32>,
}

impl LimitSearch {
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

    /// Returns the limit to which the undecided places are to be iterated next.
    pub(super) fn limit(&self) -> u32 {
        self.limit
    }

    pub(super) fn batches(&self) -> impl Iterator<Item = &[Point]> {
        self.undecided.chunks(BATCH)
    }

    pub(super) fn share_decided(&self) -> f64 {
        1.0 - self.undecided.len() as f64 / f64::from(SIDE * SIDE)
    }

    /// Records the outcomes of a round, and returns the final limit once it is known.
    ///
    /// `orbit_len` is the step at which the pixels cease to follow the reference orbit, if that has
    /// come. No pixel escapes much sooner.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn record(&mut self, outcomes: &[Outcome], orbit_len: Option<u32>) -> Option<u32> {
        let mut undecided = Vec::new();
        for (&place, outcome) in self.undecided.iter().zip(outcomes) {
            match *outcome {
                Outcome::Escaped(escape) => {
                    let rank = self.counts.partition_point(|&count| count < escape.count);
                    self.counts.insert(rank, escape.count);
                }
                Outcome::Inside => {}
                Outcome::Undecided => undecided.push(place),
            }
        }
        self.undecided = undecided;

        let late = self.counts.iter().filter(|&&count| count > self.limit / GROWTH).count();
        let median = self.counts.get(self.counts.len() / 2).copied().unwrap_or(0);
        let typical = orbit_len.map(|orbit_len| orbit_len.max(median).max(SHORTEST as u32));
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

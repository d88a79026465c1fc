//! The engine for bounded grids: a bit for every cell, and all of them stepped.

use alloc::vec::Vec;
use core::ops::Range;

use super::kernel::{self, Logic, with_logic};
use super::universe::{Progress, spent};
use super::{Grid, Rule, Run, Window};
use crate::{Result, Simd, error, memory};

/// Each plane has a border of one cell, which holds what is beyond the edge, and a spare word at
/// each end. So a step is one loop over all words, with no special case.
#[derive(Clone, Debug)]
pub(super) struct Board {
    rule: Rule,
    window: Window,
    wraps: bool,
    columns: usize,
    rows: usize,
    /// The words in a row, and in a plane.
    stride: usize,
    length: usize,
    alive: Vec<u64>,
    ages: Vec<u64>,
    spare: Vec<u64>,
}

impl Board {
    pub(super) fn new(rule: Rule, grid: Grid, size: (u32, u32), budget: usize) -> Result<Self> {
        error::at_least("cells along a side", size.0.min(size.1) as usize, 1)?;
        let stride = (u64::from(size.0) + 2).div_ceil(64);
        let length = stride * (u64::from(size.1) + 2) + 2;
        // The planes, a copy of them for finding cycles, and the spare.
        if u128::from(length) * 8 * (2 * rule.planes() as u128 + 1) > budget as u128 {
            return Err(spent(budget));
        }
        let (stride, length) = (stride as usize, length as usize);
        Ok(Self {
            rule,
            window: grid.window(),
            wraps: matches!(grid, Grid::Torus(..)),
            columns: size.0 as usize,
            rows: size.1 as usize,
            stride,
            length,
            alive: memory::filled(0, length)?,
            ages: memory::filled(0, length * (rule.planes() - 1))?,
            spare: memory::filled(0, length)?,
        })
    }

    fn planes(&self) -> impl Iterator<Item = &[u64]> {
        [&self.alive[..]].into_iter().chain(self.ages.chunks(self.length))
    }

    /// The words that hold some cells of a row, each with the mask of those cells.
    #[inline]
    fn words(&self, y: i64, first: i64, last: i64) -> impl Iterator<Item = (usize, u64)> + use<> {
        let start = 1 + (y - self.window.min.1 + 1) as usize * self.stride;
        let [first, last] = [first, last].map(|x| (x - self.window.min.0 + 1) as usize);
        (first / 64..last / 64 + 1).map(move |word| {
            let from = u64::MAX << first.saturating_sub(64 * word);
            (start + word, from & u64::MAX >> (64 * word + 63).saturating_sub(last))
        })
    }

    /// The cells that are not dead in those words.
    fn occupied(&self, y: i64, first: i64, last: i64) -> impl Iterator<Item = u64> {
        self.words(y, first, last)
            .map(|(at, mask)| self.planes().fold(0, |any, p| any | p[at]) & mask)
    }

    #[inline]
    pub(super) fn set(&mut self, Run { x, y, length, state }: Run) {
        for (at, mask) in self.words(y, x, x + i64::from(length) - 1) {
            let mut bits = kernel::bits(state);
            let mut put = |word: &mut u64| {
                *word = if bits & 1 == 1 { *word | mask } else { *word & !mask };
                bits >>= 1;
            };
            put(&mut self.alive[at]);
            (1..self.rule.planes())
                .for_each(|plane| put(&mut self.ages[(plane - 1) * self.length + at]));
        }
    }

    pub(super) fn get(&self, x: i64, y: i64) -> u8 {
        let bit = |plane: &[u64]| self.words(y, x, x).any(|(at, mask)| plane[at] & mask != 0);
        kernel::state(self.rule.planes(), |plane| self.planes().nth(plane).is_some_and(bit))
    }

    pub(super) fn has_any(&self, window: &Window) -> bool {
        window.intersection(&self.window).is_some_and(|Window { min, max }| {
            (min.1..=max.1).any(|y| self.occupied(y, min.0, max.0).any(|word| word != 0))
        })
    }

    pub(super) fn population(&self) -> u128 {
        let Window { min, max } = self.window;
        let words = (min.1..=max.1).flat_map(|y| self.occupied(y, min.0, max.0));
        words.map(|word| u128::from(word.count_ones())).sum()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn bounds(&self) -> Option<Window> {
        let Window { min, max } = self.window;
        let row = |y| {
            let words = (min.0 - 1..).step_by(64).zip(self.occupied(y, min.0, max.0));
            words.filter(|pair| pair.1 != 0).map(move |(x, word)| {
                Window::new(
                    (x + i64::from(word.trailing_zeros()), y),
                    (x + i64::from(word.ilog2()), y),
                )
            })
        };
        (min.1..=max.1).flat_map(row).reduce(Window::union)
    }

    /// Steps until `progress` has reached its goal. Once the grid repeats, whole cycles are skipped.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn advance(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        // Brent's method: the grid is remembered at each power of two.
        let mut earlier: Option<(u64, Vec<u64>, Vec<u64>)> = None;
        let between_reports = ((1 << 20) / self.length).max(1) as u64;
        while progress.done < progress.goal {
            self.border();
            if let Some((when, alive, ages)) = &earlier
                && (alive, ages) == (&self.alive, &self.ages)
            {
                progress.done =
                    progress.goal - (progress.goal - progress.done) % (progress.done - when);
                earlier = None;
                continue;
            } else if progress.done >= 16 && progress.done.is_power_of_two() {
                drop(earlier.take());
                memory::check(size_of::<u64>() * (self.alive.len() + self.ages.len()))?;
                earlier = Some((progress.done, self.alive.clone(), self.ages.clone()));
            }
            with_logic!(self.rule, simd, |logic| self.step(logic));
            progress.done += 1;
            if progress.done.is_multiple_of(between_reports) {
                progress.report()?;
            }
        }
        Ok(())
    }

    fn row(&self, row: usize) -> Range<usize> {
        1 + row * self.stride..1 + (row + 1) * self.stride
    }

    /// Replaces the nonsense that a step leaves in the border.
    fn border(&mut self) {
        let (last, beyond, wraps) = (self.columns, self.columns + 1, u64::from(self.wraps));
        let (inner, top, bottom) =
            (self.row(1).start..self.row(self.rows).end, self.row(0), self.row(self.rows + 1));
        let ages = self.ages.chunks_mut(self.length).map(|plane| (plane, 0));
        for (plane, wraps) in [(&mut self.alive[..], wraps)].into_iter().chain(ages) {
            for row in plane[inner.clone()].chunks_exact_mut(self.stride) {
                let (left, right) = (row[last / 64] >> (last % 64) & wraps, row[0] >> 1 & wraps);
                row[0] = row[0] & !1 | left;
                row[beyond / 64] =
                    row[beyond / 64] & !(u64::MAX << (beyond % 64)) | right << (beyond % 64);
            }
            if wraps == 1 {
                plane.copy_within(inner.end - self.stride..inner.end, top.start);
                plane.copy_within(inner.start..inner.start + self.stride, bottom.start);
            } else {
                plane[top.clone()].fill(0);
                plane[bottom.clone()].fill(0);
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, logic: impl Logic) {
        let (stride, count) = (self.stride, self.stride * self.rows);
        let next = &mut self.spare[1 + stride..][..count];
        let part = |row: usize, word: usize| &self.alive[row * stride + word..][..count];
        let (a, b, c) = (
            [part(0, 0), part(1, 0), part(2, 0)],
            [part(0, 1), part(1, 1), part(2, 1)],
            [part(0, 2), part(1, 2), part(2, 2)],
        );
        for at in 0..count {
            let column = |rows: [&[u64]; 3]| kernel::add([rows[0][at], rows[1][at], rows[2][at]]);
            let (before, here, after) = (column(a), column(b), column(c));
            let beside = |before: u64, here: u64, after: u64| {
                [here << 1 | before >> 63, here, here >> 1 | after << 63]
            };
            next[at] = logic.next(
                beside(before.0, here.0, after.0),
                beside(before.1, here.1, after.1),
                b[1][at],
            );
        }
        if !self.ages.is_empty() {
            kernel::age(&self.rule, &self.alive, &mut self.spare, &mut self.ages);
        }
        core::mem::swap(&mut self.alive, &mut self.spare);
    }
}

//! The brute-force engine: a bitboard that steps every cell in every generation.
//!
//! Along an unbounded axis, the board covers the cells and a margin, and moves with them. This file
//! lays the cells out, and `step.rs` advances them.

mod step;

use super::dispatch::Kernels;
use super::progress::over_budget;
use super::store::{BitPlane, MAX_PLANES, SIDE};
use super::{Grid, Rule, Run, Window};
use crate::{Error, Result, memory};
use alloc::vec::Vec;

/// The least width of the margin, and the generations between two checks of it. Derived: no cell
/// travels more than one place in a generation, so the two are equal; 64 is one word.
const MARGIN: i64 = 64;
/// A new margin is wider by the cells' extent divided by this, so that the board seldom has to
/// move. Tuned: it bears only on speed.
const SLACK_DIVISOR: i64 = 32;
/// The farthest that a cell may be from the origin. A limit by choice, so that no sum overflows.
const MAX_DISTANCE: i64 = 1 << 60;

/// A rectangle of cells, as one bit plane for life and more for age or history.
///
/// Each plane has a halo of one cell, which holds what is beyond the edge, and a spare word at each
/// end. So a step is one loop over all words, with no special case.
#[derive(Clone, Debug)]
pub(super) struct Board {
    pub(super) rule: Rule,
    kernels: Kernels,
    grid: Grid,
    budget: usize,
    /// The cells that the board covers. Along an unbounded row, each word begins at a multiple of
    /// 64.
    pub(super) window: Window,
    columns: usize,
    rows: usize,
    /// The words in a row, with its halo.
    stride: usize,
    /// The words in a plane.
    length: usize,
    alive: Vec<u64>,
    /// The planes of age or history, one after another.
    ages: Vec<u64>,
    /// The buffer into which the next generation of `alive` is written.
    next: Vec<u64>,
    /// For `LifeHistory`, the cells that touch a wall. It is empty until they are known.
    near_wall: Vec<u64>,
    /// The generations for which no cell can reach the edge of the window.
    safe_steps: i64,
}

impl Board {
    /// Returns an empty board with room for `cells`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        rule: Rule,
        kernels: Kernels,
        grid: Grid,
        cells: Window,
        budget: usize,
    ) -> Result<Self> {
        let window = Self::covering(grid, cells)?;
        let words = Self::words_in(window);
        // The planes, a copy of them for finding cycles, and the spare.
        if words * 8 * (2 * rule.planes() as u128 + 1) > budget as u128 {
            return Err(over_budget(budget));
        }
        let length = words as usize;
        let (columns, rows) = window.size();
        Ok(Self {
            rule,
            kernels,
            grid,
            budget,
            window,
            columns: columns as usize,
            rows: rows as usize,
            stride: (columns as usize + 2).div_ceil(64),
            length,
            alive: memory::filled(0, length)?,
            ages: memory::filled(0, length * (rule.planes() - 1))?,
            next: memory::filled(0, length)?,
            near_wall: Vec::new(),
            safe_steps: 0,
        })
    }

    /// Returns the window of a board for `cells`: all of a bounded axis, and the cells with a
    /// margin along an unbounded one.
    pub(super) fn covering(grid: Grid, cells: Window) -> Result<Window> {
        let Window { mut min, mut max } = grid.window();
        let widened = |low: i64, high: i64| {
            if low < -MAX_DISTANCE || high > MAX_DISTANCE {
                return Err(Error::past_limit("a cell's distance from the origin", "2^60"));
            }
            let margin = MARGIN + (high - low) / SLACK_DIVISOR;
            let first_word_start = (low - margin - 1) & !63;
            let last_word_end = (high + margin + 1) | 63;
            // The halo takes the outermost cell at each end.
            Ok((first_word_start + 1, last_word_end - 1))
        };
        let [is_wide, is_tall] = grid.unbounded_axes();
        if is_wide {
            (min.0, max.0) = widened(cells.min.0, cells.max.0)?;
        }
        if is_tall {
            (min.1, max.1) = widened(cells.min.1, cells.max.1)?;
        }
        Ok(Window { min, max })
    }

    /// Returns the number of words in each plane of a board that covers `window`.
    pub(super) fn words_in(window: Window) -> u128 {
        let (columns, rows) = window.size();
        u128::from((columns + 2).div_ceil(64)) * u128::from(rows + 2) + 2
    }

    /// Moves the board's window unless it reaches a margin beyond all of `cells`, and returns
    /// whether it moved.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn make_room(&mut self, cells: Window) -> Result<bool> {
        let [across, down] =
            self.grid.unbounded_axes().map(|is_unbounded| if is_unbounded { MARGIN } else { 0 });
        let Window { min, max } = self.window;
        let inner = Window::new((min.0 + across, min.1 + down), (max.0 - across, max.1 - down));
        if inner.union(cells) == inner {
            return Ok(false);
        }
        let cells = self.bounds().map_or(cells, |own| own.union(cells));
        let mut moved = Self::new(self.rule, self.kernels.clone(), self.grid, cells, self.budget)?;
        if let Some(Window { min, max }) = self.window.intersection(&moved.window) {
            for y in min.1..=max.1 {
                for ((from, mask), (to, _)) in
                    self.words(y, min.0, max.0).zip(moved.words(y, min.0, max.0))
                {
                    (0..)
                        .zip(self.planes())
                        .for_each(|(index, plane)| moved.plane_mut(index)[to] = plane[from] & mask);
                }
            }
        }
        *self = moved;
        Ok(true)
    }

    /// Returns a cell above and left of the window, on which a view's squares are aligned. The
    /// anchor seldom moves with the window.
    pub(super) fn anchor(&self) -> (i64, i64) {
        let [across, down] =
            self.grid.unbounded_axes().map(|is_unbounded| if is_unbounded { -1 << 32 } else { -1 });
        (self.window.min.0 & across, self.window.min.1 & down)
    }

    #[inline]
    fn plane_mut(&mut self, index: usize) -> &mut [u64] {
        match index.checked_sub(1) {
            None => &mut self.alive,
            Some(age) => &mut self.ages[age * self.length..][..self.length],
        }
    }

    /// Locates the rows of the quadtree leaf whose top left cell is (x, y). Yields each row's index
    /// in the leaf, the index of its word, the mask of its cells there, and their shift.
    #[inline]
    fn leaf_rows(
        &self,
        (x, y): (i64, i64),
    ) -> impl Iterator<Item = (usize, usize, u64, i64)> + use<> {
        debug_assert!(
            x % SIDE as i64 == 0 && (self.window.min.0 - 1) % 64 == 0,
            "each row of a leaf lies within one word"
        );
        let last = SIDE as i64 - 1;
        let shared = self.window.intersection(&Window::new((x, y), (x + last, y + last)));
        let stride = self.stride;
        let first = shared.and_then(|Window { min, max }| {
            Some((min.1..=max.1, self.words(min.1, min.0, max.0).next()?))
        });
        first.into_iter().flat_map(move |(rows, (at, mask))| {
            rows.zip((at..).step_by(stride))
                .map(move |(row, at)| ((row - y) as usize, at, mask, x & 63))
        })
    }

    /// Adds the cells of a quadtree leaf to a board on the open plane.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn add_leaf(&mut self, corner: (i64, i64), planes: &[BitPlane]) {
        for (row, at, _, shift) in self.leaf_rows(corner) {
            (0..).zip(planes).for_each(|(index, plane)| {
                self.plane_mut(index)[at] |= u64::from(plane[row]) << shift
            });
        }
    }

    /// Returns the cells of a quadtree leaf, from a board on the open plane.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn leaf(&self, corner: (i64, i64)) -> [BitPlane; MAX_PLANES] {
        let mut leaf = [[0; SIDE]; MAX_PLANES];
        for (leaf, plane) in leaf.iter_mut().zip(self.planes()) {
            self.leaf_rows(corner).for_each(|(row, at, mask, shift)| {
                leaf[row] = ((plane[at] & mask) >> shift) as u32
            });
        }
        leaf
    }

    fn planes(&self) -> impl Iterator<Item = &[u64]> {
        [&self.alive[..]].into_iter().chain(self.ages.chunks(self.length))
    }

    /// Yields the index of each word that holds cells `first..=last` of row `y`, with the mask of
    /// those cells.
    #[inline]
    fn words(&self, y: i64, first: i64, last: i64) -> impl Iterator<Item = (usize, u64)> + use<> {
        debug_assert!(self.window.contains(first, y) && self.window.contains(last, y));
        let start = 1 + (y - self.window.min.1 + 1) as usize * self.stride;
        let [first, last] = [first, last].map(|x| (x - self.window.min.0 + 1) as usize);
        (first / 64..last / 64 + 1).map(move |word| {
            let from_first = u64::MAX << first.saturating_sub(64 * word);
            let up_to_last = u64::MAX >> (64 * word + 63).saturating_sub(last);
            (start + word, from_first & up_to_last)
        })
    }

    /// Yields the words of cells `first..=last` in row `y`, with a bit for each cell that is not
    /// dead.
    fn occupied(&self, y: i64, first: i64, last: i64) -> impl Iterator<Item = u64> {
        self.words(y, first, last)
            .map(|(at, mask)| self.planes().fold(0, |any, p| any | p[at]) & mask)
    }

    #[inline]
    pub(super) fn set(&mut self, Run { x, y, length, state }: Run) {
        self.near_wall.clear();
        self.safe_steps = 0;
        let bits = self.rule.bits(state);
        for (at, mask) in self.words(y, x, x + i64::from(length) - 1) {
            for plane in 0..self.rule.planes() {
                let word = &mut self.plane_mut(plane)[at];
                *word = if bits >> plane & 1 == 1 { *word | mask } else { *word & !mask };
            }
        }
    }

    pub(super) fn get(&self, x: i64, y: i64) -> u8 {
        let bit = |plane: &[u64]| self.words(y, x, x).any(|(at, mask)| plane[at] & mask != 0);
        self.rule.state(|plane| self.planes().nth(plane).is_some_and(bit))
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
        let masks: Vec<u64> = self.words(min.1, min.0, max.0).map(|(_, mask)| mask).collect();
        let mut columns = alloc::vec![0; masks.len()];
        let mut rows = None;
        for (row, y) in (1..).zip(min.1..=max.1) {
            let mut any = 0;
            for plane in self.planes() {
                for ((column, word), mask) in
                    columns.iter_mut().zip(&plane[self.row(row)]).zip(&masks)
                {
                    *column |= word & mask;
                    any |= word & mask;
                }
            }
            if any != 0 {
                rows = Some((rows.map_or(y, |(top, _)| top), y));
            }
        }
        let (top, bottom) = rows?;
        let words = (min.0 - 1..).step_by(64).zip(columns).filter(|&(_, word)| word != 0);
        let span = |(x, word): (i64, u64)| {
            Window::new(
                (x + i64::from(word.trailing_zeros()), top),
                (x + i64::from(word.ilog2()), bottom),
            )
        };
        words.map(span).reduce(Window::union)
    }

    /// Returns the indices of the words in a row. Row 0 is the top of the halo.
    fn row(&self, row: usize) -> core::ops::Range<usize> {
        1 + row * self.stride..1 + (row + 1) * self.stride
    }
}

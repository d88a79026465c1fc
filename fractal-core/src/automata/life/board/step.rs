//! Advancing a board: the halo exchange, one generation, and the detection of cycles.

use alloc::vec::Vec;

use super::{Board, MARGIN};
use crate::life::Grid;
use crate::life::dispatch::with_kernels;
use crate::life::kernel::{self, Kernel, Stencil};
use crate::life::progress::Progress;
use crate::{Result, Simd, memory};

/// The words that are stepped between two progress reports. Tuned: for many reports a second.
const WORDS_BETWEEN_REPORTS: usize = 1 << 20;
/// The first generation that is saved for finding cycles. Tuned: it bears only on speed.
const FIRST_CHECKPOINT: u64 = 16;

impl Board {
    /// Steps until `progress` has reached `goal`. Once the grid repeats, whole cycles are skipped.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(in crate::automata::life) fn advance(
        &mut self,
        simd: Simd,
        progress: &mut Progress<'_>,
        goal: u64,
    ) -> Result<()> {
        // Brent's cycle detection: the grid is saved at each power of two. Only even periods count,
        // since odd generations may have a rule of their own.
        let mut checkpoint: Option<(u64, Vec<u64>, Vec<u64>)> = None;
        let between_reports = (WORDS_BETWEEN_REPORTS / self.length).max(1) as u64;
        while progress.done < goal {
            if self.grid.unbounded_axes() != [false; 2] && self.safe_steps == 0 {
                if self.bounds().map_or(Ok(false), |cells| self.make_room(cells))? {
                    checkpoint = None;
                }
                self.safe_steps = MARGIN;
            }
            self.fill_halo();
            if let Some((when, alive, ages)) = &checkpoint
                && (progress.done - when).is_multiple_of(2)
                && (alive, ages) == (&self.alive, &self.ages)
            {
                progress.done = goal - (goal - progress.done) % (progress.done - when);
                checkpoint = None;
                continue;
            } else if progress.done >= FIRST_CHECKPOINT && progress.done.is_power_of_two() {
                drop(checkpoint.take());
                memory::check(size_of::<u64>() * (self.alive.len() + self.ages.len()))?;
                checkpoint = Some((progress.done, self.alive.clone(), self.ages.clone()));
            }
            self.step(simd, progress.is_odd());
            self.safe_steps = (self.safe_steps - 1).max(0);
            progress.done += 1;
            if progress.done.is_multiple_of(between_reports) {
                progress.report()?;
            }
        }
        Ok(())
    }

    /// Overwrites what a step left in the halo: with the opposite edge on a torus, and otherwise
    /// with dead cells.
    fn fill_halo(&mut self) {
        let last = self.columns;
        let beyond = self.columns + 1;
        let is_torus = matches!(self.grid, Grid::Torus(..));
        let joins = self.grid.unbounded_axes().map(|is_unbounded| is_torus && !is_unbounded);
        let inner = self.row(1).start..self.row(self.rows).end;
        let (top, bottom) = (self.row(0), self.row(self.rows + 1));
        let wraps = u64::from(joins[0]);
        for plane in [&mut self.alive[..]].into_iter().chain(self.ages.chunks_mut(self.length)) {
            for row in plane[inner.clone()].chunks_exact_mut(self.stride) {
                let left = row[last / 64] >> (last % 64) & wraps;
                let right = row[0] >> 1 & wraps;
                row[0] = row[0] & !1 | left;
                row[beyond / 64] =
                    row[beyond / 64] & !(u64::MAX << (beyond % 64)) | right << (beyond % 64);
            }
            if joins[1] {
                plane.copy_within(inner.end - self.stride..inner.end, top.start);
                plane.copy_within(inner.start..inner.start + self.stride, bottom.start);
            } else {
                plane[top.clone()].fill(0);
                plane[bottom.clone()].fill(0);
            }
        }
    }

    /// Advances one generation. The halo must be up to date.
    #[cfg_attr(not(debug_assertions), inline)]
    fn step(&mut self, simd: Simd, is_odd: bool) {
        let Self { stride, length, rule, .. } = *self;
        let count = stride * self.rows;
        debug_assert_eq!(
            length,
            count + 2 * stride + 2,
            "the stencil reads the halo and a spare word"
        );
        let inner = 1 + stride..1 + stride + count;
        if rule.keeps_history && self.near_wall.is_empty() {
            let planes = [&self.alive, &self.ages[..length], &self.ages[length..]]
                .map(|plane| stencils(plane, stride, count));
            self.near_wall.resize(inner.start, 0);
            self.near_wall.extend(
                (0..count).map(|at| kernel::near_wall(planes.each_ref().map(|around| around(at)))),
            );
        }
        let Self { alive, next, ages, near_wall, kernels, .. } = self;
        with_kernels!(kernels, simd, |pair| {
            pair[usize::from(is_odd)]
                .step(&mut next[inner.start..][..count], stencils(alive, stride, count));
            match rule.keeps_history {
                _ if ages.is_empty() => {}
                true => kernel::update_history(alive, next, ages, near_wall),
                false => kernel::update_ages(&rule, alive, next, ages),
            }
        });
        core::mem::swap(&mut self.alive, &mut self.next);
    }
}

/// Returns a function that gives the stencil of each of the `count` words below a plane's top halo.
#[inline(always)]
fn stencils(plane: &[u64], stride: usize, count: usize) -> impl Fn(usize) -> Stencil {
    let part = |row: usize, word: usize| &plane[row * stride + word..][..count];
    let row = |row: usize| [part(row, 0), part(row, 1), part(row, 2)];
    let [above, level, below] = [row(0), row(1), row(2)];
    #[inline(always)]
    move |at| {
        [
            [above[0][at], above[1][at], above[2][at]],
            [level[0][at], level[1][at], level[2][at]],
            [below[0][at], below[1][at], below[2][at]],
        ]
    }
}

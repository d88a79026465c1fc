//! The hybrid engine of the open plane, which switches between HashLife and a bitboard.
//!
//! A board's cost is known: all of its area, in each generation. HashLife's is found by trying.
//! Time is divided into epochs. HashLife begins each with a limit on its work, equal to what a
//! board would cost. If it reaches the limit, a board runs the rest of the epoch.

use super::board::Board;
use super::progress::Progress;
use super::quadtree::Quadtree;
use super::store::SIDE;
use super::{Grid, Window};
use crate::{Result, Simd};

/// The cost of computing one HashLife result, in words of a board that are stepped. Tuned: it bears
/// only on speed.
const RESULT_COST: u128 = 600;
/// After HashLife has lost, it is first tried on the epoch divided by this, so that losing again
/// costs little. Tuned: it bears only on speed.
const TRIAL_DIVISOR: u64 = 16;
/// The generations in the first epoch. Each epoch is twice the last, and the length starts again
/// from here when HashLife stops winning. Tuned: it bears only on speed.
const SHORTEST_EPOCH: u64 = 256;
/// A board's three copies may take the budget divided by this. A limit by choice, which leaves the
/// board room to grow.
const BUDGET_DIVISOR: usize = 16;
/// The least budget with which a board is used at all. A limit by choice.
const LEAST_BUDGET: usize = 1 << 26;

#[derive(Clone, Debug)]
pub(super) struct Hybrid {
    /// The quadtree. While there is a board, its cells are out of date, and it is kept for its
    /// memoised results.
    pub(super) tree: Quadtree,
    pub(super) board: Option<Board>,
    budget: usize,
    /// The generations in the present epoch.
    epoch: u64,
    /// The generations that remain of the epoch.
    remaining: u64,
    /// The words of a board for the cells as the epoch began, or `None` if a board would be too
    /// large.
    words: Option<u128>,
    /// Whether HashLife kept within its last work limit.
    hashlife_won: bool,
}

impl Hybrid {
    pub(super) fn new(tree: Quadtree, budget: usize) -> Self {
        Self { tree, board: None, budget, epoch: 0, remaining: 0, words: None, hashlife_won: false }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn advance(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        while progress.done < progress.goal {
            if self.remaining == 0 {
                self.begin_epoch()?;
            }
            let before = progress.done;
            let outcome = self.run(simd, progress);
            self.remaining = self.remaining.saturating_sub(progress.done - before);
            outcome?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn begin_epoch(&mut self) -> Result<()> {
        self.move_to_quadtree()?;
        self.epoch = self.epoch.saturating_mul(2).max(SHORTEST_EPOCH);
        self.remaining = self.epoch;
        let window = self.tree.bounds().and_then(|cells| Board::covering(Grid::Plane, cells).ok());
        self.words = window.map(Board::words_in).filter(|&words| self.has_room_for(words));
        Ok(())
    }

    fn has_room_for(&self, words: u128) -> bool {
        let bytes = 3 * 8 * words * self.tree.rule.planes() as u128;
        self.budget >= LEAST_BUDGET && bytes <= (self.budget / BUDGET_DIVISOR) as u128
    }

    /// Runs some of the epoch, or else changes the engine.
    #[cfg_attr(not(debug_assertions), inline)]
    fn run(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        let generations = self.remaining.min(progress.goal - progress.done);
        if let Some(board) = &mut self.board {
            // In this many generations, the board's sides grow by no more than half, unless it is
            // small.
            let (columns, rows) = board.window.size();
            let safe = (columns.min(rows) / 4).max(SHORTEST_EPOCH);
            board.advance(simd, progress, progress.done + generations.min(safe))?;
            let words = Board::words_in(board.window);
            if !self.has_room_for(words) {
                self.words = None;
                self.move_to_quadtree()?;
            }
        } else if let Some(words) = self.words {
            let trial = if self.hashlife_won { self.epoch } else { self.epoch / TRIAL_DIVISOR };
            let generations = generations.min(trial);
            let work_limit = words * u128::from(generations) / RESULT_COST;
            let goal = progress.done + generations;
            self.tree.advance(simd, progress, goal, work_limit.try_into().unwrap_or(u64::MAX))?;
            if progress.done < goal {
                self.move_to_board();
            }
            self.hashlife_won = self.board.is_none();
        } else {
            self.tree.advance(simd, progress, progress.goal, u64::MAX)?;
        }
        Ok(())
    }

    /// Moves the cells onto a board, if there is still room for one.
    #[cfg_attr(not(debug_assertions), inline)]
    fn move_to_board(&mut self) {
        let Quadtree { rule, kernels, .. } = &self.tree;
        let cells = self.tree.bounds().filter(|&cells| self.has_room_for(Board::words_in(cells)));
        let board =
            |cells| Board::new(*rule, kernels.clone(), Grid::Plane, cells, self.budget).ok();
        let Some(mut board) = cells.and_then(board) else {
            self.words = None;
            return;
        };
        self.tree.each_leaf(&mut |corner, planes| board.add_leaf(corner, planes));
        self.board = Some(board);
        if self.hashlife_won {
            (self.epoch, self.remaining) = (SHORTEST_EPOCH, SHORTEST_EPOCH);
        }
    }

    /// Moves the cells back into the quadtree, if they are on a board.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn move_to_quadtree(&mut self) -> Result<()> {
        let Some(board) = &self.board else { return Ok(()) };
        self.tree.clear();
        let y_offset = self.tree.y_offset;
        if let Some(Window { min, max }) = board.bounds() {
            let leaves = |first: i64, last: i64| (first & -(SIDE as i64)..=last).step_by(SIDE);
            for y in leaves(min.1 - y_offset, max.1 - y_offset) {
                for x in leaves(min.0, max.0) {
                    let leaf = &board.leaf((x, y + y_offset))[..board.rule.planes()];
                    if leaf.as_flattened().iter().any(|&row| row != 0) {
                        self.tree.edit((x, y), |planes| planes.copy_from_slice(leaf))?;
                    }
                }
            }
        }
        self.board = None;
        Ok(())
    }
}

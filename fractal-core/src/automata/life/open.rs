//! The open plane, which is run by whichever engine suits the pattern for now.
//!
//! A board's cost is known: all of its area, in each generation. HashLife's is found by trying. So it
//! begins each stint with an allowance of work, and if that runs out, a board does the rest.

use super::board::Board;
use super::progress::Progress;
use super::store::SIDE;
use super::tree::Tree;
use super::{Grid, Window};
use crate::{Result, Simd};

/// Working out a future costs as much as stepping so many of a board's words.
const FUTURE_COST: u128 = 600;
/// After HashLife has lost, it is first tried on this share of a stint, so that losing again costs little.
const TRIAL_SHARE: u64 = 16;
/// The generations in the first stint. Each is twice the last, until HashLife stops winning.
const SHORTEST_STINT: u64 = 256;
/// A board's three copies may take this share of the budget, which leaves it room to grow.
const BUDGET_SHARE: usize = 16;
/// A smaller budget is all left to the tree.
const LEAST_BUDGET: usize = 1 << 26;

#[derive(Clone, Debug)]
pub(super) struct Open {
    /// While there is a board, this has only the futures that it knew.
    pub(super) tree: Tree,
    pub(super) board: Option<Board>,
    budget: usize,
    /// The generations in this stint, and those that are left of it.
    stint: u64,
    left: u64,
    /// The words of a board for the cells as the stint began, unless they are too many.
    words: Option<u128>,
    /// Whether HashLife kept within its last allowance.
    has_won: bool,
}

impl Open {
    pub(super) fn new(tree: Tree, budget: usize) -> Self {
        Self { tree, board: None, budget, stint: 0, left: 0, words: None, has_won: false }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn advance(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        while progress.done < progress.goal {
            if self.left == 0 {
                self.begin_a_stint()?;
            }
            let before = progress.done;
            let outcome = self.run(simd, progress);
            self.left = self.left.saturating_sub(progress.done - before);
            outcome?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn begin_a_stint(&mut self) -> Result<()> {
        self.plant()?;
        self.stint = self.stint.saturating_mul(2).max(SHORTEST_STINT);
        self.left = self.stint;
        let window = self.tree.bounds().and_then(|cells| Board::covering(Grid::Plane, cells).ok());
        self.words = window.map(Board::words_in).filter(|&words| self.has_room_for(words));
        Ok(())
    }

    fn has_room_for(&self, words: u128) -> bool {
        let bytes = 3 * 8 * words * self.tree.rule.planes() as u128;
        self.budget >= LEAST_BUDGET && bytes <= (self.budget / BUDGET_SHARE) as u128
    }

    /// Runs some of the stint, or else changes the engine.
    #[cfg_attr(not(debug_assertions), inline)]
    fn run(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        let generations = self.left.min(progress.goal - progress.done);
        if let Some(board) = &mut self.board {
            // In so many generations, its sides grow by no more than half.
            let (columns, rows) = board.window.size();
            let safe = (columns.min(rows) / 4).max(SHORTEST_STINT);
            board.advance(simd, progress, progress.done + generations.min(safe))?;
            let words = Board::words_in(board.window);
            if !self.has_room_for(words) {
                self.words = None;
                self.plant()?;
            }
        } else if let Some(words) = self.words {
            let trial = if self.has_won { self.stint } else { self.stint / TRIAL_SHARE };
            let generations = generations.min(trial);
            let allowance = words * u128::from(generations) / FUTURE_COST;
            let goal = progress.done + generations;
            self.tree.advance(simd, progress, goal, allowance.try_into().unwrap_or(u64::MAX))?;
            if progress.done < goal {
                self.uproot();
            }
            self.has_won = self.board.is_none();
        } else {
            self.tree.advance(simd, progress, progress.goal, u64::MAX)?;
        }
        Ok(())
    }

    /// Moves the cells onto a board, if there is still room for one.
    #[cfg_attr(not(debug_assertions), inline)]
    fn uproot(&mut self) {
        let Tree { rule, logics, .. } = &self.tree;
        let cells = self.tree.bounds().filter(|&cells| self.has_room_for(Board::words_in(cells)));
        let board = |cells| Board::new(*rule, logics.clone(), Grid::Plane, cells, self.budget).ok();
        let Some(mut board) = cells.and_then(board) else {
            self.words = None;
            return;
        };
        self.tree.each_leaf(&mut |corner, planes| board.add_leaf(corner, planes));
        self.board = Some(board);
        if self.has_won {
            (self.stint, self.left) = (SHORTEST_STINT, SHORTEST_STINT);
        }
    }

    /// Moves the cells back into the tree, if they are on a board.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn plant(&mut self) -> Result<()> {
        let Some(board) = &self.board else { return Ok(()) };
        self.tree.clear();
        let shift = self.tree.shift;
        if let Some(Window { min, max }) = board.bounds() {
            let leaves = |first: i64, last: i64| (first & -(SIDE as i64)..=last).step_by(SIDE);
            for y in leaves(min.1 - shift, max.1 - shift) {
                for x in leaves(min.0, max.0) {
                    let leaf = &board.leaf((x, y + shift))[..board.rule.planes()];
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

//! The open plane, which is run by whichever engine suits the pattern for now.
//!
//! HashLife pays for each square that it has not met before, and a board for all of its area. So a
//! pattern goes onto a board while it has many different leaves for its size, and keeps changing.

use super::board::Board;
use super::store::SIDE;
use super::tree::Tree;
use super::universe::Progress;
use super::{Grid, Window};
use crate::{Result, Simd};

/// A new leaf costs HashLife as much as stepping so many of a board's words.
const LEAF_COST: u128 = 400;
/// A board is left once under this share of its words change in so many generations, which
/// the commonest oscillators take to repeat.
const LEAST_ACTIVITY: f64 = 1.0 / 128.0;
const COMMON_PERIOD: u64 = 6;
/// The fewest generations between two choices.
const SHORTEST_STINT: u64 = 256;
/// A board may take this share of the budget, which leaves it room to grow.
const BUDGET_SHARE: usize = 16;
/// A smaller budget is all left to the tree.
const LEAST_BUDGET: usize = 1 << 26;

#[derive(Clone, Debug)]
pub(super) struct Open {
    /// While there is a board, this has only the futures that it knew.
    pub(super) tree: Tree,
    pub(super) board: Option<Board>,
    budget: usize,
    /// The generations that it has run, and how many there will be at the next choice.
    age: u64,
    next_choice: u64,
}

impl Open {
    pub(super) fn new(tree: Tree, budget: usize) -> Self {
        Self { tree, board: None, budget, age: 0, next_choice: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn advance(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        while progress.done < progress.goal {
            let before = progress.done;
            let outcome = self.run_a_stint(simd, progress);
            self.age += progress.done - before;
            outcome?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn run_a_stint(&mut self, simd: Simd, progress: &mut Progress<'_>) -> Result<()> {
        if self.age >= self.next_choice {
            self.plant()?;
            self.choose();
        }
        let Some(board) = &mut self.board else { return self.tree.advance(simd, progress) };
        let wanted = progress.goal - progress.done;
        let left = self.next_choice - self.age;
        if left > wanted || left < COMMON_PERIOD {
            return board.advance(simd, progress, progress.done + left.min(wanted));
        }
        board.advance(simd, progress, progress.done + left - COMMON_PERIOD)?;
        if board.activity(simd, progress, COMMON_PERIOD)? < LEAST_ACTIVITY {
            self.plant()?;
            self.next_choice = self.next_choice.saturating_mul(2);
        }
        Ok(())
    }

    /// Moves the cells onto a board, if that promises to be faster.
    #[cfg_attr(not(debug_assertions), inline)]
    fn choose(&mut self) {
        self.next_choice = self.age.saturating_add(self.age.max(SHORTEST_STINT));
        let Some(cells) = self.tree.bounds().filter(|_| self.budget >= LEAST_BUDGET) else {
            return;
        };
        let is_crowded =
            |window| Board::words_in(window) <= LEAF_COST * self.tree.distinct_leaves() as u128;
        let Tree { rule, logics, .. } = &self.tree;
        let is_modest = |window| {
            Board::words_in(window) * 8 * rule.planes() as u128
                <= (self.budget / BUDGET_SHARE / 3) as u128
        };
        if !Board::covering(Grid::Plane, cells)
            .is_ok_and(|window| is_modest(window) && is_crowded(window))
        {
            return;
        }
        let Ok(mut board) = Board::new(*rule, logics.clone(), Grid::Plane, cells, self.budget)
        else {
            return;
        };
        self.tree.each_leaf(&mut |corner, planes| board.add_leaf(corner, planes));
        self.board = Some(board);
        // In a stint, its sides grow by no more than half.
        let (columns, rows) = cells.size();
        self.next_choice = self.age.saturating_add((columns.min(rows) / 4).max(SHORTEST_STINT));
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

//! Reading either engine as a quadtree, down to any size of square.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::store::{EMPTY, Id, LEAF_LEVEL};
use super::universe::Engine;
use super::{Grid, Window, kernel};
use crate::{Rect, Viewport};

/// A cell and its state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// Its column, which grows to the right.
    pub x: i64,
    /// Its row, which grows downwards.
    pub y: i64,
    /// 0 is dead and 1 is alive. Higher states are dying.
    pub state: u8,
}

/// A live cell.
impl From<(i64, i64)> for Cell {
    fn from((x, y): (i64, i64)) -> Self {
        Self { x, y, state: 1 }
    }
}

#[derive(Clone, Copy, Debug)]
struct Square {
    corner: (i64, i64),
    level: u32,
    /// In a tree, the square itself, or the leaf that it is part of.
    id: Id,
}

impl Square {
    fn window(&self) -> Window {
        let reach = i64::MAX >> (63 - self.level);
        Window::new((0, 0), (reach, reach)).moved(self.corner.0, self.corner.1)
    }
}

/// The cells of a [`Universe`](super::Universe) that are not dead, in O(log size) memory.
#[derive(Clone, Debug)]
pub struct Cells<'a> {
    engine: &'a Engine,
    window: Window,
    /// The level of the squares that it yields, each as its top left cell.
    level: u32,
    stack: Vec<Square>,
}

impl<'a> Cells<'a> {
    pub(super) fn new(engine: &'a Engine, grid: Grid, window: Window, level: u32) -> Self {
        let root = match engine {
            Engine::Tree(tree) => {
                Square { corner: tree.corner(), level: tree.level, id: tree.held[0] }
            }
            Engine::Board(_) => Square { corner: grid.window().min, level: 32, id: EMPTY },
        };
        Self { engine, window, level: level.min(root.level), stack: [root].into() }
    }

    /// Where a square begins within its leaf.
    fn offset(shift: i64, square: &Square) -> (u32, usize) {
        ((square.corner.0 & 31) as u32, ((square.corner.1 - shift) & 31) as usize)
    }

    fn has_any(&self, square: &Square) -> bool {
        match self.engine {
            Engine::Board(board) => board.has_any(&square.window()),
            Engine::Tree(_) if square.level >= LEAF_LEVEL => square.id != EMPTY,
            Engine::Tree(tree) => {
                let ((x, y), side) = (Self::offset(tree.shift, square), 1 << square.level);
                let mut rows =
                    tree.store.leaf(square.id).iter().flat_map(|plane| &plane[y..y + side]);
                rows.any(|row| row >> x & ((1 << side) - 1) != 0)
            }
        }
    }

    fn state(&self, square: &Square) -> u8 {
        match self.engine {
            _ if square.level > 0 => 1,
            Engine::Board(board) => board.get(square.corner.0, square.corner.1),
            Engine::Tree(tree) => {
                let ((x, y), planes) =
                    (Self::offset(tree.shift, square), tree.store.leaf(square.id));
                kernel::state(planes.len(), |plane| planes[plane][y] >> x & 1 == 1)
            }
        }
    }
}

impl Iterator for Cells<'_> {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        loop {
            let square @ Square { corner: (x, y), level, id } = self.stack.pop()?;
            if self.window.intersection(&square.window()).is_none() || !self.has_any(&square) {
                continue;
            } else if level == self.level {
                return Some(Cell { x, y, state: self.state(&square) });
            }
            let ids = match self.engine {
                Engine::Tree(tree) if level > LEAF_LEVEL => tree.store.quarters(id),
                _ => [id; 4],
            };
            let level = level - 1;
            let corner =
                |at: usize| (x + ((at as i64 & 1) << level), y + (at as i64 >> 1 << level));
            self.stack.extend((0..4).rev().map(|at| Square {
                corner: corner(at),
                level,
                id: ids[at],
            }));
        }
    }
}

impl FusedIterator for Cells<'_> {}

/// The squares that a view of a [`Universe`](super::Universe) shows, each with its state.
#[derive(Clone, Debug)]
pub struct Blocks<'a>(Cells<'a>);

impl<'a> Blocks<'a> {
    pub(super) fn new(engine: &'a Engine, grid: Grid, view: &Viewport) -> Self {
        let Rect { min, max } = view.bounds();
        let cell = |x: f64, y: f64| (libm::floor(x) as i64, libm::floor(-y) as i64);
        let window = Window::new(cell(min.x, max.y), cell(max.x, min.y));
        let level = (view.pixel_size().max(view.resolution()) as u64).checked_ilog2().unwrap_or(0);
        Self(Cells::new(engine, grid, window, level))
    }
}

impl Iterator for Blocks<'_> {
    type Item = (Rect, u8);

    fn next(&mut self) -> Option<(Rect, u8)> {
        let Cell { x, y, state } = self.0.next()?;
        Some((Square { corner: (x, y), level: self.0.level, id: EMPTY }.window().rect(), state))
    }
}

impl FusedIterator for Blocks<'_> {}

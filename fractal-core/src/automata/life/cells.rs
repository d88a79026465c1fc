//! Iterators over the cells of either engine, which read it as a quadtree down to any size of
//! square.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::Cell;
use super::Window;
use super::board::Board;
use super::quadtree::Quadtree;
use super::store::LEAF_LEVEL;
use super::table::{EMPTY, Id};
use crate::math::SQRT_3;
use crate::{Outline, Point, Rect, Shape, Viewport};

/// The engine that holds the cells at present.
#[derive(Clone, Copy, Debug)]
pub(super) enum Storage<'a> {
    Board(&'a Board),
    Quadtree(&'a Quadtree),
}

/// The level of the square that is searched on a board. Derived: an anchor is within 2³² cells of
/// the window, and a bounded side is shorter than 2³², so 2³⁶ leaves room to spare.
const BOARD_LEVEL: u32 = 36;

/// A square of 2^`level` cells a side, from its top left `corner`.
#[derive(Clone, Copy, Debug)]
struct Square {
    corner: (i64, i64),
    level: u32,
    /// In a quadtree, the square's node, or the leaf that the square is part of.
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
    storage: Storage<'a>,
    window: Window,
    /// The level of the squares that are yielded, each as its top left cell.
    level: u32,
    stack: Vec<Square>,
}

impl<'a> Cells<'a> {
    pub(super) fn new(storage: Storage<'a>, window: Window, level: u32) -> Self {
        let root = match storage {
            Storage::Quadtree(tree) => {
                Square { corner: tree.corner(), level: tree.level, id: tree.roots[0] }
            }
            Storage::Board(board) => {
                Square { corner: board.anchor(), level: BOARD_LEVEL, id: EMPTY }
            }
        };
        Self { storage, window, level: level.min(root.level), stack: [root].into() }
    }

    /// Returns the column and the row at which a square begins within its leaf.
    fn offset(y_offset: i64, square: &Square) -> (u32, usize) {
        ((square.corner.0 & 31) as u32, ((square.corner.1 - y_offset) & 31) as usize)
    }

    fn has_any(&self, square: &Square) -> bool {
        match self.storage {
            Storage::Board(board) => board.has_any(&square.window()),
            Storage::Quadtree(_) if square.level >= LEAF_LEVEL => square.id != EMPTY,
            Storage::Quadtree(tree) => {
                let (x, y) = Self::offset(tree.y_offset, square);
                let side = 1 << square.level;
                let mut rows =
                    tree.store.leaf(square.id).iter().flat_map(|plane| &plane[y..y + side]);
                rows.any(|row| row >> x & ((1 << side) - 1) != 0)
            }
        }
    }

    fn state(&self, square: &Square) -> u8 {
        match self.storage {
            _ if square.level > 0 => 1,
            Storage::Board(board) => board.get(square.corner.0, square.corner.1),
            Storage::Quadtree(tree) => {
                let (x, y) = Self::offset(tree.y_offset, square);
                let planes = tree.store.leaf(square.id);
                tree.rule.state(|plane| planes[plane][y] >> x & 1 == 1)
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
            let ids = match self.storage {
                Storage::Quadtree(tree) if level > LEAF_LEVEL => tree.store.quadrants(id),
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
    pub(super) fn new(storage: Storage<'a>, view: &Viewport) -> Self {
        let Rect { min, max } = view.bounds();
        let cell = |x: f64, y: f64| (libm::floor(x) as i64, libm::floor(-y) as i64);
        let window = Window::new(cell(min.x, max.y), cell(max.x, min.y));
        Self(Cells::new(storage, window, level(view)))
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

/// Returns the level of the squares that are from half a pixel to a pixel wide, or else of single
/// cells.
fn level(view: &Viewport) -> u32 {
    (view.pixel_size().max(view.resolution()) as u64).checked_ilog2().unwrap_or(0)
}

/// The distance between rows of hexagons whose centres are 1 apart. Derived: the height of an
/// equilateral triangle.
const ROW: f64 = SQRT_3 / 2.0;

/// A cell of a hexagonal grid, with a corner at its top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hexagon {
    /// The hexagon's centre. The cell (x, y) has its centre at (x − y/2, −y·√3/2).
    pub center: Point,
    /// The distance between the hexagon's vertical sides.
    pub width: f64,
}

impl Hexagon {
    /// Returns the hexagon of the cell (x, y).
    pub fn of_cell(x: i64, y: i64) -> Self {
        Self { center: Point::new(x as f64 - y as f64 / 2.0, -ROW * y as f64), width: 1.0 }
    }
}

impl Shape for Hexagon {
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        const CORNERS: [(f64, f64); 6] =
            [(1.0, -1.0), (1.0, 1.0), (0.0, 2.0), (-1.0, 1.0), (-1.0, -1.0), (0.0, -2.0)];
        let corner =
            |(x, y): (f64, f64)| self.center + Point::new(x / 2.0, y * ROW / 3.0) * self.width;
        visit(Outline::Polygon(&CORNERS.map(corner)))
    }
}

/// The hexagons that a view of a [`Universe`](super::Universe) shows, each with its state.
#[derive(Clone, Debug)]
pub struct Hexagons<'a>(Cells<'a>);

impl<'a> Hexagons<'a> {
    pub(super) fn new(storage: Storage<'a>, view: &Viewport) -> Self {
        let Rect { min, max } = view.bounds().inflated(1.0);
        let cell =
            |x: f64, y: f64| (libm::floor(x - y / ROW / 2.0) as i64, libm::floor(-y / ROW) as i64);
        Self(Cells::new(storage, Window::new(cell(min.x, max.y), cell(max.x, min.y)), level(view)))
    }
}

impl Iterator for Hexagons<'_> {
    type Item = (Hexagon, u8);

    fn next(&mut self) -> Option<(Hexagon, u8)> {
        let Cell { x, y, state } = self.0.next()?;
        let width = libm::ldexp(1.0, self.0.level as i32);
        let center =
            Hexagon::of_cell(x, y).center + Hexagon::of_cell(1, 1).center * ((width - 1.0) / 2.0);
        Some((Hexagon { center, width }, state))
    }
}

impl FusedIterator for Hexagons<'_> {}

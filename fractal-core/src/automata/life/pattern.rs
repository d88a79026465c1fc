use alloc::vec::Vec;

use super::{Rule, Window};
use crate::{Error, Result, error, memory};

/// A cell and its state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The cell's column, which grows to the right.
    pub x: i64,
    /// The cell's row, which grows downwards.
    pub y: i64,
    /// The cell's state: 0 is dead and 1 is alive. Higher states are dying, or else those of
    /// [`Rule::LIFE_HISTORY`].
    pub state: u8,
}

/// Makes a live cell from its x and y.
impl From<(i64, i64)> for Cell {
    fn from((x, y): (i64, i64)) -> Self {
        Self { x, y, state: 1 }
    }
}

/// The space that cells live in.
///
/// A bounded grid has a number of columns and of rows. Its top left cell is (−⌊columns/2⌋,
/// −⌊rows/2⌋). As in Golly, a side of 0 is unbounded.
#[doc(alias = "topology")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Grid {
    /// The open plane.
    #[default]
    Plane,
    /// A rectangle, beyond which all is dead.
    Bounded(u32, u32),
    /// A rectangle whose opposite edges are joined.
    Torus(u32, u32),
}

impl Grid {
    /// Returns the window that holds all the grid's cells.
    pub fn window(&self) -> Window {
        let (Self::Bounded(columns, rows) | Self::Torus(columns, rows)) = *self else {
            return Window::ALL;
        };
        let ends = |side: u32| match i64::from(side) {
            0 => (Window::ALL.min.0, Window::ALL.max.0),
            side => (-(side / 2), side - 1 - side / 2),
        };
        let (left, right) = ends(columns);
        let (top, bottom) = ends(rows);
        Window::new((left, top), (right, bottom))
    }

    /// Returns whether the grid is unbounded along x, and along y.
    pub(crate) fn unbounded_axes(&self) -> [bool; 2] {
        match *self {
            Self::Plane => [true; 2],
            Self::Bounded(columns, rows) | Self::Torus(columns, rows) => [columns == 0, rows == 0],
        }
    }

    pub(super) fn check(&self, x: i64, y: i64) -> Result<()> {
        let expected =
            if *self == Self::Plane { "within 2^62 of the origin" } else { "on the grid" };
        match self.window().contains(x, y) {
            true => Ok(()),
            false => Err(Error::invalid("a cell", format_args!("({x}, {y})"), expected)),
        }
    }
}

/// A horizontal run of cells in one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) x: i64,
    pub(crate) y: i64,
    pub(crate) length: u32,
    pub(crate) state: u8,
}

/// A quadtree node of a macrocell file. Nodes refer to each other by numbers from 1, and 0 is
/// empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Macrocell {
    /// A node of 2 × 2 states.
    States([u8; 4]),
    /// A node of eight rows of eight bits.
    Bits([u8; 8]),
    /// A node's level, and its four children of the level below.
    Quadrants(u8, [u32; 4]),
}

impl Macrocell {
    pub(crate) fn level(&self) -> u32 {
        match *self {
            Self::States(_) => 1,
            Self::Bits(_) => 3,
            Self::Quadrants(level, _) => level.into(),
        }
    }
}

/// The cells of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Runs, in rows from the top. None overlaps another, or touches one of its own state.
    Runs(Vec<Run>),
    /// Quadtree nodes, with the root last. They may have far too many cells to list.
    Nodes(Vec<Macrocell>),
}

/// Cells, with the rule and the grid that they are meant for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) content: Content,
    pub(crate) rule: Rule,
    pub(crate) grid: Grid,
    pub(crate) generation: u64,
}

impl Pattern {
    /// The most cells that are listed, in a pattern or in a file that is no macrocell. A limit by
    /// choice.
    pub const MAX_CELLS: usize = 1 << 26;

    /// Returns the pattern of `cells`, for Life on the open plane. Each is a [`Cell`], or a live
    /// cell's x and y. Where a cell is given twice, the last counts.
    ///
    /// # Errors
    /// If there are over [`MAX_CELLS`](Self::MAX_CELLS) cells, or a cell is outside
    /// [`Window::ALL`].
    pub fn new(cells: impl IntoIterator<Item: Into<Cell>>) -> Result<Self> {
        let given = error::ending(cells)?.take(Self::MAX_CELLS + 1);
        let mut cells: Vec<Cell> = Vec::new();
        for cell in given {
            memory::reserve(&mut cells, 1)?;
            cells.push(cell.into());
        }
        error::at_most("the number of cells", cells.len(), Self::MAX_CELLS)?;
        // The sort takes room for half of the cells.
        memory::check(size_of_val(&cells[..]) / 2)?;
        cells.sort_by_key(|cell| (cell.y, cell.x));
        let mut runs = Vec::new();
        for repeats in cells.chunk_by(|a, b| (a.x, a.y) == (b.x, b.y)) {
            let Cell { x, y, state } = repeats[repeats.len() - 1];
            Grid::Plane.check(x, y)?;
            memory::reserve(&mut runs, 1)?;
            Run { x, y, length: 1, state }.append_to(&mut runs);
        }
        Ok(Self::of(Content::Runs(runs)))
    }

    pub(crate) fn of(content: Content) -> Self {
        Self { content, rule: Rule::LIFE, grid: Grid::Plane, generation: 0 }
    }

    /// Sets the pattern's rule.
    #[must_use]
    pub fn with_rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Sets the pattern's grid.
    #[must_use]
    pub fn with_grid(self, grid: Grid) -> Self {
        Self { grid, ..self }
    }

    /// Returns the pattern's rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Returns the pattern's grid.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// Returns the generation that the pattern has reached.
    pub fn generation(&self) -> u64 {
        self.generation
    }
}

impl Run {
    pub(super) fn window(&self) -> Window {
        Window::new((self.x, self.y), (self.x + i64::from(self.length) - 1, self.y))
    }

    /// Appends the run to `runs`, which all come before it, and merges it with the last if they
    /// touch. A dead run is left out.
    #[inline]
    pub(crate) fn append_to(self, runs: &mut Vec<Self>) {
        match runs.last_mut() {
            _ if self.state == 0 => {}
            Some(last)
                if (last.x + i64::from(last.length), last.y, last.state)
                    == (self.x, self.y, self.state) =>
            {
                last.length += self.length;
            }
            _ => runs.push(self),
        }
    }
}

//! A cellular automaton over any type of cell, whose rule is a closure.
//!
//! ```
//! use fractal_core::automaton::{Automaton, Edges};
//!
//! // Heat spreads from a corner.
//! let mut heat = Automaton::new((4, 4), Edges::Wrapped, |x, y| if (x, y) == (0, 0) { 8.0 } else { 0.0 })?;
//! heat.step(|around| around.neighbors().into_iter().sum::<f64>() / 8.0);
//! assert_eq!((heat.get(0, 0), heat.get(3, 3)), (Some(&0.0), Some(&1.0)));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::vec::Vec;

use crate::{Result, error, memory};

/// The most cells in an automaton. A limit by choice.
pub const MAX_CELLS: u64 = 1 << 28;

/// The boundary condition: what lies beyond the edges of the grid.
#[doc(alias = "boundary")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edges<T> {
    /// The opposite edge, as on a torus.
    Wrapped,
    /// The given cell, which never changes.
    Fixed(T),
    /// Copies of the nearest cell.
    Clamped,
}

/// A grid of cells, which all change at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton<T> {
    size: (u32, u32),
    edges: Edges<T>,
    cells: Vec<T>,
}

impl<T> Automaton<T> {
    /// Returns the automaton whose cells `cell` gives, by column and row.
    ///
    /// # Errors
    /// If a side is 0, there would be over [`MAX_CELLS`] cells, or there is no memory for them.
    pub fn new(size: (u32, u32), edges: Edges<T>, cell: impl FnMut(u32, u32) -> T) -> Result<Self> {
        let count = error::at_most(
            "the number of cells",
            u64::from(size.0) * u64::from(size.1),
            MAX_CELLS,
        )?;
        error::at_least("cells", count as usize, 1)?;
        let room = memory::with_capacity(count as usize)?;
        // A step holds two generations, and cannot fail.
        memory::check(size_of::<T>().saturating_mul(count as usize))?;
        Ok(Self { size, edges, cells: tabulate(room, size, cell) })
    }

    /// Returns the number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Returns the cells, in rows from the top.
    pub fn cells(&self) -> &[T] {
        &self.cells
    }

    /// Returns the cells for changing, in rows from the top.
    pub fn cells_mut(&mut self) -> &mut [T] {
        &mut self.cells
    }

    /// Returns a cell, or `None` outside the grid.
    #[inline]
    pub fn get(&self, column: u32, row: u32) -> Option<&T> {
        (column < self.size.0 && row < self.size.1).then(|| self.at(column.into(), row.into()))
    }

    /// Replaces every cell by what `rule` makes of its neighbourhood. `rule` is called in rows from
    /// the top, so one that draws on a seeded generator is reproducible.
    pub fn step(&mut self, mut rule: impl FnMut(Neighborhood<'_, T>) -> T) {
        let room = Vec::with_capacity(self.cells.len());
        self.cells =
            tabulate(room, self.size, |column, row| rule(Neighborhood { grid: self, column, row }));
    }

    #[inline]
    fn at(&self, x: i64, y: i64) -> &T {
        let (columns, rows) = (i64::from(self.size.0), i64::from(self.size.1));
        let (x, y) = match &self.edges {
            _ if (0..columns).contains(&x) && (0..rows).contains(&y) => (x, y),
            Edges::Wrapped => (x.rem_euclid(columns), y.rem_euclid(rows)),
            Edges::Clamped => (x.clamp(0, columns - 1), y.clamp(0, rows - 1)),
            Edges::Fixed(cell) => return cell,
        };
        &self.cells[(y * columns + x) as usize]
    }
}

fn tabulate<T>(
    mut cells: Vec<T>,
    (columns, rows): (u32, u32),
    mut cell: impl FnMut(u32, u32) -> T,
) -> Vec<T> {
    (0..rows).for_each(|row| cells.extend((0..columns).map(|column| cell(column, row))));
    cells
}

/// A cell's view of the grid, as it was before the step.
#[derive(Debug)]
pub struct Neighborhood<'a, T> {
    grid: &'a Automaton<T>,
    column: u32,
    row: u32,
}

impl<'a, T> Neighborhood<'a, T> {
    /// Returns the cell's column and row.
    pub fn position(&self) -> (u32, u32) {
        (self.column, self.row)
    }

    /// Returns the cell itself.
    #[inline]
    pub fn center(&self) -> &'a T {
        self.get(0, 0)
    }

    /// Returns the cell that is `right` columns to the right and `down` rows below.
    #[inline]
    pub fn get(&self, right: i32, down: i32) -> &'a T {
        self.grid
            .at(i64::from(self.column) + i64::from(right), i64::from(self.row) + i64::from(down))
    }

    /// Returns the eight cells of the Moore neighbourhood, in rows from the top.
    #[inline]
    pub fn neighbors(&self) -> [&'a T; 8] {
        [0, 1, 2, 3, 5, 6, 7, 8].map(|place| self.get(place % 3 - 1, place / 3 - 1))
    }
}

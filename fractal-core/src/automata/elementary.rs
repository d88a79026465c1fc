//! Wolfram's 256 elementary automata: a row of cells, each of which sees its two neighbours.
//!
//! ```
//! use fractal_core::elementary::{Edges, Row, Rule};
//!
//! let rows = Rule::new(30).rows(Row::single(), Edges::Growing);
//! let centre: String = rows.take(16).map(|row| if row.get(0) { '1' } else { '0' }).collect();
//! assert_eq!(centre, "1101110011000101");
//! ```

use alloc::vec::Vec;

use crate::{Point, Rect, Result, Seeded, error};

/// An elementary rule: the next state for each of the eight neighbourhoods.
#[doc(alias = "Wolfram code")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule(u8);

impl Rule {
    /// Returns the rule whose Wolfram code is `number`.
    pub const fn new(number: u8) -> Self {
        Self(number)
    }

    /// Returns the rule that gives `table` for the neighbourhoods 000, 001, …, 111, in that order.
    pub fn from_table(table: [bool; 8]) -> Self {
        Self(table.iter().rfold(0, |number, &alive| number << 1 | u8::from(alive)))
    }

    /// Returns the rule's Wolfram code.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// Returns the endless generations, beginning with `first` itself.
    pub fn rows(self, first: Row, edges: Edges) -> Rows {
        Rows { rule: self, edges, row: first }
    }

    #[inline]
    fn apply(self, left: bool, middle: bool, right: bool) -> bool {
        self.0 >> (u8::from(left) << 2 | u8::from(middle) << 1 | u8::from(right)) & 1 == 1
    }
}

/// The boundary condition: what lies beyond the ends of a row.
#[doc(alias = "boundary")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Edges {
    /// The row's other end, as on a ring.
    Wrapped,
    /// Cells that never change.
    Fixed,
    /// An endless line that follows the rule too, and so may blink or fill under an odd rule. The
    /// row gains a cell at each end in each generation.
    Growing,
}

/// A row of cells at one generation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    cells: Vec<bool>,
    start: i64,
    background: bool,
    generation: u64,
}

impl Row {
    /// The most cells in a first row. A limit by choice.
    pub const MAX_WIDTH: usize = 1 << 28;

    /// Returns the row of `cells`, from x = 0 on.
    ///
    /// # Errors
    /// If there are no cells, or over [`MAX_WIDTH`](Self::MAX_WIDTH).
    pub fn new(cells: impl IntoIterator<Item = bool>) -> Result<Self> {
        let cells = error::ending(cells)?;
        error::at_most("a row's width", cells.size_hint().0, Self::MAX_WIDTH)?;
        let cells: Vec<bool> = cells.take(Self::MAX_WIDTH + 1).collect();
        error::at_most(
            "a row's width",
            error::at_least("cells in the row", cells.len(), 1)?,
            Self::MAX_WIDTH,
        )?;
        Ok(Self { cells, ..Self::single() })
    }

    /// Returns a row of one live cell, at x = 0.
    pub fn single() -> Self {
        Self { cells: [true].into(), start: 0, background: false, generation: 0 }
    }

    /// Returns a row of `width` cells, with one live cell in the middle, at x = 0.
    ///
    /// # Errors
    /// If `width` is 0 or over [`MAX_WIDTH`](Self::MAX_WIDTH).
    pub fn centered(width: usize) -> Result<Self> {
        Ok(Self { start: -((width / 2) as i64), ..Self::new((0..width).map(|x| x == width / 2))? })
    }

    /// Returns a row of `width` cells, each as likely alive as dead.
    ///
    /// # Errors
    /// If `width` is 0 or over [`MAX_WIDTH`](Self::MAX_WIDTH).
    pub fn random(width: usize, seed: u64) -> Result<Self> {
        let mut rng = Seeded::new(seed);
        Self::new((0..width).map(|_| rng.unit() < 0.5))
    }

    /// Returns the row's cells, from the left.
    pub fn cells(&self) -> &[bool] {
        &self.cells
    }

    /// Returns the row's generation, from 0.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// Returns the x of the row's first cell.
    pub fn start(&self) -> i64 {
        self.start
    }

    /// Returns whether the cell at `x` is alive, within the row or in the background beyond it,
    /// which is dead unless the edges grow.
    pub fn get(&self, x: i64) -> bool {
        let index = x.checked_sub(self.start).and_then(|index| usize::try_from(index).ok());
        index.and_then(|index| self.cells.get(index)).copied().unwrap_or(self.background)
    }

    /// Returns the row's part of a space-time diagram: a bar for each run of live cells, at y =
    /// −generation.
    ///
    /// ```
    /// use fractal_core::elementary::{Edges, Row, Rule};
    ///
    /// let diagram = Rule::new(90).rows(Row::single(), Edges::Growing).take(8).flat_map(|row| row.bars());
    /// assert_eq!(diagram.count(), 27);
    /// ```
    pub fn bars(&self) -> Vec<Rect> {
        let mut corner = Point::new(self.start as f64, -(self.generation as f64));
        let bar = |run: &[bool]| {
            let left = corner;
            corner.x += run.len() as f64;
            run[0].then(|| Rect::new(left, corner - Point::new(0.0, 1.0)))
        };
        self.cells.chunk_by(PartialEq::eq).filter_map(bar).collect()
    }
}

/// The endless generations of an elementary automaton.
#[derive(Clone, Debug)]
pub struct Rows {
    rule: Rule,
    edges: Edges,
    row: Row,
}

impl Iterator for Rows {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let Row { ref cells, start, background, generation } = self.row;
        let beyond = [background; 2];
        let (before, after, start, background) = match self.edges {
            Edges::Wrapped => (&cells[cells.len() - 1..], &cells[..1], start, background),
            Edges::Fixed => (&beyond[1..], &beyond[1..], start, background),
            Edges::Growing => (
                &beyond[..],
                &beyond[..],
                start - 1,
                self.rule.apply(background, background, background),
            ),
        };
        let padded = [before, cells, after].concat();
        let cells = padded.windows(3).map(|w| self.rule.apply(w[0], w[1], w[2])).collect();
        let next = Row { cells, start, background, generation: generation + 1 };
        Some(core::mem::replace(&mut self.row, next))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Rows {}

//! Pickover's recursive lattices: a motif of cells, placed in each of its own cells.
//!
//! A motif with N of its S × S cells filled has Nᵈ points at depth d, and dimension ln N / ln S.
//!
//! ```
//! use fractal_core::lattice::{Lattice, Symmetry};
//!
//! let ring: Lattice = "1 1 1\n1 0 1\n1 1 1".parse()?;
//! assert_eq!(ring.points(3)?.len(), 512);
//! assert_eq!(ring.to_string(), "###\n#.#\n###\n");
//!
//! let pleasing = Lattice::near(1.8, 7, Symmetry::Fourfold, 1)?;
//! assert!((pleasing.dimension() - 1.8).abs() < 0.01);
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! As text, a motif is rows of `0` and `1`, or `.` and `#`, with spaces, commas or nothing between.
//! A first line of `hexagonal` puts it on that grid.

mod random;
mod text;

use alloc::vec::Vec;
use core::ops::Range;

pub use random::Symmetry;

use crate::indexed::indexed_iterator;
use crate::substitution::{Figure, Piece, Pieces};
use crate::{Affine, Error, Point, Quad, Rect, Result, Transform, error, math, measure};

/// A motif, on a square or a hexagonal grid.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lattice {
    size: u32,
    /// The column and row of each filled cell, in rows from the top.
    cells: Vec<(u32, u32)>,
    is_hexagonal: bool,
}

impl Lattice {
    /// The most cells along a side. This is a limit by choice.
    pub const MAX_SIZE: u32 = 1024;

    /// Returns the motif of `size` cells a side in which `cells` are filled, by column and row from
    /// the top.
    ///
    /// # Errors
    /// If the size is under 2 or past [`MAX_SIZE`](Self::MAX_SIZE), a cell is outside, or none is
    /// filled.
    pub fn new(size: u32, cells: impl IntoIterator<Item = (u32, u32)>) -> Result<Self> {
        checked(size)?;
        let mut cells: Vec<(u32, u32)> = error::listed(cells)?.collect();
        if let Some(cell) = cells.iter().find(|cell| cell.0.max(cell.1) >= size) {
            return Err(Error::invalid("a cell", format_args!("{cell:?}"), "inside the motif"));
        }
        crate::sort::by(&mut cells, |a, b| (a.1, a.0).cmp(&(b.1, b.0)));
        cells.dedup();
        error::at_least("filled cells", cells.len(), 1)?;
        Ok(Self { size, cells, is_hexagonal: false })
    }

    /// Sets whether the motif is on a hexagonal grid, where each row is half a cell left of the one
    /// above.
    #[must_use]
    pub fn with_hexagonal(self, is_hexagonal: bool) -> Self {
        Self { is_hexagonal, ..self }
    }

    /// Returns whether the motif is on a hexagonal grid.
    pub fn is_hexagonal(&self) -> bool {
        self.is_hexagonal
    }

    /// The number of cells along a side, S.
    pub fn side(&self) -> u32 {
        self.size
    }

    /// The filled cells, by column and row, in rows from the top.
    pub fn cells(&self) -> &[(u32, u32)] {
        &self.cells
    }

    /// Returns the lattice's similarity dimension, D = ln N / ln S.
    pub fn dimension(&self) -> f64 {
        libm::log(self.cells.len() as f64) / libm::log(self.size.into())
    }

    /// Returns the centres of the filled cells at `depth`: 1 apart, about the origin. Depth 1 is
    /// the motif.
    ///
    /// # Errors
    /// If the number of points does not fit `usize`, or the lattice is over 2⁴⁶ cells wide.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn points(&self, depth: u32) -> Result<Points> {
        let pieces =
            self.placed(Point::ORIGIN, Affine::scale(self.width(depth)?))?.pieces(depth)?;
        Ok(Points { range: 0..pieces.len(), pieces, grid: self.grid() })
    }

    /// Returns the filled cells at `depth`, round the [`points`](Self::points). On a hexagonal
    /// grid, they are rhombs.
    ///
    /// # Errors
    /// If the number of cells does not fit `usize`, or the lattice is over 2⁴⁶ cells wide.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn squares(&self, depth: u32) -> Result<Pieces<Quad>> {
        self.figure().transformed(&Affine::scale(self.width(depth)?))?.pieces(depth)
    }

    /// Returns the lattice as a figure in a cell of side 1 about the origin, which can be zoomed.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn figure(&self) -> Figure<Quad> {
        let cell = Quad::from(Rect::UNIT).transformed(&Affine::translate(-0.5, -0.5));
        error::or_panic(self.placed(cell, self.grid()))
    }

    /// Returns the exact radius of gyration of the points at `depth`, Rg, without visiting them.
    ///
    /// # Errors
    /// If the lattice is over 2⁴⁶ cells wide.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn radius_of_gyration(&self, depth: u32) -> Result<f64> {
        let width = self.width(depth)?;
        let size = f64::from(self.size);
        let growth = (width * width - 1.0) / (size * size - 1.0);
        Ok(measure::radius_of_gyration(self.points(1)?)? * math::sqrt(growth))
    }

    /// Returns the exact largest distance between two points at `depth`, `R_max`, without visiting
    /// them.
    ///
    /// # Errors
    /// If the lattice is over 2⁴⁶ cells wide.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn diameter(&self, depth: u32) -> Result<f64> {
        // Only the first and last cells of a row can be the farthest from another.
        let rows = self.cells.chunk_by(|a, b| a.1 == b.1);
        let ends = rows.flat_map(|row| [row[0], row[row.len() - 1]]);
        let ends: Vec<Point> = ends.map(|cell| self.grid() * self.offset(cell)).collect();
        let spans = ends.iter().flat_map(|&a| ends.iter().map(move |&b| a.distance(b)));
        Ok(spans.fold(0.0, f64::max) * (self.width(depth)? - 1.0) / f64::from(self.size - 1))
    }

    /// Returns the number of cells along a side at `depth`.
    fn width(&self, depth: u32) -> Result<f64> {
        // A limit by choice, which leaves 7 of the 53 bits for rounding, so that points can be
        // snapped.
        let limit = (1_u64 << 46).ilog(self.size.into());
        Ok(u64::from(self.size).pow(error::at_most("the depth", depth, limit)?) as f64)
    }

    fn offset(&self, (column, row): (u32, u32)) -> Point {
        let middle = f64::from(self.size - 1) / 2.0;
        Point::new(f64::from(column) - middle, middle - f64::from(row))
    }

    fn grid(&self) -> Affine {
        let slanted = Affine::new(1.0, 0.5, 0.0, math::SQRT_3 / 2.0, 0.0, 0.0);
        if self.is_hexagonal { slanted } else { Affine::IDENTITY }
    }

    fn placed<P: Piece>(&self, piece: P, start: Affine) -> Result<Figure<P>> {
        let shrink = Affine::scale(f64::from(self.size).recip());
        let offsets = self.cells.iter().map(|&cell| self.offset(cell));
        Figure::new(piece, offsets.map(|v| shrink * Affine::translate(v.x, v.y)))?
            .with_starts([start])
    }
}

fn checked(size: u32) -> Result<u32> {
    error::at_least("cells along a side", size as usize, 2)?;
    error::at_most("the motif's size", size, Lattice::MAX_SIZE)
}

/// The points of a [`Lattice`], in O(depth) memory. On a square grid they are exact.
#[derive(Clone, Debug)]
pub struct Points {
    range: Range<usize>,
    pieces: Pieces<Point>,
    grid: Affine,
}

impl Points {
    #[inline]
    fn item(&mut self, index: usize) -> Point {
        // Derived: doubles near 1.5 · 2⁵¹ are ½ apart, so adding this rounds to the nearest half.
        const ROUNDER: Point = Point::new((3_u64 << 50) as f64, (3_u64 << 50) as f64);
        let point = self.pieces.item(index);
        debug_assert!(point.magnitude() < (1_u64 << 50) as f64);
        self.grid * ((point + ROUNDER) - ROUNDER)
    }
}

indexed_iterator!([] Points => Point);

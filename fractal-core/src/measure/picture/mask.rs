//! Binary pictures, with their outlines and connected components.

use alloc::vec::Vec;
use core::fmt;

use crate::{Point, Result, error, memory};

/// The offsets of a pixel's eight neighbours, clockwise from the one above.
pub(super) const NEIGHBOUR_OFFSETS: [(isize, isize); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// A binary picture, in which each pixel is ink or paper.
///
/// ```
/// let block = fractal_core::measure::Mask::from_fn((7, 5), |_, _| true)?;
/// assert_eq!((block.count(), block.outline().count()), (35, 20));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Mask {
    pub(super) columns: usize,
    pub(super) rows: usize,
    pub(super) inked: Vec<bool>,
}

impl Mask {
    /// The most pixels along a side, a limit by choice. A mask may have
    /// [`MAX_POINTS`](crate::measure::MAX_POINTS) pixels in all.
    pub const MAX_SIDE: u32 = 1 << 16;

    /// Makes a mask with the columns and rows of `size`, whose ink `is_ink` gives by column and by
    /// row from the top.
    ///
    /// # Errors
    /// If a side is 0 or is past [`MAX_SIDE`](Self::MAX_SIDE), or there are too many pixels.
    pub fn from_fn(size: (u32, u32), mut is_ink: impl FnMut(u32, u32) -> bool) -> Result<Self> {
        error::at_least("pixels along a side", size.0.min(size.1) as usize, 1)?;
        error::at_most("a side of the picture to measure", size.0.max(size.1), Self::MAX_SIDE)?;
        let count = u64::from(size.0) * u64::from(size.1);
        error::at_most("the number of pixels", count, crate::measure::MAX_POINTS as u64)?;
        let mut inked = memory::with_capacity(count as usize)?;
        for row in 0..size.1 {
            inked.extend((0..size.0).map(|column| is_ink(column, row)));
        }
        Ok(Self { columns: size.0 as usize, rows: size.1 as usize, inked })
    }

    /// Returns the number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        (self.columns as u32, self.rows as u32)
    }

    /// Returns whether a pixel is ink. No pixel outside the picture is ink.
    #[inline]
    pub fn get(&self, column: u32, row: u32) -> bool {
        let (column, row) = (column as usize, row as usize);
        column < self.columns && row < self.rows && self.inked[row * self.columns + column]
    }

    /// Returns the number of inked pixels.
    #[inline]
    pub fn count(&self) -> usize {
        self.inked.iter().filter(|&&ink| ink).count()
    }

    /// Returns the centres of the inked pixels, 1 apart, with the origin at the bottom left corner.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        let top = self.rows as f64 - 0.5;
        let center = move |index: usize| {
            Point::new((index % self.columns) as f64 + 0.5, top - (index / self.columns) as f64)
        };
        (0..self.inked.len()).filter(|&index| self.inked[index]).map(center)
    }

    /// Returns the mask of the ink that has paper, or the picture's edge, along one of its sides.
    #[doc(alias("boundary"))]
    #[cfg_attr(not(debug_assertions), inline)]
    #[must_use]
    pub fn outline(&self) -> Self {
        let is_edge = |index| {
            self.inked[index] && self.neighbours(index).iter().step_by(2).any(Option::is_none)
        };
        Self { inked: (0..self.inked.len()).map(is_edge).collect(), ..*self }
    }

    /// Returns the mask without the specks of a scan. Specks are the connected components that each
    /// have under a thousandth of the ink, if together they have under a twentieth.
    #[cfg_attr(not(debug_assertions), inline)]
    #[must_use]
    pub fn despeckled(&self) -> Self {
        let count = self.count();
        let mut clean = self.clone();
        self.for_each_component(&mut |piece| {
            if piece.len() < count / 1000 {
                piece.iter().for_each(|&index| clean.inked[index as usize] = false);
            }
        });
        if count - clean.count() < count / 20 { clean } else { self.clone() }
    }

    /// Returns the number of the ink's connected components. Pixels that touch at a corner are
    /// joined.
    #[doc(alias("connected_components"))]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn pieces(&self) -> usize {
        let mut count = 0;
        self.for_each_component(&mut |_| count += 1);
        count
    }

    /// Returns the diameter of the largest disc of ink.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn thickness(&self) -> f64 {
        2.0 * Self { inked: self.inked.iter().map(|&ink| !ink).collect(), ..*self }
            .padded_with_ink()
            .widest_gap()
    }

    /// Returns the mask with a border of ink, one pixel wide, added all round.
    #[cfg_attr(not(debug_assertions), inline)]
    fn padded_with_ink(&self) -> Self {
        let columns = self.columns + 2;
        let mut inked = alloc::vec![true; columns * (self.rows + 2)];
        for (row, own) in inked.chunks_mut(columns).skip(1).zip(self.inked.chunks(self.columns)) {
            row[1..=self.columns].copy_from_slice(own);
        }
        Self { columns, rows: self.rows + 2, inked }
    }

    /// Returns the index of each of a pixel's neighbours that is ink, clockwise from the one above.
    #[inline]
    pub(super) fn neighbours(&self, index: usize) -> [Option<usize>; 8] {
        let (column, row) = (index % self.columns, index / self.columns);
        NEIGHBOUR_OFFSETS.map(|(right, down)| {
            let column =
                column.checked_add_signed(right).filter(|&column| column < self.columns)?;
            let index = row.checked_add_signed(down)? * self.columns + column;
            self.inked.get(index)?.then_some(index)
        })
    }

    /// Calls `visit` with the pixel indices of each 8-connected component, found by breadth-first
    /// search.
    #[cfg_attr(not(debug_assertions), inline)]
    fn for_each_component(&self, visit: &mut dyn FnMut(&[u32])) {
        debug_assert!(u32::try_from(self.inked.len()).is_ok());
        let mut unvisited = self.clone();
        let mut piece = Vec::new();
        for first in 0..self.inked.len() {
            if !core::mem::take(&mut unvisited.inked[first]) {
                continue;
            }
            piece.clear();
            piece.push(first as u32);
            let mut done = 0;
            while let Some(&index) = piece.get(done) {
                for neighbour in unvisited.neighbours(index as usize).into_iter().flatten() {
                    unvisited.inked[neighbour] = false;
                    piece.push(neighbour as u32);
                }
                done += 1;
            }
            visit(&piece);
        }
    }

    /// Returns the mask cut to the bounding box of its ink, if it has any.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn cropped(&self) -> Option<Self> {
        let top = self.inked.iter().position(|&ink| ink)? / self.columns;
        let bottom = self.inked.iter().rposition(|&ink| ink)? / self.columns;
        let rows =
            || self.inked[top * self.columns..(bottom + 1) * self.columns].chunks(self.columns);
        let left = rows().filter_map(|row| row.iter().position(|&ink| ink)).min()?;
        let right = rows().filter_map(|row| row.iter().rposition(|&ink| ink)).max()?;
        let inked = rows().flat_map(|row| &row[left..=right]).copied().collect();
        Some(Self { columns: right + 1 - left, rows: bottom + 1 - top, inked })
    }
}

impl fmt::Debug for Mask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mask").field("size", &self.size()).finish_non_exhaustive()
    }
}

//! Ink and paper.

use alloc::vec::Vec;
use core::fmt;

use crate::{Point, Result, error, memory};

/// The steps to a pixel's eight neighbours, clockwise from the one above.
pub(super) const AROUND: [(isize, isize); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// Which pixels of a picture are ink.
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
    /// The most pixels along a side. There may be [`MAX_POINTS`](crate::measure::MAX_POINTS) in all.
    pub const MAX_SIDE: u32 = 1 << 16;

    /// The mask of so many columns and rows, whose ink `is_ink` gives by column and row from the top.
    ///
    /// # Errors
    /// If a side is 0, or a limit is passed.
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

    /// The number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        (self.columns as u32, self.rows as u32)
    }

    /// Whether a pixel is ink. None outside the picture is.
    #[inline]
    pub fn get(&self, column: u32, row: u32) -> bool {
        let (column, row) = (column as usize, row as usize);
        column < self.columns && row < self.rows && self.inked[row * self.columns + column]
    }

    /// The number of inked pixels.
    #[inline]
    pub fn count(&self) -> usize {
        self.inked.iter().filter(|&&ink| ink).count()
    }

    /// The centres of the inked pixels, 1 apart, with the origin at the bottom left corner.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        let top = self.rows as f64 - 0.5;
        let center = move |index: usize| {
            Point::new((index % self.columns) as f64 + 0.5, top - (index / self.columns) as f64)
        };
        (0..self.inked.len()).filter(|&index| self.inked[index]).map(center)
    }

    /// The ink that has paper, or the picture's edge, along one of its sides.
    #[cfg_attr(not(debug_assertions), inline)]
    #[must_use]
    pub fn outline(&self) -> Self {
        let is_edge = |index| {
            self.inked[index] && self.neighbours(index).iter().step_by(2).any(Option::is_none)
        };
        Self { inked: (0..self.inked.len()).map(is_edge).collect(), ..*self }
    }

    /// The ink without the specks of a scan. Those are its separate pieces that each have under a
    /// thousandth of it, if together they have under a twentieth.
    #[cfg_attr(not(debug_assertions), inline)]
    #[must_use]
    pub fn despeckled(&self) -> Self {
        let count = self.count();
        let mut clean = self.clone();
        self.each_piece(&mut |piece| {
            if piece.len() < count / 1000 {
                piece.iter().for_each(|&index| clean.inked[index as usize] = false);
            }
        });
        if count - clean.count() < count / 20 { clean } else { self.clone() }
    }

    /// The number of the ink's separate pieces. Pixels that touch at a corner are joined.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn pieces(&self) -> usize {
        let mut count = 0;
        self.each_piece(&mut |_| count += 1);
        count
    }

    /// The width of the largest disc of ink.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn thickness(&self) -> f64 {
        2.0 * Self { inked: self.inked.iter().map(|&ink| !ink).collect(), ..*self }
            .framed()
            .widest_gap()
    }

    /// The same, with a line of ink all round.
    #[cfg_attr(not(debug_assertions), inline)]
    fn framed(&self) -> Self {
        let columns = self.columns + 2;
        let mut inked = alloc::vec![true; columns * (self.rows + 2)];
        for (row, own) in inked.chunks_mut(columns).skip(1).zip(self.inked.chunks(self.columns)) {
            row[1..=self.columns].copy_from_slice(own);
        }
        Self { columns, rows: self.rows + 2, inked }
    }

    /// The index of each of a pixel's neighbours that is ink.
    #[inline]
    pub(super) fn neighbours(&self, index: usize) -> [Option<usize>; 8] {
        let (column, row) = (index % self.columns, index / self.columns);
        AROUND.map(|(right, down)| {
            let column =
                column.checked_add_signed(right).filter(|&column| column < self.columns)?;
            let index = row.checked_add_signed(down)? * self.columns + column;
            self.inked.get(index)?.then_some(index)
        })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn each_piece(&self, visit: &mut dyn FnMut(&[u32])) {
        let mut rest = self.clone();
        let mut piece = Vec::new();
        for first in 0..self.inked.len() {
            if !core::mem::take(&mut rest.inked[first]) {
                continue;
            }
            piece.clear();
            piece.push(first as u32);
            let mut done = 0;
            while let Some(&index) = piece.get(done) {
                for neighbour in rest.neighbours(index as usize).into_iter().flatten() {
                    rest.inked[neighbour] = false;
                    piece.push(neighbour as u32);
                }
                done += 1;
            }
            visit(&piece);
        }
    }

    /// The least part that holds all the ink, if there is any.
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

//! How much of each pixel some outlines enclose.
//!
//! An edge adds to the cells that it crosses the area that lies to its right. The running sum along
//! a row is then the winding number, averaged over each pixel. The sums are whole numbers, so they
//! cancel exactly however many outlines there are.

use std::ops::Range;

use fractal_core::Point;
use fractal_core::back_end;

use crate::Result;

/// The steps between two levels of coverage.
const STEPS: u32 = 16;
/// A whole pixel. It is no power of two, so neither is the count of overlaps at which sums wrap.
const WHOLE: i32 = 255 * STEPS as i32;

/// Which winding numbers are inside.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    NonZero,
    EvenOdd,
}

impl Rule {
    /// The coverage, out of 255, of a pixel with this running sum.
    #[inline]
    fn level(self, sum: i32) -> u32 {
        let whole = WHOLE as u32;
        let covered = match self {
            Self::NonZero => sum.unsigned_abs().min(whole),
            Self::EvenOdd => whole - (sum.unsigned_abs() % (2 * whole)).abs_diff(whole),
        };
        (covered + STEPS / 2) / STEPS
    }
}

pub(super) struct Coverage {
    columns: usize,
    rows: usize,
    /// The change in the sum at each cell. A row ends with spare ones, for edges beyond the picture.
    cells: Vec<i32>,
    stride: usize,
    /// A bit for each cell that an edge has crossed. That changes the next cell too.
    crossed: Vec<u64>,
    /// The rows and the words of `crossed` that hold all of those.
    busy_rows: Range<usize>,
    busy_words: Range<usize>,
}

impl Coverage {
    #[expect(clippy::reversed_empty_ranges, reason = "any range extends it")]
    const NOTHING: Range<usize> = usize::MAX..0;

    pub(super) fn new(size: (u32, u32)) -> Result<Self> {
        let (columns, rows) = (size.0 as usize, size.1 as usize);
        let stride = (columns + 2).next_multiple_of(64);
        Ok(Self {
            columns,
            rows,
            // The system backs only the pages that edges touch.
            cells: back_end::zeroed(0, stride * rows)?,
            stride,
            crossed: back_end::zeroed(0, stride * rows / 64)?,
            busy_rows: Self::NOTHING,
            busy_words: Self::NOTHING,
        })
    }

    /// Adds an edge. All of them together must make closed loops.
    #[inline]
    pub(super) fn edge(&mut self, from: Point, to: Point) {
        let (top, bottom, sign) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
        let (first, last) = (self.height(top.y), self.height(bottom.y));
        if first >= last {
            return;
        }
        let mut row = (first / WHOLE) as usize;
        let mut row_end = (row as i32 + 1) * WHOLE;
        self.busy_rows.start = self.busy_rows.start.min(row);
        if last <= row_end && top.y >= 0.0 && bottom.y <= self.rows as f64 {
            self.busy_rows.end = self.busy_rows.end.max(row + 1);
            return self.cross_row(row, top.x, bottom.x, sign * (last - first));
        }

        let slope = (bottom.x - top.x) / (bottom.y - top.y);
        let x_at = |y: f64| top.x + (y.max(top.y).min(bottom.y) - top.y) * slope;
        let mut x = x_at(0.0);
        let mut height = first;
        while height < last {
            let next_x = x_at((row + 1) as f64);
            self.cross_row(row, x, next_x, sign * (row_end.min(last) - height));
            x = next_x;
            height = row_end;
            row += 1;
            row_end += WHOLE;
        }
        self.busy_rows.end = self.busy_rows.end.max(row);
    }

    /// A y as a whole number, kept within the picture.
    #[inline]
    fn height(&self, y: f64) -> i32 {
        ((y * f64::from(WHOLE) + 0.5) as i32).clamp(0, self.rows as i32 * WHOLE)
    }

    /// A column, kept within the picture and the first spare cell.
    #[inline]
    fn column(&self, x: f64) -> usize {
        (x as i32).clamp(0, self.columns as i32) as usize
    }

    /// Adds the part of an edge that is within one row, where it runs down by `rise`.
    #[inline]
    fn cross_row(&mut self, row: usize, from: f64, to: f64, rise: i32) {
        let (left, right) = if from < to { (from, to) } else { (to, from) };
        let (first, last) = (self.column(left), self.column(right));
        self.busy_words.start = self.busy_words.start.min(first / 64);
        self.busy_words.end = self.busy_words.end.max(last / 64 + 1);
        let start = row * self.stride;
        if first == last && left >= 0.0 {
            return self.cross_cell(start + first, (left + right) / 2.0 - first as f64, rise);
        }

        let rate = f64::from(rise) / (right - left);
        let risen_at = |x: f64| if x < right { ((x - left) * rate) as i32 } else { rise };
        // What is left of the picture covers the whole row.
        let mut x = left.max(0.0);
        let mut risen = if left < 0.0 { risen_at(0.0) } else { 0 };
        self.cells[start] = self.cells[start].wrapping_add(risen);
        for column in first..=last {
            let next_x = right.min((column + 1) as f64);
            let next_risen = if column == last { rise } else { risen_at(next_x) };
            self.cross_cell(
                start + column,
                (x + next_x) / 2.0 - column as f64,
                next_risen.wrapping_sub(risen),
            );
            x = next_x;
            risen = next_risen;
        }
    }

    /// Adds a part that is within one cell, and has its middle a share `across` it.
    #[inline]
    fn cross_cell(&mut self, index: usize, across: f64, rise: i32) {
        let beyond = (f64::from(rise) * across) as i32;
        let cells = &mut self.cells[index..index + 2];
        cells[0] = cells[0].wrapping_add(rise.wrapping_sub(beyond));
        cells[1] = cells[1].wrapping_add(beyond);
        self.crossed[index / 64] |= 1 << (index % 64);
    }

    /// Gives `paint` each run of pixels that is covered, with its level out of 255, and starts afresh.
    pub(super) fn drain(&mut self, rule: Rule, mut paint: impl FnMut(Range<usize>, u8)) {
        let words = std::mem::replace(&mut self.busy_words, Self::NOTHING);
        for row in std::mem::replace(&mut self.busy_rows, Self::NOTHING) {
            let cells = &mut self.cells[row * self.stride..][..self.stride];
            let crossed = &mut self.crossed[row * self.stride / 64..][..self.stride / 64];
            let first_pixel = row * self.columns;
            let mut sum = 0_i32;
            let mut run_start = 0;
            let mut carry = 0;
            // A cell that was crossed may be the last of its word, so one more word is looked at.
            for word in words.start..crossed.len().min(words.end + 1) {
                let bits = std::mem::take(&mut crossed[word]);
                let mut changed = bits | bits << 1 | carry;
                carry = bits >> 63;
                while changed != 0 {
                    let column = 64 * word + changed.trailing_zeros() as usize;
                    changed &= changed - 1;
                    let run_end = column.min(self.columns);
                    let level = rule.level(sum);
                    if level > 0 {
                        paint(first_pixel + run_start..first_pixel + run_end, level as u8);
                    }
                    sum = sum.wrapping_add(std::mem::take(&mut cells[column]));
                    run_start = run_end;
                }
            }
        }
    }
}

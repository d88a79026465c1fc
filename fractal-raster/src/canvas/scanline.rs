//! Scan conversion: from the edges of closed loops to the fragments of the pixels inside them.
//!
//! The method is a scanline fill with an active edge list. Along a row, each edge changes the
//! winding numbers of the samples to its right, and adds the signed area to its right to a running
//! sum. The samples decide what is inside. The sum is the mean winding number, which is the exact
//! area wherever the samples show no overlap.
//!
//! Only the changes from pixel to pixel are stored, so the pixels between two edges make one run.

use std::ops::Range;

use fractal_core::{Point, internal};

use super::a_buffer::{Fragment, PIXEL_AREA};
use super::samples::{self, Fixed, ONE, round_to_int};
use super::winding::{FillRule, Windings};
use crate::Result;

/// The treatment of slivers, which are areas that hold no sample. Nothing shows whether two slivers
/// overlap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slivers {
    /// Slivers are left out, so that a shape has the same ink however often it is drawn.
    Dropped,
    /// Slivers add up, for shapes so fine that slivers are much of their ink.
    Kept,
}

#[derive(Clone, Copy)]
struct Edge {
    top: Fixed,
    bottom: Fixed,
    /// The change in x for each step in y.
    slope: f64,
    is_rising: bool,
    /// The number of the next edge that starts in the same row, from 1, or else 0.
    next: u32,
}

/// The difference between a pixel and the one to its left.
#[derive(Clone, Copy, Default)]
struct Delta {
    /// The samples whose winding numbers go up by one.
    rising: u64,
    /// The samples whose winding numbers go down by one.
    falling: u64,
    area: i32,
    /// The number of a further delta for the same pixel, counted from 1, or else 0.
    next: u32,
}

/// An edge table, and the state of a sweep down it.
#[derive(Clone)]
pub(super) struct ScanConverter {
    edges: Vec<Edge>,
    /// The head of each row's list of the edges that start there: an edge's number from 1, or else
    /// 0.
    starts: Vec<u32>,
    first_row: usize,
    /// The active edges, which cross the current row.
    active: Vec<Edge>,
    row: Row,
}

impl ScanConverter {
    pub(super) fn new(size: (u32, u32)) -> Result<Self> {
        let columns = size.0 as usize;
        let row = Row {
            columns,
            deltas: internal::filled(Delta::default(), columns + 1)?,
            changed: internal::zeroed(0, columns / 64 + 1)?,
            words: (usize::MAX, 0),
            windings: Windings::default(),
        };
        let starts = internal::zeroed(0, size.1 as usize)?;
        Ok(Self { edges: Vec::new(), starts, first_row: usize::MAX, active: Vec::new(), row })
    }

    /// Adds an edge. All of them together must make closed loops.
    pub(super) fn edge(&mut self, from: Point, to: Point) {
        let (from, to) = (Fixed::new(from), Fixed::new(to));
        let is_rising = from.y > to.y;
        let (top, bottom) = if is_rising { (to, from) } else { (from, to) };
        if top.y.max(0) >= bottom.y.min(self.starts.len() as i64 * ONE) {
            return;
        }
        let row = top.pixel().1.max(0) as usize;
        let slope = (bottom.x - top.x) as f64 / (bottom.y - top.y) as f64;
        self.edges.push(Edge { top, bottom, slope, is_rising, next: self.starts[row] });
        self.starts[row] = self.edges.len() as u32;
        self.first_row = self.first_row.min(row);
    }

    /// Adds the edges of a polygon.
    #[inline]
    pub(super) fn polygon(&mut self, corners: impl IntoIterator<Item = Point>) {
        let mut corners = corners.into_iter();
        let Some(first) = corners.next() else { return };
        let mut last = first;
        for corner in corners {
            self.edge(last, corner);
            last = corner;
        }
        self.edge(last, first);
    }

    /// Gives `emit` each run of like pixels inside the edges, with its row, and clears the edges.
    pub(super) fn drain(
        &mut self,
        rule: FillRule,
        slivers: Slivers,
        emit: &mut dyn FnMut(Range<usize>, usize, Fragment),
    ) {
        let mut waiting = self.edges.len();
        for row in std::mem::replace(&mut self.first_row, usize::MAX)..self.starts.len() {
            let mut number = std::mem::take(&mut self.starts[row]);
            while number != 0 {
                let edge = self.edges[number as usize - 1];
                self.active.push(edge);
                waiting -= 1;
                number = edge.next;
            }
            let top = row as i64 * ONE;
            self.active.retain(|edge| {
                self.row.add_edge(edge, top);
                edge.bottom.y > top + ONE
            });
            self.row.drain(rule, slivers, |columns, fragment| emit(columns, row, fragment));
            if waiting == 0 && self.active.is_empty() {
                break;
            }
        }
        self.edges.clear();
        self.active.clear();
    }
}

/// The row of pixels that is being scanned.
#[derive(Clone)]
struct Row {
    columns: usize,
    /// A delta for each pixel and one beyond, and then the further deltas.
    deltas: Vec<Delta>,
    /// A bit for each pixel that has a delta.
    changed: Vec<u64>,
    /// The first and last words of `changed` that have any bits.
    words: (usize, usize),
    windings: Windings,
}

impl Row {
    /// Adds the part of an edge that is within the row, whose top is at `top`.
    #[inline]
    fn add_edge(&mut self, edge: &Edge, top: i64) {
        let (high, low) = (edge.top.y.max(top), edge.bottom.y.min(top + ONE));
        let at = |y: i64| Fixed {
            x: edge.top.x + round_to_int((y - edge.top.y) as f64 * edge.slope),
            y: y - top,
        };
        let (mut from, end) =
            if edge.slope < 0.0 { (at(low), at(high)) } else { (at(high), at(low)) };
        // Column -1 stands for all that is left of the picture.
        let (first, last) = (from.pixel().0.max(-1), end.pixel().0.max(-1));
        for column in first..(last + 1).min(self.columns as i64) {
            let mut to = end;
            if column < last {
                to.x = (column + 1) * ONE;
                let y = edge.top.y + round_to_int((to.x - edge.top.x) as f64 / edge.slope);
                to.y = y.max(high).min(low) - top;
            }
            self.add_edge_in_pixel(column, from, to, edge);
            from = to;
        }
    }

    /// Adds the part of an edge that is within one pixel.
    #[inline]
    fn add_edge_in_pixel(&mut self, column: i64, from: Fixed, to: Fixed, edge: &Edge) {
        let height = (to.y - from.y).abs();
        let rows = samples::rows_between(from.y.min(to.y), from.y.max(to.y));
        let crossed = if rows.is_empty() { 0 } else { samples::mask_of(&rows) };
        if column < 0 {
            return self.add_delta(0, crossed, height, edge.is_rising);
        }
        let mut right = 0;
        if crossed != 0 {
            let start = from.relative_to((column, 0));
            let (start_x, start_y, slope) = (start.x as f32, start.y as f32, edge.slope as f32);
            right = crossed & samples::select(rows, |x, y| x - start_x > (y - start_y) * slope);
        }
        let left_area = height * (from.x + to.x - 2 * column * ONE) / (2 * ONE);
        self.add_delta(column as usize, right, height - left_area, edge.is_rising);
        self.add_delta(column as usize + 1, crossed & !right, left_area, edge.is_rising);
    }

    /// Notes that the winding number of some samples and some area changes by one at a pixel.
    #[inline(always)]
    fn add_delta(&mut self, column: usize, mask: u64, area: i64, is_rising: bool) {
        self.changed[column / 64] |= 1 << (column % 64);
        self.words = (self.words.0.min(column / 64), self.words.1.max(column / 64));
        let delta = &mut self.deltas[column];
        let (rising, falling, area) = if is_rising { (mask, 0, area) } else { (0, mask, -area) };
        delta.area = delta.area.wrapping_add(area as i32);
        let again = rising & delta.rising | falling & delta.falling;
        (delta.rising, delta.falling) = (
            (delta.rising | rising) & !(delta.falling | falling),
            (delta.falling | falling) & !(delta.rising | rising),
        );
        if again != 0 {
            let (rising, falling) = (rising & again, falling & again);
            let further = Delta { rising, falling, area: 0, next: delta.next };
            self.deltas.push(further);
            self.deltas[column].next = self.deltas.len() as u32;
        }
    }

    /// Gives `emit` each run of like pixels that has any coverage, and clears the row.
    #[inline]
    fn drain(
        &mut self,
        rule: FillRule,
        slivers: Slivers,
        mut emit: impl FnMut(Range<usize>, Fragment),
    ) {
        let (first, last) = std::mem::replace(&mut self.words, (usize::MAX, 0));
        let mut area = 0_i32;
        let mut run: Option<(usize, Fragment)> = None;
        for word in first..last + 1 {
            let mut bits = std::mem::take(&mut self.changed[word]);
            while bits != 0 {
                let column = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                if let Some((start, fragment)) = run {
                    emit(start..column, fragment);
                }
                let mut delta = std::mem::take(&mut self.deltas[column]);
                area = area.wrapping_add(delta.area);
                self.windings.step(delta.rising, delta.falling);
                while delta.next != 0 {
                    delta = self.deltas[delta.next as usize - 1];
                    self.windings.step(delta.rising, delta.falling);
                }
                run = self.fragment(rule, slivers, area).map(|fragment| (column, fragment));
            }
        }
        // A shape may go on beyond the picture.
        if let Some((start, fragment)) = run.filter(|&(start, _)| start < self.columns) {
            emit(start..self.columns, fragment);
        }
        self.deltas.truncate(self.columns + 1);
        self.windings.clear();
    }

    /// Returns the coverage of the current pixel, whose mean winding number is `area`.
    #[inline]
    fn fragment(&self, rule: FillRule, slivers: Slivers, area: i32) -> Option<Fragment> {
        let mask = self.windings.inside(rule);
        if mask == 0 && (area == 0 || slivers == Slivers::Dropped) {
            None
        } else if self.windings.is_simple() {
            Some(Fragment::new(mask, area.unsigned_abs().min(PIXEL_AREA)))
        } else {
            Some(Fragment::counted(mask))
        }
    }
}

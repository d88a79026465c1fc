//! The A-buffer, which accumulates the union of all the shapes in one coat of paint.
//!
//! Each pixel has a mask of the samples that any shape covers, so overlaps add nothing. Samples
//! alone would give 64 shades and miss what is finer, so shapes also report their exact area where
//! that is cheap. Let A be the sum of those areas, h the sum of the shapes' counts of samples, and
//! c the count of the union's. The pixel's coverage is A c / h, held to within a few samples of c.
//! Where no shapes overlap, h = c and the result is the exact area.
//!
//! Masks are kept in small tiles, which exist only where an edge has been. The insides of shapes
//! take one bit for each pixel.

use std::ops::Range;

use fractal_core::internal;

use super::samples::{ONE, SAMPLE_COUNT};
use crate::Result;

/// The area of a whole pixel, in the units of coverage. Derived: it is the fixed-point 1.
pub(super) const PIXEL_AREA: u32 = ONE as u32;
/// The area that one sample stands for. Derived from the number of samples.
pub(super) const SAMPLE_AREA: u32 = PIXEL_AREA / SAMPLE_COUNT as u32;
/// The number of low bits of a tally that hold an area. Derived: the other ten hold the count of
/// samples, which stops growing at 512.
const AREA_BITS: u32 = 22;
/// The most samples by which an edge's area differs from its count. Derived from the pattern.
const DISCREPANCY: u32 = 3;
/// The pixels along a tile's side. Derived: a tile has a bit of a `u64` for each.
pub(super) const TILE_SIDE: usize = 8;

/// A shape's coverage of one pixel: its samples, and its exact area.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Fragment {
    mask: u64,
    /// The count of samples and the area, packed so that one addition sums both.
    tally: u32,
}

impl Fragment {
    #[inline(always)]
    pub(super) fn new(mask: u64, area: u32) -> Self {
        debug_assert!(area <= PIXEL_AREA);
        Self { mask, tally: mask.count_ones() << AREA_BITS | area }
    }

    /// A fragment whose area is known only by its samples.
    #[inline(always)]
    pub(super) fn counted(mask: u64) -> Self {
        Self::new(mask, mask.count_ones() * SAMPLE_AREA)
    }

    /// The area of the union of the fragments that were summed in this one.
    #[inline]
    fn area(self) -> u32 {
        let covered = self.mask.count_ones();
        let (hits, area) = (self.tally >> AREA_BITS, self.tally % (1 << AREA_BITS));
        if hits == covered {
            // Slivers that miss every sample may still lie on each other.
            return area.min((2 * covered + DISCREPANCY) * SAMPLE_AREA).min(PIXEL_AREA);
        }
        // Each sample was hit `hits / covered` times, and the area is too large by as much.
        let shared = (u64::from(area) * u64::from(covered) / u64::from(hits.max(1))) as u32;
        let least = covered.saturating_sub(DISCREPANCY) * SAMPLE_AREA;
        shared.clamp(least, (covered + DISCREPANCY) * SAMPLE_AREA).min(PIXEL_AREA)
    }
}

/// Coverage that can be added to a pixel: a [`Fragment`], or a bare mask.
pub(super) trait Coverage: Copy {
    fn add_to(self, tile: &mut Tile, pixel: usize);
}

impl Coverage for Fragment {
    #[inline(always)]
    fn add_to(self, tile: &mut Tile, pixel: usize) {
        tile.masks[pixel] |= self.mask;
        tile.touched |= 1 << pixel;
        // A tally whose top bit is set has seen enough to give the ratio of area to samples.
        let tally = &mut tile.tallies[pixel];
        let has_room = !(*tally as i32 >> 31) as u32;
        *tally += self.tally & has_room;
    }
}

/// A bare mask costs less than a fragment. The pixel's shade then goes by its samples alone.
impl Coverage for u64 {
    #[inline(always)]
    fn add_to(self, tile: &mut Tile, pixel: usize) {
        let bit = Self::from(self != 0) << pixel;
        tile.masks[pixel] |= self;
        tile.touched |= bit;
        tile.untallied |= bit;
    }
}

/// The masks and tallies of a square of pixels.
#[derive(Clone)]
pub(super) struct Tile {
    /// A bit for each pixel that has any coverage.
    touched: u64,
    /// A bit for each pixel that has samples which its tally lacks.
    untallied: u64,
    /// The column and row of the first pixel.
    corner: (u32, u32),
    masks: [u64; TILE_SIDE * TILE_SIDE],
    tallies: [u32; TILE_SIDE * TILE_SIDE],
}

/// The coverage of a whole picture by the current coat.
#[derive(Clone)]
pub(super) struct ABuffer {
    columns: usize,
    rows: usize,
    /// The number of the tile at each place in the picture, counted from 1, or else 0.
    numbers: Vec<u32>,
    tiles_across: usize,
    /// The pool of tiles. The first `used` are in the picture, and the others are blank, for reuse.
    tiles: Vec<Tile>,
    used: usize,
    /// A bit for each pixel that is wholly covered, with `words` words to a row.
    solid: Vec<u64>,
    words: usize,
    /// The rows and the words of `solid` that hold all of its bits.
    solid_rows: Range<usize>,
    solid_words: Range<usize>,
}

impl ABuffer {
    #[expect(clippy::reversed_empty_ranges, reason = "any range extends it")]
    const EMPTY_RANGE: Range<usize> = usize::MAX..0;

    pub(super) fn new(size: (u32, u32)) -> Result<Self> {
        let (columns, rows) = (size.0 as usize, size.1 as usize);
        let tiles_across = columns.div_ceil(TILE_SIDE);
        let places = tiles_across * rows.div_ceil(TILE_SIDE);
        let words = columns.div_ceil(64);
        Ok(Self {
            columns,
            rows,
            numbers: internal::zeroed(0, places)?,
            tiles_across,
            // The system backs only the pages of the tiles that are used.
            tiles: internal::with_capacity(places)?,
            used: 0,
            solid: internal::zeroed(0, words * rows)?,
            words,
            solid_rows: Self::EMPTY_RANGE,
            solid_words: Self::EMPTY_RANGE,
        })
    }

    /// The picture's columns and rows.
    #[inline]
    pub(super) fn size(&self) -> (usize, usize) {
        (self.columns, self.rows)
    }

    /// Adds coverage to a pixel of the picture.
    #[inline(always)]
    pub(super) fn add(&mut self, column: usize, row: usize, coverage: impl Coverage) {
        let (tile, pixel) = self.tile_at(column, row);
        coverage.add_to(tile, pixel);
    }

    /// Adds coverage to a block of pixels, which may reach outside the picture. Each coverage comes
    /// with its index in a tile that begins at the block's corner.
    #[inline(always)]
    pub(super) fn add_block<T: Coverage>(
        &mut self,
        (left, top): (i64, i64),
        size: (i64, i64),
        coverages: &[(u8, T)],
    ) {
        let side = TILE_SIDE as i64;
        let (columns, rows) = (self.columns as i64, self.rows as i64);
        // An OR of integers is negative if any of them is, which here means that the block crosses
        // a side of the picture or of a tile.
        let in_picture = left | top | (columns - 1 - left - size.0) | (rows - 1 - top - size.1);
        let in_tile = (side - (left & (side - 1)) - size.0) | (side - (top & (side - 1)) - size.1);
        if in_picture | in_tile >= 0 {
            let (tile, first) = self.tile_at(left as usize, top as usize);
            for &(place, coverage) in coverages {
                coverage.add_to(tile, (first + usize::from(place)) % (TILE_SIDE * TILE_SIDE));
            }
            return;
        }
        for &(place, coverage) in coverages {
            let (column, row) = (left + i64::from(place) % side, top + i64::from(place) / side);
            if in_picture >= 0 || (0..columns).contains(&column) && (0..rows).contains(&row) {
                self.add(column as usize, row as usize, coverage);
            }
        }
    }

    /// Adds the same fragment to each pixel of a run.
    #[inline]
    pub(super) fn add_run(&mut self, columns: Range<usize>, row: usize, fragment: Fragment) {
        match fragment.mask {
            u64::MAX => self.cover(columns, row),
            _ => columns.for_each(|column| self.add(column, row, fragment)),
        }
    }

    /// Covers the whole of each pixel of a run, which must not be empty.
    pub(super) fn cover(&mut self, columns: Range<usize>, row: usize) {
        debug_assert!(!columns.is_empty() && columns.end <= self.columns && row < self.rows);
        let (first, last) = (columns.start / 64, (columns.end - 1) / 64);
        self.solid_rows = self.solid_rows.start.min(row)..self.solid_rows.end.max(row + 1);
        self.solid_words = self.solid_words.start.min(first)..self.solid_words.end.max(last + 1);
        let words = &mut self.solid[row * self.words..][..self.words];
        let mut bits = u64::MAX << (columns.start % 64);
        for word in &mut words[first..last] {
            *word |= bits;
            bits = u64::MAX;
        }
        words[last] |= bits & u64::MAX >> (63 - (columns.end - 1) % 64);
    }

    /// Returns the tile that holds a pixel, and the pixel's index in it.
    #[inline(always)]
    fn tile_at(&mut self, column: usize, row: usize) -> (&mut Tile, usize) {
        debug_assert!(column < self.columns && row < self.rows);
        let place = row / TILE_SIDE * self.tiles_across + column / TILE_SIDE;
        let number = match self.numbers[place] {
            0 => self.allocate_tile(place, column, row),
            number => number as usize,
        };
        (&mut self.tiles[number - 1], row % TILE_SIDE * TILE_SIDE + column % TILE_SIDE)
    }

    #[cold]
    fn allocate_tile(&mut self, place: usize, column: usize, row: usize) -> usize {
        if self.used == self.tiles.len() {
            let (masks, tallies) = ([0; TILE_SIDE * TILE_SIDE], [0; TILE_SIDE * TILE_SIDE]);
            self.tiles.push(Tile { touched: 0, untallied: 0, corner: (0, 0), masks, tallies });
        }
        self.tiles[self.used].corner =
            ((column - column % TILE_SIDE) as u32, (row - row % TILE_SIDE) as u32);
        self.used += 1;
        self.numbers[place] = self.used as u32;
        self.used
    }

    /// Gives `paint` each run of covered pixels, with its coverage out of 255, and clears the
    /// buffer.
    #[inline]
    pub(super) fn resolve(&mut self, mut paint: impl FnMut(Range<usize>, u8)) {
        let has_solid = !self.solid_rows.is_empty();
        for tile in &mut self.tiles[..std::mem::take(&mut self.used)] {
            let (left, top) = (tile.corner.0 as usize, tile.corner.1 as usize);
            self.numbers[top / TILE_SIDE * self.tiles_across + left / TILE_SIDE] = 0;
            let untallied = std::mem::take(&mut tile.untallied);
            let mut touched = std::mem::take(&mut tile.touched);
            while touched != 0 {
                let pixel = touched.trailing_zeros() as usize;
                touched &= touched - 1;
                let mask = std::mem::take(&mut tile.masks[pixel]);
                let tally = std::mem::take(&mut tile.tallies[pixel]);
                let (column, row) = (left + pixel % TILE_SIDE, top + pixel / TILE_SIDE);
                if has_solid && self.solid[row * self.words + column / 64] >> (column % 64) & 1 == 1
                {
                    continue;
                }
                let area = match untallied >> pixel & 1 == 1 || mask == u64::MAX {
                    true => mask.count_ones() * SAMPLE_AREA,
                    false => Fragment { mask, tally }.area(),
                };
                let index = row * self.columns + column;
                paint(index..index + 1, ((area * 255 + PIXEL_AREA / 2) / PIXEL_AREA) as u8);
            }
        }

        let words = std::mem::replace(&mut self.solid_words, Self::EMPTY_RANGE);
        for row in std::mem::replace(&mut self.solid_rows, Self::EMPTY_RANGE) {
            for word in words.clone() {
                let mut bits = std::mem::take(&mut self.solid[row * self.words + word]);
                let first = row * self.columns + 64 * word;
                while bits != 0 {
                    let start = bits.trailing_zeros();
                    let end = start + (bits >> start).trailing_ones();
                    paint(first + start as usize..first + end as usize, u8::MAX);
                    bits &= u64::MAX.unbounded_shl(end);
                }
            }
        }
    }
}

//! A cache of small marks by subpixel position, like a glyph cache. A cloud has millions of marks.

use super::a_buffer::{ABuffer, Coverage, TILE_SIDE};
use super::samples::{Fixed, ONE};

/// The column and row of the pixel that holds a mark's centre while its stamp is made. Derived: a
/// mark that is stamped is no larger than a tile.
pub(super) const MARGIN: i64 = TILE_SIDE as i64 / 2;

/// The pixels that a mark touches, each with its column, row and coverage.
pub(super) type Pixels<T> = Vec<(usize, usize, T)>;

/// The coverage of one mark at one subpixel position.
#[derive(Clone)]
struct Stamp<T> {
    /// The key of the mark, such as its width. Marks with one key are alike.
    key: f64,
    /// The top left pixel, counted from the one that holds the centre.
    corner: (i8, i8),
    /// The number of columns and of rows.
    size: (u8, u8),
    /// The coverage of each pixel, with its index in a tile that begins at `corner`.
    coverages: Vec<(u8, T)>,
}

impl<T: Coverage> Stamp<T> {
    #[cold]
    fn set(&mut self, key: f64, pixels: &Pixels<T>) {
        let (mut left, mut top, mut right, mut bottom) = (TILE_SIDE, TILE_SIDE, 0, 0);
        for &(column, row, _) in pixels {
            (left, right) = (left.min(column), right.max(column + 1));
            (top, bottom) = (top.min(row), bottom.max(row + 1));
        }
        self.key = key;
        self.corner = (left as i8 - MARGIN as i8, top as i8 - MARGIN as i8);
        self.size = (right.saturating_sub(left) as u8, bottom.saturating_sub(top) as u8);
        debug_assert!(
            usize::from(self.size.0.max(self.size.1)) <= TILE_SIDE,
            "a stamp fits a tile"
        );
        self.coverages.clear();
        let place = |column: usize, row: usize| ((row - top) * TILE_SIDE + column - left) as u8;
        self.coverages
            .extend(pixels.iter().map(|&(column, row, coverage)| (place(column, row), coverage)));
    }
}

/// The stamp of the last mark at each of `PHASES` by `PHASES` subpixel positions.
#[derive(Clone)]
pub(super) struct StampCache<T, const PHASES: i64> {
    /// The table is empty until the first mark.
    table: Vec<Stamp<T>>,
    pixels: Pixels<T>,
}

impl<T: Coverage, const PHASES: i64> StampCache<T, PHASES> {
    pub(super) fn new() -> Self {
        Self { table: Vec::new(), pixels: Vec::new() }
    }

    /// Adds a mark to the buffer. Marks with one `key` must be alike.
    ///
    /// If the mark's stamp is not cached, `rasterize` must list its pixels for the centre that it
    /// is given.
    #[inline(always)]
    pub(super) fn stamp(
        &mut self,
        key: f64,
        center: Fixed,
        buffer: &mut ABuffer,
        rasterize: impl FnOnce(Fixed, &mut Pixels<T>),
    ) {
        debug_assert!(PHASES.count_ones() == 1, "shifts and masks stand for division");
        let pitch = ONE / PHASES;
        let x = (center.x + pitch / 2) >> pitch.ilog2();
        let y = (center.y + pitch / 2) >> pitch.ilog2();
        let (across, down) = (x & (PHASES - 1), y & (PHASES - 1));
        if self.table.is_empty() {
            let blank =
                Stamp { key: f64::NAN, corner: (0, 0), size: (0, 0), coverages: Vec::new() };
            self.table = vec![blank; (PHASES * PHASES) as usize];
        }
        let stamp = &mut self.table[(down * PHASES + across) as usize];
        if stamp.key != key {
            let center = Fixed { x: MARGIN * ONE + across * pitch, y: MARGIN * ONE + down * pitch };
            self.pixels.clear();
            rasterize(center, &mut self.pixels);
            stamp.set(key, &self.pixels);
        }
        let left = (x >> PHASES.ilog2()) + i64::from(stamp.corner.0);
        let top = (y >> PHASES.ilog2()) + i64::from(stamp.corner.1);
        buffer.add_block((left, top), (stamp.size.0.into(), stamp.size.1.into()), &stamp.coverages);
    }
}

use std::ops::Range;

use fractal_core::Point;

use crate::Result;

/// A rectangle of a picture's pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    /// The column and row of the tile's top left pixel.
    pub corner: (u32, u32),
    /// The tile's number of columns and of rows.
    pub size: (u32, u32),
}

impl Tile {
    /// Returns the tiles that cover a picture of `size`, in rows from the top. They are of
    /// `tile_size`, except along the right and the bottom.
    ///
    /// ```
    /// use fractal_raster::Tile;
    ///
    /// let last = Tile::grid((100, 50), (64, 64)).last();
    /// assert_eq!(last, Some(Tile { corner: (64, 0), size: (36, 50) }));
    /// ```
    pub fn grid(size: (u32, u32), tile_size: (u32, u32)) -> impl Iterator<Item = Self> + Clone {
        let cuts = |whole: u32, part: u32| {
            let part = part.max(1);
            (0..whole).step_by(part as usize).map(move |at| (at, part.min(whole - at)))
        };
        cuts(size.1, tile_size.1).flat_map(move |(row, rows)| {
            let tile =
                move |(column, columns)| Self { corner: (column, row), size: (columns, rows) };
            cuts(size.0, tile_size.0).map(tile)
        })
    }

    pub(super) fn check_within(self, size: (u32, u32)) -> Result<Self> {
        let fits = |at: u32, len: u32, whole| {
            len > 0 && at.checked_add(len).is_some_and(|end| end <= whole)
        };
        if fits(self.corner.0, self.size.0, size.0) && fits(self.corner.1, self.size.1, size.1) {
            return Ok(self);
        }
        let tile = format!("{}x{} at {:?}", self.size.0, self.size.1, self.corner);
        Err(fractal_core::Error::invalid("the tile", tile, "inside the picture, and not empty")
            .into())
    }

    pub(super) fn pixels(self) -> u64 {
        u64::from(self.size.0) * u64::from(self.size.1)
    }

    /// Splits the tile into bands of whole rows, with about `pixels` pixels in each.
    pub(super) fn bands(self, pixels: usize) -> impl Iterator<Item = Self> {
        let (left, top) = self.corner;
        let bands = Self::grid(self.size, (self.size.0, pixels as u32 / self.size.0));
        bands.map(move |band| Self { corner: (left, top + band.corner.1), ..band })
    }

    /// Returns the tile grown by its neighbouring pixels, within a picture of `size`.
    pub(super) fn with_border(self, size: (u32, u32)) -> Self {
        let corner = (self.corner.0.saturating_sub(1), self.corner.1.saturating_sub(1));
        let right = (self.corner.0 + self.size.0 + 1).min(size.0);
        let bottom = (self.corner.1 + self.size.1 + 1).min(size.1);
        Self { corner, size: (right - corner.0, bottom - corner.1) }
    }

    /// Returns the column and row in the whole picture of the tile's pixel with this index.
    pub(super) fn position(self, pixel: usize) -> (u32, u32) {
        let columns = self.size.0 as usize;
        (self.corner.0 + (pixel % columns) as u32, self.corner.1 + (pixel / columns) as u32)
    }

    /// Appends the places at which `pixels` are sampled: `samples` squared for each pixel in turn.
    pub(super) fn places(self, pixels: Range<usize>, samples: u32, places: &mut Vec<Point>) {
        debug_assert!(pixels.end as u64 <= self.pixels());
        let mut pixel = pixels.start;
        while pixel < pixels.end {
            let (first, row) = self.position(pixel);
            let count = (self.corner.0 + self.size.0 - first).min((pixels.end - pixel) as u32);
            if samples == 1 {
                // SIMD converts signed integers to floats, but not unsigned ones.
                let columns = first as i32..(first + count) as i32;
                let y = f64::from(row) + 0.5;
                places.extend(columns.map(|column| Point::new(f64::from(column) + 0.5, y)));
            } else {
                (first..first + count).for_each(|column| within((column, row), samples, places));
            }
            pixel += count as usize;
        }
    }
}

/// Appends the `samples` squared places at which one pixel is sampled.
pub(super) fn within((column, row): (u32, u32), samples: u32, places: &mut Vec<Point>) {
    for down in 0..samples {
        let y = coordinate(row, down, samples);
        places
            .extend((0..samples).map(|across| Point::new(coordinate(column, across, samples), y)));
    }
}

/// Returns the position, in pixels, of one of the `samples` along a pixel's side.
#[inline]
pub(super) fn coordinate(pixel: u32, sample: u32, samples: u32) -> f64 {
    f64::from(pixel) + (f64::from(sample) + 0.5) / f64::from(samples)
}

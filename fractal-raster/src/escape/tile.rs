use std::ops::Range;

use fractal_core::Point;

use crate::Result;

/// A rectangle of a picture's pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tile {
    /// The column and row of its top left pixel.
    pub corner: (u32, u32),
    /// Its number of columns and of rows.
    pub size: (u32, u32),
}

impl Tile {
    /// The tiles that cover a picture of `size`, in rows from the top. They are of `tile_size`,
    /// except along the right and the bottom.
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

    /// Adds where some of its pixels are sampled: `samples` squared places for each, in turn.
    pub(super) fn places(self, pixels: Range<usize>, samples: u32, places: &mut Vec<Point>) {
        let columns = self.size.0 as usize;
        let offset = |i: u32| (f64::from(i) + 0.5) / f64::from(samples);
        for row in pixels.start / columns..pixels.end.div_ceil(columns) {
            let column = |pixel: usize| {
                self.corner.0 + pixel.saturating_sub(row * columns).min(columns) as u32
            };
            let y = f64::from(self.corner.1 + row as u32);
            let xs = (column(pixels.start)..column(pixels.end)).map(f64::from);
            if samples == 1 {
                places.extend(xs.map(|x| Point::new(x + 0.5, y + 0.5)));
                continue;
            }
            for x in xs {
                for down in 0..samples {
                    places
                        .extend((0..samples).map(|i| Point::new(x + offset(i), y + offset(down))));
                }
            }
        }
    }
}

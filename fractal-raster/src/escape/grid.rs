//! Colourings that look at a sample's neighbours.
//!
//! The samples of a picture lie on one lattice. Part of it is measured with a border, so each
//! sample is measured about once, and gets the same colour from whichever part holds it.

use super::painter::{Painter, Rows};
use super::work::{self, Work};
use super::{Tile, tile};
use crate::{Result, threads};

/// The most samples that are held at a time, and the most in a row of them.
const MAX_SAMPLES: u32 = 1 << 20;
const MAX_ROW: u32 = 1 << 12;

/// Which pixels to paint, and how.
#[derive(Clone, Copy)]
pub(super) struct Order<'a> {
    pub(super) tile: Tile,
    /// The samples along a pixel's side.
    pub(super) samples: u32,
    /// Whether each pixel is wanted, unless all are.
    pub(super) wanted: Option<&'a [bool]>,
    /// Whether they count as progress.
    pub(super) is_final: bool,
}

impl Order<'_> {
    /// Paints those of the tile's `pixels` that are wanted.
    pub(super) fn fill(
        self,
        work: &Work<'_>,
        painter: &Painter<'_>,
        pixels: &mut [[u8; 4]],
    ) -> Result<()> {
        let Self { tile, samples, .. } = self;
        let columns = tile.size.0.min(MAX_ROW / samples);
        for part in Tile::grid(tile.size, (columns, MAX_SAMPLES / (columns * samples * samples))) {
            let mut grid = Grid::new(self, part, work.size);
            grid.measure(work)?;
            let rows = pixels.chunks_mut(tile.size.0 as usize).skip(part.corner.1 as usize);
            threads::share(rows.take(part.size.1 as usize).enumerate(), |(row, pixels)| {
                grid.paint(painter, row, &mut pixels[part.corner.0 as usize..]);
                Ok(())
            })?;
        }
        Ok(())
    }
}

/// The samples of part of an order's tile, with a border of one.
struct Grid<'a> {
    order: Order<'a>,
    /// Its pixels, from the corner of the order's tile.
    part: Tile,
    /// Where each column and each row is in the picture, or NaN beyond its edge.
    across: Vec<f64>,
    down: Vec<f64>,
    /// NaN where there is no sample.
    values: Vec<f64>,
}

impl<'a> Grid<'a> {
    /// The grid with 0 for each sample that is needed.
    fn new(order: Order<'a>, part: Tile, size: (u32, u32)) -> Self {
        let samples = order.samples;
        let places = |first: u32, pixels: u32, side: u32| -> Vec<f64> {
            let place = |past: u32| match past.checked_sub(1) {
                Some(index) if index < side * samples => {
                    tile::coordinate(index / samples, index % samples, samples)
                }
                _ => f64::NAN,
            };
            (first * samples..(first + pixels) * samples + 2).map(place).collect()
        };
        let across = places(order.tile.corner.0 + part.corner.0, part.size.0, size.0);
        let down = places(order.tile.corner.1 + part.corner.1, part.size.1, size.1);
        let mut values = vec![f64::NAN; across.len() * down.len()];
        let mut grid = Self { order, part, across, down, values: Vec::new() };

        let samples = samples as usize;
        let stride = grid.across.len();
        for row in 0..part.size.1 as usize {
            for run in grid.runs(row) {
                for line in values[row * samples * stride..].chunks_mut(stride).take(samples + 2) {
                    line[run.start * samples..run.end * samples + 2].fill(0.0);
                }
            }
        }
        grid.values = values;
        grid
    }

    /// The runs of wanted pixels in one of its rows.
    fn runs(&self, row: usize) -> Vec<std::ops::Range<usize>> {
        let Tile { corner, size } = self.part;
        let Order { tile, wanted, .. } = self.order;
        let Some(wanted) = wanted else { return std::iter::once(0..size.0 as usize).collect() };
        let first = (corner.1 as usize + row) * tile.size.0 as usize + corner.0 as usize;
        let mut runs = Vec::new();
        let mut start = 0;
        for alike in wanted[first..][..size.0 as usize].chunk_by(|a, b| a == b) {
            runs.extend(alike[0].then_some(start..start + alike.len()));
            start += alike.len();
        }
        runs
    }

    fn measure(&mut self, work: &Work<'_>) -> Result<()> {
        let Self { order, part, ref across, ref down, ref mut values } = *self;
        let units = if order.is_final { part.pixels() } else { 0 };
        let total = values.len() as u64;
        let units_before = |sample: usize| (units * sample as u64 / total) as usize;
        work.share(values, work.run_length, |worker, first, values| {
            let (mut column, mut row) = (first % across.len(), first / across.len());
            for value in values.iter_mut() {
                let place = fractal_core::Point::new(across[column], down[row]);
                if (*value + place.x + place.y).is_nan() {
                    *value = f64::NAN;
                } else {
                    worker.places.push(place);
                }
                column += 1;
                if column == across.len() {
                    (column, row) = (0, row + 1);
                }
            }
            let needed = values.iter_mut().filter(|value| !value.is_nan());
            needed.zip(worker.measure()).for_each(|(value, &found)| *value = found);
            units_before(first + values.len()) - units_before(first)
        })
    }

    /// Paints the wanted `pixels` of one of its rows.
    fn paint(&self, painter: &Painter<'_>, row: usize, pixels: &mut [[u8; 4]]) {
        let samples = self.order.samples as usize;
        let stride = self.across.len();
        let mut spare = Vec::new();
        let mut colors = Vec::new();
        let mut square = Vec::new();
        for run in self.runs(row) {
            let first = run.start * samples;
            let len = run.len() * samples;
            let rows = |down: usize| Rows {
                values: [0, 1, 2].map(|near| {
                    &self.values[(row * samples + down + near) * stride + first..][..len + 2]
                }),
                samples: self.order.samples,
            };
            if samples == 1 {
                painter.paint_between(rows(0), &mut spare, &mut pixels[run]);
                continue;
            }
            colors.resize(len * samples, [0; 4]);
            for (down, colors) in colors.chunks_mut(len).enumerate() {
                painter.paint_between(rows(down), &mut spare, colors);
            }
            for (column, pixel) in pixels[run].iter_mut().enumerate() {
                square.clear();
                for line in colors.chunks(len) {
                    square.extend_from_slice(&line[column * samples..][..samples]);
                }
                *pixel = work::mean(&square);
            }
        }
    }
}

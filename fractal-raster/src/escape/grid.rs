//! Sampling for the colourings that look at a sample's neighbours.
//!
//! The samples of a picture lie on one lattice. Each part of the lattice is measured with a border,
//! so each sample is measured about once, and gets the same colour from whichever part holds it.

use super::painter::{Painter, Rows};
use super::scheduler::{self, Scheduler};
use super::{Tile, tile};
use crate::{Result, threads};

/// The most samples that are held at a time. A limit by choice, to bound memory.
const MAX_SAMPLES: u32 = 1 << 20;
/// The most samples in a row of those. A limit by choice, so that a part has many rows for its
/// border.
const MAX_ROW: u32 = 1 << 12;

/// A request to paint some of a tile's pixels.
#[derive(Clone, Copy)]
pub(super) struct GridRequest<'a> {
    pub(super) tile: Tile,
    /// The number of samples along a pixel's side.
    pub(super) samples: u32,
    /// A flag for each pixel that tells whether it is wanted, or `None` if all are.
    pub(super) wanted: Option<&'a [bool]>,
    /// Whether the pixels count as progress.
    pub(super) is_final: bool,
}

impl GridRequest<'_> {
    /// Paints those of the tile's `pixels` that are wanted.
    pub(super) fn fill(
        self,
        scheduler: &Scheduler<'_>,
        painter: &Painter<'_>,
        pixels: &mut [[u8; 4]],
    ) -> Result<()> {
        let Self { tile, samples, .. } = self;
        let columns = tile.size.0.min(MAX_ROW / samples);
        for part in Tile::grid(tile.size, (columns, MAX_SAMPLES / (columns * samples * samples))) {
            let mut grid = Grid::new(self, part, scheduler.size);
            grid.measure(scheduler)?;
            let rows = pixels.chunks_mut(tile.size.0 as usize).skip(part.corner.1 as usize);
            threads::share(rows.take(part.size.1 as usize).enumerate(), |(row, pixels)| {
                grid.paint(painter, row, &mut pixels[part.corner.0 as usize..]);
                Ok(())
            })?;
        }
        Ok(())
    }
}

/// The samples of part of a request's tile, with a border of one sample.
struct Grid<'a> {
    request: GridRequest<'a>,
    /// The pixels that the grid covers, counted from the corner of the request's tile.
    part: Tile,
    /// The x of each column in the picture, or NaN beyond the picture's edge.
    across: Vec<f64>,
    /// The y of each row, or NaN beyond the picture's edge.
    down: Vec<f64>,
    /// The value of each sample, or NaN where none is taken.
    values: Vec<f64>,
}

impl<'a> Grid<'a> {
    /// Returns the grid with 0 for each sample that is needed.
    fn new(request: GridRequest<'a>, part: Tile, size: (u32, u32)) -> Self {
        let samples = request.samples;
        let places = |first: u32, pixels: u32, side: u32| -> Vec<f64> {
            let place = |past: u32| match past.checked_sub(1) {
                Some(index) if index < side * samples => {
                    tile::coordinate(index / samples, index % samples, samples)
                }
                _ => f64::NAN,
            };
            (first * samples..(first + pixels) * samples + 2).map(place).collect()
        };
        let across = places(request.tile.corner.0 + part.corner.0, part.size.0, size.0);
        let down = places(request.tile.corner.1 + part.corner.1, part.size.1, size.1);
        let mut values = vec![f64::NAN; across.len() * down.len()];
        let mut grid = Self { request, part, across, down, values: Vec::new() };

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

    /// Returns the runs of wanted pixels in a row of the grid.
    fn runs(&self, row: usize) -> Vec<std::ops::Range<usize>> {
        let Tile { corner, size } = self.part;
        let GridRequest { tile, wanted, .. } = self.request;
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

    fn measure(&mut self, scheduler: &Scheduler<'_>) -> Result<()> {
        let Self { request, part, ref across, ref down, ref mut values } = *self;
        let units = if request.is_final { part.pixels() } else { 0 };
        let total = values.len() as u64;
        let units_before = |sample: usize| (units * sample as u64 / total) as usize;
        scheduler.share(values, scheduler.run_length, |worker, first, values| {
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

    /// Paints the wanted `pixels` in a row of the grid.
    fn paint(&self, painter: &Painter<'_>, row: usize, pixels: &mut [[u8; 4]]) {
        let samples = self.request.samples as usize;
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
                samples: self.request.samples,
            };
            if samples == 1 {
                painter.paint_with_neighbors(rows(0), &mut spare, &mut pixels[run]);
                continue;
            }
            colors.resize(len * samples, [0; 4]);
            for (down, colors) in colors.chunks_mut(len).enumerate() {
                painter.paint_with_neighbors(rows(down), &mut spare, colors);
            }
            for (column, pixel) in pixels[run].iter_mut().enumerate() {
                square.clear();
                for line in colors.chunks(len) {
                    square.extend_from_slice(&line[column * samples..][..samples]);
                }
                *pixel = scheduler::mean(&square);
            }
        }
    }
}

//! Colouring a picture's pixels, in memory or on their way to a file.

use std::io::Write;

use super::grid::GridRequest;
use super::painter::Painter;
use super::scheduler::{RUN, Scheduler};
use super::{Coloring, Tile, tile};
use crate::png_file::Encoder;
use crate::png_options::PngOptions;
use crate::{Result, light, threads};

/// The number of runs that each thread has of a band. Tuned: with fewer, threads would idle at its
/// end.
const RUNS_IN_BAND: usize = 12;
/// The most pixels in a band, unless one row has more. A limit by choice, to bound memory.
const MAX_BAND: usize = 1 << 21;
/// The contrast with a neighbour, in levels, past which adaptive supersampling refines a pixel.
/// Tuned for looks.
const EDGE: u8 = 10;

/// The supersampling of a picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sampling {
    /// The number of samples along a pixel's side.
    pub(super) samples: u32,
    /// Whether only the pixels at edges are supersampled.
    pub(super) is_adaptive: bool,
}

impl Sampling {
    pub(super) const CENTER: Self = Self { samples: 1, is_adaptive: false };
}

pub(super) struct Picture<'a, 'b> {
    scheduler: &'b Scheduler<'a>,
    painter: Painter<'b>,
    sampling: Sampling,
    is_opaque: bool,
}

impl<'a, 'b> Picture<'a, 'b> {
    pub(super) fn new(
        scheduler: &'b Scheduler<'a>,
        coloring: &'b Coloring,
        sampling: Sampling,
    ) -> Result<Self> {
        Ok(Self {
            scheduler,
            painter: scheduler.painter(coloring)?,
            sampling,
            is_opaque: coloring.is_opaque(),
        })
    }

    /// Fills in all the pixels of the tile.
    pub(super) fn fill(&self, mut pixels: &mut [[u8; 4]]) -> Result<()> {
        for band in self.scheduler.tile.bands(MAX_BAND) {
            self.fill_band(
                band,
                pixels.split_off_mut(..band.pixels() as usize).unwrap_or_default(),
            )?;
        }
        Ok(())
    }

    /// Encodes each band while the next is rendered.
    pub(super) fn write_png(&self, writer: &mut dyn Write, options: PngOptions) -> Result<()> {
        let mut encoder = Encoder::new(self.scheduler.tile.size, self.is_opaque, options)?;
        let band_size = (RUNS_IN_BAND * RUN * rayon::current_num_threads()).min(MAX_BAND);
        let mut ready = Vec::new();
        let mut next = Vec::new();
        for band in self.scheduler.tile.bands(band_size) {
            next.resize(band.pixels() as usize, [0; 4]);
            let (encoded, rendered) =
                rayon::join(|| encoder.encode(&ready), || self.fill_band(band, &mut next));
            encoded.and(rendered)?;
            encoder.write_to(writer)?;
            std::mem::swap(&mut ready, &mut next);
        }
        encoder.encode(&ready)?;
        encoder.finish(writer)
    }

    fn fill_band(&self, band: Tile, pixels: &mut [[u8; 4]]) -> Result<()> {
        let Sampling { samples, is_adaptive } = self.sampling;
        if !is_adaptive {
            return self.sample_evenly(band, samples, true, pixels);
        }
        // With its border, a tile finds the same edges as the whole picture does.
        let bordered = band.with_border(self.scheduler.size);
        let mut preview =
            Preview { tile: bordered, pixels: vec![[0; 4]; bordered.pixels() as usize] };
        self.sample_evenly(bordered, 1, false, &mut preview.pixels)?;
        match self.painter.needs_neighbors() {
            true => self.refine_on_grid(band, &preview, pixels),
            false => self.refine(band, &preview, pixels),
        }
    }

    fn sample_evenly(
        &self,
        tile: Tile,
        samples: u32,
        is_final: bool,
        pixels: &mut [[u8; 4]],
    ) -> Result<()> {
        if self.painter.needs_neighbors() {
            let request = GridRequest { tile, samples, wanted: None, is_final };
            return request.fill(self.scheduler, &self.painter, pixels);
        }
        let run_length = self.scheduler.run_length / (samples * samples) as usize;
        self.scheduler.share(pixels, run_length, |worker, first, pixels| {
            tile.places(first..first + pixels.len(), samples, &mut worker.places);
            worker.paint(&self.painter, pixels);
            if is_final { pixels.len() } else { 0 }
        })
    }

    /// Copies the preview, and supersamples the pixels that lie on edges.
    fn refine(&self, band: Tile, preview: &Preview, pixels: &mut [[u8; 4]]) -> Result<()> {
        let samples = self.sampling.samples;
        self.scheduler.share(pixels, self.scheduler.run_length, |worker, first, pixels| {
            let mut edges = Vec::new();
            let mut done = 0;
            while done < pixels.len() {
                let (column, row) = band.position(first + done);
                let count =
                    ((band.corner.0 + band.size.0 - column) as usize).min(pixels.len() - done);
                preview.copy_row((column, row), &mut pixels[done..][..count], |at| {
                    edges.push(done + at)
                });
                done += count;
            }
            let mut refined = Vec::new();
            for edges in edges.chunks(self.scheduler.run_length / (samples * samples) as usize) {
                worker.places.clear();
                for &edge in edges {
                    tile::within(band.position(first + edge), samples, &mut worker.places);
                }
                refined.resize(edges.len(), [0; 4]);
                worker.paint(&self.painter, &mut refined);
                for (&edge, &color) in edges.iter().zip(&refined) {
                    pixels[edge] = color;
                }
            }
            pixels.len()
        })
    }

    /// Refines a band as [`refine`](Self::refine) does, for a colouring whose neighbouring pixels
    /// share their samples.
    fn refine_on_grid(&self, band: Tile, preview: &Preview, pixels: &mut [[u8; 4]]) -> Result<()> {
        let columns = band.size.0 as usize;
        let mut edges = vec![false; pixels.len()];
        let rows = pixels.chunks_mut(columns).zip(edges.chunks_mut(columns)).enumerate();
        threads::share(rows, |(row, (pixels, edges))| {
            preview.copy_row(band.position(row * columns), pixels, |at| edges[at] = true);
            Ok(())
        })?;
        let samples = self.sampling.samples;
        let request = GridRequest { tile: band, samples, wanted: Some(&edges), is_final: true };
        request.fill(self.scheduler, &self.painter, pixels)
    }
}

/// The first pass of adaptive supersampling: part of a picture, with one sample for each pixel.
struct Preview {
    tile: Tile,
    pixels: Vec<[u8; 4]>,
}

impl Preview {
    /// Copies pixels from (`column`, `row`) of the picture on, and tells `edge` the index of each
    /// that stands out from one of its eight neighbours.
    fn copy_row(
        &self,
        (column, row): (u32, u32),
        pixels: &mut [[u8; 4]],
        mut edge: impl FnMut(usize),
    ) {
        let columns = self.tile.size.0 as usize;
        let first = (column - self.tile.corner.0) as usize;
        let row = (row - self.tile.corner.1) as usize;
        let line = |row: usize| &self.pixels[row * columns..][..columns];
        pixels.copy_from_slice(&line(row)[first..][..pixels.len()]);

        // The most by which each channel of each pixel differs from a neighbour's.
        let mut contrasts = vec![[0; 4]; pixels.len()];
        for near_row in row.saturating_sub(1)..(row + 2).min(self.tile.size.1 as usize) {
            for (skipped, near_first) in
                [(usize::from(first == 0), first.saturating_sub(1)), (0, first), (0, first + 1)]
            {
                let own = pixels[skipped..].as_flattened();
                let near = line(near_row)[near_first..].as_flattened();
                let most = contrasts[skipped..].as_flattened_mut();
                for ((most, own), near) in most.iter_mut().zip(own).zip(near) {
                    *most = own.abs_diff(*near).max(*most);
                }
            }
        }
        for (index, &channels) in contrasts.iter().enumerate() {
            if light::contrast(channels, [0; 4]) > EDGE {
                edge(index);
            }
        }
    }
}

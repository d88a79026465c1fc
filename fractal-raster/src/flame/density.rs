//! From histogram to light: log-density scaling, density estimation, and the spatial filter.

use std::ops::Range;

use fractal_core::flame::Flame;
use fractal_core::{Simd, internal};

use super::histogram::Histogram;
use super::kernels::{GROUP, Group, Kernel, Kernels};
use super::layout::Layout;
use crate::progress::Job;
use crate::{Result, threads};

/// The kernel index that marks a cell with no hits.
const NO_KERNEL: u16 = u16::MAX;
/// The count that one opaque hit adds to a cell. Derived: the alpha of an opaque palette entry.
const HIT: f64 = 255.0;
/// The factor by which the brightness is multiplied. Fixed by flam3, whose pictures are matched.
const GAIN: f64 = 268.0 / 256.0;

/// The log-scaled cells of one pass, ready to be blurred and filtered.
pub(super) struct Density<'a> {
    flame: &'a Flame,
    layout: &'a Layout,
    /// The bits of each cell's light as `f32`, in the memory that held the histogram.
    light: Vec<[u32; 4]>,
    /// The index of each cell's density-estimation kernel.
    kernel_indices: Vec<u16>,
    kernels: Kernels,
}

impl<'a> Density<'a> {
    /// The rows of pixels that a thread takes at a time. Tuned: it bears only on speed.
    pub(super) const BAND: usize = 32;

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(flame: &'a Flame, layout: &'a Layout, histogram: Histogram) -> Result<Self> {
        let supersampling = layout.supersampling as f64;
        let kernels = Kernels::new(flame, supersampling);
        let kernel_indices = kernel_indices(layout, &histogram, &kernels)?;

        // The logarithm is of 1 plus the fraction of all samples in a unit of the plane's area.
        // flam3 calls these two factors k2 and k1.
        let Histogram { mut cells, overflow, samples } = histogram;
        let cells_in_unit = flame.camera().determinant() * supersampling * supersampling;
        let k2 = flame.copies() as f64 * cells_in_unit / (HIT * samples as f64);
        let k1 = GAIN * flame.brightness() / f64::from(flame.passes());
        let rows = cells.chunks_mut(layout.columns).zip(kernel_indices.chunks(layout.columns));
        threads::share(rows.enumerate(), |(row, (cells, kernel_indices))| {
            for (index, (cell, &kernel_index)) in
                (row * layout.columns..).zip(cells.iter_mut().zip(kernel_indices))
            {
                if kernel_index != NO_KERNEL {
                    let sums = Histogram::total(&overflow, index, *cell);
                    let factor = k1 * libm::log1p(sums[3] * k2) / sums[3];
                    *cell = sums.map(|sum| ((sum * factor) as f32).to_bits());
                }
            }
            Ok(())
        })?;
        Ok(Self { flame, layout, light: cells, kernel_indices, kernels })
    }

    /// Adds the light of the pixels from row `first` on. Each cell's sum is taken in one fixed
    /// order, whatever the threads.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn add_band(
        &self,
        first: usize,
        pixels: &mut [[f32; 4]],
        simd: Simd,
        job: &Job<'_>,
    ) -> Result<()> {
        let &Layout { columns, rows, supersampling, margin, ref taps } = self.layout;
        let width = self.flame.size().0 as usize;
        let reach = self.kernels.reach();
        // The first cell under the filter of the first pixel, along either axis.
        let inset = (2 * margin + supersampling - taps.len()) / 2;
        let top = inset + first * supersampling;
        let height = (pixels.len() / width - 1) * supersampling + taps.len();
        let stride = 4 * (columns + 2 * reach + GROUP);
        let mut band =
            Band { rows: top..top + height, reach, stride, light: vec![0.0; stride * height] };
        for row in top.saturating_sub(reach)..rows.min(top + height + reach) {
            job.advance(0)?;
            let kernel_indices = &self.kernel_indices[row * columns..][..columns];
            let light = &self.light[row * columns..];
            simd.run(
                #[inline(always)]
                || {
                    for (column, (&kernel_index, light)) in
                        kernel_indices.iter().zip(light).enumerate()
                    {
                        if let Some(kernel) = self.kernels.get(kernel_index) {
                            band.spread(light, kernel, column, row);
                        }
                    }
                },
            );
        }

        // The spatial filter, first down and then across.
        let mut line = vec![0.0; stride];
        for (row, pixels) in pixels.chunks_mut(width).enumerate() {
            line.fill(0.0);
            for (tap, cells) in taps.iter().zip(band.light.chunks(stride).skip(row * supersampling))
            {
                line.iter_mut().zip(cells).for_each(|(sum, cell)| *sum += tap * cell);
            }
            let line = &line.as_chunks::<4>().0[reach + inset..];
            for (pixel, cells) in
                pixels.iter_mut().zip(line.windows(taps.len()).step_by(supersampling))
            {
                for (tap, cell) in taps.iter().zip(cells) {
                    (0..4).for_each(|channel| pixel[channel] += tap * cell[channel]);
                }
            }
        }
        Ok(())
    }
}

/// Returns the index of each cell's kernel, by the hits within about a pixel around it.
#[cfg_attr(not(debug_assertions), inline)]
fn kernel_indices(layout: &Layout, histogram: &Histogram, kernels: &Kernels) -> Result<Vec<u16>> {
    let &Layout { columns, rows, supersampling, .. } = layout;
    let near = supersampling / 2;
    let around = |at: usize, all: usize| at.saturating_sub(near)..all.min(at + near + 1);
    // Where the supersampling is even, that square is a cell wider than a pixel.
    let side_in_pixel = supersampling as f64 / (2 * near + 1) as f64;
    let hits_in_count = side_in_pixel * side_in_pixel / HIT;
    let count = |column: usize, row: usize| {
        let index = row * columns + column;
        Histogram::total(&histogram.overflow, index, histogram.cells[index])[3]
    };
    let mut kernel_indices = internal::filled(NO_KERNEL, columns * rows)?;
    threads::share(kernel_indices.chunks_mut(columns).enumerate(), |(row, kernel_indices)| {
        let down = |column| around(row, rows).map(|row| count(column, row)).sum();
        let sums: Vec<f64> = (0..columns).map(down).collect();
        for (column, kernel_index) in kernel_indices.iter_mut().enumerate() {
            if count(column, row) > 0.0 {
                let nearby: f64 = sums[around(column, columns)].iter().sum();
                *kernel_index = kernels.choose(hits_in_count * nearby);
            }
        }
        Ok(())
    })?;
    Ok(kernel_indices)
}

/// Some rows of blurred cells, with a margin of `reach` cells at both ends.
struct Band {
    rows: Range<usize>,
    reach: usize,
    /// The number of `f32`s from one row to the next, four for each cell.
    stride: usize,
    light: Vec<f32>,
}

impl Band {
    /// Adds one cell's light, weighted by `kernel`, as far as that falls in the band.
    #[inline(always)]
    fn spread(&mut self, light: &[u32; 4], kernel: &Kernel, column: usize, row: usize) {
        debug_assert!(kernel.reach <= self.reach, "the margin holds the widest kernel");
        let mut repeated: Group = [0.0; 4 * GROUP];
        (0..repeated.len()).for_each(|i| repeated[i] = f32::from_bits(light[i % 4]));
        let first = self.rows.start.max(row.saturating_sub(kernel.reach));
        let end = self.rows.end.min(row + kernel.reach + 1);
        for target_row in first..end {
            let (skipped, weights) = &kernel.rows[target_row + kernel.reach - row];
            let left = column + self.reach - kernel.reach + skipped;
            let start = (target_row - self.rows.start) * self.stride + 4 * left;
            for (sums, weights) in self.light[start..].as_chunks_mut().0.iter_mut().zip(weights) {
                let mut added: Group = *sums;
                (0..added.len()).for_each(|i| added[i] += weights[i] * repeated[i]);
                *sums = added;
            }
        }
    }
}

//! From counts to light: the log density, spread more widely where samples are few, then filtered.

use std::ops::Range;

use fractal_core::flame::Flame;
use fractal_core::{Simd, internal};

use super::histogram::Histogram;
use super::kernels::{GROUP, Group, Kernel, Kernels};
use super::layout::Layout;
use crate::progress::Job;
use crate::{Result, threads};

/// In place of a kernel's index, it marks a cell with no light.
const DARK: u16 = u16::MAX;
/// What one opaque hit adds to a cell's count.
const HIT: f64 = 255.0;
/// flam3 multiplies its brightness by this.
const GAIN: f64 = 268.0 / 256.0;

pub(super) struct Density<'a> {
    flame: &'a Flame,
    layout: &'a Layout,
    /// The bits of each cell's light as `f32`, and the index of its kernel.
    light: Vec<[u32; 4]>,
    choices: Vec<u16>,
    kernels: Kernels,
}

impl<'a> Density<'a> {
    /// The rows of pixels that a thread takes at a time.
    pub(super) const BAND: usize = 32;

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(flame: &'a Flame, layout: &'a Layout, histogram: Histogram) -> Result<Self> {
        let fineness = layout.fineness as f64;
        let kernels = Kernels::new(flame, fineness);
        let choices = choices(layout, &histogram, &kernels)?;

        // The argument of the logarithm is the share of all samples in a unit of the plane's area.
        let Histogram { mut cells, overflow, samples } = histogram;
        let cells_in_unit = flame.camera().determinant() * fineness * fineness;
        let crowding = flame.copies() as f64 * cells_in_unit / (HIT * samples as f64);
        let brightness = GAIN * flame.brightness() / f64::from(flame.passes());
        let rows = cells.chunks_mut(layout.columns).zip(choices.chunks(layout.columns));
        threads::share(rows.enumerate(), |(row, (cells, choices))| {
            for (index, (cell, &choice)) in
                (row * layout.columns..).zip(cells.iter_mut().zip(choices))
            {
                if choice != DARK {
                    let sums = Histogram::total(&overflow, index, *cell);
                    let factor = brightness * libm::log1p(sums[3] * crowding) / sums[3];
                    *cell = sums.map(|sum| ((sum * factor) as f32).to_bits());
                }
            }
            Ok(())
        })?;
        Ok(Self { flame, layout, light: cells, choices, kernels })
    }

    /// Adds the light of the pixels from row `first` on. Each cell's sum is taken in one fixed order.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn add_band(
        &self,
        first: usize,
        pixels: &mut [[f32; 4]],
        simd: Simd,
        job: &Job<'_>,
    ) -> Result<()> {
        let &Layout { columns, rows, fineness, margin, ref taps } = self.layout;
        let width = self.flame.size().0 as usize;
        let reach = self.kernels.reach();
        // The first cell under the filter of the first pixel, along either axis.
        let inset = (2 * margin + fineness - taps.len()) / 2;
        let top = inset + first * fineness;
        let height = (pixels.len() / width - 1) * fineness + taps.len();
        let stride = 4 * (columns + 2 * reach + GROUP);
        let mut band =
            Band { rows: top..top + height, reach, stride, light: vec![0.0; stride * height] };
        for row in top.saturating_sub(reach)..rows.min(top + height + reach) {
            job.advance(0)?;
            let choices = &self.choices[row * columns..][..columns];
            let light = &self.light[row * columns..];
            simd.run(
                #[inline(always)]
                || {
                    for (column, (&choice, light)) in choices.iter().zip(light).enumerate() {
                        if let Some(kernel) = self.kernels.get(choice) {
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
            for (tap, cells) in taps.iter().zip(band.light.chunks(stride).skip(row * fineness)) {
                line.iter_mut().zip(cells).for_each(|(sum, cell)| *sum += tap * cell);
            }
            let line = &line.as_chunks::<4>().0[reach + inset..];
            for (pixel, cells) in pixels.iter_mut().zip(line.windows(taps.len()).step_by(fineness))
            {
                for (tap, cell) in taps.iter().zip(cells) {
                    (0..4).for_each(|channel| pixel[channel] += tap * cell[channel]);
                }
            }
        }
        Ok(())
    }
}

/// The index of each cell's kernel, by the hits in about a pixel around it.
#[cfg_attr(not(debug_assertions), inline)]
fn choices(layout: &Layout, histogram: &Histogram, kernels: &Kernels) -> Result<Vec<u16>> {
    let &Layout { columns, rows, fineness, .. } = layout;
    let near = fineness / 2;
    let around = |at: usize, all: usize| at.saturating_sub(near)..all.min(at + near + 1);
    // Where the fineness is even, that square is a cell wider than a pixel.
    let side_in_pixel = fineness as f64 / (2 * near + 1) as f64;
    let hits_in_count = side_in_pixel * side_in_pixel / HIT;
    let count = |column: usize, row: usize| {
        let index = row * columns + column;
        Histogram::total(&histogram.overflow, index, histogram.cells[index])[3]
    };
    let mut choices = internal::filled(DARK, columns * rows)?;
    threads::share(choices.chunks_mut(columns).enumerate(), |(row, choices)| {
        let down = |column| around(row, rows).map(|row| count(column, row)).sum();
        let sums: Vec<f64> = (0..columns).map(down).collect();
        for (column, choice) in choices.iter_mut().enumerate() {
            if count(column, row) > 0.0 {
                let nearby: f64 = sums[around(column, columns)].iter().sum();
                *choice = kernels.choose(hits_in_count * nearby);
            }
        }
        Ok(())
    })?;
    Ok(choices)
}

/// Some rows of cells, with a margin of `reach` at both ends.
struct Band {
    rows: Range<usize>,
    reach: usize,
    /// The numbers from one row to the next, four for each cell.
    stride: usize,
    light: Vec<f32>,
}

impl Band {
    /// Adds as much of one cell's light as falls in it.
    #[inline(always)]
    fn spread(&mut self, light: &[u32; 4], kernel: &Kernel, column: usize, row: usize) {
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

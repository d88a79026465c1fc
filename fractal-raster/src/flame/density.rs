//! From counts to light: the log density, spread more widely where samples are few, then filtered.

use std::sync::OnceLock;

use fractal_core::Simd;
use fractal_core::back_end;
use fractal_core::flame::Flame;
use rayon::prelude::*;

use super::histogram::Histogram;
use super::layout::Layout;
use crate::Result;
use crate::progress::Job;

/// Up to this many hits, each number has a kernel of its own.
const FEW: f64 = 100.0;
/// Marks a cell with no light.
const DARK: u16 = u16::MAX;

pub(super) struct Density<'a> {
    flame: &'a Flame,
    layout: &'a Layout,
    /// The bits of each cell's light as `f32`, and the index of its kernel.
    light: Vec<[u32; 4]>,
    choices: Vec<u16>,
    /// Each radius, and its kernel once that is needed.
    kernels: Vec<(f64, OnceLock<Kernel>)>,
}

/// A Gaussian on a disc. Each weight is there for all four channels, and rows are padded to 16.
struct Kernel {
    reach: usize,
    rows: Vec<(usize, Vec<[f32; 16]>)>,
}

impl Kernel {
    fn new(radius: f64) -> Self {
        let reach = radius.ceil() as i32 - 1;
        let weight = |x: i32, y: i32| match f64::from(x * x + y * y) / (radius * radius) {
            square @ ..=1.0 if x.abs() <= reach => libm::exp(-4.5 * square),
            _ => 0.0,
        };
        let total: f64 =
            (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| weight(x, y))).sum();
        let row = |y: i32| {
            let half = (0..=reach).rfind(|&x| weight(x, y) > 0.0).unwrap_or(0);
            let four =
                |x: i32| std::array::from_fn(|i| (weight(x + i as i32 / 4, y) / total) as f32);
            ((reach - half) as usize, (-half..=half).step_by(4).map(four).collect())
        };
        Self { reach: reach as usize, rows: (-reach..=reach).map(row).collect() }
    }
}

impl<'a> Density<'a> {
    /// The rows of pixels that a thread takes at a time.
    pub(super) const BAND: usize = 32;

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(flame: &'a Flame, layout: &'a Layout, histogram: Histogram) -> Result<Self> {
        let Histogram { mut cells, overflow, samples } = histogram;
        let fineness = layout.fineness as f64;
        let curve = flame.estimator_curve();
        let [widest, least] =
            [flame.estimator_radius(), flame.estimator_minimum()].map(|r| r * fineness + 1.0);
        let least = if widest > 1.0 { least } else { 1.0 };
        let hits = |index: f64| {
            if index < FEW {
                index + 1.0
            } else {
                FEW + 1.0 + libm::pow(index - FEW, curve.recip())
            }
        };
        let radius = |index: u16| (widest / libm::pow(hits(index.into()), curve)).max(least);
        let last = (0..400).find(|&index| radius(index) <= least).unwrap_or(400);
        let kernels = (0..=last).map(|index| (radius(index), OnceLock::new())).collect();

        let columns = layout.columns;
        let rows = layout.rows;
        let near = layout.fineness / 2;
        let count = |index: usize| Histogram::total(&overflow, index, cells[index])[3];
        let share = if layout.fineness.is_multiple_of(2) {
            (fineness * fineness) / ((fineness + 1.0) * (fineness + 1.0))
        } else {
            1.0
        } / 255.0;
        let crowds: Vec<f64> =
            (FEW as u16 + 1..=last).map(|index| hits(index.into()) - 1.0).collect();
        let mut choices = back_end::filled(DARK, columns * rows)?;
        choices.par_chunks_mut(columns).enumerate().for_each(|(row, choices)| {
            let around = row.saturating_sub(near)..rows.min(row + near + 1);
            let sums: Vec<f64> = (0..columns)
                .map(|x| around.clone().map(|y| count(y * columns + x)).sum())
                .collect();
            for (x, choice) in
                choices.iter_mut().enumerate().filter(|(x, _)| count(row * columns + x) > 0.0)
            {
                let hits = share
                    * sums[x.saturating_sub(near)..columns.min(x + near + 1)].iter().sum::<f64>();
                *choice = match hits {
                    ..=FEW => (hits - 1e-9) as u16,
                    _ => FEW as u16 + crowds.partition_point(|&crowd| crowd <= hits) as u16,
                }
                .min(last);
            }
        });

        // The argument of the logarithm is the share of all samples in a unit of the plane's area.
        let crowding = flame.copies() as f64 * flame.camera().determinant() * fineness * fineness
            / (255.0 * samples as f64);
        let brightness = flame.brightness() * 268.0 / 256.0 / f64::from(flame.passes());
        cells
            .par_iter_mut()
            .zip(&choices)
            .enumerate()
            .filter(|(_, pair)| *pair.1 != DARK)
            .for_each(|(index, (cell, _))| {
                let sums = Histogram::total(&overflow, index, *cell);
                let factor = brightness * libm::log1p(sums[3] * crowding) / sums[3];
                *cell = sums.map(|sum| ((sum * factor) as f32).to_bits());
            });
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
        let &Layout { columns, rows, fineness, margin, ref taps, .. } = self.layout;
        let width = self.flame.size().0 as usize;
        let reach = self.kernels[0].0.ceil() as usize;
        // The first cell under the filter of the first pixel, along either axis.
        let inset = (2 * margin + fineness - taps.len()) / 2;
        let top = inset + first * fineness;
        let height = (pixels.len() / width - 1) * fineness + taps.len();
        let stride = 4 * (columns + 2 * reach + 4);
        let mut cells = vec![0.0; stride * height];
        for row in top.saturating_sub(reach)..rows.min(top + height + reach) {
            job.advance(0)?;
            simd.run(
                #[inline(always)]
                || {
                    let sources = self.choices[row * columns..][..columns]
                        .iter()
                        .zip(&self.light[row * columns..]);
                    for (column, (&choice, light)) in sources.enumerate() {
                        let Some((radius, kernel)) = self.kernels.get(usize::from(choice)) else {
                            continue;
                        };
                        let kernel = kernel.get_or_init(|| Kernel::new(*radius));
                        let mut four = [0.0; 16];
                        (0..16).for_each(|i| four[i] = f32::from_bits(light[i % 4]));
                        for y in top.max(row.saturating_sub(kernel.reach))
                            ..(top + height).min(row + kernel.reach + 1)
                        {
                            let (skip, weights) = &kernel.rows[y + kernel.reach - row];
                            let target = &mut cells
                                [(y - top) * stride + 4 * (column + reach - kernel.reach + skip)..];
                            for (sums, weights) in
                                target.as_chunks_mut::<16>().0.iter_mut().zip(weights)
                            {
                                let mut added = *sums;
                                (0..16).for_each(|i| added[i] += weights[i] * four[i]);
                                *sums = added;
                            }
                        }
                    }
                },
            );
        }
        let mut line = vec![0.0; stride];
        for (row, pixels) in pixels.chunks_mut(width).enumerate() {
            line.fill(0.0);
            for (tap, cells) in taps.iter().zip(cells.chunks(stride).skip(row * fineness)) {
                line.iter_mut().zip(cells).for_each(|(sum, cell)| *sum += tap * cell);
            }
            let line = &line.as_chunks::<4>().0[reach + inset..];
            for (pixel, cells) in pixels.iter_mut().zip(line.windows(taps.len()).step_by(fineness))
            {
                taps.iter()
                    .zip(cells)
                    .for_each(|(tap, cell)| (0..4).for_each(|i| pixel[i] += tap * cell[i]));
            }
        }
        Ok(())
    }
}

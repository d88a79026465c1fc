//! Drawing samples from cells, and finding the pixels that their orbits visit.

use alloc::vec::Vec;
use num_complex::Complex;

use super::Cell;
use crate::escape::replay::LANES;
use crate::escape::replayer::Replayer;
use crate::escape::{Batch, Formula};
use crate::math::{self, select};
use crate::random::child_key;
use crate::{Point, Rect, Simd, Viewport};

/// The index that stands for a point outside the view.
const OUTSIDE: u32 = u32::MAX;

/// The choice of the orbits that are plotted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection {
    /// The iteration limit.
    pub limit: u32,
    /// The least escape count of an orbit that is plotted, unless `is_anti` is set.
    pub min_count: u32,
    /// Whether the orbits that reach the limit are plotted, in place of those that escape.
    pub is_anti: bool,
}

impl Selection {
    /// Returns the number of points that are plotted of an orbit with this escape count.
    #[inline]
    fn steps(&self, count: Option<u32>) -> u32 {
        let end = match self.is_anti {
            true => select(count.is_none(), self.limit, 0),
            false => count.filter(|&count| count >= self.min_count).unwrap_or(0),
        };
        end.saturating_sub(1)
    }
}

/// The buffers with which one thread traces samples.
#[derive(Debug)]
pub struct Tracer<'a, F> {
    formula: &'a F,
    region: Rect,
    view: &'a Viewport,
    selection: Selection,
    batch: Batch,
    /// The number of points to plot of each sample's orbit.
    steps: Vec<u32>,
    samples: Vec<Complex<f64>>,
    replayer: Replayer,
}

impl<'a, F: Formula> Tracer<'a, F> {
    /// Returns a tracer for cells of `region`. The view must have fewer than 2³² pixels.
    pub fn new(
        formula: &'a F,
        region: Rect,
        view: &'a Viewport,
        selection: Selection,
        simd: Simd,
    ) -> Self {
        Self {
            formula,
            region,
            view,
            selection,
            batch: Batch::new(selection.limit).with_simd(simd),
            steps: Vec::new(),
            samples: Vec::new(),
            replayer: Replayer::default(),
        }
    }

    /// Traces a square number of samples from each cell. For each point of their orbits that is in view,
    /// `visit` gets the index of the cell and that of the pixel. The samples depend on `keys` alone.
    pub fn trace<const PER_CELL: usize>(
        &mut self,
        cells: &[Cell],
        keys: [u64; 4],
        mut visit: impl FnMut(usize, usize),
    ) {
        self.draw::<PER_CELL>(cells, keys.into_iter().fold(0, child_key));
        let selection = self.selection;
        let counts = self.batch.counts(self.formula, self.samples.iter().copied());
        self.steps.clear();
        self.steps.extend(counts.map(|count| selection.steps(count)));

        let mut pixels = [OUTSIDE; LANES];
        self.replayer.run(self.formula, &self.batch, (&self.samples, &self.steps), |step| {
            self.batch.simd.run(
                #[inline(always)]
                || locate(self.view, step.xs, step.ys, &mut pixels),
            );
            for (&pixel, &sample) in pixels.iter().zip(step.orbits) {
                if pixel != OUTSIDE {
                    visit(sample as usize / PER_CELL, pixel as usize);
                }
            }
        });
    }

    /// Estimates the mean number of visits to the view from each cell, by `PER_CELL` samples.
    ///
    /// A few samples would miss the rare visits of long orbits to a small view. So each point that is
    /// plotted also counts for the share of the region that the view covers.
    pub fn pilot<const PER_CELL: usize>(&mut self, cells: &mut [Cell], keys: [u64; 4]) {
        let mut visits = alloc::vec![0_u32; cells.len()];
        self.trace::<PER_CELL>(cells, keys, |cell, _| visits[cell] += 1);
        let view_area = self.view.width() * self.view.height();
        let share = (view_area / (self.region.width() * self.region.height())).min(1.0);
        for ((cell, visits), steps) in cells.iter_mut().zip(visits).zip(self.steps.chunks(PER_CELL))
        {
            let plotted = f64::from(steps.iter().sum::<u32>());
            cell.record((f64::from(visits) + share * plotted) / PER_CELL as f64);
        }
    }

    /// Draws a jittered grid of samples from each cell, by a hash of the key and the sample's index.
    fn draw<const PER_CELL: usize>(&mut self, cells: &[Cell], key: u64) {
        let side = const { PER_CELL.isqrt() };
        const { assert!(PER_CELL.isqrt().pow(2) == PER_CELL) };
        self.samples.resize(cells.len() * PER_CELL, Complex::ZERO);
        let runs = self.samples.as_chunks_mut::<PER_CELL>().0;
        let share = |slot: usize, bits: u32| {
            (f64::from(slot as u32) + (f64::from(bits) + 0.5) / (1_u64 << 32) as f64) / side as f64
        };
        self.batch.simd.run(
            #[inline(always)]
            || {
                for (index, (cell, run)) in cells.iter().zip(runs).enumerate() {
                    let (corner, diagonal) = cell.placed_in(&self.region);
                    for (offset, sample) in run.iter_mut().enumerate() {
                        let bits = child_key(key, (index * PER_CELL + offset) as u64);
                        sample.re = corner.x + diagonal.x * share(offset % side, bits as u32);
                        sample.im =
                            corner.y + diagonal.y * share(offset / side, (bits >> 32) as u32);
                    }
                }
            },
        );
    }
}

/// Finds the index of the pixel that shows each point, or [`OUTSIDE`], without a branch.
#[inline(always)]
fn locate(view: &Viewport, xs: &[f64], ys: &[f64], pixels: &mut [u32; LANES]) {
    let Point { x: columns, y: rows } = view.pixel_bounds().max;
    for ((pixel, &x), &y) in pixels.iter_mut().zip(xs).zip(ys) {
        let Point { x, y } = view.to_pixels(Point::new(x, y));
        let is_inside = (x >= 0.0) & (x < columns) & (y >= 0.0) & (y < rows);
        let index = select(is_inside, math::floor(y) * columns + math::floor(x), OUTSIDE.into());
        *pixel = math::round_to_u32(index);
    }
}

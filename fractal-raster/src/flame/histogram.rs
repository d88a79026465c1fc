//! Counting where a flame's points fall. The sums are whole numbers, so their order does not matter.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use fractal_core::flame::{Flame, Hits, Orbits};
use fractal_core::{Affine, Error as Input, Point, Seeded, Simd};
use rayon::prelude::*;

use super::FlameRenderer;
use super::exposure::Exposure;
use crate::Result;
use crate::progress::Job;

/// The steps whose hits are added in one go, so that their trips to memory overlap.
const BATCH: usize = 16;
/// Each thread has a histogram of its own, while all of them have no more cells than this.
const ALL_CELLS: usize = 1 << 26;

/// How cells lie over the picture.
pub(super) struct Layout {
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// The cells along a pixel's side, and those beyond each edge of the picture.
    pub(super) fineness: usize,
    pub(super) margin: usize,
    pub(super) taps: Vec<f32>,
}

impl Layout {
    pub(super) fn new(flame: &Flame) -> Result<Self> {
        let (fineness, radius) = (flame.supersampling() as usize, flame.estimator_radius());
        let spread = radius.max(flame.estimator_minimum()) * fineness as f64;
        if spread > FlameRenderer::MAX_SPREAD {
            let name = "the estimator's radius times the supersampling";
            return Err(Input::too_large(name, spread, FlameRenderer::MAX_SPREAD).into());
        }
        let taps: Vec<f32> = flame.taps().into_iter().map(|tap| tap as f32).collect();
        let estimation = if radius > 0.0 { (radius.ceil() as usize + 1) * fineness - 1 } else { 0 };
        let margin = (taps.len().saturating_sub(fineness) / 2).max(estimation);
        let [columns, rows] =
            <[u32; 2]>::from(flame.size()).map(|side| side as usize * fineness + 2 * margin);
        if columns as u64 * rows as u64 > FlameRenderer::MAX_CELLS {
            let (size, limit) =
                (format!("{columns}x{rows}"), format!("{} cells", FlameRenderer::MAX_CELLS));
            return Err(Input::too_large("the size times the supersampling", size, limit).into());
        }
        Ok(Self { columns, rows, fineness, margin, taps })
    }

    /// The map from a flame's plane to cells.
    fn camera(&self, flame: &Flame) -> Affine {
        let margin = self.margin as f64;
        Affine::translate(margin, margin) * Affine::scale(self.fineness as f64) * flame.camera()
    }

    /// The index of each point's cell, or else that of the spare cell at the end.
    #[inline(always)]
    fn locate(&self, hits: &Hits<'_>, camera: Affine, cells: &mut [u32]) {
        let (columns, rows) = (self.columns as f64, self.rows as f64);
        for ((cell, &x), &y) in cells.iter_mut().zip(hits.x).zip(hits.y) {
            let Point { x, y } = camera * Point::new(x, y);
            let is_inside = (x >= 0.0) & (x < columns) & (y >= 0.0) & (y < rows);
            let index = if is_inside { y.floor() * columns + x.floor() } else { columns * rows };
            *cell = crate::rounding::whole(index) as u32;
        }
    }
}

#[derive(Default)]
pub(super) struct Histogram {
    /// The red, green, blue and count of each cell, in 255ths of a hit. Each is under 2³¹.
    pub(super) cells: Vec<[u32; 4]>,
    /// What was taken out of the cells that reached that.
    pub(super) overflow: BTreeMap<usize, [u64; 4]>,
    pub(super) samples: u64,
}

impl Histogram {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn gather(
        exposure: &Exposure,
        layout: &Layout,
        samples: u64,
        pass: u32,
        simd: Simd,
        job: &Job<'_>,
    ) -> Result<Self> {
        let count = layout.columns * layout.rows + 1;
        let tasks = exposure.tasks(samples);
        let copies = (ALL_CELLS / count).clamp(1, rayon::current_num_threads());
        let copies: Vec<Mutex<Self>> = (0..copies).map(|_| Mutex::default()).collect();
        (0..tasks).par_bridge().try_for_each(|task| {
            let flame = exposure.flame_of(task, tasks)?;
            let camera = layout.camera(&flame);
            let rng = Seeded::new(exposure.seed).with_stream(u64::from(pass) << 32 | task);
            let mut orbits = Orbits::new(&flame, rng).in_bulk().with_simd(simd);
            let quota = (samples + task) / tasks;
            let (mut cells, mut light) = ([0; BATCH * Orbits::COUNT], Vec::new());
            let mut done = 0;
            while done < quota {
                let before = done;
                light.clear();
                while light.len() < cells.len() && done < quota {
                    let hits = orbits.step();
                    simd.run(
                        #[inline(always)]
                        || layout.locate(&hits, camera, &mut cells[light.len()..]),
                    );
                    light.extend_from_slice(hits.light);
                    // As in flam3, a step that is lost is taken again, but not for ever.
                    done += (Orbits::COUNT - hits.lost).max(Orbits::COUNT / 5) as u64;
                }
                let copy = &copies[rayon::current_thread_index().unwrap_or(0) % copies.len()];
                let mut copy = copy.lock().unwrap_or_else(PoisonError::into_inner);
                if copy.cells.is_empty() {
                    copy.cells = crate::memory::filled(count, [0; 4])?;
                }
                simd.run(
                    #[inline(always)]
                    || {
                        cells.iter().zip(&light).for_each(|(&cell, light)| {
                            copy.add(cell as usize, light.map(u32::from))
                        });
                    },
                );
                copy.samples += done - before;
                drop(copy);
                job.advance(done.min(quota) - before)?;
            }
            Ok::<_, crate::Error>(())
        })?;
        let copies = copies
            .into_iter()
            .map(|copy| copy.into_inner().unwrap_or_else(PoisonError::into_inner));
        Ok(copies.filter(|copy| copy.samples > 0).reduce(Self::merged).unwrap_or_default())
    }

    #[inline(always)]
    fn add(&mut self, index: usize, light: [u32; 4]) {
        if let Some(sums) = add(&mut self.cells[index], light) {
            self.spill(index, sums);
        }
    }

    #[cold]
    fn spill(&mut self, index: usize, sums: [u64; 4]) {
        self.overflow
            .entry(index)
            .or_default()
            .iter_mut()
            .zip(sums)
            .for_each(|(all, more)| *all += more);
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn merged(mut self, other: Self) -> Self {
        let pairs = self
            .cells
            .par_iter_mut()
            .zip(&other.cells)
            .enumerate()
            .filter(|(_, pair)| *pair.1 != [0; 4]);
        let full: Vec<_> =
            pairs.filter_map(|(index, (cell, &more))| Some((index, add(cell, more)?))).collect();
        full.into_iter().chain(other.overflow).for_each(|(index, sums)| self.spill(index, sums));
        Self { samples: self.samples + other.samples, ..self }
    }

    /// All that a cell was given.
    #[inline]
    pub(super) fn total(
        overflow: &BTreeMap<usize, [u64; 4]>,
        index: usize,
        cell: [u32; 4],
    ) -> [f64; 4] {
        let more = overflow.get(&index).copied().unwrap_or_default();
        [0, 1, 2, 3].map(|channel| (u64::from(cell[channel]) + more[channel]) as f64)
    }
}

/// Adds to a cell. If that fills it, it is emptied and its sums are given back.
#[inline(always)]
fn add(cell: &mut [u32; 4], more: [u32; 4]) -> Option<[u64; 4]> {
    let sum = [cell[0] + more[0], cell[1] + more[1], cell[2] + more[2], cell[3] + more[3]];
    *cell = sum;
    ((sum[0] | sum[1] | sum[2] | sum[3]) >> 31 != 0).then(|| std::mem::take(cell).map(u64::from))
}

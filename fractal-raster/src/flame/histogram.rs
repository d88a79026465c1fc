//! The histogram of a flame's points. Its sums are integers, so their order does not matter.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use fractal_core::flame::Orbits;
use fractal_core::internal;
use fractal_core::{Seeded, Simd};

use super::exposure::Exposure;
use super::layout::Layout;
use crate::Result;
use crate::progress::Job;
use crate::threads::{self, lock};

/// The hits that are added in one go, so that their cache misses overlap. Tuned: it bears only on
/// speed.
const BATCH: usize = 16 * Orbits::COUNT;
/// The most cells in all the threads' histograms together, past which threads share them. A limit
/// by choice: 1 GiB.
const MAX_TOTAL_CELLS: usize = 1 << 26;
/// The cells that a thread merges at a time. Tuned: it bears only on speed.
const MERGE_CHUNK: usize = 1 << 14;
/// The fewest samples that a step counts for. As in flam3, a sample that diverges is taken again,
/// but not for ever. Fixed by flam3's five tries.
const LEAST_SAMPLES_IN_STEP: usize = Orbits::COUNT / 5;

/// The red, green, blue and count of a cell, in 255ths of a hit. Each is under 2³¹.
type Cell = [u32; 4];
/// The sums that were moved out of cells that reached 2³¹, by the cell's index.
pub(super) type Overflow = BTreeMap<usize, [u64; 4]>;

#[derive(Default)]
pub(super) struct Histogram {
    pub(super) cells: Vec<Cell>,
    pub(super) overflow: Overflow,
    pub(super) samples: u64,
}

impl Histogram {
    /// Plays the chaos game for one pass. Each task has its own random stream, so the threads
    /// change no sum.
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
        let copies = (MAX_TOTAL_CELLS / count).clamp(1, rayon::current_num_threads());
        let copies: Vec<Mutex<Self>> = (0..copies).map(|_| Mutex::default()).collect();
        threads::share(0..tasks as usize, |task| {
            let task = task as u64;
            let flame = exposure.flame_of(task, tasks)?;
            let camera = layout.camera(&flame);
            let rng = Seeded::new(exposure.seed).with_stream(u64::from(pass) << 32 | task);
            let mut orbits = Orbits::new(&flame, rng).in_bulk().with_simd(simd);
            let quota = (samples + task) / tasks;
            let mut indices = [0; BATCH];
            let mut light = Vec::new();
            let mut done = 0;
            while done < quota {
                let before = done;
                light.clear();
                while light.len() < BATCH && done < quota {
                    let hits = orbits.step();
                    simd.run(
                        #[inline(always)]
                        || layout.locate(&hits, camera, &mut indices[light.len()..]),
                    );
                    light.extend_from_slice(hits.light);
                    done += (Orbits::COUNT - hits.lost).max(LEAST_SAMPLES_IN_STEP) as u64;
                }
                let mut copy =
                    lock(&copies[rayon::current_thread_index().unwrap_or(0) % copies.len()]);
                if copy.cells.is_empty() {
                    copy.cells = internal::filled([0; 4], count)?;
                }
                copy.add(&indices, &light, simd);
                copy.samples += done - before;
                drop(copy);
                job.advance(done.min(quota) - before)?;
            }
            Ok(())
        })?;
        let copies = copies
            .into_iter()
            .map(|copy| copy.into_inner().unwrap_or_else(PoisonError::into_inner));
        let mut used = copies.filter(|copy| copy.samples > 0);
        let first = used.next().unwrap_or_default();
        used.try_fold(first, Self::merged)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn add(&mut self, indices: &[u32], light: &[[u8; 4]], simd: Simd) {
        let cells = &mut self.cells[..];
        let overflow = &mut self.overflow;
        simd.run(
            #[inline(always)]
            move || {
                for (&index, light) in indices.iter().zip(light) {
                    if let Some(sums) = add(&mut cells[index as usize], light.map(u32::from)) {
                        spill(overflow, index as usize, sums);
                    }
                }
            },
        );
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn merged(mut self, other: Self) -> Result<Self> {
        for (index, sums) in other.overflow {
            spill(&mut self.overflow, index, sums);
        }
        let overflow = Mutex::new(&mut self.overflow);
        let runs = self.cells.chunks_mut(MERGE_CHUNK).zip(other.cells.chunks(MERGE_CHUNK));
        threads::share(runs.enumerate(), |(run, (cells, others))| {
            for (index, (cell, &more)) in (run * MERGE_CHUNK..).zip(cells.iter_mut().zip(others)) {
                if let Some(sums) = add(cell, more) {
                    spill(&mut lock(&overflow), index, sums);
                }
            }
            Ok(())
        })?;
        Ok(Self { samples: self.samples + other.samples, ..self })
    }

    /// Returns the sums of a cell, with what overflowed from it.
    #[inline]
    pub(super) fn total(overflow: &Overflow, index: usize, cell: Cell) -> [f64; 4] {
        match overflow.is_empty() {
            true => cell.map(f64::from),
            false => {
                let more = overflow.get(&index).copied().unwrap_or_default();
                [0, 1, 2, 3].map(|channel| (u64::from(cell[channel]) + more[channel]) as f64)
            }
        }
    }
}

/// Adds to a cell. If a sum reaches 2³¹, the cell is emptied and its sums are returned.
#[inline(always)]
fn add(cell: &mut Cell, more: Cell) -> Option<[u64; 4]> {
    debug_assert!((0..4).all(|i| (cell[i] | more[i]) >> 31 == 0), "the sums cannot wrap round");
    let sum = [cell[0] + more[0], cell[1] + more[1], cell[2] + more[2], cell[3] + more[3]];
    *cell = sum;
    ((sum[0] | sum[1] | sum[2] | sum[3]) >> 31 != 0).then(|| std::mem::take(cell).map(u64::from))
}

#[cold]
fn spill(overflow: &mut Overflow, index: usize, sums: [u64; 4]) {
    for (all, more) in overflow.entry(index).or_default().iter_mut().zip(sums) {
        *all += more;
    }
}

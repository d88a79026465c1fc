//! Counting where a flame's points fall. The sums are whole numbers, so their order does not matter.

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

/// The hits that are added in one go, so that their trips to memory overlap.
const BATCH: usize = 16 * Orbits::COUNT;
/// Each thread has a histogram of its own, while all of them have no more cells than this.
const ALL_CELLS: usize = 1 << 26;
/// The cells that a thread merges at a time.
const RUN: usize = 1 << 14;
/// As in flam3, a step that is lost is taken again, but not for ever: each counts for at least this.
const LEAST_SAMPLES_IN_STEP: usize = Orbits::COUNT / 5;

/// The red, green, blue and count of a cell, in 255ths of a hit. Each is under 2³¹.
type Cell = [u32; 4];
/// What was taken out of the cells that reached that, by their index.
pub(super) type Overflow = BTreeMap<usize, [u64; 4]>;

#[derive(Default)]
pub(super) struct Histogram {
    pub(super) cells: Vec<Cell>,
    pub(super) overflow: Overflow,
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
        threads::share(0..tasks as usize, |task| {
            let task = task as u64;
            let flame = exposure.flame_of(task, tasks)?;
            let camera = layout.camera(&flame);
            let rng = Seeded::new(exposure.seed).with_stream(u64::from(pass) << 32 | task);
            let mut orbits = Orbits::new(&flame, rng).in_bulk().with_simd(simd);
            let quota = (samples + task) / tasks;
            let mut places = [0; BATCH];
            let mut light = Vec::new();
            let mut done = 0;
            while done < quota {
                let before = done;
                light.clear();
                while light.len() < BATCH && done < quota {
                    let hits = orbits.step();
                    simd.run(
                        #[inline(always)]
                        || layout.locate(&hits, camera, &mut places[light.len()..]),
                    );
                    light.extend_from_slice(hits.light);
                    done += (Orbits::COUNT - hits.lost).max(LEAST_SAMPLES_IN_STEP) as u64;
                }
                let mut copy =
                    lock(&copies[rayon::current_thread_index().unwrap_or(0) % copies.len()]);
                if copy.cells.is_empty() {
                    copy.cells = internal::filled([0; 4], count)?;
                }
                copy.add(&places, &light, simd);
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
    fn add(&mut self, places: &[u32], light: &[[u8; 4]], simd: Simd) {
        let cells = &mut self.cells[..];
        let overflow = &mut self.overflow;
        simd.run(
            #[inline(always)]
            move || {
                for (&place, light) in places.iter().zip(light) {
                    if let Some(sums) = add(&mut cells[place as usize], light.map(u32::from)) {
                        spill(overflow, place as usize, sums);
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
        let runs = self.cells.chunks_mut(RUN).zip(other.cells.chunks(RUN));
        threads::share(runs.enumerate(), |(run, (cells, others))| {
            for (index, (cell, &more)) in (run * RUN..).zip(cells.iter_mut().zip(others)) {
                if let Some(sums) = add(cell, more) {
                    spill(&mut lock(&overflow), index, sums);
                }
            }
            Ok(())
        })?;
        Ok(Self { samples: self.samples + other.samples, ..self })
    }

    /// All that a cell was given.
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

/// Adds to a cell. If that fills it, it is emptied and its sums are given back.
#[inline(always)]
fn add(cell: &mut Cell, more: Cell) -> Option<[u64; 4]> {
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

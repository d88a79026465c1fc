//! Sharing a picture's samples among threads.

use std::sync::Mutex;

use fractal_core::{Point, Simd};

use super::painter::{Painter, PictureInfo};
use super::sample_fn::SampleFn;
use super::source::sealed::Value;
use super::{Coloring, Tile};
use crate::progress::Job;
use crate::threads::{self, lock};
use crate::{Result, light};

/// The most samples that a thread takes at a time. Tuned: their orbits fit in its cache.
pub(super) const RUN: usize = 8192;
/// The side of the grid of samples by which histogram colouring is fitted. Tuned: it trades time
/// against the accuracy of the ranks.
const SURVEY: u32 = 128;
/// The side of the grid of samples that finds the least and the greatest count, which are at rare
/// places. Derived: it is the width of the window in which the authors of `.kfr` files see them.
const RANGE_SURVEY: u32 = 640;

/// The state that the threads share while they sample one picture.
pub(super) struct Scheduler<'a> {
    /// The size of the whole picture.
    pub(super) size: (u32, u32),
    /// The part of the picture that is wanted.
    pub(super) tile: Tile,
    pub(super) limit: u32,
    /// The power of the formula.
    pub(super) power: f64,
    /// The number of samples in a run.
    pub(super) run_length: usize,
    pub(super) simd: Simd,
    pub(super) job: &'a Job<'a>,
    pub(super) sampler: &'a (dyn Fn() -> SampleFn<'a> + Sync),
    pub(super) idle: Mutex<Vec<Worker<'a>>>,
}

/// A thread's sampler and buffers, which are kept from one run to the next.
pub(super) struct Worker<'a> {
    sample: SampleFn<'a>,
    pub(super) places: Vec<Point>,
    values: Vec<f64>,
    colors: Vec<[u8; 4]>,
}

impl Worker<'_> {
    /// Measures the value at each of the worker's places.
    pub(super) fn measure(&mut self) -> &[f64] {
        self.values.resize(self.places.len(), 0.0);
        (self.sample)(&self.places, &mut self.values);
        &self.values
    }

    /// Colours each of `pixels` by the mean of its share of the places.
    pub(super) fn paint(&mut self, painter: &Painter<'_>, pixels: &mut [[u8; 4]]) {
        self.measure();
        if self.values.len() == pixels.len() {
            return painter.paint(&mut self.values, pixels);
        }
        self.colors.resize(self.values.len(), [0; 4]);
        painter.paint(&mut self.values, &mut self.colors);
        let samples = self.colors.chunks(self.colors.len() / pixels.len());
        for (pixel, samples) in pixels.iter_mut().zip(samples) {
            *pixel = mean(samples);
        }
    }
}

/// Returns the mean of a pixel's samples, in linear light.
#[inline]
pub(super) fn mean(samples: &[[u8; 4]]) -> [u8; 4] {
    let is_even = samples.iter().all(|sample| *sample == samples[0] && sample[3] > 0);
    if is_even {
        samples[0]
    } else {
        light::mean(samples.iter().map(|&sample| sample.into())).into()
    }
}

impl<'a> Scheduler<'a> {
    /// Fills `output` in runs, on all threads. `fill` gets a worker with no places, the index at
    /// which its run starts, and the run. It returns the units of progress that the run was worth.
    pub(super) fn share<T: Send>(
        &self,
        output: &mut [T],
        run_length: usize,
        fill: impl Fn(&mut Worker<'a>, usize, &mut [T]) -> usize + Sync,
    ) -> Result<()> {
        debug_assert!(run_length > 0, "a run holds the samples of at least one pixel");
        threads::share(output.chunks_mut(run_length).enumerate(), |(index, run)| {
            self.job.attempt(|| {
                let mut worker = self.worker();
                let units = fill(&mut worker, index * run_length, run);
                lock(&self.idle).push(worker);
                self.job.advance(units as u64)
            })
        })
    }

    fn worker(&self) -> Worker<'a> {
        let idle = lock(&self.idle).pop();
        let mut worker = idle.unwrap_or_else(|| Worker {
            sample: (self.sampler)(),
            places: Vec::new(),
            values: Vec::new(),
            colors: Vec::new(),
        });
        worker.places.clear();
        worker
    }

    /// Measures the centre of each pixel.
    pub(super) fn measure<V: Value>(&self, values: &mut [V]) -> Result<()> {
        self.share(values, self.run_length, |worker, first, values| {
            self.tile.places(first..first + values.len(), 1, &mut worker.places);
            for (value, &real) in values.iter_mut().zip(worker.measure()) {
                *value = V::from_real(real);
            }
            values.len()
        })
    }

    /// Returns a painter that is fitted to the picture. Any survey of values covers the whole
    /// picture, so that every tile and band is coloured alike.
    pub(super) fn painter<'c>(&self, coloring: &'c Coloring) -> Result<Painter<'c>> {
        let mut places = Vec::new();
        if coloring.needs_survey() {
            let spread = |side: u32| {
                let count = side.min(if coloring.needs_range() { RANGE_SURVEY } else { SURVEY });
                (0..count).map(move |i| (f64::from(i) + 0.5) * f64::from(side) / f64::from(count))
            };
            for y in spread(self.size.1) {
                places.extend(spread(self.size.0).map(|x| Point::new(x, y)));
            }
        }
        let mut survey = vec![0.0; places.len()];
        self.share(&mut survey, self.run_length, |worker, first, values| {
            worker.places.extend(&places[first..][..values.len()]);
            values.copy_from_slice(worker.measure());
            0
        })?;
        let info = PictureInfo { size: self.size, limit: self.limit.into(), power: self.power };
        Ok(Painter::new(coloring, info, survey, self.simd))
    }
}

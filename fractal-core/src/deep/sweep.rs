//! Takes many pixels along the reference together.
//!
//! The jumps form a binary tree. At each, the pixels that are close enough take it, and the rest go
//! through its two halves, so all meet again at its end. A pixel that has to start afresh waits for
//! the next sweep. Thus the pixels in a vector always share their Z, and yet each makes its own
//! choices.

use alloc::vec::Vec;
use core::ops::Range;

use num_complex::Complex;

use super::course::{Course, End, Event};
use super::inside::Watch;
use super::jumps::STRETCH;
use super::pool::{FEW_LANES, LANES, Pixel, Pool};
use super::route::Route;
use super::step::{Number, Stops};
use super::wide::Wide;
use crate::escape::{Escape, Family};
use crate::{Point, Simd};

/// The most pixels in a sweep, whose columns then fit the cache.
const POOL: usize = 2048;
/// The most pixels that are followed together. The few slow ones of many pools then share their sweeps.
pub(super) const BATCH: usize = 32 * POOL;
/// While zᵖ is above this magnitude it stays well within `f64` for a stretch, and a c that does not
/// is lost in it.
const PLAIN: f64 = -800.0;

/// What becomes of a pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fate {
    Escaped(Escape),
    Inside,
    /// It reached the limit.
    Undecided,
}

pub(super) struct Sweep<'a> {
    route: &'a Route,
    course: &'a Course,
    stops: Stops,
    pool: Pool,
    waiting: Vec<Pixel>,
    watches: Vec<Watch>,
    fates: Vec<Fate>,
}

impl<'a> Sweep<'a> {
    /// The fate of the pixel at each offset. Where there is none, it is undecided.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(
        route: &'a Route,
        offsets: &[Option<Point>],
        bailout: f64,
        simd: Simd,
    ) -> Vec<Fate> {
        if route.first.end == End::Inside {
            return alloc::vec![Fate::Inside; offsets.len()];
        }
        let pixel = |(index, offset): (u32, &Option<Point>)| Some(route.pixel(index, (*offset)?));
        let mut sweep = Self {
            route,
            course: &route.first,
            stops: route.stops(bailout),
            pool: Pool::new(offsets.len().min(POOL), route.c_scale()),
            waiting: (0..).zip(offsets).filter_map(pixel).collect(),
            watches: alloc::vec![Watch::NEW; offsets.len()],
            fates: alloc::vec![Fate::Undecided; offsets.len()],
        };
        while !sweep.waiting.is_empty() {
            for pixels in core::mem::take(&mut sweep.waiting).chunks(POOL) {
                sweep.pool.len = pixels.len();
                pixels.iter().enumerate().for_each(|(at, &pixel)| sweep.pool.set(at, pixel));
                simd.run(
                    #[inline(always)]
                    || sweep.sweep(),
                );
            }
            sweep.course = route.later();
        }
        sweep.fates
    }

    /// Walks the tree until no pixel is left. Those from `start` on are the ones that go into a jump.
    #[inline(always)]
    fn sweep(&mut self) {
        let jumps = &self.course.jumps;
        let mut stack = Vec::from([(jumps.len(), 0, 0)]);
        while let Some((level, index, mut start)) = stack.pop() {
            let jump = jumps.get(level).and_then(|jumps| jumps.get(index));
            if let Some(jump) =
                jump.filter(|jump| start < self.pool.len && jump.reach().is_finite())
            {
                let end = self.pool.partition(start, jump.reach());
                self.pool.jump(start..end, jump);
                start = end;
            }
            if start >= self.pool.len {
                continue;
            }
            match level.checked_sub(1) {
                Some(below) => {
                    stack.extend([(below, 2 * index + 1, start), (below, 2 * index, start)])
                }
                None => self.stretch(index * STRETCH, start),
            }
        }
    }

    /// Takes the pixels from `start` on through the stretch that begins at the step `first`. That
    /// which holds the course's end leaves none in the pool.
    #[inline(always)]
    fn stretch(&mut self, first: usize, start: usize) {
        let orbit = &*self.course.orbit;
        let end = first + STRETCH;
        if !orbit.brinks(first..end).is_empty() {
            return (start..self.pool.len).rev().for_each(|at| self.carefully(at, first..end));
        }
        let least_plain = PLAIN / f64::from(orbit.family.power());
        let plain = match self.route.c_scale() > least_plain {
            // No z is too small to matter beside a c this large.
            true => start,
            false => self.pool.partition(start, least_plain),
        };

        let steps = first..end.min(self.course.len);
        let is_cut = steps.len() < STRETCH;
        let pixels = plain..self.pool.len;
        let any_stopped = match orbit.family == Family::MANDELBROT {
            true => self.step::<Complex<f64>, true>(pixels.clone(), steps.clone()),
            false => self.pool.step::<Complex<f64>, false, LANES>(
                pixels.clone(),
                orbit,
                steps.clone(),
                self.stops,
            ),
        };
        if any_stopped || is_cut {
            self.finish(pixels, first);
        }
        if start < plain && (self.step::<Wide, false>(start..plain, steps) || is_cut) {
            self.finish(start..plain, first);
        }
    }

    /// As [`Pool::step`], in as many lanes as suit the pixels.
    #[inline(always)]
    fn step<T: Number, const SQUARE: bool>(
        &mut self,
        pixels: Range<usize>,
        steps: Range<usize>,
    ) -> bool {
        let orbit = &*self.course.orbit;
        match pixels.len() <= FEW_LANES {
            true => self.pool.step::<T, SQUARE, FEW_LANES>(pixels, orbit, steps, self.stops),
            false => self.pool.step::<T, SQUARE, LANES>(pixels, orbit, steps, self.stops),
        }
    }

    /// Sees to the pixels that stopped short in the stretch that begins at the step `first`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn finish(&mut self, pixels: Range<usize>, first: usize) {
        for at in pixels.rev() {
            let passed = self.pool.passed[at];
            if passed < STRETCH as f64 {
                self.carefully(at, first + passed as usize..first + STRETCH);
            }
        }
    }

    /// Takes one pixel through some steps, or out of the pool.
    #[cfg_attr(not(debug_assertions), inline)]
    fn carefully(&mut self, at: usize, steps: Range<usize>) {
        let mut pixel = self.pool.get(at);
        let c = self.route.c(&pixel);
        let index = pixel.index as usize;
        for step in steps {
            let count = pixel.taken + step as u32;
            match self.course.step(step, pixel.z, c, self.stops) {
                _ if count >= self.route.limit => {}
                Ok(z) => {
                    pixel.z = z;
                    continue;
                }
                Err(Event::Escaped(norm)) => {
                    self.fates[index] = Fate::Escaped(Escape { count, norm })
                }
                Err(Event::Rebased(z)) => {
                    match self.watches[index].is_inside(self.route, self.stops, [z, c], count) {
                        true => self.fates[index] = Fate::Inside,
                        false => self.waiting.push(Pixel { z, taken: count, ..pixel }),
                    }
                }
            }
            return self.pool.remove(at);
        }
        self.pool.set(at, pixel);
    }
}

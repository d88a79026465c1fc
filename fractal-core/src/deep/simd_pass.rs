//! Iterates many pixels together in SIMD lanes, in passes along the reference orbit.
//!
//! The obvious way is to give each lane its own position in the orbit, but then each step must
//! gather a different Zₙ for each lane. Here all the pixels of a SIMD loop are at the same n, and
//! yet each takes just the BLAs and steps that it would take in any other company.
//!
//! The BLA table is a binary tree, which a pass visits depth first. At each node, the pixels within
//! the BLA's radius take it and the rest go through its two halves, so all meet again at its end.
//! At a leaf, those that are left take a block of single steps.
//!
//! The SIMD loop only halts a pixel that needs attention. `step_scalar` then finds out whether it
//! has escaped, has reached the limit, or must be rebased. A pixel that must be rebased to the
//! start of the reference orbit waits for the next pass.

use alloc::vec::Vec;
use core::ops::Range;

use num_complex::Complex;

use super::bla::BLOCK;
use super::floatexp::ComplexExp;
use super::interior::InteriorDetector;
use super::perturbation::Perturbation;
use super::pool::{FEW_LANES, LANES, Pixel, PixelPool};
use super::prepared_orbit::{End, Event, PreparedOrbit};
use super::step::{Delta, Thresholds};
use crate::escape::{Escape, Family};
use crate::{Point, Simd};

/// The most pixels in a pool. Tuned: their columns fit the cache.
const POOL: usize = 2048;
/// The most pixels in one [`SimdPass::run`]. Tuned for speed: the few slow pixels of many pools
/// share their later passes.
pub(super) const BATCH: usize = 32 * POOL;
/// The least log₂|δzᵖ| for steps in plain `f64`. Derived from the least exponent of `f64`, −1022,
/// with a margin: δz stays in range for a block, and a δc that underflows is negligible beside it.
const LEAST_PLAIN_LOG2: f64 = -800.0;

/// The result of iterating a pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Escaped(Escape),
    /// The pixel is proved never to escape.
    Inside,
    /// The pixel reached the iteration limit, or lies outside the picture.
    Undecided,
}

/// The state of a batch of pixels during its passes.
pub(super) struct SimdPass<'a> {
    perturbation: &'a Perturbation,
    /// The orbit that the current pass follows.
    prepared: &'a PreparedOrbit,
    thresholds: Thresholds,
    pool: PixelPool,
    /// The pixels for the next pass.
    waiting: Vec<Pixel>,
    /// The interior detector of each pixel, indexed by [`Pixel::index`] as the outcomes are.
    detectors: Vec<InteriorDetector>,
    outcomes: Vec<Outcome>,
}

impl<'a> SimdPass<'a> {
    /// Returns the outcome of the pixel at each offset. An offset of `None` is undecided, unless
    /// the whole view is proved to be inside the set.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(
        perturbation: &'a Perturbation,
        offsets: &[Option<Point>],
        bailout: f64,
        simd: Simd,
    ) -> Vec<Outcome> {
        if perturbation.primary.end == End::Inside {
            return alloc::vec![Outcome::Inside; offsets.len()];
        }
        let pixel =
            |(index, offset): (u32, &Option<Point>)| Some(perturbation.pixel(index, (*offset)?));
        let mut state = Self {
            perturbation,
            prepared: &perturbation.primary,
            thresholds: perturbation.thresholds(bailout),
            pool: PixelPool::new(offsets.len().min(POOL), perturbation.dc_scale()),
            waiting: (0..).zip(offsets).filter_map(pixel).collect(),
            detectors: alloc::vec![InteriorDetector::NEW; offsets.len()],
            outcomes: alloc::vec![Outcome::Undecided; offsets.len()],
        };
        while !state.waiting.is_empty() {
            for pixels in core::mem::take(&mut state.waiting).chunks(POOL) {
                state.pool.len = pixels.len();
                pixels.iter().enumerate().for_each(|(slot, &pixel)| state.pool.set(slot, pixel));
                simd.run(
                    #[inline(always)]
                    || state.pass(),
                );
            }
            state.prepared = perturbation.rebase_target();
        }
        state.outcomes
    }

    /// Makes one pass over the BLA tree, which empties the pool.
    ///
    /// Each entry of the stack is a node, with the start of the pixels that enter it. Those before
    /// `start` have taken a BLA that covers the node.
    #[inline(always)]
    fn pass(&mut self) {
        let blas = &self.prepared.blas;
        let mut stack = Vec::from([(blas.len(), 0, 0)]);
        while let Some((level, index, mut start)) = stack.pop() {
            let bla = blas.get(level).and_then(|blas| blas.get(index));
            if let Some(bla) =
                bla.filter(|bla| start < self.pool.len && bla.log2_radius().is_finite())
            {
                let end = self.pool.partition(start, bla.log2_radius());
                self.pool.apply_bla(start..end, bla);
                start = end;
            }
            if start >= self.pool.len {
                continue;
            }
            match level.checked_sub(1) {
                Some(below) => {
                    stack.extend([(below, 2 * index + 1, start), (below, 2 * index, start)])
                }
                None => self.step_block(index * BLOCK, start),
            }
        }
        debug_assert_eq!(self.pool.len, 0, "the tree covers the end of the orbit");
    }

    /// Takes the pixels from `start` on through the block of single steps that begins at step
    /// `first`. The block that holds the orbit's end leaves no pixel in the pool.
    #[inline(always)]
    fn step_block(&mut self, first: usize, start: usize) {
        let orbit = &*self.prepared.orbit;
        let end = first + BLOCK;
        // The SIMD escape test is too coarse where the reference itself is on the escape circle.
        if !orbit.borderline(first..end).is_empty() {
            return (start..self.pool.len)
                .rev()
                .for_each(|slot| self.step_scalar(slot, first..end));
        }
        // The pixels before `first_f64` need floatexp, and the rest are stepped in `f64`.
        let least_plain = LEAST_PLAIN_LOG2 / f64::from(orbit.family.power());
        let first_f64 = match self.perturbation.dc_scale() > least_plain {
            // Any δz that underflows is negligible beside a δc this large.
            true => start,
            false => self.pool.partition(start, least_plain),
        };

        let steps = first..end.min(self.prepared.len);
        let is_last_block = steps.len() < BLOCK;
        let pixels = first_f64..self.pool.len;
        let any_halted = match orbit.family == Family::MANDELBROT {
            true => self.step::<Complex<f64>, true>(pixels.clone(), steps.clone()),
            false => self.pool.step::<Complex<f64>, false, LANES>(
                pixels.clone(),
                orbit,
                steps.clone(),
                self.thresholds,
            ),
        };
        if any_halted || is_last_block {
            self.finish_block(pixels, first);
        }
        if start < first_f64
            && (self.step::<ComplexExp, false>(start..first_f64, steps) || is_last_block)
        {
            self.finish_block(start..first_f64, first);
        }
    }

    /// Calls [`PixelPool::step`] with as many lanes as suit the number of pixels.
    #[inline(always)]
    fn step<T: Delta, const SQUARE: bool>(
        &mut self,
        pixels: Range<usize>,
        steps: Range<usize>,
    ) -> bool {
        let orbit = &*self.prepared.orbit;
        match pixels.len() <= FEW_LANES {
            true => self.pool.step::<T, SQUARE, FEW_LANES>(pixels, orbit, steps, self.thresholds),
            false => self.pool.step::<T, SQUARE, LANES>(pixels, orbit, steps, self.thresholds),
        }
    }

    /// Finishes the block that begins at step `first` for each pixel that halted within it.
    #[cfg_attr(not(debug_assertions), inline)]
    fn finish_block(&mut self, pixels: Range<usize>, first: usize) {
        for slot in pixels.rev() {
            let steps_done = self.pool.steps_done[slot];
            if steps_done < BLOCK as f64 {
                self.step_scalar(slot, first + steps_done as usize..first + BLOCK);
            }
        }
    }

    /// Takes one pixel through `steps` in floatexp, and removes it from the pool if it escapes, is
    /// rebased or reaches the limit.
    #[cfg_attr(not(debug_assertions), inline)]
    fn step_scalar(&mut self, slot: usize, steps: Range<usize>) {
        let mut pixel = self.pool.get(slot);
        let dc = self.perturbation.dc(&pixel);
        let index = pixel.index as usize;
        for step in steps {
            let count = pixel.iterations + step as u32;
            match self.prepared.step(step, pixel.dz, dc, self.thresholds) {
                _ if count >= self.perturbation.limit => {}
                Ok(dz) => {
                    pixel.dz = dz;
                    continue;
                }
                Err(Event::Escaped(norm)) => {
                    self.outcomes[index] = Outcome::Escaped(Escape { count, norm })
                }
                Err(Event::Rebased(dz)) => {
                    let detector = &mut self.detectors[index];
                    match detector.is_inside(self.perturbation, self.thresholds, [dz, dc], count) {
                        true => self.outcomes[index] = Outcome::Inside,
                        false => self.waiting.push(Pixel { dz, iterations: count, ..pixel }),
                    }
                }
            }
            return self.pool.remove(slot);
        }
        self.pool.set(slot, pixel);
    }
}

//! Pixels as a structure of arrays, and the SIMD loops over them.
//!
//! The loops are plain, have no branches, and are inlined into `Simd::run`, where the compiler
//! vectorises them. Every pixel of a loop is at the same step of the reference orbit.

use alloc::vec::Vec;
use core::ops::Range;

use super::bla::{BLOCK, Bla};
use super::floatexp::ComplexExp;
use super::orbit::Orbit;
use super::step::{Delta, Lanes, Thresholds};
use crate::Point;
use crate::math::select;

/// The number of pixels that are stepped side by side. Tuned: enough to hide the latency of a step.
pub(super) const LANES: usize = 32;
/// The number of lanes for the last few pixels of a pool, which may go on far longer than the rest.
/// Tuned for speed.
pub(super) const FEW_LANES: usize = 8;

/// The state of one pixel that is being iterated.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pixel {
    /// The difference δz from the reference's point.
    pub(super) dz: ComplexExp,
    /// The difference δc from the reference's parameter, in units of 2^[`PixelPool::scale`].
    pub(super) dc: Point,
    /// The pixel's position among the results.
    pub(super) index: u32,
    /// The number of steps that the pixel took before the current pass.
    pub(super) iterations: u32,
}

/// The pixels of one pass, with a column for each number. The columns run on for [`LANES`] past the
/// last pixel, so that loops need no tail.
#[derive(Debug)]
pub(super) struct PixelPool {
    pub(super) len: usize,
    /// The exponent that every δc shares.
    scale: f64,
    /// The real parts, the imaginary parts and the exponents of δz.
    dz: [Vec<f64>; 3],
    dc: [Vec<f64>; 2],
    /// The [`Pixel::index`] and the [`Pixel::iterations`] of each pixel.
    labels: Vec<(u32, u32)>,
    /// The number of steps that each pixel took of the last block, as a float so that it shares the
    /// SIMD width of δz.
    pub(super) steps_done: Vec<f64>,
}

impl PixelPool {
    pub(super) fn new(capacity: usize, scale: f64) -> Self {
        let column = || alloc::vec![0.0; capacity + LANES];
        let (dz, dc) = ([column(), column(), column()], [column(), column()]);
        Self { len: 0, scale, dz, dc, labels: alloc::vec![(0, 0); capacity], steps_done: column() }
    }

    #[inline(always)]
    pub(super) fn dz(&self, at: usize) -> ComplexExp {
        ComplexExp { x: self.dz[0][at], y: self.dz[1][at], e: self.dz[2][at] }
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> Pixel {
        let (index, iterations) = self.labels[at];
        Pixel { dz: self.dz(at), dc: Point::new(self.dc[0][at], self.dc[1][at]), index, iterations }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, at: usize, Pixel { dz, dc, index, iterations }: Pixel) {
        (self.dz[0][at], self.dz[1][at], self.dz[2][at]) = (dz.x, dz.y, dz.e);
        (self.dc[0][at], self.dc[1][at], self.labels[at]) = (dc.x, dc.y, (index, iterations));
    }

    /// Removes a pixel, and puts the last in its place.
    #[inline(always)]
    pub(super) fn remove(&mut self, at: usize) {
        debug_assert!(at < self.len);
        self.len -= 1;
        self.set(at, self.get(self.len));
    }

    /// Moves to the front those pixels from `start` on whose log₂|δz| is under `log2_radius`, and
    /// returns where they end.
    #[inline(always)]
    pub(super) fn partition(&mut self, start: usize, log2_radius: f64) -> usize {
        let [x, y, e] = self.dz.each_ref().map(|column| &column[start..self.len]);
        let mut end = start;
        for ((&x, &y), &e) in x.iter().zip(y).zip(e) {
            end += usize::from(ComplexExp { x, y, e }.approx_log2() < log2_radius);
        }
        let mut other = end;
        for at in start..if end < self.len { end } else { start } {
            if self.dz(at).approx_log2() >= log2_radius {
                while self.dz(other).approx_log2() >= log2_radius {
                    other += 1;
                }
                let large = self.get(at);
                let small = self.get(other);
                self.set(at, small);
                self.set(other, large);
            }
        }
        end
    }

    /// Applies a BLA to `pixels`, which are all within its radius.
    #[inline(always)]
    pub(super) fn apply_bla(&mut self, pixels: Range<usize>, &Bla { a, b, .. }: &Bla) {
        debug_assert!(pixels.end <= self.len);
        let [x, y, e] = &mut self.dz;
        let [cx, cy] = &self.dc;
        let scale = self.scale;
        let x = &mut x[pixels.clone()];
        let y = &mut y[pixels.clone()];
        let e = &mut e[pixels.clone()];
        let cx = &cx[pixels.clone()];
        let cy = &cy[pixels];
        for i in 0..x.len() {
            let dz = a * ComplexExp { x: x[i], y: y[i], e: e[i] }
                + b * ComplexExp { x: cx[i], y: cy[i], e: scale };
            (x[i], y[i], e[i]) = (dz.x, dz.y, dz.e);
        }
    }

    /// Takes `pixels` through `steps` of an orbit, in numbers of the type `T` and `N` lanes at a
    /// time. Returns whether any pixel halted.
    ///
    /// A pixel halts before a step at which it has escaped or must be rebased. It keeps its δz, and
    /// `steps_done` tells how far it came.
    ///
    /// With `SQUARE` the step is that of z² + c, which is then one loop that stays in registers.
    #[inline(always)]
    pub(super) fn step<T: Delta, const SQUARE: bool, const N: usize>(
        &mut self,
        pixels: Range<usize>,
        orbit: &Orbit,
        steps: Range<usize>,
        thresholds: Thresholds,
    ) -> bool {
        debug_assert!(pixels.end <= self.len && N <= LANES, "the last lanes fit the padding");
        debug_assert!(steps.len() <= BLOCK && steps.end <= orbit.len());
        let mut any_halted = false;
        let [mut dz, mut dc, mut next]: [Lanes<N>; 3] = [[[0.0; N]; 3]; 3];
        for first in pixels.clone().step_by(N) {
            let [x, y, e] = &mut self.dz;
            let x = lanes::<N>(x, first);
            let y = lanes::<N>(y, first);
            let e = lanes::<N>(e, first);
            let [re, im] = &mut self.dc;
            let (re, im) = (lanes::<N>(re, first), lanes::<N>(im, first));
            let mut steps_done = [0.0_f64; N];
            for i in 0..N {
                T::from_floatexp(ComplexExp { x: x[i], y: y[i], e: e[i] }).store(&mut dz, i);
                T::from_floatexp(ComplexExp { x: re[i], y: im[i], e: self.scale })
                    .store(&mut dc, i);
            }
            for (done, at) in (0_u8..).map(f64::from).zip(steps.clone()) {
                let reference = T::from_floatexp(orbit.points[at]);
                let twice = reference + reference;
                if !SQUARE {
                    orbit.step(at).perturb::<T, N>(&dz, &mut next);
                }
                for (i, steps_done) in steps_done.iter_mut().enumerate() {
                    let delta = T::load(&dz, i);
                    let raised = if SQUARE { (twice + delta) * delta } else { T::load(&next, i) };
                    let is_running = steps_done.to_bits() == done.to_bits();
                    let continues = is_running & delta.continues(reference, thresholds);
                    delta.replaced_if(continues, raised + T::load(&dc, i)).store(&mut dz, i);
                    *steps_done = select(continues, done + 1.0, *steps_done);
                }
            }
            for i in 0..N {
                let is_used = first + i < pixels.end;
                let dz = ComplexExp { x: x[i], y: y[i], e: e[i] }
                    .replaced_if(is_used, T::load(&dz, i).to_floatexp());
                (x[i], y[i], e[i]) = (dz.x, dz.y, dz.e);
                any_halted |= (steps_done[i] < steps.len() as f64) & is_used;
            }
            *lanes(&mut self.steps_done, first) = steps_done;
        }
        any_halted
    }
}

/// Returns the `N` entries of a column from `first` on.
#[inline(always)]
fn lanes<const N: usize>(column: &mut [f64], first: usize) -> &mut [f64; N] {
    column[first..].first_chunk_mut().expect("the columns run on past the last pixel")
}

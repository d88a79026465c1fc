//! Pixels in columns, and the loops over them that run in vector lanes.

use alloc::vec::Vec;
use core::ops::Range;

use super::jumps::Jump;
use super::orbit::Orbit;
use super::step::{Lanes, Number, Stops};
use super::wide::Wide;
use crate::Point;
use crate::math::select;

/// Enough pixels side by side to hide the latency of a step.
pub(super) const LANES: usize = 32;
/// The last pixels of a pool, which may go on far longer than the rest, take only so many.
pub(super) const FEW_LANES: usize = 8;

/// A pixel on its way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pixel {
    /// Its differences from the reference. That of c is in units of the picture's scale.
    pub(super) z: Wide,
    pub(super) c: Point,
    /// Its place among the results, and the steps that it took before this sweep.
    pub(super) index: u32,
    pub(super) taken: u32,
}

/// The columns run on past the last pixel, so that loops need no tail.
#[derive(Debug)]
pub(super) struct Pool {
    pub(super) len: usize,
    /// The exponent of each c.
    scale: f64,
    z: [Vec<f64>; 3],
    c: [Vec<f64>; 2],
    labels: Vec<(u32, u32)>,
    /// How many steps each pixel took of the last stretch.
    pub(super) passed: Vec<f64>,
}

impl Pool {
    pub(super) fn new(capacity: usize, scale: f64) -> Self {
        let column = || alloc::vec![0.0; capacity + LANES];
        let (z, c) = ([column(), column(), column()], [column(), column()]);
        Self { len: 0, scale, z, c, labels: alloc::vec![(0, 0); capacity], passed: column() }
    }

    #[inline(always)]
    pub(super) fn z(&self, at: usize) -> Wide {
        Wide { x: self.z[0][at], y: self.z[1][at], e: self.z[2][at] }
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> Pixel {
        let (index, taken) = self.labels[at];
        Pixel { z: self.z(at), c: Point::new(self.c[0][at], self.c[1][at]), index, taken }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, at: usize, Pixel { z, c, index, taken }: Pixel) {
        (self.z[0][at], self.z[1][at], self.z[2][at]) = (z.x, z.y, z.e);
        (self.c[0][at], self.c[1][at], self.labels[at]) = (c.x, c.y, (index, taken));
    }

    /// Takes a pixel out, and puts the last in its place.
    #[inline(always)]
    pub(super) fn remove(&mut self, at: usize) {
        self.len -= 1;
        self.set(at, self.get(self.len));
    }

    /// Of the pixels from `start` on, moves those whose z is under `reach` first, and gives their end.
    #[inline(always)]
    pub(super) fn partition(&mut self, start: usize, reach: f64) -> usize {
        let [x, y, e] = self.z.each_ref().map(|column| &column[start..self.len]);
        let mut end = start;
        for ((&x, &y), &e) in x.iter().zip(y).zip(e) {
            end += usize::from(Wide { x, y, e }.magnitude() < reach);
        }
        let mut other = end;
        for at in start..if end < self.len { end } else { start } {
            if self.z(at).magnitude() >= reach {
                while self.z(other).magnitude() >= reach {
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

    #[inline(always)]
    pub(super) fn jump(&mut self, pixels: Range<usize>, &Jump { a, b, .. }: &Jump) {
        let [x, y, e] = &mut self.z;
        let [cx, cy] = &self.c;
        let scale = self.scale;
        let x = &mut x[pixels.clone()];
        let y = &mut y[pixels.clone()];
        let e = &mut e[pixels.clone()];
        let cx = &cx[pixels.clone()];
        let cy = &cy[pixels];
        for i in 0..x.len() {
            let z =
                a * Wide { x: x[i], y: y[i], e: e[i] } + b * Wide { x: cx[i], y: cy[i], e: scale };
            (x[i], y[i], e[i]) = (z.x, z.y, z.e);
        }
    }

    /// Takes some pixels through some steps of an orbit, in numbers of the type `T`. A pixel stops
    /// short of a step at which it meets a stop. Tells whether any did.
    ///
    /// With `SQUARE` the step is z² + c, which is then one loop that stays in registers.
    #[inline(always)]
    pub(super) fn step<T: Number, const SQUARE: bool, const N: usize>(
        &mut self,
        pixels: Range<usize>,
        orbit: &Orbit,
        steps: Range<usize>,
        stops: Stops,
    ) -> bool {
        let mut any = false;
        let [mut z, mut c, mut next]: [Lanes<N>; 3] = [[[0.0; N]; 3]; 3];
        for first in pixels.clone().step_by(N) {
            let [x, y, e] = &mut self.z;
            let x = lanes::<N>(x, first);
            let y = lanes::<N>(y, first);
            let e = lanes::<N>(e, first);
            let [re, im] = &mut self.c;
            let (re, im) = (lanes::<N>(re, first), lanes::<N>(im, first));
            let mut passed = [0.0_f64; N];
            for i in 0..N {
                T::from_wide(Wide { x: x[i], y: y[i], e: e[i] }).store(&mut z, i);
                T::from_wide(Wide { x: re[i], y: im[i], e: self.scale }).store(&mut c, i);
            }
            for (taken, at) in (0_u8..).map(f64::from).zip(steps.clone()) {
                let reference = T::from_wide(orbit.points[at]);
                let twice = reference + reference;
                if !SQUARE {
                    orbit.step(at).take::<T, N>(&z, &mut next);
                }
                for (i, passed) in passed.iter_mut().enumerate() {
                    let own = T::load(&z, i);
                    let raised = if SQUARE { (twice + own) * own } else { T::load(&next, i) };
                    let goes = (passed.to_bits() == taken.to_bits()) & own.goes(reference, stops);
                    own.unless(goes, raised + T::load(&c, i)).store(&mut z, i);
                    *passed = select(goes, taken + 1.0, *passed);
                }
            }
            for i in 0..N {
                let is_used = first + i < pixels.end;
                let z =
                    Wide { x: x[i], y: y[i], e: e[i] }.unless(is_used, T::load(&z, i).to_wide());
                (x[i], y[i], e[i]) = (z.x, z.y, z.e);
                any |= (passed[i] < steps.len() as f64) & is_used;
            }
            *lanes(&mut self.passed, first) = passed;
        }
        any
    }
}

#[inline(always)]
fn lanes<const N: usize>(column: &mut [f64], first: usize) -> &mut [f64; N] {
    column[first..].first_chunk_mut().expect("the columns run on past the last pixel")
}

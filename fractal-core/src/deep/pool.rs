//! Pixels in columns, and the loops over them that run in vector lanes.

use alloc::vec::Vec;
use core::ops::Range;

use super::jumps::Jump;
use super::orbit::NEAR_ZERO;
use super::wide::Wide;
use crate::Point;

/// Enough pixels side by side to hide the latency of a step.
const LANES: usize = 32;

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
                let (large, small) = (self.get(at), self.get(other));
                self.set(at, small);
                self.set(other, large);
            }
        }
        end
    }

    #[inline(always)]
    pub(super) fn jump(&mut self, pixels: Range<usize>, &Jump { a, b, .. }: &Jump) {
        let ([x, y, e], [cx, cy], scale) = (&mut self.z, &self.c, self.scale);
        let (x, y, e) = (&mut x[pixels.clone()], &mut y[pixels.clone()], &mut e[pixels.clone()]);
        let (cx, cy) = (&cx[pixels.clone()], &cy[pixels]);
        for i in 0..x.len() {
            let z =
                a * Wide { x: x[i], y: y[i], e: e[i] } + b * Wide { x: cx[i], y: cy[i], e: scale };
            (x[i], y[i], e[i]) = (z.x, z.y, z.e);
        }
    }

    /// Steps the pixels from `start` on along a stretch of the orbit, in plain `f64`. A pixel stops
    /// short of a step at which it escapes or nears zero. Tells whether any did.
    #[inline(always)]
    pub(super) fn step(&mut self, start: usize, stretch: &[Point], bailout: f64) -> bool {
        let mut any = false;
        for first in (start..self.len).step_by(LANES) {
            let [mut x, mut y, mut cx, mut cy, mut passed] = [[0.0; LANES]; 5];
            let [zx, zy, ze] = &mut self.z;
            let (zx, zy, ze) = (lanes(zx, first), lanes(zy, first), lanes(ze, first));
            let [re, im] = &mut self.c;
            let (re, im) = (lanes(re, first), lanes(im, first));
            for i in 0..LANES {
                (x[i], y[i]) = Wide { x: zx[i], y: zy[i], e: ze[i] }.to_point().into();
                (cx[i], cy[i]) = Wide { x: re[i], y: im[i], e: self.scale }.to_point().into();
            }
            for (step, &reference) in (0_u8..).map(f64::from).zip(stretch) {
                let least = (NEAR_ZERO * reference.length_squared()).min(bailout).to_bits();
                let (range, twice) = (bailout.to_bits() - least, reference * 2.0);
                for i in 0..LANES {
                    let (wx, wy) = (reference.x + x[i], reference.y + y[i]);
                    let (norm, sx, sy) = (wx * wx + wy * wy, twice.x + x[i], twice.y + y[i]);
                    // Positive numbers are in the order of their bits, and this spares the adders.
                    let goes = (passed[i].to_bits() == step.to_bits())
                        & (norm.to_bits().wrapping_sub(least) <= range);
                    let (nx, ny) = (sx * x[i] - sy * y[i] + cx[i], sx * y[i] + sy * x[i] + cy[i]);
                    x[i] = if goes { nx } else { x[i] };
                    y[i] = if goes { ny } else { y[i] };
                    passed[i] = if goes { step + 1.0 } else { passed[i] };
                }
            }
            for i in 0..LANES {
                let z = Wide::new(x[i], y[i]);
                (zx[i], zy[i], ze[i]) = (z.x, z.y, z.e);
                any |= (passed[i] < stretch.len() as f64) & (first + i < self.len);
            }
            *lanes(&mut self.passed, first) = passed;
        }
        any
    }
}

#[inline(always)]
fn lanes(column: &mut [f64], first: usize) -> &mut [f64; LANES] {
    column[first..].first_chunk_mut().expect("the columns run on past the last pixel")
}

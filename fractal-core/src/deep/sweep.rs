//! Takes many pixels along the reference together.
//!
//! The jumps form a binary tree. At each, the pixels that are close enough take it, and the rest go
//! through its two halves, so all meet again at its end. A pixel that has to start afresh waits for
//! the next sweep. Thus the pixels in a vector always share their Z, and yet each makes its own
//! choices.

use alloc::vec::Vec;

use super::Reference;
use super::jumps::STRETCH;
use super::orbit::Event;
use super::pool::{Pixel, Pool};
use super::wide::Wide;
use crate::Point;
use crate::escape::Escape;

/// Above this magnitude, z² stays well within `f64` for a stretch, and a c that does not is lost in it.
const PLAIN: f64 = -400.0;

pub(super) struct Sweep<'a> {
    reference: &'a Reference,
    bailout: f64,
    pool: Pool,
    waiting: Vec<Pixel>,
    results: Vec<Option<Escape>>,
}

impl<'a> Sweep<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(
        reference: &'a Reference,
        places: &[Point],
        bailout: f64,
    ) -> Vec<Option<Escape>> {
        let pixel = |(index, &place)| {
            let c = reference.offset(place).filter(|&c| !reference.orbit.holds(c))?;
            Some(Pixel { z: Wide::ZERO, c, index, taken: 0 })
        };
        let mut sweep = Self {
            reference,
            bailout,
            pool: Pool::new(places.len(), reference.scale),
            waiting: (0..).zip(places).filter_map(pixel).collect(),
            results: alloc::vec![None; places.len()],
        };
        while !sweep.waiting.is_empty() {
            sweep.pool.len = sweep.waiting.len();
            sweep.waiting.drain(..).enumerate().for_each(|(at, pixel)| sweep.pool.set(at, pixel));
            reference.simd.run(
                #[inline(always)]
                || sweep.sweep(),
            );
        }
        sweep.results
    }

    /// Walks the tree until no pixel is left. Those from `start` on are the ones that go into a jump.
    #[inline(always)]
    fn sweep(&mut self) {
        let jumps = &self.reference.jumps;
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

    /// Takes the steps of one stretch. That which holds the orbit's end leaves no pixel in the pool.
    #[inline(always)]
    fn stretch(&mut self, first: usize, start: usize) {
        let orbit = &self.reference.orbit;
        let end = first + STRETCH;
        let is_delicate = !orbit.brinks(first..end).is_empty();
        let plain = match (is_delicate, self.reference.scale > PLAIN) {
            (true, _) => self.pool.len,
            // No z is too small to matter beside a c this large.
            (false, true) => start,
            (false, false) => self.pool.partition(start, PLAIN),
        };
        let mut points = [Point::ORIGIN; STRETCH];
        let points = &mut points[..end.min(orbit.len()) - first];
        points
            .iter_mut()
            .zip(&orbit.points[first..])
            .for_each(|(point, wide)| *point = wide.to_point());
        if self.pool.step(plain, points, self.bailout) || points.len() < STRETCH {
            for at in (plain..self.pool.len).rev() {
                if self.pool.passed[at] < STRETCH as f64 {
                    self.carefully(at, first + self.pool.passed[at] as usize, end);
                }
            }
        }
        (start..plain).rev().for_each(|at| self.carefully(at, first, end));
    }

    /// Takes one pixel from step to step, or out of the pool.
    fn carefully(&mut self, at: usize, from: usize, to: usize) {
        let (mut pixel, Reference { orbit, scale, limit, .. }) =
            (self.pool.get(at), self.reference);
        let c = Wide { x: pixel.c.x, y: pixel.c.y, e: *scale };
        for step in from..to {
            let count = pixel.taken + step as u32;
            match orbit.step(step, pixel.z, c, self.bailout) {
                _ if count >= *limit => {}
                Ok(z) => {
                    pixel.z = z;
                    continue;
                }
                Err(Event::Escaped(norm)) => {
                    self.results[pixel.index as usize] = Some(Escape { count, norm })
                }
                Err(Event::Rebased(z)) => self.waiting.push(Pixel { z, taken: count, ..pixel }),
            }
            return self.pool.remove(at);
        }
        self.pool.set(at, pixel);
    }
}

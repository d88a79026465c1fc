//! Any formula in vector lanes.
//!
//! The orbits stand in columns, and a step is a loop without branches, which the compiler
//! vectorises. A lane takes a new point as soon as its orbit has finished, so the formula sees no
//! number that the plain loop would spare it.

use num_complex::Complex;

use super::scheduler::{self, CHECK_INTERVAL, LaneState, Mask, Occupant, Scheduler};
use super::widening::Widening;
use super::{Formula, Trap, plain};
use crate::math::LANE_BITS;
use crate::math::{self, select};
use crate::{Point, Simd};

/// Enough to hide the latency of a step at any vector width, and one for each bit of a mask.
const LANES: usize = u64::BITS as usize;

type Column = scheduler::Column<LANES>;

/// What is to be found of each orbit.
pub(super) struct Task<'a, F: ?Sized> {
    pub(super) formula: &'a F,
    pub(super) limit: u32,
    pub(super) bailout: f64,
    /// Set if the bailout is past the one that decides what escapes.
    pub(super) widening: Option<Widening>,
    pub(super) trap: Option<Trap>,
    pub(super) points: &'a [Complex<f64>],
    /// For each point: its count, which is the limit if it never escapes.
    pub(super) counts: &'a mut [f64],
    /// Its last |z|², or with a trap its least distance.
    pub(super) values: &'a mut [f64],
}

impl<F: Formula + ?Sized> Task<'_, F> {
    pub(super) fn run<const BUILT_IN: bool>(mut self, simd: Simd) {
        if self.has_memory() {
            for (index, &point) in self.points.iter().enumerate() {
                self.finish(index, self.formula.start(point), 0, f64::INFINITY);
            }
            return;
        }
        let inner = self.inner_bailout();
        let is_quadratic = BUILT_IN && self.formula.power() == 2.0;
        let mut lanes = Lanes::EMPTY;
        let mut loader = Loader { task: &mut self, lanes: &mut lanes };
        let mut scheduler = Scheduler::new(2, &mut loader);
        simd.run(
            #[inline(always)]
            || {
                while scheduler.len() > 0 {
                    for _ in 0..CHECK_INTERVAL {
                        scheduler.tick();
                        let mut outside = lanes.step(self.formula, inner, scheduler.len());
                        if outside != 0 && self.widening.is_some() {
                            lanes.has_left |= outside;
                            outside = lanes.beyond(self.bailout, scheduler.len());
                        }
                        if let Some(trap) = self.trap {
                            lanes.approach(trap);
                        }
                        if outside != 0 {
                            self.retire(&mut scheduler, &mut lanes, outside, 0);
                        }
                    }
                    let mut bounded = scheduler.find_cycles(lanes.z.iter()) as u64;
                    if let Some(trap) = self.trap.filter(|_| BUILT_IN && is_quadratic) {
                        bounded |= lanes.settle(self.formula, trap, scheduler.len());
                    }
                    // An orbit that could reach the limit before the next check is finished alone.
                    let near_limit = scheduler.aged((self.limit - CHECK_INTERVAL).into()) as u64;
                    self.retire(&mut scheduler, &mut lanes, bounded | near_limit, bounded);
                }
            },
        );
    }

    #[inline(always)]
    fn inner_bailout(&self) -> f64 {
        self.widening.map_or(self.bailout, |widening| widening.inner)
    }

    /// Whether the formula is seen to remember earlier steps, as one may that keeps the last z in a
    /// cell. Some steps are taken in order, and then again from the last back.
    fn has_memory(&self) -> bool {
        const ORBITS: usize = 8;
        const STEPS: usize = 4;
        self.points.iter().step_by(self.points.len().div_ceil(ORBITS).max(1)).any(|&point| {
            let mut orbit = [self.formula.start(point); STEPS + 1];
            let mut steps = 0;
            while steps < STEPS.min(self.limit as usize) && orbit[steps].norm_sqr() <= self.bailout
            {
                orbit[steps + 1] = self.formula.step(orbit[steps], point);
                steps += 1;
            }
            let differs = |n: usize| {
                !orbit[n + 1].is_nan() && self.formula.step(orbit[n], point) != orbit[n + 1]
            };
            (0..steps).rev().any(differs)
        })
    }

    /// Notes the results of the lanes in `mask`, and gives them new points.
    #[inline(never)]
    fn retire(
        &mut self,
        scheduler: &mut Scheduler<LANES>,
        lanes: &mut Lanes,
        finished: u64,
        bounded: u64,
    ) {
        for Occupant { lane, index, age: count } in scheduler.occupants(Mask::from(finished)) {
            debug_assert!(count < f64::from(self.limit), "no lane steps past the limit");
            let z = get(&lanes.z, lane);
            let norm = z.norm_sqr();
            let nearest = match self.trap {
                None if norm > self.bailout => {
                    (self.counts[index], self.values[index]) = (count, norm);
                    continue;
                }
                Some(Trap::Point(_)) => math::sqrt(lanes.nearest.0[lane]),
                _ => lanes.nearest.0[lane],
            };
            // A square can overflow where the distance does not.
            if norm.is_nan() || (self.trap.is_some() && nearest.is_infinite()) {
                self.finish(index, self.formula.start(self.points[index]), 0, f64::INFINITY);
            } else if norm > self.bailout || bounded >> lane & 1 == 1 {
                (self.counts[index], self.values[index]) = (self.limit.into(), nearest);
            } else {
                self.finish(index, z, count as u32, nearest);
            }
            if lanes.has_left >> lane & 1 == 1 {
                self.recount(index);
            }
        }
        scheduler.refill(Mask::from(finished), &mut Loader { task: self, lanes });
    }

    /// Follows an orbit from zₙ by the plain loop, in the cases that are too rare for the lanes.
    #[inline(never)]
    fn finish(&mut self, index: usize, mut z: Complex<f64>, n: u32, mut nearest: f64) {
        let point = self.points[index];
        self.counts[index] = self.limit.into();
        if let Some(trap) = self.trap {
            for _ in n + 1..self.limit {
                if z.norm_sqr() > self.bailout || z.is_nan() {
                    break;
                }
                z = self.formula.step(z, point);
                nearest = nearest.min(trap.distance(z.into()));
            }
            self.values[index] = nearest;
            return;
        }
        let own_bailout = self.formula.bailout();
        let mut was_outside = false;
        let mut has_left = false;
        for n in n..self.limit {
            let norm = z.norm_sqr();
            // On the way out to a larger radius, a step can overflow.
            let norm = if norm.is_nan() && was_outside { f64::INFINITY } else { norm };
            if norm > self.bailout {
                (self.counts[index], self.values[index]) = (n.into(), norm);
                return;
            }
            was_outside = norm > own_bailout;
            has_left |= was_outside;
            z = self.formula.step(z, point);
        }
        if has_left {
            self.recount(index);
        }
    }

    /// Measures an orbit where it left the inner radius, if it never reached the outer.
    #[inline(never)]
    fn recount(&mut self, index: usize) {
        /// A smooth count takes the logarithm of ln |z|, so it needs |z| > 1.
        const LEAST_NORM: f64 = 1.0 + 1e-9;
        let is_inside = self.counts[index] >= f64::from(self.limit);
        let Some(widening) = self.widening.filter(|_| is_inside) else { return };
        let point = self.points[index];
        let mut last = self.formula.start(point);
        let escape = plain::leave(last, self.limit, widening.inner, |z| {
            last = self.formula.step(z, point);
            last
        });
        if let Some((count, norm)) = escape
            && !widening.is_cut_short(|z, point| self.formula.step(z, point), last, point)
        {
            (self.counts[index], self.values[index]) = (count.into(), norm.max(LEAST_NORM));
        }
    }
}

/// The view of a run through which the scheduler loads and moves orbits.
struct Loader<'a, 'b, F: ?Sized> {
    task: &'a mut Task<'b, F>,
    lanes: &'a mut Lanes,
}

impl<F: Formula + ?Sized> LaneState for Loader<'_, '_, F> {
    #[inline(always)]
    fn load_next(&mut self, lane: usize) -> Option<usize> {
        let Self { task, lanes } = self;
        loop {
            let index = lanes.next_index;
            let &point = task.points.get(index)?;
            lanes.next_index += 1;
            let z = task.formula.start(point);
            if z.norm_sqr() <= task.bailout && task.limit > CHECK_INTERVAL {
                set(&mut lanes.z, lane, z);
                set(&mut lanes.point, lane, point);
                lanes.nearest.0[lane] = f64::INFINITY;
                lanes.set_has_left(lane, z.norm_sqr() > task.inner_bailout());
                return Some(index);
            }
            task.finish(index, z, 0, f64::INFINITY);
        }
    }

    fn copy_lane(&mut self, from: usize, to: usize) {
        let Lanes { z, point, nearest, .. } = &mut *self.lanes;
        for column in z.iter_mut().chain(point).chain([nearest]) {
            column.0[to] = column.0[from];
        }
        self.lanes.set_has_left(to, self.lanes.has_left >> from & 1 == 1);
    }
}

/// The orbits that are in the lanes, as a structure of arrays.
#[repr(C)]
struct Lanes {
    z: [Column; 2],
    point: [Column; 2],
    /// The least distance from the trap so far, or its square if the trap is a point.
    nearest: Column,
    /// The lanes whose orbits have been past the inner radius of a [`Widening`].
    has_left: u64,
    /// The index of the first point that has not been loaded.
    next_index: usize,
}

impl Lanes {
    const EMPTY: Self = Self {
        z: [Column::ZEROS; 2],
        point: [Column::ZEROS; 2],
        nearest: Column::ZEROS,
        has_left: 0,
        next_index: 0,
    };

    #[inline(always)]
    fn set_has_left(&mut self, lane: usize, has_left: bool) {
        self.has_left = self.has_left & !(1 << lane) | u64::from(has_left) << lane;
    }

    /// Takes a step, and gives a bit for each lane that is no longer inside.
    #[inline(always)]
    fn step<F: Formula + ?Sized>(&mut self, formula: &F, bailout: f64, len: usize) -> u64 {
        let mut outside = 0;
        for (lane, &bit) in LANE_BITS[..len.min(LANES)].iter().enumerate() {
            let z = formula.step(get(&self.z, lane), get(&self.point, lane));
            set(&mut self.z, lane, z);
            outside |= select(z.norm_sqr() <= bailout, 0, bit);
        }
        outside
    }

    /// Gives a bit for each lane that is not within `bailout`.
    #[inline(always)]
    fn beyond(&self, bailout: f64, len: usize) -> u64 {
        let mut outside = 0;
        for (lane, &bit) in LANE_BITS[..len.min(LANES)].iter().enumerate() {
            outside |= select(get(&self.z, lane).norm_sqr() <= bailout, 0, bit);
        }
        outside
    }

    /// Marks as in a cycle each orbit that has begun to close in on a fixed point, and so can come
    /// no nearer to the trap.
    ///
    /// Within ρ of z, a quadratic step multiplies distances by at most q = 2(|z| + ρ). If the next
    /// step is shorter than (1 − q)ρ, the orbit never leaves that disc.
    #[inline(never)]
    fn settle<F: Formula + ?Sized>(&self, formula: &F, trap: Trap, len: usize) -> u64 {
        /// More than rounding can add to a step.
        const SLACK: f64 = 1e-14;
        let mut converged = 0;
        for lane in 0..len.min(LANES) {
            let z = get(&self.z, lane);
            if z.norm_sqr() >= 0.25 {
                continue;
            }
            let nearest = self.nearest.0[lane];
            let nearest = if let Trap::Point(_) = trap { math::sqrt(nearest) } else { nearest };
            let room = 0.5 - math::sqrt(z.norm_sqr());
            let radius = (trap.distance(z.into()) - nearest - SLACK).min(room / 2.0);
            let longest = 2.0 * (room - radius) * radius - SLACK;
            let step = formula.step(z, get(&self.point, lane)) - z;
            if longest > 0.0 && step.norm_sqr() < longest * longest {
                converged |= 1 << lane;
            }
        }
        converged
    }

    /// Notes how near the last step came to the trap.
    #[inline(always)]
    fn approach(&mut self, trap: Trap) {
        match trap {
            Trap::Point(center) => self.note(|z| (z - center).length_squared()),
            Trap::Cross(center) => self.note(|z| Trap::Cross(center).distance(z)),
            Trap::Circle(circle) => self
                .note(|z| (math::sqrt((z - circle.center).length_squared()) - circle.radius).abs()),
        }
    }

    /// It does all the lanes, since a loop of fixed length is much less code.
    #[inline(always)]
    fn note(&mut self, gauge: impl Fn(Point) -> f64) {
        for lane in 0..LANES {
            let gap = gauge(get(&self.z, lane).into());
            // Without the `abs`, the compiler would make a masked store of this, which is slow.
            let nearest = self.nearest.0[lane].abs();
            self.nearest.0[lane] = select(gap < nearest, gap, nearest);
        }
    }
}

#[inline(always)]
fn get(pair: &[Column; 2], lane: usize) -> Complex<f64> {
    Complex::new(pair[0].0[lane], pair[1].0[lane])
}

#[inline(always)]
fn set(pair: &mut [Column; 2], lane: usize, z: Complex<f64>) {
    pair[0].0[lane] = z.re;
    pair[1].0[lane] = z.im;
}

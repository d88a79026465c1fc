//! The engine for closures and users' own formulas, which relies on auto-vectorisation.
//!
//! A user's step takes one `Complex<f64>`, so it cannot be given SIMD vectors. Instead the orbits
//! are kept as a structure of arrays, and a step is a loop over the lanes without branches, which
//! the compiler vectorises once the user's step is inlined into it.
//!
//! Nothing is known of the formula: an orbit may come back after it has escaped, and a step may
//! panic on a huge number. So every step is tested, and a finished lane is refilled at once by the
//! [`Scheduler`]. The formula therefore sees no number that the plain loop would spare it.
//!
//! The rare cases stay out of the hot loop, and are finished one at a time by `finish_scalar`. They
//! are orbits that are near the limit, that start outside, or that have become NaN.

use num_complex::Complex;

use super::radii::Radii;
use super::scheduler::{self, CHECK_INTERVAL, LaneState, Mask, Occupant, Scheduler};
use super::{Formula, Trap, scalar};
use crate::math::LANE_BITS;
use crate::math::{self, select};
use crate::{Point, Simd};

/// The number of orbits that are stepped together.
///
/// Derived: one for each bit of a `u64` mask. That also hides a step's latency at any SIMD width.
const LANES: usize = u64::BITS as usize;

type Column = scheduler::Column<LANES>;

/// A run of a formula on a slice of points, with the slices for its results.
pub(super) struct LaneRunner<'a, F: ?Sized> {
    pub(super) formula: &'a F,
    pub(super) limit: u32,
    pub(super) bailout: f64,
    /// The two radii, if `bailout` is past the one that decides what has escaped.
    pub(super) radii: Option<Radii>,
    pub(super) trap: Option<Trap>,
    pub(super) points: &'a [Complex<f64>],
    /// Each point's count, which is the limit if it never escapes.
    pub(super) counts: &'a mut [f64],
    /// Each point's last |z|², or with a trap its least distance.
    pub(super) values: &'a mut [f64],
}

impl<F: Formula + ?Sized> LaneRunner<'_, F> {
    /// Iterates all the points. `BUILT_IN` says that a step is a power of z with folds, plus c.
    pub(super) fn run<const BUILT_IN: bool>(mut self, simd: Simd) {
        if self.is_stateful() {
            for (index, &point) in self.points.iter().enumerate() {
                self.finish_scalar(index, self.formula.start(point), 0, f64::INFINITY);
            }
            return;
        }
        let inner = self.inner_bailout();
        let is_quadratic = BUILT_IN && self.formula.power() == 2.0;
        let mut lanes = Lanes::EMPTY;
        let mut loader = Loader { runner: &mut self, lanes: &mut lanes };
        let mut scheduler = Scheduler::new(2, &mut loader);
        simd.run(
            #[inline(always)]
            || {
                while scheduler.len() > 0 {
                    for _ in 0..CHECK_INTERVAL {
                        scheduler.tick();
                        let mut outside = lanes.step(self.formula, inner, scheduler.len());
                        if outside != 0 && self.radii.is_some() {
                            lanes.has_left |= outside;
                            outside = lanes.lanes_outside(self.bailout, scheduler.len());
                        }
                        if let Some(trap) = self.trap {
                            lanes.update_trap_distances(trap);
                        }
                        if outside != 0 {
                            self.retire(&mut scheduler, &mut lanes, outside, 0);
                        }
                    }
                    let mut bounded = scheduler.find_cycles(lanes.z.iter()) as u64;
                    // Naming the constant here spares other formulas the code of this test.
                    if BUILT_IN
                        && is_quadratic
                        && let Some(trap) = self.trap
                    {
                        bounded |= lanes.converged_lanes(self.formula, trap, scheduler.len());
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
        self.radii.map_or(self.bailout, |radii| radii.inner)
    }

    /// Returns whether the formula is seen to depend on earlier steps, as one does that keeps the
    /// last z in a cell. Some steps are taken in order, and are then repeated from the last back.
    fn is_stateful(&self) -> bool {
        /// The number of orbits that are tried. It is a limit by choice.
        const ORBITS: usize = 8;
        /// The number of steps that are tried in each orbit. It is a limit by choice.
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

    /// Records the results of the `finished` lanes, and refills them. Of those lanes, the `bounded`
    /// ones are known never to escape, nor to come nearer to the trap.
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
                self.finish_scalar(index, self.formula.start(self.points[index]), 0, f64::INFINITY);
            } else if norm > self.bailout || bounded >> lane & 1 == 1 {
                (self.counts[index], self.values[index]) = (self.limit.into(), nearest);
            } else {
                self.finish_scalar(index, z, count as u32, nearest);
            }
            if lanes.has_left >> lane & 1 == 1 {
                self.measure_at_inner_radius(index);
            }
        }
        scheduler.refill(Mask::from(finished), &mut Loader { runner: self, lanes });
    }

    /// Finishes an orbit from zₙ by the plain loop, in the cases that are too rare for the lanes.
    #[inline(never)]
    fn finish_scalar(&mut self, index: usize, mut z: Complex<f64>, n: u32, mut nearest: f64) {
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
            self.measure_at_inner_radius(index);
        }
    }

    /// Measures an orbit where it left the inner radius, if it never reached the outer.
    #[inline(never)]
    fn measure_at_inner_radius(&mut self, index: usize) {
        /// The least |z|² that is reported. Derived: a smooth count takes ln ln |z|, so it needs
        /// |z| > 1.
        const LEAST_NORM: f64 = 1.0 + 1e-9;
        let is_inside = self.counts[index] >= f64::from(self.limit);
        let Some(radii) = self.radii.filter(|_| is_inside) else { return };
        let point = self.points[index];
        let mut last = self.formula.start(point);
        let escape = scalar::first_escape(last, self.limit, radii.inner, |z| {
            last = self.formula.step(z, point);
            last
        });
        if let Some((count, norm)) = escape
            && !radii.is_cut_short(|z, point| self.formula.step(z, point), last, point)
        {
            (self.counts[index], self.values[index]) = (count.into(), norm.max(LEAST_NORM));
        }
    }
}

/// The view of a run through which the scheduler loads and moves orbits.
struct Loader<'a, 'b, F: ?Sized> {
    runner: &'a mut LaneRunner<'b, F>,
    lanes: &'a mut Lanes,
}

impl<F: Formula + ?Sized> LaneState for Loader<'_, '_, F> {
    #[inline(always)]
    fn load_next(&mut self, lane: usize) -> Option<usize> {
        let Self { runner, lanes } = self;
        loop {
            let index = lanes.next_index;
            let &point = runner.points.get(index)?;
            lanes.next_index += 1;
            let z = runner.formula.start(point);
            if z.norm_sqr() <= runner.bailout && runner.limit > CHECK_INTERVAL {
                set(&mut lanes.z, lane, z);
                set(&mut lanes.point, lane, point);
                lanes.nearest.0[lane] = f64::INFINITY;
                lanes.set_has_left(lane, z.norm_sqr() > runner.inner_bailout());
                return Some(index);
            }
            runner.finish_scalar(index, z, 0, f64::INFINITY);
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
    /// The lanes whose orbits have been past the inner of the two [`Radii`].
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

    /// Steps the first `len` lanes, and returns those that are now past `bailout` or NaN.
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

    /// Returns those of the first `len` lanes that are past `bailout` or NaN.
    #[inline(always)]
    fn lanes_outside(&self, bailout: f64, len: usize) -> u64 {
        let mut outside = 0;
        for (lane, &bit) in LANE_BITS[..len.min(LANES)].iter().enumerate() {
            outside |= select(get(&self.z, lane).norm_sqr() <= bailout, 0, bit);
        }
        outside
    }

    /// Returns those of the first `len` lanes whose orbits are converging to a fixed point, and can
    /// come no nearer to the trap. The formula must be quadratic.
    ///
    /// Within ρ of z, a quadratic step multiplies distances by at most q = 2(|z| + ρ). If the next
    /// step is shorter than (1 − q)ρ, the orbit never leaves that disc.
    #[inline(never)]
    fn converged_lanes<F: Formula + ?Sized>(&self, formula: &F, trap: Trap, len: usize) -> u64 {
        /// A bound on the rounding error of a step. Derived: 45 times `f64::EPSILON`, which is
        /// ample for a few operations on numbers below 1.
        const SLACK: f64 = 1e-14;
        let mut converged = 0;
        for lane in 0..len.min(LANES) {
            let z = get(&self.z, lane);
            if z.norm_sqr() >= 0.25 {
                continue;
            }
            let nearest = self.nearest.0[lane];
            let nearest = if let Trap::Point(_) = trap { math::sqrt(nearest) } else { nearest };
            let margin = 0.5 - math::sqrt(z.norm_sqr());
            let radius = (trap.distance(z.into()) - nearest - SLACK).min(margin / 2.0);
            let longest_step = 2.0 * (margin - radius) * radius - SLACK;
            let step = formula.step(z, get(&self.point, lane)) - z;
            if longest_step > 0.0 && step.norm_sqr() < longest_step * longest_step {
                converged |= 1 << lane;
            }
        }
        converged
    }

    /// Updates each lane's least distance from the trap.
    #[inline(always)]
    fn update_trap_distances(&mut self, trap: Trap) {
        match trap {
            Trap::Point(center) => self.keep_least(|z| (z - center).length_squared()),
            Trap::Cross(center) => self.keep_least(|z| Trap::Cross(center).distance(z)),
            Trap::Circle(circle) => self.keep_least(|z| {
                (math::sqrt((z - circle.center).length_squared()) - circle.radius).abs()
            }),
        }
    }

    /// Lowers each lane's least distance to the `distance` of its z. Idle lanes are included, since
    /// a loop of fixed length is much less code.
    #[inline(always)]
    fn keep_least(&mut self, distance: impl Fn(Point) -> f64) {
        for lane in 0..LANES {
            let gap = distance(get(&self.z, lane).into());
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

//! The vector kernel of the built-in families.
//!
//! Neighbouring points take their first steps where they lie, and most are gone by then. The rest
//! advance together, a round of steps at a time, and are packed up after each so that no lane idles.
//!
//! A round tests for escape only at its end. That misses nothing, because an orbit that has left the
//! disc cannot come back. Those that left are replayed, step by step, to find just when.

use alloc::boxed::Box;
use fearless_simd::prelude::*;
use num_complex::Complex;

use super::kernel::Kernel;
use super::vectors::{Orbits, Pool, ROWS, WAYS, rows_from};

const FIRST_ROUND: u32 = 20;
const LONGEST_ROUND: u32 = 128;
/// Looking for exact cycles begins here, when it costs little beside the steps.
const FIRST_CYCLE: u32 = 128;

/// The columns of a pool.
const Z: [usize; 2] = [0, 1];
const C: [usize; 2] = [2, 3];
const INDEX: usize = 4;
/// For a live orbit: an earlier z, to find a cycle by.
const EARLIER: [usize; 2] = [5, 6];
/// For one to replay: the steps that it had taken.
const TAKEN: usize = 5;

#[derive(Clone, Debug, Default)]
pub(super) struct Pools {
    live: Pool<7>,
    replay: Pool<6>,
}

/// One run of a kernel. With `JULIA` each point is a start and `c` is constant.
#[derive(Clone, Copy)]
pub(super) struct Run<S, K, const JULIA: bool> {
    pub(super) simd: S,
    pub(super) kernel: K,
    pub(super) c: Complex<f64>,
    pub(super) limit: u32,
    pub(super) bailout: f64,
    /// Whether the last |z|² of each orbit is wanted.
    pub(super) norms: bool,
}

/// For each point: its count, which is at least the limit if it never escapes, and its last |z|².
pub(super) type Results<'a> = [&'a mut [f64]; 2];

impl<S: Simd, K: Kernel, const JULIA: bool> Run<S, K, JULIA> {
    /// The three slices are of one length, which is a whole number of groups.
    #[inline(always)]
    pub(super) fn all(
        self,
        pools: &mut Option<Box<Pools>>,
        points: &[Complex<f64>],
        [counts, norms]: Results<'_>,
    ) {
        let pools = pools.get_or_insert_default();
        for ((points, counts), norms) in
            points.chunks(ROWS).zip(counts.chunks_mut(ROWS)).zip(norms.chunks_mut(ROWS))
        {
            let mut results = [counts, norms];
            let mut len = self.first_round(&mut pools.live, points, &mut results);
            let one_way = self.is_one_way(&pools.live, len);
            let mut taken = FIRST_ROUND;
            let mut replays = 0;
            while taken < self.limit && len > 0 {
                // Longer rounds mean less packing, but more to replay.
                let steps = (3 * taken.isqrt()).min(LONGEST_ROUND).min(self.limit - taken);
                let round = Round { taken, steps, one_way };
                len = self.round(pools, round, len, &mut replays);
                taken += steps;
            }
            self.replay(&pools.replay, replays, one_way, &mut results);
        }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> S::f64s {
        S::f64s::splat(self.simd, value)
    }

    #[inline(always)]
    fn load<const N: usize>(self, pool: &Pool<N>, first: usize, len: usize) -> Orbits<S> {
        let mut orbits = Orbits::new(self.simd, self.c);
        for way in 0..WAYS {
            let row = first + way * S::f64s::LEN;
            orbits.z[way] = pool.pair(self.simd, Z, row);
            if !JULIA {
                orbits.c[way] = pool.pair(self.simd, C, row);
            }
            orbits.inside[way] = rows_from(self.simd, row).simd_lt(len as i32 as f64);
        }
        orbits
    }

    /// Adds the lanes of `mask` at `row`, and gives the next free row.
    #[inline(always)]
    fn store<const N: usize>(
        self,
        pool: &mut Pool<N>,
        row: usize,
        mask: S::mask64s,
        [z, c]: [[S::f64s; 2]; 2],
        index: S::f64s,
    ) -> usize {
        pool.pack_pair::<S>(Z, row, mask, z);
        if !JULIA {
            pool.pack_pair::<S>(C, row, mask, c);
        }
        pool.pack::<S>(INDEX, row, mask, index);
        row + mask.to_bitmask().count_ones() as usize
    }

    /// Writes a result for every point, and gives the number that are still live.
    #[inline(always)]
    fn first_round(
        self,
        live: &mut Pool<7>,
        points: &[Complex<f64>],
        [counts, norms]: &mut Results<'_>,
    ) -> usize {
        let lanes = S::f64s::LEN;
        let never = self.splat(f64::from(self.limit));
        let mut len = 0;
        for (group, points) in points.chunks_exact(WAYS * lanes).enumerate() {
            let mut orbits = Orbits::new(self.simd, self.c);
            let mut one_way = true;
            for way in 0..WAYS {
                let points = &points[way * lanes..][..lanes];
                let x = S::f64s::from_fn(
                    self.simd,
                    #[inline(always)]
                    |lane| points[lane].re,
                );
                let y = S::f64s::from_fn(
                    self.simd,
                    #[inline(always)]
                    |lane| points[lane].im,
                );
                *(if JULIA { &mut orbits.z[way] } else { &mut orbits.c[way] }) = [x, y];
                // A c that is well outside the disc is the first z, and runs away from there.
                let size =
                    orbits.c[way][0] * orbits.c[way][0] + orbits.c[way][1] * orbits.c[way][1];
                let far = if JULIA { f64::INFINITY } else { 1.01 * self.bailout };
                one_way &= !(size.simd_ge(self.safe_c()) & size.simd_le(far)).any_true();
                // The plain loop never sees a NaN escape.
                orbits.inside[way] = !(x.is_nan() | y.is_nan());
                if K::QUADRATIC && !JULIA {
                    orbits.inside[way] &= !is_known_inside::<S>(x, y);
                }
            }
            let held = orbits.inside;
            let ends = self.follow(&mut orbits, FIRST_ROUND, one_way);
            for (way, [passed, norm]) in ends.into_iter().enumerate() {
                let row = (group * WAYS + way) * lanes;
                let inside = orbits.inside[way];
                (held[way] & !inside)
                    .select(passed, never)
                    .store_slice(&mut counts[row..][..lanes]);
                if self.norms {
                    norm.store_slice(&mut norms[row..][..lanes]);
                }
                if inside.any_true() {
                    len = self.store(
                        live,
                        len,
                        inside,
                        [orbits.z[way], orbits.c[way]],
                        rows_from(self.simd, row),
                    );
                }
            }
        }
        len
    }

    #[inline(always)]
    fn follow(self, orbits: &mut Orbits<S>, steps: u32, one_way: bool) -> [[S::f64s; 2]; WAYS] {
        if one_way && !self.norms {
            orbits.step_counting(self.kernel, steps, self.bailout)
        } else {
            orbits.step_testing(self.kernel, steps, self.bailout)
        }
    }

    /// Outside radius R a step gains at least R² − R − |c|. For any |c|² below this, that is so far
    /// above 0 that rounding cannot bring an orbit back.
    #[inline(always)]
    fn safe_c(self) -> f64 {
        let room = self.bailout - 1.001 * crate::math::sqrt(self.bailout);
        room * room
    }

    #[inline(always)]
    fn is_one_way(self, live: &Pool<7>, len: usize) -> bool {
        let safe = self.safe_c();
        if JULIA {
            return self.c.norm_sqr() < safe;
        }
        let parts = live.column(C[0], len).iter().zip(live.column(C[1], len));
        parts.fold(true, |all, (re, im)| all & (re * re + im * im < safe))
    }

    /// Takes `len` live orbits through a round, and gives the number that are left.
    #[inline(always)]
    fn round(self, pools: &mut Pools, round: Round, len: usize, replays: &mut usize) -> usize {
        let Pools { live, replay } = pools;
        let Round { taken, steps, one_way } = round;
        // As in Brent's method, the earlier z is renewed each time that the steps double.
        let renew = (taken + steps).ilog2() > taken.ilog2();
        let mut kept = 0;
        for first in (0..len).step_by(WAYS * S::f64s::LEN) {
            let mut orbits = self.load(live, first, len);
            let held = orbits.inside;
            if !one_way {
                orbits.step_testing(self.kernel, steps, self.bailout);
            } else if len <= S::f64s::LEN {
                orbits.steps::<1>(self.kernel, steps);
            } else {
                orbits.steps::<WAYS>(self.kernel, steps);
            }
            // Unrolled by hand, since an index would move the orbits from registers to memory.
            macro_rules! sort {
                ($($way:literal)*) => {$(
                    let row = first + $way * S::f64s::LEN;
                    let z = orbits.z[$way];
                    let c = orbits.c[$way];
                    let mut inside = orbits.inside[$way] & orbits.norm($way).simd_le(self.bailout);
                    let gone = held[$way] & !inside;
                    let index = live.get(self.simd, INDEX, row);
                    replay.pack::<S>(TAKEN, *replays, gone, self.splat(taken.into()));
                    *replays = self.store(replay, *replays, gone, [live.pair(self.simd, Z, row), c], index);
                    if taken + steps >= FIRST_CYCLE {
                        let earlier = live.pair(self.simd, EARLIER, row);
                        if taken >= FIRST_CYCLE {
                            inside &= !(z[0].simd_eq(earlier[0]) & z[1].simd_eq(earlier[1]));
                        }
                        live.pack_pair::<S>(EARLIER, kept, inside, if renew { z } else { earlier });
                    }
                    kept = self.store(live, kept, inside, [z, c], index);
                )*};
            }
            sort!(0 1 2 3);
        }
        kept
    }

    #[inline(always)]
    fn replay(
        self,
        replay: &Pool<6>,
        len: usize,
        one_way: bool,
        [counts, norms]: &mut Results<'_>,
    ) {
        let lanes = S::f64s::LEN;
        let indices = replay.column(INDEX, len);
        let taken = replay.column(TAKEN, len);
        for first in (0..len).step_by(WAYS * lanes) {
            let ends = self.follow(&mut self.load(replay, first, len), LONGEST_ROUND + 1, one_way);
            let mut found = [[0.0; WAYS * 8]; 2];
            for (way, [passed, norm]) in ends.into_iter().enumerate() {
                passed.store_slice(&mut found[0][way * lanes..][..lanes]);
                norm.store_slice(&mut found[1][way * lanes..][..lanes]);
            }
            for (lane, row) in (first..len).take(WAYS * lanes).enumerate() {
                let index = crate::math::round_to_u32(indices[row]) as usize;
                (counts[index], norms[index]) = (taken[row] + found[0][lane], found[1][lane]);
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Round {
    taken: u32,
    steps: u32,
    /// Whether an orbit that has escaped is sure to stay outside.
    one_way: bool,
}

/// Whether c is in the main cardioid or the period-2 bulb, by a margin that rounding cannot cross.
#[inline(always)]
fn is_known_inside<S: Simd>(x: S::f64s, y: S::f64s) -> S::mask64s {
    let shifted = x - 0.25;
    let yy = y * y;
    let q = shifted * shifted + yy;
    let in_bulb = ((x + 1.0) * (x + 1.0) + yy).simd_lt(0.0625 - 1e-9);
    (q * (q + shifted) - yy * 0.25).simd_lt(-1e-9) | in_bulb
}

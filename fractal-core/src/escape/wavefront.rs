//! The explicit SIMD engine of the built-in families: wavefront iteration with stream compaction.
//!
//! The points are taken in chunks of [`ROWS`], and each chunk goes through three stages.
//!
//! | stage | work | orbits go to |
//! |---|---|---|
//! | `first_round` | steps neighbouring points where they lie, testing each step; most escape here | the `live` pool |
//! | `round`, repeated | steps all live orbits together, and tests once at the end | `live`, compacted, or `replay` |
//! | `replay` | repeats the last round of each orbit that escaped, testing each step | the results |
//!
//! Testing at every step would add |z|² and a comparison to each. A test at the end of a round
//! misses nothing if an orbit that has left the disc cannot come back. Outside a radius R > 1, a
//! step gains at least R² − R − |c|, so that holds for all but large c, whose rounds do test each
//! step. An orbit that has overflowed to NaN fails the test too.
//!
//! Compaction keeps every lane busy without the cost of refilling lanes one at a time. Two tests
//! drop orbits that never escape: the closed forms of the main cardioid and the period-2 bulb, and
//! Brent's cycle detection, by exact equality at the end of each round.

use alloc::boxed::Box;
use fearless_simd::prelude::*;
use num_complex::Complex;

use super::kernel::{GROUP, Kernel};
use super::orbit_group::{OrbitGroup, Pool, ROWS, WAYS, rows_from};

/// The number of steps in the first round. Tuned: most points of a whole set escape within it.
const FIRST_ROUND: u32 = 20;
/// The most steps in a round. Tuned: longer rounds mean less compaction, but more to replay.
const LONGEST_ROUND: u32 = 128;
/// The step at which cycle detection begins. Tuned: by then it costs little beside a round's steps.
const FIRST_CYCLE: u32 = 128;

/// The columns of either pool that hold z.
const Z: [usize; 2] = [0, 1];
/// The columns that hold c, which a Julia set does not use.
const C: [usize; 2] = [2, 3];
/// The column that holds the index of the orbit's point in its chunk.
const INDEX: usize = 4;
/// The columns of the live pool that hold the checkpoint for cycle detection.
const CHECKPOINT: [usize; 2] = [5, 6];
/// The column of the replay pool that holds the number of steps before the orbit's last round.
const TAKEN: usize = 5;

/// The orbits that are still being iterated, and those that wait to be replayed.
#[derive(Clone, Debug, Default)]
pub(super) struct Pools {
    live: Pool<7>,
    replay: Pool<6>,
}

/// The settings of a run of a kernel. With `JULIA`, each point is z₀ and `c` is the constant.
#[derive(Clone, Copy)]
pub(super) struct Wavefront<S, K, const JULIA: bool> {
    pub(super) simd: S,
    pub(super) kernel: K,
    pub(super) c: Complex<f64>,
    pub(super) limit: u32,
    pub(super) bailout: f64,
    /// Whether the last |z|² of each orbit is wanted.
    pub(super) norms: bool,
}

/// Each point's count, which is at least the limit if it never escapes, and its last |z|².
pub(super) type Results<'a> = [&'a mut [f64]; 2];

impl<S: Simd, K: Kernel, const JULIA: bool> Wavefront<S, K, JULIA> {
    /// Iterates all the points. The three slices have one length, which is a whole number of
    /// groups.
    #[inline(always)]
    pub(super) fn iterate(
        self,
        pools: &mut Option<Box<Pools>>,
        points: &[Complex<f64>],
        [counts, norms]: Results<'_>,
    ) {
        debug_assert!(points.len().is_multiple_of(GROUP), "the first round takes whole groups");
        debug_assert!(counts.len() == points.len() && norms.len() == points.len());
        debug_assert!(
            GROUP.is_multiple_of(WAYS * S::f64s::LEN),
            "a pool has room for one more group"
        );
        // `step_counting` rounds its steps up to a multiple of four.
        const { assert!(FIRST_ROUND.is_multiple_of(4)) };
        let pools = pools.get_or_insert_default();
        for ((points, counts), norms) in
            points.chunks(ROWS).zip(counts.chunks_mut(ROWS)).zip(norms.chunks_mut(ROWS))
        {
            let mut results = [counts, norms];
            let mut len = self.first_round(&mut pools.live, points, &mut results);
            let escape_is_final = self.is_escape_final(&pools.live, len);
            let mut taken = FIRST_ROUND;
            let mut replays = 0;
            while taken < self.limit && len > 0 {
                // Tuned: rounds grow as a square root, which balances compaction against replay.
                let steps = (3 * taken.isqrt()).min(LONGEST_ROUND).min(self.limit - taken);
                let round = Round { taken, steps, escape_is_final };
                len = self.round(pools, round, len, &mut replays);
                debug_assert!(len + replays <= points.len(), "an orbit is in one pool at most");
                taken += steps;
            }
            self.replay(&pools.replay, replays, escape_is_final, &mut results);
        }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> S::f64s {
        S::f64s::splat(self.simd, value)
    }

    /// Loads a group of orbits from row `first` of a pool that has `len` rows.
    #[inline(always)]
    fn load<const N: usize>(self, pool: &Pool<N>, first: usize, len: usize) -> OrbitGroup<S> {
        let mut orbits = OrbitGroup::new(self.simd, self.c);
        for way in 0..WAYS {
            let row = first + way * S::f64s::LEN;
            orbits.z[way] = pool.load_pair(self.simd, Z, row);
            if !JULIA {
                orbits.c[way] = pool.load_pair(self.simd, C, row);
            }
            orbits.inside[way] = rows_from(self.simd, row).simd_lt(len as i32 as f64);
        }
        orbits
    }

    /// Appends the lanes of `mask` to a pool at `row`, and returns the next free row.
    #[inline(always)]
    fn store<const N: usize>(
        self,
        pool: &mut Pool<N>,
        row: usize,
        mask: S::mask64s,
        [z, c]: [[S::f64s; 2]; 2],
        index: S::f64s,
    ) -> usize {
        pool.compress_store_pair::<S>(Z, row, mask, z);
        if !JULIA {
            pool.compress_store_pair::<S>(C, row, mask, c);
        }
        pool.compress_store::<S>(INDEX, row, mask, index);
        row + mask.to_bitmask().count_ones() as usize
    }

    /// Writes a result for every point, fills the live pool, and returns the number of orbits in
    /// it.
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
            let mut orbits = OrbitGroup::new(self.simd, self.c);
            let mut escape_is_final = true;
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
                let [re, im] = orbits.c[way];
                let c_norm = re * re + im * im;
                let far = if JULIA { f64::INFINITY } else { 1.01 * self.bailout };
                escape_is_final &=
                    !(c_norm.simd_ge(self.safe_c_norm()) & c_norm.simd_le(far)).any_true();
                // The plain loop never sees a NaN escape.
                orbits.inside[way] = !(x.is_nan() | y.is_nan());
                if K::QUADRATIC && !JULIA {
                    orbits.inside[way] &= !is_in_cardioid_or_bulb::<S>(x, y);
                }
            }
            let occupied = orbits.inside;
            let ends = self.step_to_escape(&mut orbits, FIRST_ROUND, escape_is_final);
            for (way, [passed, norm]) in ends.into_iter().enumerate() {
                let row = (group * WAYS + way) * lanes;
                let inside = orbits.inside[way];
                (occupied[way] & !inside)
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

    /// Steps a group by the fastest loop that gives its counts, and its |z|² if that is wanted.
    #[inline(always)]
    fn step_to_escape(
        self,
        orbits: &mut OrbitGroup<S>,
        steps: u32,
        escape_is_final: bool,
    ) -> [[S::f64s; 2]; WAYS] {
        if escape_is_final && !self.norms {
            orbits.step_counting(self.kernel, steps, self.bailout)
        } else {
            orbits.step_testing(self.kernel, steps, self.bailout)
        }
    }

    /// Returns the |c|² below which an escaped orbit cannot come back.
    ///
    /// Derived: outside radius R, a step gains at least R² − R − |c|. The factor of 1.001 keeps
    /// that gain at a thousandth of R or more, which rounding cannot undo.
    #[inline(always)]
    fn safe_c_norm(self) -> f64 {
        let safe_modulus = self.bailout - 1.001 * crate::math::sqrt(self.bailout);
        safe_modulus * safe_modulus
    }

    /// Returns whether none of the `len` live orbits can come back once it has escaped.
    #[inline(always)]
    fn is_escape_final(self, live: &Pool<7>, len: usize) -> bool {
        let safe = self.safe_c_norm();
        if JULIA {
            return self.c.norm_sqr() < safe;
        }
        let parts = live.column(C[0], len).iter().zip(live.column(C[1], len));
        parts.fold(true, |all, (re, im)| all & (re * re + im * im < safe))
    }

    /// Takes `len` live orbits through a round, and returns the number that are still live. Those
    /// that escaped are added to the replay pool, as they were before the round.
    #[inline(always)]
    fn round(self, pools: &mut Pools, round: Round, len: usize, replays: &mut usize) -> usize {
        let Pools { live, replay } = pools;
        let Round { taken, steps, escape_is_final } = round;
        // As in Brent's method, the checkpoint is replaced each time that the steps double.
        let is_checkpoint_due = (taken + steps).ilog2() > taken.ilog2();
        let mut kept = 0;
        for first in (0..len).step_by(WAYS * S::f64s::LEN) {
            let mut orbits = self.load(live, first, len);
            let occupied = orbits.inside;
            if !escape_is_final {
                orbits.step_testing(self.kernel, steps, self.bailout);
            } else if len <= S::f64s::LEN {
                orbits.step_unchecked::<1>(self.kernel, steps);
            } else {
                orbits.step_unchecked::<WAYS>(self.kernel, steps);
            }
            // Unrolled by hand, since an index would move the orbits from registers to memory.
            macro_rules! partition {
                ($($way:literal)*) => {$(
                    let row = first + $way * S::f64s::LEN;
                    let z = orbits.z[$way];
                    let c = orbits.c[$way];
                    let mut inside = orbits.inside[$way] & orbits.norm($way).simd_le(self.bailout);
                    let escaped = occupied[$way] & !inside;
                    let index = live.load(self.simd, INDEX, row);
                    replay.compress_store::<S>(TAKEN, *replays, escaped, self.splat(taken.into()));
                    *replays = self.store(replay, *replays, escaped, [live.load_pair(self.simd, Z, row), c], index);
                    if taken + steps >= FIRST_CYCLE {
                        let checkpoint = live.load_pair(self.simd, CHECKPOINT, row);
                        if taken >= FIRST_CYCLE {
                            inside &= !(z[0].simd_eq(checkpoint[0]) & z[1].simd_eq(checkpoint[1]));
                        }
                        live.compress_store_pair::<S>(CHECKPOINT, kept, inside, if is_checkpoint_due { z } else { checkpoint });
                    }
                    kept = self.store(live, kept, inside, [z, c], index);
                )*};
            }
            partition!(0 1 2 3);
        }
        kept
    }

    /// Finds the exact step at which each of `len` orbits escaped, and writes its result.
    #[inline(always)]
    fn replay(
        self,
        replay: &Pool<6>,
        len: usize,
        escape_is_final: bool,
        [counts, norms]: &mut Results<'_>,
    ) {
        let lanes = S::f64s::LEN;
        let indices = replay.column(INDEX, len);
        let taken = replay.column(TAKEN, len);
        for first in (0..len).step_by(WAYS * lanes) {
            let ends = self.step_to_escape(
                &mut self.load(replay, first, len),
                LONGEST_ROUND + 1,
                escape_is_final,
            );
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

/// A run of steps that all live orbits take between two compactions.
#[derive(Clone, Copy)]
struct Round {
    /// The number of steps before the round.
    taken: u32,
    steps: u32,
    /// Whether an orbit that has escaped is sure to stay outside.
    escape_is_final: bool,
}

/// Returns the lanes whose c = x + iy is in the main cardioid or the period-2 bulb, by a margin of
/// 1e-9 that rounding cannot cross.
#[inline(always)]
fn is_in_cardioid_or_bulb<S: Simd>(x: S::f64s, y: S::f64s) -> S::mask64s {
    let shifted = x - 0.25;
    let yy = y * y;
    let q = shifted * shifted + yy;
    let in_bulb = ((x + 1.0) * (x + 1.0) + yy).simd_lt(0.0625 - 1e-9);
    (q * (q + shifted) - yy * 0.25).simd_lt(-1e-9) | in_bulb
}

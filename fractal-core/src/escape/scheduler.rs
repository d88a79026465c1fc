//! The lane bookkeeping that closures and scripts share: refilling, compaction and cycle detection.
//!
//! Orbits differ greatly in length, so a fixed group of them would leave most lanes waiting for the
//! slowest. Instead, a lane is retired as soon as its orbit has finished, and is refilled with the
//! next point. When the points run out, the lanes are compacted, so that the active ones are always
//! `0..len` and a step needs no mask.
//!
//! A [`Scheduler`] knows which point is in each lane, and for how many steps it has been there. The
//! numbers of the orbits belong to the caller, which offers them as a [`LaneState`].
//!
//! Cycles are found by Brent's method. Each lane keeps a checkpoint of its state, and replaces it at
//! ever longer intervals. A state that equals the checkpoint bit for bit repeats for ever, so the
//! orbit never escapes. A tolerance would find cycles sooner, but could change a count.

use alloc::vec::Vec;

use crate::math::{LANE_BITS, select};

/// The number of steps between two tests for cycles.
///
/// Tuned: it has many divisors, since a cycle shows only after a whole number of its periods.
pub(super) const CHECK_INTERVAL: u32 = 24;

/// The factor by which an orbit's age grows before its checkpoint is replaced.
///
/// Tuned: Brent's own factor is 2. Any factor above 1 gives the same counts.
const CHECKPOINT_GROWTH: f64 = 1.25;

/// A set of lanes, with a bit for each.
pub(super) type Mask = u128;

/// A number for each of `N` lanes, aligned for the widest SIMD loads.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Column<const N: usize>(pub(super) [f64; N]);

impl<const N: usize> Column<N> {
    pub(super) const ZEROS: Self = Self::splat(0.0);

    pub(super) const fn splat(value: f64) -> Self {
        Self([value; N])
    }
}

/// The numbers that a [`Scheduler`]'s caller keeps for each lane.
pub(super) trait LaneState {
    /// Loads the next orbit that needs a lane into `lane`, and returns the index of its point.
    fn load_next(&mut self, lane: usize) -> Option<usize>;

    /// Copies the orbit in lane `from` to lane `to`.
    fn copy_lane(&mut self, from: usize, to: usize);
}

/// The orbit that is in a lane.
pub(super) struct Occupant {
    pub(super) lane: usize,
    /// The index of the orbit's point.
    pub(super) index: usize,
    /// The number of steps that the orbit has taken.
    pub(super) age: f64,
}

/// The assignment of orbits to `N` lanes, where `N` is 64 or 128.
///
/// Steps are counted in `f64`, which is exact, and keeps all the lanes of a loop equally wide.
pub(super) struct Scheduler<const N: usize> {
    /// The reading of the clock when each orbit was loaded.
    loaded_at: Column<N>,
    /// Each orbit's age at its checkpoint, or 0 if it has none yet.
    checkpoint_age: Column<N>,
    /// The checkpoint, with a column for each number of the state.
    checkpoint: Vec<Column<N>>,
    /// The index of each orbit's point.
    indices: [usize; N],
    /// The number of steps that the lanes have taken together.
    clock: f64,
    len: usize,
}

impl<const N: usize> Scheduler<N> {
    /// Fills the lanes from `state`, for orbits whose state is `state_len` real numbers.
    #[inline(always)]
    pub(super) fn new(state_len: usize, state: &mut impl LaneState) -> Self {
        const { assert!(N == 64 || N == 128) };
        let mut scheduler = Self {
            loaded_at: Column::ZEROS,
            checkpoint_age: Column::ZEROS,
            checkpoint: alloc::vec![Column::ZEROS; state_len],
            indices: [0; N],
            clock: 0.0,
            len: N,
        };
        scheduler.refill(scheduler.active(), state);
        scheduler
    }

    /// Returns the number of active lanes.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Returns the set of active lanes.
    #[inline(always)]
    pub(super) fn active(&self) -> Mask {
        Mask::MAX.unbounded_shr(Mask::BITS - self.len as u32)
    }

    /// Counts a step of all the active lanes, and returns the clock.
    #[inline(always)]
    pub(super) fn tick(&mut self) -> f64 {
        self.clock += 1.0;
        self.clock
    }

    /// Returns the orbits in `lanes`, so that their results can be recorded before a refill.
    #[inline(always)]
    pub(super) fn occupants(&self, mut lanes: Mask) -> impl Iterator<Item = Occupant> {
        debug_assert_eq!(lanes & !self.active(), 0, "only active lanes hold orbits");
        core::iter::from_fn(move || {
            let lane = (lanes != 0).then(|| lanes.trailing_zeros() as usize % N)?;
            lanes &= lanes - 1;
            let age = self.clock - self.loaded_at.0[lane];
            Some(Occupant { lane, index: self.indices[lane], age })
        })
    }

    /// Gives each of the `free` lanes a new orbit, and compacts the lanes if there are too few.
    #[inline(always)]
    pub(super) fn refill(&mut self, mut free: Mask, state: &mut impl LaneState) {
        debug_assert_eq!(free & !self.active(), 0, "only active lanes can be retired");
        while free != 0 {
            let lane = free.trailing_zeros() as usize % N;
            let Some(index) = state.load_next(lane) else { return self.compact(free, state) };
            free &= free - 1;
            self.indices[lane] = index;
            self.loaded_at.0[lane] = self.clock;
            self.checkpoint_age.0[lane] = 0.0;
        }
    }

    /// Closes the `gaps` from the highest down, so that none is filled from another gap.
    fn compact(&mut self, mut gaps: Mask, state: &mut impl LaneState) {
        while let Some(gap) = gaps.checked_ilog2() {
            gaps ^= 1 << gap;
            self.len -= 1;
            let (gap, last) = (gap as usize, self.len);
            state.copy_lane(last, gap);
            let ages = [&mut self.loaded_at, &mut self.checkpoint_age];
            for column in self.checkpoint.iter_mut().chain(ages) {
                column.0[gap] = column.0[last];
            }
            self.indices[gap] = self.indices[last];
        }
    }

    /// Returns the active lanes that have taken at least `age` steps.
    #[inline(always)]
    pub(super) fn aged(&self, age: f64) -> Mask {
        let latest = self.clock - age;
        let aged = mask_where::<N>(
            #[inline(always)]
            |lane| self.loaded_at.0[lane] <= latest,
        );
        aged & self.active()
    }

    /// Returns the first reading of the clock at which a lane that is now younger can reach `age`.
    pub(super) fn next_deadline(&self, age: f64) -> f64 {
        let latest = self.clock - age;
        let loaded_at = self.loaded_at.0[..self.len].iter();
        let younger = loaded_at.map(|&time| select(time > latest, time, self.clock));
        age + younger.fold(self.clock, |first, time| select(time < first, time, first))
    }

    /// Returns the active lanes whose `state` equals their checkpoint, and replaces the checkpoints
    /// that are due. States are compared by their bits, since a formula can tell 0 from −0.
    #[inline(always)]
    pub(super) fn find_cycles<'a>(
        &mut self,
        state: impl ExactSizeIterator<Item = &'a Column<N>>,
    ) -> Mask {
        debug_assert_eq!(state.len(), self.checkpoint.len(), "a cycle repeats the whole state");
        let mut is_due = [0; N];
        let mut differences = [0; N];
        // A local clock cannot alias the columns, and the `abs` keeps the compiler from making a
        // conditional store. Without them this loop stays scalar on AVX2, and scripts lose 15%.
        let clock = self.clock;
        for lane in 0..N {
            let age = clock - self.loaded_at.0[lane];
            let checkpoint_age = self.checkpoint_age.0[lane].abs();
            let is_stale = age > CHECKPOINT_GROWTH * checkpoint_age;
            differences[lane] = u64::from(checkpoint_age == 0.0);
            is_due[lane] = select(is_stale, u64::MAX, 0);
            self.checkpoint_age.0[lane] = select(is_stale, age, checkpoint_age);
        }
        for (current, checkpoint) in state.zip(&mut self.checkpoint) {
            for lane in 0..N {
                let saved = checkpoint.0[lane].to_bits();
                let difference = current.0[lane].to_bits() ^ saved;
                differences[lane] |= difference;
                checkpoint.0[lane] = f64::from_bits(saved ^ (difference & is_due[lane]));
            }
        }
        let periodic = mask_where::<N>(
            #[inline(always)]
            |lane| differences[lane] == 0,
        );
        periodic & self.active()
    }
}

/// Returns the set of those of `N` lanes for which `holds` is true, by a loop that vectorises.
#[inline(always)]
pub(super) fn mask_where<const N: usize>(holds: impl Fn(usize) -> bool) -> Mask {
    let mut words = [0; 2];
    for (word, bits) in words[..N / LANE_BITS.len()].iter_mut().enumerate() {
        for (lane, &bit) in LANE_BITS.iter().enumerate() {
            *bits |= select(holds(word * LANE_BITS.len() + lane), bit, 0);
        }
    }
    Mask::from(words[1]) << LANE_BITS.len() | Mask::from(words[0])
}

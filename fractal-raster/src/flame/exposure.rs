//! What a picture is taken of: a flame, or all those of a motion while the shutter is open.

use std::borrow::Cow;

use fractal_core::flame::{Flame, Motion, Orbits};

use crate::Result;

/// The samples of one set of orbits, if they live as long as flam3's do.
const TASK: u64 = 10_000 * Orbits::COUNT as u64;
/// With fewer samples than this for each moment, too much goes on starting the orbits.
const MOMENT: u64 = 64 * Orbits::COUNT as u64;
/// The moments in a blur: enough to hide the steps, and no more than flam3 takes.
const LEAST_MOMENTS: u64 = 32;
const MOST_MOMENTS: u64 = 1000;

#[derive(Clone, Debug)]
pub(super) struct Exposure {
    /// The flame in the middle of it, which gives the size and the tone.
    pub(super) flame: Flame,
    pub(super) blur: Option<Blur>,
    pub(super) seed: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Blur {
    pub(super) motion: Motion,
    /// The times at which the shutter opens and closes.
    pub(super) start: f64,
    pub(super) end: f64,
}

impl Exposure {
    /// The sets of orbits that share the samples. An even number keeps a few threads equally busy.
    pub(super) fn tasks(&self, samples: u64) -> u64 {
        let moments = (samples / MOMENT).clamp(LEAST_MOMENTS, MOST_MOMENTS);
        match ((samples + TASK / 2) / TASK, &self.blur) {
            (tasks, Some(_)) => tasks.max(moments).next_multiple_of(2),
            (..2, None) => 1,
            (tasks, None) => tasks.next_multiple_of(2),
        }
    }

    /// The flame that one of them follows.
    #[inline]
    pub(super) fn flame_of(&self, task: u64, tasks: u64) -> Result<Cow<'_, Flame>> {
        let Some(Blur { motion, start, end }) = &self.blur else {
            return Ok(Cow::Borrowed(&self.flame));
        };
        let share = (task as f64 + 0.5) / tasks as f64;
        Ok(Cow::Owned(motion.at(start + share * (end - start))?))
    }
}

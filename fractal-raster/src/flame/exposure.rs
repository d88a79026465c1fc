//! The subject of a picture: a flame, or for motion blur all the flames of a motion while the
//! shutter is open.

use std::borrow::Cow;

use fractal_core::flame::{Flame, Motion, Orbits};

use crate::Result;

/// The samples of one task. Derived: a set of orbits, for flam3's sub-batch of 10,000 steps.
const SAMPLES_PER_TASK: u64 = 10_000 * Orbits::COUNT as u64;
/// The samples that each temporal sample should have. Tuned: with fewer, too much time goes on
/// starting the orbits.
const SAMPLES_PER_TIME: u64 = 64 * Orbits::COUNT as u64;
/// The fewest temporal samples in a motion blur. Tuned: enough to hide the steps.
const MIN_TEMPORAL_SAMPLES: u64 = 32;
/// The most temporal samples that a blur asks for. Fixed by flam3, which takes no more.
const MAX_TEMPORAL_SAMPLES: u64 = 1000;

#[derive(Clone, Debug)]
pub(super) struct Exposure {
    /// The flame in the middle of the exposure, which gives the size and the tone.
    pub(super) flame: Flame,
    pub(super) blur: Option<Blur>,
    pub(super) seed: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Blur {
    pub(super) motion: Motion,
    /// The time at which the shutter opens.
    pub(super) start: f64,
    /// The time at which the shutter closes.
    pub(super) end: f64,
}

impl Exposure {
    /// Returns the number of tasks, each a set of orbits, that share the samples. An even number
    /// keeps a few threads equally busy.
    pub(super) fn tasks(&self, samples: u64) -> u64 {
        let temporal_samples =
            (samples / SAMPLES_PER_TIME).clamp(MIN_TEMPORAL_SAMPLES, MAX_TEMPORAL_SAMPLES);
        match ((samples + SAMPLES_PER_TASK / 2) / SAMPLES_PER_TASK, &self.blur) {
            (tasks, Some(_)) => tasks.max(temporal_samples).next_multiple_of(2),
            (..2, None) => 1,
            (tasks, None) => tasks.next_multiple_of(2),
        }
    }

    /// Returns the flame that one of the tasks iterates.
    #[inline]
    pub(super) fn flame_of(&self, task: u64, tasks: u64) -> Result<Cow<'_, Flame>> {
        let Some(Blur { motion, start, end }) = &self.blur else {
            return Ok(Cow::Borrowed(&self.flame));
        };
        let share = (task as f64 + 0.5) / tasks as f64;
        Ok(Cow::Owned(motion.at(start + share * (end - start))?))
    }
}

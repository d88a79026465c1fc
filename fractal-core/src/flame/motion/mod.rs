//! Animating flames: loops, tours and key frames.
//!
//! A time gives a weight to each of up to four flames, and `interpolate.rs` takes their weighted
//! mean. It leaves maps to `affine.rs`, palettes to `colors.rs` and missing transforms to
//! `padding.rs`.

mod affine;
mod colors;
mod interpolate;
mod padding;
mod weighted;

use alloc::vec::Vec;
use core::f64::consts::TAU;

use self::weighted::Weighted;
use super::Flame;
use crate::sync::Arc;
use crate::{Error, Result, error};

/// A flame for every time, as flam3 animates them. `fractal_raster::FlameRenderer::frame` draws its frames.
///
/// A motion keeps no state, so frames can be drawn in any order, on any machine. Key frames may
/// have different numbers of transforms, and different variations, palettes and settings. All take
/// the size of the first.
///
/// ```
/// use fractal_core::flame::{Flame, Motion};
///
/// let flame = Flame::random(7);
/// let motion = Motion::looping(&flame);
/// assert_ne!(motion.at(0.5)?, flame);
/// assert_eq!(motion.at(motion.time_of(60.0, 60))?, flame);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[doc(alias("animation", "interpolation"))]
#[derive(Clone, Debug)]
pub struct Motion {
    keys: Arc<[Flame]>,
    is_tour: bool,
}

impl Motion {
    /// Returns the motion that a file of `flames` means: [key frames](Self::key_frames) if their
    /// times increase, and otherwise a [tour](Self::tour), which for one flame is its loop.
    ///
    /// # Errors
    /// If there are no flames.
    pub fn new(flames: impl IntoIterator<Item = Flame>) -> Result<Self> {
        let keys = Self::tour(flames)?.keys;
        let are_timed = keys.len() > 1 && keys.is_sorted_by(|a, b| a.time() < b.time());
        Ok(Self { keys, is_tour: !are_timed })
    }

    /// Returns the loop of a flame: its transforms turn a full circle in each unit of time.
    pub fn looping(flame: &Flame) -> Self {
        Self { keys: [flame.clone()].into(), is_tour: true }
    }

    /// Returns a tour of `flames`, as in Electric Sheep. Each flame loops for a unit of time, and
    /// then takes another to become the next, still turning. The last becomes the first.
    ///
    /// # Errors
    /// If there are no flames.
    #[doc(alias = "sequence")]
    pub fn tour(flames: impl IntoIterator<Item = Flame>) -> Result<Self> {
        let mut keys: Vec<Flame> = error::listed(flames)?.collect();
        error::at_least("flames", keys.len(), 1)?;
        let size = keys[0].size();
        for key in keys.iter_mut().filter(|key| key.size() != size) {
            *key = key.clone().with_size(size)?;
        }
        Ok(Self { keys: keys.into(), is_tour: true })
    }

    /// Returns the morph that passes through each flame at its [time](Flame::with_time), with no
    /// turning of its own.
    ///
    /// # Errors
    /// If there are fewer than two flames, or their times do not increase.
    pub fn key_frames(flames: impl IntoIterator<Item = Flame>) -> Result<Self> {
        let keys = Self::tour(flames)?.keys;
        error::at_least("key frames", keys.len(), 2)?;
        match keys.windows(2).find(|pair| pair[0].time() >= pair[1].time()) {
            Some(pair) => Err(Error::invalid(
                "a key frame's time",
                pair[1].time(),
                "later than the last one: put the key frames in order",
            )),
            None => Ok(Self { keys, is_tour: false }),
        }
    }

    /// Returns the flames through which the motion passes.
    #[inline]
    pub fn flames(&self) -> &[Flame] {
        &self.keys
    }

    /// Returns whether the motion is a loop or a tour, and not a morph between key frames.
    #[inline]
    pub const fn is_tour(&self) -> bool {
        self.is_tour
    }

    /// Returns the time of `frame`, counted from 0, in a film that shows the whole motion in
    /// `frames` frames.
    ///
    /// In a loop or a tour, the last frame leads into the first. With key frames, the last frame is
    /// the last key.
    pub fn time_of(&self, frame: f64, frames: u32) -> f64 {
        if self.is_tour {
            return frame * self.period() / f64::from(frames.max(1));
        }
        let start = self.keys[0].time();
        let end = self.keys[self.keys.len() - 1].time();
        start + frame * (end - start) / f64::from(frames.max(2) - 1)
    }

    /// Returns the flame at `time`. A loop or a tour repeats. Before and after its key frames, a
    /// morph stands still.
    ///
    /// # Errors
    /// If the time is not finite, or the flame there is not valid, as when no transform has a weight.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn at(&self, time: f64) -> Result<Flame> {
        error::finite("the time", time)?;
        if self.is_tour { self.tour_at(time) } else { self.morph_at(time) }
    }

    fn period(&self) -> f64 {
        if self.keys.len() == 1 { 1.0 } else { 2.0 * self.keys.len() as f64 }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn tour_at(&self, time: f64) -> Result<Flame> {
        let share = time - libm::floor(time);
        let stage = libm::fmod(libm::floor(time), self.period());
        let stage = if stage < 0.0 { stage + self.period() } else { stage } as usize;
        let flame = &self.keys[stage / 2];
        if stage.is_multiple_of(2) || share == 0.0 {
            let rotated =
                flame.transforms.iter().map(|transform| affine::rotated(transform, TAU * share));
            return flame.clone().with_transforms(rotated);
        }
        let next = &self.keys[(stage / 2 + 1) % self.keys.len()];
        // Smoothstep easing.
        let eased = share * share * (3.0 - 2.0 * share);
        interpolate::flames(
            &[Weighted::new(1.0 - eased, flame), Weighted::new(eased, next)],
            Some(TAU * share),
        )
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn morph_at(&self, time: f64) -> Result<Flame> {
        let keys = &self.keys;
        let next = keys.partition_point(|key| key.time() <= time);
        if next == 0 || next == keys.len() || keys[next - 1].time() == time {
            return Ok(keys[next.max(1) - 1].clone());
        }
        let (from, to) = (&keys[next - 1], &keys[next]);
        let t = (time - from.time()) / (to.time() - from.time());
        let parts: Vec<Weighted<&Flame>> =
            if from.keyframe.is_smooth && next >= 2 && next + 1 < keys.len() {
                // Twice the basis functions of the Catmull-Rom spline.
                let doubled = [
                    t * (t * (2.0 - t) - 1.0),
                    t * t * (3.0 * t - 5.0) + 2.0,
                    t * (t * (4.0 - 3.0 * t) + 1.0),
                    t * t * (t - 1.0),
                ];
                doubled
                    .iter()
                    .zip(&keys[next - 2..])
                    .map(|(share, key)| Weighted::new(share / 2.0, key))
                    .collect()
            } else {
                [Weighted::new(1.0 - t, from), Weighted::new(t, to)].into()
            };
        interpolate::flames(&parts, None)?.with_time(time)
    }
}

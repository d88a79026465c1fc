//! A keyframe, from which many frames are resampled with a tent filter.

use std::ops::Range;

use fractal_core::Point;
use fractal_core::internal;

use super::linear::{self, Linear};
use crate::{Image, Result};

/// The radius of the filter, in a frame's pixels. Tuned for looks: a narrower one shimmers, and a
/// wider one is soft.
const RADIUS: f64 = 0.8;

#[derive(Clone)]
pub(super) struct Keyframe {
    pub(super) depth: f64,
    /// The position of the goal, in the keyframe's pixels from its top left corner.
    pub(super) goal: Point,
    pub(super) size: (u32, u32),
    pixels: Vec<Linear>,
}

impl Keyframe {
    /// Makes a keyframe of `image`, in which the goal is at `offset` from the middle.
    pub(super) fn new(image: &Image, depth: f64, offset: Point) -> Result<Self> {
        let mut pixels = internal::with_capacity(image.pixels.len())?;
        pixels.extend(linear::decode(&image.pixels));
        let middle = Point::new(image.size.0.into(), image.size.1.into()) / 2.0;
        Ok(Self { depth, goal: middle + offset, size: image.size, pixels })
    }

    /// Filters `columns` vertically into `line`, for one row of a frame.
    #[inline(always)]
    pub(super) fn filter_rows(&self, rows: &Taps, columns: Range<usize>, line: &mut [[f32; 4]]) {
        let sums = line[columns.clone()].as_flattened_mut();
        sums.fill(0.0);
        for (row, &weight) in (rows.first..).zip(&rows.weights) {
            let pixels = &self.pixels[row * self.size.0 as usize..][columns.clone()];
            for (sum, &level) in sums.iter_mut().zip(pixels.as_flattened()) {
                *sum += weight * f32::from(level);
            }
        }
    }
}

/// The weights of the keyframe's pixels that make one pixel of a frame, along one axis.
pub(super) struct Taps {
    first: usize,
    weights: Vec<f32>,
}

impl Taps {
    /// Returns a tent filter about `place`, where a frame's pixel is `step` long and the keyframe
    /// is `side` long.
    pub(super) fn new(place: f64, step: f64, side: u32) -> Self {
        let radius = (RADIUS * step).max(1.0);
        let center = (place - 0.5).clamp(0.0, f64::from(side - 1));
        let first = (center - radius + 1.0).max(0.0) as usize;
        let end = ((center + radius).ceil() as usize).min(side as usize);
        let tent = (first..end).map(|pixel| radius - (pixel as f64 - center).abs());
        let total: f64 = tent.clone().sum();
        Self { first, weights: tent.map(|height| (height / total) as f32).collect() }
    }

    pub(super) fn pixels(&self) -> Range<usize> {
        self.first..self.first + self.weights.len()
    }

    #[inline(always)]
    pub(super) fn filter(&self, line: &[[f32; 4]]) -> [f32; 4] {
        let mut sum = [0.0; 4];
        for (weight, light) in self.weights.iter().zip(&line[self.first..]) {
            (0..4).for_each(|channel| sum[channel] += weight * light[channel]);
        }
        sum
    }
}

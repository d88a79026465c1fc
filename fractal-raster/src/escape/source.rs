//! The contract between the renderer and the things that it renders.

use fractal_core::{Point, Simd};

use crate::Result;

/// What a [`Renderer`](super::Renderer) draws. Only this crate implements it.
pub trait Source: sealed::Sampler {}

impl<S: sealed::Sampler> Source for S {}

#[expect(unnameable_types, reason = "this seals `Source`")]
pub(super) mod sealed {
    use super::{Point, Result, Simd};

    /// What is measured of each orbit.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Measure {
        Count,
        Smooth,
    }

    /// A measurement as it is stored.
    pub trait Value: Copy + Default + Send + Sync + Into<f64> {
        /// Stands for an orbit that never escapes.
        const INSIDE: Self;
        fn from_count(count: u32) -> Self;
        fn from_real(real: f64) -> Self;
        fn is_inside(self) -> bool;
    }

    pub trait Sampler: Sync {
        /// What is worked out once for a picture.
        type Shared: Sync;
        /// What each thread keeps from one run of samples to the next.
        type Scratch;

        fn size(&self) -> (u32, u32);

        fn limit(&self) -> u32;

        fn set_limit(&mut self, limit: u32);

        /// Checks the settings, and does the shared work. `poll` fails if that is to stop.
        fn prepare(&self, samples: u32, poll: &dyn Fn() -> Result<()>) -> Result<Self::Shared>;

        fn scratch(&self, measure: Measure, simd: Simd) -> Self::Scratch;

        /// Measures the orbit at each of `places`, which are in pixels from the top left corner.
        fn sample<V: Value>(
            &self,
            shared: &Self::Shared,
            scratch: &mut Self::Scratch,
            measure: Measure,
            places: &[Point],
            values: &mut [V],
        );
    }
}

impl sealed::Value for u32 {
    const INSIDE: Self = Self::MAX;

    #[inline]
    fn from_count(count: u32) -> Self {
        count
    }

    #[inline]
    fn from_real(real: f64) -> Self {
        real as Self
    }

    #[inline]
    fn is_inside(self) -> bool {
        self == Self::INSIDE
    }
}

impl sealed::Value for f64 {
    const INSIDE: Self = Self::INFINITY;

    #[inline]
    fn from_count(count: u32) -> Self {
        count.into()
    }

    #[inline]
    fn from_real(real: f64) -> Self {
        real
    }

    #[inline]
    fn is_inside(self) -> bool {
        !self.is_finite()
    }
}

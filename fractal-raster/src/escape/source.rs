//! The contract between the renderer and the things that it renders.

use fractal_core::escape::Trap;
use fractal_core::{Point, Simd};

use crate::Result;

/// What a [`Renderer`](super::Renderer) draws. Only this crate implements it.
pub trait Source: sealed::Sampler {}

impl<S: sealed::Sampler> Source for S {}

#[expect(unnameable_types, reason = "this seals `Source`")]
pub(super) mod sealed {
    use super::{Point, Result, Simd, Trap};

    /// What is measured of each orbit.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Measure {
        Count,
        Smooth,
        /// Unless a sampler has slopes, the renderer works this out from three smooth counts.
        Distance,
        Trap(Trap),
        /// The index of a root, with a fraction that grows with the smooth count.
        Root,
        /// The smooth count as a `.kfr` file defines it, at that file's radius.
        #[cfg(feature = "deep")]
        Kfr(fractal_core::internal::kfr::Smoothing),
    }

    impl Measure {
        /// Checks that it can be taken of an orbit that escapes.
        pub(crate) fn check_escapes(self) -> Result<()> {
            let no_roots = || {
                fractal_core::Error::invalid(
                    "the colouring",
                    "by basins",
                    "one for escape time, such as smooth, since this formula has no roots",
                )
            };
            match self {
                Self::Root => Err(no_roots().into()),
                Self::Trap(trap) => Ok(trap.checked().map(drop)?),
                _ => Ok(()),
            }
        }
    }

    /// How a picture is to be sampled.
    #[derive(Clone, Copy, Debug)]
    pub struct Settings {
        pub measure: Measure,
        pub limit: u32,
        pub simd: Simd,
        /// How many places across a pixel must be told apart.
        pub fineness: u32,
    }

    /// A measurement as it is stored.
    pub trait Value: Copy + Default + Send + Sync + Into<f64> {
        /// Stands for an orbit that never escapes.
        const INSIDE: Self;
        fn from_real(real: f64) -> Self;

        /// The number that a sampler gave for it.
        fn to_real(self) -> f64;
        fn is_inside(self) -> bool;
    }

    /// Stores measurements, where `None` is an orbit that never escapes.
    #[inline]
    pub(crate) fn fill(
        values: &mut [f64],
        found: impl IntoIterator<Item = Option<impl Into<f64>>>,
    ) {
        for (value, found) in values.iter_mut().zip(found) {
            *value = found.map_or(f64::INSIDE, Into::into);
        }
    }

    pub trait Sampler: Sync {
        /// What is worked out once for a picture.
        type Shared: Sync;
        /// What each thread keeps from one run of samples to the next.
        type Scratch: Send;

        /// About how many steps it takes in the time of one, for sharing out the work.
        fn steps_at_once(_: &Self::Shared) -> u32 {
            1
        }

        fn size(&self) -> (u32, u32);

        /// The power by which a large |z| grows in a step.
        fn power(&self) -> f64 {
            2.0
        }

        /// Whether it can measure distances itself.
        fn has_slopes(&self) -> bool {
            false
        }

        /// Checks the settings, and does the shared work. `poll` fails if that is to stop.
        fn prepare(
            &self,
            settings: Settings,
            poll: &dyn Fn() -> Result<()>,
        ) -> Result<Self::Shared>;

        fn scratch(&self, settings: Settings) -> Self::Scratch;

        /// Measures the orbit at each of `places`, which are in pixels from the top left corner.
        fn sample(
            &self,
            shared: &Self::Shared,
            scratch: &mut Self::Scratch,
            settings: Settings,
            places: &[Point],
            values: &mut [f64],
        );
    }
}

impl sealed::Value for u32 {
    const INSIDE: Self = Self::MAX;

    #[inline]
    fn to_real(self) -> f64 {
        if self.is_inside() { f64::INSIDE } else { self.into() }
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
    fn to_real(self) -> f64 {
        self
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

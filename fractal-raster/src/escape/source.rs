//! The contract between the renderer and the things that it renders.

use fractal_core::escape::{Average, Trap};
use fractal_core::{Point, Simd};

use super::Interior;
use crate::Result;

/// A thing that a [`Renderer`](super::Renderer) draws. Only this crate implements the trait.
pub trait Source: sealed::Sampler {}

impl<S: sealed::Sampler> Source for S {}

#[expect(unnameable_types, reason = "this seals `Source`")]
pub(super) mod sealed {
    use super::{Average, Interior, Point, Result, Simd, Trap};

    /// The quantity that is measured of each orbit.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Measure {
        Count,
        Smooth,
        /// The distance estimate. Unless a sampler has derivatives, the renderer finds it from
        /// three smooth counts.
        Distance,
        Trap(Trap),
        Average(Average),
        /// The index of a root, with a fraction that grows with the smooth count.
        Root,
        /// The smooth count as a `.kfr` file defines it, at that file's radius.
        #[cfg(feature = "deep")]
        Kfr(fractal_core::internal::kfr::Smoothing),
    }

    impl Measure {
        /// Checks that the measure applies to a formula whose orbits escape.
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
                Self::Average(average) => Ok(average.checked().map(drop)?),
                _ => Ok(()),
            }
        }
    }

    /// The settings by which a picture is sampled.
    #[derive(Clone, Copy, Debug)]
    pub struct Settings {
        pub measure: Measure,
        pub limit: u32,
        pub simd: Simd,
        /// The number of places across a pixel that must be told apart.
        pub subdivisions: u32,
    }

    /// A measurement as it is stored.
    pub trait Value: Copy + Default + Send + Sync + Into<f64> {
        /// The value for an orbit that never escapes.
        const INSIDE: Self;
        fn from_real(real: f64) -> Self;

        /// Returns the number that the sampler gave for this value.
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

    /// The measuring of orbits, which each source implements.
    pub trait Sampler: Sync {
        /// The data that is computed once for a picture.
        type Shared: Sync;
        /// The buffers that each thread keeps from one run of samples to the next.
        type Scratch: Send;

        /// Returns about how many steps the sampler takes in the time of one plain step, which sets
        /// the length of a run.
        fn steps_at_once(_: &Self::Shared) -> u32 {
            1
        }

        fn size(&self) -> (u32, u32);

        /// Returns the power by which a large |z| grows in a step.
        fn power(&self) -> f64 {
            2.0
        }

        /// Returns whether the sampler tracks derivatives, and so can estimate distances itself.
        fn has_derivatives(&self) -> bool {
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

        /// Measures the inside of the set at `places`, which are all in it. By default the `values`
        /// are left as they are, and the inside has one colour.
        fn sample_interior(
            &self,
            _shared: &Self::Shared,
            _scratch: &Self::Scratch,
            _interior: Interior,
            _places: &[Point],
            _values: &mut [f64],
        ) {
        }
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

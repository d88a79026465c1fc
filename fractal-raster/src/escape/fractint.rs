use std::ops::ControlFlow;

use fractal_core::formats::fractint::Picture;
use fractal_core::{Error, Point};

use super::source::sealed::{Measure, Sampler, Settings, fill};
use super::{Coloring, Renderer};
use crate::Result;

/// Renders one of Fractint's [`Picture`]s, on all threads and with SIMD.
///
/// A picture's counts are the indices of its colours. It has no smooth counts, distances or traps,
/// so a colouring that replaces its own must be [`Coloring::banded`].
///
/// ```
/// use fractal_core::formats::fractint;
/// use fractal_raster::FractintRenderer;
///
/// let parameters = fractint::parameters(b"Set { reset type=mandel inside=9 }")?.remove(0).parsed?;
/// let picture = parameters.picture((64, 48), None, [b""; 0]).parsed?;
/// assert_eq!(FractintRenderer::new(&picture).counts()?.get(38, 24), Some(9));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
pub type FractintRenderer = Renderer<Picture>;

impl FractintRenderer {
    /// Returns the renderer of `picture`, with the picture's own size, limit and colours.
    pub fn new(picture: &Picture) -> Self {
        let coloring = Coloring::banded(picture.palette().clone());
        Self::of(picture.clone(), picture.limit()).with_coloring(coloring)
    }
}

impl Sampler for Picture {
    /// The picture at the renderer's limit, with any reference orbit.
    type Shared = Self;
    type Scratch = ();

    fn steps_at_once(picture: &Self) -> u32 {
        // Tuned: as for any deep zoom, BLAs skip nearly all of the steps.
        if picture.is_deep() { 4096 } else { 1 }
    }

    fn size(&self) -> (u32, u32) {
        self.size()
    }

    fn prepare(&self, settings: Settings, poll: &dyn Fn() -> Result<()>) -> Result<Self> {
        if settings.measure != Measure::Count {
            let expected =
                "the count, for a Fractint picture: ask for counts, or use a banded colouring";
            return Err(
                Error::invalid("the measure", "something other than the count", expected).into()
            );
        }
        let progress =
            |_| if poll().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        Ok(self.clone().with_limit(settings.limit).with_reference_orbit(progress)?)
    }

    fn scratch(&self, _: Settings) {}

    #[inline]
    fn sample(
        &self,
        picture: &Self,
        (): &mut (),
        settings: Settings,
        places: &[Point],
        values: &mut [f64],
    ) {
        fill(values, picture.indices(places, settings.simd).into_iter().map(Some));
    }
}

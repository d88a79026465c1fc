use fractal_core::escape::{Basin, Newton};
use fractal_core::{Point, Viewport};

use super::source::sealed::{Measure, Sampler, Settings, fill};
use super::{Coloring, Field, Renderer};
use crate::Result;

/// Renders the basins of [`Newton`]'s method, on all threads and with SIMD.
///
/// ```
/// use fractal_core::{Point, Viewport, escape::Newton};
/// use fractal_raster::Basins;
///
/// // The basins of z² − 1 are the left and the right half of the plane.
/// let view = Viewport::new(Point::ORIGIN, 4.0, (8, 8))?;
/// let roots = Basins::new(Newton::new([-1.0, 0.0, 1.0])?, &view).roots()?;
/// assert!(roots.get(0, 0) == roots.get(3, 7) && roots.get(3, 7) != roots.get(4, 7));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
pub type Basins = Renderer<Polynomial>;

/// A polynomial or another function, and a view: what [`Basins`] renders.
#[derive(Clone, Debug)]
pub struct Polynomial {
    newton: Newton,
    view: Viewport,
}

impl Basins {
    /// The greatest iteration limit. It is a limit by choice: an orbit that has not arrived by then
    /// is taken to be in a cycle.
    pub const MAX_LIMIT: u32 = 1_000_000;

    /// Returns the renderer of `newton` in `view`, with a limit of 500 and a colour for each root.
    /// A function that is no polynomial has seven colours, which are used in turn.
    pub fn new(newton: Newton, view: &Viewport) -> Self {
        /// The number of colours for a function, whose roots may not all be listed. Tuned for looks.
        const FUNCTION_COLORS: usize = 7;
        let colors = newton.function_text().map_or(newton.roots().len(), |_| FUNCTION_COLORS);
        let coloring = Coloring::basins(crate::palettes::distinct(colors));
        Self::of(Polynomial { newton, view: *view }, 500).with_coloring(coloring)
    }

    /// Returns the index of the root that the centre of each pixel arrives at.
    pub fn roots(&self) -> Result<Field<u32>> {
        self.field(Measure::Root)
    }
}

impl Polynomial {
    /// Returns the map from how long a point took to a fraction from 0 up to 1. From about 0.65 on,
    /// that is drawn black.
    ///
    /// Simple roots of a low degree take a few steps, so only the edges of their basins get there. A
    /// multiple root or a high degree takes many everywhere, so those have a scale that stops short.
    fn shade(&self) -> impl Fn(Basin) -> f64 {
        /// The greatest degree that counts as low. Tuned for looks.
        const LOW_DEGREE: usize = 15;
        /// The number of steps that it takes to close in on a simple root. Tuned for looks.
        const CLOSING: usize = 8;
        /// The number of steps that gives a fraction of a half at a low degree. Tuned for looks.
        const HALF_WAY: f64 = 16.0;
        /// The greatest fraction for a multiple root or a high degree. Tuned to stop short of
        /// black.
        const DARKEST: f64 = 0.55;
        let multiplicities = self.newton.multiplicities();
        let is_polynomial = self.newton.function_text().is_none();
        let degree: usize = if is_polynomial { multiplicities.iter().sum() } else { 0 };
        let is_quick = degree <= LOW_DEGREE && multiplicities.iter().all(|&it| it == 1);
        move |Basin { root, smooth, .. }| {
            if is_quick {
                return smooth / (smooth + HALF_WAY);
            }
            // Each step leaves 1 − 1/m of the way to a root of multiplicity m. From far out, the
            // degree acts as m.
            let multiplicity = multiplicities.get(root).copied().unwrap_or(1);
            let usual = degree.max(CLOSING) as f64 + HALF_WAY * (multiplicity - 1) as f64;
            DARKEST * smooth / (smooth + usual)
        }
    }
}

impl Sampler for Polynomial {
    type Shared = ();
    type Scratch = ();

    fn size(&self) -> (u32, u32) {
        self.view.size()
    }

    fn prepare(&self, settings: Settings, _: &dyn Fn() -> Result<()>) -> Result<()> {
        if let Measure::Trap(_) | Measure::Average(_) = settings.measure {
            let is_trap = matches!(settings.measure, Measure::Trap(_));
            return Err(fractal_core::Error::invalid(
                "the colouring",
                if is_trap { "by a trap" } else { "by an average" },
                "by basins or banded, for a picture of basins",
            )
            .into());
        }
        if settings.limit > Basins::MAX_LIMIT {
            return Err(fractal_core::Error::too_large(
                "the iteration limit",
                settings.limit,
                Basins::MAX_LIMIT,
            )
            .into());
        }
        Ok(self.view.check_resolution(settings.subdivisions)?)
    }

    fn scratch(&self, _: Settings) {}

    #[inline]
    fn sample(
        &self,
        (): &(),
        (): &mut (),
        settings: Settings,
        places: &[Point],
        values: &mut [f64],
    ) {
        let points: Vec<_> = places.iter().map(|&place| self.view.to_plane(place).into()).collect();
        let basins = self.newton.basins(&points, settings.limit, settings.simd).into_iter();
        match settings.measure {
            Measure::Count => fill(values, basins.map(|basin| Some(basin?.count))),
            Measure::Root => {
                let shade = self.shade();
                let reals = basins.map(|basin| basin.map(|basin| basin.root as f64 + shade(basin)));
                fill(values, reals);
            }
            _ => fill(values, basins.map(|basin| Some(basin?.smooth))),
        }
    }
}

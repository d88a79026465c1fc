use fractal_core::escape::{Average, Trap};
#[cfg(feature = "deep")]
use fractal_core::formats::kfr;
#[cfg(feature = "deep")]
use fractal_core::internal::kfr::{ColoringExt, Transfer};
use fractal_core::{Color, Palette};

#[cfg(feature = "deep")]
use super::kfr::smoothing;
use super::source::sealed::Measure;
use super::{Interior, Light};

/// The rate of the smooth colouring, which puts a count v at `SMOOTH_RATE` (v^¼ − `SMOOTH_START`)
/// turns round the palette. Tuned for looks.
pub(super) const SMOOTH_RATE: f64 = 0.85;
/// The fourth root of the count that gets the palette's first colour. Tuned for looks.
pub(super) const SMOOTH_START: f64 = 1.3;

/// A choice of what is measured of each orbit, and of how that becomes a colour.
#[doc(alias = "Colouring")]
#[derive(Clone, Debug, PartialEq)]
pub struct Coloring {
    pub(super) style: ColoringMethod,
    pub(super) palette: Palette,
    pub(super) inside: Color,
    pub(super) cycles: f64,
    pub(super) light: Option<Light>,
    pub(super) interior: Option<(Interior, Palette)>,
}

/// The method of a [`Coloring`], which is named after the call that made it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ColoringMethod {
    /// The method of [`Coloring::banded`].
    Banded,
    /// The method of [`Coloring::smooth`].
    Smooth,
    /// The method of [`Coloring::histogram`].
    Histogram,
    /// The method of [`Coloring::distance`].
    Distance,
    /// The method of [`Coloring::trap`], with its trap.
    Trap(Trap),
    /// The method of [`Coloring::basins`].
    Basins,
    /// The colouring of a `.kfr` file. Needs the `deep` feature.
    #[cfg(feature = "deep")]
    Kfr(Box<kfr::Coloring>),
    /// The method of [`Coloring::average`], with its average.
    Average(Average),
}

impl Coloring {
    /// Colours by the whole count, so that count n gets entry n of the palette.
    pub fn banded(palette: Palette) -> Self {
        Self::new(ColoringMethod::Banded, palette)
    }

    /// Colours by the smooth count, which cycles through the palette ever more slowly: once by
    /// about 40, twice by 180 and four times by 1,300. A count has the same colour in every view,
    /// as a film needs.
    #[doc(alias = "continuous", alias = "normalized iteration count")]
    pub fn smooth(palette: Palette) -> Self {
        Self::new(ColoringMethod::Smooth, palette)
    }

    /// Colours by the rank of the smooth count, so that each colour covers the same area in any
    /// view.
    #[doc(alias = "equalization")]
    pub fn histogram(palette: Palette) -> Self {
        Self::new(ColoringMethod::Histogram, palette)
    }

    /// Colours by the distance estimate, which shows filaments that are too thin to hold any
    /// sample. The palette runs from the set's edge outwards, and is half way at two pixels.
    #[doc(alias = "distance estimation", alias = "DEM")]
    pub fn distance(palette: Palette) -> Self {
        Self::new(ColoringMethod::Distance, palette)
    }

    /// Colours by an orbit trap. The palette runs from orbits that touch the trap outwards, and is
    /// half way at a distance of 0.1.
    #[doc(alias = "orbit trap")]
    pub fn trap(trap: Trap, palette: Palette) -> Self {
        Self::new(ColoringMethod::Trap(trap), palette)
    }

    /// Colours by an average over the orbit, which gives the outside of a set a grain.
    ///
    /// The palette spans the picture's own range of averages, which is narrow in a deep view. With
    /// other [cycles](Self::with_cycles) than 1, it is taken as a loop.
    #[doc(alias = "stripe average", alias = "triangle inequality average", alias = "TIA")]
    pub fn average(average: Average, palette: Palette) -> Self {
        Self::new(ColoringMethod::Average(average), palette)
    }

    /// Colours [`Basins`](super::Basins), so that root n gets entry n of the palette, darker the
    /// longer it took to get there.
    pub fn basins(palette: Palette) -> Self {
        Self::new(ColoringMethod::Basins, palette)
    }

    /// Sets the colour of points that never escape. It is black by default.
    #[must_use]
    pub fn with_inside(self, inside: Color) -> Self {
        Self { inside, ..self }
    }

    /// Colours the inside of the set from `palette`, by the cycle that each orbit falls into.
    ///
    /// A point keeps the [inside's colour](Self::with_inside) if no cycle is found, as happens at the
    /// very edge. So does a view that is too deep for `f64`, and a picture of basins or of Fractint's.
    /// A trap colours the inside by itself, and a stored [`Field`](super::Field) has no cycles.
    #[doc(alias = "period", alias = "interior distance")]
    #[must_use]
    pub fn with_interior(self, interior: Interior, palette: Palette) -> Self {
        Self { interior: Some((interior, palette)), ..self }
    }

    /// Returns the measure and the palette of [`with_interior`](Self::with_interior), if they are set.
    pub fn interior(&self) -> Option<(Interior, &Palette)> {
        self.interior.as_ref().map(|(interior, palette)| (*interior, palette))
    }

    /// Runs through the palette `cycles` times as fast.
    #[must_use]
    pub fn with_cycles(self, cycles: f64) -> Self {
        Self { cycles, ..self }
    }

    /// Shades the picture as a landscape that rises towards the set, in this light.
    ///
    /// The heights are what the colouring measures, so bands become terraces. Slopes come from
    /// neighbouring samples, which takes no more orbits. They look alike at any depth and size,
    /// and replace any that a `.kfr` file asked for.
    ///
    /// ```
    /// use fractal_core::{Color, Palette, escape::Mandelbrot};
    /// use fractal_raster::{Coloring, EscapeTime, Light};
    ///
    /// let grey = Palette::new([Color::rgb(128, 128, 128)])?;
    /// let coloring = Coloring::smooth(grey).with_slopes(Light::default());
    /// let image = EscapeTime::fitted(Mandelbrot, (40, 30))?.with_coloring(coloring).image()?;
    /// assert!(image.get(5, 5).unwrap().r > 128 && image.get(35, 25).unwrap().r < 128);
    /// # Ok::<(), fractal_raster::Error>(())
    /// ```
    #[must_use]
    pub fn with_slopes(self, light: Light) -> Self {
        let style = match self.style {
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(ref file) => {
                let mut file = file.clone();
                let settings = file.settings_mut();
                settings.shading = None;
                settings.extensions.light_angle = None;
                settings.extensions.light_strength = 0.0;
                ColoringMethod::Kfr(file)
            }
            ref style => style.clone(),
        };
        Self { style, light: Some(light), ..self }
    }

    /// Returns the colouring's method.
    pub fn method(&self) -> &ColoringMethod {
        &self.style
    }

    /// Returns the colouring's palette.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// Returns the colour of points that never escape.
    pub fn inside(&self) -> Color {
        self.inside
    }

    /// Returns the factor by which the colouring runs faster through its palette.
    pub fn cycles(&self) -> f64 {
        self.cycles
    }

    /// Returns the light of [`with_slopes`](Self::with_slopes), if the colouring has one.
    pub fn light(&self) -> Option<Light> {
        self.light
    }

    pub(super) fn new(style: ColoringMethod, palette: Palette) -> Self {
        Self { style, palette, inside: Color::BLACK, cycles: 1.0, light: None, interior: None }
    }

    pub(super) fn check(&self) -> crate::Result<()> {
        self.light.map_or(Ok(()), Light::check)?;
        match self.cycles.is_finite() {
            true => Ok(()),
            false => {
                Err(fractal_core::Error::invalid("the number of cycles", self.cycles, "finite")
                    .into())
            }
        }
    }

    /// Checks that the colouring suits values of this kind.
    pub(super) fn check_suits(&self, values: Measure) -> crate::Result<()> {
        use ColoringMethod::{Banded, Basins, Distance, Histogram, Smooth};
        let (suits, expected) = match values {
            Measure::Count | Measure::Smooth => (
                matches!(self.style, Banded | Smooth | Histogram),
                "banded, smooth or by histogram, for counts",
            ),
            Measure::Distance => (
                matches!(self.style, Distance | Histogram),
                "by distance or by histogram, for distances",
            ),
            Measure::Trap(_) => (
                matches!(self.style, ColoringMethod::Trap(_) | Histogram),
                "by a trap or by histogram, for nearness to a trap",
            ),
            #[cfg(feature = "deep")]
            Measure::Kfr(_) => (false, "that of the .kfr file for which the values were measured"),
            Measure::Average(_) => (
                matches!(self.style, ColoringMethod::Average(_) | Histogram),
                "by an average or by histogram, for averages",
            ),
            Measure::Root => {
                (matches!(self.style, Basins | Banded), "by basins or banded, for roots")
            }
        };
        let name = match self.style {
            Banded => "banded",
            Smooth => "smooth",
            Histogram => "by histogram",
            Distance => "by distance",
            ColoringMethod::Trap(_) => "by a trap",
            Basins => "by basins",
            ColoringMethod::Average(_) => "by an average",
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(_) => "that of a .kfr file",
        };
        if suits {
            Ok(())
        } else {
            Err(fractal_core::Error::invalid("the colouring", name, expected).into())
        }
    }

    pub(super) fn measure(&self) -> Measure {
        match self.style {
            ColoringMethod::Banded => Measure::Count,
            ColoringMethod::Smooth | ColoringMethod::Histogram => Measure::Smooth,
            ColoringMethod::Distance => Measure::Distance,
            ColoringMethod::Trap(trap) => Measure::Trap(trap),
            ColoringMethod::Basins => Measure::Root,
            ColoringMethod::Average(average) => Measure::Average(average),
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(ref file) => Measure::Kfr(smoothing::effective(file.settings())),
        }
    }

    /// Returns whether each count must carry a `.kfr` file's phase.
    #[cfg(feature = "deep")]
    pub(super) fn needs_phase(&self) -> bool {
        let ColoringMethod::Kfr(file) = &self.style else { return false };
        file.settings().triangle_strength.is_some_and(|strength| strength != 0.0)
    }

    /// Returns whether the painter needs to see values from all over the picture.
    pub(super) fn needs_survey(&self) -> bool {
        matches!(self.style, ColoringMethod::Histogram | ColoringMethod::Average(_))
            || self.needs_range()
    }

    /// Returns whether the painter needs the picture's least and greatest value.
    pub(super) fn needs_range(&self) -> bool {
        match self.style {
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(ref file) => file.settings().transfer == Transfer::Stretched,
            _ => false,
        }
    }

    /// Returns whether the painter is to be given each sample's neighbours.
    pub(super) fn needs_neighbors(&self) -> bool {
        match self.style {
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(_) => true,
            _ => self.light.is_some(),
        }
    }

    pub(super) fn is_opaque(&self) -> bool {
        let interior = self.interior.iter().flat_map(|(_, palette)| palette.colors());
        self.palette
            .colors()
            .iter()
            .chain([&self.inside])
            .chain(interior)
            .all(|color| color.a == 255)
    }
}

/// [`Coloring::smooth`] with the default palette.
impl Default for Coloring {
    fn default() -> Self {
        Self::smooth(Palette::default())
    }
}

use fractal_core::escape::Trap;
use fractal_core::{Color, Palette};

use super::source::sealed::Measure;

/// What is measured of each orbit, and how that becomes a colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Coloring {
    pub(super) style: Style,
    pub(super) palette: Palette,
    pub(super) inside: Color,
    pub(super) cycles: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Banded,
    Smooth,
    Histogram,
    Distance,
    Trap(Trap),
    Basins,
}

impl Coloring {
    /// Count n gets entry n of the palette.
    pub fn banded(palette: Palette) -> Self {
        Self::new(Style::Banded, palette)
    }

    /// The smooth count goes round and round the palette, ever more slowly: once by about 40, twice
    /// by 180 and four times by 1,300. A count has the same colour in every view, as a film needs.
    pub fn smooth(palette: Palette) -> Self {
        Self::new(Style::Smooth, palette)
    }

    /// The smooth counts are ranked, so that each colour covers the same area in any view.
    pub fn histogram(palette: Palette) -> Self {
        Self::new(Style::Histogram, palette)
    }

    /// The palette runs from the set's edge outwards, and is half way at two pixels. This shows
    /// filaments that are too thin to hold any sample.
    pub fn distance(palette: Palette) -> Self {
        Self::new(Style::Distance, palette)
    }

    /// The palette runs from orbits that touch the trap outwards, and is half way at 0.1.
    pub fn trap(trap: Trap, palette: Palette) -> Self {
        Self::new(Style::Trap(trap), palette)
    }

    /// For [`Basins`](super::Basins): root n gets entry n, darker the longer it took to get there.
    pub fn basins(palette: Palette) -> Self {
        Self::new(Style::Basins, palette)
    }

    /// Sets the colour of points that never escape. It is black by default.
    #[must_use]
    pub fn with_inside(self, inside: Color) -> Self {
        Self { inside, ..self }
    }

    /// Runs through the palette `cycles` times as fast.
    #[must_use]
    pub fn with_cycles(self, cycles: f64) -> Self {
        Self { cycles, ..self }
    }

    fn new(style: Style, palette: Palette) -> Self {
        Self { style, palette, inside: Color::BLACK, cycles: 1.0 }
    }

    pub(super) fn check(&self) -> crate::Result<()> {
        match self.cycles.is_finite() {
            true => Ok(()),
            false => {
                Err(fractal_core::Error::invalid("the number of cycles", self.cycles, "finite")
                    .into())
            }
        }
    }

    /// Checks that it makes sense of values of this kind.
    pub(super) fn check_suits(&self, values: Measure) -> crate::Result<()> {
        use Style::{Banded, Basins, Distance, Histogram, Smooth};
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
                matches!(self.style, Style::Trap(_) | Histogram),
                "by a trap or by histogram, for nearness to a trap",
            ),
            #[cfg(feature = "deep")]
            Measure::Kfr(_) => (false, "that of the file"),
            Measure::Root => {
                (matches!(self.style, Basins | Banded), "by basins or banded, for roots")
            }
        };
        let name = match self.style {
            Banded => "banded",
            Smooth => "smooth",
            Histogram => "by histogram",
            Distance => "by distance",
            Style::Trap(_) => "by a trap",
            Basins => "by basins",
        };
        if suits {
            Ok(())
        } else {
            Err(fractal_core::Error::invalid("the colouring", name, expected).into())
        }
    }

    pub(super) fn measure(&self) -> Measure {
        match self.style {
            Style::Banded => Measure::Count,
            Style::Smooth | Style::Histogram => Measure::Smooth,
            Style::Distance => Measure::Distance,
            Style::Trap(trap) => Measure::Trap(trap),
            Style::Basins => Measure::Root,
        }
    }

    /// Whether its painter needs to see values from all over the picture.
    pub(super) fn needs_survey(&self) -> bool {
        self.style == Style::Histogram
    }

    pub(super) fn is_opaque(&self) -> bool {
        self.palette.colors().iter().chain([&self.inside]).all(|color| color.a == 255)
    }
}

/// [`Coloring::smooth`] with the default palette.
impl Default for Coloring {
    fn default() -> Self {
        Self::smooth(Palette::default())
    }
}

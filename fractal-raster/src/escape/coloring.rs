use fractal_core::escape::Trap;
use fractal_core::{Color, Palette};

use super::source::sealed::{Measure, Value};

/// What is measured of each orbit, and how that becomes a colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Coloring {
    style: Style,
    palette: Palette,
    inside: Color,
    cycles: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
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

    pub(super) fn painter(&self, survey: impl Iterator<Item: Value>) -> Painter<'_> {
        const QUANTILES: usize = 512;
        let mut quantiles = Vec::new();
        if self.needs_survey() {
            let mut values: Vec<f64> = survey.filter(|v| !v.is_inside()).map(Into::into).collect();
            values.sort_unstable_by(f64::total_cmp);
            let at = |i| values.get(values.len().saturating_sub(1) * i / QUANTILES);
            quantiles.extend((0..=QUANTILES).filter_map(at));
        }
        Painter { coloring: self, quantiles }
    }
}

/// [`Coloring::smooth`] with the default palette.
impl Default for Coloring {
    fn default() -> Self {
        Self::smooth(Palette::default())
    }
}

/// A colouring that is fitted to one picture.
pub(super) struct Painter<'a> {
    coloring: &'a Coloring,
    quantiles: Vec<f64>,
}

impl Painter<'_> {
    #[inline]
    pub(super) fn color(&self, value: impl Value) -> Color {
        let Coloring { style, palette, inside, cycles } = self.coloring;
        if value.is_inside() {
            return *inside;
        }
        let value: f64 = value.into();
        match style {
            Style::Banded => palette.get((value * cycles) as usize),
            Style::Smooth => palette.cyclic(cycles * (value.max(0.0).sqrt().sqrt() - 1.3) * 0.85),
            Style::Distance => palette.at(1.0 - 2.0 / (2.0 + cycles * value)),
            Style::Trap(_) => palette.at(1.0 - 0.1 / (0.1 + cycles * value)),
            Style::Basins => {
                let (color, time) = (palette.get(value as usize), value.fract());
                color.lerp(Color::BLACK.with_alpha(color.a), (cycles * 2.4 * time * time).min(1.0))
            }
            Style::Histogram if *cycles == 1.0 => palette.at(self.rank(value)),
            Style::Histogram => palette.cyclic(cycles * self.rank(value)),
        }
    }

    /// The share of the picture's values that are below this one.
    fn rank(&self, value: f64) -> f64 {
        let above = self.quantiles.partition_point(|&quantile| quantile <= value);
        match (above.checked_sub(1), self.quantiles.get(above)) {
            (Some(below), Some(high)) => {
                let low = self.quantiles[below];
                (below as f64 + (value - low) / (high - low)) / (self.quantiles.len() - 1) as f64
            }
            (Some(_), None) => 1.0,
            (None, _) => 0.0,
        }
    }
}

//! To and from the colouring of a `.kfr` file.

use fractal_core::formats::kfr;

use super::coloring::{SMOOTH_RATE, SMOOTH_START, Style};
use super::{Coloring, Light};

/// The colours that the file's author saw.
///
/// ```
/// use fractal_core::{Color, formats::kfr};
/// use fractal_raster::DeepZoom;
///
/// let file = b"Re: 0\nIm: 0\nZoom: 1\nColors: 0,0,255,\nInteriorColor: 255,0,0,";
/// let coloring = kfr::coloring(file)?.map(Into::into).unwrap_or_default();
/// let image = DeepZoom::new(&kfr::read(file)?, (16, 9)).with_coloring(coloring).image()?;
/// assert_eq!(image.get(0, 0), Some(Color::rgb(255, 0, 0)));
/// assert_eq!(image.get(7, 4), Some(Color::rgb(0, 0, 255)));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
impl From<kfr::Coloring> for Coloring {
    fn from(file: kfr::Coloring) -> Self {
        let palette = file.palette().clone();
        let inside = file.inside();
        let own = file.own();
        let coloring = match own.histogram {
            Some(cycles) => Self::histogram(file.keys().clone()).with_cycles(cycles),
            None => Self::new(Style::Kfr(Box::new(file)), palette),
        };
        let coloring = coloring.with_inside(inside);
        match own.light_angle {
            Some(angle) => {
                coloring.with_slopes(Light::new(angle).with_strength(own.light_strength))
            }
            None => coloring,
        }
    }
}

/// The nearest that a `.kfr` file can say, for [`kfr::write_colored`].
///
/// A file's own colouring, [`Coloring::smooth`] and [`Coloring::histogram`] keep their pictures,
/// with their slopes. Any other keeps its palette, as [`kfr::Coloring::new`] uses it.
impl From<Coloring> for kfr::Coloring {
    fn from(coloring: Coloring) -> Self {
        let Coloring { style, palette, inside, cycles, light } = coloring;
        let file = match style {
            Style::Kfr(file) => file.with_cycles(cycles),
            Style::Smooth => Self::new(&palette).by_fourth_root(cycles * SMOOTH_RATE, SMOOTH_START),
            Style::Histogram => Self::by_histogram(&palette, cycles),
            _ => Self::new(&palette),
        };
        let file = file.with_inside(inside);
        match light {
            Some(light) => file.lit(light.angle, light.strength),
            None => file,
        }
    }
}

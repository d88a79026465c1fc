//! Conversion to and from the colouring of a `.kfr` file.

use fractal_core::Palette;
use fractal_core::formats::kfr;
use fractal_core::internal::kfr::{
    ColoringExt, ENTRIES, Fraction, Settings, Shading, Smoothing, Transfer,
};

use crate::escape::coloring::{ColoringMethod, SMOOTH_RATE, SMOOTH_START};
use crate::escape::{Coloring, Light};

/// The file's smoothing that equals our own. Derived: our smooth counts stop one step short of this
/// radius, and count from one higher.
const OUR_SMOOTHING: Smoothing = Smoothing { radius: 2e6, fraction: Fraction::Log };

/// Gives the colours that the file's author saw.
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
        let extensions = file.settings().extensions;
        let coloring = match extensions.histogram {
            Some(cycles) => Self::histogram(file.key_colors().clone()).with_cycles(cycles),
            None => Self::new(ColoringMethod::Kfr(Box::new(file)), palette),
        };
        let coloring = coloring.with_inside(inside);
        match extensions.light_angle {
            Some(angle) => {
                coloring.with_slopes(Light::new(angle).with_strength(extensions.light_strength))
            }
            None => coloring,
        }
    }
}

/// Gives the nearest colouring that a `.kfr` file can state, for [`kfr::write_colored`].
///
/// A file's own colouring, [`Coloring::smooth`] and [`Coloring::histogram`] keep their pictures,
/// with their slopes. Any other keeps its palette, as [`kfr::Coloring::new`] uses it.
impl From<Coloring> for kfr::Coloring {
    fn from(coloring: Coloring) -> Self {
        let Coloring { style, palette, inside, cycles, light, .. } = coloring;
        let mut file = match style {
            ColoringMethod::Kfr(mut file) => {
                set_cycles(file.settings_mut(), cycles);
                *file
            }
            ColoringMethod::Smooth => {
                let mut file = Self::new(&palette);
                set_fourth_root(file.settings_mut(), cycles * SMOOTH_RATE, SMOOTH_START);
                file
            }
            ColoringMethod::Histogram => histogram(&palette, cycles),
            _ => Self::new(&palette),
        };
        if let Some(light) = light {
            set_light(file.settings_mut(), light);
        }
        file.with_inside(inside)
    }
}

/// Runs through the palette `cycles` times as fast, if a file can state that.
fn set_cycles(settings: &mut Settings, cycles: f64) {
    let divisor = settings.divisor / cycles;
    if divisor > 0.0 && divisor.is_finite() {
        settings.divisor = divisor;
    }
}

/// Puts our smooth count v at `rate` (v^¼ − `start`) turns round the palette, if a file can state
/// that.
fn set_fourth_root(settings: &mut Settings, rate: f64, start: f64) {
    let divisor = (rate * ENTRIES as f64).recip();
    if !(divisor > 0.0 && divisor.is_finite()) {
        return;
    }
    let turns = -rate * start;
    let offset = libm::round((turns - libm::floor(turns)) * ENTRIES as f64) as usize % ENTRIES;
    settings.transfer = Transfer::FourthRoot;
    settings.divisor = divisor;
    settings.offset = offset as u16;
    settings.smoothing = OUR_SMOOTHING;
}

/// Returns our colouring by histogram as a file's, whose key colours are the palette if they fit.
fn histogram(palette: &Palette, cycles: f64) -> kfr::Coloring {
    let nearest = kfr::Coloring::new(palette);
    let opaque = palette.colors().iter().map(|color| color.with_alpha(255));
    let fitting = Palette::new(opaque).ok().filter(|keys| keys.colors().len() <= ENTRIES);
    let keys = fitting.unwrap_or_else(|| nearest.key_colors().clone());
    let mut file = kfr::Coloring::from_key_colors(keys);
    let settings = file.settings_mut();
    *settings = *nearest.settings();
    settings.extensions.histogram = cycles.is_finite().then_some(cycles);
    file
}

/// Puts our slope shading in place of the file's, if a file can state it.
fn set_light(settings: &mut Settings, Light { angle, strength }: Light) {
    /// The file's `SlopePower`. Tuned, with `PERCENT`, to look about as strong as our shading.
    const POWER: f64 = 20.0;
    /// The file's `SlopeRatio` for a strength of 1. Tuned with `POWER`.
    const PERCENT: f64 = 50.0;
    let degrees = 180.0 - angle.to_degrees();
    if !(degrees.is_finite() && (0.0..f64::INFINITY).contains(&strength)) {
        return;
    }
    let percent = (PERCENT * strength).min(100.0);
    settings.shading = Some(Shading { degrees, power: POWER, percent, old_depth: None });
    settings.extensions.light_angle = Some(angle);
    settings.extensions.light_strength = strength;
}

//! The colouring that a file asks for: its palette and its settings. The code that colours pixels
//! by them is in `fractal-raster`, with the other colourings.

pub(crate) mod settings;
#[cfg(test)]
mod tests;
mod text;

use core::f64::consts::PI;

use self::settings::{ENTRIES, Settings, Stencil, Transfer};
pub(super) use self::text::read;
use crate::{Color, Palette};

/// The palette of a file, and how Kalles Fraktaler turns counts into its colours.
///
/// `fractal_raster::Coloring` converts from this type, and to it.
///
/// ```
/// use fractal_core::{Color, formats::kfr};
///
/// let file = b"Re: 0\nIm: 1\nZoom: 1e9\nColors: 255,0,0,0,0,255,\nColorMethod: 7";
/// let coloring = kfr::coloring(file)?.unwrap();
/// assert_eq!(coloring.palette().get(512), Color::rgb(255, 0, 0));
///
/// let saved = kfr::write_colored(&kfr::read(file)?, &coloring)?;
/// assert_eq!(kfr::coloring(saved.as_bytes())?, Some(coloring));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Coloring {
    /// The key colours that the file lists.
    pub(crate) keys: Palette,
    /// The [`ENTRIES`] colours that are interpolated between the keys.
    table: Palette,
    inside: Color,
    pub(crate) settings: Settings,
}

impl Coloring {
    /// Returns the colouring in which the logarithm of the counts' gradient cycles through
    /// `palette`, which suits any depth. The format has no opacity.
    pub fn new(palette: &Palette) -> Self {
        /// The rise in the logarithm for one turn of the palette. Tuned for looks: a turn takes a
        /// gradient about 20 times as steep.
        const TURN: f64 = 3.0;
        let entry = |entry| palette.cyclic(entry as f64 / ENTRIES as f64).with_alpha(255);
        let settings = Settings {
            transfer: Transfer::LogGradient,
            stencil: Stencil::Diagonal,
            divisor: TURN / ENTRIES as f64,
            ..Settings::DEFAULT
        };
        Self { settings, ..Self::from_keys(tabulate(entry)) }
    }

    /// Sets the colour of points that never escape. It is black by default.
    #[must_use]
    pub fn with_inside(self, inside: Color) -> Self {
        Self { inside: inside.with_alpha(255), ..self }
    }

    /// Returns the cycle of 1,024 colours that the file's key colours make.
    pub fn palette(&self) -> &Palette {
        &self.table
    }

    /// Returns the colour of points that never escape.
    pub fn inside(&self) -> Color {
        self.inside
    }

    /// Returns the colouring of a file that gives only these key colours, which a cosine joins.
    pub(crate) fn from_keys(keys: Palette) -> Self {
        let entry = |entry: usize| {
            let position = entry * keys.colors().len();
            let from = keys.get(position / ENTRIES);
            let to = keys.get(position / ENTRIES + 1);
            let weight = (1.0 - libm::cos(PI * (position % ENTRIES) as f64 / ENTRIES as f64)) / 2.0;
            let level =
                |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * weight) as u8;
            Color::rgb(level(from.r, to.r), level(from.g, to.g), level(from.b, to.b))
        };
        Self { table: tabulate(entry), keys, inside: Color::BLACK, settings: Settings::DEFAULT }
    }
}

fn tabulate(entry: impl Fn(usize) -> Color) -> Palette {
    Palette::new((0..ENTRIES).map(entry)).expect("a table has entries")
}

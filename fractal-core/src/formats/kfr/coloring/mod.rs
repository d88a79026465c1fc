//! How a file colours its picture.

mod smoothing;
mod stencil;
#[cfg(test)]
mod tests;
mod text;

use core::f64::consts::{FRAC_2_PI, PI};

pub use self::smoothing::Smoothing;
use self::stencil::{Block, Stencil};
pub(super) use self::text::read;
use crate::{Color, Palette};

/// The entries in the table of colours, which is also the most keys that a file may have.
const ENTRIES: usize = 1024;
/// Slopes are scaled as if the picture were this wide, so that they are alike at any size.
const USUAL_WIDTH: f64 = 640.0;

/// The palette of a file, and how Kalles Fraktaler turns counts into its colours.
///
/// A renderer's colouring converts from this, and to it.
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
    keys: Palette,
    table: Palette,
    inside: Color,
    method: Method,
    stencil: Stencil,
    /// How much of the method's result makes one entry of the table.
    divisor: f64,
    offset: u16,
    /// Whether neighbouring entries are mixed.
    is_mixed: bool,
    /// Whether counts lose their fractions.
    is_flat: bool,
    smoothing: Smoothing,
    shading: Option<Shading>,
    own: Own,
}

/// For the renderers: our own ways of colouring, which have keys of our own. Kalles Fraktaler
/// passes over those, and finds the nearest that it has in the others.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Own {
    /// The cycles of a colouring by histogram.
    pub histogram: Option<f64>,
    /// Where the light of our slopes is, counterclockwise from the picture's right.
    pub light_angle: Option<f64>,
    pub light_strength: f64,
}

/// What is made of a smooth count, or of its slope. The order is that of the files' numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Count,
    SquareRoot,
    CubeRoot,
    Log,
    Stretched,
    Slope,
    SlopeOrCount,
    LogSlope,
    RootSlope,
    LogLog,
    Arctangent,
    FourthRoot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Shading {
    degrees: f64,
    power: f64,
    /// The most black or white that is mixed in.
    percent: f64,
    /// The decimal exponent of the zoom, in a file whose version shades by that.
    old_depth: Option<f64>,
}

/// For the renderers: what the colours depend on in the picture as a whole.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Overview {
    /// The samples across the picture.
    pub width: f64,
    pub limit: f64,
    /// The power of the formula.
    pub power: f64,
    /// The least and the greatest smooth count.
    pub least: f64,
    pub greatest: f64,
}

impl Coloring {
    /// The logarithm of the counts' slope goes round and round `palette`, which suits any depth.
    /// The format has no opacity.
    pub fn new(palette: &Palette) -> Self {
        /// One turn of the palette takes a slope about 20 times as steep.
        const TURN: f64 = 3.0;
        let entry = |entry| palette.cyclic(entry as f64 / ENTRIES as f64).with_alpha(255);
        Self {
            method: Method::LogSlope,
            stencil: Stencil::Diagonal,
            divisor: TURN / ENTRIES as f64,
            ..Self::plain(tabulate(entry))
        }
    }

    /// Sets the colour of points that never escape. It is black by default.
    #[must_use]
    pub fn with_inside(self, inside: Color) -> Self {
        Self { inside: inside.with_alpha(255), ..self }
    }

    /// The cycle of 1,024 colours that the file's keys make.
    pub fn palette(&self) -> &Palette {
        &self.table
    }

    /// The colour of points that never escape.
    pub fn inside(&self) -> Color {
        self.inside
    }

    /// What a file with just these keys asks for.
    fn plain(keys: Palette) -> Self {
        let entry = |entry: usize| {
            let position = entry * keys.colors().len();
            let from = keys.get(position / ENTRIES);
            let to = keys.get(position / ENTRIES + 1);
            let weight = (1.0 - libm::cos(PI * (position % ENTRIES) as f64 / ENTRIES as f64)) / 2.0;
            let level =
                |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * weight) as u8;
            Color::rgb(level(from.r, to.r), level(from.g, to.g), level(from.b, to.b))
        };
        Self {
            table: tabulate(entry),
            keys,
            inside: Color::BLACK,
            method: Method::Count,
            stencil: Stencil::Traditional,
            divisor: 1.0,
            offset: 0,
            is_mixed: true,
            is_flat: false,
            smoothing: Smoothing::USUAL,
            shading: None,
            own: Own::default(),
        }
    }
}

/// For the renderers.
#[doc(hidden)]
impl Coloring {
    /// The colour is `rate` (v^¼ − `start`) turns round the palette, for our own smooth count v.
    #[must_use]
    pub fn by_fourth_root(self, rate: f64, start: f64) -> Self {
        let divisor = (rate * ENTRIES as f64).recip();
        if !(divisor > 0.0 && divisor.is_finite()) {
            return self;
        }
        let turns = -rate * start;
        let offset = libm::round((turns - libm::floor(turns)) * ENTRIES as f64) as usize % ENTRIES;
        let method = Method::FourthRoot;
        let smoothing = Smoothing::OURS;
        Self { method, divisor, offset: offset as u16, smoothing, ..self }
    }

    /// Our colouring by histogram, which reads the [`keys`](Self::keys) as its palette.
    #[must_use]
    pub fn by_histogram(palette: &Palette, cycles: f64) -> Self {
        let Self { keys, method, stencil, divisor, .. } = Self::new(palette);
        let opaque = palette.colors().iter().map(|color| color.with_alpha(255));
        let fitting = Palette::new(opaque).ok().filter(|keys| keys.colors().len() <= ENTRIES);
        let own = Own { histogram: cycles.is_finite().then_some(cycles), ..Own::default() };
        Self { method, stencil, divisor, own, ..Self::plain(fitting.unwrap_or(keys)) }
    }

    /// Puts our slopes in place of the file's.
    #[must_use]
    pub fn lit(self, angle: f64, strength: f64) -> Self {
        /// The format's slopes are about as strong as ours with these.
        const POWER: f64 = 20.0;
        const PERCENT: f64 = 50.0;
        let degrees = 180.0 - angle.to_degrees();
        if !(degrees.is_finite() && (0.0..f64::INFINITY).contains(&strength)) {
            return self;
        }
        let percent = (PERCENT * strength).min(100.0);
        let shading = Some(Shading { degrees, power: POWER, percent, old_depth: None });
        let own = Own { light_angle: Some(angle), light_strength: strength, ..self.own };
        Self { shading, own, ..self }
    }

    #[must_use]
    pub fn unlit(self) -> Self {
        Self { shading: None, own: Own { histogram: self.own.histogram, ..Own::default() }, ..self }
    }

    pub fn own(&self) -> Own {
        self.own
    }

    pub fn keys(&self) -> &Palette {
        &self.keys
    }

    pub fn smoothing(&self) -> Smoothing {
        // Where we guess at linear smoothing, the bands' edges get steps that a slope would show.
        let is_guessed = self.smoothing.is_guessed() && self.needs_neighbors() && !self.is_flat;
        if is_guessed { self.smoothing.without_steps() } else { self.smoothing }
    }

    /// Whether a colour depends on more of a block than its middle.
    fn needs_neighbors(&self) -> bool {
        use Method::{LogSlope, RootSlope, Slope, SlopeOrCount};
        self.shading.is_some() || matches!(self.method, Slope | SlopeOrCount | LogSlope | RootSlope)
    }

    /// Whether a colour depends on the least and the greatest count.
    pub fn needs_range(&self) -> bool {
        self.method == Method::Stretched
    }

    /// Runs through the palette `cycles` times as fast, if a file can say so.
    #[must_use]
    pub fn with_cycles(self, cycles: f64) -> Self {
        let divisor = self.divisor / cycles;
        if divisor > 0.0 && divisor.is_finite() { Self { divisor, ..self } } else { self }
    }

    /// The colour in the middle of a block of smooth counts, with the palette run through `cycles`
    /// times as fast. An infinite count is inside, which has none. NaN is past the picture's edge.
    #[inline]
    pub fn color(&self, block: &Block, overview: &Overview, cycles: f64) -> Option<Color> {
        if !block[1][1].is_finite() {
            return None;
        }
        let block = &stencil::completed(block, overview.limit);
        let entry = cycles * self.transfer(block, overview) / self.divisor + f64::from(self.offset);
        let entry = if self.is_mixed { entry } else { libm::floor(entry) };
        let color = self.table.cyclic(entry / ENTRIES as f64);
        let Some(shading) = self.shading else { return Some(color) };
        let darkness = shading.darkness(block, overview);
        let tint = if darkness >= 0.0 { Color::BLACK } else { Color::WHITE };
        Some(color.lerp(tint, darkness.abs().min(1.0)))
    }

    #[inline]
    fn transfer(&self, block: &Block, overview: &Overview) -> f64 {
        let most = ENTRIES as f64;
        let count = if self.is_flat { libm::floor(block[1][1]) } else { block[1][1] };
        let positive = count.max(0.0);
        let slope = || self.stencil.slope(block, overview.power) * overview.width / USUAL_WIDTH;
        match self.method {
            Method::Count => count,
            Method::SquareRoot => libm::sqrt(positive),
            Method::CubeRoot => libm::cbrt(positive),
            Method::FourthRoot => libm::sqrt(libm::sqrt(positive)),
            Method::Log => libm::log(count.max(1.0)),
            Method::LogLog => libm::log1p(libm::log1p(positive)),
            Method::Arctangent => libm::atan(count),
            Method::Stretched => {
                let least = libm::floor(overview.least);
                most * (count - least) / (libm::floor(overview.greatest) - least).max(1.0)
            }
            Method::Slope => slope().min(most),
            Method::LogSlope => libm::log1p(slope()).min(most),
            Method::RootSlope => libm::sqrt(slope()).min(most),
            Method::SlopeOrCount => {
                let root = libm::sqrt(slope()).min(most);
                if root > self.divisor { block[1][1] } else { root }
            }
        }
    }
}

impl Shading {
    /// The share of black to mix in, or of white if it is negative.
    #[inline]
    fn darkness(self, block: &Block, overview: &Overview) -> f64 {
        let count = block[1][1];
        let left = block[1][0];
        let above = block[0][1];
        let (sin, cos) = libm::sincos(self.degrees.to_radians());
        let rise = (left - count) * cos + (above - count) * sin;
        let gain = self.power * overview.width / USUAL_WIDTH;
        let angle = match self.old_depth {
            None => libm::atan(rise * gain),
            // Up to 2.14, the ratio of the counts was raised to a power that grew with the zoom.
            Some(depth) => {
                let ratio = (1.0 + rise / count.max(1.0)).max(0.0);
                2.0 * libm::atan(libm::pow(ratio, gain * (1.75 * depth + 1.0))) - PI / 2.0
            }
        };
        if angle.is_nan() { 0.0 } else { FRAC_2_PI * angle * self.percent / 100.0 }
    }
}

fn tabulate(entry: impl Fn(usize) -> Color) -> Palette {
    Palette::new((0..ENTRIES).map(entry)).expect("a table has entries")
}

//! Reads and writes a colouring as keys and values. The keys' defaults are fixed by the format.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::super::keys::Keys;
use super::Coloring;
use super::settings::{
    ENTRIES, Extensions, Fraction, Settings, Shading, Smoothing, Stencil, Transfer,
};
use crate::{Color, Palette};

const TRANSFERS: [Transfer; 12] = [
    Transfer::Count,
    Transfer::SquareRoot,
    Transfer::CubeRoot,
    Transfer::Log,
    Transfer::Stretched,
    Transfer::Gradient,
    Transfer::GradientOrCount,
    Transfer::LogGradient,
    Transfer::RootGradient,
    Transfer::LogLog,
    Transfer::Arctangent,
    Transfer::FourthRoot,
];

const STENCILS: [Stencil; 8] = [
    Stencil::Traditional,
    Stencil::Forward,
    Stencil::Central,
    Stencil::Diagonal,
    Stencil::FittedSquare,
    Stencil::FittedBlock,
    Stencil::Laplacian,
    Stencil::Analytic,
];

/// The keys that act only with a palette, each with the value at which it does nothing.
const WITH_PALETTE: [(&str, f64); 9] = [
    ("Colors", f64::NAN),
    ("InteriorColor", 0.0),
    ("ColorMethod", 0.0),
    ("IterDiv", 1.0),
    ("ColorOffset", 0.0),
    ("Smooth", 1.0),
    ("Flat", 0.0),
    ("Slopes", 0.0),
    (TRIANGLE_AVERAGE, 0.0),
];

/// The keys for ways of colouring that we lack, each with the value at which it does nothing.
const LACKING: [(&str, f64); 4] =
    [(PHASE_STRENGTH, 0.0), ("MultiColor", 0.0), ("TextureEnabled", 0.0), ("UseOpenGL", 0.0)];

/// The weight of a pixel's phase, which is the angle of its last z unless the next key is set.
const PHASE_STRENGTH: &str = "ColorPhaseStrength";
/// The flag that makes the phase the triangle inequality average.
const TRIANGLE_AVERAGE: &str = "TriangleInequalityAverage";

/// Keys of our own, which keep the colours of an old file when it is written as a new one.
const OLD_SMOOTHING: &str = "OldSmoothing";
const OLD_DEPTH: &str = "OldSlopeDepth";
/// Our own keys for histogram colouring and for our slope shading.
const HISTOGRAM: &str = "HistogramCycles";
const LIGHT_ANGLE: &str = "LightRadians";
const LIGHT_STRENGTH: &str = "LightStrength";

/// The preset of a radius or a norm that leaves its value to another key. Fixed by the format.
const CUSTOM: usize = 3;

/// Reads the colouring of a file that has a palette. Nothing is an error: `warnings` name what was
/// left out. `depth` is the decimal exponent of the file's zoom.
#[cfg_attr(not(debug_assertions), inline)]
pub(in super::super) fn read(
    keys: Keys<'_>,
    depth: f64,
    warnings: &mut Vec<String>,
) -> Option<Coloring> {
    let mut reader = Reader { keys, left_out: Vec::new() };
    let coloring = reader.coloring(depth);
    let unused = if coloring.is_none() { &WITH_PALETTE[..] } else { &[] };
    let has_phase = coloring.as_ref().is_some_and(|it| it.settings.triangle_strength.is_some());
    let lacking = LACKING.iter().filter(|&&(key, _)| !(has_phase && key == PHASE_STRENGTH));
    reader.left_out.extend(unused.iter().chain(lacking).filter_map(|&(key, idle)| {
        let mut numbers = keys.field(key)?.value.split_terminator(',');
        numbers.any(|number| number.trim().parse() != Ok(idle)).then_some(key)
    }));

    let escape_test = reader.escape_test(coloring.as_ref());
    if !escape_test.is_empty() {
        warnings.push(format!("its escape test was left out ({})", escape_test.join(", ")));
    }
    if !reader.left_out.is_empty() {
        let what = if coloring.is_some() { "part of its" } else { "its" };
        warnings.push(format!("{what} colouring was left out ({})", reader.left_out.join(", ")));
    }
    if coloring.as_ref().is_some_and(Coloring::shows_approximation) {
        warnings.push("its linear smoothing is only approximate at so small a radius".into());
    }
    coloring
}

struct Reader<'a> {
    keys: Keys<'a>,
    left_out: Vec<&'static str>,
}

impl Reader<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn coloring(&mut self, depth: f64) -> Option<Coloring> {
        let plain = Coloring::from_keys(self.colors("Colors")?);
        let inside = self.colors("InteriorColor").map(|colors| colors.get(0));
        if inside.is_none() && self.keys.field("InteriorColor").is_some() {
            self.left_out.push("InteriorColor");
        }
        let usual = plain.settings;
        let settings = Settings {
            transfer: TRANSFERS[self.choice("ColorMethod", TRANSFERS.len()).unwrap_or(0)],
            stencil: STENCILS[self.choice("Differences", STENCILS.len()).unwrap_or(0)],
            divisor: self.number("IterDiv", |divisor| divisor > 0.0).unwrap_or(usual.divisor),
            offset: self.choice("ColorOffset", ENTRIES).unwrap_or(0) as u16,
            is_interpolated: self.flag("Smooth").unwrap_or(usual.is_interpolated),
            is_flat: self.flag("Flat").unwrap_or(usual.is_flat),
            triangle_strength: (self.flag(TRIANGLE_AVERAGE) == Some(true))
                .then(|| self.number(PHASE_STRENGTH, |_| true).unwrap_or(0.0)),
            smoothing: self.smoothing(),
            shading: self.shading(depth),
            extensions: self.extensions(),
        };
        Some(Coloring { inside: inside.unwrap_or(plain.inside), settings, ..plain })
    }

    /// Reads triples of blue, green and red, unless they are damaged or too many.
    #[cfg_attr(not(debug_assertions), inline)]
    fn colors(&self, key: &str) -> Option<Palette> {
        let levels = self.keys.field(key)?.value.split_terminator(',').take(3 * ENTRIES + 1);
        let levels: Vec<u8> =
            levels.map(|level| level.trim().parse().ok()).collect::<Option<_>>()?;
        let (triples, []) = levels.as_chunks() else { return None };
        Palette::new(triples.iter().map(|&[blue, green, red]| Color::rgb(red, green, blue))).ok()
    }

    fn smoothing(&mut self) -> Smoothing {
        let both = self.choice("SmoothMethod", 3).unwrap_or(0);
        let is_linear = self.choice("SmoothingMethod", 2).unwrap_or(both) != 0;
        let radius = match self.choice("BailoutRadiusPreset", CUSTOM + 1).unwrap_or(both) {
            0 => Smoothing::USUAL.radius,
            1 => 2.0,
            2 => {
                let power = self.keys.number("Power").ok().flatten().unwrap_or(2.0).clamp(2.0, 1e3);
                libm::exp2((power - 1.0).recip())
            }
            _ => self.number("BailoutRadiusCustom", |radius| radius > 1.0).unwrap_or(2.0),
        };
        let is_old = self.flag(OLD_SMOOTHING).unwrap_or(self.keys.is_old());
        let log = if is_old { Fraction::OldLog } else { Fraction::Log };
        Smoothing { radius, fraction: if is_linear { Fraction::Linear } else { log } }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn shading(&mut self, depth: f64) -> Option<Shading> {
        let depth = self.keys.is_surely_old().then(|| libm::floor(depth).max(0.0));
        self.flag("Slopes")?.then(|| Shading {
            degrees: self.number("SlopeAngle", |_| true).unwrap_or(45.0),
            power: self.number("SlopePower", |_| true).unwrap_or(100.0),
            percent: self.number("SlopeRatio", |percent| percent >= 0.0).unwrap_or(50.0),
            old_depth: self.number(OLD_DEPTH, |depth| depth >= 0.0).or(depth),
        })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn extensions(&mut self) -> Extensions {
        let light_angle = self.number(LIGHT_ANGLE, |_| true);
        let strength = |_| self.number(LIGHT_STRENGTH, |strength| strength >= 0.0).unwrap_or(1.0);
        let light_strength = light_angle.map_or(0.0, strength);
        Extensions { histogram: self.number(HISTOGRAM, |_| true), light_angle, light_strength }
    }

    /// Returns the keys that ask for an escape test other than ours.
    #[cfg_attr(not(debug_assertions), inline)]
    fn escape_test(&self, coloring: Option<&Coloring>) -> Vec<&'static str> {
        const EUCLIDEAN: f64 = 1.0;
        let keys = self.keys;
        let is_custom = |preset| keys.number(preset) == Ok(Some(CUSTOM as f64));
        let mut names = Vec::from(["real", "imag"]);
        names.retain(|weight| keys.differs(weight, 1.0));
        if is_custom("BailoutNormPreset") {
            names.extend(keys.differs("BailoutNormCustom", 2.0).then_some("BailoutNormCustom"));
        } else if keys.differs("BailoutNormPreset", EUCLIDEAN) {
            names.push("BailoutNormPreset");
        }
        let is_custom = is_custom("BailoutRadiusPreset");
        let is_odd = match coloring {
            Some(coloring) => !coloring.settings.smoothing.is_obeyed(),
            None => {
                let usual = [Smoothing::LEAST_RADIUS, Smoothing::USUAL.radius];
                is_custom && usual.iter().all(|&usual| keys.differs("BailoutRadiusCustom", usual))
            }
        };
        if is_odd {
            names.push(if is_custom { "BailoutRadiusCustom" } else { "a radius below 2" });
        }
        names
    }

    /// Reads a finite number that `is_allowed`, and notes any other value as left out.
    fn number(&mut self, key: &'static str, is_allowed: impl Fn(f64) -> bool) -> Option<f64> {
        let number = self.keys.number(key).transpose()?.ok();
        let number = number.filter(|&number| number.is_finite() && is_allowed(number));
        self.left_out.extend(number.is_none().then_some(key));
        number
    }

    /// Reads a whole number below `count`.
    fn choice(&mut self, key: &'static str, count: usize) -> Option<usize> {
        let is_choice =
            |number: f64| (number as usize) < count && (number as usize) as f64 == number;
        self.number(key, is_choice).map(|number| number as usize)
    }

    fn flag(&mut self, key: &'static str) -> Option<bool> {
        self.number(key, |_| true).map(|number| number != 0.0)
    }
}

impl Coloring {
    /// Returns whether our approximation of linear smoothing changes a colour.
    fn shows_approximation(&self) -> bool {
        let settings = &self.settings;
        settings.smoothing.is_approximate() && (!settings.is_flat || settings.needs_neighbors())
    }

    /// Reads what [`lines`](Self::lines) writes. A value that a file's reader would leave out is an
    /// error here.
    #[cfg(feature = "serde")]
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn from_lines(text: &str) -> crate::Result<Self> {
        let mut reader = Reader { keys: Keys(text), left_out: Vec::new() };
        let key = match (reader.coloring(0.0), reader.left_out.first()) {
            (Some(coloring), None) => return Ok(coloring),
            (_, key) => key.unwrap_or(&"Colors"),
        };
        let value = reader.keys.field(key).map_or("missing", |field| field.value);
        Err(crate::Error::invalid(key, value, "a value that a .kfr file may have"))
    }

    /// Writes the colouring as lines of a file.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn lines(&self) -> String {
        let triple = |color: &Color| format!("{},{},{},", color.b, color.g, color.r);
        let colors: String = self.keys.colors().iter().map(triple).collect();
        let mut text = format!("Colors: {colors}\r\nInteriorColor: {}\r\n", triple(&self.inside));

        let settings = &self.settings;
        let Smoothing { radius, fraction } = settings.smoothing;
        let mut numbers = Vec::from([
            ("ColorMethod", f64::from(settings.transfer as u8)),
            ("Differences", f64::from(settings.stencil as u8)),
            ("IterDiv", settings.divisor),
            ("ColorOffset", settings.offset.into()),
            ("Smooth", settings.is_interpolated.into()),
            ("Flat", settings.is_flat.into()),
            ("SmoothingMethod", (fraction == Fraction::Linear).into()),
            (OLD_SMOOTHING, (fraction == Fraction::OldLog).into()),
            ("BailoutRadiusPreset", CUSTOM as f64),
            ("BailoutRadiusCustom", radius),
            ("Slopes", settings.shading.is_some().into()),
        ]);
        if let Some(Shading { degrees, power, percent, old_depth }) = settings.shading {
            numbers.extend([
                ("SlopeAngle", degrees),
                ("SlopePower", power),
                ("SlopeRatio", percent),
            ]);
            numbers.extend(old_depth.map(|depth| (OLD_DEPTH, depth)));
        }
        if let Some(strength) = settings.triangle_strength {
            numbers.extend([(TRIANGLE_AVERAGE, 1.0), (PHASE_STRENGTH, strength)]);
        }
        numbers.extend(settings.extensions.histogram.map(|cycles| (HISTOGRAM, cycles)));
        if let Some(angle) = settings.extensions.light_angle {
            numbers.extend([
                (LIGHT_ANGLE, angle),
                (LIGHT_STRENGTH, settings.extensions.light_strength),
            ]);
        }
        text.extend(numbers.iter().map(|(key, number)| format!("{key}: {number}\r\n")));
        text
    }
}

//! The `.kfr` files of Kalles Fraktaler. Needs the `deep` feature.
//!
//! ```
//! use fractal_core::formats::kfr;
//!
//! let place = kfr::read(b"Re: -1.75\r\nIm: 0\r\nZoom: 1.00e050\r\nIterations: 9000\r\n")?;
//! assert_eq!((place.zoom_exponent(), place.limit(), place.is_flipped()), (50.0, 9000, true));
//! assert_eq!(kfr::read(kfr::write(&place)?.as_bytes())?, place);
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod coloring;
mod keys;
#[cfg(test)]
mod tests;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub use self::coloring::{Coloring, Overview, Own, Smoothing};
use self::keys::{Field, Keys};
use super::Entry;
use crate::deep::Location;
use crate::error::abridged;
use crate::{Error, Result, text};

/// A key that can ask for a fractal or a view that we do not draw.
struct Refusal {
    key: &'static str,
    is_idle: fn(f64) -> bool,
    what: &'static str,
}

/// `FactorAR` and `FactorAI` are not here, since they act only on other formulas.
const REFUSALS: [Refusal; 8] = [
    Refusal { key: "FractalType", is_idle: is_zero, what: "a formula other than Mandelbrot's" },
    // Kalles Fraktaler raises a lower power to 2.
    Refusal { key: "Power", is_idle: |power| power <= 2.0, what: "a power other than 2" },
    Refusal { key: "UseHybridFormula", is_idle: is_zero, what: "a hybrid formula" },
    Refusal { key: "SeedR", is_idle: is_zero, what: "a seed" },
    Refusal { key: "SeedI", is_idle: is_zero, what: "a seed" },
    Refusal { key: "RotateAngle", is_idle: |degrees| degrees % 360.0 == 0.0, what: "a rotation" },
    Refusal { key: "StretchAmount", is_idle: is_zero, what: "a stretch" },
    Refusal { key: "ExponentialMap", is_idle: is_zero, what: "the exponential map" },
];

/// The key by which versions up to 2.14 turn the view. Later ones ignore it, and `Ratio` too.
const OLD_ROTATION: Refusal = Refusal { key: "Rotate", is_idle: is_zero, what: "a rotation" };
/// Version 2.15.1, as files write it.
const FIRST_NEW_VERSION: f64 = 2_150_100.0;
/// `Ratio` drifts off 360 as the window is resized. Within this range, no stretch is meant.
const WINDOW_RATIOS: core::ops::RangeInclusive<f64> = 180.0..=720.0;

fn is_zero(value: f64) -> bool {
    value == 0.0
}

/// The location in a file. A limit past [`Location::MAX_LIMIT`] is cut to that. Its colours come
/// from [`coloring()`].
///
/// # Errors
/// If `Re`, `Im` or `Zoom` is missing, a number is malformed or past a limit, or the file asks for
/// another formula, a rotation or a stretch.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Location> {
    entry(&text::decode(bytes)?)?.parsed
}

/// The location in a text, with warnings that name what was passed over.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn entry(text: &str) -> Result<Entry<Location>> {
    let (keys, mut warnings) = (Keys(text), Vec::new());
    let is_old = keys.field("RotateAngle").is_none()
        && keys.number("Version").ok().flatten().is_none_or(|version| version < FIRST_NEW_VERSION);
    for Refusal { key, is_idle, what } in REFUSALS.iter().chain(is_old.then_some(&OLD_ROTATION)) {
        if let Some(value) = keys.number(key)?.filter(|&value| !is_idle(value)) {
            return Err(Error::unsupported(format_args!("{key}: {value:?} ({what})")));
        }
    }
    let is_flipped = keys.number("ImagPointsUp")?.is_none_or(is_zero);
    let mut location = keys.place()?.with_flipped(is_flipped);
    if let Some(limit) = keys.limit(&mut warnings)? {
        location = location.with_limit(limit);
    }
    if is_old && let Some(ratio) = keys.number("Ratio")?.filter(|r| !WINDOW_RATIOS.contains(r)) {
        warnings.push(format!("the stretch of Ratio: {ratio} was left out"));
    }
    let coloring = coloring::read(keys, is_old, location.zoom_exponent(), &mut warnings);
    Ok(Entry { coloring, ..Entry::new(String::new(), 1, Ok(location), warnings) })
}

/// Whether a text is meant as such a file, though it may be damaged.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    // A letter may begin with `Re:`, and an L-system may have `iterations:`.
    let keys = Keys(text);
    let is_numeric = |key: &&str| keys.number(key).is_ok_and(|number| number.is_some());
    let own = ["Re", "Im", "FractalType", "IterDiv"];
    let present = own.iter().chain(&["Zoom", "Iterations"]).filter(|key| keys.field(key).is_some());
    own.iter().any(is_numeric) && present.count() >= 2
}

impl Keys<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn place(self) -> Result<Location> {
        let [re, im, zoom] = ["Re", "Im", "Zoom"].map(|key| {
            let missing = || Error::parse(1, 1, format_args!("there is no {key}"));
            let Field { line, value } = self.field(key).ok_or_else(missing)?;
            // In a zoom with no exponent, a comma may set off thousands.
            let is_ambiguous = key == "Zoom" && !value.contains(['e', 'E']);
            let number = if is_ambiguous { value.into() } else { value.replacen(',', ".", 1) };
            // Each is tried alone, so that a fault gets its own line.
            let [re, im, zoom] =
                ["Re", "Im", "Zoom"].map(|other| if other == key { &number } else { "1" });
            Location::new(re, im, zoom).map_err(|error| text::fault(line, value, error))?;
            Ok(number)
        });
        Location::new(&re?, &im?, &zoom?)
    }

    fn limit(self, warnings: &mut Vec<String>) -> Result<Option<u32>> {
        let Some(Field { line, value }) = self.field("Iterations") else { return Ok(None) };
        let is_whole = |&limit: &f64| limit >= 0.0 && libm::floor(limit) == limit;
        let limit = value.parse().ok().filter(is_whole);
        let message = format_args!("Iterations must be a whole number, not {}", abridged(value));
        let limit = limit.ok_or_else(|| text::fault(line, value, message))?;
        let most = Location::MAX_LIMIT;
        if limit > f64::from(most) {
            warnings.push(format!("the limit of {} Iterations was cut to {most}", abridged(value)));
        }
        Ok(Some((limit as u32).min(most)))
    }
}

/// A location as a file.
///
/// # Errors
/// If it is rotated, or its limit is past [`Location::MAX_LIMIT`].
pub fn write(location: &Location) -> Result<String> {
    if location.rotation() != 0.0 {
        return Err(Error::unsupported("a rotation in a .kfr file"));
    }
    let (re, im, zoom, limit) =
        (location.re(), location.im(), location.zoom(), location.checked_limit()?);
    let up = u8::from(!location.is_flipped());
    let place = format!("Re: {re}\r\nIm: {im}\r\nZoom: {zoom}\r\nIterations: {limit}\r\n");
    Ok(format!("{place}FractalType: 0\r\nPower: 2\r\nImagPointsUp: {up}\r\n"))
}

/// The colouring in a file, if it has a palette.
///
/// What we lack of it is left out. [`identify`](super::identify) gives the same as
/// [`Entry::coloring`], with warnings that name those parts.
///
/// # Errors
/// As [`read`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn coloring(bytes: &[u8]) -> Result<Option<Coloring>> {
    Ok(entry(&text::decode(bytes)?)?.coloring)
}

/// A location and its colouring as a file.
///
/// # Errors
/// As [`write()`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn write_colored(location: &Location, coloring: &Coloring) -> Result<String> {
    Ok(write(location)? + &coloring.lines())
}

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

pub(crate) mod coloring;
mod formula;
mod keys;
#[cfg(test)]
mod tests;
mod view;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub use self::coloring::Coloring;
use self::keys::Field;
pub(super) use self::keys::Keys;
use super::Entry;
use crate::deep::Location;
use crate::error::abridged;
use crate::{Result, text};

/// Reads the location in a file, with its formula, power, rotation and stretch. A limit past
/// [`Location::MAX_LIMIT`] is cut to that. The file's colours come from [`coloring()`].
///
/// # Errors
/// If `Re`, `Im` or `Zoom` is missing, a number is malformed or past a limit, or the file asks for
/// a formula that is no [`Family`](crate::escape::Family).
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Location> {
    entry(&text::decode(bytes)?)?.parsed
}

/// Reads the location and the colouring in a text, with warnings that name what was ignored.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn entry(text: &str) -> Result<Entry<Location>> {
    let keys = Keys(text);
    let mut warnings = Vec::new();
    let mut location = view::read(keys, formula::read(keys, keys.place()?)?)?;
    if let Some(limit) = keys.limit(&mut warnings)? {
        location = location.with_limit(limit);
    }
    let coloring = coloring::read(keys, location.zoom_exponent(), &mut warnings);
    Ok(Entry { coloring, ..Entry::new(String::new(), 1, Ok(location), warnings) })
}

/// Returns whether a text is meant as a `.kfr` file, though it may be damaged.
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
    pub(super) fn place(self) -> Result<Location> {
        let re = self.decimal("Re", |re| Location::new(re, "0", "1"));
        let im = self.decimal("Im", |im| Location::new("0", im, "1"));
        let zoom = self.decimal("Zoom", |zoom| Location::new("0", "0", zoom));
        Location::new(&re?, &im?, &zoom?)
    }

    pub(super) fn limit(self, warnings: &mut Vec<String>) -> Result<Option<u32>> {
        let Some(Field { line, value }) = self.field("Iterations") else { return Ok(None) };
        let is_whole = |&limit: &f64| limit >= 0.0 && libm::floor(limit) == limit;
        let limit = value.parse().ok().filter(is_whole);
        let found = abridged(value);
        let message = format_args!("Iterations must be a whole number, not {found}");
        let limit = limit.ok_or_else(|| text::fault(line, value, message))?;
        Ok(Some(super::cut_limit(limit, value, warnings)))
    }
}

/// Writes a location as the text of a file. Kalles Fraktaler has no Julia sets, and no folds but
/// those of the [named](crate::escape::Family::NAMED) families, so those go in keys of our own.
///
/// # Errors
/// If the location's limit is past [`Location::MAX_LIMIT`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn write(location: &Location) -> Result<String> {
    let center = format!("Re: {}\r\nIm: {}\r\n", location.re(), location.im());
    let depth =
        format!("Zoom: {}\r\nIterations: {}\r\n", location.zoom(), location.checked_limit()?);
    Ok([center, depth, formula::lines(location), view::lines(location)].concat())
}

/// Reads the colouring in a file, or returns `None` if the file has no palette.
///
/// The parts of a colouring that this library lacks are left out. [`identify`](super::identify)
/// gives the same result as [`Entry::coloring`], with warnings that name those parts.
///
/// # Errors
/// As [`read`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn coloring(bytes: &[u8]) -> Result<Option<Coloring>> {
    Ok(entry(&text::decode(bytes)?)?.coloring)
}

/// Writes a location and its colouring as the text of a file.
///
/// # Errors
/// As [`write()`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn write_colored(location: &Location, coloring: &Coloring) -> Result<String> {
    Ok(write(location)? + &coloring.lines())
}

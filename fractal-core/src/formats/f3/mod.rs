//! The `.f3.toml` files of Fraktaler 3. Needs the `f3` feature.
//!
//! ```
//! use fractal_core::{escape::Family, formats::f3};
//!
//! let file = b"location.real = '-1.75'\nlocation.zoom = '1e50'\n[[formula]]\nabs_x = true\nabs_y = true";
//! let place = f3::read(file)?;
//! assert_eq!((place.zoom_exponent(), place.family()), (50.0, Family::BURNING_SHIP));
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod formula;
mod table;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use toml::de::DeTable;

use self::table::Table;
use super::Entry;
use crate::deep::{Location, Stretch};
use crate::{Error, Result, error, text};

/// The most bytes in a file. A limit by choice: the longest numbers fit several times over.
const MAX_BYTES: usize = 1 << 22;
/// The iteration limit of a file that gives none. Fixed by the format.
const USUAL_LIMIT: f64 = 1024.0;
/// The tables that say what the picture shows.
const TABLES: [&str; 4] = ["location", "bailout", "transform", "formula"];

/// Reads the location in a file, with its formula, rotation and stretch. A limit past
/// [`Location::MAX_LIMIT`] is cut to that.
///
/// # Errors
/// If the bytes are no Fraktaler 3 file, a value is malformed or past a limit, or the file asks for
/// the exponential map or a formula that is no [`Family`](crate::escape::Family).
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Location> {
    entry(&text::decode(bytes)?)?.parsed
}

/// Reads the location in a text, with warnings that name what was ignored.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn entry(text: &str) -> Result<Entry<Location>> {
    error::at_most("the size in bytes of a Fraktaler 3 file", text.len(), MAX_BYTES)?;
    // TOML allows fewer kinds of line end than our other readers do.
    let text: String = text::lines(text).flat_map(|(_, line)| [line, "\n"]).collect();
    let document = DeTable::parse(&text).map_err(|error| {
        table::fault(&text, error.span().unwrap_or_default().start, error.message())
    })?;
    let root = Table::new(&text, document.get_ref());
    if !text.trim().is_empty() && !resembles(&text) && !TABLES.iter().any(|key| root.has(key)) {
        return Err(Error::parse(1, 1, "this TOML has none of the keys of Fraktaler 3"));
    }

    let mut warnings = Vec::new();
    if text.trim().is_empty() {
        warnings.push("the file is empty, which stands for the whole Mandelbrot set".into());
    }
    let place = place(root.table("location")?)?.with_family(formula::family(root)?);
    let place = transformed(place, root.table("transform")?, &mut warnings)?;
    let bailout = root.table("bailout")?;
    let limit = bailout.count("iterations")?.unwrap_or(USUAL_LIMIT);
    let place = place.with_limit(super::cut_limit(limit, &limit.to_string(), &mut warnings));
    Ok(Entry::new(String::new(), 1, Ok(place), warnings))
}

/// Returns whether a text is meant as a Fraktaler 3 file, though it may be damaged.
pub(crate) fn resembles(text: &str) -> bool {
    const KEYS: [&str; 4] =
        ["location.real", "location.imag", "location.zoom", "bailout.iterations"];
    text::lines(text).any(|(_, line)| match line.split_once('=') {
        Some((key, value)) if key.trim() == "program" => value.contains("fraktaler-3"),
        Some((key, _)) => KEYS.contains(&key.trim()),
        None => ["[location]", "[[formula]]"].contains(&line.trim()),
    })
}

fn place(location: Table<'_>) -> Result<Location> {
    let re = location.decimal("real", |re| Location::new(re, "0", "1"))?;
    let im = location.decimal("imag", |im| Location::new("0", im, "1"))?;
    let zoom = location.decimal("zoom", |zoom| Location::new("0", "0", zoom))?;
    Location::new(re.unwrap_or("0"), im.unwrap_or("0"), zoom.unwrap_or("1"))
}

#[cfg_attr(not(debug_assertions), inline)]
fn transformed(place: Location, keys: Table<'_>, warnings: &mut Vec<String>) -> Result<Location> {
    if keys.flag("exponential_map")? {
        return Err(Error::unsupported("transform.exponential_map (the exponential map)"));
    }
    if keys.flag("vertical_flip")? {
        warnings.push("transform.vertical_flip was left out, so it may be upside down".into());
    }
    let radians = |key| Result::Ok((keys.number(key)?.unwrap_or(0.0) % 360.0).to_radians());
    let is_flipped = keys.flag("reflect")?;
    let rotation = if is_flipped { 0.0 - radians("rotate")? } else { radians("rotate")? };
    let place = place.with_flipped(is_flipped).with_rotation(rotation)?;

    let Some(hundredths) = keys.number("stretch_amount")?.filter(|&amount| amount != 0.0) else {
        return Ok(place);
    };
    // The file stretches before it turns, so its direction turns too.
    let angle = radians("stretch_angle")? + rotation;
    let stretch = Stretch { factor: libm::exp2(hundredths / 100.0), angle };
    place.with_stretch(stretch).map_err(|error| keys.fault("stretch_amount", error))
}

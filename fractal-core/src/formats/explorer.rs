//! The `.txt` files in which the explorer saves a place in a typed formula. Needs the `deep` feature.
//!
//! The formula comes first, and runs up to the first line with a key. The other lines are those of
//! a [`.kfr`](super::kfr) file, but the imaginary axis points up, and a Julia set has the keys
//! `Julia Re` and `Julia Im`.
//!
//! ```
//! use fractal_core::formats::{self, Document};
//!
//! let file = b"Formula: z^3 + k c\nk = 2\nRe: -0.1\nIm: 0.79\nZoom: 40\nIterations: 2000\n";
//! let Document::FormulaLocation(entry) = formats::identify(file, "explore-001.txt")? else {
//!     unreachable!()
//! };
//! let saved = entry.parsed?;
//! assert_eq!((saved.text(), saved.location().zoom()), ("z^3 + k c\nk = 2", "40"));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Entry;
use super::kfr::Keys;
use crate::deep::Location;
use crate::escape::Script;
use crate::{Complex, Error, Result, text};

const FORMULA: &str = "Formula:";
const JULIA: [&str; 2] = ["Julia Re", "Julia Im"];
/// The keys that end the formula. A formula has a colon only in a comment, so none of its lines
/// begins with one of them.
const KEYS: [&str; 6] = [JULIA[0], JULIA[1], "Re", "Im", "Zoom", "Iterations"];
/// Keys that show a file to be Kalles Fraktaler's, even if a note on its formula heads it.
const KFR_KEYS: [&str; 4] = ["FractalType", "Power", "IterDiv", "Colors"];

/// A typed formula, and a place in its set or in one of its Julia sets.
#[derive(Clone, Debug, PartialEq)]
pub struct FormulaLocation {
    text: String,
    script: Script,
    location: Location,
}

impl FormulaLocation {
    /// Returns the formula as it was typed, with `\n` between its lines whatever the file's line
    /// ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns the compiled formula, with the location's Julia constant applied if there is one.
    pub fn script(&self) -> &Script {
        &self.script
    }

    /// Returns the centre, zoom, iteration limit and Julia constant. The location's family plays no
    /// part.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

/// Returns whether `source` is meant as an explorer's file, though it may be damaged.
pub(super) fn resembles(source: &str) -> bool {
    let has = |key: &&str| Keys(source).field(key).is_some();
    heading(source).is_some() && KEYS.iter().any(has) && !KFR_KEYS.iter().any(has)
}

/// Reads the formula and the location in `source`, with a warning if lines were ignored.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn entry(source: &str) -> Result<Entry<FormulaLocation>> {
    let missing = || Error::parse(1, 1, "there is no Formula");
    let (first_line @ (first_number, _), beginning) = heading(source).ok_or_else(missing)?;
    let later = text::lines(source).skip(first_number);
    let continuation = later.clone().map(|(_, line)| line).take_while(|line| !has_key(line));
    let lines: Vec<&str> = [beginning].into_iter().chain(continuation).collect();
    let text = lines.join("\n");
    let mut script: Script = text.parse().map_err(|error| match error {
        Error::Parse { line: 1, column, message } => {
            let indent = first_line.1.chars().count() - beginning.chars().count();
            Error::parse(first_number, indent + column, message)
        }
        Error::Parse { line, column, message } => {
            Error::parse(first_number + line - 1, column, message)
        }
        other => other,
    })?;

    let keys = Keys(source);
    let mut warnings = Vec::new();
    let mut location = keys.place()?;
    if let Some(limit) = keys.limit(&mut warnings)? {
        location = location.with_limit(limit);
    }
    location = keys.with_julia(JULIA, location)?;
    if let Some((re, im)) = location.julia() {
        // `with_julia` refuses a part that is no number.
        let [re, im] = [re, im].map(|part| part.parse().unwrap_or(f64::NAN));
        script = script.with_julia(Complex::new(re, im))?;
    }

    let is_stray = |(_, line): &(usize, &str)| !line.trim().is_empty() && !has_key(line);
    if let Some((number, _)) = later.skip(lines.len() - 1).find(is_stray) {
        warnings.push(format!("lines with no known key were passed over, from line {number}"));
    }
    warnings.extend(script.warnings());
    let saved = FormulaLocation { text, script, location };
    Ok(Entry::new(String::new(), first_number, Ok(saved), warnings))
}

/// Returns the first line that is not blank, with its number, and the part of the formula that it
/// holds.
fn heading(source: &str) -> Option<((usize, &str), &str)> {
    let line = text::lines(source).find(|(_, line)| !line.trim().is_empty())?;
    let rest = text::after(line.1.trim_start(), FORMULA)?;
    Some((line, rest.strip_prefix(' ').unwrap_or(rest)))
}

fn has_key(line: &str) -> bool {
    let is_known = |key: &str| KEYS.iter().any(|known| known.eq_ignore_ascii_case(key.trim()));
    line.split_once(':').is_some_and(|(key, _)| is_known(key))
}

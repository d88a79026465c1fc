//! Life patterns: RLE, plaintext, Life 1.05, Life 1.06, dbLife, MCell and macrocell. Needs the
//! `life` feature.
//!
//! ```
//! use fractal_core::{formats, life::Universe};
//!
//! let mut universe = Universe::new(&formats::life::read(b"x = 2, y = 1, rule = B2/S\n2o!")?)?;
//! universe.advance(1)?;
//! assert!(formats::life::write(&universe.pattern()?)?.ends_with("2o2$2o!\n"));
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod detect;
mod header;
mod line;
mod macrocell;
mod mcell;
mod picture;
mod plain;
mod rle;
#[cfg(test)]
mod tests;
mod writer;

use alloc::vec::Vec;

pub(crate) use detect::resembles;
pub use writer::write;

use self::detect::Format;
use self::line::Line;
use super::Entry;
use crate::life::Pattern;
use crate::{Error, Result, text};

/// Reads the pattern in a file of any of the formats, which are told apart by their content.
///
/// A generation that does not fit `u64` is taken as 0.
///
/// # Errors
/// If the file is malformed or compressed, lists over [`Pattern::MAX_CELLS`] cells, or has a rule
/// or a grid that the library does not run.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Pattern> {
    entry(&text::decode(bytes)?)?.parsed
}

/// Reads the pattern in a text, with warnings that name what was left out.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn entry(text: &str) -> Result<Entry<Pattern>> {
    let lines = text::lines(text).skip_while(|line| line.1.trim().is_empty());
    let first = lines.clone().next().ok_or_else(|| Error::parse(1, 1, "the file is empty"))?;
    let mut warnings = Vec::new();
    let pattern = match Format::of(text) {
        Format::Macrocell => macrocell::read(lines.skip(1), &mut warnings),
        Format::MCell => mcell::read(lines, &mut warnings),
        Format::Life106 => plain::read_life_106(lines, &mut warnings),
        Format::Life105 => plain::read_life_105(lines, &mut warnings),
        Format::Plaintext { has_hashes } => picture::read(lines, has_hashes, &mut warnings),
        Format::Rle { start } => {
            let is_read = |line: &Line<'_>| line.0 >= start || line.1.trim().starts_with('#');
            rle::read(lines.filter(is_read), &mut warnings)
        }
    }?;
    Ok(Entry::new(name(text).into(), first.0, Ok(pattern), warnings))
}

/// Returns the name in a comment such as `#N Glider` or `!Name: Glider`.
fn name(text: &str) -> &str {
    let lines = text::lines(text).map(|line| line.1.trim());
    let mut comments = lines.take_while(|line| line.is_empty() || line.starts_with(['#', '!']));
    let name = comments.find_map(|line| text::after(line, "#N ").or(text::after(line, "!Name:")));
    name.unwrap_or_default().trim()
}

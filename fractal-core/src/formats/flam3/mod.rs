//! The `.flam3` and `.flame` files of flam3, Apophysis and JWildfire. Needs the `flam3` feature.
//!
//! ```
//! use fractal_core::formats::flam3;
//!
//! let file = br#"<flame name="dot"><xform weight="1" blur="1" crackle="1"/></flame>"#;
//! let entry = flam3::read(file)?.remove(0);
//! assert!(entry.warnings[0].contains("crackle"));
//! let flame = entry.parsed?;
//! assert_eq!(flam3::read(flam3::write([&flame]).as_bytes())?[0].parsed, Ok(flame));
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! # How it works
//!
//! Editors write XML that a strict parser refuses, so the reader has a lenient tokeniser of its own,
//! in `tags.rs`. `tree.rs` builds a tree for each `<flame>` alone, so that damage costs one entry, and
//! `element.rs` reads typed attributes from it. `genome.rs` then makes the flame, with `xform.rs` for
//! its transforms and `palette.rs` for its colours.

mod effects;
mod element;
mod genome;
mod keyframe;
mod palette;
mod post_symmetry;
mod tags;
#[cfg(test)]
mod tests;
mod tree;
mod writer;
mod xaos;
mod xform;

use alloc::string::String;
use alloc::vec::Vec;

pub use writer::write;

use super::Entry;
use crate::flame::Flame;
use crate::{Error, Result, error, text};

/// The names of the elements that each hold one picture.
const FLAMES: [&str; 2] = ["flame", "jwf-flame"];
/// The most pairs of transforms in the flames of one file, which bounds their xaos tables. A limit by
/// choice.
const MAX_PAIRS: usize = 1 << 25;

/// Reads the flames of a file. Each `<flame>` is read by itself, so the file needs no single root,
/// and its XML may be as loose as editors write it.
///
/// An unknown variation, or an effect that we do not draw, is left out and named in the entry's
/// [warnings](Entry::warnings). A flame that gives its palette by number is an error.
///
/// # Errors
/// If the bytes are not text, declare entities, or hold no flame or far too many.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Vec<Entry<Flame>>> {
    entries(&text::decode(bytes)?)
}

/// Reads the flames of a file, with numbered palettes taken from the bytes of your own
/// `flam3-palettes.xml`.
///
/// # Errors
/// If either file is not text, declares entities, or holds no entry or far too many; or a palette
/// is malformed.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read_with_palettes(bytes: &[u8], palettes: &[u8]) -> Result<Vec<Entry<Flame>>> {
    let library = palette::Library::new(&with_lf(&text::decode(palettes)?))?;
    entries_with(&text::decode(bytes)?, Some(&library))
}

/// Reads the flames of a decoded text, as [`read`] does.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn entries(text: &str) -> Result<Vec<Entry<Flame>>> {
    entries_with(text, None)
}

/// Returns whether a text is meant as a file of flames, though it may be damaged.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    let has = |wanted: &[&str]| {
        text.split('<').skip(1).any(|tag| {
            let name = tag.split(|c: char| c.is_whitespace() || "/>".contains(c)).next();
            wanted.contains(&tree::split_prefix(name.unwrap_or_default()).1)
        })
    };
    let is_markup = text.trim_start_matches('\u{feff}').trim_start().starts_with('<');
    // A flame that was copied from a forum may have words round it.
    is_markup && (has(&["flame", "jwf-flame", "flames", "Flames", "xform"]) || is_chaotica(text))
        || has(&FLAMES) && has(&["xform"]) && text.contains("weight=")
}

#[cfg_attr(not(debug_assertions), inline)]
fn entries_with(text: &str, library: Option<&palette::Library>) -> Result<Vec<Entry<Flame>>> {
    if is_chaotica(text) {
        return Err(Error::unsupported("Chaotica's own .chaos format, unlike flam3's XML,"));
    }
    let mut entries = Vec::new();
    let mut pairs = 0;
    tree::each(&with_lf(text), &FLAMES, &mut |tree| {
        let mut warnings = Vec::new();
        let parsed = tree.parse(|flame| genome::read(flame, library, &mut warnings));
        // A few bytes of `<symmetry>` make a thousand transforms, each with its table of all the others.
        pairs += parsed.as_ref().map_or(0, |flame| flame.transforms().len().pow(2));
        error::at_most("the number of pairs of transforms in the file", pairs, MAX_PAIRS)
            .map_err(|error| error.with_advice("split it into several files"))?;
        let name = tree.root().text("name").unwrap_or_default().into();
        entries.push(Entry::new(name, tree.position.line, parsed, warnings));
        Ok(())
    })?;
    Ok(entries)
}

/// Returns whether a text is a world as Chaotica saves it, with no flame in it.
fn is_chaotica(text: &str) -> bool {
    text.contains("<IFS") && text.contains("<iterator") && !text.contains("<xform")
}

/// Returns the text with every line ending in LF.
fn with_lf(text: &str) -> String {
    text::lines(text).flat_map(|line| [line.1, "\n"]).collect()
}

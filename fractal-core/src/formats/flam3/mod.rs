//! The `.flam3` and `.flame` files of flam3 and Apophysis. Needs the `flam3` feature.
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

mod element;
mod genome;
mod palette;
mod split;
mod writer;

use alloc::string::String;
use alloc::vec::Vec;

pub use writer::write;

use super::Entry;
use crate::flame::Flame;
use crate::{Error, Result, error, text};

/// The flames of a file. Each `<flame>` is read by itself, so the file needs no single root.
///
/// An unknown variation or parameter is left out, and named in the entry's
/// [warnings](Entry::warnings). A flame that gives its palette by number is an error.
///
/// # Errors
/// If the bytes are not text, declare entities, or hold no flame or far too many.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Vec<Entry<Flame>>> {
    entries(bytes, None)
}

/// The same, with numbered palettes taken from the bytes of your own `flam3-palettes.xml`.
///
/// # Errors
/// As [`read`], for either file.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read_with_palettes(bytes: &[u8], palettes: &[u8]) -> Result<Vec<Entry<Flame>>> {
    let text = plain(palettes)?;
    entries(bytes, Some(&palette::Library::new(&split::parts(&text, "palette")?)?))
}

#[cfg_attr(not(debug_assertions), inline)]
fn entries(bytes: &[u8], library: Option<&palette::Library>) -> Result<Vec<Entry<Flame>>> {
    let text = plain(bytes)?;
    let mut pairs = 0;
    let entry = |part: &split::Part<'_>| {
        let (mut name, mut warnings) = (String::new(), Vec::new());
        let parsed = part.parse(|flame| {
            name = flame.text("name").unwrap_or_default().into();
            genome::read(flame, library, &mut warnings)
        });
        // A few bytes of `<symmetry>` make a thousand transforms, each with its table of all the others.
        pairs += parsed.as_ref().map_or(0, |flame| flame.transforms().len().pow(2));
        error::at_most("the number of pairs of transforms in the file", pairs, 1 << 25)?;
        Ok(Entry { name, line: part.line, parsed, warnings })
    };
    split::parts(&text, "flame")?.iter().map(entry).collect()
}

/// The text, with every line ending in LF.
fn plain(bytes: &[u8]) -> Result<String> {
    let text: String = text::lines(&text::decode(bytes)?).flat_map(|line| [line.1, "\n"]).collect();
    if text.contains("<!ENTITY") {
        Err(Error::unsupported("declaring XML entities"))
    } else {
        Ok(text)
    }
}

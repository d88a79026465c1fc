//! Life patterns: RLE, plaintext, Life 1.05, Life 1.06 and macrocell. Needs the `life` feature.
//!
//! ```
//! use fractal_core::{formats, life::Universe};
//!
//! let mut universe = Universe::new(&formats::life::read(b"x = 2, y = 1, rule = B2/S\n2o!")?)?;
//! universe.advance(1)?;
//! assert!(formats::life::write(&universe.pattern()?)?.ends_with("2o2$2o!\n"));
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod header;
mod macrocell;
mod plain;
mod rle;
mod writer;

pub use writer::write;

use crate::life::Pattern;
use crate::{Error, Result, text};

/// A line, with its number.
type Line<'a> = (usize, &'a str);

/// The pattern in a file of any of the formats, which are told apart by their content.
///
/// # Errors
/// If the file is malformed or compressed, lists over [`Pattern::MAX_CELLS`], or has a rule or a
/// grid that the library does not run.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Pattern> {
    let text = text::decode(bytes)?;
    let lines = text::lines(&text).skip_while(|line| line.1.trim().is_empty());
    let filled = lines.clone().map(|line| line.1.trim()).filter(|line| !line.is_empty());
    let first = filled.clone().next().ok_or_else(|| Error::parse(1, 1, "the file is empty"))?;
    let starts = |prefix| text::after(first, prefix).is_some();
    let mut body = filled.clone().filter(|line| !line.starts_with('#')).peekable();
    let is_row = |line: &str| line.chars().all(|letter| ".O*o ".contains(letter));
    if starts("[M2]") {
        macrocell::read(lines.skip(1))
    } else if starts("#Life 1.06") {
        plain::coordinates(lines)
    } else if starts("#MCell") {
        Err(Error::unsupported("the MCell format (Golly can save it as RLE)"))
    } else if starts("#Life") && !body.peek().is_some_and(|line| rle::is_header(line)) {
        plain::blocks(lines)
    } else if starts("!") || body.all(is_row) {
        if starts("#") { plain::blocks(lines) } else { plain::rows(lines) }
    } else {
        rle::read(lines)
    }
}

//! L-systems in [our text form](crate::lsystem), with their warnings.
//!
//! ```
//! let entry = fractal_core::formats::lsystem::read(b"axiom: F\nF -> F[?F]F")?;
//! assert_eq!(entry.parsed?.segments(2)?.count(), 9);
//! assert!(entry.warnings[0].starts_with("line 2: ? does nothing"));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::string::String;
use alloc::vec::Vec;

use super::{Entry, fractint};
use crate::lsystem::{self, LSystem, cpfg};
use crate::{Result, text};

/// Reads the L-system in a file, as one nameless entry. The system is the one that `parse` gives,
/// with a warning wherever something was ignored or the author probably meant something else.
///
/// # Errors
/// If the bytes are not text. An error in the text itself is returned in the entry.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Entry<LSystem>> {
    Ok(read_text(&text::decode(bytes)?))
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Entry<LSystem> {
    let mut warnings = Vec::new();
    let parsed = lsystem::read(text, &mut warnings);
    Entry::new(String::new(), 1, parsed, warnings)
}

/// Returns whether `text` has an axiom or a rule near its start, and is not in Fractint's blocks.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    /// The number of lines that are examined. A limit by choice.
    const MAX_LINES: usize = 1000;
    /// The longest line that is examined, in bytes. A limit by choice.
    const MAX_LINE: usize = 1 << 16;
    let mut lines = text::lines(text).take(MAX_LINES).filter(|line| line.1.len() <= MAX_LINE);
    let is_markup = text.trim_start_matches('\u{feff}').trim_start().starts_with('<');
    // A parameter file may hold an L-system, and a formula may have a variable named `start`.
    let has_blocks = text.contains('{') && (fractint::lsystem::resembles(text) || has_header(text));
    !is_markup && !has_blocks && lines.any(|line| lsystem::has_axiom_or_rule(line.1))
}

/// Returns whether `text` is an L-system with parts in C, whose braces are not those of Fractint's
/// blocks.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles_with_c(text: &str) -> bool {
    cpfg::resembles(text) || text.contains("/*") && resembles(&cpfg::without_comments(text))
}

/// Returns whether some line is a name and a lone `{`, as in all of Fractint's files.
fn has_header(text: &str) -> bool {
    text::lines(text)
        .filter_map(|line| line.1.split(';').next()?.trim().strip_suffix('{'))
        .any(|name| !name.contains(['>', '→', '=', '#']) && !name.contains(": "))
}

#[cfg(test)]
mod tests {
    use super::{fractint, resembles};

    #[test]
    fn each_reader_knows_its_own_files_and_no_others() {
        let ours = [true, false, false];
        let theirs = [false, true, false];
        let maps = [false, false, true];
        let none = [false; 3];
        for (text, expected) in [
            ("Axiom F\nF --> F+F[", ours),
            ("n=5, δ=22.5°\nω: X", ours),
            ("rules : (X → F[−X]), (F → FF)", ours),
            ("axiom: {F+F}\nF -> { F }", ours),
            ("Premise: A(1, 2)\nRule 1: A=FA", ours),
            ("A weed {by me}\naxiom: F\nF_{l} -> FF", ours),
            ("(bush {\n angle 16\n axiom f\n}", theirs),
            ("bush{\n axiom f", theirs),
            ("fern {\n0 0 0 .16 0 0 .01\n.85 .04", maps),
            ("a;b;c;d;e;f\n0,5;0;0;0,5;0;0\n0,5;0;0;0,5;1;x\n0,5;0;0;0,5;1;1", maps),
            ("1/2 0 0 1/2 0 0", maps),
            ("0 0 168 blue\n0 168 0 green -> red", none),
            ("1 1 1 1 1 1 1\n1 0 1 0 1 0 1", none),
            ("1,1,1,1,1,1,1\n1,0,1,0,1,0,1", none),
            ("Mandel (xaxis) {\n z = 0, angle = 3:\n z = z*z + pixel\n |z| <= 4\n}", none),
            ("view {\n reset=2004 type=lsystem\n params=0.5/0/0/0.5/0/0\n}", none),
            ("#C start here -> go\nx = 3, y = 3, rule = B3/S23\nbo$2bo$3o!", none),
            ("Re: 0.5\nIm: 0\nZoom: 1\nIterations: 200\nColors: 1,2,3,4,5,6,", none),
            ("Start with an axiom, and go on.\nInput -> output", none),
        ] {
            let tests = [resembles, fractint::lsystem::resembles, fractint::ifs::resembles];
            assert_eq!(tests.map(|test| test(text)), expected, "{text}");
        }
    }
}

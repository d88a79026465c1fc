//! A single-stroke font, which a pen can draw.
//!
//! A line of text is first decomposed into base characters and combining marks, much as Unicode's
//! NFD does. So é is the same whether it is one character or two, and any letter takes any accent.
//!
//! | file | holds |
//! |---|---|
//! | `decompose.rs` | the characters that are drawn as others |
//! | `glyphs.rs` | the strokes of each base character |
//! | `outline.rs` | from strokes to segments |
//! | `accents.rs` | the strokes of each mark, and its place on a letter |

mod accents;
mod decompose;
mod glyphs;
mod outline;

use alloc::string::String;
use alloc::vec::Vec;

use self::accents::Mark;
use self::decompose::{GREEK_CAPITALS, SUBSCRIPTS, SUPERSCRIPTS, decompose, translate};
pub(super) use self::outline::CAP_HEIGHT;
use self::outline::Glyph;
use crate::{Affine, Segment, Transform};

/// The room between two glyphs. A choice.
const GAP: f64 = 2.4;
/// The size of a superscript or a subscript, as a fraction of the text's. A choice.
const SCRIPT_SCALE: f64 = 0.7;

/// Adds the glyphs of a line of text, in the font's units from the origin, and gives its width.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn lay_out(line: &str, segments: &mut Vec<Segment>) -> f64 {
    let mut parts = Vec::new();
    line.chars().for_each(|character| decompose(character, &mut parts));
    let mut parts = parts.into_iter().peekable();
    let mut left = 0.0;
    while parts.peek().is_some() {
        // A mark at the start of a line stands on a space.
        let base = parts.next_if(|&part| Mark::of(part, ' ').is_none()).unwrap_or(' ');
        let (letter, scale, rise) = script(base);
        let mut marks = Vec::new();
        while let Some(mark) = parts.peek().and_then(|&part| Mark::of(part, letter)) {
            marks.push(mark);
            parts.next();
        }
        let letter = translate(letter, GREEK_CAPITALS).unwrap_or(letter);
        let mut glyph = Glyph::of(accents::carrier(letter, &marks));
        accents::add_marks(&mut glyph, &marks);
        let map = Affine::translate(left, rise) * Affine::scale(scale);
        segments.extend(glyph.lines.iter().map(|line| line.transformed(&map)));
        left += (glyph.width + GAP) * scale;
    }
    (left - GAP).max(0.0)
}

/// Returns a character's form at full size, and the scale and the rise at which it is drawn.
fn script(character: char) -> (char, f64, f64) {
    match (translate(character, SUPERSCRIPTS), translate(character, SUBSCRIPTS)) {
        (Some(raised), _) => (raised, SCRIPT_SCALE, CAP_HEIGHT / 2.0),
        (_, Some(lowered)) => (lowered, SCRIPT_SCALE, -CAP_HEIGHT / 4.0),
        _ => (character, 1.0, 0.0),
    }
}

/// Writes a whole number as an exponent, in characters that the font has.
pub(crate) fn superscript(number: i32) -> String {
    let raise = |character| translate(character, (SUPERSCRIPTS.1, SUPERSCRIPTS.0));
    alloc::format!("{number}").chars().filter_map(raise).collect()
}

//! Combining marks, and where each stands on its letter.

use alloc::vec::Vec;

use super::outline::{CAP_HEIGHT, Glyph, add_strokes};
use crate::Point;

/// The height of a small letter. Fixed by the glyphs.
const X_HEIGHT: f64 = 7.0;
/// The room between a letter and a mark. Tuned: a pen of a tenth of the size leaves a gap.
const CLEARANCE: f64 = 1.7;
/// The depth of the top or the foot of a letter, on which a mark is centred. Tuned: it takes in
/// the shoulder of an n, but only the stem of an h.
const END_DEPTH: f64 = 2.5;
/// The most by which a mark may reach into the gap beside its letter. A choice.
const OVERHANG: f64 = 0.6;

/// The place of a mark's origin.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Clear of the letter's top, and of any marks there.
    Above,
    /// Clear of the letter's foot, and of any marks there.
    Below,
    /// On the baseline, in the middle of the foot.
    Foot,
    /// On the baseline, at the right of the foot.
    Heel,
    /// At the height of a capital, to the right of the letter's top.
    After,
    /// At the height of a capital, to the left of the letter's top.
    Before,
}

/// A combining mark: its place, and its strokes about its origin.
#[derive(Clone, Copy)]
pub(super) struct Mark(Place, &'static str);

const COMMA_BELOW: Mark = Mark(Place::Below, "0.3,0 0.3,-0.5 -0.4,-1.8");

impl Mark {
    /// Returns the mark that `character` makes on `letter`, if it is a combining mark.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of(character: char, letter: char) -> Option<Self> {
        use Place::{Above, After, Before, Below, Foot, Heel};
        Some(match (character, letter) {
            // Czech and Slovak write the caron of a tall letter as an apostrophe.
            ('\u{30c}', 'd' | 'l' | 'L' | 't') => Self(After, "0.5,0.6 0,-1.6"),
            // Latvian writes the cedilla as a comma, which is turned and raised for a g.
            ('\u{327}', 'g') => Self(Above, "0.4,1.8 -0.3,0.5 -0.3,0"),
            ('\u{327}', 'G' | 'K' | 'k' | 'L' | 'l' | 'N' | 'n' | 'R' | 'r') => COMMA_BELOW,
            ('\u{328}', 'A' | 'a' | 'E' | 'u') => Self(Heel, "0,0 (-1.8,-1) (-1.8,-2.7) 0.3,-2.6"),
            // The tonos stands before a Greek capital.
            ('\u{301}', 'Α'..='Ω') => Self(Before, "0,0.6 -0.8,-1.6"),
            ('\u{300}', _) => Self(Above, "-1.2,1.9 0.6,0"),
            ('\u{301}', _) => Self(Above, "-0.6,0 1.2,1.9"),
            ('\u{302}', _) => Self(Above, "-1.8,0 0,1.8 1.8,0"),
            ('\u{303}', _) => Self(Above, "-2.2,0.2 (-1.2,2) (1.2,-0.6) 2.2,1.2"),
            ('\u{304}' | '\u{305}', _) => Self(Above, "-2,0.3 2,0.3"),
            ('\u{306}', _) => Self(Above, "-1.8,1.7 (-1.6,0) (1.6,0) 1.8,1.7"),
            ('\u{307}', _) => Self(Above, "0,0.3 0,0.8"),
            ('\u{308}', _) => Self(Above, "-1.4,0.3 -1.4,0.8 | 1.4,0.3 1.4,0.8"),
            ('\u{30a}', _) => {
                Self(Above, "-1.2,0.8 (-1.2,2) (1.2,2) (1.2,-0.4) (-1.2,-0.4) -1.2,0.8")
            }
            ('\u{30b}', _) => Self(Above, "-1.6,0 -0.2,1.9 | 0.9,0 2.3,1.9"),
            ('\u{30c}', _) => Self(Above, "-1.8,1.8 0,0 1.8,1.8"),
            ('\u{323}', _) => Self(Below, "0,-0.2 0,-0.7"),
            ('\u{326}', _) => COMMA_BELOW,
            ('\u{327}', _) => Self(Foot, "0.2,0 -0.2,-1.2 (1.4,-1.2) (1.4,-3) -1,-2.9"),
            ('\u{328}', _) => Self(Foot, "0.6,0 (-1,-1) (-1,-2.7) 1.1,-2.6"),
            ('\u{331}', _) => Self(Below, "-2,-0.3 2,-0.3"),
            ('\u{20d7}', _) => Self(Above, "-2.3,0.9 2.3,0.9 | 1.1,2 2.3,0.9 1.1,-0.2"),
            _ => return None,
        })
    }
}

/// Returns the letter that is drawn under `marks`. An i or a j loses its dot to a mark above.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn carrier(letter: char, marks: &[Mark]) -> char {
    let is_covered = marks.iter().any(|mark| mark.0 == Place::Above);
    match letter {
        'i' if is_covered => 'ı',
        'j' if is_covered => 'ȷ',
        _ => letter,
    }
}

/// Adds marks to a glyph, and widens it if they would touch its neighbours.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn add_marks(glyph: &mut Glyph, marks: &[Mark]) {
    let mut vertices = Vec::new();
    for line in &glyph.lines {
        vertices.extend([line.start, line.end]);
    }
    let (mut top, mut bottom) = (X_HEIGHT, 0.0_f64);
    for vertex in &vertices {
        (top, bottom) = (top.max(vertex.y), bottom.min(vertex.y));
    }
    let head = span(&vertices, top, glyph.width);
    let foot = span(&vertices, bottom, glyph.width);

    let (mut left, mut right) = (0.0_f64, glyph.width);
    for &Mark(place, strokes) in marks {
        let origin = match place {
            Place::Above => Point::new(head.0.midpoint(head.1), top + CLEARANCE),
            Place::Below => Point::new(foot.0.midpoint(foot.1), bottom - CLEARANCE),
            Place::Foot => Point::new(foot.0.midpoint(foot.1), bottom),
            Place::Heel => Point::new(foot.1, bottom),
            Place::After => Point::new(stem(&vertices) + CLEARANCE, CAP_HEIGHT),
            Place::Before => Point::new(head.0.min(CLEARANCE * 1.5) - CLEARANCE, CAP_HEIGHT),
        };
        let first = glyph.lines.len();
        add_strokes(strokes, &mut glyph.lines);
        for line in &mut glyph.lines[first..] {
            (line.start, line.end) = (line.start + origin, line.end + origin);
            for vertex in [line.start, line.end] {
                (top, bottom) = (top.max(vertex.y), bottom.min(vertex.y));
                (left, right) = (left.min(vertex.x + OVERHANG), right.max(vertex.x - OVERHANG));
            }
        }
    }
    for line in &mut glyph.lines {
        line.start.x -= left;
        line.end.x -= left;
    }
    glyph.width = right - left;
}

/// Returns the least and the greatest x of the vertices near a height, or else 0 and `width`.
#[cfg_attr(not(debug_assertions), inline)]
fn span(vertices: &[Point], height: f64, width: f64) -> (f64, f64) {
    let (mut least, mut greatest) = (f64::INFINITY, f64::NEG_INFINITY);
    for vertex in vertices {
        if (vertex.y - height).abs() <= END_DEPTH {
            (least, greatest) = (least.min(vertex.x), greatest.max(vertex.x));
        }
    }
    if least <= greatest { (least, greatest) } else { (0.0, width) }
}

/// Returns the x of a tall letter's stem.
#[cfg_attr(not(debug_assertions), inline)]
fn stem(vertices: &[Point]) -> f64 {
    span(vertices, CAP_HEIGHT, 0.0).1
}

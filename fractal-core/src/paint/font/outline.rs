//! From the text of a glyph's strokes to its segments.

use alloc::vec::Vec;
use core::f64::consts::FRAC_1_SQRT_2;

use super::glyphs;
use crate::{Point, Segment};

/// The height of a capital, in the font's units. Fixed by the glyphs.
pub(crate) const CAP_HEIGHT: f64 = 10.0;
/// The width of a space, without the gaps beside it. A choice.
const SPACE: f64 = 2.0;
/// The number of lines in a rounded corner. A choice.
const CORNER_LINES: u32 = 6;

/// A character's lines, with its left edge at x = 0 and its baseline at y = 0, and its width.
pub(super) struct Glyph {
    pub(super) lines: Vec<Segment>,
    pub(super) width: f64,
}

impl Glyph {
    /// The glyph of a base character, or else a box.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of(character: char) -> Self {
        let mut lines = Vec::new();
        add_strokes(glyphs::strokes(character), &mut lines);
        let width = lines.iter().map(|line| line.start.x.max(line.end.x)).reduce(f64::max);
        // Digits are all as wide, so that numbers line up.
        Self { lines, width: if character == '1' { 6.0 } else { width.unwrap_or(SPACE) } }
    }
}

/// Parses a list of strokes, and adds their lines.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn add_strokes(strokes: &str, lines: &mut Vec<Segment>) {
    for stroke in strokes.split('|') {
        lines.extend(Segment::joining(flattened(stroke)));
    }
}

/// Parses a stroke, and returns its vertices with the rounded corners flattened.
#[cfg_attr(not(debug_assertions), inline)]
fn flattened(stroke: &str) -> Vec<Point> {
    let parse = |word: &str| {
        let (x, y) = word.trim_matches(['(', ')']).split_once(',')?;
        Some((Point::new(x.parse().ok()?, y.parse().ok()?), word.starts_with('(')))
    };
    let mut points = stroke.split(' ').filter_map(parse).peekable();
    let mut vertices: Vec<Point> = Vec::new();
    while let Some((point, is_corner)) = points.next() {
        match (vertices.last().copied(), points.peek()) {
            (Some(from), Some(&(next, is_next_a_corner))) if is_corner => {
                let to = if is_next_a_corner { point.lerp(next, 0.5) } else { next };
                vertices.extend((1..CORNER_LINES).map(|step| rounded([from, point, to], step)));
                vertices.push(to);
            }
            (last, _) => vertices.extend(Some(point).filter(|&point| last != Some(point))),
        }
    }
    vertices
}

/// Returns a point of the quarter ellipse that rounds a corner, as a rational quadratic Bézier
/// curve.
fn rounded([from, corner, to]: [Point; 3], step: u32) -> Point {
    let t = f64::from(step) / f64::from(CORNER_LINES);
    let weights = [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t) * FRAC_1_SQRT_2, t * t];
    (from * weights[0] + corner * weights[1] + to * weights[2]) / weights.iter().sum::<f64>()
}

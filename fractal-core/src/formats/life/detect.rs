//! Format detection: telling the Life formats apart, from each other and from other kinds of file.

use super::line::Line;
use super::picture::{is_dead, is_live};
use super::{plain, rle};
use crate::text;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Macrocell,
    MCell,
    /// Life 1.06.
    Life106,
    /// Life 1.05.
    Life105,
    /// Plaintext or dbLife. Where `#` is the live cell, it begins no comment.
    Plaintext {
        has_hashes: bool,
    },
    /// RLE. Only the `#` lines count before the line of this number.
    Rle {
        start: usize,
    },
}

impl Format {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of(text: &str) -> Self {
        let first = non_blank(text).next().map_or("", |line| line.1);
        let starts = |prefix| text::after(first, prefix).is_some();
        let opening = body(text).next().unwrap_or_default();
        let is_picture = || body(text).all(|line| is_plaintext_row(line.1));
        let has_position = || non_blank(text).any(|line| plain::position(line.1).is_some());
        if starts("[M2]") {
            Self::Macrocell
        } else if starts("#Life 1.06") {
            Self::Life106
        } else if starts("#MCell") {
            Self::MCell
        } else if rle::is_header(opening.1) {
            Self::Rle { start: opening.0 }
        } else if starts("#Life") && !(opening.1.contains('$') && is_rle_body(opening.1)) {
            Self::Life105
        } else if is_drawn_in_hashes(text) {
            Self::Plaintext { has_hashes: true }
        } else if starts("#") && body(text).all(|line| plain::is_row(line.1))
            || has_position() && opening.1.contains('*')
        {
            Self::Life105
        } else if let Some(header) = header(text).filter(|_| !is_rle_body(opening.1)) {
            Self::Rle { start: header.0 }
        } else if is_picture() || starts("!") && !opening.1.contains('$') {
            Self::Plaintext { has_hashes: false }
        } else {
            Self::Rle { start: opening.0 }
        }
    }
}

/// Returns whether a text is meant as a Life file, though it may be damaged. A picture in `#` and
/// `.` is not, since that is how lattices are written.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    let first = non_blank(text).next().map_or("", |line| line.1);
    let starts = |prefix: &&str| text::after(first, prefix).is_some();
    if ["[M2]", "#Life 1.0", "#MCell", "#CXRLE", "!Name:"].iter().any(starts) {
        return true;
    }
    let opening = body(text).next().map_or("", |line| line.1);
    // Fractint's formulas assign to x and y too, but within braces.
    let is_bare = |header: Line<'_>| {
        !body(text).take_while(|line| line.0 < header.0).any(|line| line.1.contains('{'))
    };
    let is_marked =
        first.starts_with('!') || non_blank(text).any(|l| plain::position(l.1).is_some());
    let is_row = |line: &str| {
        let is_cell = |letter| is_dead(letter) || is_live(letter) || char::is_ascii_digit(&letter);
        line.chars().all(is_cell) && line.contains(is_live)
    };
    let is_picture = body(text).all(|line| is_plaintext_row(line.1))
        && body(text).any(|line| line.1.contains(is_live))
        && body(text).any(|line| line.1.contains(|c: char| ".Oo*".contains(c) || !c.is_ascii()));
    let is_headless = is_rle_body(opening)
        && opening.contains(['$', '!'])
        && opening.split('!').next().is_some_and(|items| {
            items.contains('o') && items.chars().all(|c| c.is_ascii_digit() || "boxy$".contains(c))
        });
    header(text).is_some_and(is_bare)
        || is_marked && body(text).any(|line| is_row(line.1))
        || is_picture
        || is_headless
}

/// Yields the lines that are not blank, trimmed.
fn non_blank(text: &str) -> impl Iterator<Item = Line<'_>> {
    text::lines(text).map(|line| (line.0, line.1.trim())).filter(|line| !line.1.is_empty())
}

/// Yields the lines that are neither blank nor comments.
fn body(text: &str) -> impl Iterator<Item = Line<'_>> {
    non_blank(text).filter(|line| !line.1.starts_with(['#', '!']))
}

/// Returns the first line that gives a size as RLE does.
fn header(text: &str) -> Option<Line<'_>> {
    let has = |line, key| rle::field(line, key).is_some_and(|side| side.parse::<i64>().is_ok());
    let is_whole = |line| has(line, "x") && has(line, "y") || rle::field(line, "rule").is_some();
    body(text)
        .find(|line| rle::is_header(line.1) && line.1.contains(['x', 'X']) && is_whole(line.1))
}

/// Returns whether a line could be the items of RLE, and is not prose.
fn is_rle_body(line: &str) -> bool {
    let items = line.split('!').next().unwrap_or_default();
    items.bytes().all(
        |byte| matches!(byte, b'0'..=b'9' | b'A'..=b'X' | b'b' | b'o'..=b'y' | b'.' | b'$' | b' '),
    )
}

fn is_plaintext_row(line: &str) -> bool {
    line.chars().all(|letter| is_dead(letter) || is_live(letter))
}

fn is_drawn_in_hashes(text: &str) -> bool {
    let mut rows = non_blank(text).filter(|line| !line.1.starts_with('!'));
    rows.all(|line| line.1.chars().all(|letter| letter == '#' || is_dead(letter)))
}

//! The header fields that the formats share: rules with their grids, and numbers.

use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;

use super::line::{Line, warn};
use crate::error::abridged;
use crate::life::{Grid, Pattern, Rule};
use crate::{Error, Result, text};

/// Sets a pattern's rule and grid from text such as `B3/S23:T30,20`. Words may follow it.
pub(super) fn set_rule(
    pattern: &mut Pattern,
    line: Line<'_>,
    text: &str,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let text = text.trim();
    (pattern.rule, pattern.grid) = rule_and_grid(line, text).or_else(|error| {
        let (first, rest) = text.split_once(char::is_whitespace).ok_or_else(|| error.clone())?;
        let found = rule_and_grid(line, first).map_err(|_| error)?;
        let rest = abridged(rest.trim());
        warn(warnings, line, format_args!("{rest:?} after the rule was left out"));
        Ok(found)
    })?;
    Ok(())
}

fn rule_and_grid(line: Line<'_>, text: &str) -> Result<(Rule, Grid)> {
    let text = text.trim_end_matches([',', ';', ' ', '\t']);
    let (rule, suffix) = text.split_once(':').unwrap_or((text, ""));
    let placed = |error| match error {
        Error::Unsupported { .. } => error,
        other => text::fault(line, rule, other),
    };
    Ok((rule.parse().map_err(placed)?, grid(line, suffix.trim())?))
}

/// Warns of a rule in a comment, where its format takes none, unless it is the rule that is run.
pub(super) fn check_stray_rule(line: Line<'_>, rule: &str, run: Rule, warnings: &mut Vec<String>) {
    if rule.trim().parse() != Ok(run) {
        let rule = abridged(rule.trim());
        warn(warnings, line, format_args!("the rule {rule} is only a comment, so {run} is run"));
    }
}

/// Parses the generation in `word`. No cell depends on it, so a bad one is only a warning.
pub(super) fn generation(line: Line<'_>, word: &str, warnings: &mut Vec<String>) -> u64 {
    word.trim().replace(',', "").parse().unwrap_or_else(|_| {
        let word = abridged(word.trim());
        warn(warnings, line, format_args!("the generation {word} does not fit u64, and became 0"));
        0
    })
}

/// Returns the rule that a line such as `#R 23/36` or `#r23/36` gives.
pub(super) fn rule_comment(line: &str) -> Option<&str> {
    let rule = text::after(line.trim(), "#r")?;
    let glued = rule.trim_start_matches(['B', 'b', 'S', 's']);
    (rule.starts_with(char::is_whitespace)
        || glued.starts_with(|c: char| c.is_ascii_digit() || c == '/'))
    .then_some(rule)
}

fn grid(line: Line<'_>, grid: &str) -> Result<Grid> {
    let refuse =
        |kind| Err(Error::unsupported(format_args!("the grid :{} ({kind})", abridged(grid))));
    let mut letters = grid.chars();
    let Some(letter) = letters.next() else { return Ok(Grid::Plane) };
    let sides = letters.as_str();
    let is_unbounded = sides.chars().all(|letter| "0, ".contains(letter));
    let make = match letter.to_ascii_uppercase() {
        'T' | 'P' | 'K' | 'C' | 'S' if is_unbounded => return Ok(Grid::Plane),
        'T' => Grid::Torus,
        'P' => Grid::Bounded,
        'K' => return refuse("a Klein bottle"),
        'C' => return refuse("a cross-surface"),
        'S' => return refuse("a sphere"),
        _ => return Err(text::fault(line, grid, "expected a grid such as T30,20")),
    };
    let side = |word: &str, what| {
        let (length, shift) = word.split_once(['+', '-']).unwrap_or((word, "0"));
        let length: u32 = if word.is_empty() { 0 } else { number(line, length, what)? };
        let shift: u32 = number(line, shift, "a shift")?;
        Ok((shift.is_multiple_of(length)).then_some(length))
    };
    let (columns, rows) = sides.split_once(',').unwrap_or((sides, sides));
    match (side(columns, "a width")?, side(rows, "a height")?) {
        (None, _) | (_, None) => refuse("a shifted torus"),
        (Some(columns), Some(rows)) => Ok(make(columns, rows)),
    }
}

/// Parses the number in `word`, which is a part of `line`.
pub(super) fn number<T: FromStr>(line: Line<'_>, word: &str, what: &str) -> Result<T> {
    word.trim().parse().map_err(|_| {
        let word = word.trim();
        let kind = core::any::type_name::<T>();
        text::fault(line, word, format_args!("{what} must fit {kind}, but is {:?}", abridged(word)))
    })
}

/// Parses a coordinate, which must be on the plane so that adding to it cannot overflow.
pub(super) fn coordinate(line: Line<'_>, word: &str) -> Result<i64> {
    let value = number(line, word, "a coordinate")?;
    match crate::life::Window::ALL.contains(value, 0) {
        true => Ok(value),
        false => Err(text::fault(line, word, Error::too_large("a coordinate", value, "2^62"))),
    }
}

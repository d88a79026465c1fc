//! What the formats share: rules with their grids, and numbers.

use core::str::FromStr;

use super::Line;
use crate::error::abridged;
use crate::life::{Grid, Pattern};
use crate::{Error, Result, text};

/// Sets a pattern's rule and grid from text such as `B3/S23:T30,20`.
pub(super) fn set_rule(pattern: &mut Pattern, line: Line<'_>, rule: &str) -> Result<()> {
    let (rule, grid) =
        rule.trim().split_once(':').map_or((rule.trim(), None), |(a, b)| (a, Some(b)));
    let placed = |error| match error {
        Error::Unsupported { .. } => error,
        other => text::fault(line, rule, other),
    };
    pattern.rule = rule.parse().map_err(placed)?;
    pattern.grid = grid.map_or(Ok(Grid::Plane), |grid| self::grid(line, grid.trim()))?;
    Ok(())
}

/// The rule that a line such as `#R 23/36` or `#r23/36` gives.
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
    let make = match letters.next().map(|letter| letter.to_ascii_uppercase()) {
        Some('T') if grid.contains(['+', '-']) => return refuse("a shifted torus"),
        Some('T') => Grid::Torus,
        Some('P') => Grid::Bounded,
        Some('K') => return refuse("a Klein bottle"),
        Some('C') => return refuse("a cross-surface"),
        Some('S') => return refuse("a sphere"),
        _ => return Err(text::fault(line, grid, "expected a grid such as T30,20")),
    };
    let (columns, rows) =
        letters.as_str().split_once(',').unwrap_or((letters.as_str(), letters.as_str()));
    match (number(line, columns, "a width")?, number(line, rows, "a height")?) {
        (0, 0) => Ok(Grid::Plane),
        (0, _) | (_, 0) => refuse("endless along one axis"),
        (columns, rows) => Ok(make(columns, rows)),
    }
}

/// The number that `word`, a part of `line`, holds.
pub(super) fn number<T: FromStr>(line: Line<'_>, word: &str, what: &str) -> Result<T> {
    word.trim().parse().map_err(|_| {
        let (word, kind) = (word.trim(), core::any::type_name::<T>());
        text::fault(line, word, format_args!("{what} must fit {kind}, but is {:?}", abridged(word)))
    })
}

/// A coordinate, which leaves room to add to it.
pub(super) fn coordinate(line: Line<'_>, word: &str) -> Result<i64> {
    let value = number(line, word, "a coordinate")?;
    match crate::life::Window::ALL.contains(value, 0) {
        true => Ok(value),
        false => Err(text::fault(line, word, Error::too_large("a coordinate", value, "2^62"))),
    }
}

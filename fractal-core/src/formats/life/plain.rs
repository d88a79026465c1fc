//! The formats that place cells by coordinates: Life 1.05 and Life 1.06.

use alloc::string::String;
use alloc::vec::Vec;

use super::header::{coordinate, rule_comment, set_rule};
use super::line::{Line, warn};
use crate::life::{Content, Pattern};
use crate::{Error, Result, text};

/// Returns whether a line holds nothing but the cells of Life 1.05.
pub(super) fn is_row(line: &str) -> bool {
    line.trim_end().chars().all(|letter| ".O*o ".contains(letter))
}

/// Returns the position that follows `#P`.
pub(super) fn position(line: &str) -> Option<&str> {
    text::after(line.trim(), "#P").filter(|rest| !rest.starts_with(char::is_alphabetic))
}

/// Reads Life 1.05. Empty lines and lines of prose are skipped.
pub(super) fn read_life_105<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    warnings: &mut Vec<String>,
) -> Result<Pattern> {
    let mut corner = (0, 0);
    with_comments(lines, warnings, |line, cells, warnings| {
        match position(line.1) {
            Some("") => corner = (0, 0),
            Some(position) => corner = pair(line, position)?,
            None if is_row(line.1) || line.1.starts_with(['.', '*']) => {
                if !is_row(line.1) {
                    warn(warnings, line, "what is neither . nor * was taken for a dead cell");
                }
                row(line, corner, cells)?;
                corner.1 += 1;
            }
            None if line.1.contains('*') => {
                warn(warnings, line, "this is no row, and was left out")
            }
            None => {}
        }
        Ok(())
    })
}

/// Reads Life 1.06. Lines of prose are skipped.
pub(super) fn read_life_106<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    warnings: &mut Vec<String>,
) -> Result<Pattern> {
    with_comments(lines, warnings, |line, cells, warnings| {
        if !line.1.trim_start().starts_with(char::is_alphabetic) {
            cells.push(pair(line, line.1)?);
        } else if line.1.contains(char::is_numeric) {
            warn(warnings, line, "this is no cell, and was left out");
        }
        Ok(())
    })
}

/// Takes the rule from the `#` lines, and gives `read` the positions and all other lines.
fn with_comments<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    warnings: &mut Vec<String>,
    mut read: impl FnMut(Line<'a>, &mut Vec<(i64, i64)>, &mut Vec<String>) -> Result<()>,
) -> Result<Pattern> {
    let mut cells = Vec::new();
    let mut pattern = Pattern::of(Content::Runs(Vec::new()));
    for line in lines {
        let first = line.1.split_whitespace().next().unwrap_or("#");
        if let Some(rule) = rule_comment(line.1) {
            set_rule(&mut pattern, line, rule, warnings)?;
        } else if line.1.trim().eq_ignore_ascii_case("#N") {
            pattern.rule = crate::life::Rule::LIFE;
        } else if position(line.1).is_some() || !first.starts_with('#') {
            read(line, &mut cells, warnings)?;
        }
    }
    Ok(Pattern { content: Pattern::new(cells)?.content, ..pattern })
}

/// Parses two coordinates, which a remark may follow.
fn pair(line: Line<'_>, text: &str) -> Result<(i64, i64)> {
    let words = text.split(|letter: char| letter.is_whitespace() || ",;".contains(letter));
    let mut words = words.filter(|word| !word.is_empty());
    let is_number = |word: &&str| word.parse::<f64>().is_ok();
    let (Some(x), Some(y), None) = (words.next(), words.next(), words.next().filter(is_number))
    else {
        return Err(text::fault(line, text, "expected an x and a y"));
    };
    Ok((coordinate(line, x)?, coordinate(line, y)?))
}

fn row(line: Line<'_>, (left, y): (i64, i64), cells: &mut Vec<(i64, i64)>) -> Result<()> {
    let live = if is_row(line.1) { "*Oo" } else { "*" };
    for (x, (index, letter)) in (left..).zip(line.1.char_indices()) {
        if live.contains(letter) {
            cells.push((x, y));
        }
        if cells.len() > Pattern::MAX_CELLS {
            let excess = Error::past_limit("the number of cells", Pattern::MAX_CELLS);
            return Err(text::fault(line, &line.1[index..], excess));
        }
    }
    Ok(())
}

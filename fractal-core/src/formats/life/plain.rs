//! The formats that spell out each cell: plaintext, Life 1.05 and Life 1.06.

use alloc::vec::Vec;

use super::Line;
use super::header::{coordinate, rule_comment, set_rule};
use crate::life::{Content, Pattern};
use crate::{Error, Result, text};

/// Plaintext, in which an empty line is an empty row.
pub(super) fn rows<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Pattern> {
    let mut cells = Vec::new();
    let rows = lines.filter(|line| !line.1.trim_start().starts_with('!'));
    for (y, line) in (0..).zip(rows.skip_while(|line| line.1.trim().is_empty())) {
        row(line, (0, y), &mut cells)?;
    }
    Pattern::new(cells)
}

/// Life 1.05, in which it is nothing.
pub(super) fn blocks<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Pattern> {
    let mut corner = (0, 0);
    with_comments(lines, |line, cells| {
        match text::after(line.1.trim(), "#P") {
            Some("") => corner = (0, 0),
            Some(position) => corner = pair(line, position)?,
            None => {
                row(line, corner, cells)?;
                corner.1 += 1;
            }
        }
        Ok(())
    })
}

/// Life 1.06.
pub(super) fn coordinates<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Pattern> {
    with_comments(lines, |line, cells| pair(line, line.1).map(|cell| cells.push(cell)))
}

/// Takes the rule from the `#` lines, and gives `read` the positions and all other lines.
fn with_comments<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    mut read: impl FnMut(Line<'a>, &mut Vec<(i64, i64)>) -> Result<()>,
) -> Result<Pattern> {
    let (mut cells, mut pattern) = (Vec::new(), Pattern::of(Content::Runs(Vec::new())));
    for line in lines {
        let first = line.1.split_whitespace().next().unwrap_or("#");
        let is_position =
            text::after(first, "#P").is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        if let Some(rule) = rule_comment(line.1) {
            set_rule(&mut pattern, line, rule)?;
        } else if line.1.trim().eq_ignore_ascii_case("#N") {
            pattern.rule = crate::life::Rule::LIFE;
        } else if is_position || !first.starts_with('#') {
            read(line, &mut cells)?;
        }
    }
    Ok(Pattern { content: Pattern::new(cells)?.content, ..pattern })
}

fn pair(line: Line<'_>, text: &str) -> Result<(i64, i64)> {
    let halves = text.trim().split_once(char::is_whitespace);
    let (x, y) = halves.ok_or_else(|| text::fault(line, text, "expected an x and a y"))?;
    Ok((coordinate(line, x)?, coordinate(line, y)?))
}

fn row(line: Line<'_>, (left, y): (i64, i64), cells: &mut Vec<(i64, i64)>) -> Result<()> {
    for (x, (index, letter)) in (left..).zip(line.1.trim_end().char_indices()) {
        let fault =
            |message: &dyn core::fmt::Display| Err(text::fault(line, &line.1[index..], message));
        match letter {
            '.' | ' ' => {}
            'O' | 'o' | '*' if cells.len() < Pattern::MAX_CELLS => cells.push((x, y)),
            'O' | 'o' | '*' => {
                return fault(&Error::too_large("the number of cells", "more", Pattern::MAX_CELLS));
            }
            _ => return fault(&format_args!("{letter:?} is not a cell")),
        }
    }
    Ok(())
}

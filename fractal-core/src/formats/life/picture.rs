//! Patterns that are drawn in text: plaintext, and dbLife, which may put a count before a cell.

use alloc::string::String;
use alloc::vec::Vec;

use super::header::{check_stray_rule, rule_comment, set_rule};
use super::line::Line;
use crate::life::{Content, Pattern, Run};
use crate::{Error, Result, memory, text};

pub(super) fn is_live(letter: char) -> bool {
    "Oo*XxA@+█■●⬛".contains(letter)
}

pub(super) fn is_dead(letter: char) -> bool {
    ". -_·□⬜\u{a0}".contains(letter)
}

/// Reads a plaintext or dbLife pattern. An empty line is an empty row.
pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    has_hashes: bool,
    warnings: &mut Vec<String>,
) -> Result<Pattern> {
    let mut pattern = Pattern::of(Content::Runs(Vec::new()));
    let mut rows = Rows::default();
    for line in lines {
        let words = line.1.trim();
        if let Some(comment) = words.strip_prefix('!') {
            if let Some(rule) = text::after(comment.trim_start(), "rule:") {
                check_stray_rule(line, rule, pattern.rule, warnings);
            }
        } else if let Some(rule) = rule_comment(words) {
            set_rule(&mut pattern, line, rule, warnings)?;
        } else if (has_hashes || !words.starts_with('#')) && (rows.y > 0 || !words.is_empty()) {
            rows.read(line)?;
        }
    }
    Ok(Pattern { content: Content::Runs(rows.runs), ..pattern })
}

#[derive(Default)]
struct Rows {
    y: i64,
    runs: Vec<Run>,
    cells: usize,
}

impl Rows {
    fn read(&mut self, line: Line<'_>) -> Result<()> {
        let mut x = 0;
        let mut rest = line.1.trim_end();
        while !rest.is_empty() {
            let fault = |message: &dyn core::fmt::Display| text::fault(line, rest, message);
            let item = rest.trim_start_matches(|letter: char| letter.is_ascii_digit());
            let digits = &rest[..rest.len() - item.len()];
            let count = if digits.is_empty() { Some(1) } else { digits.parse::<u32>().ok() };
            let mut letters = item.chars();
            let (Some(length @ 1..), Some(letter)) = (count, letters.next()) else {
                return Err(fault(&"expected a cell, or a count from 1 to 2^32 and then a cell"));
            };
            if is_live(letter) || letter == '#' {
                self.cells = self.cells.saturating_add(length as usize);
                if self.cells > Pattern::MAX_CELLS {
                    let most = Pattern::MAX_CELLS;
                    return Err(fault(&Error::too_large("the number of cells", self.cells, most)));
                }
                memory::reserve(&mut self.runs, 1)?;
                Run { x, y: self.y, length, state: 1 }.append_to(&mut self.runs);
            } else if !is_dead(letter) {
                return Err(text::fault(line, item, format_args!("{letter:?} is not a cell")));
            }
            x += i64::from(length);
            rest = letters.as_str();
        }
        self.y += 1;
        Ok(())
    }
}

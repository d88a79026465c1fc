//! A line of a table, cut into cells.

use alloc::vec::Vec;

use super::blocks::Span;
use crate::numeral;

/// What parts cells besides white space: the rules and brackets of Markdown, LaTeX and code.
const RULES: &str = "|&\\[](){}'│;";
const QUOTES: &str = "\"“”";
/// The numbers in a map of the plane, without its chance.
pub(super) const FLAT: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub(super) text: &'a str,
    pub(super) number: Option<f64>,
}

pub(super) struct Row<'a> {
    pub(super) span: Span<'a>,
    pub(super) cells: Vec<Cell<'a>>,
}

impl<'a> Row<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(span: Span<'a>) -> Self {
        let text = span.text.trim_start();
        // A spreadsheet's errors, such as `#REF!`, are no comments.
        let is_comment = text.starts_with("//") || (text.starts_with('#') && !is_missing(text));
        let is_comment = is_comment && text.contains('.');
        let text = if is_comment { "" } else { span.text };
        // Semicolons part the cells of a spreadsheet, but in Fractint's files one begins a comment.
        let code = text.split(';').next().unwrap_or(text);
        let is_sheet = text.split(';').skip(1).filter(|cell| is_single(cell)).count() >= 2;
        let code_cells = cells(code, false);
        let text = if is_sheet && numbers(&code_cells).count() < FLAT { text } else { code };
        // Commas are decimal only if something else parts the cells.
        let whole = cells(text, true);
        let is_decimal = |cell: &Cell<'_>| cell.number.is_some() && !cell.text.ends_with(',');
        let mut with_commas = whole.iter().filter(|cell| cell.text.contains(','));
        let count = numbers(&whole).count();
        let has_points = whole.iter().any(|cell| cell.number.is_some() && cell.text.contains('.'));
        let has_decimal_commas = (count > FLAT || (count >= 2 && !has_points))
            && with_commas
                .all(|cell| is_decimal(cell) || cell.text.starts_with(char::is_alphabetic));
        Self { span, cells: if has_decimal_commas { whole } else { cells(text, false) } }
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = f64> {
        numbers(&self.cells)
    }

    /// The most numbers that stand side by side.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn longest_run(&self) -> usize {
        self.cells.split(|cell| cell.number.is_none()).map(<[_]>::len).max().unwrap_or(0)
    }
}

/// Whether a text begins with what programs print for a number that they do not have.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn is_missing(text: &str) -> bool {
    const NAMES: [&str; 6] = ["nan", "na", "n/a", "inf", "infinity", "null"];
    let is_error = text.strip_prefix('#').is_some_and(|name| name.starts_with(char::is_uppercase));
    is_error || NAMES.iter().any(|name| name.eq_ignore_ascii_case(text))
}

#[cfg_attr(not(debug_assertions), inline)]
fn is_single(cell: &str) -> bool {
    cell.trim_end_matches('%').split_whitespace().count() == 1
}

fn numbers(cells: &[Cell<'_>]) -> impl Iterator<Item = f64> {
    cells.iter().filter_map(|cell| cell.number)
}

/// The cells that are not empty. A comma within quotes never parts them.
#[cfg_attr(not(debug_assertions), inline)]
fn cells(text: &str, keeps_commas: bool) -> Vec<Cell<'_>> {
    let mut all: Vec<Cell<'_>> = Vec::new();
    for (index, stretch) in text.split(|letter| QUOTES.contains(letter)).enumerate() {
        let is_quoted_number = index % 2 == 1 && numeral::value(stretch).is_some();
        let keeps_commas = keeps_commas || is_quoted_number;
        let parts = |letter: char| {
            letter.is_whitespace() || RULES.contains(letter) || (letter == ',' && !keeps_commas)
        };
        for text in stretch.split(parts).filter(|text| !text.is_empty()) {
            // Accountants put a negative number in parentheses, but `(1)` is a row's label.
            let start = text.as_ptr().addr() - stretch.as_ptr().addr();
            let is_enclosed =
                stretch[..start].ends_with('(') && stretch[start + text.len()..].starts_with(')');
            let is_label = all.is_empty() && !text.contains(['.', ',']);
            let sign = if is_enclosed && !is_label && !text.starts_with('-') { -1.0 } else { 1.0 };
            let number = numeral::value(text.trim_end_matches('°')).map(|size| sign * size);
            match all.last_mut() {
                Some(Cell { number: Some(number), .. }) if text == "%" => *number /= 100.0,
                _ => all.push(Cell { text, number }),
            }
        }
    }
    all
}

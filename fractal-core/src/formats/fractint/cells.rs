//! The splitting of a table's line into cells, and the parsing of their numbers.

use alloc::vec::Vec;

use super::blocks::Span;
use crate::numeral;

/// The characters that separate cells, besides white space: the rules and brackets of Markdown,
/// LaTeX and code.
const SEPARATORS: &str = "|&\\[](){}'│;";
const QUOTES: &str = "\"“”";
/// The number of coefficients of a 2D affine map. Derived: a 2×2 matrix and a translation.
pub(super) const COEFFICIENTS_2D: usize = 6;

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
        // Semicolons separate the cells of a spreadsheet, but in Fractint's files one begins a
        // comment.
        let code = text.split(';').next().unwrap_or(text);
        let is_sheet = text.split(';').skip(1).filter(|cell| is_single(cell)).count() >= 2;
        let code_cells = cells(code, false);
        let text =
            if is_sheet && numbers(&code_cells).count() < COEFFICIENTS_2D { text } else { code };
        // Commas are decimal only if something else separates the cells.
        let whole = cells(text, true);
        let is_decimal = |cell: &Cell<'_>| cell.number.is_some() && !cell.text.ends_with(',');
        let mut with_commas = whole.iter().filter(|cell| cell.text.contains(','));
        let count = numbers(&whole).count();
        let has_points = whole.iter().any(|cell| cell.number.is_some() && cell.text.contains('.'));
        let has_decimal_commas = (count > COEFFICIENTS_2D || (count >= 2 && !has_points))
            && with_commas
                .all(|cell| is_decimal(cell) || cell.text.starts_with(char::is_alphabetic));
        Self { span, cells: if has_decimal_commas { whole } else { cells(text, false) } }
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = f64> {
        numbers(&self.cells)
    }

    /// Returns the length of the longest run of adjacent numbers.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn longest_run(&self) -> usize {
        self.cells.split(|cell| cell.number.is_none()).map(<[_]>::len).max().unwrap_or(0)
    }
}

/// Returns whether `text` marks a missing value, as `NaN` and `#REF!` do.
pub(super) fn is_missing(text: &str) -> bool {
    const NAMES: [&str; 6] = ["nan", "na", "n/a", "inf", "infinity", "null"];
    let is_error = text.strip_prefix('#').is_some_and(|name| name.starts_with(char::is_uppercase));
    is_error || NAMES.iter().any(|name| name.eq_ignore_ascii_case(text))
}

fn is_single(cell: &str) -> bool {
    cell.trim_end_matches('%').split_whitespace().count() == 1
}

fn numbers(cells: &[Cell<'_>]) -> impl Iterator<Item = f64> {
    cells.iter().filter_map(|cell| cell.number)
}

/// Splits `text` into its non-empty cells. A comma within a quoted number is never a separator.
#[cfg_attr(not(debug_assertions), inline)]
fn cells(text: &str, keeps_commas: bool) -> Vec<Cell<'_>> {
    let mut all: Vec<Cell<'_>> = Vec::new();
    for (index, stretch) in text.split(|letter| QUOTES.contains(letter)).enumerate() {
        let is_quoted_number = index % 2 == 1 && numeral::value(stretch).is_some();
        let keeps_commas = keeps_commas || is_quoted_number;
        let is_separator = |letter: char| {
            letter.is_whitespace()
                || SEPARATORS.contains(letter)
                || (letter == ',' && !keeps_commas)
        };
        for text in stretch.split(is_separator).filter(|text| !text.is_empty()) {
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

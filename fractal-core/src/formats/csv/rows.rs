//! Finding a table's separator, and splitting its text into rows and cells.

use alloc::vec::Vec;

use super::number::{is_number, value};
use crate::{Error, Result, text};

/// The rows at the top from which the separator and the layout are inferred, a limit by choice.
pub(super) const SNIFFED_ROWS: usize = 1000;

/// The most cells in a row, a limit by choice that matches the columns of a spreadsheet.
const MAX_CELLS: usize = 1 << 14;
/// The separator of a table that has only one column.
const NO_SEPARATOR: char = '\0';

/// The text of a table, with its separator.
pub(super) struct Table<'a> {
    text: &'a str,
    /// The separator between cells. A space stands for any run of spaces.
    pub(super) separator: char,
}

pub(super) struct Row<'a> {
    /// The row's number in a spreadsheet, from 1.
    pub(super) number: usize,
    pub(super) cells: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub(super) fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub(super) fn has_digit(&self) -> bool {
        self.cells.iter().any(|cell| cell.contains(char::is_numeric))
    }

    /// Returns whether the row opens with a digit, as a date, a time or a row number does.
    pub(super) fn starts_with_digit(&self) -> bool {
        self.cell(0).starts_with(|letter: char| letter.is_ascii_digit())
    }

    pub(super) fn check_width(&self) -> Result<()> {
        if self.cells.len() <= MAX_CELLS {
            return Ok(());
        }
        let message = alloc::format!("the row is past the limit of {MAX_CELLS} columns");
        Err(Error::parse(self.number, MAX_CELLS + 1, message))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty())
    }
}

impl<'a> Table<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(text: &'a str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let with = |separator| Self { text, separator };
        if let Some(separator) = text.strip_prefix("sep=").and_then(|rest| rest.chars().next()) {
            return Ok(with(separator));
        }
        let splits_most_rows = |separator: &char| {
            with(*separator)
                .most_rows(|cells| cells.len() > 1 && cells.iter().any(|cell| is_number(cell)))
        };
        let is_one_column = with(NO_SEPARATOR).most_rows(|cells| is_number(cells[0]));
        let separator = match ['\t', ';', '|'].into_iter().find(splits_most_rows) {
            Some(separator) => separator,
            None if is_one_column
                && !(splits_most_rows(&',') && are_two_columns(&with(',').first_rows())?) =>
            {
                NO_SEPARATOR
            }
            None if splits_most_rows(&' ')
                && (!splits_most_rows(&',') || with(' ').most_rows(has_commas_only_in_numbers)) =>
            {
                ' '
            }
            None => ',',
        };
        Ok(with(separator))
    }

    /// Returns the first rows that are not empty.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn first_rows(&self) -> Vec<Row<'a>> {
        self.rows().filter(|row| !row.is_empty()).take(SNIFFED_ROWS).collect()
    }

    /// Returns whether most of the first rows pass a test. Rows with no digit are titles, and are
    /// not counted.
    #[inline]
    fn most_rows(&self, test: impl Fn(&[&str]) -> bool) -> bool {
        let mut rows = self.first_rows();
        rows.retain(Row::has_digit);
        2 * rows.iter().filter(|row| test(&row.cells)).count() > rows.len()
    }

    /// Returns the table's rows, without its comments.
    #[inline]
    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let Self { mut text, separator } = *self;
        let rows = (1..).map_while(move |number| {
            let is_comment = text.starts_with('#') && !text[1..].starts_with(char::is_uppercase);
            let cells = (!text.is_empty()).then(|| take_row(&mut text, separator))?;
            Some((!is_comment).then_some(Row { number, cells }))
        });
        rows.flatten()
    }
}

/// Returns whether every comma in the cells lies within a number.
#[inline]
fn has_commas_only_in_numbers(cells: &[&str]) -> bool {
    cells.iter().all(|cell| !cell.contains(',') || (is_number(cell) && !cell.ends_with(',')))
}

/// Returns whether rows such as `1,5` are two whole numbers, and not one with a decimal comma.
#[cfg_attr(not(debug_assertions), inline)]
fn are_two_columns(rows: &[Row<'_>]) -> Result<bool> {
    let first =
        rows.iter().position(|row| row.cells.len() > 1 && is_number(row.cell(0))).unwrap_or(0);
    let data = &rows[first..];
    let counts = data.iter().filter_map(|row| row.cell(0).parse::<i64>().ok());
    let is_counter = counts.clone().zip(counts.skip(1)).all(|(count, next)| count < next);
    let is_padded = |row: &Row<'_>| {
        row.cell(1).starts_with('0') && row.cell(1).len() > 1 && !row.cell(1).contains('.')
    };
    let header = first.checked_sub(1).map(|above| rows[above].cells.len());
    // A point in `0.5,05` cannot be grouping thousands.
    let has_point = |row: &Row<'_>| {
        row.cells.len() > 1 && is_number(row.cell(0)) && value(row.cell(0), ',').is_none()
    };
    if data.iter().any(has_point) {
        Ok(true)
    } else if data.iter().any(is_padded) {
        Ok(false)
    } else if is_counter
        || header.is_some_and(|cells| cells > 1)
        || data.iter().any(|row| row.cell(1).contains(['.', '-']))
    {
        Ok(true)
    } else if header.is_some() || data.iter().any(|row| row.cells.len() == 1) {
        Ok(false)
    } else {
        let message = "its commas may be decimal, or may part two columns: add a header row, which settles that";
        Err(Error::parse(data[0].number, 1, message))
    }
}

/// Takes a row from the start of a text. A cell in quotes may hold separators and line ends.
#[cfg_attr(not(debug_assertions), inline)]
fn take_row<'a>(text: &mut &'a str, separator: char) -> Vec<&'a str> {
    let is_padding = |letter: char| letter == ' ' || letter == '\u{a0}';
    let mut cells = Vec::new();
    loop {
        let rest = text.trim_start_matches(is_padding);
        let quoted = quoted_length(rest).unwrap_or(0);
        let end = rest[quoted..]
            .find([separator, '\n', '\r'])
            .map_or(rest.len(), |length| quoted + length);
        let cell = rest[..end].trim();
        let cell =
            cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell).trim();
        // One cell past the limit is kept, by which the row is known to be too long.
        if cells.len() < MAX_CELLS || (cells.len() == MAX_CELLS && !cell.is_empty()) {
            cells.push(cell);
        }
        *text = &rest[end..];
        match text.strip_prefix(separator) {
            Some(after) if separator != '\n' && separator != '\r' => *text = after,
            _ => break,
        }
    }
    let ends = ["\r\r\n", "\r\n", "\n", "\r"];
    *text = ends.iter().find_map(|end| text::after(text, end)).unwrap_or(text);
    cells
}

/// Returns the length of the quoted cell that begins a text. Within the cell, a quote is written
/// twice.
#[inline]
fn quoted_length(text: &str) -> Option<usize> {
    /// The bytes after which a quote that is still open is taken as a plain character, a limit by
    /// choice.
    const MAX_QUOTED_BYTES: usize = 1 << 12;
    let mut bytes = text.strip_prefix('"')?.bytes().take(MAX_QUOTED_BYTES).enumerate().peekable();
    loop {
        let (at, _) = bytes.find(|&(_, byte)| byte == b'"')?;
        if bytes.next_if(|&(_, byte)| byte == b'"').is_none() {
            return Some(at + 2);
        }
    }
}

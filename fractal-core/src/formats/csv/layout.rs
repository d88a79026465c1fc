//! Finding where a table's header ends and its data begin.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::heading::names_time;
use super::number::{is_missing, is_number, says_missing};
use super::rows::{Row, Table};
use crate::{Error, Result, error};

/// The most rows of numbers that may come before the header of the data. Tuned.
const MAX_PREAMBLE: usize = 5;

pub(super) struct Layout<'a> {
    /// The first rows that have something in them.
    top: Vec<Row<'a>>,
    /// The index in `top` of the first row of data.
    first: usize,
    /// The index in `top` of the header.
    header: Option<usize>,
    pub(super) width: usize,
    /// The columns that hold numbers.
    pub(super) numeric: Vec<usize>,
    pub(super) separator: char,
}

impl<'a> Layout<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(table: &Table<'a>) -> Result<Self> {
        let mut top = table.first_rows();
        top.retain(|row| row.number > 1 || !row.cell(0).starts_with("sep="));
        top.iter().try_for_each(Row::check_width)?;
        let width = top.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let numbers_in = |column| top.iter().filter(|row| is_number(row.cell(column))).count();
        let counts: Vec<usize> = (0..width).map(numbers_in).collect();
        let most = counts.iter().copied().max().unwrap_or(0);
        error::at_least("rows with numbers", most, 1)?;
        let numeric: Vec<usize> = (0..width).filter(|&column| 2 * counts[column] > most).collect();

        let first = first_data(&top, &numeric, width);
        let header = header(&top[..first], &numeric, width);
        let layout = Self { top, first, header, width, numeric, separator: table.separator };
        layout.check_commas()?;
        Ok(layout)
    }

    /// Returns the first rows of data. There is at least one.
    pub(super) fn data(&self) -> &[Row<'a>] {
        &self.top[self.first..]
    }

    /// Returns a column's heading, which may be empty.
    pub(super) fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |header| self.top[header].cell(column))
    }

    pub(super) fn name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => heading.to_string(),
        }
    }

    /// Returns the index of the column whose heading, or number from 1, is `wanted`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn find(&self, wanted: &str) -> Result<usize> {
        let is_wanted = |cell: &&str| cell.to_lowercase() == wanted.trim().to_lowercase();
        let mut headers = self.top[..self.first].iter().rev();
        let named = headers.find_map(|row| row.cells.iter().position(is_wanted));
        let numbered = wanted.parse().ok().filter(|number| (1..=self.width).contains(number));
        let expected = "a heading in the file, or the number of a column from 1";
        let missing = || Error::invalid("the column", wanted, expected);
        named.or(numbered.map(|number| number - 1)).ok_or_else(missing)
    }

    /// Returns a warning for a gap at the start, which shifts nothing but should not pass for part
    /// of the header.
    #[inline]
    pub(super) fn skipped_row_warning(&self) -> Option<String> {
        let below_header = &self.top[self.header? + 1..self.first];
        let lost = below_header.iter().find(|row| row.has_digit())?;
        Some(format!("row {} has no number, and was passed over", lost.number))
    }

    /// Refuses rows such as `2024-01-01,3,75` under two headings, whose last cell is a number's
    /// decimals.
    #[cfg_attr(not(debug_assertions), inline)]
    fn check_commas(&self) -> Result<()> {
        let header = self.header.or(self.first.checked_sub(1));
        let Some(header) = header.filter(|_| self.separator == ',') else { return Ok(()) };
        let headings = self.top[header].cells.len();
        let dates_first = names_time(self.top[header].cell(0));
        let is_whole = |cell: &str| cell.parse::<i64>().is_ok();
        let is_split = |row: &&Row<'_>| {
            let ends_in_two_wholes = row.cells.iter().rev().take(2).all(|cell| is_whole(cell));
            row.cells.len() > headings && ends_in_two_wholes
        };
        let data = self.data();
        // R numbers its rows from 1, in a column that has no heading.
        let has_row_names = data[0].cell(0) == "1" && !dates_first;
        let split: Vec<&Row<'_>> = data.iter().filter(is_split).collect();
        if headings < 2 || has_row_names || 2 * split.len() <= data.len() {
            return Ok(());
        }
        let message = "the rows have more cells than the header, as if commas were both decimal \
            marks and separators: save the table with semicolons, or give every column a heading";
        Err(Error::parse(split[0].number, headings + 1, message))
    }
}

/// Returns the index of the first row of data.
#[cfg_attr(not(debug_assertions), inline)]
fn first_data(top: &[Row<'_>], numeric: &[usize], width: usize) -> usize {
    // A header may name a column by a number, but it has words where the data have numbers.
    let is_data = |row: &Row<'_>| {
        let cells = || numeric.iter().map(|&column| row.cell(column));
        cells().any(is_number) && cells().all(|cell| is_number(cell) || is_missing(cell))
    };
    let first = top.iter().position(is_data).unwrap_or(0);
    if width == 1 {
        // "Na" may be the heading of a column of sodium, and no missing value.
        let is_gap = |row: &&Row<'_>| says_missing(row.cell(0)) && row.cell(0) != "Na";
        return first - top[..first].iter().rev().take_while(is_gap).count();
    }

    // A small table about the station may come first, and an empty row then parts it from the
    // header.
    let is_word = |cell: &str| cell.starts_with(char::is_alphabetic) && !is_missing(cell);
    let starts_table = |rows: &[Row<'_>]| {
        rows[0].number + 1 < rows[1].number
            && rows[1].cells.iter().all(|cell| is_word(cell))
            && rows[1].cells.len() == width
            && is_data(&rows[2])
    };
    let preamble = top[first..].windows(3).take(MAX_PREAMBLE).position(starts_table);
    if let Some(last) = preamble.filter(|last| top.len() > first + 4 * (last + 2)) {
        return first + last + 2;
    }

    // Where the data open with stamps, a row such as `,0` or `Latitude,47.4` is above them.
    let rows = &top[first..];
    let starts_with_digit = |row: &Row<'_>| row.starts_with_digit() || is_number(row.cell(0));
    let unstamped = rows.iter().position(|row| starts_with_digit(row) && is_data(row)).unwrap_or(0);
    let below = &rows[unstamped..];
    let are_stamped =
        10 * below.iter().filter(|row| starts_with_digit(row)).count() > 9 * below.len();
    // Under a header, a first cell that is missing is a gap.
    let is_headed = header(&top[..first], numeric, width).is_some();
    let is_gap = is_headed && is_missing(rows[0].cell(0));
    if unstamped > 0 && below.len() > unstamped && are_stamped && !is_gap {
        return first + unstamped;
    }

    // With no index, pandas heads its columns of decimals 0, 1, 2 and so on.
    let counts_columns = (0..width).all(|column| rows[0].cell(column) == column.to_string());
    let has_decimals = |row: &Row<'_>| row.cells.iter().all(|cell| cell.contains('.'));
    let is_pandas = width > 2 && counts_columns && rows.get(1).is_some_and(has_decimals);
    first + usize::from(is_pandas && !is_headed)
}

/// Returns the index of the header, among the rows above the data.
#[cfg_attr(not(debug_assertions), inline)]
fn header(above: &[Row<'_>], numeric: &[usize], width: usize) -> Option<usize> {
    if width == 1 {
        let is_unit = |cell: &str| cell == "-" || cell.starts_with(['(', '[']);
        let heading = above.iter().rposition(|row| !is_unit(row.cell(0)));
        return heading.or(above.len().checked_sub(1));
    }
    // An index may have no heading. Campbell's loggers describe themselves in a row marked TOA5.
    let is_full = |row: &Row<'_>| {
        let is_headed =
            |&column: &usize| !row.cell(column).is_empty() || (column == 0 && numeric.len() > 1);
        numeric.iter().all(is_headed) && row.cell(0) != "TOA5"
    };
    // An empty row or a row of settings ends a preamble.
    let ends_preamble = |pair: &[Row<'_>]| {
        pair[0].number + 1 < pair[1].number
            || numeric.iter().any(|&column| column > 0 && is_number(pair[0].cell(column)))
    };
    let words = above.iter().rposition(|row| !row.starts_with_digit()).map_or(0, |last| last + 1);
    let start = above[..words].windows(2).rposition(ends_preamble).map_or(0, |last| last + 1);
    let after_preamble = above[start..].iter().position(is_full).map(|index| start + index);
    after_preamble.or_else(|| above.iter().position(is_full))
}

//! Reading the numbers in a column, apart from the gaps, totals and notes among them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::layout::Layout;
use super::number::{self, is_number};
use super::rows::{Row, SNIFFED_ROWS, Table};
use crate::error::abridged;
use crate::{Error, Result, memory};

/// The labels of a row that sums up the others.
const SUMMARIES: &str =
    "total,totals,grand total,subtotal,sum,mean,average,median,min,minimum,max,maximum,std,stdev";
/// The name of an empty cell, as a mark for a gap.
const EMPTY: &str = "empty";

/// Returns the numbers in a column, with NaN for each of the `missing` marks, and the row of each.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(
    table: &Table<'_>,
    layout: &Layout<'_>,
    column: usize,
    missing: &[String],
    warnings: &mut Vec<String>,
) -> Result<(Vec<f64>, Vec<usize>)> {
    let first = layout.data()[0].number;
    let rows = || table.rows().skip_while(|row| row.number < first);
    let decimal_mark = number::decimal_mark(rows().map(|row| row.cell(column)), table.separator);
    let marks = MissingMarks::new(missing, decimal_mark);
    let mut summaries = SummaryDetector::new(layout);
    let mut values = Vec::new();
    let mut row_numbers = Vec::new();
    let mut empty_row = None;
    let mut has_empty_rows = false;
    // A row of words is a note if no data follow it.
    let mut note: Option<Row<'_>> = None;
    for row in rows() {
        row.check_width()?;
        let value = marks.value(row.cell(column));
        if row.is_empty() && (layout.width > 1 || value.is_none()) {
            empty_row.get_or_insert(row.number);
        } else if summaries.is_summary_row(&row) {
            if warnings.len() < SNIFFED_ROWS {
                warnings.push(format!("row {} sums up others, and was passed over", row.number));
            }
        } else if let Some(value) = value {
            if let Some(note) = note {
                return Err(gap(&note, column));
            }
            has_empty_rows |= empty_row.is_some();
            memory::reserve(&mut values, 1)?;
            memory::reserve(&mut row_numbers, 1)?;
            values.push(value);
            row_numbers.push(row.number);
        } else if row.cells.iter().any(|cell| is_number(cell))
            || row.cell(column).starts_with(|c: char| c.is_ascii_digit())
        {
            return Err(gap(note.as_ref().unwrap_or(&row), column));
        } else {
            note.get_or_insert(row);
        }
    }
    if let Some(row) = empty_row.filter(|_| has_empty_rows) {
        warnings.push(format!(
            "empty rows were passed over, the first being row {row}: if they are gaps, fill them"
        ));
    }
    warnings.extend(note.map(|row| {
        format!("the rows from {} on have no number, and were passed over", row.number)
    }));
    Ok((values, row_numbers))
}

/// The words and numbers that the user has named as marks for a gap.
struct MissingMarks<'a> {
    words: &'a [String],
    codes: Vec<f64>,
    decimal_mark: char,
}

impl<'a> MissingMarks<'a> {
    #[inline]
    fn new(words: &'a [String], decimal_mark: char) -> Self {
        let code = |word: &String| number::value(word, '.').or_else(|| number::value(word, ','));
        Self { words, codes: words.iter().filter_map(code).collect(), decimal_mark }
    }

    /// Returns the value of a cell, which is NaN if the cell is marked as a gap.
    #[inline]
    fn value(&self, cell: &str) -> Option<f64> {
        let is_mark = |word: &String| {
            word.eq_ignore_ascii_case(cell) || (cell.is_empty() && word.eq_ignore_ascii_case(EMPTY))
        };
        if self.words.iter().any(is_mark) {
            return Some(f64::NAN);
        }
        let value = number::value(cell, self.decimal_mark)?;
        // A code may have been stored in 32 bits, as -999.9 is in -999.900024.
        let is_code = |&code: &f64| {
            let is_same_single = (code as f32).is_normal() && code as f32 == value as f32;
            code == value || is_same_single
        };
        Some(if self.codes.iter().any(is_code) { f64::NAN } else { value })
    }
}

/// The state for telling the rows that sum up others from data in which such a word is only a
/// label.
struct SummaryDetector<'a> {
    /// For each column, whether most of its rows name a statistic, so that those rows are the data.
    labels: Vec<bool>,
    last_stamp: &'a str,
}

impl<'a> SummaryDetector<'a> {
    #[inline]
    fn new(layout: &Layout<'_>) -> Self {
        let data = layout.data();
        let is_label = |column| {
            let count = data.iter().filter(|row| is_summary(row.cell(column))).count();
            count > 2 && 2 * count > data.len()
        };
        Self { labels: (0..layout.width).map(is_label).collect(), last_stamp: "" }
    }

    /// Returns whether the next row sums up others. A row with a time stamp of its own does not.
    #[inline]
    fn is_summary_row(&mut self, row: &Row<'a>) -> bool {
        let has_own_stamp = row.starts_with_digit() && row.cell(0) != self.last_stamp;
        self.last_stamp = row.cell(0);
        let is_title = |(column, cell): (usize, &&str)| {
            self.labels.get(column) != Some(&true) && is_summary(cell)
        };
        !has_own_stamp && row.cells.iter().enumerate().any(is_title)
    }
}

#[inline]
fn is_summary(cell: &str) -> bool {
    let word = cell.trim_end_matches(':');
    word.starts_with(char::is_alphabetic)
        && SUMMARIES.split(',').any(|summary| summary.eq_ignore_ascii_case(word))
}

#[inline]
fn gap(row: &Row<'_>, column: usize) -> Error {
    let (mark, found) = match row.cell(column) {
        "" => (EMPTY.into(), "is empty".into()),
        cell => (abridged(cell), format!("has \"{}\", which is no number", abridged(cell))),
    };
    let message = format!("row {} {found}: fill the gap, or cut the series there", row.number);
    Error::Gap { line: row.number, column: column + 1, mark, message }
}

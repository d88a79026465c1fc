//! A column of numbers, from a table as spreadsheets save it.
//!
//! Cells may be parted by commas, semicolons, tabs, bars or spaces, and may be in quotes. Titles, a
//! header, comments, empty rows and notes at the foot are passed over. Numbers may have decimal commas,
//! grouped thousands, a currency or a percent sign.
//!
//! ```
//! let file = "River flow\n\nyear;flow\n1871;1.120,5\n1872;963,25\n";
//! let entry = fractal_core::formats::csv::column(file.as_bytes(), None)?;
//! assert_eq!((&*entry.name, entry.parsed?), ("flow", vec![1120.5, 963.25]));
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod number;
mod rows;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use self::number::is_number;
use self::rows::SURVEY;
use self::rows::{Row, Sheet};
use super::Entry;
use crate::error::abridged;
use crate::{Error, Result, error, memory, text};

/// A row that begins with one of these sums up the others.
const SUMMARIES: [&str; 7] =
    ["total", "totals", "grand total", "sum", "mean", "average", "subtotal"];

/// The column that has this heading, or this number from 1; or else the last that holds numbers.
/// The entry has its name, and warnings for what was passed over among the data.
///
/// # Errors
/// If the bytes are not text, there is no such column, or commas could be read two ways. A gap in
/// the data, which would shift all that follows, is an error in the entry that names its row.
#[cfg_attr(not(debug_assertions), inline)]
pub fn column(bytes: &[u8], wanted: Option<&str>) -> Result<Entry<Vec<f64>>> {
    let text = text::decode(bytes)?;
    let sheet = Sheet::new(&text)?;
    let top: Vec<Row<'_>> = sheet.rows().filter(|row| !row.is_empty()).take(SURVEY).collect();
    let width = top.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let numbers_in = |column: usize| top.iter().filter(|row| is_number(row.cell(column))).count();
    let most = (0..width).map(numbers_in).max().unwrap_or(0);
    error::at_least("rows with numbers", most, 1)?;
    let numeric: Vec<usize> = (0..width).filter(|&column| 2 * numbers_in(column) > most).collect();

    // A header may name a column by a number, but it has words where the data have numbers.
    let is_data = |row: &Row<'_>| {
        let cells = || numeric.iter().map(|&column| row.cell(column));
        cells().any(is_number) && cells().all(|cell| is_number(cell) || number::is_missing(cell))
    };
    let first = top.iter().position(is_data).unwrap_or(0);
    let header =
        top[..first].iter().find(|row| numeric.iter().all(|&column| !row.cell(column).is_empty()));
    let header = if width > 1 { header } else { top[..first].last() };
    let index = match wanted {
        Some(wanted) => find(wanted, &top[..first], width)?,
        None => numeric[numeric.len() - 1],
    };
    let name = header.map(|row| row.cell(index)).filter(|name| !name.is_empty());
    let name = name.map_or_else(|| format!("column {}", index + 1), ToString::to_string);

    // A gap at the start shifts nothing, but it should not pass for part of the header.
    let below_header = header.map_or(usize::MAX, |row| row.number + 1);
    let lost = top[..first].iter().find(|row| row.number >= below_header && row.has_digit());
    let passed_over =
        |row: &Row<'_>| format!("row {} has no number, and was passed over", row.number);
    let mut warnings = Vec::from_iter(lost.map(passed_over));
    let parsed = values(&sheet, top[first].number, index, &mut warnings);
    Ok(Entry::new(name, top[first].number, parsed, warnings))
}

/// The index of the column with a heading or a number.
#[cfg_attr(not(debug_assertions), inline)]
fn find(wanted: &str, headers: &[Row<'_>], width: usize) -> Result<usize> {
    let is_wanted = |cell: &&str| cell.to_lowercase() == wanted.trim().to_lowercase();
    let named = headers.iter().rev().find_map(|row| row.cells.iter().position(is_wanted));
    let numbered = wanted.parse::<usize>().ok().filter(|number| (1..=width).contains(number));
    let missing = || {
        Error::invalid(
            "the column",
            wanted,
            "a heading in the file, or the number of a column from 1",
        )
    };
    named.or(numbered.map(|number| number - 1)).ok_or_else(missing)
}

/// The numbers in a column, from a row on.
#[cfg_attr(not(debug_assertions), inline)]
fn values(
    sheet: &Sheet<'_>,
    first: usize,
    column: usize,
    warnings: &mut Vec<String>,
) -> Result<Vec<f64>> {
    let rows = || sheet.rows().skip_while(|row| row.number < first);
    let decimal_mark = number::decimal_mark(rows().map(|row| row.cell(column)), sheet.separator);
    let mut values = Vec::new();
    let mut empty_row = None;
    let mut has_empty_rows = false;
    // A row of words is a note if no data follow it.
    let mut note: Option<Row<'_>> = None;
    for row in rows() {
        if row.is_empty() {
            empty_row.get_or_insert(row.number);
        } else if row
            .cells
            .iter()
            .any(|cell| SUMMARIES.contains(&&*cell.trim_end_matches(':').to_lowercase()))
        {
            warnings.extend(
                (warnings.len() < SURVEY)
                    .then(|| format!("row {} sums up others, and was passed over", row.number)),
            );
        } else if let Some(value) = number::value(row.cell(column), decimal_mark) {
            if let Some(note) = note {
                return Err(gap(&note, column));
            }
            has_empty_rows |= empty_row.is_some();
            memory::reserve(&mut values, 1)?;
            values.push(value);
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
    Ok(values)
}

#[inline]
fn gap(row: &Row<'_>, column: usize) -> Error {
    let found = match row.cell(column) {
        "" => "is empty".into(),
        cell => format!("has \"{}\", which is no number", abridged(cell)),
    };
    Error::parse(
        row.number,
        column + 1,
        format_args!("row {} {found}: fill the gap, or cut the series there", row.number),
    )
}

//! A column of numbers, from a table as spreadsheets and data loggers save it.
//!
//! Cells may be separated by commas, semicolons, tabs, bars or spaces, and may be in quotes.
//! Titles, a header, comments, empty rows and notes at the foot are passed over. Numbers may have
//! decimal commas, grouped thousands, a currency or a percent sign.
//!
//! [`column()`] gives the numbers as they stand. A [`Reader`] takes them for a time series: it
//! knows gaps and their codes, and checks the time stamps.
//!
//! ```
//! let file = "River flow\n\nyear;flow\n1871;1.120,5\n1872;963,25\n";
//! let entry = fractal_core::formats::csv::column(file.as_bytes(), None)?;
//! assert_eq!((&*entry.name, entry.parsed?), ("flow", vec![1120.5, 963.25]));
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! # How it works
//! A table does not say its dialect, so the separator and the layout are inferred from its first
//! 1,000 rows. A guess that could silently change the numbers is refused or reported.
//!
//! | file | job |
//! |---|---|
//! | `rows.rs` | finds the separator, and splits the text into rows and cells |
//! | `layout.rs` | finds the header, the first row of data and the numeric columns |
//! | `role.rs`, `heading.rs` | tell measurements from times and flags, to pick the default column |
//! | `cells.rs`, `number.rs` | parse the column's numbers, and pass over totals and notes |
//! | `timeline.rs`, `timestamp.rs` | check that the rows are one series at even intervals |
//! | `sentinel.rs` | finds codes for missing values, such as −9999 |

mod cells;
mod heading;
mod layout;
mod number;
mod role;
mod rows;
mod sentinel;
mod timeline;
mod timestamp;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use self::layout::Layout;
use self::rows::Table;
use super::Entry;
use crate::measure::Record;
use crate::{Error, Result, text};

/// Reads the numbers in one column of a table.
///
/// `wanted` is the column's heading, or its number from 1. The default is the last column that
/// holds measurements, as opposed to dates, times, row numbers or flags. The entry has the column's
/// name, and warnings for what was passed over among the data.
///
/// # Errors
/// If the bytes are not text, there is no such column, there are over 16,384 columns, or commas
/// could be read two ways. A gap in the data, which would shift all that follows, is an error in
/// the entry that names its row.
#[cfg_attr(not(debug_assertions), inline)]
pub fn column(bytes: &[u8], wanted: Option<&str>) -> Result<Entry<Vec<f64>>> {
    let reader = Reader { column: wanted.map(String::from), ..Reader::new() };
    let Entry { name, line, parsed, mut warnings, .. } = reader.with_checks(false).read(bytes)?;
    let code = parsed.as_ref().ok().and_then(sentinel::find);
    warnings.extend(code.map(|code| code.message));
    let parsed = parsed.map(|record| record.samples().to_vec()).map_err(|error| match error {
        Error::Gap { line, column, message, .. } => Error::Parse { line, column, message },
        other => other,
    });
    Ok(Entry::new(name, line, parsed, warnings))
}

/// The settings for reading a time series from a table.
///
/// ```
/// use fractal_core::formats::csv::Reader;
///
/// let file = b"day,flow\n1,5.2\n2,-9999\n3,5.5\n4,5.1";
/// assert!(Reader::new().read(file)?.parsed.is_err());
/// let record = Reader::new().with_missing("-9999").read(file)?.parsed?;
/// assert_eq!((record.samples().len(), record.missing()), (4, 1));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reader {
    column: Option<String>,
    missing: Vec<String>,
    is_unchecked: bool,
}

impl Reader {
    /// Makes a reader of the last column that holds measurements, which allows no gaps.
    pub fn new() -> Self {
        Self::default()
    }

    /// Selects the column that has this heading, or this number from 1.
    #[must_use]
    pub fn with_column(mut self, heading_or_number: &str) -> Self {
        self.column = Some(heading_or_number.to_string());
        self
    }

    /// Adds a number or a word that marks a gap, such as `-9999` or `NaN`. The word `empty` stands
    /// for an empty cell.
    #[must_use]
    pub fn with_missing(mut self, mark: &str) -> Self {
        self.missing.push(mark.trim().to_string());
        self
    }

    /// Sets whether codes for gaps are sought and the time stamps are checked, as they are by
    /// default.
    #[must_use]
    pub fn with_checks(mut self, is_checked: bool) -> Self {
        self.is_unchecked = !is_checked;
        self
    }

    /// Reads a file's bytes. The entry has the column's name, and warnings for what was passed
    /// over.
    ///
    /// # Errors
    /// As [`column()`]. The entry has [`Error::Gap`] for a gap or a code such as −9999 that was not
    /// named as missing, and [`Error::Misleading`] if the rows are not one series at even
    /// intervals.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn read(&self, bytes: &[u8]) -> Result<Entry<Record>> {
        let text = text::decode(bytes)?;
        let table = Table::new(&text)?;
        let layout = Layout::new(&table)?;
        let column = match &self.column {
            Some(wanted) => layout.find(wanted)?,
            None => role::default_column(&layout)?,
        };
        let mut warnings = Vec::from_iter(layout.skipped_row_warning());
        let parsed = self.record(&table, &layout, column, &mut warnings);
        Ok(Entry::new(layout.name(column), layout.data()[0].number, parsed, warnings))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn record(
        &self,
        table: &Table<'_>,
        layout: &Layout<'_>,
        column: usize,
        warnings: &mut Vec<String>,
    ) -> Result<Record> {
        let (samples, rows) = cells::read(table, layout, column, &self.missing, warnings)?;
        if self.is_unchecked {
            return Ok(Record::from_table(samples, rows, Vec::new()));
        }
        let breaks = timeline::breaks(table, layout, column, &rows, warnings)?;
        let record = Record::from_table(samples, rows, breaks);
        match sentinel::find(&record) {
            Some(code) => Err(code.into_error(&record, column)),
            None => Ok(record),
        }
    }
}

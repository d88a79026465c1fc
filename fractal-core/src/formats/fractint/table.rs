//! The reader of IFS tables, as books print them and spreadsheets save them.
//!
//! Such tables have no standard, so the layout is inferred. Each line becomes a [`Row`] of cells.
//! Rows that are mostly numbers are data, and the nearest row above them that names a whole map
//! gives the [`Columns`]. Labels and a column of row numbers are dropped. A table with no headings
//! is taken to be in Fractint's order, `a b c d e f p`. A transposed table, with a column for each
//! map, is tried before all this.

use alloc::string::String;
use alloc::vec::Vec;

use super::blocks::Span;
use super::cells::{COEFFICIENTS_2D, Row, is_missing};
use super::columns::Columns;
use crate::error::abridged;
use crate::{Result, numeral, text};

/// The number of coefficients of a 3D affine map. Derived: a 3×3 matrix and a translation.
pub(super) const COEFFICIENTS_3D: usize = 12;
/// The fewest adjacent numbers that make a row data even though it has words too. A threshold by
/// choice: a line with fewer is taken for a title or a note.
const MIN_RUN: usize = 4;

/// The numbers of all the maps in Fractint's order, with `width` of them for each map.
pub(super) struct Maps {
    pub(super) numbers: Vec<f64>,
    pub(super) width: usize,
}

pub(super) struct Table<'a> {
    rows: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(lines: &[Span<'a>]) -> Self {
        let rows = lines.iter().map(|&span| Row::new(span));
        Self { rows: rows.filter(|row| !row.cells.is_empty()).collect() }
    }

    /// Returns the first line that holds a map's numbers.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn start(&self) -> Option<Span<'a>> {
        let row = self.rows.iter().find(|row| is_data(row));
        row.or_else(|| self.transposed().and(self.rows.first())).map(|row| row.span)
    }

    /// Returns whether the table has rows as long as maps, with the fractions that contractions
    /// have.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn is_plausible(&self) -> bool {
        let is_map = |row: &&Row<'_>| {
            (COEFFICIENTS_2D..=COEFFICIENTS_3D + 2).contains(&row.longest_run())
                && !row.span.text.contains(['=', '<'])
                && row.numbers().any(|number| number != 0.0 && number.abs() < 1.0)
        };
        let maps = self.rows.iter().filter(is_map).count();
        maps >= self.rows.len().clamp(1, 2) || self.transposed().is_some()
    }

    /// Reads the table's maps. If there are none, the error is reported at `start`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn maps(&self, start: Span<'_>, warnings: &mut Vec<String>) -> Result<Maps> {
        if let Some(maps) = self.transposed() {
            return maps;
        }
        let first = self.rows.iter().position(is_data);
        let (above, below) =
            self.rows.split_at(first.ok_or_else(|| start.error("there is no map"))?);
        let columns = above.iter().rev().find_map(|row| Columns::new(&row.cells));
        let heading = above.last().filter(|row| row.cells.len() >= below[0].numbers().count());
        if let Some(row) = heading.filter(|_| columns.is_none()) {
            let message =
                "this names no columns that are known, so they are taken as a b c d e f p";
            warnings.push(row.span.warning(message));
        }
        let mut data = Vec::new();
        for row in below {
            if is_data(row) {
                data.push(DataRow::new(row, columns.as_ref())?);
            } else if row.numbers().next().is_some() {
                warnings.push(row.span.warning("this is no map, and was passed over"));
            }
        }
        if are_numbered(&data, columns.as_ref()) {
            data.iter_mut().for_each(|row| row.numbers = row.numbers.split_off(1));
        }
        match columns {
            Some(columns) => named(&data, &columns),
            None => unnamed(&data),
        }
    }

    /// Reads the maps of a transposed table, which has a column for each map and a row for each of
    /// `a` to `f`. Returns `None` for any other table.
    #[cfg_attr(not(debug_assertions), inline)]
    fn transposed(&self) -> Option<Result<Maps>> {
        let is_labelled = |row: &&Row<'_>| row.cells[0].number.is_none() && row.longest_run() > 1;
        let rows: Vec<&Row<'_>> = self.rows.iter().filter(is_labelled).collect();
        let labels: Vec<_> = rows.iter().map(|row| row.cells[0]).collect();
        let columns = Columns::new(&labels)?;
        let named_rows = (0..rows.len()).filter(|position| columns.positions.contains(position));
        let mut maps = alloc::vec![Vec::new(); rows[columns.positions[0]].numbers().count()];
        for row in named_rows.map(|position| rows[position]) {
            let count = row.numbers().count();
            if count != maps.len() {
                return Some(Err(wrong_count(row.span, count, maps.len())));
            }
            maps.iter_mut().zip(row.numbers()).for_each(|(map, number)| map.push(number));
        }
        // Maps that are labelled a, b, c and so on make no such table: each has its own a to f.
        let has_header = self.rows.iter().any(|row| Columns::new(&row.cells).is_some());
        let numbers = maps.iter().flat_map(|map| columns.arrange(map)).collect();
        (!has_header).then_some(Ok(Maps { numbers, width: columns.positions.len() }))
    }
}

/// Returns whether `row` is meant as a map, though it may be damaged.
#[cfg_attr(not(debug_assertions), inline)]
fn is_data(row: &Row<'_>) -> bool {
    let count = row.numbers().count();
    let is_damaged_map = count > MIN_RUN && count + 2 >= row.cells.len();
    let is_total =
        ["total", "sum"].iter().any(|label| text::after(row.cells[0].text, label).is_some());
    !is_total && (row.longest_run() >= MIN_RUN.min(row.cells.len()) || is_damaged_map)
}

/// The numbers of a row, without the words that label it or follow it.
struct DataRow<'a> {
    span: Span<'a>,
    numbers: Vec<f64>,
}

impl<'a> DataRow<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(row: &Row<'a>, columns: Option<&Columns>) -> Result<Self> {
        let fault =
            |text| row.span.part(text).error(format_args!("{} is no number", abridged(text)));
        let mut numbers = Vec::new();
        // With a heading over every cell, the other columns may hold anything.
        if let Some(columns) = columns.filter(|columns| columns.headings == row.cells.len()) {
            let named =
                row.cells.iter().enumerate().filter(|(at, _)| columns.positions.contains(at));
            numbers.extend(named.map_while(|(_, cell)| cell.number));
            if numbers.len() == columns.positions.len() {
                return Ok(Self { span: row.span, numbers });
            }
            numbers.clear();
        }
        if let Some(cell) =
            row.cells.iter().take(COEFFICIENTS_2D + 1).find(|cell| is_missing(cell.text))
        {
            return Err(fault(cell.text));
        }
        for cell in row.cells.iter().skip_while(|cell| cell.number.is_none()) {
            let is_digit = |first: char| first.is_ascii_digit() || first == '.';
            let is_sign = |first| first == '-' || numeral::DASHES.contains(first);
            let is_damaged = cell.text.trim_start_matches(is_sign).starts_with(is_digit);
            match cell.number {
                Some(number) => numbers.push(number),
                None if numbers.len() < COEFFICIENTS_2D || is_damaged => {
                    return Err(fault(cell.text));
                }
                None => break,
            }
        }
        Ok(Self { span: row.span, numbers })
    }
}

/// Returns whether the first column only numbers the rows, from 0 or 1.
#[cfg_attr(not(debug_assertions), inline)]
fn are_numbered(data: &[DataRow<'_>], columns: Option<&Columns>) -> bool {
    let width = data[0].numbers.len();
    let has_room = match columns {
        Some(columns) => width == columns.positions.len() + 1,
        None => {
            [COEFFICIENTS_2D + 1, COEFFICIENTS_2D + 2, COEFFICIENTS_3D + 1, COEFFICIENTS_3D + 2]
                .contains(&width)
                && data.len() > 1
        }
    };
    let counts_from = |first: usize| {
        (first..).zip(data).all(|(index, row)| row.numbers.first() == Some(&(index as f64)))
    };
    // Two maps may well begin with 0 and 1.
    let is_coincidence = columns.is_none() && data.len() == 2 && width != COEFFICIENTS_2D + 2;
    has_room && (counts_from(1) || (counts_from(0) && !is_coincidence))
}

/// Returns the maps of a table whose headings name its columns.
#[cfg_attr(not(debug_assertions), inline)]
fn named(data: &[DataRow<'_>], columns: &Columns) -> Result<Maps> {
    let width = columns.positions.len();
    // A last column of probabilities may be blank all the way down.
    if let [own @ .., probability] = &columns.positions[..]
        && [COEFFICIENTS_2D, COEFFICIENTS_3D].contains(&own.len())
        && own.iter().all(|position| position < probability)
        && data.iter().all(|row| row.numbers.len() == own.len())
    {
        let arranged = |row: &DataRow<'_>| {
            let mut map = columns.arrange(&[&row.numbers[..], &[0.0]].concat());
            map.pop();
            map
        };
        return Ok(Maps { numbers: data.iter().flat_map(arranged).collect(), width: own.len() });
    }
    if let Some(row) = data.iter().find(|row| row.numbers.len() != width) {
        return Err(wrong_count(row.span, row.numbers.len(), width));
    }
    Ok(Maps { numbers: data.iter().flat_map(|row| columns.arrange(&row.numbers)).collect(), width })
}

/// Returns the maps of a table with no known headings.
#[cfg_attr(not(debug_assertions), inline)]
fn unnamed(data: &[DataRow<'_>]) -> Result<Maps> {
    let numbers: Vec<f64> = data.iter().flat_map(|row| row.numbers.iter().copied()).collect();
    // The first row may be the odd one, and then the next two agree.
    let usual = match data {
        [_, second, third, ..] if second.numbers.len() == third.numbers.len() => {
            second.numbers.len()
        }
        _ => data[0].numbers.len(),
    };
    let is_map = [COEFFICIENTS_2D, COEFFICIENTS_2D + 1, COEFFICIENTS_3D, COEFFICIENTS_3D + 1]
        .contains(&usual);
    let width = if is_map { usual } else { COEFFICIENTS_2D + 1 };
    let Some(odd) = data.iter().find(|row| row.numbers.len() != width) else {
        return Ok(Maps { numbers, width });
    };
    // To Fractint, line breaks mean nothing: a map with its probability may be wrapped, or share a
    // line.
    let width = if data[0].numbers.len() == COEFFICIENTS_3D + 1 {
        COEFFICIENTS_3D
    } else {
        COEFFICIENTS_2D
    } + 1;
    let is_too_wide = data.iter().all(|row| row.numbers.len() == COEFFICIENTS_2D + 2);
    if numbers.len().is_multiple_of(width) && !is_too_wide {
        return Ok(Maps { numbers, width });
    }
    Err(wrong_count(odd.span, odd.numbers.len(), if is_map { usual } else { width }))
}

fn wrong_count(row: Span<'_>, count: usize, width: usize) -> crate::Error {
    row.error(format_args!("this row has {count} numbers, but should have {width}"))
}

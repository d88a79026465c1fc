//! Checking that a table's rows are one series, in order and at even intervals.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::heading::names_source;
use super::layout::Layout;
use super::number;
use super::role::{self, Role};
use super::rows::{Row, Table};
use super::timestamp::{self, DAY, Order};
use crate::error::abridged;
use crate::{Error, Result};

/// The multiples of the median interval that count as usual. Months and jitter fall within. Tuned.
const USUAL_INTERVALS: RangeInclusive<f64> = 0.67..=1.4;
/// The least share of usual intervals in a series that is evenly spaced. Tuned.
const MIN_USUAL_SHARE: f64 = 0.45;
/// The seconds by which a clock may be put back, fixed by the usual end of summer time.
const CLOCK_CHANGE: f64 = 3600.0;

/// The column that gives a table's times, with their format.
#[derive(Clone, Copy)]
enum TimeColumn {
    /// A column of dates, which a column of times of day may follow.
    Dates(usize, Order),
    /// A column of times of day, with no dates.
    TimesOfDay(usize),
    /// A column of numbers, with its decimal mark.
    Numbers(usize, char),
}

/// Returns the indices among `rows` of those that do not follow the one before at the usual
/// interval.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn breaks(
    table: &Table<'_>,
    layout: &Layout<'_>,
    measured: usize,
    rows: &[usize],
    warnings: &mut Vec<String>,
) -> Result<Vec<usize>> {
    let data = || table.rows().filter(|row| rows.binary_search(&row.number).is_ok());
    let is_source = |column| names_source(layout.heading(column), layout.numeric.contains(&column));
    for column in (0..layout.width).filter(|&column| column != measured && is_source(column)) {
        check_one_source(&mut data(), column)?;
    }
    let Some(time_column) = TimeColumn::find(layout, measured) else { return Ok(Vec::new()) };
    let times: Vec<f64> = data().map(|row| time_column.time(&row)).collect();
    let intervals = time_column.intervals(&times);
    let usual = median(&intervals);
    if let TimeColumn::Dates(..) = time_column {
        check_order(&times, &intervals, usual, rows)?;
        check_not_interleaved(layout, time_column)?;
    }
    // Stamps that are coarser than the sampling say nothing of its evenness.
    if usual == 0.0 {
        return Ok(Vec::new());
    }

    let is_unusual =
        |interval: f64| !interval.is_nan() && !USUAL_INTERVALS.contains(&(interval / usual));
    let breaks: Vec<usize> = (1..times.len()).filter(|&at| is_unusual(intervals[at - 1])).collect();
    let Some(&first) = breaks.first() else { return Ok(breaks) };
    let found = format!(
        "the time stamps are uneven at {} of {} steps, first at row {}",
        breaks.len(),
        intervals.len(),
        rows[first]
    );
    if breaks.len() as f64 > (1.0 - MIN_USUAL_SHARE) * intervals.len() as f64 {
        let cause = format!("{found}, but the samples must be evenly spaced in time");
        return Err(Error::Misleading { cause });
    }
    warnings.push(format!("{found}: rows may be missing or repeated"));
    Ok(breaks)
}

impl TimeColumn {
    /// Finds the best source of times in a table.
    #[cfg_attr(not(debug_assertions), inline)]
    fn find(layout: &Layout<'_>, measured: usize) -> Option<Self> {
        /// The columns at each end of a row in which times are sought, a limit by choice.
        const END_COLUMNS: usize = 16;
        let data = layout.data();
        let is_near_end =
            |column: usize| column < END_COLUMNS || column + END_COLUMNS >= layout.width;
        let columns = || (0..layout.width).filter(|&c| c != measured && is_near_end(c));
        let times =
            |time_column: Self| data.iter().map(|row| time_column.time(row)).collect::<Vec<_>>();
        let is_parsable = |time_column: &Self| {
            10 * times(*time_column).iter().filter(|time| !time.is_nan()).count() > 9 * data.len()
        };
        // Of the ways to read 01/02/03, the right one has the fewest unusual intervals.
        let irregularities = |time_column: &Self| {
            let intervals = time_column.intervals(&times(*time_column));
            let usual = median(&intervals);
            let is_usual = |step: f64| step == usual || USUAL_INTERVALS.contains(&(step / usual));
            intervals.iter().filter(|&&interval| !is_usual(interval)).count()
        };
        let role = |column| layout.numeric.contains(&column).then(|| role::of(layout, column));
        let dates = columns().filter(|&c| role(c).is_none_or(|role| role == Role::Time));
        let dated = dates.filter_map(|column| {
            let candidates = timestamp::ORDERS.map(|order| Self::Dates(column, order));
            candidates.into_iter().filter(is_parsable).min_by_key(irregularities)
        });
        let numbered = || {
            // A year, a month and a day in columns of their own are each no measure of time.
            let mut counts = columns().filter(|&c| role(c) == Some(Role::Time));
            let column = counts.next().filter(|_| counts.next().is_none())?;
            let cells = data.iter().map(|row| row.cell(column));
            // Leading zeros show fields packed together, as in 0950, whose differences mean
            // nothing.
            let is_padded = |cell: &str| matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
            let is_packed = cells.clone().any(is_padded);
            let decimal_mark = number::decimal_mark(cells, layout.separator);
            (!is_packed).then_some(Self::Numbers(column, decimal_mark))
        };
        (dated.min_by_key(irregularities))
            .or_else(|| columns().map(Self::TimesOfDay).find(is_parsable))
            .or_else(numbered)
    }

    /// Returns the time of a row, or NaN.
    #[inline]
    fn time(self, row: &Row<'_>) -> f64 {
        let time = match self {
            Self::Dates(column, order) => {
                let has_time = row.cell(column).contains(':');
                let time = timestamp::time_of_day(row.cell(column + 1)).filter(|_| !has_time);
                timestamp::date(row.cell(column), order).map(|date| date + time.unwrap_or(0.0))
            }
            Self::TimesOfDay(column) => timestamp::time_of_day(row.cell(column)),
            Self::Numbers(column, decimal_mark) => number::value(row.cell(column), decimal_mark),
        };
        time.unwrap_or(f64::NAN)
    }

    #[inline]
    fn intervals(self, times: &[f64]) -> Vec<f64> {
        let interval = |pair: &[f64]| match self {
            Self::TimesOfDay(_) => libm::remainder(pair[1] - pair[0], DAY),
            _ => pair[1] - pair[0],
        };
        times.windows(2).map(interval).collect()
    }
}

/// Returns the median of the first intervals that are known, or 0.
#[inline]
fn median(intervals: &[f64]) -> f64 {
    /// The most intervals that are sorted, a limit by choice.
    const MAX_INTERVALS: usize = 1 << 16;
    let mut known: Vec<f64> =
        intervals.iter().copied().filter(|i| !i.is_nan()).take(MAX_INTERVALS).collect();
    crate::sort::by(&mut known, f64::total_cmp);
    known.get(known.len() / 2).copied().unwrap_or(0.0)
}

/// Refuses dates that start again, or that are in no order.
#[inline]
fn check_order(times: &[f64], intervals: &[f64], usual: f64, rows: &[usize]) -> Result<()> {
    let count = |sign: f64| intervals.iter().filter(|&&interval| sign * interval > 0.0).count();
    let forward = if count(1.0) >= count(-1.0) { 1.0 } else { -1.0 };
    let is_shuffled = 10 * count(-forward) > intervals.len();
    let is_restart = |at: usize| {
        let back = -forward * intervals[at];
        let covered = forward * (times[at] - times[0]);
        // After one mistyped date, the series goes on where it was.
        let is_onward = |from: usize, to: usize| {
            times.get(to).is_some_and(|time| forward * (time - times[from]) > 0.0)
        };
        let is_slip = is_onward(at, at + 2) || (at > 0 && is_onward(at - 1, at + 1));
        back > CLOCK_CHANGE.max(covered / 2.0).max(8.0 * usual.abs()) && !is_slip
    };
    let is_fault = |&at: &usize| is_restart(at) || (is_shuffled && forward * intervals[at] < 0.0);
    let Some(at) = (0..intervals.len()).find(is_fault) else { return Ok(()) };
    let cause = format!(
        "the dates turn back at row {}, so the table holds several series or is out of order: \
         keep one series in a file, sorted by time",
        rows[at + 1]
    );
    Err(Error::Misleading { cause })
}

/// Refuses rows that share their dates and differ in a label, as those of several stations do.
#[inline]
fn check_not_interleaved(layout: &Layout<'_>, time_column: TimeColumn) -> Result<()> {
    let data = layout.data();
    let is_shared = |pair: &&[Row<'_>]| time_column.time(&pair[0]) == time_column.time(&pair[1]);
    let shared: Vec<&[Row<'_>]> = data.windows(2).filter(is_shared).collect();
    let is_label = |&column: &usize| {
        shared.iter().all(|pair| {
            let [this, next] = [pair[0].cell(column), pair[1].cell(column)];
            this != next && this.starts_with(char::is_alphabetic)
        })
    };
    match (0..layout.width).find(is_label).filter(|_| 3 * shared.len() > data.len()) {
        Some(column) => Err(several_series(shared[0][0].cell(column), &shared[0][1], column)),
        None => Ok(()),
    }
}

/// Refuses a column of stations that names more than one.
#[inline]
fn check_one_source(rows: &mut dyn Iterator<Item = Row<'_>>, column: usize) -> Result<()> {
    let mut named = rows.filter(|row| !row.cell(column).is_empty());
    let Some(first) = named.next().map(|row| row.cell(column)) else { return Ok(()) };
    let mut other = None;
    let mut is_repeated = false;
    for row in named {
        if row.cell(column).eq_ignore_ascii_case(first) {
            is_repeated = true;
        } else {
            other.get_or_insert(row);
        }
    }
    // Along a survey's profile, each row is a station of its own.
    other.filter(|_| is_repeated).map_or(Ok(()), |row| Err(several_series(first, &row, column)))
}

#[inline]
fn several_series(first: &str, row: &Row<'_>, column: usize) -> Error {
    let cause = format!(
        "the table holds several series, since column {} changes from \"{}\" to \"{}\" at row {}: \
         keep one series in a file",
        column + 1,
        abridged(first),
        abridged(row.cell(column)),
        row.number
    );
    Error::Misleading { cause }
}

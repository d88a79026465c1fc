//! Telling what a column is for, from its heading and its first rows.

use alloc::vec::Vec;

use super::heading::{names_flag_or_source, names_time};
use super::layout::Layout;
use super::{number, timestamp};
use crate::{Error, Result};

/// The fewest rows whose values tell anything of their column, a limit by choice.
const MIN_ROWS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Measurement,
    /// Dates, or numbers whose heading says that they are times or row numbers.
    Time,
    /// Numbers that go up in equal steps, under a heading that names no time.
    Counter,
    /// Numbers whose heading says that they are flags or name a station.
    Flag,
    /// A constant, or a very few small whole numbers, under a heading that names no time or flag.
    Levels,
}

/// Returns the last column of measurements. Failing that, a ramp or a few levels may be the data.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn default_column(layout: &Layout<'_>) -> Result<usize> {
    let last = |roles: &[Role]| {
        layout.numeric.iter().copied().rfind(|&column| roles.contains(&of(layout, column)))
    };
    let message = "the only numbers are dates, times, row numbers or flags: \
        to measure one of those columns, name it";
    last(&[Role::Measurement])
        .or_else(|| last(&[Role::Counter, Role::Levels]))
        .ok_or_else(|| Error::parse(layout.data()[0].number, 1, message))
}

/// Returns the role of a column of numbers.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn of(layout: &Layout<'_>, column: usize) -> Role {
    let cells = || layout.data().iter().map(|row| row.cell(column));
    let decimal_mark = number::decimal_mark(cells(), layout.separator);
    let values: Vec<f64> = cells().filter_map(|cell| number::value(cell, decimal_mark)).collect();
    if values.len() < MIN_ROWS {
        return Role::Measurement;
    }
    let mut steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    crate::sort::by(&mut steps, f64::total_cmp);
    let share = |test: &dyn Fn(f64) -> bool| {
        steps.iter().filter(|&&step| test(step)).count() as f64 / steps.len() as f64
    };
    // The shares leave room for hours and months that start again, and for weekends.
    let monotone_share = share(&|step| step >= 0.0).max(share(&|step| step <= 0.0));
    let usual = steps[steps.len() / 2];
    let is_steady = usual != 0.0 && share(&|step| (step / usual - 1.0).abs() < 0.02) > 0.75;

    // A year or a month stays the same for many rows, and then goes up by one.
    let counts_slowly = share(&|step| step == 0.0 || step == 1.0) > 0.99;

    let heading = layout.heading(column);
    let dates = cells().filter(|cell| timestamp::is_compact_date(cell)).count();
    let are_dates = 10 * dates > 9 * values.len() && (monotone_share > 0.8 || names_time(heading));
    let are_timestamps =
        monotone_share == 1.0 && usual != 0.0 && values.iter().all(|&v| is_plausible_timestamp(v));
    let levels = count_distinct(&values);
    let is_small_whole = |value: &f64| libm::trunc(*value) == *value && value.abs() < 10.0;
    if are_dates || (names_time(heading) && monotone_share > 0.8) {
        Role::Time
    } else if (is_steady && monotone_share > 0.8) || are_timestamps || counts_slowly {
        Role::Counter
    } else if names_flag_or_source(heading) && levels <= 12 {
        Role::Flag
    } else if levels == 1 || (levels <= 4 && values.iter().all(is_small_whole)) {
        Role::Levels
    } else {
        Role::Measurement
    }
}

/// Returns whether a number could be a year, a spreadsheet's date, a Julian day or a Unix time of
/// our era.
#[inline]
fn is_plausible_timestamp(value: f64) -> bool {
    let eras = [1800.0..2100.0, 25e3..55e3, 2.4e6..2.5e6, 6e8..2.5e9, 6e11..2.5e12, 6e17..2.5e18];
    eras.iter().any(|era| era.contains(&value))
}

#[inline]
fn count_distinct(values: &[f64]) -> usize {
    let mut values = values.to_vec();
    crate::sort::by(&mut values, f64::total_cmp);
    values.chunk_by(|a, b| a == b).count()
}

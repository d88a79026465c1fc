//! Parsing dates and times of day into seconds. Only their differences matter, so time zones are
//! ignored.

use alloc::vec::Vec;

/// The seconds in a day. Derived: 24 × 60 × 60.
pub(super) const DAY: f64 = 86_400.0;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// The positions of the year, the month and the day among a date's fields.
pub(super) type Order = [usize; 3];
/// The orders that are tried: year-month-day, day-month-year and month-day-year.
pub(super) const ORDERS: [Order; 3] = [[0, 1, 2], [2, 1, 0], [2, 0, 1]];

/// Returns whether a cell is a date such as 20240131, perhaps with a time and perhaps with no day.
#[inline]
pub(super) fn is_compact_date(cell: &str) -> bool {
    compact(cell).is_some()
}

#[inline]
fn compact(cell: &str) -> Option<f64> {
    // A column of dates that has been through floating point ends in ".0".
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    if !matches!(cell.len(), 6 | 8 | 10 | 12 | 14) || !cell.bytes().all(|b| b.is_ascii_digit()) {
        return None;
    }
    let field = |at: usize| cell.get(at..at + 2).and_then(|digits| digits.parse::<u32>().ok());
    let year = cell[..4].parse().ok().filter(|year| (1700..2200).contains(year))?;
    let [hour, minute, second] = [8, 10, 12].map(|at| field(at).unwrap_or(0));
    let time = (hour <= 24 && minute < 60).then_some(3600 * hour + 60 * minute + second)?;
    Some(midnight(year, field(4)?, field(6).unwrap_or(1))? + f64::from(time))
}

/// Parses a date, perhaps with a time of day, into seconds.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn date(cell: &str, order: Order) -> Option<f64> {
    if let Some(seconds) = compact(cell) {
        return Some(seconds);
    }
    let hour = cell.find(':').map(|at| cell[..at].trim_end_matches(|c: char| c.is_ascii_digit()));
    let (day, time) = cell.split_at(hour.map_or(cell.len(), str::len));
    let time = if time.is_empty() { 0.0 } else { time_of_day(time)? };
    let day = day.trim_end_matches(['T', ' ']);
    let field = |word: &str| {
        let month = MONTHS.iter().position(|month| crate::text::after(word, month).is_some());
        month.map(|month| month as u32 + 1).or_else(|| word.parse().ok())
    };
    let words = day.split(['-', '/', '.', ' ', ',']).filter(|word| !word.is_empty());
    let fields: Vec<u32> = words.map(field).collect::<Option<_>>()?;
    let [year, month, day] = match fields[..] {
        [year @ 1000..=9999, month] if day.contains(['-', '/']) => [year, month, 1],
        [_, _, _] => order.map(|place| fields[place]),
        _ => return None,
    };
    // Years of two digits turn over as they do in POSIX.
    let century = match year {
        ..69 => 2000,
        69..100 => 1900,
        _ => 0,
    };
    Some(midnight(century + year, month, day)? + time)
}

/// Parses a time such as 13:05, 13:05:30.25+01:00 or 1:05 PM into seconds since midnight.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn time_of_day(cell: &str) -> Option<f64> {
    let end = cell.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(cell.len());
    let (digits, suffix) = cell.split_at(end);
    let mut fields = digits.split(':').map(|field| field.replace(',', ".").parse::<f64>().ok());
    let (hour, minute) = (fields.next()??, fields.next()??);
    let second = fields.next().unwrap_or(Some(0.0))?;
    let says = |half| crate::text::after(suffix.trim_start(), half).is_some();
    let hour = match (says("am"), says("pm")) {
        (true, _) => hour % 12.0,
        (_, true) => hour % 12.0 + 12.0,
        _ => hour,
    };
    Some(3600.0 * hour + 60.0 * minute + second)
}

/// Returns the start of a day of the Gregorian calendar, in seconds from an arbitrary epoch.
#[inline]
fn midnight(year: u32, month: u32, day: u32) -> Option<f64> {
    /// The days before each month in a common year, fixed by the calendar.
    const DAYS_BEFORE: [u32; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    if !(1..=9999).contains(&year) || !(1..=12).contains(&month) || !(1..=31).contains(&day) {
        return None;
    }
    let last_february = if month > 2 { year } else { year - 1 };
    let leap_days = last_february / 4 - last_february / 100 + last_february / 400;
    Some(DAY * f64::from(365 * year + leap_days + DAYS_BEFORE[month as usize - 1] + day))
}

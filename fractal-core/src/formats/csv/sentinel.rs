//! The codes that archives and loggers write in place of a missing value, such as −9999.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::Error;
use crate::measure::Record;

/// The magnitudes of the codes that are not all nines. They are fixed by the formats of well logs,
/// of Campbell's loggers and of climate archives, and by the ends of the integer types.
const CODES: [f64; 12] = [
    999.25,
    6999.0,
    7999.0,
    7777.0,
    8888.0,
    888.8,
    32767.0,
    32768.0,
    65535.0,
    2147483647.0,
    2147483648.0,
    4294967295.0,
];
/// The least magnitude that is taken for the fill value of a floating-point format, a limit by
/// choice.
const MIN_FILL_VALUE: f64 = 1e20;

/// A value in a record that seems to be a code for a gap.
pub(super) struct Sentinel {
    mark: String,
    first: usize,
    pub(super) message: String,
}

impl Sentinel {
    pub(super) fn into_error(self, record: &Record, column: usize) -> Error {
        let Self { mark, first, message } = self;
        Error::Gap { line: record.row(first), column: column + 1, mark, message }
    }
}

/// Finds the first value that looks like a code and lies far outside all those that do not.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find(record: &Record) -> Option<Sentinel> {
    let samples = record.samples();
    let ordinary = || samples.iter().copied().filter(|&sample| !looks_like_code(sample));
    let low = ordinary().fold(f64::INFINITY, f64::min);
    let high = ordinary().fold(f64::NEG_INFINITY, f64::max);
    let is_code = |&sample: &f64| {
        // Any number can be huge, so that alone says less than a row of nines does.
        let margin = (high - low) * if sample.abs() >= MIN_FILL_VALUE { 1e6 } else { 0.5 };
        (sample < low - margin || sample > high + margin) && looks_like_code(sample)
    };
    let first = samples.iter().position(is_code).filter(|_| low < high)?;
    let code = samples[first];
    let uses: Vec<usize> = (first..samples.len()).filter(|&at| samples[at] == code).collect();
    let mark = if code.abs() >= MIN_FILL_VALUE { format!("{code:e}") } else { format!("{code}") };
    let message = format!(
        "the value {mark} at {} is far from all the others, and looks like a code for a gap",
        record.places(&uses)
    );
    Some(Sentinel { mark, first, message })
}

/// Returns whether a value is huge, is a known code, or is written with two or more nines and no
/// other digit.
#[inline]
fn looks_like_code(value: f64) -> bool {
    /// The last decimal places that a row of nines may have, a limit by choice.
    const PLACES: [f64; 5] = [1.0, 1e-1, 1e-2, 1e-3, 1e-4];
    let size = value.abs();
    // Codes that were stored in 32 bits are a little off.
    let is = |code: f64| (size - code).abs() <= 1e-7 * code;
    let mut powers = core::iter::successors(Some(10.0), |power| Some(power * 10.0)).take(10);
    let is_nines = |power: f64| PLACES.iter().any(|place| is(power - place));
    let next_power = powers.find(|&power| power > size);
    size >= MIN_FILL_VALUE
        || CODES.into_iter().any(is)
        || (size > 9.5 && next_power.is_some_and(is_nines))
}

//! A range of values, and round numbers to mark along it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::paint::superscript;
use crate::{Result, error};

/// The fewest labels that an axis makes room for, however short it is, a limit by choice.
const MIN_LABELS: f64 = 3.0;
/// The most labels that an axis makes room for, however long it is, a limit by choice.
const MAX_LABELS: f64 = 50.0;
/// The largest value, a limit by choice that leaves room to add and to pad.
const MAX_MAGNITUDE: f64 = 1e300;
/// The share of their size within which values are taken as equal, a limit by choice.
const MIN_RELATIVE_SPAN: f64 = 1e-12;
/// The share of a step by which rounding may put a tick past the end, a limit by choice.
const TICK_TOLERANCE: f64 = 1e-9;
/// The powers of ten that are written without an exponent, by choice.
const PLAIN_POWERS: core::ops::RangeInclusive<i32> = -3..=4;

/// The values along one side of a [`Plot`](super::Plot).
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// The lower end. On a logarithmic axis, both ends are logarithms to the base 10.
    low: f64,
    high: f64,
    is_logarithmic: bool,
    title: String,
}

/// A mark on an axis. A minor tick has no text.
pub(super) struct Tick {
    pub(super) value: f64,
    pub(super) text: String,
}

impl Axis {
    /// Makes a linear axis from the least of `values` to the greatest. If those are equal, the axis
    /// is widened.
    ///
    /// # Errors
    /// If there are no values, or one is not finite or is past 1e300.
    pub fn linear(values: impl IntoIterator<Item = f64>) -> Result<Self> {
        let checked = |value: f64| {
            error::require(
                "a value on an axis",
                value,
                value.abs() <= MAX_MAGNITUDE,
                "within 1e300 of 0",
            )
        };
        Self::spanning(error::ending(values)?.map(checked), false)
    }

    /// Makes a logarithmic axis from the least of `values` to the greatest. If those are equal, the
    /// axis is widened.
    ///
    /// # Errors
    /// If there are no values, or one is not from 1e-300 to 1e300.
    pub fn logarithmic(values: impl IntoIterator<Item = f64>) -> Result<Self> {
        let power = |value: f64| {
            let is_valid = (MAX_MAGNITUDE.recip()..=MAX_MAGNITUDE).contains(&value);
            error::require("a value on a logarithmic axis", value, is_valid, "from 1e-300 to 1e300")
                .map(libm::log10)
        };
        Self::spanning(error::ending(values)?.map(power), true)
    }

    fn spanning(values: impl Iterator<Item = Result<f64>>, is_logarithmic: bool) -> Result<Self> {
        let mut low = f64::INFINITY;
        let mut high = f64::NEG_INFINITY;
        for value in values {
            let value = value?;
            low = low.min(value);
            high = high.max(value);
        }
        error::at_least("values on an axis", usize::from(low <= high), 1)?;
        let size = if is_logarithmic { 1.0 } else { low.abs() };
        if high - low <= MIN_RELATIVE_SPAN * size + MAX_MAGNITUDE.recip() {
            let reach = if size > MAX_MAGNITUDE.recip() { size / 2.0 } else { 1.0 };
            low -= reach;
            high += reach;
        }
        Ok(Self { low, high, is_logarithmic, title: String::new() })
    }

    /// Returns the axis with a twentieth more at each end, so that no value lies on the frame.
    #[must_use]
    pub fn padded(self) -> Self {
        let padding = (self.high - self.low) / 20.0;
        Self { low: self.low - padding, high: self.high + padding, ..self }
    }

    /// Sets the title beside the axis.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    pub(super) fn title(&self) -> &str {
        &self.title
    }

    /// Returns how far along the axis a value lies, from 0 to 1.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        let position = if self.is_logarithmic { libm::log10(value) } else { value };
        (position - self.low) / (self.high - self.low)
    }

    /// Returns the ticks of an axis that has room for about `max_labels` labels.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn ticks(&self, max_labels: f64) -> Vec<Tick> {
        let max_labels =
            if max_labels > MIN_LABELS { max_labels.min(MAX_LABELS) } else { MIN_LABELS };
        if !self.is_logarithmic {
            return linear_ticks(self.low, self.high, max_labels);
        }
        let decades = self.high - self.low;
        if decades < 1.0 {
            return linear_ticks(libm::exp10(self.low), libm::exp10(self.high), max_labels);
        }
        let stride = libm::ceil(decades / max_labels) as i32;
        let has_room_between = decades < 2.0 || 3.0 * decades <= max_labels;
        let mut ticks = Vec::new();
        for power in libm::floor(self.low) as i32..=libm::ceil(self.high) as i32 {
            for digit in 1..=if stride == 1 { 9 } else { 1 } {
                let is_numbered = match digit {
                    1 => power % stride == 0,
                    2 | 5 => has_room_between,
                    _ => false,
                };
                let text =
                    if is_numbered { tick_label(digit, power, power) } else { String::new() };
                ticks.push(Tick { value: digit as f64 * libm::exp10(power.into()), text });
            }
        }
        ticks.retain(|tick| {
            (-TICK_TOLERANCE..=1.0 + TICK_TOLERANCE).contains(&self.fraction(tick.value))
        });
        ticks
    }
}

/// Returns ticks at the multiples of 1, 2 or 5 times a power of ten.
fn linear_ticks(low: f64, high: f64, max_labels: f64) -> Vec<Tick> {
    let least_step = (high - low) / max_labels;
    let power = libm::floor(libm::log10(least_step)) as i32;
    let is_enough =
        |&(digit, power): &(i64, i32)| digit as f64 * libm::exp10(power.into()) >= least_step;
    let (digit, power) =
        [1, 2, 5].map(|digit| (digit, power)).into_iter().find(is_enough).unwrap_or((1, power + 1));
    let step = digit as f64 * libm::exp10(power.into());
    let leading_power = libm::floor(libm::log10(low.abs().max(high.abs()))) as i32;
    let multiples = libm::ceil(low / step - TICK_TOLERANCE) as i64
        ..=libm::floor(high / step + TICK_TOLERANCE) as i64;
    let tick = |multiple: i64| Tick {
        value: multiple as f64 * step,
        text: tick_label(multiple * digit, power, leading_power),
    };
    multiples.map(tick).collect()
}

/// Returns the text of `digits` × 10^`power`, among numbers as large as 10^`leading_power`.
fn tick_label(digits: i64, power: i32, leading_power: i32) -> String {
    if digits == 0 {
        return "0".into();
    }
    let shown_power = if PLAIN_POWERS.contains(&leading_power) { 0 } else { leading_power };
    let decimals = (shown_power - power).max(0) as usize;
    let size = digits.abs() as f64 * libm::exp10((power - shown_power).into());
    let sign = if digits < 0 { "−" } else { "" };
    match format!("{size:.decimals$}") {
        size if shown_power == 0 => format!("{sign}{size}"),
        size if size == "1" => format!("{sign}10{}", superscript(shown_power)),
        size => format!("{sign}{size}×10{}", superscript(shown_power)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(axis: Result<Axis>, max_labels: f64) -> String {
        let texts = axis.unwrap().ticks(max_labels).into_iter().map(|tick| tick.text);
        texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn numbers_are_round_and_fit_their_room() {
        assert_eq!(numbers(Axis::linear([0.0, 282.0]), 6.0), "0 50 100 150 200 250");
        assert_eq!(numbers(Axis::linear([0.3, -0.1]), 5.0), "−0.1 0 0.1 0.2 0.3");
        assert_eq!(numbers(Axis::linear([0.0, 3e9]), 3.0), "0 10⁹ 2×10⁹ 3×10⁹");
        assert_eq!(numbers(Axis::linear([7.0]), 4.0), "4 6 8 10");
        assert_eq!(numbers(Axis::logarithmic([1.0, 20.0]), 5.0), "1 2 5 10 20");
        assert_eq!(numbers(Axis::logarithmic([2.0, 6.0]), 5.0), "2 3 4 5 6");
        assert_eq!(numbers(Axis::logarithmic([1e-6, 1e6]), 4.0), "10⁻⁶ 0.001 1 1000 10⁶");
    }

    #[test]
    fn any_range_has_a_few_numbers() {
        for ends in
            [[1e-300, 1e300], [1.0, 1.0 + 1e-11], [1.0, 1.0 + 1e-15], [1e300; 2], [1e-300; 2]]
        {
            for axis in [Axis::linear(ends), Axis::logarithmic(ends)] {
                let count = numbers(axis, 6.0).split(' ').count();
                assert!((2..=8).contains(&count), "{count} for {ends:?}");
            }
        }
    }
}

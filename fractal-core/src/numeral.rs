//! The parsing of numbers as books and spreadsheets print them.

use alloc::string::String;

/// The signs that typesetters and word processors put in place of `-`.
pub(crate) const DASHES: &str = "−–—‐‑‒﹣－";

/// Parses a decimal such as `−0,5`, a fraction such as `1/3` or `½`, or a percentage. Returns
/// `None` unless the value is finite.
pub(crate) fn value(text: &str) -> Option<f64> {
    let text = text.trim();
    let value = match (text.strip_suffix('%'), text.split_once(['/', '⁄'])) {
        (Some(hundredths), _) => decimal(hundredths)? / 100.0,
        (None, Some((numerator, denominator))) => decimal(numerator)? / decimal(denominator)?,
        (None, None) => decimal(text)?,
    };
    value.is_finite().then_some(value)
}

fn decimal(text: &str) -> Option<f64> {
    const FRACTIONS: [(&str, f64); 5] =
        [("½", 0.5), ("⅓", 1.0 / 3.0), ("⅔", 2.0 / 3.0), ("¼", 0.25), ("¾", 0.75)];
    let plain = |letter| match letter {
        ',' | '·' => '.',
        _ if DASHES.contains(letter) => '-',
        _ => letter,
    };
    let text: String = text.trim().chars().map(plain).collect();
    let (sign, magnitude) =
        text.strip_prefix('-').map_or((1.0, &*text), |magnitude| (-1.0, magnitude));
    if let Some(square) = magnitude.strip_prefix('√') {
        return square.parse().ok().map(|square| sign * crate::math::sqrt(square));
    }
    let fraction = FRACTIONS.iter().find(|fraction| fraction.0 == magnitude);
    fraction.map(|fraction| sign * fraction.1).or_else(|| text.parse().ok())
}

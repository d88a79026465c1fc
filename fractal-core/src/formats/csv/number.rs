//! Parsing numbers as spreadsheets show them.

use alloc::string::String;

use crate::numeral::DASHES;

/// The characters that may stand round a number.
const DECORATION: &str = "$€£¥%' \u{a0}\u{202f}";
/// The characters, beside the comma and the point, that may separate a number's thousands.
const GROUP_SEPARATORS: &str = " \u{a0}\u{202f}'’";

/// Returns whether a cell is what programs write for a value that they do not have.
#[inline]
pub(super) fn is_missing(cell: &str) -> bool {
    matches!(cell, "" | "-") || cell.starts_with('#') || says_missing(cell)
}

/// Returns whether a cell stands for a missing value, and could not be a heading or a unit instead.
#[inline]
pub(super) fn says_missing(cell: &str) -> bool {
    const NAMES: &str = "? . -- --- nan -nan na <na> n/a n.a. #n/a #nv null none nil missing \
        inf +inf -inf infinity -infinity ∞ -∞";
    let is_spreadsheet_error = cell.starts_with('#') && cell.ends_with(['!', '?']);
    is_spreadsheet_error || NAMES.split(' ').any(|name| name.eq_ignore_ascii_case(cell))
}

#[inline]
pub(super) fn is_number(cell: &str) -> bool {
    value(cell, '.').or_else(|| value(cell, ',')).is_some()
}

/// Returns the decimal mark with which more of a column's cells are numbers. Where both do as well,
/// as in `1,234`, the mark is the usual one beside `separator`.
#[inline]
pub(super) fn decimal_mark<'a>(cells: impl Iterator<Item = &'a str>, separator: char) -> char {
    let mut comma_lead = 0_i64;
    let mut has_commas = false;
    for cell in cells.filter(|cell| cell.contains([',', '.'])) {
        comma_lead += i64::from(value(cell, ',').is_some()) - i64::from(value(cell, '.').is_some());
        has_commas |= cell.contains(',');
    }
    if comma_lead > 0 || (comma_lead == 0 && has_commas && separator != ',') { ',' } else { '.' }
}

/// Parses a cell as a finite number.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn value(cell: &str, decimal_mark: char) -> Option<f64> {
    if !cell.is_ascii() && cell.contains(|letter| to_half_width(letter) != letter) {
        return value(&cell.chars().map(to_half_width).collect::<String>(), decimal_mark);
    }
    let is_decoration = |letter| DECORATION.contains(letter);
    let cell = cell.trim_matches(is_decoration);
    // Accountants put a negative number in parentheses, or its sign last.
    let is_dash = |letter| letter == '-' || DASHES.contains(letter);
    let enclosed = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
    let negative = enclosed.or(cell.strip_prefix(is_dash)).or(cell.strip_suffix('-'));
    let size =
        negative.unwrap_or(cell.strip_prefix('+').unwrap_or(cell)).trim_matches(is_decoration);
    if !size.starts_with(|first: char| first.is_ascii_digit() || first == decimal_mark) {
        return None;
    }

    let (whole, fraction) = size
        .split_once(decimal_mark)
        .map_or((size, None), |(whole, fraction)| (whole, Some(fraction)));
    let mut groups =
        whole.split(|letter| ",.".contains(letter) || GROUP_SEPARATORS.contains(letter));
    let mut plain = String::from(groups.next()?);
    let can_group = plain.len() <= 3 && !plain.starts_with('0');
    for group in groups {
        let is_thousands =
            can_group && group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        plain += is_thousands.then_some(group)?;
    }
    plain.extend(fraction.into_iter().flat_map(|fraction| [".", fraction]));
    let size = plain.parse().ok().filter(|size: &f64| size.is_finite())?;
    Some(if negative.is_some() { -size } else { size })
}

/// Returns the ASCII form of a full-width character, as East Asian keyboards type it.
#[inline]
fn to_half_width(letter: char) -> char {
    /// The distance from ASCII to its full-width forms, fixed by Unicode.
    const OFFSET: u32 = '！' as u32 - '!' as u32;
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - OFFSET).unwrap_or(letter),
        _ => letter,
    }
}

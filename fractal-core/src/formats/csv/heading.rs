//! Classifying a column by the words of its heading.

use alloc::string::String;

/// Words in the headings of times and row numbers.
const TIMES: &str = "t time times timestamp datetime date day doy year yr month week hour hr minute \
    second seconds epoch unix millis elapsed jd mjd index idx row record sample frame \
    datum zeit jahr fecha hora";
/// Words in the headings of remarks on a measurement.
const FLAGS: &str = "flag flags qc qa qf qflag qual quality status code cd valid";
/// Words in the headings of columns that tell one series from another.
const SOURCES: &str = "station stations stn site";
/// Words that tell one series from another only where the cells are words. With numbers, such a
/// column may be the measurement.
const NAMED_SOURCES: &str = "sensor logger device gauge channel location parameter variable \
    element statistic ticker symbol series";

/// Returns whether a heading is that of a flag or of a station's number.
#[inline]
pub(super) fn names_flag_or_source(heading: &str) -> bool {
    has_word(heading, FLAGS) || has_word(heading, SOURCES)
}

#[inline]
pub(super) fn names_time(heading: &str) -> bool {
    has_word(heading, TIMES)
}

/// Returns whether a column's heading says that it tells one series from another.
#[inline]
pub(super) fn names_source(heading: &str, is_numeric: bool) -> bool {
    /// The words that may follow the name of a source. "Station pressure" and "sensor status" name
    /// no source.
    const IDENTIFIERS: &str = "id no nr num number name code";
    let is_kind =
        |word: &str| has_word(word, SOURCES) || (!is_numeric && has_word(word, NAMED_SOURCES));
    let words = words(heading);
    let mut words = words.split_whitespace();
    words.next().is_some_and(is_kind) && words.all(|word| has_word(word, IDENTIFIERS))
}

/// Returns whether a heading has one of the words in a list.
#[inline]
fn has_word(heading: &str, list: &str) -> bool {
    words(heading).split_whitespace().any(|word| list.split(' ').any(|known| known == word))
}

/// Returns the words of a heading in lower case, with spaces for punctuation, digits and the joints
/// of camel case.
#[inline]
fn words(heading: &str) -> String {
    let mut words = String::new();
    let mut was_lower = false;
    for letter in heading.chars() {
        if was_lower && letter.is_uppercase() {
            words.push(' ');
        }
        words.push(if letter.is_alphabetic() { letter.to_ascii_lowercase() } else { ' ' });
        was_lower = letter.is_lowercase();
    }
    words
}

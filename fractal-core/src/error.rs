//! The crate's error type, and the checks that constructors share.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// The reason why an input was refused. Every message names the value, and the limit where there is
/// one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value is outside the range or set that makes sense.
    #[error("{name} is {value}, but must be {expected}")]
    Invalid {
        /// The name of the value.
        name: &'static str,
        /// The value, as text.
        value: String,
        /// A description of the values that are accepted.
        expected: &'static str,
    },
    /// A value is past one of the stated limits.
    #[error("{name} is {value}{}past the limit of {limit}", if value.is_empty() { "" } else { ", " })]
    TooLarge {
        /// The name of the value.
        name: &'static str,
        /// The value, as text. It is empty if the work stopped at the limit, before the value was known.
        value: String,
        /// The largest value that is accepted, as text. Advice on what to change may follow a colon.
        limit: String,
    },
    /// An input has too few items for the work.
    #[error(
        "there are too few {name}: found {found}, but at least {least} {} needed",
        if *least == 1 { "is" } else { "are" }
    )]
    TooFew {
        /// The name of the things that were counted.
        name: &'static str,
        /// The number that there were.
        found: usize,
        /// The number that is needed.
        least: usize,
    },
    /// A map of a substitution rule makes a copy that is no smaller than the original.
    #[error("piece {index} does not shrink: its ratio is {ratio}, but must be below 1")]
    DoesNotShrink {
        /// The index of the map in its rule, from 0.
        index: usize,
        /// The greatest factor by which the map multiplies a length.
        ratio: f64,
    },
    /// The orbit of an iterated function system is unbounded.
    #[error("the system diverges: its maps do not shrink on average, so it has no attractor")]
    Diverges,
    /// A text is malformed.
    #[error("line {line}, column {column}: {message}")]
    Parse {
        /// The line, from 1.
        line: usize,
        /// The character within the line, from 1.
        column: usize,
        /// A description of the fault.
        message: String,
    },
    /// A file asks for something that the library does not do.
    #[error("{what} is not supported")]
    Unsupported {
        /// The feature that the file asks for.
        what: String,
    },
    /// The progress callback asked for the work to stop.
    #[error("the work was cancelled")]
    Cancelled,
    /// An iterator that never ends was given to work that needs all of it.
    #[error("the iterator is endless: limit it with `take`")]
    Endless,
    /// Neighbouring pixels of a view have the same coordinates, or nearly.
    #[error(
        "a pixel is {pixel:e} wide, finer than the {least:e} that f64 resolves here: \
         use DeepZoom for such a view"
    )]
    TooFine {
        /// The side of a pixel.
        pixel: f64,
        /// The least side that is resolved at this place.
        least: f64,
    },
    /// The system would not give the memory that the work needs.
    #[error("there is not enough memory: {bytes} bytes could not be reserved")]
    OutOfMemory {
        /// The number of bytes that were requested.
        bytes: u64,
    },
    /// A file is of no kind that the library reads.
    #[error("the file is not recognised; it was tried as {tried}")]
    Unrecognized {
        /// The names of the formats that were tried, separated by commas.
        tried: String,
    },
    /// A column of a table has a gap, or a code that stands for one.
    #[error("line {line}, column {column}: {message}")]
    Gap {
        /// The first row with a gap, from 1.
        line: usize,
        /// The column, from 1.
        column: usize,
        /// The text in the gap, as [`with_missing`](crate::formats::csv::Reader::with_missing)
        /// would take it.
        mark: String,
        /// A description of the gap, and of the rows that have it.
        message: String,
    },
    /// A series was recorded in such a way that any dimension would mislead.
    #[error("{cause}")]
    Misleading {
        /// A description of what is wrong with the series, and where.
        cause: String,
    },
}

impl Error {
    /// Returns an [`Error::Invalid`]. A long value is cut short.
    pub fn invalid(name: &'static str, value: impl Display, expected: &'static str) -> Self {
        Self::Invalid { name, value: abridged(value), expected }
    }

    pub(crate) fn parse(line: usize, column: usize, message: impl Display) -> Self {
        Self::Parse { line, column, message: message.to_string() }
    }

    pub(crate) fn unsupported(what: impl Display) -> Self {
        Self::Unsupported { what: what.to_string() }
    }

    /// Returns an [`Error::TooLarge`]. A long value or limit is cut short.
    pub fn too_large(name: &'static str, value: impl Display, limit: impl Display) -> Self {
        Self::TooLarge { name, value: abridged(value), limit: abridged(limit) }
    }

    /// Returns an [`Error::TooLarge`] for work that stopped at its limit, before the value was
    /// known.
    pub(crate) fn past_limit(name: &'static str, limit: impl Display) -> Self {
        Self::too_large(name, "", limit)
    }

    /// Ends the message of an [`Error::TooLarge`] with what to change. Other errors stay as they are.
    #[must_use]
    pub(crate) fn with_advice(mut self, advice: &str) -> Self {
        if let Self::TooLarge { limit, .. } = &mut self {
            limit.push_str(": ");
            limit.push_str(advice);
        }
        self
    }
}

/// Returns the text of `value`, cut to a length that suits a message.
pub(crate) fn abridged(value: impl Display) -> String {
    /// The most characters that are quoted. A limit by choice.
    const MAX_CHARACTERS: usize = 60;
    let mut text = value.to_string();
    if let Some((end, _)) = text.char_indices().nth(MAX_CHARACTERS) {
        text.truncate(end);
        text.push('…');
    }
    text
}

/// Returns `value` if it is `valid`, and otherwise an [`Error::Invalid`].
pub(crate) fn require(
    name: &'static str,
    value: f64,
    valid: bool,
    expected: &'static str,
) -> Result<f64> {
    // `Debug` writes 1e300 with an exponent, where `Display` writes 301 digits.
    if valid { Ok(value) } else { Err(Error::invalid(name, format_args!("{value:?}"), expected)) }
}

pub(crate) fn finite(name: &'static str, value: f64) -> Result<f64> {
    require(name, value, value.is_finite(), "finite")
}

pub(crate) fn positive(name: &'static str, value: f64) -> Result<f64> {
    require(name, value, value.is_finite() && value > 0.0, "finite and above 0")
}

pub(crate) fn not_negative(name: &'static str, value: f64) -> Result<f64> {
    require(name, value, value.is_finite() && value >= 0.0, "finite and at least 0")
}

pub(crate) fn ratio(name: &'static str, value: f64) -> Result<f64> {
    require(name, value, value > 0.0 && value < 1.0, "above 0 and below 1")
}

pub(crate) fn share(name: &'static str, value: f64) -> Result<f64> {
    require(name, value, (0.0..=1.0).contains(&value), "from 0 to 1")
}

pub(crate) fn at_most<T: Display + PartialOrd>(
    name: &'static str,
    value: T,
    limit: T,
) -> Result<T> {
    if value <= limit { Ok(value) } else { Err(Error::too_large(name, value, limit)) }
}

pub(crate) fn at_least(name: &'static str, found: usize, least: usize) -> Result<usize> {
    if found >= least { Ok(found) } else { Err(Error::TooFew { name, found, least }) }
}

/// The most items that an iterator may promise. A limit by choice: at a hundred million a second,
/// they take three hours.
const MAX_ITEMS: u64 = 1 << 40;

/// Returns the iterator of `items`, unless its size hint says that it is endless or impractically
/// long.
pub fn ending<I: IntoIterator>(items: I) -> Result<I::IntoIter> {
    let items = items.into_iter();
    check_end(items.size_hint()).map(|()| items)
}

fn check_end(hint: (usize, Option<usize>)) -> Result<()> {
    match hint {
        (usize::MAX, None) => Err(Error::Endless),
        (least, _) if least as u64 > MAX_ITEMS => Err(Error::too_large(
            "the number of items",
            format_args!("at least {least}"),
            MAX_ITEMS,
        )
        .with_advice("lower the depth, or limit the iterator with `take`")),
        _ => Ok(()),
    }
}

/// Collects the parts of a description, and refuses a list that is endless or too long.
pub(crate) fn listed<T>(items: impl IntoIterator<Item = T>) -> Result<alloc::vec::IntoIter<T>> {
    let items = items.into_iter();
    check_list(items.size_hint())?;
    let mut list = Vec::new();
    for item in items {
        check_list((list.len() + 1, None))?;
        list.push(item);
    }
    Ok(list.into_iter())
}

/// Checks a list's size hint. It is separate from the generic [`listed`], so that it is compiled
/// only once.
#[inline(never)]
fn check_list(hint: (usize, Option<usize>)) -> Result<()> {
    /// The longest list. A limit by choice.
    const MAX: usize = 1 << 22;
    if hint == (usize::MAX, None) {
        return Err(Error::Endless);
    }
    at_most("the length of a list", hint.0, MAX).map(drop)
}

/// Unwraps `result` for a shorthand function, which panics with the message of its fallible form.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

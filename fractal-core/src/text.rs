//! The decoding of text files, in the usual encodings and with any line ends.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::{Error, Result, error};

/// The most bytes that a reader accepts in a file. This is a limit by choice.
pub const MAX_BYTES: usize = 1 << 28;
/// The fewest bytes for each NUL in a text that is not taken for binary data. A threshold by choice.
const BYTES_PER_ZERO: usize = 50;

/// Decodes a file's bytes to text, as every reader here does.
///
/// The text may be UTF-8 or UTF-16, with or without a byte order mark. Other bytes are read as
/// Latin-1, since the formats are ASCII and differ only in their comments. Ctrl-Z ends the text, as
/// in DOS.
///
/// ```
/// assert_eq!(fractal_core::formats::decode(b"\xff\xfeF\0+\0")?, "F+");
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If the bytes are compressed, are not text, or number over [`MAX_BYTES`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    error::at_most("the file's size in bytes", bytes.len(), MAX_BYTES)?;
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        let letters = char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
        Cow::Owned(letters.take_while(|&c| c != '\x1a').collect::<String>())
    };
    let text = match bytes {
        [0x1f, 0x8b, ..] => {
            return Err(Error::unsupported("reading gzip data without unpacking it first"));
        }
        [b'P', b'K', 3, 4, ..] => {
            return Err(Error::unsupported("reading a zip file without unpacking it first"));
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::unsupported("text in UTF-32, rather than UTF-8 or UTF-16,"));
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            let bytes = bytes.split(|&byte| byte == 0x1a).next().unwrap_or_default();
            // Old disks padded files with zeros.
            let end = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
            let latin = |_| bytes[..end].iter().copied().map(char::from).collect();
            str::from_utf8(&bytes[..end]).map_or_else(latin, Cow::Borrowed)
        }
    };
    // A stray zero is damage to one entry, and is left for its reader to find.
    if BYTES_PER_ZERO * text.matches('\0').count() > text.len() || bytes.starts_with(b"\x89PNG") {
        return Err(Error::unsupported("a file of binary data in place of text"));
    }
    Ok(text)
}

/// Returns the lines of `text`, numbered from 1. They may end in LF, CR LF, CR CR LF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let ended = text.trim_start_matches('\u{feff}').split_terminator('\n');
    (1..).zip(ended.flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

/// Returns a parse error at `part`, which is a slice of the line that has this `number`.
pub(crate) fn fault(
    (number, line): (usize, &str),
    part: &str,
    message: impl core::fmt::Display,
) -> Error {
    let offset = part.as_ptr().addr().wrapping_sub(line.as_ptr().addr());
    Error::parse(number, line.get(..offset).map_or(0, |before| before.chars().count()) + 1, message)
}

/// Strips `prefix` from `text`, ignoring ASCII case. Returns `None` if `text` does not begin with
/// it.
pub(crate) fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

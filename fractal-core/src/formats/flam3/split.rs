//! Finds the elements of one name in a file, and bounds their size before they are parsed.

use alloc::vec::Vec;

use super::element::Element;
use crate::{Error, Result, error};

const MAX_PARTS: usize = 100_000;
const MAX_NESTING: usize = 200;
const MAX_ATTRIBUTES: usize = 1000;

/// The text of one element.
pub(super) struct Part<'a> {
    pub(super) line: usize,
    column: usize,
    text: &'a str,
    /// Its deepest nesting, and the most attributes in one of its tags.
    nesting: usize,
    attributes: usize,
}

impl Part<'_> {
    pub(super) fn parse<T>(&self, read: impl FnOnce(Element<'_>) -> Result<T>) -> Result<T> {
        let parsed = || {
            error::at_most("the nesting of elements", self.nesting, MAX_NESTING)?;
            error::at_most("the number of attributes", self.attributes, MAX_ATTRIBUTES)?;
            let document = roxmltree::Document::parse(self.text).map_err(|error| {
                let (at, message) = (error.pos(), alloc::format!("{error}"));
                let message = message.replace(&alloc::format!(" at {at}"), "");
                Error::parse(
                    at.row as usize,
                    at.col as usize,
                    format_args!("broken XML: {message}"),
                )
            })?;
            read(Element(document.root_element()))
        };
        parsed().map_err(|error| match error {
            Error::Parse { line: 1, column, message } => {
                Error::parse(self.line, self.column + column - 1, message)
            }
            Error::Parse { line, column, message } => {
                Error::parse(self.line + line - 1, column, message)
            }
            other => Error::parse(self.line, self.column, other),
        })
    }
}

/// One that is never closed runs up to the next.
pub(super) fn parts<'a>(text: &'a str, name: &str) -> Result<Vec<Part<'a>>> {
    let mut parts: Vec<Part<'a>> = Vec::new();
    let (mut at, mut start, mut depth, mut place) = (0, 0, 0_usize, (1, 1));
    while let Some(found) = text[at..].find('<') {
        let rest = &text[at + found..];
        let (tag, attributes) = tag(rest);
        if tag[1..]
            .strip_prefix(name)
            .is_some_and(|after| after.starts_with([' ', '\t', '\n', '>', '/']))
        {
            let step = |(line, column), letter| {
                if letter == '\n' { (line + 1, 1) } else { (line, column + 1) }
            };
            place = text[start..at + found].chars().fold(place, step);
            parts.push(Part {
                line: place.0,
                column: place.1,
                text: "",
                nesting: 0,
                attributes: 0,
            });
            (start, depth) = (at + found, 0);
            error::at_most("the number of entries", parts.len(), MAX_PARTS)?;
        }
        at += found + tag.len();
        let Some(part) = parts.last_mut().filter(|part| depth > 0 || part.text.is_empty()) else {
            continue;
        };
        if tag.starts_with("</") {
            depth -= 1;
        } else if !(tag.ends_with("/>") || tag.starts_with("<!") || tag.starts_with("<?")) {
            depth += 1;
        }
        (part.text, part.nesting) = (&text[start..at], part.nesting.max(depth));
        part.attributes = part.attributes.max(attributes);
    }
    if parts.is_empty() {
        Err(Error::parse(1, 1, format_args!("there is no <{name}>")))
    } else {
        Ok(parts)
    }
}

/// The tag, comment or the like that `text` begins with, and its number of attributes.
fn tag(text: &str) -> (&str, usize) {
    for (open, close) in [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")] {
        if let Some(rest) = text.strip_prefix(open) {
            return (
                rest.find(close).map_or(text, |end| &text[..open.len() + end + close.len()]),
                0,
            );
        }
    }
    let (mut quote, mut attributes) = (None, 0);
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match (byte, quote) {
            (b'<', _) => return (&text[..at], attributes),
            (b'>', None) => return (&text[..=at], attributes),
            (b'"' | b'\'', None) => (quote, attributes) = (Some(byte), attributes + 1),
            _ => quote = quote.filter(|&quote| quote != byte),
        }
    }
    (text, attributes)
}

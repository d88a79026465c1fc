//! The splitting of `.l`, `.ifs`, `.frm` and `.par` files into their `name { … }` blocks.
//!
//! A block keeps its lines as [`Span`]s of the file's text, so that an error can name its line and
//! column. A `;` begins a comment. Blocks do not nest: a `{` inside a block begins the next one, so
//! a missing `}` spoils only one entry.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use crate::formats::Entry;
use crate::{Error, Result, error, text};

/// The largest file, in bytes. A limit by choice.
const MAX_BYTES: usize = 1 << 25;
/// The longest line, in bytes. A limit by choice.
pub(super) const MAX_LINE: usize = 1 << 16;
/// The most blocks in a file. A limit by choice.
const MAX_BLOCKS: usize = 200_000;

/// A slice of a line, which knows its position in the file.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    /// The line's number, from 1, and its whole text.
    pub(super) line: (usize, &'a str),
    pub(super) text: &'a str,
}

impl<'a> Span<'a> {
    /// Returns the span of `text`, which is another slice of the same line.
    pub(super) fn part(&self, text: &'a str) -> Self {
        Self { text, ..*self }
    }

    /// Returns a parse error at the start of the span.
    pub(super) fn error(&self, message: impl Display) -> Error {
        text::fault(self.line, self.text, message)
    }

    /// Returns a warning that names the span's line.
    pub(super) fn warning(&self, message: impl Display) -> String {
        alloc::format!("line {}: {message}", self.line.0)
    }
}

/// A `name { … }` block, without its comments.
pub(super) struct Block<'a> {
    /// The text before the `{`.
    pub(super) head: Span<'a>,
    pub(super) body: Vec<Span<'a>>,
    pub(super) is_closed: bool,
}

impl Block<'_> {
    /// Parses the block with `read`. An error that has no position gets that of the block's head.
    pub(super) fn entry<T>(
        &self,
        read: impl FnOnce(&Self, &mut Vec<String>) -> Result<T>,
    ) -> Entry<T> {
        let mut warnings = Vec::new();
        let parsed = match self.is_closed {
            true => read(self, &mut warnings),
            false => Err(self.head.error("this entry has no closing }")),
        };
        let placed = |error| match error {
            Error::Parse { .. } => error,
            other => self.head.error(other),
        };
        let name = self.name().into();
        let line = self.head.line.0;
        Entry::new(name, line, parsed.map_err(placed), warnings)
    }

    /// Returns whether the block has a name, and is neither a comment nor embedded in a parameter
    /// file, as `frm:name` is.
    pub(super) fn is_entry(&self) -> bool {
        let name = self.name();
        let is_embedded =
            ["lsys:", "ifs:", "frm:", "par:"].iter().any(|p| text::after(name, p).is_some());
        !(name.is_empty() || name.eq_ignore_ascii_case("comment") || is_embedded)
    }

    pub(super) fn name(&self) -> &str {
        // A bracket ends a name, unless the name is inside it.
        let inside = self.head.text.trim_start_matches([' ', '(', '[']);
        let name = inside.split([' ', '\t', '(', '[']).next().unwrap_or_default();
        if inside.len() < self.head.text.len() { name.trim_end_matches([')', ']']) } else { name }
    }
}

/// Returns the lines of `text`, without their comments.
pub(super) fn spans(text: &str) -> impl Iterator<Item = Span<'_>> {
    text::lines(text).map(|line| Span { line, text: line.1.split(';').next().unwrap_or(line.1) })
}

/// Returns the blocks for which [`Block::is_entry`] holds.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn blocks(text: &str) -> Result<Vec<Block<'_>>> {
    let mut blocks = all_blocks(text)?;
    blocks.retain(Block::is_entry);
    Ok(blocks)
}

/// Returns every block, including comments and embedded entries.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn all_blocks(text: &str) -> Result<Vec<Block<'_>>> {
    error::at_most("the file's size in bytes", text.len(), MAX_BYTES)?;
    let mut blocks: Vec<Block<'_>> = Vec::new();
    let mut lone_word = None;
    for mut rest in spans(text) {
        error::at_most("a line's length in bytes", rest.text.len(), MAX_LINE)
            .map_err(|error| rest.error(error))?;
        error::at_most("the number of entries", blocks.len(), MAX_BLOCKS)?;
        while !rest.text.trim().is_empty() {
            let (before, after) =
                rest.text.split_at(rest.text.find(['{', '}']).unwrap_or(rest.text.len()));
            let before = rest.part(before.trim());
            let open = blocks.last_mut().filter(|block| !block.is_closed);
            let above = lone_word.take();
            match (open, after.starts_with('{')) {
                (Some(open), opens) if !opens || is_statement(before.text) => {
                    open.body.push(before);
                    open.is_closed = after.starts_with('}');
                }
                (_, true) => {
                    let head = above.filter(|_| before.text.is_empty()).unwrap_or(before);
                    blocks.push(Block { head, body: Vec::new(), is_closed: false });
                }
                _ => {
                    let is_alone = after.is_empty() && !before.text.contains(char::is_whitespace);
                    lone_word = is_alone.then_some(before);
                }
            }
            rest = rest.part(after.get(1..).unwrap_or(after));
        }
    }
    Ok(blocks)
}

/// Returns whether `text` is an L-system statement, so that a `{` after it is a typing error and
/// not the start of another entry.
fn is_statement(text: &str) -> bool {
    ["angle ", "angle=", "axiom ", "axiom="].iter().any(|start| text::after(text, start).is_some())
        || text.chars().nth(1) == Some('=')
}

pub(super) fn no_entries() -> Error {
    Error::parse(1, 1, "there is no entry of the form `name { … }`")
}

//! Finding the elements of some names in a file, and building a separate tree for each.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use super::tags::{SyntaxError, Tag, Token, Tokens};
use crate::{Error, Result, error, memory};

/// The most entries in a file. A limit by choice.
const MAX_TREES: usize = 100_000;
/// The deepest nesting of elements. A limit by choice.
const MAX_NESTING: usize = 200;

pub(super) struct Node<'a> {
    pub(super) tag: Tag<'a>,
    pub(super) text: String,
    /// The index after the node's last descendant. A node that is never closed has no descendants.
    pub(super) end: usize,
}

/// An element and its descendants, in document order.
pub(super) struct Tree<'a> {
    pub(super) position: Position<'a>,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) open: Vec<usize>,
    pub(super) error: Option<Error>,
}

/// A line and a column, and the text from there on.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub(super) line: usize,
    column: usize,
    rest: &'a str,
}

impl Position<'_> {
    /// Returns the position of `part`, which is a slice of the text from here on.
    fn of(mut self, part: &str) -> Self {
        let offset = part.as_ptr().addr().wrapping_sub(self.rest.as_ptr().addr());
        let (before, rest) = self.rest.split_at_checked(offset).unwrap_or(("", self.rest));
        for letter in before.chars() {
            self.line += usize::from(letter == '\n');
            self.column = if letter == '\n' { 1 } else { self.column + 1 };
        }
        Self { rest, ..self }
    }

    pub(super) fn fault(self, part: &str, message: impl Display) -> Error {
        let position = self.of(part);
        Error::parse(position.line, position.column, message)
    }
}

impl<'a> Tree<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn add(&mut self, token: Token<'a>) -> Result<()> {
        match token {
            Token::Open(mut tag) => {
                let index = self.nodes.len();
                let syntax_error = tag.syntax_error.take();
                self.open.extend((!tag.is_empty).then_some(index));
                memory::reserve(&mut self.nodes, 1)?;
                self.nodes.push(Node { tag, text: String::new(), end: index + 1 });
                if let Some(SyntaxError { at, message }) = syntax_error {
                    return Err(self.position.fault(at, format_args!("broken XML: {message}")));
                }
                error::at_most(
                    "the depth of the nesting of elements",
                    self.open.len(),
                    MAX_NESTING,
                )?;
            }
            Token::Close(name) => {
                let is_named = |&index: &usize| self.nodes[index].tag.name == name;
                if let Some(depth) = self.open.iter().rposition(is_named) {
                    self.nodes[self.open[depth]].end = self.nodes.len();
                    self.open.truncate(depth);
                }
            }
            Token::Text(text) => {
                if let Some(&index) = self.open.last() {
                    self.nodes[index].text += &text;
                }
            }
            Token::EntityDeclaration | Token::Comment => {}
        }
        Ok(())
    }
}

/// Gives `visit` each element that has one of `names`. An element that is never closed runs up to
/// the next.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn each(
    text: &str,
    names: &[&str],
    visit: &mut dyn FnMut(&Tree<'_>) -> Result<()>,
) -> Result<()> {
    let prefix = prefix(text, names);
    let is_wanted = |name: &str| name.strip_prefix(prefix).is_some_and(|own| names.contains(&own));
    let mut position = Position { line: 1, column: 1, rest: text };
    let mut current = None::<Tree<'_>>;
    let mut count = 0;
    for token in Tokens(text) {
        match &token {
            Token::EntityDeclaration => return Err(Error::unsupported("declaring XML entities")),
            Token::Open(tag) if is_wanted(tag.name) => {
                count = error::at_most("the number of entries", count + 1, MAX_TREES)?;
                position = position.of(tag.at);
                let next = Tree { position, nodes: Vec::new(), open: Vec::new(), error: None };
                current.replace(next).map_or(Ok(()), |tree| visit(&tree))?;
            }
            _ => {}
        }
        let Some(tree) = &mut current else { continue };
        tree.error = tree.add(token).err();
        if tree.nodes.is_empty() {
            return tree.error.take().map_or(Ok(()), Err);
        } else if tree.open.is_empty() || tree.error.is_some() {
            visit(tree)?;
            current = None;
        }
    }
    match current {
        Some(tree) => visit(&tree),
        None if count == 0 => Err(Error::parse(1, 1, format_args!("there is no <{}>", names[0]))),
        None => Ok(()),
    }
}

/// Returns the namespace prefix of the wanted elements, with its colon. The prefix is empty if any
/// of them has none.
#[cfg_attr(not(debug_assertions), inline)]
fn prefix<'a>(text: &'a str, names: &[&str]) -> &'a str {
    let mut first = None;
    for token in Tokens(text) {
        let Token::Open(tag) = token else { continue };
        match split_prefix(tag.name) {
            ("", own) if names.contains(&own) => return "",
            (prefix, own) if names.contains(&own) => first = first.or(Some(prefix)),
            _ => {}
        }
    }
    first.unwrap_or_default()
}

pub(super) fn split_prefix(name: &str) -> (&str, &str) {
    name.split_at(name.find(':').map_or(0, |colon| colon + 1))
}

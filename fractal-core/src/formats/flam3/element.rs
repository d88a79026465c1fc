//! Typed attributes, with errors that say where they are.

use alloc::vec::Vec;
use core::fmt::Display;

use super::tags::Attribute;
use super::tree::{Node, Tree, split_prefix};
use crate::error::abridged;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) tree: &'a Tree<'a>,
    pub(super) index: usize,
}

impl<'a> Element<'a> {
    fn node(self) -> &'a Node<'a> {
        &self.tree.nodes[self.index]
    }

    /// Returns the element's name, without a namespace prefix.
    pub(super) fn name(self) -> &'a str {
        split_prefix(self.node().tag.name).1
    }

    /// Returns the text directly within the element.
    pub(super) fn content(self) -> &'a str {
        &self.node().text
    }

    /// Yields the element's children in its own namespace, with their names.
    pub(super) fn children(self) -> impl Iterator<Item = (&'a str, Self)> {
        let prefix = |element: Self| split_prefix(element.node().tag.name).0;
        let at = move |index| (index < self.node().end).then_some(Self { index, ..self });
        core::iter::successors(at(self.index + 1), move |child| at(child.node().end))
            .filter(move |&child| prefix(child) == prefix(self))
            .map(|child| (child.name(), child))
    }

    pub(super) fn attributes(self) -> &'a [Attribute<'a>] {
        &self.node().tag.attributes
    }

    fn attribute(self, name: &str) -> Option<&'a Attribute<'a>> {
        self.attributes().iter().find(|attribute| attribute.name == name)
    }

    pub(super) fn text(self, name: &str) -> Option<&'a str> {
        self.attribute(name).map(|attribute| &*attribute.value)
    }

    /// Returns whether an attribute has a value that is none of the words or numbers in `values`.
    pub(super) fn differs(self, name: &str, values: &[&str]) -> bool {
        let text = self.text(name).unwrap_or_default().trim();
        let number = text.replace(',', ".").parse::<f64>().ok();
        let is_same = |value: &&str| {
            value.eq_ignore_ascii_case(text) || number.is_some() && value.parse().ok() == number
        };
        !text.is_empty() && !values.iter().any(is_same)
    }

    /// Returns whether a Boolean attribute is present and false.
    pub(super) fn is_off(self, name: &str) -> bool {
        self.differs(name, &[]) && !self.differs(name, &["0", "false", "no", "off"])
    }

    /// Returns an error at the attribute `name`, or at the element if it has no such attribute.
    pub(super) fn fault(self, name: &str, message: impl Display) -> Error {
        let at = self.attribute(name).map_or(self.node().tag.at, |attribute| attribute.name);
        self.tree.position.fault(at, message)
    }

    pub(super) fn list(self, name: &str) -> Result<Option<Vec<f64>>> {
        let number = |word: &str| {
            // Some programs write numbers in their user's locale.
            let found =
                word.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite());
            found.ok_or_else(|| {
                self.fault(
                    name,
                    format_args!("{name} has {:?}, which is not a finite number", abridged(word)),
                )
            })
        };
        self.text(name).map(|text| text.split_whitespace().map(number).collect()).transpose()
    }

    pub(super) fn numbers<const N: usize>(self, name: &str) -> Result<Option<[f64; N]>> {
        let noun = if N == 1 { "number" } else { "numbers" };
        let sized = |list: Vec<f64>| {
            list.try_into().map_err(|_| self.fault(name, format_args!("{name} must be {N} {noun}")))
        };
        self.list(name)?.map(sized).transpose()
    }

    pub(super) fn number(self, name: &str) -> Result<Option<f64>> {
        Ok(self.numbers(name)?.map(|[number]| number))
    }
}

impl Tree<'_> {
    pub(super) fn root(&self) -> Element<'_> {
        Element { tree: self, index: 0 }
    }

    /// Returns what `read` makes of the root element, if the tree is well formed. Every error gets
    /// a line and a column.
    pub(super) fn parse<T>(&self, read: impl FnOnce(Element<'_>) -> Result<T>) -> Result<T> {
        let root = self.root();
        let parsed = match &self.error {
            Some(error) => Err(error.clone()),
            None if self.open.is_empty() => read(root),
            None => Err(root.fault("", "broken XML: this element is never closed")),
        };
        parsed.map_err(|error| match error {
            Error::Parse { .. } => error,
            other => root.fault("", other),
        })
    }
}

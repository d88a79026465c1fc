//! Typed attributes, with errors that say where they are.

use alloc::vec::Vec;
use core::fmt::Display;

use crate::error::abridged;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Element<'a>(pub(super) roxmltree::Node<'a, 'a>);

impl<'a> Element<'a> {
    pub(super) fn children(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.0
            .children()
            .filter(|node| node.is_element())
            .map(|node| (node.tag_name().name(), Self(node)))
    }

    pub(super) fn text(self, name: &str) -> Option<&'a str> {
        self.0.attribute(name)
    }

    /// An error at an attribute, or at the element if it has none of that name.
    pub(super) fn fault(self, name: &str, message: impl Display) -> Error {
        let start =
            self.0.attribute_node(name).map_or(self.0.range().start, |found| found.range().start);
        let at = self.0.document().text_pos_at(start);
        Error::parse(at.row as usize, at.col as usize, message)
    }

    pub(super) fn list(self, name: &str) -> Result<Option<Vec<f64>>> {
        let number = |word: &str| {
            // Some programs write numbers in their user's locale.
            let found =
                word.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite());
            found.ok_or_else(|| {
                self.fault(
                    name,
                    format_args!("{name} has {:?}, which is no number", abridged(word)),
                )
            })
        };
        self.text(name).map(|text| text.split_whitespace().map(number).collect()).transpose()
    }

    pub(super) fn numbers<const N: usize>(self, name: &str) -> Result<Option<[f64; N]>> {
        let sized = |list: Vec<f64>| {
            list.try_into()
                .map_err(|_| self.fault(name, format_args!("{name} must be {N} number(s)")))
        };
        self.list(name)?.map(sized).transpose()
    }

    pub(super) fn number(self, name: &str) -> Result<Option<f64>> {
        Ok(self.numbers(name)?.map(|[number]| number))
    }
}

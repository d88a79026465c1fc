//! The nodes of the derivation tree.

use super::Symbol;
use super::rule::Template;
use crate::random::child_key;

/// A symbol, and the key of the random choice that is made for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) symbol: Symbol,
    pub(super) key: u64,
}

impl Node {
    /// Returns the `index`-th child of the node that has this `key` and these `parameters`.
    #[inline]
    pub(super) fn child(key: u64, index: usize, template: &Template, parameters: &[f64]) -> Self {
        Self { symbol: template.symbol(parameters), key: child_key(key, index as u64) }
    }
}

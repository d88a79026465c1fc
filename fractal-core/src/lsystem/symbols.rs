//! The iterator over the symbols of a word.

use core::iter::FusedIterator;

use super::Symbol;
use super::derivation::Derivation;
use super::size_hint::{Yield, YieldTable};
use crate::sync::Arc;

/// The symbols of a word, in O(depth) memory unless its rules have contexts.
#[derive(Clone, Debug)]
pub struct Symbols {
    derivation: Derivation,
    yields: Arc<YieldTable>,
}

impl Symbols {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(derivation: Derivation) -> Self {
        let leaves = alloc::vec![Yield::leaf(true, false); derivation.system.rules.len()];
        Self { yields: Arc::new(YieldTable::new(&derivation, leaves, &|_, _| false)), derivation }
    }

    /// Returns whether the iterator ended early, after [`MAX_IDLE`](super::LSystem::MAX_IDLE)
    /// rewritings in a row that gave no symbol.
    pub fn has_stalled(&self) -> bool {
        self.derivation.has_stalled()
    }

    /// Returns the number of symbols, if they can all be visited within one budget of idle steps.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn bounded_count(mut self) -> Option<u32> {
        let count = core::iter::from_fn(|| self.leaf()).count();
        (!self.has_stalled()).then_some(count as u32)
    }

    #[inline]
    fn leaf(&mut self) -> Option<Symbol> {
        loop {
            let (node, _) = self.derivation.next()?;
            if !self.derivation.expand(&node) {
                return Some(node.symbol);
            }
        }
    }
}

impl Iterator for Symbols {
    type Item = Symbol;

    #[inline]
    fn next(&mut self) -> Option<Symbol> {
        self.leaf().inspect(|_| self.derivation.reset_idle())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.yields.size_hint(&self.derivation, 0)
    }
}

impl FusedIterator for Symbols {}

//! A word, symbol by symbol.

use alloc::sync::Arc;
use core::iter::FusedIterator;

use super::Symbol;
use super::forecast::{Forecast, Yield};
use super::word::Walk;

/// The symbols of a word, in O(depth) memory unless its rules have contexts.
#[derive(Clone, Debug)]
pub struct Symbols {
    walk: Walk,
    forecast: Arc<Forecast>,
}

impl Symbols {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(walk: Walk) -> Self {
        let leaves = alloc::vec![Yield::leaf(true, false); walk.system.rules.len()];
        Self { forecast: Arc::new(Forecast::new(&walk, leaves, &|_, _| false)), walk }
    }

    /// Whether it ended early, after [`MAX_IDLE`](super::LSystem::MAX_IDLE) rewritings that all came to nothing.
    pub fn has_stalled(&self) -> bool {
        self.walk.has_stalled()
    }

    /// The number of symbols, if they can all be visited within one budget of idle steps.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn bounded_count(mut self) -> Option<u32> {
        let count = core::iter::from_fn(|| self.leaf()).count();
        (!self.has_stalled()).then_some(count as u32)
    }

    #[inline]
    fn leaf(&mut self) -> Option<Symbol> {
        loop {
            let (node, _) = self.walk.next()?;
            if !self.walk.enter(&node) {
                return Some(node.symbol);
            }
        }
    }
}

impl Iterator for Symbols {
    type Item = Symbol;

    #[inline]
    fn next(&mut self) -> Option<Symbol> {
        self.leaf().inspect(|_| self.walk.wake())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.forecast.size_hint(&self.walk, 0)
    }
}

impl FusedIterator for Symbols {}

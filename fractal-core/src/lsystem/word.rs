//! A depth-first walk over the tree of rewritings, whose leaves are the word.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::rule::{self, Rule, Template};
use super::{LSystem, Symbol, context};
use crate::Result;
use crate::random::child_key;

/// A symbol, and the key of the random choice that is made for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) symbol: Symbol,
    pub(super) key: u64,
}

impl Node {
    #[inline]
    pub(super) fn child(key: u64, index: usize, template: &Template, parameters: &[f64]) -> Self {
        Self { symbol: template.symbol(parameters), key: child_key(key, index as u64) }
    }
}

/// A node that is being rewritten.
#[derive(Clone, Debug)]
struct Frame {
    node: Node,
    rule: usize,
    next: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Walk {
    pub(super) system: Arc<LSystem>,
    /// The generation that the walk starts from, and the steps that are left to take.
    pub(super) roots: Arc<Vec<Node>>,
    pub(super) depth: usize,
    next_root: usize,
    stack: Vec<Frame>,
    /// The nodes that were visited since the last item.
    pub(super) idle: u32,
}

impl Walk {
    pub(super) fn new(system: &LSystem, mut depth: u32) -> Result<Self> {
        let root = |(index, template)| Node::child(system.seed, index, template, &[]);
        let mut roots: Vec<Node> = system.axiom.iter().enumerate().map(root).collect();
        if system.rules.iter().flatten().any(Rule::has_context) {
            roots = context::generation(system, roots, core::mem::take(&mut depth))?;
        }
        let (system, roots) = (Arc::new(system.clone()), Arc::new(roots));
        Ok(Self { system, roots, depth: depth as usize, next_root: 0, stack: Vec::new(), idle: 0 })
    }

    /// The next node, and the steps that are left for it. Without [`enter`](Self::enter), all that
    /// it grows into is passed over.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(Node, usize)> {
        if self.has_stalled() {
            return None;
        }
        self.idle += 1;
        while let Some(Frame { node, rule, next }) = self.stack.last_mut() {
            let successor = &self.system.rules[usize::from(node.symbol.kind)][*rule].successor;
            if let Some(template) = successor.get(*next) {
                let child = Node::child(node.key, *next, template, &node.symbol.values);
                *next += 1;
                return Some((child, self.depth - self.stack.len()));
            }
            self.stack.pop();
        }
        self.idle -= u32::from(self.next_root == self.roots.len());
        let root = *self.roots.get(self.next_root)?;
        self.next_root += 1;
        Some((root, self.depth))
    }

    /// Rewrites the last node, unless it is a symbol of the word.
    #[inline]
    pub(super) fn enter(&mut self, node: &Node) -> bool {
        if self.stack.len() == self.depth {
            return false;
        }
        let rules = &self.system.rules[usize::from(node.symbol.kind)];
        let chosen = rule::choose(rules, node.key, |rule| rule.allows(&node.symbol.values));
        chosen.map(|rule| self.stack.push(Frame { node: *node, rule, next: 0 })).is_some()
    }

    pub(super) fn has_stalled(&self) -> bool {
        self.idle >= LSystem::MAX_IDLE
    }

    /// Notes that an item was found.
    pub(super) fn wake(&mut self) {
        if !self.has_stalled() {
            self.idle = 0;
        }
    }

    pub(super) fn finish(&mut self) {
        self.stack.clear();
        self.next_root = self.roots.len();
    }
}

/// The symbols of a word, in O(depth) memory unless its rules have contexts.
#[derive(Clone, Debug)]
pub struct Symbols(Walk);

impl Symbols {
    pub(super) fn new(walk: Walk) -> Self {
        Self(walk)
    }

    /// Whether it ended early, after [`LSystem::MAX_IDLE`] rewritings that all came to nothing.
    pub fn has_stalled(&self) -> bool {
        self.0.has_stalled()
    }

    /// The number of symbols, if they can all be visited within one budget of idle steps.
    pub(super) fn bounded_count(mut self) -> Option<u32> {
        let count = core::iter::from_fn(|| self.leaf()).count();
        (!self.has_stalled()).then_some(count as u32)
    }

    #[inline]
    fn leaf(&mut self) -> Option<Symbol> {
        loop {
            let (node, _) = self.0.next()?;
            if !self.0.enter(&node) {
                return Some(node.symbol);
            }
        }
    }
}

impl Iterator for Symbols {
    type Item = Symbol;

    #[inline]
    fn next(&mut self) -> Option<Symbol> {
        self.leaf().inspect(|_| self.0.wake())
    }
}

impl FusedIterator for Symbols {}

//! The lazy derivation: a depth-first traversal of the derivation tree, whose leaves are the word.
//!
//! The roots are the axiom's symbols, and a node's children are the successor of the rule that
//! rewrites it. A node is a leaf if it has no steps of rewriting left or no rule matches it.
//! Without contexts, a symbol that no rule matches now will never be matched, so it is a leaf at
//! any level. With contexts, `context.rs` derives the last generation in full, and that becomes the
//! roots.
//!
//! The caller drives the traversal. `next` returns a node, and `expand` descends into it. A caller
//! that has the subtree cached, or knows that it has no effect, leaves out `expand`.
//!
//! Rules can erase, and symbols need not draw, so exponentially many nodes can lie between two
//! items. The traversal counts those idle nodes, and stalls at `LSystem::MAX_IDLE`.

use alloc::vec::Vec;

use super::node::Node;
use super::rule::{self, Rule, Template};
use super::{LSystem, Symbol, context};
use crate::Result;
use crate::sync::Arc;

/// A node that is being rewritten, with the index of its rule and of its next child.
#[derive(Clone, Debug)]
struct Frame {
    node: Node,
    rule: usize,
    next: usize,
}

impl Frame {
    /// Returns the part of the rule's successor that has not been visited.
    fn rest<'a>(&self, system: &'a LSystem) -> &'a [Template] {
        &system.rules[usize::from(self.node.symbol.kind)][self.rule].successor[self.next..]
    }
}

/// A symbol that a derivation has yet to visit, and the steps of rewriting that are left for it.
pub(super) struct Pending {
    pub(super) letter: char,
    pub(super) kind: u16,
    pub(super) steps: usize,
}

/// A depth-first traversal of the derivation tree.
#[derive(Clone, Debug)]
pub(super) struct Derivation {
    pub(super) system: Arc<LSystem>,
    /// The generation that the derivation starts from.
    pub(super) roots: Arc<Vec<Node>>,
    /// The steps of rewriting from the roots to the leaves.
    pub(super) depth: usize,
    next_root: usize,
    stack: Vec<Frame>,
    /// The number of nodes that were visited since the last item.
    pub(super) idle: u32,
}

impl Derivation {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(system: &LSystem, mut depth: u32) -> Result<Self> {
        let root = |(index, template)| Node::child(system.seed, index, template, &[]);
        let mut roots: Vec<Node> = system.axiom.iter().enumerate().map(root).collect();
        if system.rules.iter().flatten().any(Rule::has_context) {
            roots = context::generation(system, roots, core::mem::take(&mut depth))?;
        }
        let system = Arc::new(system.clone());
        let roots = Arc::new(roots);
        Ok(Self { system, roots, depth: depth as usize, next_root: 0, stack: Vec::new(), idle: 0 })
    }

    /// Returns the next node, and the steps of rewriting that are left for it. Unless
    /// [`expand`](Self::expand) is called next, the node's subtree is skipped.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(Node, usize)> {
        if self.has_stalled() {
            return None;
        }
        debug_assert!(self.stack.len() <= self.depth);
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
        // The call that finds the end has visited no node.
        self.idle -= u32::from(self.next_root == self.roots.len());
        let root = *self.roots.get(self.next_root)?;
        self.next_root += 1;
        Some((root, self.depth))
    }

    /// Descends into the node that `next` last returned. Returns false if that is a leaf.
    #[inline]
    pub(super) fn expand(&mut self, node: &Node) -> bool {
        if self.stack.len() == self.depth {
            return false;
        }
        let rules = &self.system.rules[usize::from(node.symbol.kind)];
        let chosen = rule::choose(rules, node.key, |rule| rule.allows(&node.symbol.values));
        chosen.map(|rule| self.stack.push(Frame { node: *node, rule, next: 0 })).is_some()
    }

    /// Returns the unvisited symbols of each successor on the stack, innermost first, then the
    /// roots.
    pub(super) fn pending(&self) -> impl Iterator<Item = Pending> {
        let inner = self.stack.iter().enumerate().rev().flat_map(|(level, frame)| {
            let steps = self.depth - level - 1;
            let rest = frame.rest(&self.system).iter();
            rest.map(move |&Template { letter, kind, .. }| Pending { letter, kind, steps })
        });
        let roots = self.roots[self.next_root..].iter().map(|root| root.symbol);
        inner.chain(roots.map(|Symbol { letter, kind, .. }| Pending {
            letter,
            kind,
            steps: self.depth,
        }))
    }

    /// Skips the rest of the current branch, up to its `]`.
    #[cold]
    pub(super) fn cut(&mut self) {
        // Brackets pair up within each word, so a branch ends in the word that began it.
        let mut nesting = 0;
        let mut ends_branch = |letter: char| {
            nesting += isize::from(letter == '[') - isize::from(letter == ']');
            self.idle = self.idle.saturating_add(1);
            nesting < 0
        };
        while let Some(frame) = self.stack.last_mut() {
            let rest = frame.rest(&self.system);
            if let Some(length) = rest.iter().position(|template| ends_branch(template.letter)) {
                frame.next += length;
                return;
            }
            self.stack.pop();
        }
        let rest = &self.roots[self.next_root..];
        self.next_root +=
            rest.iter().position(|root| ends_branch(root.symbol.letter)).unwrap_or(rest.len());
    }

    /// Returns the number of roots that `next` has returned or a cut has skipped.
    #[inline]
    pub(super) fn visited_roots(&self) -> usize {
        self.next_root
    }

    pub(super) fn has_stalled(&self) -> bool {
        self.idle >= LSystem::MAX_IDLE
    }

    /// Resets the count of idle nodes after an item was found. A stall is permanent.
    pub(super) fn reset_idle(&mut self) {
        if !self.has_stalled() {
            self.idle = 0;
        }
    }

    pub(super) fn finish(&mut self) {
        self.stack.clear();
        self.next_root = self.roots.len();
    }
}

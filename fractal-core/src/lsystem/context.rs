//! Context-sensitive rewriting, which needs a whole generation at a time.
//!
//! A symbol's left context is its path towards the root, and its right context is the subtree that
//! follows it. Scanning for those past brackets and ignored letters could take quadratic time, so
//! each generation is first linked into a `Tree`, in two linear passes.

use alloc::vec;
use alloc::vec::Vec;

use super::LSystem;
use super::node::Node;
use super::rule::{self, Rule};
use crate::{Error, Result};

/// The most symbols in all the generations together. A limit by choice, which bounds the time.
const MAX_WORK: usize = 64 * LSystem::MAX_HELD;

/// Returns the generation that `depth` steps of rewriting make of `word`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn generation(system: &LSystem, mut word: Vec<Node>, depth: u32) -> Result<Vec<Node>> {
    let mut work = 0;
    for step in 1..=depth {
        word = rewritten(system, &word, step, |_| {})?;
        work += word.len();
        if work > MAX_WORK {
            return Err(too_long("the total length of the words with contexts", MAX_WORK, step));
        }
    }
    Ok(word)
}

/// Returns the generation after `word`, whose depth is `step`. `ended` is given the new word's
/// length after each successor.
fn rewritten(
    system: &LSystem,
    word: &[Node],
    step: u32,
    mut ended: impl FnMut(usize),
) -> Result<Vec<Node>> {
    let tree = Tree::new(system, word);
    let mut values = Vec::new();
    let mut grown = Vec::with_capacity(word.len());
    for (at, node) in word.iter().enumerate() {
        let rules = &system.rules[usize::from(node.symbol.kind)];
        let matches =
            |rule: &Rule| tree.bind(rule, at, &mut values).is_some_and(|()| rule.allows(&values));
        if let Some(chosen) = rule::choose(rules, node.key, matches) {
            tree.bind(&rules[chosen], at, &mut values);
            let successor = rules[chosen].successor.iter().enumerate();
            grown.extend(successor.map(|(i, t)| Node::child(node.key, i, t, &values)));
        } else {
            grown.push(*node);
        }
        if grown.len() > LSystem::MAX_HELD {
            return Err(too_long("the length of a word with contexts", LSystem::MAX_HELD, step));
        }
        ended(grown.len());
    }
    Ok(grown)
}

#[inline]
fn too_long(name: &'static str, limit: usize, step: u32) -> Error {
    Error::past_limit(name, format_args!("{limit} at depth {step}")).with_advice("lower the depth")
}

/// The successor of each symbol of a word.
#[derive(Debug)]
pub(super) struct Successors {
    grown: Vec<Node>,
    /// The index in `grown` at which each successor starts, and then the length of `grown`.
    starts: Vec<usize>,
}

impl Successors {
    /// Rewrites `word` once, which takes it to the depth `step`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(system: &LSystem, word: &[Node], step: u32) -> Result<Self> {
        let mut starts = vec![0];
        let grown = rewritten(system, word, step, |end| starts.push(end))?;
        Ok(Self { grown, starts })
    }

    /// Returns the successor of the symbol at `index`.
    #[inline]
    pub(super) fn of(&self, index: usize) -> &[Node] {
        &self.grown[self.starts[index]..self.starts[index + 1]]
    }
}

/// A word with links to the neighbours of each symbol in its branching structure. An index past its
/// end stands for no symbol.
struct Tree<'a> {
    word: &'a [Node],
    /// For each position, the symbol before it on the path to the root.
    parent: Vec<u32>,
    /// For each position, the first symbol or bracket from there on that is not ignored.
    next_visible: Vec<u32>,
    /// For each position, the first symbol from there on that is not ignored or in a side branch.
    next_on_axis: Vec<u32>,
    /// For each `[`, the position after its `]`.
    branch_end: Vec<u32>,
}

impl<'a> Tree<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(system: &LSystem, word: &'a [Node]) -> Self {
        let end = word.len() as u32;
        let [mut parent, mut next_visible, mut next_on_axis, mut branch_end] =
            core::array::from_fn(|_| vec![end; word.len() + 1]);
        let mut last = end;
        let mut open = Vec::new();
        for (at, node) in word.iter().enumerate() {
            parent[at] = last;
            match node.symbol.letter {
                '[' => open.push(at),
                ']' => {
                    let start = open.pop().expect("brackets pair up in every rule");
                    (branch_end[start], last) = (at as u32 + 1, parent[start]);
                }
                letter if system.ignored.contains(&letter) => {}
                _ => last = at as u32,
            }
        }
        debug_assert!(open.is_empty(), "brackets pair up in every rule");
        for (at, node) in word.iter().enumerate().rev() {
            (next_visible[at], next_on_axis[at]) = match node.symbol.letter {
                '[' => (at as u32, next_on_axis[branch_end[at] as usize]),
                letter if system.ignored.contains(&letter) => {
                    (next_visible[at + 1], next_on_axis[at + 1])
                }
                _ => (at as u32, at as u32),
            };
        }
        Self { word, parent, next_visible, next_on_axis, branch_end }
    }

    /// Gathers the values of a rule's parameters, if its contexts match at a position.
    fn bind(&self, rule: &Rule, at: usize, values: &mut Vec<f64>) -> Option<()> {
        values.clear();
        let mut take = |place: usize, kind: u16| {
            let found = self.word.get(place).filter(|node| node.symbol.kind == kind)?;
            values.extend(found.symbol.parameters());
            Some(())
        };
        take(at, rule.predecessor.kind)?;
        let mut place = at;
        for pattern in rule.left.iter().rev() {
            place = self.parent[place] as usize;
            take(place, pattern.kind)?;
        }
        let mut place = at + 1;
        let mut open = Vec::new();
        for pattern in &rule.right {
            if pattern.letter == ']' {
                place = self.branch_end[open.pop()?] as usize;
                continue;
            }
            if pattern.letter == '[' {
                place = self.next_visible[place] as usize;
                open.push(place);
            } else {
                place = self.next_on_axis[place] as usize;
            }
            take(place, pattern.kind)?;
            place += 1;
        }
        Some(())
    }
}

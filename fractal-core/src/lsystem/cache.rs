//! The memoised effect on the turtle of rewriting a symbol for a given number of steps.
//!
//! If a symbol has one unconditional rule and no parameters, and all that it derives is as
//! predictable, its subtree always draws the same lines relative to the turtle. An `Expansion`
//! holds those lines and the final state, for a turtle that begins at `State::START`.
//! `Turtle::replay` carries it to the turtle's real state by one similarity. Each row of the table
//! is built from the row before, so the table costs the rules' size for each step, plus the lines
//! that it stores.
//!
//! This makes drawing fast, since most lines cost one affine map and no rewriting. It also skips
//! 2⁶⁴ symbols at once if they only move and turn.

use alloc::vec::Vec;
use core::ops::Range;

use super::rule::Template;
use super::turtle::{State, Turtle};
use super::{Action, LSystem};
use crate::{Segment, Transform};

/// The most lines in one expansion. A limit by choice, which bounds the iterator's buffer.
const MAX_LINES: usize = 256;
/// The most lines in all the expansions. A limit by choice: 2 MiB of segments.
const MAX_ALL_LINES: usize = 1 << 16;
/// The most symbols that are interpreted to fill the cache. A limit by choice, which bounds its
/// cost.
const MAX_WORK: usize = 1 << 18;

/// The effect of one subtree on a turtle that begins at `State::START`.
#[derive(Clone, Debug)]
pub(super) struct Expansion {
    pub(super) end: State,
    /// The subtree's lines, as a range of `ExpansionCache::lines`.
    pub(super) lines: Range<usize>,
}

/// The expansions of all the subtrees that can be cached.
#[derive(Debug)]
pub(super) struct ExpansionCache {
    /// The expansion of each kind of symbol, in a row for one step of rewriting, for two and so on.
    table: Vec<Vec<Option<Expansion>>>,
    pub(super) lines: Vec<Segment>,
    /// For each kind, whether it or any symbol that it can derive has an action.
    pub(super) has_effect: Vec<bool>,
    /// For each kind, whether it or any symbol that it can derive draws.
    pub(super) can_draw: Vec<bool>,
}

impl ExpansionCache {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(system: &LSystem, mut turtle: Turtle, depth: usize) -> Self {
        let mut cache = Self {
            table: Vec::new(),
            lines: Vec::new(),
            has_effect: can_derive(system, turtle.actions.iter().map(Option::is_some)),
            can_draw: can_derive(
                system,
                turtle.actions.iter().map(|a| a.is_some_and(Action::leaves_a_mark)),
            ),
        };
        let size: usize = system.rules.iter().flatten().map(|rule| rule.successor.len()).sum();
        for steps in 0..depth.min(MAX_WORK / (size + system.rules.len())) {
            let row = (0..system.rules.len()).map(|kind| {
                let rule = system.only_rule(kind).filter(|r| r.predecessor.arguments.is_empty())?;
                let start = cache.lines.len();
                let end = cache.interpret(system, &mut turtle, &rule.successor, steps);
                if end.is_none() {
                    cache.lines.truncate(start);
                }
                debug_assert!(cache.lines.len() - start <= MAX_LINES);
                Some(Expansion { end: end?, lines: start..cache.lines.len() })
            });
            let row = row.collect();
            cache.table.push(row);
        }
        cache
    }

    #[inline]
    pub(super) fn get(&self, kind: u16, steps: usize) -> Option<&Expansion> {
        self.table.get(steps.checked_sub(1)?)?[usize::from(kind)].as_ref()
    }

    /// Returns the turtle's state after `word` rewritten `steps` times, and appends its lines.
    /// Returns `None` if the word cannot be cached.
    fn interpret(
        &mut self,
        system: &LSystem,
        turtle: &mut Turtle,
        word: &[Template],
        steps: usize,
    ) -> Option<State> {
        turtle.reset();
        let limit = (self.lines.len() + MAX_LINES).min(MAX_ALL_LINES);
        for template in word {
            let symbol = template.symbol(&[]);
            let kind = usize::from(template.kind);
            if steps == 0 || system.rules[kind].is_empty() {
                // These actions depend on more of the turtle's state than an expansion carries.
                let is_absolute = |action: Action| {
                    action.is_style()
                        || action == Action::Cut
                        || action.uses_second_heading()
                        || (action == Action::Reverse && symbol.count > 0)
                };
                if turtle.action(&symbol).is_some_and(is_absolute) {
                    return None;
                }
                self.lines.extend(turtle.act(&symbol));
            } else if self.has_effect[kind] {
                let Expansion { end, lines } = self.get(template.kind, steps)?.clone();
                let map = turtle.replay(&end);
                lines.for_each(|line| self.lines.push(self.lines[line].transformed(&map)));
            }
            if self.lines.len() > limit {
                return None;
            }
        }
        Some(turtle.state)
    }
}

/// Returns, for each kind of symbol, whether it is one of the `chosen` or can derive one.
pub(super) fn can_derive(system: &LSystem, chosen: impl Iterator<Item = bool>) -> Vec<bool> {
    let mut found: Vec<bool> = chosen.collect();
    let mut parents = alloc::vec![Vec::new(); found.len()];
    for rule in system.rules.iter().flatten() {
        for template in &rule.successor {
            parents[usize::from(template.kind)].push(usize::from(rule.predecessor.kind));
        }
    }
    let mut worklist: Vec<usize> = (0..found.len()).filter(|&kind| found[kind]).collect();
    while let Some(kind) = worklist.pop() {
        worklist
            .extend(parents[kind].iter().filter(|&&up| !core::mem::replace(&mut found[up], true)));
    }
    found
}

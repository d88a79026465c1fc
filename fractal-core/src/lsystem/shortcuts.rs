//! What a symbol does to the turtle after so many steps of rewriting, worked out beforehand.
//!
//! This is what makes drawing fast, and what passes over 2⁶⁴ symbols that draw nothing.

use alloc::vec::Vec;
use core::ops::Range;

use super::rule::Template;
use super::turtle::{State, Turtle};
use super::{Action, LSystem};
use crate::{Segment, Transform};

/// The most lines in one shortcut, and in all of them.
const MAX_LINES: usize = 256;
const MAX_ALL_LINES: usize = 1 << 16;
/// The most symbols that are looked at to make them.
const MAX_WORK: usize = 1 << 18;

#[derive(Clone, Debug)]
pub(super) struct Shortcut {
    pub(super) end: State,
    pub(super) lines: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Shortcuts {
    /// For one step of rewriting, then for two and so on: the shortcut of each kind of symbol.
    table: Vec<Vec<Option<Shortcut>>>,
    pub(super) lines: Vec<Segment>,
    /// For each kind, whether it or anything that it grows into acts, or leaves a mark.
    pub(super) acts: Vec<bool>,
    pub(super) marks: Vec<bool>,
}

impl Shortcuts {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(system: &LSystem, mut turtle: Turtle, depth: usize) -> Self {
        let mut shortcuts = Self {
            table: Vec::new(),
            lines: Vec::new(),
            acts: reaching(system, turtle.actions.iter().map(Option::is_some)),
            marks: reaching(
                system,
                turtle.actions.iter().map(|a| a.is_some_and(Action::leaves_a_mark)),
            ),
        };
        let size: usize = system.rules.iter().flatten().map(|rule| rule.successor.len()).sum();
        for steps in 0..depth.min(MAX_WORK / (size + system.rules.len())) {
            let row = (0..system.rules.len()).map(|kind| {
                let rule = system.only_rule(kind).filter(|r| r.predecessor.arguments.is_empty())?;
                let start = shortcuts.lines.len();
                let end = shortcuts.follow(system, &mut turtle, &rule.successor, steps);
                shortcuts.lines.truncate(if end.is_some() { usize::MAX } else { start });
                Some(Shortcut { end: end?, lines: start..shortcuts.lines.len() })
            });
            let row = row.collect();
            shortcuts.table.push(row);
        }
        shortcuts
    }

    #[inline]
    pub(super) fn get(&self, kind: u16, steps: usize) -> Option<&Shortcut> {
        self.table.get(steps.checked_sub(1)?)?[usize::from(kind)].as_ref()
    }

    /// Where a word leaves the turtle after `steps` of rewriting. Its lines are added to the rest.
    fn follow(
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
                // These depend on more of the turtle's state than a shortcut carries.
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
            } else if self.acts[kind] {
                let Shortcut { end, lines } = self.get(template.kind, steps)?.clone();
                let map = turtle.leap(&end);
                lines.for_each(|line| self.lines.push(self.lines[line].transformed(&map)));
            }
            if self.lines.len() > limit {
                return None;
            }
        }
        Some(turtle.state)
    }
}

/// For each kind of symbol, whether it is one of the `chosen` or can grow into one.
pub(super) fn reaching(system: &LSystem, chosen: impl Iterator<Item = bool>) -> Vec<bool> {
    let mut found: Vec<bool> = chosen.collect();
    let mut parents = alloc::vec![Vec::new(); found.len()];
    for rule in system.rules.iter().flatten() {
        for template in &rule.successor {
            parents[usize::from(template.kind)].push(usize::from(rule.predecessor.kind));
        }
    }
    let mut fresh: Vec<usize> = (0..found.len()).filter(|&kind| found[kind]).collect();
    while let Some(kind) = fresh.pop() {
        fresh.extend(parents[kind].iter().filter(|&&up| !core::mem::replace(&mut found[up], true)));
    }
    found
}

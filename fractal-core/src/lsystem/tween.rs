//! The drawing between two generations, by interpolating the positions of two turtles.
//!
//! The *old* turtle reads the word of depth n. For each of its symbols, the *new* turtle reads that
//! symbol's successor, and so the word of depth n + 1. Each position of the new turtle has an
//! *origin* on the old turtle's step, and is drawn a share t of the way from there:
//!
//! - The *heirs* of a line are the lines of its successor that are in no branch. They divide the
//!   old line among them, in proportion to their lengths. The heirs of a move are moves.
//! - Any other mark sprouts, with no size and no width, from the point that the heirs have reached.
//! - A line with no heir, or a mark whose branch has just been cut, shrinks to the new turtle.
//!
//! Scaling the new symbols' lengths and angles by t would need one turtle only. But a rule's net
//! turn then adds up along the word, and a deep figure whirls round many times in one generation.
//! Here every point moves along a straight line.
//!
//! Both turtles are those of space. A flat drawing has them pass over pitch, roll and tropism.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::cache::can_derive;
use super::context::Successors;
use super::derivation::Derivation;
use super::node::Node;
use super::polygons::Polygons;
use super::rule::{self, Rule};
use super::size_hint::{self, YieldTable};
use super::turtle3::Turtle3;
use super::{Action, LSystem, Mark3, Symbol};
use crate::Result;
use crate::space::{Point3, Segment3};
use crate::sync::Arc;

/// An iterator over the marks between the depth of a derivation and the next.
#[derive(Clone, Debug)]
pub(super) struct Tween {
    derivation: Derivation,
    /// The successors of the derivation's roots, if the rules have contexts.
    successors: Option<Arc<Successors>>,
    /// The share of the way to the next depth, above 0 and below 1.
    fraction: f64,
    old: Turtle3,
    new: Turtle3,
    /// The brackets that have opened since the new turtle met a cut, while it is in that branch.
    cut_nesting: Option<usize>,
    polygons: Polygons<Point3>,
    /// For each kind of symbol, whether it or any symbol that it can derive acts or rotates.
    has_effect: Arc<[bool]>,
    yields: Arc<YieldTable>,
    /// The successor of the current symbol, which is kept for its memory.
    successor: Vec<Symbol>,
    /// The marks of the current symbol that are yet to be yielded.
    marks: VecDeque<Mark3>,
    is_stall_reported: bool,
}

impl Tween {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        system: &LSystem,
        turtle: Turtle3,
        depth: u32,
        fraction: f64,
    ) -> Result<Self> {
        let mut derivation = Derivation::new(system, depth)?;
        let has_contexts = system.rules.iter().flatten().any(Rule::has_context);
        let successors = has_contexts
            .then(|| Successors::new(system, &derivation.roots, depth + 1).map(Arc::new))
            .transpose()?;
        let has_effect = turtle.effects(system);
        let draws = turtle.actions.iter().map(|action| action.is_some_and(Action::leaves_a_mark));
        let can_draw = can_derive(system, draws);
        if !derivation.roots.iter().any(|root| can_draw[usize::from(root.symbol.kind)]) {
            derivation.finish();
        }
        let yields =
            size_hint::of_lines(&derivation, &turtle.actions, &|kind, _| !has_effect[kind]);
        Ok(Self {
            derivation,
            successors,
            fraction,
            old: turtle.clone(),
            new: turtle,
            cut_nesting: None,
            polygons: Polygons::default(),
            has_effect: has_effect.into(),
            yields: yields.into(),
            successor: Vec::new(),
            marks: VecDeque::new(),
            is_stall_reported: false,
        })
    }

    pub(super) fn has_stalled(&self) -> bool {
        self.derivation.has_stalled()
    }

    /// Fills `successor` with what one more step makes of the node that the derivation last gave.
    #[cfg_attr(not(debug_assertions), inline)]
    fn rewrite(&self, node: &Node, successor: &mut Vec<Symbol>) {
        successor.clear();
        if let Some(successors) = &self.successors {
            let nodes = successors.of(self.derivation.visited_roots() - 1);
            return successor.extend(nodes.iter().map(|node| node.symbol));
        }
        let values = &node.symbol.values;
        let rules = &self.derivation.system.rules[usize::from(node.symbol.kind)];
        match rule::choose(rules, node.key, |rule| rule.allows(values)) {
            Some(chosen) => {
                successor.extend(rules[chosen].successor.iter().map(|t| t.symbol(values)))
            }
            None => successor.push(node.symbol),
        }
    }

    /// Moves the old turtle by `symbol` and the new one by its successor, and queues their marks.
    #[cfg_attr(not(debug_assertions), inline)]
    fn grow(&mut self, symbol: &Symbol, successor: &[Symbol]) {
        let start = self.old.state.position;
        let old_line = self.old.act(symbol);
        let end = self.old.state.position;
        let old_action = self.old.action(symbol);
        let was_cut = self.cut_nesting.is_some();
        let is_kept = matches!(successor, [only] if only.kind == symbol.kind);
        let total: f64 = if was_cut { 0.0 } else { self.inheritance(old_action, successor) };

        let mut origin = start;
        let mut inherited = 0.0;
        let mut nesting = 0;
        for child in successor {
            nesting += nesting_change(child);
            if self.passes_over(child) {
                continue;
            }
            let new_line = self.new.act(child);
            let Some(action) = self.new.action(child) else { continue };
            let is_heir = total > 0.0 && nesting == 0 && is_same_step(old_action, action);
            let last_origin = origin;
            if is_heir {
                inherited += length(child);
                origin = start + (end - start) * (inherited / total);
            }
            let color = self.color(is_heir || is_kept);
            if let Some(line) = new_line {
                let old_width = if is_heir { self.old.state.attributes.width } else { 0.0 };
                let widths = [old_width, self.new.state.attributes.width];
                self.add_line([Segment3::new(last_origin, origin), line], widths, color);
            }
            self.trace(action, origin, color);
            if action == Action::Cut {
                self.cut_nesting = Some(0);
            }
        }

        let has_no_heir = |action: &Action| is_same_step(old_action, *action) && total <= 0.0;
        if let Some(action) = old_action.filter(|action| was_cut || has_no_heir(action)) {
            let attributes = self.old.state.attributes;
            if let Some(line) = old_line {
                let point = Segment3::new(self.new.state.position, self.new.state.position);
                self.add_line([line, point], [attributes.width, 0.0], attributes.color);
            }
            self.trace(action, end, attributes.color);
        }
        if old_action == Some(Action::Cut) {
            self.derivation.cut();
        }
    }

    /// Returns the total length of the heirs of a symbol that has `action`.
    #[inline]
    fn inheritance(&self, action: Option<Action>, successor: &[Symbol]) -> f64 {
        let mut total = 0.0;
        let mut nesting = 0;
        for child in successor {
            nesting += nesting_change(child);
            match self.new.action(child).filter(|_| nesting == 0) {
                Some(Action::Cut) => break,
                Some(own) if is_same_step(action, own) => total += length(child),
                _ => {}
            }
        }
        total
    }

    /// Returns whether the new turtle is in a branch that was cut, which only its `]` ends.
    #[inline]
    fn passes_over(&mut self, symbol: &Symbol) -> bool {
        self.cut_nesting =
            self.cut_nesting.and_then(|nesting| nesting.checked_add_signed(nesting_change(symbol)));
        self.cut_nesting.is_some()
    }

    /// Returns a mark's colour. Numbers of colours cannot be mixed, so an old mark changes half way.
    #[inline]
    fn color(&self, is_old: bool) -> u8 {
        let turtle = if is_old && self.fraction < 0.5 { &self.old } else { &self.new };
        turtle.state.attributes.color
    }

    #[inline]
    fn between(&self, old: Point3, new: Point3) -> Point3 {
        old + (new - old) * self.fraction
    }

    /// Queues the line that is between an old line and a new one.
    #[inline]
    fn add_line(&mut self, [old, new]: [Segment3; 2], widths: [f64; 2], color: u8) {
        let segment =
            Segment3::new(self.between(old.start, new.start), self.between(old.end, new.end));
        let width = widths[0] + (widths[1] - widths[0]) * self.fraction;
        self.marks.push_back(Mark3::Line { segment, color, width });
    }

    /// Applies an action to the open polygons, between `origin` and the new turtle, and queues the
    /// polygon that it closes.
    #[inline]
    fn trace(&mut self, action: Action, origin: Point3, color: u8) {
        let closed = self.polygons.trace(action, self.between(origin, self.new.state.position));
        self.marks.extend(closed.map(|vertices| Mark3::Polygon { vertices, color }));
        if self.polygons.is_overfull() {
            self.derivation.idle = LSystem::MAX_IDLE;
        }
    }
}

impl Iterator for Tween {
    type Item = Mark3;

    #[cfg_attr(not(debug_assertions), inline)]
    fn next(&mut self) -> Option<Mark3> {
        while self.marks.is_empty() {
            let Some((node, _)) = self.derivation.next() else {
                // Whatever takes a NaN line refuses it, so no drawing is cut short unnoticed.
                let reports_stall =
                    self.has_stalled() && !core::mem::replace(&mut self.is_stall_reported, true);
                let nowhere = Point3::from([f64::NAN; 3]);
                let segment = Segment3::new(nowhere, nowhere);
                return reports_stall.then_some(Mark3::Line { segment, color: 0, width: 1.0 });
            };
            if self.has_effect[usize::from(node.symbol.kind)] && self.derivation.expand(&node) {
                continue;
            }
            let mut successor = core::mem::take(&mut self.successor);
            self.rewrite(&node, &mut successor);
            self.grow(&node.symbol, &successor);
            // A long successor that draws nothing is idle work too.
            let extra = successor.len().saturating_sub(1).try_into().unwrap_or(u32::MAX);
            self.derivation.idle = self.derivation.idle.saturating_add(extra);
            self.successor = successor;
        }
        self.derivation.reset_idle();
        self.marks.pop_front()
    }

    /// Each old line gives at least one mark, unless the iterator stalls, and may give any number.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.yields.size_hint(&self.derivation, self.marks.len()).0, None)
    }
}

/// Returns whether two actions both draw a line, or both move without one.
#[inline]
fn is_same_step(old: Option<Action>, new: Action) -> bool {
    use Action::{Draw, Draw2, Move, Move2};
    matches!((old, new), (Some(Draw | Draw2), Draw | Draw2) | (Some(Move | Move2), Move | Move2))
}

/// Returns the length of a symbol's line or move, in steps.
#[inline]
fn length(symbol: &Symbol) -> f64 {
    symbol.parameters().first().map_or(1.0, |length| length.abs())
}

#[inline]
fn nesting_change(symbol: &Symbol) -> isize {
    isize::from(symbol.letter == '[') - isize::from(symbol.letter == ']')
}

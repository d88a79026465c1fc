//! What the turtle makes of each kind of symbol, where that depends on the whole system.

use alloc::vec::Vec;

use super::turtle3::Swivel;
use super::{Action, LSystem};

/// With a length factor, the letters that multiply the step by it, and those that divide. The first
/// of each is Paul Bourke's and the second Houdini's.
const LONGER: &str = ">\"";
const SHORTER: &str = "<_";
/// What [`Action::Scale`] multiplies the step by.
const USUAL_SCALE: f64 = 0.5;

impl LSystem {
    /// The action of each kind of symbol.
    pub(super) fn actions_by_kind(&self) -> Vec<Option<Action>> {
        let mut actions = alloc::vec![None; self.rules.len()];
        for (&(name, _), &kind) in &self.alphabet {
            let is_variable = !self.rules[usize::from(kind)].is_empty();
            actions[usize::from(kind)] = match self.actions.get(&name.letter) {
                Some(Action::Cut) | None if is_variable => None,
                None => self.factor_of(name.letter).map(|_| Action::Scale),
                Some(&action) => Some(action),
            };
        }
        if self.lacks_a_pen(&actions) {
            self.give_pens(&mut actions);
        }
        actions
    }

    /// The turn in space of each kind of symbol.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn swivels_by_kind(&self) -> Vec<Option<Swivel>> {
        let mut swivels = alloc::vec![None; self.rules.len()];
        for (&(name, _), &kind) in &self.alphabet {
            let kind = usize::from(kind);
            if self.rules[kind].is_empty() && !self.actions.contains_key(&name.letter) {
                swivels[kind] = Swivel::of(name.letter);
            }
        }
        swivels
    }

    /// What each kind of symbol multiplies the step by, if it scales.
    pub(super) fn scales_by_kind(&self) -> Vec<f64> {
        let mut scales = alloc::vec![USUAL_SCALE; self.rules.len()];
        for ((name, _), &kind) in &self.alphabet {
            scales[usize::from(kind)] = self.factor_of(name.letter).unwrap_or(USUAL_SCALE);
        }
        scales
    }

    /// What a letter with no action of its own multiplies the step by.
    fn factor_of(&self, letter: char) -> Option<f64> {
        let factor = self.factor.filter(|_| !self.actions.contains_key(&letter))?;
        LONGER
            .contains(letter)
            .then_some(factor)
            .or(SHORTER.contains(letter).then_some(1.0 / factor))
    }

    /// Whether it turns, and so is meant to be drawn, but nothing draws and no letters were chosen.
    fn lacks_a_pen(&self, actions: &[Option<Action>]) -> bool {
        let has =
            |wanted: fn(Action) -> bool| actions.iter().flatten().any(|&action| wanted(action));
        has(|action| matches!(action, Action::Left | Action::Right))
            && !has(Action::leaves_a_mark)
            && self.letters_of(Action::Draw).eq(['F', 'G'])
    }

    /// Makes the rewritten letters draw: those with no action, or else those that only move.
    fn give_pens(&self, actions: &mut [Option<Action>]) {
        for usual in [None, Some(Action::Move)] {
            for (action, rules) in actions.iter_mut().zip(&self.rules) {
                let is_letter =
                    rules.first().is_some_and(|r| r.predecessor.letter.is_alphanumeric());
                if is_letter && *action == usual {
                    *action = Some(Action::Draw);
                }
            }
            if actions.contains(&Some(Action::Draw)) {
                return;
            }
        }
    }

    pub(super) fn letters_of(&self, action: Action) -> impl Iterator<Item = char> + Clone {
        self.actions.iter().filter(move |pair| *pair.1 == action).map(|pair| *pair.0)
    }
}

//! The turtle interpretation of each kind of symbol, which can depend on the whole system.

use alloc::vec::Vec;

use super::turtle3::Rotation;
use super::{Action, LSystem};

/// The letters that multiply the step by the length factor. Fixed by other programs' formats: the
/// first is Paul Bourke's and the second Houdini's.
const LONGER: &str = ">\"";
/// The letters that divide the step by the length factor, from the same two programs.
const SHORTER: &str = "<_";
/// The factor of [`Action::Scale`] with no parameter. Fixed by the text form.
const DEFAULT_SCALE: f64 = 0.5;

impl LSystem {
    /// Returns the action of each kind of symbol.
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
        if self.needs_drawing_letters(&actions) {
            self.make_variables_draw(&mut actions);
        }
        actions
    }

    /// Returns the pitch or roll of each kind of symbol.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn rotations_by_kind(&self) -> Vec<Option<Rotation>> {
        let mut rotations = alloc::vec![None; self.rules.len()];
        for (&(name, _), &kind) in &self.alphabet {
            let kind = usize::from(kind);
            if self.rules[kind].is_empty() && !self.actions.contains_key(&name.letter) {
                rotations[kind] = Rotation::of(name.letter);
            }
        }
        rotations
    }

    /// Returns the factor by which each kind of symbol multiplies the step, if it scales.
    pub(super) fn scales_by_kind(&self) -> Vec<f64> {
        let mut scales = alloc::vec![DEFAULT_SCALE; self.rules.len()];
        for ((name, _), &kind) in &self.alphabet {
            scales[usize::from(kind)] = self.factor_of(name.letter).unwrap_or(DEFAULT_SCALE);
        }
        scales
    }

    /// Returns the factor by which a letter with no action of its own multiplies the step.
    fn factor_of(&self, letter: char) -> Option<f64> {
        let factor = self.factor.filter(|_| !self.actions.contains_key(&letter))?;
        LONGER
            .contains(letter)
            .then_some(factor)
            .or(SHORTER.contains(letter).then_some(1.0 / factor))
    }

    /// Returns whether the system turns, and so is meant to be drawn, but nothing draws and no
    /// letters were chosen to.
    fn needs_drawing_letters(&self, actions: &[Option<Action>]) -> bool {
        let has =
            |wanted: fn(Action) -> bool| actions.iter().flatten().any(|&action| wanted(action));
        has(|action| matches!(action, Action::Left | Action::Right))
            && !has(Action::leaves_a_mark)
            && self.letters_of(Action::Draw).eq(['F', 'G'])
    }

    /// Makes the rewritten letters draw: those with no action, or else those that only move.
    fn make_variables_draw(&self, actions: &mut [Option<Action>]) {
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

//! Productions, and the choice among them.

use alloc::string::String;
use alloc::vec::Vec;

use super::Symbol;
use super::expression::Expression;
use super::subscript::Subscript;
use crate::random;

/// A letter with an argument for each of its parameters: a name to bind, or an expression.
#[derive(Clone, Debug)]
pub(super) struct Module<T> {
    pub(super) letter: char,
    pub(super) subscript: Subscript,
    pub(super) kind: u16,
    pub(super) arguments: Vec<T>,
}

/// A module on the left of a rule's arrow, whose arguments are the names of parameters.
pub(super) type Pattern = Module<String>;
/// A module of a successor or of the axiom, whose arguments are expressions.
pub(super) type Template = Module<Expression>;

impl Template {
    #[inline]
    pub(super) fn symbol(&self, parameters: &[f64]) -> Symbol {
        debug_assert!(self.arguments.len() <= Symbol::MAX_PARAMETERS);
        let mut values = [0.0; Symbol::MAX_PARAMETERS];
        for (value, argument) in values.iter_mut().zip(&self.arguments) {
            *value = argument.value(parameters);
        }
        let Self { letter, subscript, kind, .. } = *self;
        Symbol { letter, subscript, kind, count: self.arguments.len() as u8, values }
    }
}

/// A production: `left < predecessor > right : condition -> successor : weight`.
///
/// Its expressions number the parameters of the predecessor, then those of the left context from
/// the nearest letter outwards, and then those of the right context.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) left: Vec<Pattern>,
    pub(super) predecessor: Pattern,
    pub(super) right: Vec<Pattern>,
    pub(super) condition: Option<Expression>,
    pub(super) successor: Vec<Template>,
    pub(super) weight: Option<f64>,
    /// The line of the text that the rule came from.
    pub(super) line: usize,
}

impl Rule {
    pub(super) fn has_context(&self) -> bool {
        !(self.left.is_empty() && self.right.is_empty())
    }

    pub(super) fn always_matches(&self) -> bool {
        !self.has_context() && self.condition.is_none()
    }

    /// Returns whether the rule's condition, if any, holds for these parameters.
    #[inline]
    pub(super) fn allows(&self, parameters: &[f64]) -> bool {
        self.condition.as_ref().is_none_or(|condition| condition.value(parameters) != 0.0)
    }
}

/// Returns the index of the rule that rewrites the symbol with this key. `rules` must list those
/// with contexts first.
#[inline]
pub(super) fn choose(
    rules: &[Rule],
    key: u64,
    mut matches: impl FnMut(&Rule) -> bool,
) -> Option<usize> {
    let first = rules.iter().position(&mut matches)?;
    let Some(mut total) = rules[first].weight else { return Some(first) };
    // Weighted reservoir sampling: each alternative replaces the choice with the probability of its
    // share of the weight so far, so one pass is enough.
    let mut chosen = first;
    for (index, rule) in rules.iter().enumerate().skip(first + 1) {
        let is_alternative = rule.has_context() == rules[first].has_context();
        if let Some(weight) = rule.weight.filter(|_| is_alternative && matches(rule)) {
            total += weight;
            if random::unit(random::child_key(!key, index as u64)) * total < weight {
                chosen = index;
            }
        }
    }
    Some(chosen)
}

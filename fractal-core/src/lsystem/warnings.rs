//! Warnings about text that has a meaning, but probably not the one that its author had in mind.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::layout::is_prose;
use super::rule::Rule;
use super::scanner::Statement;
use super::{Action, LSystem};
use crate::error::abridged;

/// The least sum of weights that passes for probabilities that add up to 1. A limit by choice,
/// which allows for rounding, as in three times 0.33.
const NEARLY_ONE: f64 = 0.98;

/// Adds the warnings. `lines` has the line on which each kind of symbol is first met.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn gather(
    system: &LSystem,
    statements: &[Statement],
    lines: &[usize],
    warnings: &mut Vec<String>,
) {
    let mut warn = |line: usize, warning: Option<String>| {
        warnings.extend(warning.map(|warning| format!("line {line}: {warning}")));
    };
    let letters: String = system.alphabet.keys().map(|key| key.0.letter).collect();
    for statement in statements {
        let line = statement.scanner().line();
        warn(line, comment(statement, &letters));
        // Word processors make one long dash of two minus signs.
        let dash = "a long dash was read as one -: write -- where it stands for two";
        warn(line, statement.has_long_dash.then(|| dash.into()));
    }
    let mut is_made = alloc::vec![false; system.rules.len()];
    let successors = system.rules.iter().flatten().flat_map(|rule| &rule.successor);
    successors.chain(&system.axiom).for_each(|made| is_made[usize::from(made.kind)] = true);
    let actions = system.actions_by_kind();
    let rotations = system.rotations_by_kind();
    let is_3d = system.is_3d();
    if system.tropism.is_some() && !is_3d {
        warn(
            1,
            Some(
                "the tropism bends only the turtle in space, and nothing here pitches or rolls"
                    .into(),
            ),
        );
    }
    let does_nothing = |kind: u16| {
        let kind = usize::from(kind);
        system.rules[kind].is_empty() && actions[kind].is_none()
    };
    let productions = system.rules.iter().flatten().map(|rule| (Some(rule.line), &rule.successor));
    let mut named = Vec::new();
    for (line, word) in [(None, &system.axiom)].into_iter().chain(productions) {
        for (sign, next) in word.iter().zip(word.iter().skip(1)) {
            let kind = usize::from(sign.kind);
            let halves = sign.letter == '@'
                && sign.arguments.is_empty()
                && actions[kind] == Some(Action::Scale);
            if halves && does_nothing(next.kind) && !named.contains(&next.letter) {
                named.push(next.letter);
                warn(line.unwrap_or(lines[kind]), command(next.letter));
            }
        }
    }
    for (&(name, _), &kind) in &system.alphabet {
        let letter = name.letter;
        let kind = usize::from(kind);
        let rules = &system.rules[kind];
        let line = lines[kind];
        if rules.is_empty() && actions[kind].is_none() && !(is_3d && rotations[kind].is_some()) {
            warn(line, no_effect(letter, is_3d));
        }
        if actions[kind] == Some(Action::Draw) && system.actions.get(&letter) != Some(&Action::Draw)
        {
            warn(
                line,
                Some(format!("nothing else draws, so {letter} does: `draw:` chooses the letters")),
            );
        }
        if let Some(rule) = rules.first() {
            let unused = || format!("no word has {letter} in that form, so its rule is never used");
            warn(rule.line, (!is_made[kind]).then(unused));
            warn(rule.line, weights(letter, rules));
        }
        rules.iter().for_each(|rule| warn(rule.line, condition(rule)));
    }
}

/// Returns a warning if a statement's comment looks like symbols.
fn comment(statement: &Statement, letters: &str) -> Option<String> {
    let comment = statement.comment.trim();
    let sign = comment.chars().next()?;
    let text = comment.trim_start_matches(sign);
    let is_known = |letter| letter == 'F' || letters.contains(letter);
    let is_rule = text.contains(['=', '→']);
    let all_known = text.chars().filter(|letter| letter.is_alphabetic()).all(is_known);
    let has_symbols =
        text.contains(|letter: char| letter.is_alphabetic() || "[]+".contains(letter));
    let has_commands = text.contains('[') && text.contains(['+', '-']);
    (!is_prose(text) && has_symbols && (all_known || has_commands || is_rule)).then(|| {
        let comment = abridged(comment);
        format!(
            "the comment \"{comment}\" looks like symbols: a backtick keeps them, as in `{sign}"
        )
    })
}

/// Returns a warning about a sign that does nothing here, with what its author may have meant.
fn no_effect(letter: char, is_3d: bool) -> Option<String> {
    let cause = match letter {
        '$' => "it levels the turtle in space, and nothing here pitches or rolls",
        '<' | '>' if is_3d => "to roll, write `\\` in place of `<`, and `/` in place of `>`",
        '>' | '<' | '"' => "it changes the step only after a line such as `length factor: 0.6`",
        '[' | ']' => return None,
        _ if letter.is_alphanumeric() => return None,
        _ => "it has no rule and no action",
    };
    Some(format!("{letter} does nothing: {cause}"))
}

/// Returns a warning about `@` and then a letter, if that is a command in other programs.
fn command(letter: char) -> Option<String> {
    let advice = match letter {
        'v' | 'V' => "to level the turtle, as cpfg does there, write `$`",
        'O' | 'o' | 'c' => "cpfg's spheres and circles are not drawn",
        'D' | 'L' | 'M' | 'P' | 'R' | 'S' | 'T' => "cpfg's command of that name is not supported",
        'I' | 'Q' | '0'..='9' => {
            "to scale the step by a number, as Fractint does there, write it as `@(0.7)`"
        }
        _ => return None,
    };
    Some(format!("@{letter} only halves the step: {advice}"))
}

/// Returns a warning if a letter's weights look like probabilities that add up to less than 1.
fn weights(letter: char, rules: &[Rule]) -> Option<String> {
    let weights = || rules.iter().filter_map(|rule| rule.weight);
    let count = weights().count();
    let total = weights().sum::<f64>();
    if count == 0 || total >= if count == 1 { 1.0 } else { NEARLY_ONE } {
        return None;
    }
    // Rounded, so that 1 − 0.3 prints as 0.7.
    let rest = libm::round((1.0 - total) * 1e9) / 1e9;
    Some(format!(
        "weights are relative, so {letter} is always rewritten: \
         add `{letter} -> {letter} : {rest}` to make them chances"
    ))
}

/// Returns a warning if a rule's condition is a constant that looks like a probability.
fn condition(rule: &Rule) -> Option<String> {
    let number = rule.condition.as_ref()?.constant().filter(|&n| n != 0.0 && n != 1.0)?;
    Some(format!(
        "the condition {number} is always true: a chance goes at the end, as `: {number}`"
    ))
}

//! The layout of settings and rules: in lists, under headings, with labels, and among prose.

use alloc::vec::Vec;

use super::LSystem;
use super::keyword::keyword;
use super::scanner::{ARROWS, ESCAPE, Scanner};
use super::subscript::to_baseline;
use crate::text;

/// The headings that may stand before a rule or a list of them, with or without a number.
const HEADINGS: [&str; 12] = [
    "production rules",
    "rewriting rules",
    "replacement rules",
    "rewrite rules",
    "productions",
    "production",
    "generator",
    "ruleset",
    "rules",
    "rule",
    "p",
    "r",
];

/// Appends the parts of a statement. A comma splits it only between two settings or rules.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn parts<'a>(line: Scanner<'a>, all: &mut Vec<Scanner<'a>>) {
    let mut start = 0;
    let mut at = 0;
    let mut has_begun = false;
    while at < line.rest.len() {
        let rest = &line.rest[at..];
        let length = find_top_level(rest, ',').unwrap_or(rest.len());
        let piece = line.part(&rest[..length]);
        let key = keyword(piece);
        let begins = key.is_some() || piece.sides().is_some();
        if begins && has_begun {
            all.push(line.part(&line.rest[start..at - 1]));
            start = at;
        }
        if key.is_some_and(|(key, _)| key.takes_letters()) {
            return all.push(line.part(&line.rest[start..]));
        }
        has_begun |= begins;
        at += length + 1;
    }
    // A list that has an item on each line has a comma at the end of each.
    let has_comma = at == line.rest.len();
    all.push(line.part(&line.rest[start..line.rest.len() - usize::from(has_comma)]));
}

/// Adds the rules in a part, without their heading, labels and parentheses.
pub(super) fn rules<'a>(system: &LSystem, part: Scanner<'a>, all: &mut Vec<Scanner<'a>>) {
    let mut rest = unlabelled(system, unlabelled(system, part));
    while let Some(inside) = rest.rest.strip_prefix('(')
        && let Some(end) = find_top_level(inside, ')')
    {
        let rule = rest.part(&inside[..end]);
        if rule.sides().is_none() {
            break;
        }
        all.push(rule);
        rest = rest.part(&inside[end + 1..]);
    }
    all.extend((!rest.rest.is_empty()).then_some(rest));
}

/// Returns the text after a heading such as `rules:`, or a label such as `p1:`, `Rule 2:` or `3.`.
pub(super) fn unlabelled<'a>(system: &LSystem, line: Scanner<'a>) -> Scanner<'a> {
    let heading = HEADINGS.iter().find(|heading| text::after(line.rest, heading).is_some());
    let mut rest = line;
    let heading = rest.take(heading.map_or(0, |heading| heading.len()));
    rest.eat("_");
    let has_number = !rest.take_while(|letter| to_baseline(letter).is_ascii_digit()).is_empty();
    let is_label = match heading.len() {
        0 if has_number => {
            let is_spaced = rest.rest.starts_with(". ") || rest.rest.starts_with(") ");
            is_spaced && !rest.take(1).is_empty() && rest.sides().is_some()
        }
        0 => {
            rest.eat("•")
                && rest.peek().is_some_and(char::is_alphanumeric)
                && rest.sides().is_some()
        }
        1 if has_number => rest.eat(":") && rest.sides().is_some(),
        // `P: F -> FF` has the set's name, but `P : F -> FF` has a condition if F is a constant.
        1 => {
            rest.eat(":")
                && rest.split(&ARROWS).is_some_and(|(head, _)| {
                    let name = head.rest.trim_end();
                    let is_letter =
                        matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic());
                    is_letter && !system.constants.contains_key(name)
                })
        }
        _ => {
            let is_spaced = line.rest[heading.len()..].starts_with(' ');
            // A left context may spell anything.
            let is_bare = is_spaced && !rest.rest.contains('<');
            rest.eat(":") || rest.eat("=") || rest.rest.is_empty() || is_bare
        }
    };
    if is_label { rest } else { line }
}

/// Returns the offset of the first `sign` that is neither escaped nor in parentheses.
fn find_top_level(text: &str, sign: char) -> Option<usize> {
    let mut letters = text.char_indices();
    let mut nesting = 0_usize;
    while let Some((at, letter)) = letters.next() {
        match letter {
            _ if letter == sign && nesting == 0 => return Some(at),
            ESCAPE => drop(letters.next()),
            '(' => nesting += 1,
            ')' => nesting = nesting.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// Returns whether a text seems to have a word of natural language in it, and not only symbols.
pub(super) fn is_prose(text: &str) -> bool {
    const COMMON_SYMBOLS: &str = "fgxy";
    let mut pairs = text.chars().zip(text.chars().skip(1));
    pairs.any(|(first, second)| {
        let are_symbols = COMMON_SYMBOLS.contains(first) && COMMON_SYMBOLS.contains(second);
        first.is_lowercase() && second.is_lowercase() && !are_symbols
    })
}

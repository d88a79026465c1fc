//! The parser of words, rules and constants, and the methods of `LSystem` that take them as text.

use alloc::string::String;
use alloc::vec::Vec;

use super::expression::{Expression, Scope};
use super::probability::Probability;
use super::rule::{Module, Pattern, Rule, Template};
use super::scanner::{ESCAPE, Scanner, statements};
use super::subscript::{Name, Subscript};
use super::{LSystem, Symbol, layout};
use crate::error::abridged;
use crate::{Error, Result, error, numeral, text};

/// The longest text. A limit by choice.
pub(super) const MAX_BYTES: usize = 1 << 20;
/// The most kinds of symbol. A limit by choice, under which a kind fits `u16`.
const MAX_KINDS: usize = 1024;
/// The most rules for one kind of symbol. A limit by choice, since each is tried at every
/// rewriting.
const MAX_RULES: usize = 256;
/// The deepest nesting of brackets in a word, and the longest contexts. A limit by choice.
const MAX_NESTING: usize = 256;

type StatementParser = fn(&mut LSystem, Scanner<'_>) -> Result<()>;

impl LSystem {
    /// Returns the system with this axiom, no rules, and an angle of 90°.
    ///
    /// # Errors
    /// If the word is empty or malformed.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(axiom: &str) -> Result<Self> {
        Self::blank().with_part(axiom, self::axiom)
    }

    /// Adds a rule, such as `F -> F[+F] : 0.3`.
    ///
    /// # Errors
    /// If the rule is malformed, or an earlier rule leaves it nothing to match.
    #[cfg_attr(not(debug_assertions), inline)]
    #[doc(alias = "production")]
    pub fn with_rule(self, rule: &str) -> Result<Self> {
        self.with_part(rule, self::rule)
    }

    /// Adds a constant for later rules to use.
    ///
    /// # Errors
    /// If the name is malformed or taken, or the value is not finite.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_constant(self, name: &str, value: f64) -> Result<Self> {
        let value = error::finite("a constant", value)?;
        self.with_part(&alloc::format!("{name} = {value:?}"), constant)
    }

    /// Adds one statement, of the kind that `read` reads.
    #[cfg_attr(not(debug_assertions), inline)]
    fn with_part(mut self, text: &str, read: StatementParser) -> Result<Self> {
        error::at_most("the text's size in bytes", text.len(), MAX_BYTES)?;
        match &statements(text)?[..] {
            [] => Err(Error::parse(1, 1, "the text is empty")),
            [only] => read(&mut self, only.scanner()).map(|()| self),
            [_, second, ..] => Err(second.scanner().error("expected a single line")),
        }
    }

    pub(super) fn scope<'a>(&'a self, parameters: &'a [String]) -> Scope<'a> {
        Scope { parameters, constants: &self.constants }
    }
}

/// Parses `name = value`, and adds the constant.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn constant(system: &mut LSystem, mut line: Scanner<'_>) -> Result<()> {
    let start = line;
    let name = line.name().ok_or_else(|| start.expected("a name"))?;
    line.eat("=");
    let value = Expression::parse(&mut line, system.scope(&[]))?.value(&[]);
    match system.constants.insert(name.into(), value) {
        Some(_) => Err(start.error(format_args!("{} is defined twice", abridged(name)))),
        None => line.end(),
    }
}

/// Parses a word, and makes it the axiom.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn axiom(system: &mut LSystem, mut line: Scanner<'_>) -> Result<()> {
    if !system.axiom.is_empty() {
        return Err(line.error("there is an axiom already"));
    }
    let mut later = line.rest.rsplit(')').next().unwrap_or_default().split_whitespace().skip(1);
    if let Some(rest) = later.find(|word| text::after(word, "angle").is_some()) {
        line.rest = rest;
        return Err(line.error("put the angle on a line of its own"));
    }
    system.axiom = templates(system, &mut line, &[])?;
    if system.axiom.is_empty() { Err(line.expected("a word")) } else { line.end() }
}

/// Parses a rule that may have a label, and adds it.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn rule(system: &mut LSystem, line: Scanner<'_>) -> Result<()> {
    unlabelled_rule(system, layout::unlabelled(system, line), false)
}

/// Returns the name that a rule with this head rewrites, if that has a subscript.
pub(super) fn subscripted_predecessor(mut head: Scanner<'_>) -> Option<Name> {
    Probability::in_head(&mut head);
    let name = head.rest.split(':').next()?;
    Name::subscripted(name).or_else(|| {
        let name = name.rsplit('<').next()?;
        Name::subscripted(name.split(['>', '(']).next()?)
    })
}

/// Parses a rule, and adds it. A rule that `has_alternatives` with the same head must have a
/// weight, so a number at either end of its successor is read as that.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn unlabelled_rule(
    system: &mut LSystem,
    line: Scanner<'_>,
    has_alternatives: bool,
) -> Result<()> {
    let sides = line.sides().ok_or_else(|| line.error("expected a rule, with an arrow"));
    let (mut head, mut body) = sides?;
    let probability = Probability::in_head(&mut head)
        .or_else(|| probability_in_body(&mut body, has_alternatives));

    let (left, predecessor, right) = contexts(system, &mut head)?;
    let all = [&predecessor].into_iter().chain(left.iter().rev()).chain(&right);
    let names: Vec<String> = all.flat_map(|pattern| pattern.arguments.clone()).collect();
    if let Some(twice) = (1..names.len()).find(|&i| names[..i].contains(&names[i])) {
        return Err(
            line.error(format_args!("two parameters are named {}", abridged(&names[twice])))
        );
    }
    let has_condition = head.eat(":") && !head.eat("*");
    let condition = has_condition.then(|| Expression::parse(&mut head, system.scope(&names)));
    let condition = condition.transpose()?;
    head.end()?;

    let checked = |probability: Probability<'_>| {
        error::positive("a weight", probability.value).map_err(|error| probability.at.error(error))
    };
    let mut weight = probability.map(checked).transpose()?;
    if weight.is_none() && body.eat("(") {
        weight = Some(positive(system, &mut body, "a weight")?);
        body.expect(")")?;
    }
    let successor = templates(system, &mut body, &names)?;
    if weight.is_none() && body.eat(":") {
        weight = Some(positive(system, &mut body, "a weight")?);
    }
    body.end()?;
    add(system, Rule { left, predecessor, right, condition, successor, weight, line: line.line() })
        .map_err(|message| line.error(message))
}

/// Takes a probability from the start or the end of a successor, where it cannot be a parameter.
fn probability_in_body<'a>(
    body: &mut Scanner<'a>,
    has_alternatives: bool,
) -> Option<Probability<'a>> {
    if body.rest.starts_with('(') || body.rest.contains(':') {
        return None;
    }
    let mut rest = *body;
    // A bracket has no parameters, and no parameter is a percentage.
    let last = Probability::trailing(&mut rest).filter(|probability| {
        let is_enclosed = probability.at.rest.starts_with('(') && !rest.rest.ends_with("`]");
        has_alternatives
            || (is_enclosed && (rest.rest.ends_with(']') || probability.at.rest.contains('%')))
    });
    let first = has_alternatives.then(|| Probability::leading(body)).flatten();
    if first.is_none() && last.is_some() {
        *body = rest;
    }
    first.or(last)
}

/// Adds a rule after the others of its kind, keeping those with contexts first.
fn add(system: &mut LSystem, rule: Rule) -> Result<(), String> {
    let letter = rule.predecessor.letter;
    let rules = &mut system.rules[usize::from(rule.predecessor.kind)];
    let hides = |earlier: &Rule| {
        earlier.always_matches() && !(earlier.weight.is_some() && rule.weight.is_some())
    };
    if !rule.has_context() && rules.iter().any(hides) {
        return Err(alloc::format!("{letter} has a rule already: give both weights or conditions"));
    }
    if rules.len() == MAX_RULES {
        return Err(alloc::format!(
            "the number of {letter}'s rules is past the limit of {MAX_RULES}"
        ));
    }
    rules.push(rule);
    crate::sort::by(rules, |a, b| b.has_context().cmp(&a.has_context()));
    Ok(())
}

/// Reads a number above 0: an expression, a percentage, or one with a decimal comma.
pub(super) fn positive(
    system: &LSystem,
    text: &mut Scanner<'_>,
    name: &'static str,
) -> Result<f64> {
    let start = *text;
    let printed = text.rest.split(')').next().unwrap_or_default();
    let number = match numeral::value(printed) {
        Some(number) => {
            text.take(printed.len());
            number
        }
        None => Expression::parse(text, system.scope(&[]))?.value(&[]),
    };
    error::positive(name, number).map_err(|error| start.error(error))
}

/// Takes the longest subscript that makes a known name of `letter`.
fn subscript(system: &LSystem, letter: char, text: &mut Scanner<'_>) -> Subscript {
    let known = system.subscripted.iter().filter(|name| name.letter == letter);
    let found =
        known.filter_map(|name| Some((name.subscript.length_in(text.rest)?, name.subscript)));
    let (length, subscript) = found.max().unwrap_or_default();
    text.take(length);
    subscript
}

/// Reads `left < predecessor > right`.
#[cfg_attr(not(debug_assertions), inline)]
fn contexts(
    system: &mut LSystem,
    head: &mut Scanner<'_>,
) -> Result<(Vec<Pattern>, Pattern, Vec<Pattern>)> {
    let mut patterns = |head: &mut Scanner<'_>| {
        word(system, head, "()<>:", |_, head| {
            head.name().map(String::from).ok_or_else(|| head.expected("a parameter's name"))
        })
    };
    let start = *head;
    let mut left = Vec::new();
    let mut right = Vec::new();
    let mut after = *head;
    if after.eat("*") && after.eat("<") {
        *head = after;
    }
    let mut middle = patterns(head)?;
    if head.eat("<") {
        left = core::mem::replace(&mut middle, patterns(head)?);
    }
    if head.eat(">") && !head.eat("*") {
        right = patterns(head)?;
    }
    if left.iter().any(|pattern| pattern.letter == '[') {
        return Err(start.error("a left context is a path from the root, so it has no brackets"));
    }
    if left.len() + right.len() > MAX_NESTING {
        return Err(start
            .error(format_args!("the length of the contexts is past the limit of {MAX_NESTING}")));
    }
    match <[Pattern; 1]>::try_from(middle) {
        Ok([predecessor]) => Ok((left, predecessor, right)),
        Err(_) => Err(start.error("a rule rewrites exactly one letter")),
    }
}

#[cfg_attr(not(debug_assertions), inline)]
fn templates(
    system: &mut LSystem,
    text: &mut Scanner<'_>,
    names: &[String],
) -> Result<Vec<Template>> {
    text.eat("ε");
    word(system, text, "():,→", |system, text| Expression::parse(text, system.scope(names)))
}

/// Reads letters and their arguments, up to one of `signs`.
fn word<T>(
    system: &mut LSystem,
    text: &mut Scanner<'_>,
    signs: &str,
    argument: impl Fn(&LSystem, &mut Scanner<'_>) -> Result<T>,
) -> Result<Vec<Module<T>>> {
    let mut modules = Vec::new();
    let mut open = Vec::new();
    loop {
        let start = *text;
        if text.rest.starts_with("->") || text.rest.starts_with("=>") {
            return Err(start.error("a second arrow: put each rule on a line of its own"));
        }
        let Some(letter) = text.letter(signs) else { break };
        let is_escaped = start.rest.starts_with(ESCAPE);
        let subscript =
            if is_escaped { Subscript::default() } else { subscript(system, letter, text) };
        let mut arguments = Vec::new();
        match letter {
            '[' => open.push(start),
            ']' => drop(open.pop().ok_or_else(|| start.error("this ] closes nothing"))?),
            _ if text.eat("(") => {
                while arguments.is_empty() || text.eat(",") {
                    arguments.push(argument(system, text)?);
                }
                text.expect(")")?;
            }
            _ => {}
        }
        let kinds = system.rules.len();
        let name = Name { letter, subscript };
        let kind = *system.alphabet.entry((name, arguments.len())).or_insert(kinds as u16);
        system.rules.resize_with(system.alphabet.len(), Vec::new);
        for (name, count, limit) in [
            ("the number of parameters", arguments.len(), Symbol::MAX_PARAMETERS),
            ("the number of letters", system.alphabet.len(), MAX_KINDS),
            ("the nesting of brackets", open.len(), MAX_NESTING),
        ] {
            error::at_most(name, count, limit).map_err(|error| start.error(error))?;
        }
        modules.push(Module { letter, subscript, kind, arguments });
    }
    open.last().map_or(Ok(modules), |start| Err(start.error("this [ is never closed")))
}

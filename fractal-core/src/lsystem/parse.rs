//! Reading the text form.

use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;

use super::expression::{Expression, Scope};
use super::rule::{Module, Pattern, Rule, Template};
use super::scanner::{Scanner, statements};
use super::system::is_free;
use super::{Action, LSystem, Symbol};
use crate::error::abridged;
use crate::{Error, Result, error, text};

const ARROWS: [&str; 4] = ["-->", "->", "=>", "→"];
const MAX_BYTES: usize = 1 << 20;
const MAX_KINDS: usize = 1024;
const MAX_RULES: usize = 256;
const MAX_NESTING: usize = 256;

type Reader = fn(&mut LSystem, Scanner<'_>) -> Result<()>;

impl FromStr for LSystem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        error::at_most("the text's size in bytes", text.len(), MAX_BYTES)?;
        let statements = statements(text)?;
        let mut system = Self::blank();
        // A constant may be defined below its use.
        let is_constant = |line: &Scanner<'_>| keyword(*line).is_some_and(|k| k.0 == "define");
        let (constants, others): (Vec<_>, Vec<_>) =
            statements.iter().map(|statement| statement.scanner()).partition(is_constant);
        constants.into_iter().chain(others).try_for_each(|line| statement(&mut system, line))?;
        if system.axiom.is_empty() {
            return Err(Error::parse(1, 1, "there is no axiom: add a line such as `axiom: F`"));
        }
        Ok(system)
    }
}

impl LSystem {
    /// Adds one statement, of the kind that `read` reads.
    pub(super) fn with_part(mut self, text: &str, read: Reader) -> Result<Self> {
        error::at_most("the text's size in bytes", text.len(), MAX_BYTES)?;
        match &statements(text)?[..] {
            [] => Err(Error::parse(1, 1, "the text is empty")),
            [only] => read(&mut self, only.scanner()).map(|()| self),
            [_, second, ..] => Err(second.scanner().fault("expected a single line")),
        }
    }

    fn scope<'a>(&'a self, parameters: &'a [String]) -> Scope<'a> {
        Scope { parameters, constants: &self.constants }
    }
}

/// The name that a setting begins with, in lower case, and what follows its `:` or `=`.
fn keyword(mut line: Scanner<'_>) -> Option<(String, Scanner<'_>)> {
    let is_rule = line.split(&ARROWS).is_some();
    let name = line.name()?.to_lowercase();
    let has_colon = line.eat(":");
    let is_marked = has_colon || line.eat("=");
    let wanted = match &*name {
        "n" => is_marked && line.peek().is_some_and(|first| first.is_ascii_digit()),
        "w" => has_colon,
        "ω" | "δ" => is_marked,
        _ => name.chars().nth(1).is_some(),
    };
    (wanted && !is_rule).then_some((name, line))
}

fn statement(system: &mut LSystem, mut line: Scanner<'_>) -> Result<()> {
    loop {
        let Some((name, mut value)) = keyword(line) else { return rule(system, line) };
        match &*name.replace("colour", "color") {
            "axiom" | "start" | "ω" | "w" => return axiom(system, value),
            "define" => return constant(system, value),
            "angle" | "δ" | "delta" => system.degrees = angle(system, &mut value)?,
            "depth" | "n" | "iterations" => {
                system.depth = Some(whole(&mut value, LSystem::MAX_DEPTH.into())? as u32);
            }
            "seed" => system.seed = whole(&mut value, u64::MAX)?,
            "ignore" => system.ignored.extend(letters(&mut value)),
            other => {
                let unknown = || {
                    line.fault(format_args!(
                        "{} is no keyword, and there is no arrow",
                        abridged(&name)
                    ))
                };
                let &(action, ..) =
                    Action::ALL.iter().find(|action| action.1 == other).ok_or_else(unknown)?;
                system.bind(action, letters(&mut value));
            }
        }
        // The book heads its figures with `n=5, δ=25.7°`.
        if !value.eat(",") {
            return value.end();
        }
        line = value;
    }
}

fn letters(value: &mut Scanner<'_>) -> impl Iterator<Item = char> {
    core::iter::from_fn(|| value.letter("")).filter(is_free)
}

fn whole(value: &mut Scanner<'_>, limit: u64) -> Result<u64> {
    let start = *value;
    let number = value.take_while(|letter| letter.is_ascii_digit()).parse().ok();
    let fault = || start.fault(format_args!("expected a whole number, at most {limit}"));
    number.filter(|&number| number <= limit).ok_or_else(fault)
}

fn angle(system: &LSystem, value: &mut Scanner<'_>) -> Result<f64> {
    let length = value.rest.find(|c: char| !c.is_ascii_digit() && !"-,".contains(c));
    let plain = value.rest[..length.unwrap_or(value.rest.len())].trim_end_matches(',');
    let degrees = match plain.replace(',', ".").parse::<f64>() {
        Ok(degrees) if plain.contains(',') && degrees.is_finite() => {
            value.take(plain.len());
            degrees
        }
        _ => Expression::parse(value, system.scope(&[]))?.value(&[]),
    };
    let units = ["°", "◦", "º", "degrees", "deg"];
    value.take(
        units
            .iter()
            .find(|unit| text::after(value.rest, unit).is_some())
            .map_or(0, |unit| unit.len()),
    );
    Ok(degrees)
}

pub(super) fn constant(system: &mut LSystem, mut line: Scanner<'_>) -> Result<()> {
    let start = line;
    let name = line.name().ok_or_else(|| start.expected("a name"))?;
    line.eat("=");
    let value = Expression::parse(&mut line, system.scope(&[]))?.value(&[]);
    match system.constants.insert(name.into(), value) {
        Some(_) => Err(start.fault(format_args!("{} is defined twice", abridged(name)))),
        None => line.end(),
    }
}

pub(super) fn axiom(system: &mut LSystem, mut line: Scanner<'_>) -> Result<()> {
    if !system.axiom.is_empty() {
        return Err(line.fault("there is an axiom already"));
    }
    let mut later = line.rest.rsplit(')').next().unwrap_or_default().split_whitespace().skip(1);
    if let Some(rest) = later.find(|word| text::after(word, "angle").is_some()) {
        line.rest = rest;
        return Err(line.fault("put the angle on a line of its own"));
    }
    system.axiom = templates(system, &mut line, &[])?;
    if system.axiom.is_empty() { Err(line.expected("a word")) } else { line.end() }
}

pub(super) fn rule(system: &mut LSystem, mut line: Scanner<'_>) -> Result<()> {
    // The book labels its rules p1, p2 and so on.
    let mut after = line;
    let number = after.name().and_then(|name| name.strip_prefix(['p', 'P']));
    if number.is_some_and(|number| number.parse::<u32>().is_ok()) && after.eat(":") {
        line = after;
    }
    let sides = line.split(&ARROWS).or_else(|| line.split(&["="]));
    let (mut head, mut body) = sides.ok_or_else(|| line.fault("expected a rule, with an arrow"))?;

    let (left, predecessor, right) = contexts(system, &mut head)?;
    let all = [&predecessor].into_iter().chain(left.iter().rev()).chain(&right);
    let names: Vec<String> = all.flat_map(|pattern| pattern.arguments.clone()).collect();
    if let Some(twice) = (1..names.len()).find(|&i| names[..i].contains(&names[i])) {
        return Err(
            line.fault(format_args!("two parameters are named {}", abridged(&names[twice])))
        );
    }
    let has_condition = head.eat(":") && !head.eat("*");
    let condition = has_condition.then(|| Expression::parse(&mut head, system.scope(&names)));
    let condition = condition.transpose()?;
    head.end()?;

    let mut weight = None;
    if body.eat("(") {
        weight = Some(weight_of(system, &mut body)?);
        body.expect(")")?;
    }
    let successor = templates(system, &mut body, &names)?;
    if weight.is_none() && body.eat(":") {
        weight = Some(weight_of(system, &mut body)?);
    }
    body.end()?;
    add(system, Rule { left, predecessor, right, condition, successor, weight })
        .map_err(|message| line.fault(message))
}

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
        return Err(alloc::format!("{letter}'s rules are past the limit of {MAX_RULES}"));
    }
    rules.push(rule);
    crate::sort::by(rules, |a, b| b.has_context().cmp(&a.has_context()));
    Ok(())
}

fn weight_of(system: &LSystem, body: &mut Scanner<'_>) -> Result<f64> {
    let start = *body;
    let weight = Expression::parse(body, system.scope(&[]))?.value(&[]);
    error::positive("a weight", weight).map_err(|error| start.fault(error))
}

/// Reads `left < predecessor > right`.
fn contexts(
    system: &mut LSystem,
    head: &mut Scanner<'_>,
) -> Result<(Vec<Pattern>, Pattern, Vec<Pattern>)> {
    let mut patterns = |head: &mut Scanner<'_>| {
        word(system, head, "()<>:", |_, head| {
            head.name().map(String::from).ok_or_else(|| head.expected("a parameter's name"))
        })
    };
    let (start, mut left, mut right) = (*head, Vec::new(), Vec::new());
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
        return Err(start.fault("a left context is a path from the root, so it has no brackets"));
    }
    if left.len() + right.len() > MAX_NESTING {
        return Err(start.fault(format_args!("contexts are past the limit of {MAX_NESTING}")));
    }
    match <[Pattern; 1]>::try_from(middle) {
        Ok([predecessor]) => Ok((left, predecessor, right)),
        Err(_) => Err(start.fault("a rule rewrites exactly one letter")),
    }
}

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
    let (mut modules, mut open) = (Vec::new(), Vec::new());
    loop {
        let start = *text;
        if text.rest.starts_with("->") || text.rest.starts_with("=>") {
            return Err(start.fault("a second arrow: put each rule on a line of its own"));
        }
        let Some(letter) = text.letter(signs) else { break };
        let mut arguments = Vec::new();
        match letter {
            '[' => open.push(start),
            ']' => drop(open.pop().ok_or_else(|| start.fault("this ] closes nothing"))?),
            _ if text.eat("(") => {
                while arguments.is_empty() || text.eat(",") {
                    arguments.push(argument(system, text)?);
                }
                text.expect(")")?;
            }
            _ => {}
        }
        let kinds = system.rules.len();
        let kind = *system.alphabet.entry((letter, arguments.len())).or_insert(kinds as u16);
        system.rules.resize_with(system.alphabet.len(), Vec::new);
        for (name, count, limit) in [
            ("the number of parameters", arguments.len(), Symbol::MAX_PARAMETERS),
            ("the number of letters", system.alphabet.len(), MAX_KINDS),
            ("the nesting of brackets", open.len(), MAX_NESTING),
        ] {
            error::at_most(name, count, limit).map_err(|error| start.fault(error))?;
        }
        modules.push(Module { letter, kind, arguments });
    }
    open.last().map_or(Ok(modules), |start| Err(start.fault("this [ is never closed")))
}

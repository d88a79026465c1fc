//! The reader of a whole text: its settings, and the order in which its statements are taken.
//!
//! `scanner.rs` splits the text into statements, and `layout.rs` splits those at the commas of
//! lists. Two passes follow. The first reads the constants and the subscripted names, and tells
//! settings from rules. The second applies each setting and hands each rule to `parse.rs`. Last,
//! `warnings.rs` looks over the finished system.
//!
//! A single pass over a fixed grammar would not do, because the text form accepts what books and
//! other programs print. There `Fl` is one symbol if any rule rewrites it and two otherwise, and a
//! number after a successor is a weight if another rule has the same head.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use core::str::FromStr;

use super::expression::Expression;
use super::keyword::{Key, is_number, keyword};
use super::scanner::{ARROWS, Scanner, Statement, statements};
use super::subscript::Name;
use super::system::is_bindable;
use super::{LSystem, angle, cpfg, layout, parse, warnings};
use crate::error::abridged;
use crate::space::Point3;
use crate::{Error, Result, error, numeral};

/// The most names with subscripts. A limit by choice, since each is tried at every letter.
const MAX_SUBSCRIPTED: usize = 64;

impl FromStr for LSystem {
    type Err = Error;

    #[cfg_attr(not(debug_assertions), inline)]
    fn from_str(text: &str) -> Result<Self> {
        read(text, &mut Vec::new())
    }
}

/// Parses the system in a text, and adds a warning wherever its author probably meant something
/// else.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read(text: &str, warnings: &mut Vec<String>) -> Result<LSystem> {
    error::at_most("the text's size in bytes", text.len(), parse::MAX_BYTES)?;
    if !cpfg::resembles(text) {
        return Ok(system(&statements(text)?, warnings)?.0);
    }
    let extensions = cpfg::extensions(text);
    let read = statements(text).and_then(|all| system(&cpfg::joined(all), warnings));
    let (system, has_angle) = read.map_err(|error| cpfg::explained(error, &extensions))?;
    cpfg::warn(&system, has_angle, &extensions, warnings);
    Ok(system)
}

/// Returns the system that the statements define, and whether they give its angle.
#[cfg_attr(not(debug_assertions), inline)]
fn system(statements: &[Statement], warnings: &mut Vec<String>) -> Result<(LSystem, bool)> {
    let mut parts = Vec::new();
    for statement in statements {
        layout::parts(statement.scanner(), &mut parts);
    }
    let mut reader = Reader { system: LSystem::blank(), warnings, heads: Vec::new(), angle: None };
    let mut items = reader.declare(&parts)?;
    find_bare_axiom(&mut items);
    // The line on which each kind of symbol is first met.
    let mut lines = Vec::new();
    for item in items {
        match item.setting {
            Some((key, value)) => reader.set(key, item.text, value)?,
            None => reader.rule(item.text)?,
        }
        lines.resize(reader.system.rules.len(), item.text.line());
    }
    let Reader { system, angle, .. } = reader;
    if system.axiom.is_empty() {
        return Err(Error::parse(1, 1, "there is no axiom: add a line such as `axiom: F`"));
    }
    warnings::gather(&system, statements, &lines, warnings);
    Ok((system, angle.is_some()))
}

/// Marks the axiom that has no keyword, if there is one. The captions of *The Algorithmic Beauty of
/// Plants* give it so, on the line above the rules.
fn find_bare_axiom(items: &mut [Item<'_>]) {
    if items.iter().any(|item| matches!(item.setting, Some((Key::Axiom, _)))) {
        return;
    }
    let is_rule = |item: &Item<'_>| item.setting.is_none() && item.text.sides().is_some();
    let first_rule = items.iter().position(is_rule).unwrap_or(0);
    let is_word =
        |item: &&mut Item<'_>| item.setting.is_none() && !layout::is_prose(item.text.rest);
    if let Some(item) = items[..first_rule].iter_mut().rfind(is_word) {
        item.setting = Some((Key::Axiom, item.text));
    }
}

/// Returns whether a line has an axiom or a rule with an arrow, which identifies the format.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn has_axiom_or_rule(line: &str) -> bool {
    let mut parts = Vec::new();
    let statements = statements(line).unwrap_or_default();
    statements.iter().for_each(|statement| layout::parts(statement.scanner(), &mut parts));
    let is_word = |word: Scanner<'_>| {
        let word = word.rest.split('(').next().unwrap_or_default();
        !word.is_empty() && !layout::is_prose(word)
    };
    let mut rules = Vec::new();
    let system = LSystem::blank();
    parts.iter().for_each(|&part| layout::rules(&system, part, &mut rules));
    rules.iter().any(|&part| match keyword(part) {
        Some((key, value)) => key == Key::Axiom && is_word(value),
        None => part.split(&ARROWS).is_some_and(|(head, body)| is_word(head) && is_word(body)),
    })
}

/// A setting, or else a text that should be a rule.
struct Item<'a> {
    text: Scanner<'a>,
    setting: Option<(Key, Scanner<'a>)>,
}

/// The state of reading one text.
struct Reader<'a, 'w> {
    system: LSystem,
    warnings: &'w mut Vec<String>,
    /// The head of each rule, which is the text before its arrow, sorted.
    heads: Vec<&'a str>,
    /// The angle, once the text has given one.
    angle: Option<f64>,
}

impl<'a> Reader<'a, '_> {
    /// Makes the first pass, which reads what may be used above the line that declares it:
    /// constants and subscripts. Returns the settings and rules for the second pass.
    #[cfg_attr(not(debug_assertions), inline)]
    fn declare(&mut self, parts: &[Scanner<'a>]) -> Result<Vec<Item<'a>>> {
        let mut has_angle = false;
        for &part in parts {
            match keyword(part) {
                Some((Key::Define, value)) => parse::constant(&mut self.system, value)?,
                Some((Key::Angle, _)) => has_angle = true,
                _ => {}
            }
        }
        let mut items = Vec::new();
        for (index, &text) in parts.iter().enumerate() {
            let mut others = parts[..index].iter().rev().chain(&parts[index + 1..]);
            let setting = match keyword(text) {
                Some((Key::Greek(letter), _)) if others.any(|o| o.rest.contains(letter)) => None,
                // Beside δ, the book's α is the turtle's heading.
                Some((Key::Greek('α'), value)) if has_angle => Some((Key::Heading, value)),
                setting => setting,
            };
            if setting.is_some() {
                items.push(Item { text, setting });
                continue;
            }
            let mut rules = Vec::new();
            layout::rules(&self.system, text, &mut rules);
            for text in rules {
                self.declare_rule(text)?;
                items.push(Item { text, setting: None });
            }
        }
        crate::sort::by(&mut self.heads, Ord::cmp);
        Ok(items)
    }

    fn declare_rule(&mut self, rule: Scanner<'a>) -> Result<()> {
        let Some((head, _)) = rule.sides() else { return Ok(()) };
        self.heads.push(head.rest.trim_end());
        let names = &mut self.system.subscripted;
        if let Some(name) = parse::subscripted_predecessor(head).filter(|n| !names.contains(n)) {
            names.push(name);
        }
        error::at_most("the number of names with subscripts", names.len(), MAX_SUBSCRIPTED)
            .map(drop)
            .map_err(|error| rule.error(error))
    }

    fn warn(&mut self, at: Scanner<'_>, message: impl Display) {
        self.warnings.push(at.warning(message));
    }

    /// Returns a word without the prose in brackets that may follow it, as in
    /// `A {the first string}`.
    fn without_remark<'b>(&mut self, mut word: Scanner<'b>) -> Scanner<'b> {
        let parts = word
            .rest
            .trim_end()
            .strip_suffix(['}', ')'])
            .and_then(|rest| rest.rsplit_once(['{', '(']));
        let Some((before, remark)) = parts else { return word };
        let is_words = remark.chars().all(|letter| letter.is_alphabetic() || letter == ' ');
        let name = remark.trim();
        let is_number = self.system.constants.contains_key(name) || name.eq_ignore_ascii_case("pi");
        let is_remark = is_words && layout::is_prose(remark) && !is_number;
        if is_remark && before.ends_with(' ') {
            self.warn(word, format_args!("\"{}\" was taken for a remark", abridged(remark)));
            word.rest = before.trim_end();
        }
        word
    }

    /// Adds the rule on a line, or warns if the line is prose.
    #[cfg_attr(not(debug_assertions), inline)]
    fn rule(&mut self, line: Scanner<'a>) -> Result<()> {
        let sides = line.sides();
        let mut rest = line;
        let name = rest.take_while(|letter| letter.is_alphabetic() || " _".contains(letter)).trim();
        let is_marked = rest.eat(":") || rest.eat("=");
        let is_name = name.chars().nth(1).is_some() && Name::subscripted(name).is_none();
        if is_name && line.split(&ARROWS).is_none() {
            let has_value = is_number(rest) && !layout::is_prose(&rest.rest.replace("degrees", ""));
            let has_symbols = is_marked && !rest.rest.is_empty() && !layout::is_prose(rest.rest);
            let is_title = !is_marked && line.line() == 1 && name.starts_with(char::is_uppercase);
            if layout::is_prose(line.rest) && !has_symbols && (is_title || !has_value) {
                let text = abridged(line.rest);
                self.warn(
                    line,
                    format_args!("\"{text}\" is no setting or rule, and was passed over"),
                );
                return Ok(());
            }
            if sides.is_none() || layout::is_prose(name) {
                let name = abridged(name);
                return Err(line.error(format_args!("{name} is no keyword, and there is no arrow")));
            }
        }
        let has_alternatives = sides.is_some_and(|(head, _)| {
            let head = head.rest.trim_end();
            let first = self.heads.partition_point(|&other| other < head);
            self.heads.get(first + 1) == Some(&head) && !head.contains(['<', '>', ':'])
        });
        parse::unlabelled_rule(&mut self.system, line, has_alternatives)
    }

    /// Applies one setting.
    #[cfg_attr(not(debug_assertions), inline)]
    fn set(&mut self, key: Key, line: Scanner<'_>, mut value: Scanner<'_>) -> Result<()> {
        match key {
            Key::Axiom => {
                let word = self.without_remark(value);
                return parse::axiom(&mut self.system, word);
            }
            Key::Define | Key::Remark => return Ok(()),
            Key::Tropism if vector(value.rest).is_some() => {
                self.system.tropism = vector(value.rest);
                return Ok(());
            }
            Key::Susceptibility if numeral::value(value.rest).is_some() => {
                self.system.susceptibility = numeral::value(value.rest);
                return Ok(());
            }
            Key::Unsupported | Key::Tropism | Key::Susceptibility => {
                if numeral::value(value.rest) != Some(0.0) {
                    let hint =
                        if key == Key::Tropism { ": write a vector, as 0, -1, 0" } else { "" };
                    self.warn(
                        line,
                        format_args!("\"{}\" is not obeyed{hint}", abridged(line.rest)),
                    );
                }
                return Ok(());
            }
            Key::Angle | Key::Greek(_) => {
                let degrees = angle::degrees(&self.system, &mut value, self.warnings)?;
                if let Some(earlier) = self.angle.replace(degrees).filter(|&old| old != degrees) {
                    self.warn(line, format_args!("this angle replaces that of {earlier}°"));
                }
                self.system.degrees = degrees;
            }
            Key::RightAngle => {
                self.system.right_degrees =
                    Some(angle::degrees(&self.system, &mut value, self.warnings)?)
            }
            Key::Heading => {
                self.system.heading = Some(angle::heading(&self.system, &mut value, self.warnings)?)
            }
            Key::Depth => {
                self.system.depth =
                    Some(integer(&self.system, &mut value, LSystem::MAX_DEPTH.into())? as u32);
            }
            Key::Seed => self.system.seed = integer(&self.system, &mut value, u64::MAX)?,
            Key::Factor => {
                self.system.factor = Some(parse::positive(&self.system, &mut value, "the factor")?);
            }
            Key::Ignore => self.system.ignored.extend(letters(&mut value)),
            Key::Letters(action) => {
                if value.rest.contains('.') && numeral::value(value.rest).is_some() {
                    let hint = "write `length factor:` for a factor";
                    self.warn(
                        line,
                        format_args!("this setting takes letters, not a number: {hint}"),
                    );
                }
                self.system.bind(action, letters(&mut value));
            }
        }
        value.end()
    }
}

fn letters(value: &mut Scanner<'_>) -> impl Iterator<Item = char> {
    core::iter::from_fn(|| value.letter("")).filter(is_bindable)
}

/// Parses three numbers, with commas or spaces between them, and perhaps brackets round them.
#[cfg_attr(not(debug_assertions), inline)]
fn vector(text: &str) -> Option<Point3> {
    let words = text.split(['(', ')', '[', ']', ',', ' ', '\t']).filter(|word| !word.is_empty());
    let numbers: Vec<f64> = words.map(numeral::value).collect::<Option<_>>()?;
    <[f64; 3]>::try_from(numbers).ok().map(Point3::from)
}

/// Reads a whole number: its digits, or an expression in the constants.
fn integer(system: &LSystem, value: &mut Scanner<'_>, limit: u64) -> Result<u64> {
    let start = *value;
    // Digits are read apart, since a seed may have more of them than an `f64` holds.
    let mut number = value.take_while(|letter| letter.is_ascii_digit()).parse().ok();
    let mut rest = start;
    if !value.rest.is_empty()
        && let Ok(expression) = Expression::parse(&mut rest, system.scope(&[]))
    {
        let found = expression.value(&[]);
        number = Some(found as u64).filter(|&integer| integer as f64 == found);
        *value = rest;
    }
    let refusal = || start.error(format_args!("expected a whole number, at most {limit}"));
    number.filter(|&number| number <= limit).ok_or_else(refusal)
}

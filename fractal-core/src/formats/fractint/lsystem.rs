//! The reader of `.l` files, which translates each entry into our own L-system notation.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::blocks::{Block, Span, blocks, no_entries};
use crate::error::abridged;
use crate::formats::Entry;
use crate::lsystem::{Action, LSystem, Letter};
use crate::{Error, Result, math, text};

/// The turtle commands that are not letters. Fixed by the file format.
const COMMANDS: &str = "+-[]|!@\\/<>";

/// Reads the L-systems of a `.l` file.
///
/// Letters become lower case, and numbers become parameters: `@q2` is `@(1.414…)`. The reader
/// repairs rules that were wrapped or spaced out, statements that share a line, and brackets that
/// do not pair.
///
/// # Errors
/// If the bytes are not text, are over 32 MiB, or hold no entry.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias = "Lindenmayer")]
pub fn lsystems(bytes: &[u8]) -> Result<Vec<Entry<LSystem>>> {
    read_text(&text::decode(bytes)?)
}

/// Returns whether some entry has an axiom, or an angle as Fractint writes it.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    let is_distinctive = |line: &Span<'_>| {
        let is_angle =
            text::after(line.text, "angle ").is_some_and(|n| n.trim().parse::<u32>().is_ok());
        is_angle || is_keyword(split_keyword(line.text).0, "axiom")
    };
    // In our form, a brace in a rule opens a polygon.
    let is_entry = |block: &Block<'_>| {
        !block.head.text.contains(['>', '→', '=', '#']) && block.body.iter().any(is_distinctive)
    };
    blocks(text).is_ok_and(|blocks| blocks.iter().any(is_entry))
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Result<Vec<Entry<LSystem>>> {
    let entries: Vec<_> = blocks(text)?.iter().map(|block| block.entry(read)).collect();
    if entries.is_empty() { Err(no_entries()) } else { Ok(entries) }
}

#[cfg_attr(not(debug_assertions), inline)]
fn read(block: &Block<'_>, warnings: &mut Vec<String>) -> Result<LSystem> {
    let mut source = Source::default();
    for &line in &block.body {
        let mut rest = line;
        while !rest.text.is_empty() {
            let is_first = rest.text.len() == line.text.len();
            rest = rest.part(source.statement(rest, is_first, warnings)?.trim_start());
        }
    }
    source.translate(block.head, warnings)
}

/// The statements of an entry, before translation.
#[derive(Default)]
struct Source<'a> {
    /// The value of `angle`: the number of turns that make a full circle.
    divisions: Option<u32>,
    /// The axiom, under `None`, and each letter's successor, with the spans where they begin.
    words: BTreeMap<Option<char>, (Span<'a>, String)>,
    /// The key of the word that stray symbols would continue.
    open: Option<Option<char>>,
}

/// Splits a statement into its first word and the value that follows, without any `=`.
#[cfg_attr(not(debug_assertions), inline)]
fn split_keyword(text: &str) -> (&str, &str) {
    let (head, rest) =
        text.split_at(text.find(|c: char| c.is_whitespace() || c == '=').unwrap_or(text.len()));
    (head, rest.trim_start_matches(|c: char| c.is_whitespace() || c == '='))
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

fn is_keyword(head: &str, keyword: &str) -> bool {
    head.trim_end_matches(':').eq_ignore_ascii_case(keyword)
}

impl<'a> Source<'a> {
    /// Reads a statement, and returns the rest of its line.
    #[cfg_attr(not(debug_assertions), inline)]
    fn statement(
        &mut self,
        at: Span<'a>,
        is_first: bool,
        warnings: &mut Vec<String>,
    ) -> Result<&'a str> {
        let (head, value) = split_keyword(at.text);
        let has_sign = at.text[head.len()..].trim_start().starts_with('=');
        let mut letters = head.chars().map(|letter| letter.to_ascii_lowercase());
        let letter = letters.next().filter(|&letter| {
            letters.next().is_none() && (has_sign || (is_first && !COMMANDS.contains(letter)))
        });
        if is_keyword(head, "angle") {
            let (number, rest) = first_word(value);
            let whole = number.split(['.', ',']).next().and_then(|whole| whole.parse().ok());
            let fault = || at.part(number).error("the angle must be a whole number above 0");
            self.divisions = Some(whole.filter(|&n| n > 0).ok_or_else(fault)?);
            self.open = None;
            return Ok(rest);
        }
        let (word, rest) = if is_keyword(head, "axiom") || letter.is_some() {
            if letter.is_none() {
                self.words.remove(&None);
            }
            self.open = Some(letter);
            // In `f= g=ff`, the first rule is empty.
            let is_empty = value.chars().nth(1) == Some('=')
                && at.text[..at.text.len() - value.len()].ends_with(char::is_whitespace);
            if is_empty { ("", value) } else { first_word(value) }
        } else {
            let (word, rest) = first_word(at.text);
            if !self.could_be_symbols(word) {
                return Err(at.error(format_args!("{} is no keyword or rule", abridged(word))));
            }
            warnings.push(at.warning("symbols that stand alone were joined to those before them"));
            (word, rest)
        };
        let key = self.open.ok_or_else(|| at.error("these symbols belong to no rule"))?;
        self.words.entry(key).or_insert((at, String::new())).1 += &word.to_ascii_lowercase();
        Ok(rest)
    }

    /// Returns whether `word` looks like the rest of a wrapped rule, and not like prose. By choice,
    /// it may have three unknown letters for each command.
    #[cfg_attr(not(debug_assertions), inline)]
    fn could_be_symbols(&self, word: &str) -> bool {
        let is_known = |letter: char| {
            let letter = letter.to_ascii_lowercase();
            "fgdm".contains(letter) || self.words.contains_key(&Some(letter))
        };
        let letters = word.chars().filter(char::is_ascii_alphabetic);
        let unknown = letters.filter(|&letter| !is_known(letter)).count();
        let commands = word.chars().filter(|&letter| COMMANDS.contains(letter)).count();
        !word.contains('=') && (unknown == 0 || 3 * commands >= unknown)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn translate(&self, head: Span<'_>, warnings: &mut Vec<String>) -> Result<LSystem> {
        let uses =
            |letters: &str| self.words.values().any(|w| w.1.contains(|c| letters.contains(c)));
        let divisions = self.divisions.or((!uses("+-|")).then_some(4));
        let divisions = divisions.ok_or_else(|| head.error("this entry has no angle"))?;
        let degrees = 360.0 / f64::from(divisions);
        // With an odd number of directions, turning round falls short of a half turn.
        let reverse = (divisions % 2 == 1).then(|| degrees * f64::from(divisions / 2));
        let placed = |at: Span<'_>, error| match error {
            Error::Parse { message, .. } => at.error(message),
            other => other,
        };

        let axiom = self.words.get(&None).filter(|(_, word)| !word.is_empty());
        let (at, axiom) = axiom.ok_or_else(|| head.error("this entry has no axiom"))?;
        let white = if uses("c<>") { "c(15)" } else { "" };
        let axiom = format!("{white}{}", self.word(*at, axiom, reverse, warnings));
        let mut system = LSystem::new(&axiom).map_err(|error| placed(*at, error))?;
        for (letter, (at, word)) in self.words.iter().filter_map(|(k, v)| Some(((*k)?, v))) {
            if "[]@\\/<>".contains(letter) {
                return Err(at.error(format_args!("{letter} is a command, so it can have no rule")));
            } else if COMMANDS.contains(letter) || letter == 'c' {
                warnings
                    .push(at.warning(format_args!("Fractint itself takes no rule for {letter}")));
            }
            let parameter = if letter == '|' && reverse.is_some() { "(x)" } else { "" };
            let word = self.word(*at, word, reverse, warnings);
            let rule = format!("{}{parameter} -> {word}", Letter(letter));
            system = system.with_rule(&rule).map_err(|error| placed(*at, error))?;
        }
        if uses("%") {
            system = system.with_letters(Action::Cut, "");
        }
        let bindings = [
            (Action::Draw, "f"),
            (Action::Move, "g"),
            (Action::Draw2, "d"),
            (Action::Move2, "m"),
            (Action::Left2, "\\"),
            (Action::Right2, "/"),
            (Action::Mirror, "!"),
            (Action::Color, "c"),
            (Action::NextColor, "<"),
            (Action::Corner, ""),
        ];
        for (action, letters) in bindings {
            system = system.with_letters(action, letters);
        }
        system.with_degrees(degrees)
    }

    /// Translates a word into our notation. `reverse` is the angle of `|`, where that is not 180°.
    #[cfg_attr(not(debug_assertions), inline)]
    fn word(
        &self,
        at: Span<'_>,
        word: &str,
        reverse: Option<f64>,
        warnings: &mut Vec<String>,
    ) -> String {
        let mut ours = String::new();
        let mut open = 0;
        let mut rest = word.chars();
        while let Some(letter) = rest.next() {
            let is_variable = letter == 'c'
                && self.words.contains_key(&Some('c'))
                && !rest.as_str().starts_with(|next: char| next.is_ascii_digit());
            ours += &match (letter, reverse) {
                (']', _) if open == 0 => {
                    warnings.push(at.warning("a ] closes nothing, so it ends its rule"));
                    break;
                }
                ('|', Some(degrees)) => format!("|({degrees})"),
                ('>', _) => format!("`<(-{:?})", number(&mut rest)),
                ('@' | '\\' | '/' | 'c' | '<', _) if !is_variable => {
                    format!("{}({:?})", Letter(letter), number(&mut rest))
                }
                _ => Letter(letter).to_string(),
            };
            open = open + usize::from(letter == '[') - usize::from(letter == ']');
        }
        if open > 0 {
            warnings.push(at.warning("a [ is not closed, so it was closed at the end of its rule"));
        }
        ours + &"]".repeat(open)
    }
}

/// Consumes a command's numeric argument. Before its digits, `q` asks for the square root and `i`
/// for the reciprocal.
#[cfg_attr(not(debug_assertions), inline)]
fn number(rest: &mut core::str::Chars<'_>) -> f64 {
    let text = rest.as_str();
    let (prefix, text) =
        text.split_at(text.bytes().take(2).take_while(|b| b"iq".contains(b)).count());
    let (digits, text) =
        text.split_at(text.bytes().take_while(|b| b.is_ascii_digit() || *b == b'.').count());
    *rest = text.chars();
    let end = digits.match_indices('.').nth(1).map_or(digits.len(), |(at, _)| at);
    let value = digits[..end].parse().unwrap_or(0.0);
    let value = if prefix.contains('q') { math::sqrt(value) } else { value };
    if prefix.contains('i') && value != 0.0 { value.recip() } else { value }
}

//! The lexer of infix notation.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::Range;

use super::builtins::{self, Body};
use super::code::{Function, Operator, Term};
use super::normalize::NormalizedText;
use crate::error::abridged;
use crate::{Error, Result};

const CONJUGATE: Body = &[Term::Call(Function::Conjugate)];

/// The operators and punctuation. Where one begins like another, the longer is first.
const PUNCTUATION: [(&str, Kind); 38] = [
    ("->", Kind::Assign),
    ("=>", Kind::Assign),
    (":=", Kind::Assign),
    ("→", Kind::Assign),
    ("←", Kind::Assign),
    ("↦", Kind::Assign),
    ("^*", Kind::Postfix(CONJUGATE)),
    ("^{*}", Kind::Postfix(CONJUGATE)),
    // A bar over the letter before.
    ("\u{304}", Kind::Postfix(CONJUGATE)),
    ("\u{305}", Kind::Postfix(CONJUGATE)),
    ("**", Kind::Operator(Operator::Power)),
    ("^", Kind::Operator(Operator::Power)),
    (".^", Kind::Operator(Operator::Power)),
    ("+", Kind::Operator(Operator::Add)),
    ("-", Kind::Operator(Operator::Subtract)),
    ("*", Kind::Operator(Operator::Multiply)),
    (".*", Kind::Operator(Operator::Multiply)),
    ("/", Kind::Operator(Operator::Divide)),
    ("./", Kind::Operator(Operator::Divide)),
    ("<=", Kind::Operator(Operator::AtMost)),
    ("≤", Kind::Operator(Operator::AtMost)),
    ("<", Kind::Operator(Operator::Less)),
    (">=", Kind::Operator(Operator::AtLeast)),
    ("≥", Kind::Operator(Operator::AtLeast)),
    (">", Kind::Operator(Operator::Greater)),
    ("&&", Kind::Operator(Operator::And)),
    ("=", Kind::Assign),
    ("(", Kind::Open),
    ("[", Kind::Open),
    ("{", Kind::Open),
    (")", Kind::Close),
    ("]", Kind::Close),
    ("}", Kind::Close),
    ("|", Kind::Bar),
    (";", Kind::Separator),
    ("\n", Kind::Separator),
    ("\r", Kind::Separator),
    (",", Kind::Comma),
];

/// The prefixes that programming languages put before the names of their functions.
const MODULES: [&str; 7] = ["np.", "numpy.", "math.", "cmath.", "Math.", "Complex.", "std::"];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The meaning of a token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number(f64),
    /// An exponent in superscript digits.
    Superscript(f64),
    /// Letters that have yet to be looked up, and may be several names.
    Name,
    /// A name after a backslash or a module, which is never split.
    QualifiedName,
    /// A name that has been resolved to a variable or a constant.
    Value(Term),
    Function(Body),
    /// A function of two arguments, with a comma between.
    Binary(Body),
    /// A function that follows its argument.
    Postfix(Body),
    /// LaTeX's `\bar` or `\sqrt`, which takes just one operand.
    Prefix(Function),
    /// LaTeX's `\frac`.
    Fraction,
    Operator(Operator),
    Assign,
    Open,
    Close,
    Bar,
    /// A comma within brackets. Any other comma is a separator.
    Comma,
    /// The end of a statement.
    Separator,
}

/// A token, with its text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// The whole text, of which the token's is a slice.
    pub(super) normalized: &'a NormalizedText<'a>,
}

impl Token<'_> {
    /// Returns the range of the token's bytes in the source.
    pub(super) fn span(&self) -> Range<usize> {
        self.normalized.origin(self.text)
    }

    /// Returns whether `next` follows with no space between.
    pub(super) fn touches(&self, next: &Self) -> bool {
        self.text.as_ptr().addr() + self.text.len() == next.text.as_ptr().addr()
    }

    pub(super) fn is(&self, operator: Operator) -> bool {
        matches!(self.kind, Kind::Operator(own) if own == operator)
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::QualifiedName)
    }

    /// Returns a parse error at the token's line and column.
    pub(super) fn error(&self, message: impl Display) -> Error {
        let before = &self.normalized.source[..self.span().start];
        let line = before.matches('\n').count().max(before.matches('\r').count()) + 1;
        let column = before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().count() + 1;
        Error::parse(line, column, message)
    }
}

impl Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.text.trim().is_empty() {
            return f.write_str("the end of the line");
        }
        let is_invisible = |letter: char| letter.escape_debug().len() > 2;
        match self.text.chars().find(|&letter| !letter.is_ascii() || is_invisible(letter)) {
            Some(odd) if is_invisible(odd) && odd.len_utf8() == self.text.len() => {
                write!(f, "the character U+{:04X}", u32::from(odd))
            }
            // Some letters cannot be seen, and others look just like ASCII's.
            Some(odd) if self.is_name() => {
                write!(f, "`{}` (with U+{:04X})", abridged(self.text), u32::from(odd))
            }
            _ => write!(f, "`{}`", abridged(self.text)),
        }
    }
}

/// Splits a text into tokens, of which the last is a separator.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn tokenize<'a>(normalized: &'a NormalizedText<'a>) -> Result<Vec<Token<'a>>> {
    let mut tokens = Vec::new();
    let mut rest = &normalized.text[..];
    let mut depth = 0_usize;
    loop {
        rest = rest
            .trim_start_matches(|letter: char| letter.is_whitespace() && !"\r\n".contains(letter));
        let Some(first) = rest.chars().next() else {
            tokens.push(Token { kind: Kind::Separator, text: rest, normalized });
            return Ok(tokens);
        };
        let prefix = prefix_len(rest);
        rest = &rest[prefix..];
        let Some((kind, len)) = next_token(rest) else {
            let unknown = Token { kind: Kind::Name, text: &rest[..first.len_utf8()], normalized };
            return Err(unknown.error(format_args!("{unknown} has no meaning in a formula")));
        };
        let mut token = Token { kind, text: &rest[..len], normalized };
        rest = &rest[len..];
        match kind {
            Kind::Number(value) | Kind::Superscript(value) if !value.is_finite() => {
                return Err(token.error(format_args!("{token} is not a finite number")));
            }
            Kind::Comma if depth == 0 && rest.starts_with(|next: char| next.is_ascii_digit()) => {
                return Err(token.error("a comma ends a statement: write decimals with a point"));
            }
            Kind::Operator(Operator::Divide) if rest.starts_with(['/', '*']) => {
                return Err(token.error("a comment begins with `#`, and a quotient has one `/`"));
            }
            Kind::Comma if depth == 0 => token.kind = Kind::Separator,
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Name | Kind::Function(_) if first == '\\' => token.kind = command(token),
            Kind::Name if prefix > 0 => token.kind = Kind::QualifiedName,
            _ => {}
        }
        tokens.push(token);
    }
}

/// Returns the normalised text of tokens, with single spaces and without the separator that ends
/// them.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn spelling(tokens: &[Token<'_>]) -> String {
    let [first, .., end] = tokens else { return String::new() };
    let text = &first.normalized.text;
    let [start, end] = [first, end].map(|token| token.text.as_ptr().addr() - text.as_ptr().addr());
    // A token's own text leaves out its backslash or module.
    let prefixes = MODULES.iter().chain(&["\\"]).filter(|&prefix| text[..start].ends_with(prefix));
    let start = start - prefixes.map(|prefix| prefix.len()).max().unwrap_or(0);
    text[start..end].split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Returns the length of the backslash or the module that stands before a name.
#[cfg_attr(not(debug_assertions), inline)]
fn prefix_len(text: &str) -> usize {
    let is_before_name = |prefix: &&&str| {
        let rest = text.strip_prefix(**prefix);
        rest.is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_alphabetic()))
    };
    MODULES.iter().chain(&["\\"]).find(is_before_name).map_or(0, |prefix| prefix.len())
}

/// Returns the kind of a name that follows a backslash.
fn command(name: Token<'_>) -> Kind {
    match (name.text, name.kind) {
        ("frac" | "dfrac" | "tfrac", _) => Kind::Fraction,
        ("bar" | "overline", _) => Kind::Prefix(Function::Conjugate),
        ("sqrt", _) => Kind::Prefix(Function::Sqrt),
        (_, Kind::Name) => Kind::QualifiedName,
        (_, function) => function,
    }
}

/// Returns the length of the run of wanted characters with which a text begins.
fn run_len(text: &str, wanted: &dyn Fn(char) -> bool) -> usize {
    text.find(|letter| !wanted(letter)).unwrap_or(text.len())
}

fn is_superscript(letter: char) -> bool {
    letter == '⁻' || SUPERSCRIPTS.contains(letter)
}

/// Returns the kind and the length of the token with which a text begins.
#[cfg_attr(not(debug_assertions), inline)]
fn next_token(text: &str) -> Option<(Kind, usize)> {
    if let Some(&(sign, kind)) = PUNCTUATION.iter().find(|(sign, _)| text.starts_with(sign)) {
        return Some((kind, sign.len()));
    }
    if let len @ 1.. = run_len(text, &is_superscript) {
        let to_ascii = |letter| {
            let mut pairs = SUPERSCRIPTS.chars().zip('0'..='9');
            pairs.find(|pair| pair.0 == letter).map_or('-', |pair| pair.1)
        };
        let digits: String = text[..len].chars().map(to_ascii).collect();
        return Some((Kind::Superscript(digits.parse().unwrap_or(f64::NAN)), len));
    }
    match text.strip_prefix('.') {
        Some(rest) if !rest.starts_with(|next: char| next.is_ascii_digit()) => after_dot(rest),
        _ => number(text).or_else(|| name(text)),
    }
}

/// Returns the token of a dot that begins no number: a method, or the full stop of a sentence.
fn after_dot(rest: &str) -> Option<(Kind, usize)> {
    let next = rest.trim_start_matches(' ');
    if next.is_empty() || next.starts_with([';', '\r', '\n']) {
        return Some((Kind::Separator, 1));
    }
    let (name, after) = rest.split_at(run_len(rest, &|letter| letter.is_ascii_alphanumeric()));
    let brackets = if after.starts_with("()") { 2 } else { 0 };
    Some((Kind::Postfix(builtins::method(name)?), 1 + name.len() + brackets))
}

fn number(text: &str) -> Option<(Kind, usize)> {
    let mut len = run_len(text, &|letter| letter.is_ascii_digit() || letter == '.');
    if len == 0 {
        return None;
    }
    // With no digits after it, an e is Euler's number.
    if let Some(signed) = text[len..].strip_prefix(['e', 'E']) {
        let exponent = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        if let digits @ 1.. = run_len(exponent, &|letter| letter.is_ascii_digit()) {
            len = text.len() - exponent.len() + digits;
        }
    }
    Some((Kind::Number(text[..len].parse().unwrap_or(f64::NAN)), len))
}

fn name(text: &str) -> Option<(Kind, usize)> {
    let is_in_name =
        |letter: char| (letter.is_alphanumeric() || letter == '_') && !is_superscript(letter);
    let mut len =
        if text.starts_with('√') { '√'.len_utf8() } else { run_len(text, &is_in_name) };
    if text[..len].ends_with('_') && text[len..].starts_with('{') {
        len += text[len..].find('}').map_or(0, |end| end + 1);
    }
    let kind = match &text[..len] {
        "" => return None,
        "and" => Kind::Operator(Operator::And),
        "or" => Kind::Operator(Operator::Or),
        name => builtins::reserved_function(name).map_or(Kind::Name, Kind::Function),
    };
    Some((kind, len))
}

//! The words and signs of school notation.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::code::{Function, Operator};
use crate::error::abridged;
use crate::{Error, Result};

const FUNCTIONS: [(&str, Function); 35] = [
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("cot", Function::Cot),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("coth", Function::Coth),
    ("asin", Function::Asin),
    ("acos", Function::Acos),
    ("atan", Function::Atan),
    ("arcsin", Function::Asin),
    ("arccos", Function::Acos),
    ("arctan", Function::Atan),
    ("asinh", Function::Asinh),
    ("acosh", Function::Acosh),
    ("atanh", Function::Atanh),
    ("exp", Function::Exp),
    ("log", Function::Log),
    ("ln", Function::Log),
    ("sqrt", Function::Sqrt),
    ("√", Function::Sqrt),
    ("sqr", Function::Square),
    ("re", Function::Re),
    ("real", Function::Re),
    ("im", Function::Im),
    ("imag", Function::Im),
    ("abs", Function::Modulus),
    ("arg", Function::Arg),
    ("conj", Function::Conjugate),
    ("fold", Function::Fold),
    ("floor", Function::Floor),
    ("ceil", Function::Ceil),
    ("trunc", Function::Trunc),
    ("round", Function::Round),
];

/// Where one begins like another, the longer is first.
const SIGNS: [(&str, Kind); 30] = [
    ("->", Kind::Becomes),
    ("→", Kind::Becomes),
    ("←", Kind::Becomes),
    ("↦", Kind::Becomes),
    ("**", Kind::Operator(Operator::Power)),
    ("^", Kind::Operator(Operator::Power)),
    ("+", Kind::Operator(Operator::Add)),
    ("-", Kind::Operator(Operator::Subtract)),
    ("−", Kind::Operator(Operator::Subtract)),
    ("–", Kind::Operator(Operator::Subtract)),
    ("*", Kind::Operator(Operator::Multiply)),
    ("·", Kind::Operator(Operator::Multiply)),
    ("⋅", Kind::Operator(Operator::Multiply)),
    ("×", Kind::Operator(Operator::Multiply)),
    ("/", Kind::Operator(Operator::Divide)),
    ("÷", Kind::Operator(Operator::Divide)),
    ("<=", Kind::Operator(Operator::AtMost)),
    ("≤", Kind::Operator(Operator::AtMost)),
    ("<", Kind::Operator(Operator::Less)),
    (">=", Kind::Operator(Operator::AtLeast)),
    ("≥", Kind::Operator(Operator::AtLeast)),
    (">", Kind::Operator(Operator::Greater)),
    ("=", Kind::Becomes),
    ("(", Kind::Open),
    (")", Kind::Close),
    ("|", Kind::Bar),
    (";", Kind::Break),
    ("\n", Kind::Break),
    ("\r", Kind::Break),
    (",", Kind::Break),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number(f64),
    /// A power in small raised digits.
    Raised(f64),
    Name,
    Function(Function),
    Operator(Operator),
    Becomes,
    Open,
    Close,
    Bar,
    /// The end of a statement.
    Break,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// All of the text, of which the token's is a slice.
    pub(super) source: &'a str,
}

impl Token<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn fault(&self, message: impl Display) -> Error {
        let before = &self.source[..self.text.as_ptr().addr() - self.source.as_ptr().addr()];
        let line = before.matches('\n').count().max(before.matches('\r').count()) + 1;
        let column = before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().count() + 1;
        Error::parse(line, column, message)
    }
}

impl Display for Token<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.text.trim().is_empty() {
            f.write_str("the end of the line")
        } else {
            write!(f, "`{}`", abridged(self.text))
        }
    }
}

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn function(name: &str) -> Option<Function> {
    FUNCTIONS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|&(_, function)| function)
}

/// The tokens of a text. The last is a break.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn tokens(source: &str) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut rest = source;
    loop {
        rest = rest.trim_start_matches(|letter: char| {
            (letter.is_whitespace() || letter == '\u{feff}') && !"\r\n".contains(letter)
        });
        if rest.starts_with('#') {
            rest = &rest[rest.find(['\r', '\n']).unwrap_or(rest.len())..];
        }
        let token = |kind, len: usize| Token { kind, text: &rest[..len], source };
        let Some(first) = rest.chars().next() else {
            tokens.push(token(Kind::Break, 0));
            return Ok(tokens);
        };
        let Some((kind, len)) = leading(rest) else {
            let unknown = token(Kind::Name, first.len_utf8());
            return Err(unknown.fault(format_args!("{unknown} has no meaning in a formula")));
        };
        match kind {
            Kind::Number(value) | Kind::Raised(value) if !value.is_finite() => {
                return Err(token(kind, len)
                    .fault(format_args!("{} is not a finite number", token(kind, len))));
            }
            Kind::Break
                if first == ',' && rest[1..].starts_with(|next: char| next.is_ascii_digit()) =>
            {
                return Err(
                    token(kind, len).fault("a comma ends a statement: write decimals with a point")
                );
            }
            _ => tokens.push(token(kind, len)),
        }
        rest = &rest[len..];
    }
}

/// The kind and the length of the token with which a text begins.
#[cfg_attr(not(debug_assertions), inline)]
fn leading(text: &str) -> Option<(Kind, usize)> {
    let run = |text: &str, wanted: &dyn Fn(char) -> bool| {
        text.find(|letter| !wanted(letter)).unwrap_or(text.len())
    };
    if let Some(&(sign, kind)) = SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
        return Some((kind, sign.len()));
    }
    let is_raised = |letter| letter == '⁻' || SUPERSCRIPTS.contains(letter);
    if let len @ 1.. = run(text, &is_raised) {
        let lowered = |letter| {
            SUPERSCRIPTS
                .chars()
                .zip('0'..='9')
                .find(|pair| pair.0 == letter)
                .map_or('-', |pair| pair.1)
        };
        let digits: String = text[..len].chars().map(lowered).collect();
        return Some((Kind::Raised(digits.parse().unwrap_or(f64::NAN)), len));
    }
    if let mut len @ 1.. = run(text, &|letter| letter.is_ascii_digit() || letter == '.') {
        // With no digits after it, an e is Euler's number.
        if let Some(signed) = text[len..].strip_prefix(['e', 'E']) {
            let exponent = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            if let digits @ 1.. = run(exponent, &|letter| letter.is_ascii_digit()) {
                len = text.len() - exponent.len() + digits;
            }
        }
        return Some((Kind::Number(text[..len].parse().unwrap_or(f64::NAN)), len));
    }
    let is_in_name =
        |letter: char| (letter.is_alphanumeric() || letter == '_') && !is_raised(letter);
    let len = if text.starts_with('√') { '√'.len_utf8() } else { run(text, &is_in_name) };
    let kind = match &text[..len] {
        "" => return None,
        "and" => Kind::Operator(Operator::And),
        "or" => Kind::Operator(Operator::Or),
        name => function(name).map_or(Kind::Name, Kind::Function),
    };
    Some((kind, len))
}

//! The lexer of Fractint's formulas.
//!
//! Fractint ignores blanks even within names and numbers, so the lexer removes them first. It keeps
//! the original position of each byte for error messages.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use num_complex::Complex;

use crate::formats::fractint::blocks::{Block, Span};
use crate::{Error, text};

/// A cursor in a formula's text, from which blanks and line continuations have been removed.
pub(super) struct Lexer<'a> {
    text: String,
    /// The source position of each byte of `text`, and of its end.
    origins: Vec<Span<'a>>,
    pub(super) at: usize,
}

impl<'a> Lexer<'a> {
    /// Returns the lexer of a file's formula, whose names are folded to lower case.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of_file(block: &Block<'a>) -> Self {
        let mut lexer = Self::new(&block.body, block.head);
        lexer.text.make_ascii_lowercase();
        lexer
    }

    /// Returns the lexer of text that we generate, whose names keep their case.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of_generated(text: &'a str) -> Self {
        let spans: Vec<_> = text::lines(text).map(|line| Span { line, text: line.1 }).collect();
        Self::new(&spans, Span { line: (1, text), text })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn new(spans: &[Span<'a>], mut end: Span<'a>) -> Self {
        let mut text = String::new();
        let mut origins = Vec::new();
        let mut joined_line = None;
        for span in spans.iter().filter(|span| !span.text.is_empty()) {
            if joined_line != Some(span.line.0) {
                text.push('\n');
                origins.push(end);
            }
            for (at, letter) in span.text.char_indices() {
                if !letter.is_whitespace() && letter != '\\' {
                    text.push(letter);
                    origins.resize(text.len(), span.part(&span.text[at..]));
                }
            }
            joined_line = span.text.ends_with('\\').then_some(span.line.0 + 1);
            end = span.part(&span.text[span.text.len()..]);
        }
        origins.push(end);
        debug_assert_eq!(origins.len(), text.len() + 1);
        Self { text, origins, at: 0 }
    }

    pub(super) fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    pub(super) fn error(&self, at: usize, message: impl Display) -> Error {
        self.origins[at].error(message)
    }

    /// Returns an error that says what stands at the cursor in place of what is `wanted`.
    pub(super) fn expected(&self, wanted: &str) -> Error {
        let found = match self.rest().chars().next() {
            None => "the end of the formula".into(),
            Some('\n') => "the end of the line".into(),
            Some(letter) => alloc::format!("`{}`", letter.escape_debug()),
        };
        self.error(self.at, format_args!("expected {wanted}, but found {found}"))
    }

    /// Consumes `mark` if it is next, and returns whether it was.
    pub(super) fn take(&mut self, mark: &str) -> bool {
        let is_next = self.rest().starts_with(mark);
        self.at += if is_next { mark.len() } else { 0 };
        is_next
    }

    pub(super) fn skip(&mut self, marks: &[char]) {
        self.at = self.text.len() - self.rest().trim_start_matches(marks).len();
    }

    pub(super) fn ends_statement(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with([',', '\n', ':'])
    }

    /// Runs `read`, and backtracks if it returns `None`.
    pub(super) fn attempt<T>(&mut self, read: fn(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    pub(super) fn name(&mut self) -> Option<String> {
        let rest = self.rest();
        let len =
            rest.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        if len == 0 || rest.as_bytes()[0].is_ascii_digit() {
            return None;
        }
        let name = rest[..len].into();
        self.at += len;
        Some(name)
    }

    /// Consumes a name and a single `=`, and returns the name.
    pub(super) fn assignment_target(&mut self) -> Option<String> {
        self.name().filter(|_| self.take("=") && !self.take("="))
    }

    /// Consumes a real number with its sign.
    pub(super) fn number(&mut self) -> Option<f64> {
        const DIGITS: &[char] = &['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
        let start = self.at;
        let skip_integer = |lexer: &mut Self| {
            let _has_sign = lexer.take("-") || lexer.take("+");
            lexer.skip(DIGITS);
        };
        skip_integer(self);
        if self.take(".") {
            self.skip(DIGITS);
        }
        if self.take("e") {
            skip_integer(self);
        }
        self.text[start..self.at].parse().ok()
    }

    /// Consumes the `,b` of a complex number.
    pub(super) fn imaginary_part(&mut self) -> Option<f64> {
        self.take(",").then(|| self.number())?
    }

    /// Consumes a complex number that is written `(a,b)`.
    pub(super) fn pair(&mut self) -> Option<Complex<f64>> {
        let re = self.take("(").then(|| self.number())??;
        self.take(",").then(|| self.skip(&[',', '\n']))?;
        let im = self.number()?;
        self.take(")").then_some(Complex::new(re, im))
    }
}

//! The lexical layer: a text's statements, and a scanner within one.
//!
//! There is no stream of tokens, since nearly any character can be a letter and what it means
//! depends on where it stands. The parsers read characters from a `Scanner`, which is `Copy`, and
//! backtrack by keeping a copy. A scanner's text is always a slice of its statement, so its address
//! gives an error's column.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use super::subscript::Name;
use crate::{Error, Result, numeral, text};

/// The character that makes a plain letter of the next one.
pub(super) const ESCAPE: char = '`';
/// The spellings of a rule's arrow. Where one begins like another, the longer is first.
pub(super) const ARROWS: [&str; 6] = ["--->", "-->", "->", "==>", "=>", "→"];
/// The signs that stand for the arrow in a rule that has none.
const OTHER_ARROWS: [&str; 5] = ["::=", ":=", "=", "\\rightarrow", "\\to "];

const QUOTES: [char; 4] = ['"', '\'', '“', '”'];

/// Returns the plain sign that a typographic one stands for. Any other character is unchanged.
pub(super) fn normalize(letter: char) -> char {
    match letter {
        _ if letter.is_ascii() => letter,
        _ if numeral::DASHES.contains(letter) => '-',
        '⟶' | '⇒' | '⟹' | '↦' | '⟼' | '➔' | '➝' | '➞' | '➜' | '⇾' | '⇨' | '⭢' => {
            '→'
        }
        '＋' | '﹢' => '+',
        '∗' => '*',
        '∣' => '|',
        '［' => '[',
        '］' => ']',
        '：' => ':',
        '＝' => '=',
        // These have no width, and come along when text is copied from a page.
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        _ => letter,
    }
}

/// A line, or the part of one up to a `;`, with its comments turned to spaces.
#[derive(Default)]
pub(super) struct Statement {
    line: usize,
    column: usize,
    pub(super) text: String,
    /// The comment that ends the statement's line, with its opening sign.
    pub(super) comment: String,
    pub(super) has_long_dash: bool,
}

impl Statement {
    /// Returns whether the statement is the first on its line, and has a space before it.
    pub(super) fn is_indented(&self) -> bool {
        self.column == 1 && self.text.starts_with(char::is_whitespace)
    }

    pub(super) fn scanner(&self) -> Scanner<'_> {
        Scanner { statement: self, rest: self.text.trim_start() }
    }
}

/// Splits a text into its statements that are not blank.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn statements(source: &str) -> Result<Vec<Statement>> {
    let mut all = Vec::new();
    let mut comment: Option<(usize, usize)> = None;
    for (line, source) in text::lines(source) {
        let mut open = Statement { line, column: 1, ..Statement::default() };
        let mut letters = (1..).zip(source.char_indices());
        while let Some((column, (at, letter))) = letters.next() {
            let rest = &source[at..];
            let spaced = open.text.chars().next_back().is_none_or(char::is_whitespace);
            let directive = || {
                ["#define", "#ignore"].iter().any(|word| text::after(rest, word).is_some())
                    && open.text.trim().is_empty()
            };
            if rest.starts_with(if comment.is_some() { "*/" } else { "/*" }) {
                comment = comment.xor(Some((line, column)));
                letters.next();
                open.text += "  ";
                continue;
            }
            match letter {
                _ if comment.is_some() => open.text.push(' '),
                '#' if directive() => open.text.push(' '),
                ';' if spaced && rest.contains("->") && !open.text.trim().is_empty() => {
                    let message =
                        "a rule or a comment? Put a rule on its own line, or a comment after #";
                    return Err(Error::parse(line, column, message));
                }
                _ if letter == '#' || (spaced && (letter == ';' || rest.starts_with("//"))) => {
                    open.comment = rest.into();
                    break;
                }
                ';' => {
                    let next = Statement { line, column: column + 1, ..Statement::default() };
                    all.push(core::mem::replace(&mut open, next));
                }
                ESCAPE => {
                    open.text.push(ESCAPE);
                    open.text.extend(letters.next().map(|(_, (_, letter))| letter));
                }
                _ => {
                    open.has_long_dash |= letter == '—' && !rest.starts_with("—>");
                    open.text.push(normalize(letter));
                }
            }
        }
        all.push(open);
    }
    all.retain(|statement| !statement.text.trim().is_empty());
    match comment {
        Some((line, column)) => Err(Error::parse(line, column, "this comment is never closed")),
        None => Ok(all),
    }
}

/// The unread part of a statement, or of a slice of one. It never starts with a space.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    statement: &'a Statement,
    pub(super) rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// Returns a parse error at the scanner's line and column.
    pub(super) fn error(&self, message: impl Display) -> Error {
        let Statement { line, column, text, .. } = self.statement;
        let before = &text[..self.rest.as_ptr().addr() - text.as_ptr().addr()];
        Error::parse(*line, column + before.chars().count(), message)
    }

    /// Returns a warning about the scanner's line.
    pub(super) fn warning(&self, message: impl Display) -> String {
        alloc::format!("line {}: {message}", self.line())
    }

    pub(super) fn line(&self) -> usize {
        self.statement.line
    }

    /// Returns a scanner of `text`, which must be a slice of the same statement.
    pub(super) fn part(&self, text: &'a str) -> Self {
        let text = text.trim_start();
        let trimmed = text.trim_end();
        // An escaped space is a letter.
        Self { rest: if trimmed.ends_with(ESCAPE) { text } else { trimmed }, ..*self }
    }

    /// Returns a rule's head and body, which are the texts before and after its arrow.
    pub(super) fn sides(&self) -> Option<(Self, Self)> {
        let is_name = |(head, _): &(Self, Self)| {
            let name = head.rest.trim_end().trim_matches(QUOTES);
            name.chars().nth(1).is_none() || Name::subscripted(name).is_some()
        };
        let sides = self.split(&ARROWS).or_else(|| self.split(&OTHER_ARROWS));
        let (head, body) = sides.or_else(|| self.split(&[":"]).filter(is_name))?;
        // Quotes are letters, unless they stand round the letter that is rewritten.
        match head.unquoted().filter(|name| is_name(&(*name, body))) {
            Some(head) => Some((head, body.unquoted().unwrap_or(body))),
            None => Some((head, body)),
        }
    }

    fn unquoted(&self) -> Option<Self> {
        let inside = self.rest.trim_end().strip_prefix(QUOTES)?.strip_suffix(QUOTES)?;
        Some(self.part(inside))
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        match self.peek() {
            Some(found) => self.error(format_args!("expected {what}, but found {found:?}")),
            None => self.error(format_args!("expected {what}")),
        }
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(super) fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        taken
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|letter| !wanted(letter)).unwrap_or(self.rest.len()))
    }

    /// Moves past `token` if it comes next.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token) && !self.take(token.len()).is_empty()
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&alloc::format!("'{token}'"))) }
    }

    pub(super) fn end(&self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    pub(super) fn name(&mut self) -> Option<&'a str> {
        let is_name = self.peek().is_some_and(|first| first.is_alphabetic() || first == '_');
        is_name.then(|| self.take_while(|letter| letter.is_alphanumeric() || letter == '_'))
    }

    /// Takes the next letter, unless that is one of `signs` and is not escaped.
    pub(super) fn letter(&mut self, signs: &str) -> Option<char> {
        let text = self.rest.strip_prefix(ESCAPE);
        let letter = text.unwrap_or(self.rest).chars().next()?;
        let wanted = text.is_some() || !signs.contains(letter);
        wanted.then(|| self.take(usize::from(text.is_some()) + letter.len_utf8())).map(|_| letter)
    }

    /// Returns the texts before and after the first unescaped one of `signs` that has something
    /// before it.
    pub(super) fn split(&self, signs: &[&str]) -> Option<(Self, Self)> {
        let mut escaped = false;
        self.rest.char_indices().find_map(|(at, letter)| {
            let may_split = !escaped && at > 0;
            escaped = !escaped && letter == ESCAPE;
            let after = signs.iter().find_map(|sign| self.rest[at..].strip_prefix(sign))?;
            let part = |rest| Self { rest, ..*self };
            may_split.then(|| (part(&self.rest[..at]), part(after.trim_start())))
        })
    }
}

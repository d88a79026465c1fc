//! Splitting a script's tokens into statements, and classifying each by what it sets.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use num_complex::Complex;

use super::code::{Operator, Z};
use super::lexer::{Kind, Token};
use super::names::index_offset;
use crate::Result;

/// The part of a script that a statement gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Start,
    Step,
    Test,
    Convergence,
    /// A variable's next value.
    Update,
}

/// The name of the statement that gives the test for convergence, unless the script uses that name.
pub(super) const CONVERGE: &str = "converge";

/// The place of a statement in a script's text, for a program that edits it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StatementOutline {
    /// The statement's bytes, without the spaces round it and without any comment.
    pub span: Range<usize>,
    /// The name that the statement sets and its value, if that is a constant.
    pub constant: Option<(String, Complex<f64>)>,
}

/// The tokens of a statement, and what it sets.
#[derive(Clone, Copy)]
pub(super) struct Statement<'a> {
    /// All the statement's tokens, of which the last is a separator.
    pub(super) tokens: &'a [Token<'a>],
    /// The tokens of the expression, with that separator.
    pub(super) value: &'a [Token<'a>],
    /// The part of the script that the statement gives, or `None` if it defines a parameter.
    pub(super) role: Option<Role>,
    /// The [`index_offset`] that means z.
    pub(super) current: i32,
}

/// Returns the statements of a script, and the names that they define.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn statements<'a>(
    tokens: &'a [Token<'a>],
) -> Result<(Vec<Statement<'a>>, Vec<&'a str>)> {
    let mut statements = Vec::new();
    let mut defined = Vec::new();
    let parts = tokens.split_inclusive(|token| token.kind == Kind::Separator);
    for tokens in parts.filter(|tokens| tokens.len() > 1) {
        let statement = Statement::new(tokens, &defined)?;
        if statement.role.is_none() {
            defined.push(tokens[0].text);
        }
        statements.push(statement);
    }
    if defined.contains(&CONVERGE) && !uses_converge(&statements, &defined) {
        defined.retain(|&name| name != CONVERGE);
        for statement in &mut statements {
            if statement.role.is_none() && statement.tokens[0].text == CONVERGE {
                statement.role = Some(Role::Convergence);
            }
        }
    }
    Ok((statements, defined))
}

/// Returns whether any expression has the name `converge`, alone or run together with others.
#[cfg_attr(not(debug_assertions), inline)]
fn uses_converge(statements: &[Statement<'_>], defined: &[&str]) -> bool {
    let mut names = statements.iter().flat_map(|statement| statement.value).map(|token| token.text);
    names.any(|name| name == CONVERGE || name.contains(CONVERGE) && !defined.contains(&name))
}

impl<'a> Statement<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(tokens: &'a [Token<'a>], defined: &[&str]) -> Result<Self> {
        let (head, value) = sides(tokens);
        let is_z = |token: &Token<'_>| {
            let is_term = index_offset(token.text).is_some() || token.text.contains("_{");
            let is_spelled = matches!(token.text, Z | "Z" | "z_") || is_term;
            is_spelled && !defined.contains(&token.text)
        };
        let step = |offset: i32| (Some(Role::Step), offset - 1);
        let (role, current) = match head {
            [] | [Token { text: Z, .. }] => step(1),
            [Token { text: "start" | "z0" | "z_0" | "z₀", .. }] => (Some(Role::Start), 0),
            [Token { text: "escape", .. }] => (Some(Role::Test), 0),
            // `Z` and `z_n` are also names that a script may define.
            [name] if is_z(name) && (name.text.contains('{') || value.iter().any(is_z)) => {
                match index_offset(name.text) {
                    None if name.text.contains('{') => (None, 0),
                    offset => step(offset.unwrap_or(1)),
                }
            }
            [_] => (None, 0),
            // `z_n+1`, which has lost its braces.
            [name, plus, Token { text: "1", .. }]
                if index_offset(name.text) == Some(0) && plus.is(Operator::Add) =>
            {
                step(1)
            }
            // `f(z)`, or `f(z, c)`.
            [name, open, z, .., close]
                if name.is_name()
                    && (open.kind, close.kind) == (Kind::Open, Kind::Close)
                    && is_z(z)
                    && matches!(
                        head,
                        [_, _, _, _] | [_, _, _, _, Token { text: "c" | "c_", .. }, _]
                    ) =>
            {
                step(1)
            }
            [first, ..] => {
                return Err(first.error("before `=` there must be a name, `z_{n+1}` or `f(z)`"));
            }
        };
        Ok(Self { tokens, value, role, current })
    }

    /// Returns the range of the statement's bytes in the source.
    pub(super) fn span(&self) -> Range<usize> {
        self.tokens[0].span().start..self.tokens[self.tokens.len() - 2].span().end
    }
}

/// Returns the tokens before a statement's `=`, if it has one, and those after it.
#[cfg_attr(not(debug_assertions), inline)]
fn sides<'a>(tokens: &'a [Token<'a>]) -> (&'a [Token<'a>], &'a [Token<'a>]) {
    match (tokens.iter().position(|token| token.kind == Kind::Assign), tokens) {
        (Some(at @ 1..), _) => (&tokens[..at], &tokens[at + 1..]),
        // In a test, `<-` is two signs.
        (None, [name, less @ Token { text: "<", .. }, minus, value @ ..])
            if name.is_name() && minus.is(Operator::Subtract) && less.touches(minus) =>
        {
            (&tokens[..1], value)
        }
        _ => (&[], tokens),
    }
}

//! Name resolution, which also splits letters that are several names in a row, as in `2iz` or
//! `zsinz`.
//!
//! A script's own names come first, and then the constants and reserved functions. The other
//! built-in names, such as `sec` and `Pi`, never take a meaning from those.

use alloc::string::String;
use alloc::vec::Vec;

use super::builtins;
use super::code::{C, Code, Operator, PREVIOUS, Term, Z};
use super::lexer::{Kind, Token};
use super::warnings::Warnings;
use crate::{Error, Result, error};

/// The most bytes in a name that is looked for within another. It is a limit by choice.
const MAX_PART_BYTES: usize = 16;

/// The names that an expression may use.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) code: &'a Code,
    /// All the names that the script defines, some of which may have no value yet.
    pub(super) defined: &'a [&'a str],
    /// The [`index_offset`] that means z: 0 after `z_{n+1} =`, and −1 after `z_n =`.
    pub(super) current: i32,
}

/// Returns how far a term of the orbit, such as `z_{n+1}`, is past `z_n`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn index_offset(name: &str) -> Option<i32> {
    subscript_offset(name.strip_prefix(['z', 'Z'])?)
}

#[cfg_attr(not(debug_assertions), inline)]
fn subscript_offset(subscript: &str) -> Option<i32> {
    let index = subscript.strip_prefix('_')?.trim_start_matches('{').trim_end_matches('}');
    match index.strip_prefix(['n', 'k'])? {
        "" => Some(0),
        offset if offset.starts_with(['+', '-']) => offset.parse::<i8>().ok().map(i32::from),
        _ => None,
    }
}

impl Scope<'_> {
    /// Returns the tokens, with each name replaced by what it stands for.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn resolve<'t>(
        &self,
        tokens: &[Token<'t>],
        warnings: &mut Warnings,
    ) -> Result<Vec<Token<'t>>> {
        let mut resolved: Vec<Token<'t>> = Vec::new();
        for (index, &token) in tokens.iter().enumerate() {
            let before = resolved.last().map(|last| last.kind);
            let with = |kind| Token { kind, ..token };
            if !token.is_name() {
                resolved.push(token);
            } else if let Some(kind) = self.look_up_reserved(token.text) {
                resolved.push(with(kind));
            } else if matches!((before, token.text), (Some(Kind::Number(_)), "j" | "J"))
                && !self.defined.contains(&token.text)
            {
                resolved.push(with(Kind::Value(Term::Number(num_complex::Complex::I))));
            } else if matches!(before, Some(Kind::Close | Kind::Postfix(_)))
                && subscript_offset(token.text) == Some(self.current)
            {
                // The index of `\bar{z}_n` adds nothing.
            } else {
                resolved.extend(self.resolve_unreserved(token, &tokens[index + 1..], warnings)?);
            }
        }
        Ok(resolved)
    }

    /// Resolves a name that is neither the script's own nor reserved, given the tokens `after` it.
    #[cfg_attr(not(debug_assertions), inline)]
    fn resolve_unreserved<'t>(
        &self,
        token: Token<'t>,
        after: &[Token<'t>],
        warnings: &mut Warnings,
    ) -> Result<Vec<Token<'t>>> {
        let basic = split(token, &|name| self.look_up_reserved(name));
        let is_own = |part: &Token<'_>| part.text != C && self.defined.contains(&part.text);
        let keeps_split =
            basic.as_ref().is_some_and(|parts| parts.iter().any(is_own) || !has_argument(after));
        if let Some(kind) = self.look_up_unreserved(token.text).filter(|_| !keeps_split) {
            return Ok(alloc::vec![Token { kind, ..token }]);
        }
        let wider = split(token, &|name| {
            self.look_up_reserved(name).or_else(|| self.look_up_unreserved(name))
        });
        let is_ambiguous = basic.as_ref().zip(wider.as_ref()).is_some_and(|(basic, wider)| {
            !basic.iter().map(|part| part.text).eq(wider.iter().map(|part| part.text))
        });
        let parts = basic.or(wider).ok_or_else(|| self.unknown(token))?;
        if is_ambiguous || after_power(after).first().is_some_and(|next| next.kind == Kind::Open) {
            warnings.add(split_warning(token, &parts));
        }
        Ok(parts)
    }

    /// Looks a name up among the script's own, the constants and the reserved functions.
    fn look_up_reserved(&self, name: &str) -> Option<Kind> {
        let value = self.code.find(name).map(Term::Load).or_else(|| builtins::constant(name));
        value.map(Kind::Value).or_else(|| builtins::reserved_function(name).map(Kind::Function))
    }

    /// Looks a name up among the other built-in ones, unless the script defines it.
    #[cfg_attr(not(debug_assertions), inline)]
    fn look_up_unreserved(&self, name: &str) -> Option<Kind> {
        if self.defined.contains(&name) {
            return None;
        }
        match name {
            "C" => self.look_up_reserved(C),
            _ if name == "Z" || index_offset(name) == Some(self.current) => {
                self.look_up_reserved(Z)
            }
            _ if matches!(name, "zprev" | "z_prev" | "z_{prev}")
                || index_offset(name) == Some(self.current - 1) =>
            {
                self.look_up_reserved(PREVIOUS)
            }
            _ => (builtins::respelled_constant(name).map(Kind::Value))
                .or_else(|| builtins::unreserved_function(name).map(Kind::Function))
                .or_else(|| builtins::binary_function(name).map(Kind::Binary)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn unknown(&self, token: Token<'_>) -> Error {
        let name = error::abridged(token.text);
        let mut endings = token.text.rmatch_indices(['z', 'Z']).map(|(at, _)| &token.text[at..]);
        if self.defined.contains(&token.text) {
            token.error(format_args!("{token} is not defined yet: a parameter uses earlier ones"))
        } else if endings.next().and_then(index_offset).is_some() {
            token.error(format_args!(
                "{token} is not the last z or the one before it: keep an older z in a variable"
            ))
        } else {
            token.error(format_args!(
                "{token} is no function, and is not defined: add a line such as `{name} = 1`"
            ))
        }
    }
}

/// Splits a token into known names, taking the longest match each time.
#[cfg_attr(not(debug_assertions), inline)]
fn split<'t>(token: Token<'t>, look_up: &dyn Fn(&str) -> Option<Kind>) -> Option<Vec<Token<'t>>> {
    if token.kind == Kind::QualifiedName {
        return None;
    }
    let mut parts = Vec::new();
    let mut rest = token.text;
    while !rest.is_empty() {
        let known = |len| {
            let text = rest.get(..len)?;
            Some(Token { kind: look_up(text)?, text, ..token })
        };
        let part = (1..=MAX_PART_BYTES).rev().find_map(known)?;
        rest = &rest[part.text.len()..];
        parts.push(part);
    }
    Some(parts)
}

/// Returns the tokens that follow a simple power, such as `²` or `^2`, or all of them if there is
/// none.
fn after_power<'a, 't>(tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
    match tokens {
        [Token { kind: Kind::Superscript(_), .. }, rest @ ..] => rest,
        [sign, Token { kind: Kind::Number(_), .. }, rest @ ..] if sign.is(Operator::Power) => rest,
        [sign, Token { kind: Kind::Open, .. }, _, Token { kind: Kind::Close, .. }, rest @ ..]
            if sign.is(Operator::Power) =>
        {
            rest
        }
        _ => tokens,
    }
}

/// Returns whether the tokens after a function's name can be its argument.
fn has_argument(after: &[Token<'_>]) -> bool {
    after_power(after).first().is_some_and(|next| {
        next.is_name() || matches!(next.kind, Kind::Open | Kind::Number(_) | Kind::Function(_))
    })
}

#[cfg_attr(not(debug_assertions), inline)]
fn split_warning(token: Token<'_>, parts: &[Token<'_>]) -> String {
    let words: Vec<&str> = parts.iter().map(|part| part.text).collect();
    let spaced = error::abridged(words.join(" "));
    let reading = alloc::format!("{token} is read as `{spaced}`: write it so if that is meant");
    match parts {
        [first, Token { kind: Kind::Function(_), text, .. }] if first.text == C => {
            alloc::format!("{reading}, or write `{text}` for C's function")
        }
        _ => reading,
    }
}

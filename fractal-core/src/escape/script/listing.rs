//! The text of a script in infix notation, as a list of statements that follows its changes.
//!
//! A statement is kept in its normalised spelling. Printing the postfix code instead would lose the
//! author's notation, and would need names for functions that the script may have taken for itself.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use num_complex::Complex;

use super::code::C;
use super::lexer::spelling;
use super::statement::{CONVERGE, Role, Statement};

/// The statements of a script, in order.
#[derive(Clone, Debug)]
pub(super) struct Listing(Vec<Line>);

#[derive(Clone, Debug)]
struct Line {
    /// The part of the script that the statement gives, or `None` if it defines a parameter.
    role: Option<Role>,
    /// The statement's first word, which is a parameter's name.
    name: String,
    /// The whole statement.
    text: String,
    /// The expression after any `=`.
    value: String,
}

impl Line {
    #[inline]
    fn new(role: Option<Role>, name: &str, value: String) -> Self {
        Self { role, name: name.into(), text: format!("{name} = {value}"), value }
    }
}

impl Listing {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(statements: &[Statement<'_>]) -> Self {
        let line = |statement: &Statement<'_>| Line {
            role: statement.role,
            name: statement.tokens[0].text.into(),
            text: spelling(statement.tokens),
            value: spelling(statement.value),
        };
        Self(statements.iter().map(line).collect())
    }

    /// Returns the expression of the start, the step or the test.
    #[inline]
    pub(super) fn part(&self, role: Role) -> Option<&str> {
        self.0.iter().find(|line| line.role == Some(role)).map(|line| &*line.value)
    }

    /// Replaces or adds the start or a test.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set_part(&mut self, role: Role, value: String) {
        let name = match role {
            Role::Start => "start",
            Role::Convergence => CONVERGE,
            _ => "escape",
        };
        self.0.retain(|line| line.role != Some(role));
        self.0.push(Line::new(Some(role), name, value));
    }

    /// Replaces a parameter's definition. That of c goes before the others, which may use it.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set_parameter(&mut self, name: &str, value: String) {
        let is_old = |line: &Line| line.role.is_none() && line.name == name;
        let place = self.0.iter().position(|line| is_old(line) || name == C && line.role.is_none());
        self.0.retain(|line| !is_old(line));
        self.0.insert(place.unwrap_or(self.0.len()), Line::new(None, name, value));
    }
}

impl fmt::Display for Listing {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, line) in self.0.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "; " }, line.text)?;
        }
        Ok(())
    }
}

/// Returns the shortest text that is read as `number`.
#[inline]
pub(super) fn decimal(number: f64) -> String {
    // `Debug` writes 1e300 with an exponent, where `Display` writes 301 digits.
    format!("{number:?}").trim_end_matches(".0").into()
}

/// Returns an expression whose value has just the bits of a finite `value`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn literal(value: Complex<f64>) -> String {
    let Complex { re, im } = value;
    let is_minus_zero = |part: f64| part == 0.0 && part.is_sign_negative();
    // The sign of a zero picks the side of a branch cut. A minus loses it, but a quotient keeps it.
    if is_minus_zero(re) && im.to_bits() == 0 {
        "re(0/-1)".into()
    } else if is_minus_zero(re) || is_minus_zero(im) {
        format!("({})/-1", literal(-value))
    } else if im == 0.0 {
        decimal(re)
    } else {
        format!("{} {} {}i", decimal(re), if im < 0.0 { '-' } else { '+' }, decimal(im.abs()))
    }
}

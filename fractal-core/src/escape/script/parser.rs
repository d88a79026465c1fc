//! The parser of one infix expression, which gives its terms in postfix order, by precedence
//! climbing.

use alloc::format;
use alloc::vec::Vec;

use super::builtins::{self, Body, POWER, PRODUCT, precedence, real};
use super::code::{Function, Operator, PREVIOUS, Term, Z};
use super::lexer::{Kind, Token};
use super::names::Scope;
use super::statement::Role;
use super::warnings::Warnings;
use crate::{Error, Result};

/// The deepest nesting in an expression. It is a limit by choice, which bounds the parser's
/// recursion.
pub(super) const MAX_NESTING: usize = 200;

/// Parses an expression, whose tokens end with a separator, and returns its terms in postfix order.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn parse_expression(
    scope: Scope<'_>,
    tokens: &[Token<'_>],
    role: Role,
    warnings: &mut Warnings,
) -> Result<Vec<Term>> {
    let mut tokens = scope.resolve(tokens, warnings)?;
    for (name, shown) in [(Z, Z), (PREVIOUS, "zprev")] {
        let kind = scope.code.find(name).map(|variable| Kind::Value(Term::Load(variable)));
        if let Some(early) =
            tokens.iter().find(|token| role == Role::Start && Some(token.kind) == kind)
        {
            return Err(early.error(format_args!(
                "{shown} has no value yet: only the step, the tests and variables can use it"
            )));
        }
    }
    warnings.check_tokens(&tokens);
    tokens.reverse();
    let mut parser =
        ExpressionParser { tokens, terms: Vec::new(), nesting: 0, is_in_bars: false, warnings };
    parser.expression(0)?;
    match parser.tokens[..] {
        [_] => Ok(parser.terms),
        _ => Err(parser.expected("an operator")),
    }
}

struct ExpressionParser<'a> {
    /// The remaining tokens, in reverse order. The final separator is never taken.
    tokens: Vec<Token<'a>>,
    terms: Vec<Term>,
    nesting: usize,
    /// Whether a `|` after an operand closes a modulus, rather than opening one.
    is_in_bars: bool,
    warnings: &'a mut Warnings,
}

impl<'a> ExpressionParser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.tokens.len() - 1]
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.peek();
        let advice = match found.kind {
            Kind::Comma => ": write decimals with a point, and a complex number as 1 + 2i",
            _ => "",
        };
        found.error(format_args!("expected {what}, but found {found}{advice}"))
    }

    /// Takes the next token, which must be `sign`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.peek().text != sign || self.peek().kind == Kind::Separator {
            return Err(self.expected(&format!("`{sign}`")));
        }
        self.tokens.pop();
        Ok(())
    }

    /// Enters a level of nesting, or fails if that is one too many.
    fn descend(&mut self) -> Result<()> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(self.peek().error(format!("nesting is past the limit of {MAX_NESTING}")));
        }
        Ok(())
    }

    /// Reads operands that are joined by operators whose precedence is at least `min_precedence`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn expression(&mut self, min_precedence: u8) -> Result<()> {
        self.descend()?;
        self.operand()?;
        loop {
            let operator = match self.peek().kind {
                Kind::Superscript(power) => {
                    self.tokens.pop();
                    self.terms.extend([real(power), Term::Apply(Operator::Power)]);
                    continue;
                }
                Kind::Postfix(body) => {
                    self.tokens.pop();
                    self.terms.extend(body);
                    continue;
                }
                Kind::Operator(operator) if precedence(operator) >= min_precedence => {
                    self.tokens.pop();
                    operator
                }
                _ if self.begins_factor() && PRODUCT >= min_precedence => Operator::Multiply,
                _ => break,
            };
            // Powers group from the right.
            self.expression((precedence(operator) + 1).min(POWER))?;
            self.terms.push(Term::Apply(operator));
            if operator == Operator::Divide && self.begins_factor() {
                self.warnings.check_divisor(&self.terms, self.peek());
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    /// Returns whether the next token begins an implicit product. A number does not, so `z 2` is an
    /// error.
    fn begins_factor(&self) -> bool {
        match self.peek().kind {
            Kind::Function(_) | Kind::Binary(_) | Kind::Open => true,
            Kind::Bar => !self.is_in_bars,
            _ => self.extends_argument(),
        }
    }

    /// Returns whether the next token is a further factor of an argument that has no brackets.
    fn extends_argument(&self) -> bool {
        matches!(self.peek().kind, Kind::Value(_) | Kind::Prefix(_) | Kind::Fraction)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn operand(&mut self) -> Result<()> {
        let token = self.peek();
        let is_operand = matches!(
            token.kind,
            Kind::Number(_) | Kind::Bar | Kind::Operator(Operator::Add | Operator::Subtract)
        );
        if !is_operand && !self.begins_factor() {
            return Err(self.expected("a number, a name or `(`"));
        }
        self.tokens.pop();
        let term = match token.kind {
            Kind::Number(value) => real(value),
            Kind::Value(term) => self.check_not_indexed(token).map(|()| term)?,
            Kind::Open => return self.enclosed(closing(token)),
            Kind::Bar => self.enclosed("|").map(|()| Term::Call(Function::Modulus))?,
            Kind::Function(body) => return self.call(token, body),
            Kind::Binary(body) => return self.binary_call(body),
            Kind::Prefix(Function::Sqrt) if self.peek().text == "[" => return self.root(),
            Kind::Prefix(function) => self.primary().map(|()| Term::Call(function))?,
            Kind::Fraction => self.fraction().map(|()| Term::Apply(Operator::Divide))?,
            Kind::Operator(Operator::Add) => return self.expression(POWER),
            _ => self.expression(POWER).map(|()| Term::Call(Function::Negate))?,
        };
        self.terms.push(term);
        Ok(())
    }

    /// Refuses `z[0]`, which no writer means as a product.
    fn check_not_indexed(&self, name: Token<'_>) -> Result<()> {
        match self.tokens[..] {
            [.., close, _, open] if open.text == "[" && close.text == "]" => {
                Err(open.error(format_args!("{name} has no elements: its parts are `re` and `im`")))
            }
            _ => Ok(()),
        }
    }

    /// Reads one operand, and no power of it.
    #[cfg_attr(not(debug_assertions), inline)]
    fn primary(&mut self) -> Result<()> {
        self.descend()?;
        self.operand()?;
        self.nesting -= 1;
        Ok(())
    }

    /// Reads an expression, and the sign that ends it.
    #[cfg_attr(not(debug_assertions), inline)]
    fn enclosed(&mut self, end: &str) -> Result<()> {
        let was_in_bars = core::mem::replace(&mut self.is_in_bars, end == "|");
        self.expression(0)?;
        self.is_in_bars = was_in_bars;
        self.expect(end)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn fraction(&mut self) -> Result<()> {
        for _ in 0..2 {
            self.expect("{")?;
            self.enclosed("}")?;
        }
        Ok(())
    }

    /// Reads the rest of `\sqrt[n]{z}`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn root(&mut self) -> Result<()> {
        let degree = self.detached(Self::primary)?;
        self.primary()?;
        self.terms.push(real(1.0));
        self.terms.extend(degree);
        self.terms.extend([Operator::Divide, Operator::Power].map(Term::Apply));
        Ok(())
    }

    /// Returns the terms that `read` reads, without emitting them.
    fn detached(&mut self, read: fn(&mut Self) -> Result<()>) -> Result<Vec<Term>> {
        let len = self.terms.len();
        read(self)?;
        Ok(self.terms.split_off(len))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn binary_call(&mut self, body: Body) -> Result<()> {
        let open = self.peek();
        self.expect(if open.text == "[" { "[" } else { "(" })?;
        self.enclosed(",")?;
        self.enclosed(closing(open))?;
        self.terms.extend(body);
        Ok(())
    }

    /// Reads a function's argument, and any power that stands before it, as in `sin² z`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn call(&mut self, name: Token<'_>, body: Body) -> Result<()> {
        let power = self.detached(Self::power_of_function)?;
        self.argument(name)?;
        if power == [real(-1.0)] || power == [real(1.0), Term::Call(Function::Negate)] {
            let inverse = builtins::inverse(body).ok_or_else(|| {
                name.error(format_args!(
                    "{name} to the power −1 may be its inverse or its reciprocal: write that out"
                ))
            })?;
            self.terms.push(Term::Call(inverse));
            return Ok(());
        }
        self.terms.extend(body);
        if !power.is_empty() {
            self.terms.extend(power);
            self.terms.push(Term::Apply(Operator::Power));
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn power_of_function(&mut self) -> Result<()> {
        if let Kind::Superscript(power) = self.peek().kind {
            self.tokens.pop();
            self.terms.push(real(power));
        } else if self.peek().is(Operator::Power) {
            self.tokens.pop();
            self.primary()?;
        }
        Ok(())
    }

    /// Reads a function's argument. Without brackets, that is the names and numbers that follow, as
    /// in `sin 2z cos z`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn argument(&mut self, function: Token<'_>) -> Result<()> {
        if self.peek().kind == Kind::Open {
            return self.operand();
        }
        self.expression(POWER)?;
        while self.extends_argument() {
            self.expression(POWER)?;
            self.terms.push(Term::Apply(Operator::Multiply));
        }
        if self.peek().kind == Kind::Open {
            self.warnings.add(format!(
                "the argument of {function} ends before the bracket that follows it: \
                 put brackets round the whole argument"
            ));
        }
        Ok(())
    }
}

/// Returns the bracket that closes `open`.
fn closing(open: Token<'_>) -> &'static str {
    match open.text {
        "[" => "]",
        "{" => "}",
        _ => ")",
    }
}

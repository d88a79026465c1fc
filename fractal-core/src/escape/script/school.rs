//! Reading school notation.

use alloc::vec::Vec;
use num_complex::Complex;

use super::code::{Code, Dialect, Function, Operator, POINT, Term, Z};
use super::tokens::{self, Kind, Token};
use crate::{Error, Result, error};

pub(super) const MAX_BYTES: usize = 1 << 16;
pub(super) const MAX_NESTING: usize = 200;
pub(super) const C: &str = "c";
const CONSTANTS: [(&str, Complex<f64>); 4] = [
    ("i", Complex::I),
    ("e", Complex::new(core::f64::consts::E, 0.0)),
    ("pi", Complex::new(core::f64::consts::PI, 0.0)),
    ("π", Complex::new(core::f64::consts::PI, 0.0)),
];

/// The parts of a script, each in postfix order.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct School {
    /// It has the names, and in `start` the definitions.
    code: Code,
    start: Option<Vec<Term>>,
    test: Option<Vec<Term>>,
    is_julia: bool,
}

impl School {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn parse(text: &str) -> Result<Self> {
        error::at_most("the formula's size in bytes", text.len(), MAX_BYTES)?;
        let tokens = tokens::tokens(text)?;
        let mut school =
            Self { code: Code::new(Dialect::School), start: None, test: None, is_julia: false };
        school.code.variable(C);
        // A parameter may be defined after the formula that uses it.
        let statements = || {
            tokens
                .split_inclusive(|token| token.kind == Kind::Break)
                .filter(|statement| statement.len() > 1)
        };
        let mut others = Vec::new();
        for statement in statements() {
            match statement {
                [name, Token { kind: Kind::Becomes, .. }, value @ ..]
                    if role(name.text).is_none() =>
                {
                    school.define(name, value)?
                }
                other => others.push(other),
            }
        }
        let mut step = None;
        for statement in others {
            let (role, value) = match statement {
                [name, Token { kind: Kind::Becomes, .. }, value @ ..] => (role(name.text), value),
                value => (None, value),
            };
            let role = role.unwrap_or(Role::Step);
            let terms = Parser::read(&school.code, value, role)?;
            let (slot, name) = match role {
                Role::Start => (&mut school.start, "start"),
                Role::Test => (&mut school.test, "escape test"),
                Role::Step => (&mut step, "step"),
            };
            if slot.replace(terms).is_some() {
                return Err(statement[0].fault(format_args!("this is a second {name}")));
            }
        }
        school.code.step =
            step.ok_or_else(|| Error::parse(1, 1, "there is no step: write one such as z^2 + c"))?;
        let z = school.code.variable(Z);
        school.code.step.extend([Term::Store(z), Term::End]);
        Ok(school)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn define(&mut self, name: &Token<'_>, value: &[Token<'_>]) -> Result<()> {
        let is_c = name.text == C && !core::mem::replace(&mut self.is_julia, true);
        let is_taken = self.code.find(name.text).is_some() || name.text == "i";
        if name.kind != Kind::Name || (is_taken && !is_c) {
            return Err(name.fault(format_args!("{name} already has a meaning")));
        }
        let terms = Parser::read(&self.code, value, Role::Start)?;
        let variable = self.code.variable(name.text);
        self.code.start.extend(terms);
        self.code.start.extend([Term::Store(variable), Term::End]);
        Ok(())
    }

    /// Sets a name that the text defines, or c.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set(&mut self, name: &str, value: Complex<f64>) -> Result<()> {
        let is_defined = self
            .code
            .find(name)
            .is_some_and(|variable| self.code.start.contains(&Term::Store(variable)));
        if !is_defined && name != C {
            return Err(Error::invalid(
                "the parameter",
                name,
                "one that the formula defines, as in `k = 1`",
            ));
        }
        self.is_julia |= name == C;
        self.code.give(name, value);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set_part(&mut self, role: Role, text: &str) -> Result<()> {
        error::at_most("the formula's size in bytes", text.len(), MAX_BYTES)?;
        let terms = Parser::read(&self.code, &tokens::tokens(text.trim_end())?, role)?;
        *(if role == Role::Start { &mut self.start } else { &mut self.test }) = Some(terms);
        Ok(())
    }

    /// The whole formula, with the usual start and test where it has none.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn code(&self) -> Code {
        let mut code = self.code.clone();
        let [z, point, c] = [Z, POINT, C].map(|name| code.variable(name));
        let real = |value| Term::Number(Complex::new(value, 0.0));
        let usual_start = [if self.is_julia { Term::Load(point) } else { real(0.0) }];
        let start = self.start.as_deref().unwrap_or(&usual_start);
        code.start = [
            &[Term::Load(point), Term::Store(c), Term::End],
            &code.start[..],
            start,
            &[Term::Store(z), Term::End],
        ]
        .concat();

        let beyond = |radius: &[Term]| {
            [
                &[Term::Load(z), Term::Call(Function::Modulus)],
                radius,
                &[Term::Apply(Operator::Greater)],
            ]
            .concat()
        };
        code.test = match self.test.clone() {
            Some(test) if is_comparison(&test) => test,
            Some(radius) => beyond(&radius),
            None => beyond(&[real(2.0)]),
        };
        code.test.push(Term::End);
        code
    }

    /// Whether it is a Julia set with no test of its own.
    pub(super) fn takes_radius_from_c(&self) -> bool {
        self.is_julia && self.test.is_none()
    }
}

fn is_comparison(terms: &[Term]) -> bool {
    matches!(terms.last(), Some(&Term::Apply(operator)) if binding(operator) < SUM)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Start,
    Step,
    Test,
}

#[cfg_attr(not(debug_assertions), inline)]
fn role(name: &str) -> Option<Role> {
    match name {
        Z => Some(Role::Step),
        "start" | "z0" | "z_0" | "z₀" => Some(Role::Start),
        "escape" => Some(Role::Test),
        _ => None,
    }
}

/// How tightly sums, products and powers bind.
const SUM: u8 = 4;
const PRODUCT: u8 = 5;
const POWER: u8 = 6;

fn binding(operator: Operator) -> u8 {
    match operator {
        Operator::Or => 1,
        Operator::And => 2,
        Operator::Add | Operator::Subtract => SUM,
        Operator::Multiply | Operator::Divide => PRODUCT,
        Operator::Power => POWER,
        _ => 3,
    }
}

struct Parser<'a> {
    code: &'a Code,
    role: Role,
    /// What is left, last first. It ends with a break, which is never taken.
    tokens: Vec<Token<'a>>,
    terms: Vec<Term>,
    nesting: usize,
    /// Whether a `|` after an operand closes a modulus, rather than opening one.
    is_in_bars: bool,
}

impl<'a> Parser<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn read(code: &'a Code, tokens: &[Token<'a>], role: Role) -> Result<Vec<Term>> {
        let mut parser = Self {
            code,
            role,
            tokens: Vec::new(),
            terms: Vec::new(),
            nesting: 0,
            is_in_bars: false,
        };
        for token in tokens {
            parser.push_known(*token)?;
        }
        parser.tokens.reverse();
        parser.expression(0)?;
        match parser.tokens[..] {
            [_] => Ok(parser.terms),
            _ => Err(parser.expected("an operator")),
        }
    }

    /// Letters that are no name may be several in a row, as in `2iz` or `zsinz`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn push_known(&mut self, token: Token<'a>) -> Result<()> {
        /// The longest name that is looked for within another.
        const LONGEST: usize = 16;
        if token.kind != Kind::Name || self.term(token.text).is_some() {
            self.tokens.push(token);
            return Ok(());
        }
        let mut rest = token.text;
        while !rest.is_empty() {
            let known = |len| {
                let text = rest.get(..len)?;
                let kind = self
                    .term(text)
                    .map(|_| Kind::Name)
                    .or(tokens::function(text).map(Kind::Function))?;
                Some(Token { kind, text, ..token })
            };
            let unknown = || {
                token.fault(format_args!(
                    "{token} is no function, and is not defined: add a line such as `{} = 1`",
                    error::abridged(token.text)
                ))
            };
            let part = (1..=LONGEST).rev().find_map(known).ok_or_else(unknown)?;
            rest = &rest[part.text.len()..];
            self.tokens.push(part);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn term(&self, name: &str) -> Option<Term> {
        let constant = || {
            CONSTANTS
                .iter()
                .find(|constant| constant.0 == name)
                .map(|constant| Term::Number(constant.1))
        };
        self.code.find(name).map(Term::Load).or_else(constant)
    }

    fn peek(&self) -> Token<'a> {
        self.tokens[self.tokens.len() - 1]
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn expected(&self, what: &str) -> Error {
        self.peek().fault(format_args!("expected {what}, but found {}", self.peek()))
    }

    /// Reads operands that are joined by operators which bind at least so tightly.
    #[cfg_attr(not(debug_assertions), inline)]
    fn expression(&mut self, least: u8) -> Result<()> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(self
                .peek()
                .fault(format_args!("nesting is past the limit of {MAX_NESTING}")));
        }
        self.operand()?;
        loop {
            let operator = match self.peek().kind {
                Kind::Raised(power) => {
                    self.tokens.pop();
                    self.terms.extend([Term::Number(power.into()), Term::Apply(Operator::Power)]);
                    continue;
                }
                Kind::Operator(operator) if binding(operator) >= least => {
                    self.tokens.pop();
                    operator
                }
                _ if self.begins_factor() && PRODUCT >= least => Operator::Multiply,
                _ => break,
            };
            // Powers group from the right.
            self.expression((binding(operator) + 1).min(POWER))?;
            self.terms.push(Term::Apply(operator));
        }
        self.nesting -= 1;
        Ok(())
    }

    /// Whether what comes next multiplies what came last. A number does not, so `z 2` is an error.
    #[cfg_attr(not(debug_assertions), inline)]
    fn begins_factor(&self) -> bool {
        match self.peek().kind {
            Kind::Name | Kind::Function(_) | Kind::Open => true,
            kind => kind == Kind::Bar && !self.is_in_bars,
        }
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
            Kind::Number(value) => Term::Number(value.into()),
            Kind::Name if token.text == Z && self.role == Role::Start => {
                return Err(
                    token.fault("z has no value yet: only the step and the escape test can use it")
                );
            }
            Kind::Name => {
                self.term(token.text).ok_or_else(|| token.fault("this is not defined"))?
            }
            Kind::Open => return self.enclosed(Kind::Close, "`)`"),
            Kind::Bar => self.enclosed(Kind::Bar, "`|`").map(|()| Term::Call(Function::Modulus))?,
            Kind::Function(function) => self.argument().map(|()| Term::Call(function))?,
            Kind::Operator(Operator::Add) => return self.expression(POWER),
            _ => self.expression(POWER).map(|()| Term::Call(Function::Negate))?,
        };
        self.terms.push(term);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn enclosed(&mut self, end: Kind, name: &str) -> Result<()> {
        let was_in_bars = core::mem::replace(&mut self.is_in_bars, end == Kind::Bar);
        self.expression(0)?;
        self.is_in_bars = was_in_bars;
        if self.peek().kind != end {
            return Err(self.expected(name));
        }
        self.tokens.pop();
        Ok(())
    }

    /// With no brackets, a function takes the names and numbers that follow, as in `sin 2z cos z`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn argument(&mut self) -> Result<()> {
        if self.peek().kind == Kind::Open {
            return self.operand();
        }
        self.expression(POWER)?;
        while self.peek().kind == Kind::Name {
            self.expression(POWER)?;
            self.terms.push(Term::Apply(Operator::Multiply));
        }
        Ok(())
    }
}

//! The parser of whole scripts in ordinary infix notation: their parameters, start, step and test.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use num_complex::Complex;

use super::builtins::{is_comparison, real};
use super::code::{C, Code, Dialect, Function, Operator, POINT, PREVIOUS, Term, Z};
use super::lexer::{self, Token};
use super::listing::{self, Listing};
use super::names::Scope;
use super::normalize::{self, Letters, NormalizedText};
use super::statement::{self, CONVERGE, Role, Statement, StatementOutline};
use super::warnings::Warnings;
use super::{lower, parser, variables};
use crate::{Error, Point, Result, error};

/// The most bytes in a script's text. It is a limit by choice.
pub(super) const MAX_BYTES: usize = 1 << 16;

/// The parser of a script, which holds the parts that it has read, each in postfix order.
///
/// The parts stay separate, so that one can be replaced before [`code`](Self::code) joins them.
#[derive(Clone, Debug)]
pub(super) struct InfixParser {
    /// The names, and the step among the variables' updates, with the parameters' definitions as its `start`.
    code: Code,
    start: Option<Vec<Term>>,
    test: Option<Vec<Term>>,
    convergence: Option<Vec<Term>>,
    is_julia: bool,
    /// The warnings about the spelling of each [`Role`]. Those of the parameters are with the step's.
    warnings: [Warnings; 5],
    pub(super) listing: Listing,
}

/// A statement's bytes in the source, with the name that it sets and its terms, unless it runs in
/// each step.
type Place = (Range<usize>, Option<(String, Vec<Term>)>);

/// Lexes `text`, and passes its tokens to `read`.
///
/// A script may define both `k` and `𝑘`, so letters are folded only if it makes no sense otherwise.
fn with_tokens<T>(text: &str, read: &dyn Fn(&[Token<'_>]) -> Result<T>) -> Result<T> {
    error::at_most("the formula's size in bytes", text.len(), MAX_BYTES)?;
    let attempt = |letters| read(&lexer::tokenize(&NormalizedText::new(text, letters))?);
    attempt(Letters::Kept).or_else(|_| attempt(Letters::Folded))
}

impl InfixParser {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn parse(text: &str) -> Result<Self> {
        Ok(with_tokens(text, &Self::read)?.0)
    }

    /// Returns the statements of a text, in order.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn outline(text: &str) -> Result<Vec<StatementOutline>> {
        let outline = |(span, setting): Place| {
            let constant = setting.and_then(|(name, terms)| Some((name, constant(&terms)?)));
            StatementOutline { span, constant }
        };
        let (_, mut places) = with_tokens(text, &Self::read)?;
        places.sort_unstable_by_key(|place| place.0.start);
        Ok(places.into_iter().map(outline).collect())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn read(tokens: &[Token<'_>]) -> Result<(Self, Vec<Place>)> {
        let (mut statements, defined) = statement::statements(tokens)?;
        let mut names = Code::new(Dialect::Standard);
        names.variable(C);
        names.variable(PREVIOUS);
        // A text that makes sense with parameters alone has no variables.
        Self::assemble(names.clone(), &statements, &defined).or_else(|error| {
            match variables::mark_updates(names.clone(), &mut statements, &defined)? {
                true => Self::assemble(names, &statements, &defined),
                false => Err(error),
            }
        })
    }

    /// Parses statements whose roles are known, into a `code` that has only the built-in names.
    #[cfg_attr(not(debug_assertions), inline)]
    fn assemble(
        code: Code,
        statements: &[Statement<'_>],
        defined: &[&str],
    ) -> Result<(Self, Vec<Place>)> {
        let mut infix = Self {
            code,
            start: None,
            test: None,
            convergence: None,
            is_julia: false,
            warnings: Default::default(),
            listing: Listing::new(statements),
        };
        let z = infix.code.variable(Z);
        let built_in = infix.code.names.len();
        let mut places = Vec::new();
        // A parameter may be defined after the formula that uses it.
        for statement in statements.iter().filter(|statement| statement.role.is_none()) {
            let terms = infix.define(statement, defined)?;
            places.push((statement.span(), Some((statement.tokens[0].text.into(), terms))));
        }
        for update in statements.iter().filter(|statement| statement.role == Some(Role::Update)) {
            let name = update.tokens[0];
            let is_built_in = infix.code.variable(name.text) < built_in && name.text != C;
            if !name.is_name() || is_built_in || name.text == "i" {
                return Err(name.error(format_args!("{name} already has a meaning")));
            }
        }
        let mut step = None;
        for statement in statements {
            let Statement { tokens, value, role: Some(role), current } = *statement else {
                continue;
            };
            let scope = Scope { code: &infix.code, defined, current };
            let warnings = &mut infix.warnings[role as usize];
            let terms = parser::parse_expression(scope, value, role, warnings)?;
            if role == Role::Step {
                warnings.check_step(value, &terms, z);
            }
            if let Role::Step | Role::Update = role {
                let variable =
                    if role == Role::Step { z } else { infix.code.variable(tokens[0].text) };
                infix.code.step.extend([&terms[..], &[Term::Store(variable), Term::End]].concat());
                places.push((statement.span(), None));
            } else {
                places.push((statement.span(), Some((tokens[0].text.into(), terms.clone()))));
            }
            let (slot, name) = match role {
                Role::Start => (&mut infix.start, "start"),
                Role::Test => (&mut infix.test, "escape test"),
                Role::Convergence => (&mut infix.convergence, "test for convergence"),
                Role::Step => (&mut step, "step: the others are `start = …` and `escape = …`"),
                Role::Update => continue,
            };
            if slot.replace(terms).is_some() {
                return Err(tokens[0].error(format_args!("this is a second {name}")));
            }
        }
        step.ok_or_else(|| Error::parse(1, 1, "there is no step: write one such as z^2 + c"))?;
        Ok((infix, places))
    }

    /// Adds a parameter, and returns the terms of its value.
    #[cfg_attr(not(debug_assertions), inline)]
    fn define(&mut self, statement: &Statement<'_>, defined: &[&str]) -> Result<Vec<Term>> {
        let name = statement.tokens[0];
        let is_c = name.text == C && !core::mem::replace(&mut self.is_julia, true);
        let is_taken = self.code.find(name.text).is_some() || name.text == "i";
        if !name.is_name() || (is_taken && !is_c) {
            return Err(name.error(format_args!("{name} already has a meaning")));
        }
        let scope = Scope { code: &self.code, defined, current: 0 };
        let warnings = &mut self.warnings[Role::Step as usize];
        let terms = parser::parse_expression(scope, statement.value, Role::Start, warnings)?;
        let variable = self.code.variable(name.text);
        self.code.start.extend(&terms);
        self.code.start.extend([Term::Store(variable), Term::End]);
        Ok(terms)
    }

    /// Returns the names that the script defines, in order.
    #[inline]
    pub(super) fn parameters(&self) -> impl Iterator<Item = &str> {
        self.code.parameters().map(|(_, name)| name)
    }

    /// Returns the variable of c or of a parameter, whose name may be in another typeface.
    #[cfg_attr(not(debug_assertions), inline)]
    fn variable(&self, name: &str) -> Option<usize> {
        let is_settable = |name: &&str| *name == C || self.parameters().any(|own| own == *name);
        self.code.find([name, &normalize::folded(name)].into_iter().find(is_settable)?)
    }

    /// Defines c, or a name that the text defines, as a finite `value`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set(&mut self, name: &str, value: Complex<f64>) -> Result<()> {
        let variable = self.variable(name).ok_or_else(|| {
            Error::invalid("the parameter", name, "one that the formula defines, as in `k = 1`")
        })?;
        // The value goes by way of its text, so that the printed script is equal to this one.
        let (terms, _, text) = self.expression(Role::Start, &listing::literal(value))?;
        let ending = [Term::Store(variable), Term::End];
        let definition = [&terms[..], &ending].concat();
        let mut definitions: Vec<&[Term]> =
            self.code.start.split_inclusive(|term| *term == Term::End).collect();
        let name = &self.code.names[variable];
        let is_c = name == C;
        // The other parameters may use c, so it comes first.
        let place = definitions.iter().position(|old| is_c || old.ends_with(&ending));
        definitions.retain(|old| !old.ends_with(&ending));
        definitions.insert(place.unwrap_or(0), &definition);
        self.code.start = definitions.concat();
        self.listing.set_parameter(name, text);
        self.is_julia |= is_c;
        Ok(())
    }

    /// Replaces the start or a test with the expression in `text`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set_part(&mut self, role: Role, text: &str) -> Result<()> {
        let (terms, warnings, text) = self.expression(role, text)?;
        match role {
            Role::Start => self.start = Some(terms),
            Role::Convergence if self.code.find(CONVERGE).is_some() => {
                return Err(Error::unsupported(
                    "a test for convergence in a script that has its own `converge`",
                ));
            }
            Role::Convergence => self.convergence = Some(terms),
            _ => self.test = Some(terms),
        }
        self.warnings[role as usize] = warnings;
        self.listing.set_part(role, text);
        Ok(())
    }

    /// Parses one expression, and returns its terms, its warnings and its normalised text.
    #[cfg_attr(not(debug_assertions), inline)]
    fn expression(&self, role: Role, text: &str) -> Result<(Vec<Term>, Warnings, String)> {
        let defined: Vec<&str> = self.parameters().collect();
        let scope = Scope { code: &self.code, defined: &defined, current: 0 };
        with_tokens(text.trim_end(), &|tokens| {
            let mut warnings = Warnings::default();
            let terms = parser::parse_expression(scope, tokens, role, &mut warnings)?;
            Ok((terms, warnings, lexer::spelling(tokens)))
        })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn warnings(&self) -> Vec<String> {
        let mut all = Warnings::default();
        for warning in self.warnings.iter().flat_map(|warnings| &warnings.0) {
            all.add(warning.clone());
        }
        all.check_formula(&self.code());
        all.0
    }

    /// Returns the whole formula, with the default start and test where the script has none.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn code(&self) -> Code {
        let mut code = self.code.clone();
        let [z, previous, point, c] = [Z, PREVIOUS, POINT, C].map(|name| code.variable(name));
        let default_start = [if self.is_julia { Term::Load(point) } else { real(0.0) }];
        let start = self.start.as_deref().unwrap_or(&default_start);
        // A variable starts at 0, unless a definition follows.
        let zeroed =
            self.updated().flat_map(|variable| [real(0.0), Term::Store(variable), Term::End]);
        code.start = [
            &zeroed.collect::<Vec<_>>()[..],
            &[Term::Load(point), Term::Store(c), Term::End],
            &code.start[..],
            start,
            &[Term::Store(z), Term::End],
        ]
        .concat();

        if self.uses(previous) || self.convergence.is_some() {
            // The old z waits on the stack while the new one is computed.
            let mut statements: Vec<Vec<Term>> =
                code.step.split_inclusive(|term| *term == Term::End).map(Vec::from).collect();
            for step in statements.iter_mut().filter(|terms| terms.contains(&Term::Store(z))) {
                step.insert(0, Term::Load(z));
                step.extend([Term::Store(previous), Term::End]);
            }
            code.step = statements.concat();
        }
        if let Some(test) = &self.convergence {
            let stride = [
                Term::Load(z),
                Term::Load(previous),
                Term::Apply(Operator::Subtract),
                Term::Call(Function::Modulus),
            ];
            code.convergence = match is_comparison(test) {
                true => [test, &[Term::End][..]].concat(),
                false => [&stride, &test[..], &[Term::Apply(Operator::Less), Term::End]].concat(),
            };
        }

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
            None if self.converges() => [real(0.0)].into(),
            None => beyond(&[real(2.0)]),
        };
        code.test.push(Term::End);
        code
    }

    /// Returns whether the script is a Julia set with no test of its own.
    pub(super) fn takes_radius_from_c(&self) -> bool {
        self.is_julia && self.test.is_none() && !self.converges()
    }

    pub(super) fn converges(&self) -> bool {
        self.convergence.is_some()
    }

    /// Returns whether a step or a test depends on more than z and the point.
    #[inline]
    pub(super) fn has_memory(&self) -> bool {
        self.updated().next().is_some() || self.code.find(PREVIOUS).is_some_and(|it| self.uses(it))
    }

    /// Returns the step's expression, if the script is no more than a function of z and constants.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn function(&self) -> Option<&[Term]> {
        let uses = |name| self.code.find(name).is_some_and(|variable| self.uses(variable));
        let uses_point = uses(POINT) || uses(C) && !self.is_julia;
        let has_parts = self.start.is_some() || self.test.is_some() || self.converges();
        let [terms @ .., Term::Store(_), Term::End] = &self.code.step[..] else { return None };
        (!uses_point && !has_parts && !self.has_memory()).then_some(terms)
    }

    /// Returns the variables besides z that a step sets.
    #[inline]
    fn updated(&self) -> impl Iterator<Item = usize> {
        self.code.step.iter().filter_map(|term| match *term {
            Term::Store(variable) if self.code.names[variable] != Z => Some(variable),
            _ => None,
        })
    }

    /// Returns whether a definition, a step or a test reads `variable`.
    #[inline]
    fn uses(&self, variable: usize) -> bool {
        let tests = self.test.iter().chain(&self.convergence);
        tests
            .chain([&self.code.start, &self.code.step])
            .any(|terms| terms.contains(&Term::Load(variable)))
    }
}

/// Compares the parts of two scripts, and not how they were spelled.
impl PartialEq for InfixParser {
    #[cfg_attr(not(debug_assertions), inline)]
    fn eq(&self, other: &Self) -> bool {
        (&self.code, &self.start, &self.test, &self.convergence, self.is_julia)
            == (&other.code, &other.start, &other.test, &other.convergence, other.is_julia)
    }
}

/// Returns the value of terms that use no variable and are not a comparison, if it is finite.
#[cfg_attr(not(debug_assertions), inline)]
fn constant(terms: &[Term]) -> Option<Complex<f64>> {
    if is_comparison(terms) || terms.iter().any(|term| matches!(term, Term::Load(_))) {
        return None;
    }
    let mut code = Code::new(Dialect::Standard);
    code.start = [terms, &[Term::Store(code.variable(Z)), Term::End]].concat();
    let recurrence = lower::lower(&code).ok()?;
    let values = recurrence.evaluate(&|_| 0.0, &[]);
    // Adding 0 takes the sign from a zero.
    let [re, im] = [0, 1].map(|part| values[recurrence.first[part].index()] + 0.0);
    Point::new(re, im).is_finite().then_some(Complex::new(re, im))
}

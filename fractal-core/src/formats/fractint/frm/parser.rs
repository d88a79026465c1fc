//! The parser of Fractint's formulas: recursive descent, with precedence climbing for the
//! operators.
//!
//! It emits postfix [`Term`]s as it goes, and builds no syntax tree.

use alloc::vec::Vec;
use num_complex::Complex;

use super::lexer::Lexer;
use crate::escape::Script;
use crate::escape::script::code::{self, Code, Function, Operator, Term};
use crate::{Result, error};

/// The most variables in a formula. A limit by choice, since each open branch keeps a copy of them
/// all.
const MAX_VARIABLES: usize = 1000;
/// The factor by which `srand` multiplies its seed before it takes the fractional part. Any
/// irrational parts keep integer seeds apart; these are (√5 − 1)/2 and √2 − 1.
const SEED_MULTIPLIER: Complex<f64> = Complex::new(0.618_033_988_7, 0.414_213_562_4);
const SLOTS: [&str; 4] = ["fn1", "fn2", "fn3", "fn4"];
/// The functions that `fn1` to `fn4` can stand for, but whose names are free for variables.
const SLOT_ONLY: [Function; 4] =
    [Function::Identity, Function::Reciprocal, Function::Zero, Function::One];

/// The binary operators, from the lowest precedence to the highest. All are left-associative.
const PRECEDENCE: [&[(&str, Operator)]; 5] = [
    &[("&&", Operator::And), ("||", Operator::Or)],
    &[
        ("<=", Operator::AtMost),
        ("<", Operator::Less),
        (">=", Operator::AtLeast),
        (">", Operator::Greater),
        ("==", Operator::Equal),
        ("!=", Operator::Unequal),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
    &[("^", Operator::Power)],
];

/// Parses a formula into its terms before the colon and after it. Its variables are added to
/// `code`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn parse(code: &mut Code, lexer: Lexer<'_>) -> Result<(Vec<Term>, Vec<Term>)> {
    let mut parser = Parser { code, lexer, terms: Vec::new(), depth: 0, is_in_bars: false };
    let first = parser.statements()?;
    if !parser.lexer.take(":") {
        return Ok((Vec::new(), first));
    }
    let step = parser.statements()?;
    match parser.lexer.rest() {
        "" => Ok((first, step)),
        _ => Err(parser.lexer.error(parser.lexer.at, "a formula has only one `:`")),
    }
}

struct Parser<'a, 'b> {
    code: &'a mut Code,
    lexer: Lexer<'b>,
    terms: Vec<Term>,
    depth: usize,
    /// Whether the innermost bracket is a `|`.
    is_in_bars: bool,
}

/// An `if` that has not ended.
struct Branch {
    at: usize,
    /// The number of `if` and `elseif` conditions so far. Each `elseif` is an `if` within an
    /// `else`, and one `endif` ends them all.
    conditions: usize,
    has_else: bool,
}

impl Parser<'_, '_> {
    /// Parses statements up to a colon or the end.
    #[cfg_attr(not(debug_assertions), inline)]
    fn statements(&mut self) -> Result<Vec<Term>> {
        let mut branches = Vec::new();
        loop {
            self.lexer.skip(&[',', '\n']);
            if self.lexer.ends_statement() {
                break;
            }
            self.statement(&mut branches)?;
        }
        match branches.last() {
            Some(open) => Err(self.lexer.error(open.at, "this `if` has no `endif`")),
            None => Ok(core::mem::take(&mut self.terms)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn statement(&mut self, branches: &mut Vec<Branch>) -> Result<()> {
        let at = self.lexer.at;
        let word = self.lexer.name().unwrap_or_default();
        match (&*word, branches.last_mut()) {
            ("if", _) => {
                self.check_nesting(branches.len())?;
                branches.push(Branch { at, conditions: 1, has_else: false });
                return self.condition();
            }
            ("elseif", Some(open)) if !open.has_else => {
                open.conditions += 1;
                self.terms.push(Term::Else);
                return self.condition();
            }
            ("else", Some(open)) if !open.has_else => {
                open.has_else = true;
                self.terms.push(Term::Else);
            }
            ("endif", Some(open)) => {
                self.terms.extend((!open.has_else).then_some(Term::Else));
                self.terms.resize(self.terms.len() + open.conditions, Term::EndIf);
                branches.pop();
            }
            ("elseif" | "else" | "endif", _) => {
                return Err(self.lexer.error(at, format_args!("this `{word}` has no `if`")));
            }
            _ => {
                self.lexer.at = at;
                self.expression()?;
                self.terms.push(Term::End);
            }
        }
        match self.lexer.ends_statement() {
            true => Ok(()),
            false => Err(self.lexer.expected("an operator or the end of the statement")),
        }
    }

    fn condition(&mut self) -> Result<()> {
        if !self.lexer.rest().starts_with('(') {
            return Err(self.lexer.expected("a condition in brackets"));
        }
        self.expression()?;
        self.terms.push(Term::If);
        Ok(())
    }

    fn check_nesting(&self, depth: usize) -> Result<()> {
        let checked = error::at_most("the depth of nesting", depth, Script::MAX_NESTING);
        checked.map(drop).map_err(|error| self.lexer.error(self.lexer.at, error))
    }

    /// Parses a value, with any chain of assignments before it.
    fn expression(&mut self) -> Result<()> {
        let mut stores = Vec::new();
        loop {
            let at = self.lexer.at;
            let Some(name) = self.lexer.attempt(Lexer::assignment_target) else { break };
            stores.push(Term::Store(self.variable(&name, at)?));
        }
        self.binary(0)?;
        self.terms.extend(stores);
        Ok(())
    }

    /// Parses operands that are joined by operators whose precedence is at least `min_level`.
    fn binary(&mut self, min_level: usize) -> Result<()> {
        self.unary()?;
        while let Some((level, operator)) = self.operator(min_level) {
            self.binary(level + 1)?;
            self.terms.push(Term::Apply(operator));
        }
        Ok(())
    }

    fn operator(&mut self, min_level: usize) -> Option<(usize, Operator)> {
        // Between bars, `||` is "or" only if an operand follows. Otherwise its first bar closes them.
        let begins_operand =
            |letter: char| letter.is_ascii_alphanumeric() || "(._".contains(letter);
        let after_bars = self.lexer.rest().strip_prefix("||");
        if self.is_in_bars && after_bars.is_some_and(|rest| !rest.starts_with(begins_operand)) {
            return None;
        }
        (min_level..PRECEDENCE.len()).find_map(|level| {
            let (_, operator) = PRECEDENCE[level].iter().find(|(mark, _)| self.lexer.take(mark))?;
            Some((level, *operator))
        })
    }

    /// Parses an operand with its signs. A sign binds more tightly than any operator, so `-a^2` is
    /// (−a)².
    fn unary(&mut self) -> Result<()> {
        let mut is_negated = false;
        loop {
            self.lexer.skip(&['\n']);
            // The minus of a number leaves its imaginary part +0, which decides the side of a
            // branch cut.
            if let Some(re) = self.lexer.attempt(Lexer::number) {
                // People write `z = 0.5, 0.3` for a complex number, and Fractint reads it so.
                let im = self
                    .lexer
                    .attempt(|lexer| lexer.imaginary_part().filter(|_| lexer.ends_statement()));
                self.terms.push(Term::Number(Complex::new(re, im.unwrap_or(0.0))));
                break;
            } else if self.lexer.take("-") {
                is_negated = !is_negated;
            } else if !self.lexer.take("+") {
                self.operand()?;
                break;
            }
        }
        self.terms.extend(is_negated.then_some(Term::Call(Function::Negate)));
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        let at = self.lexer.at;
        if let Some(pair) = self.lexer.attempt(Lexer::pair) {
            self.terms.push(Term::Number(pair));
        } else if self.lexer.take("(") {
            self.enclosed(")")?;
        } else if self.lexer.take("|") {
            self.enclosed("|")?;
            self.terms.push(Term::Call(Function::Norm));
        } else if let Some(name) = self.lexer.name() {
            if self.lexer.rest().starts_with('(') {
                return self.call(&name, at);
            }
            let variable = self.variable(&name, at)?;
            self.terms.push(Term::Load(variable));
        } else {
            return Err(self.lexer.expected("a number, a name or a bracket"));
        }
        Ok(())
    }

    fn enclosed(&mut self, closer: &str) -> Result<()> {
        self.depth += 1;
        self.check_nesting(self.depth)?;
        let was_in_bars = core::mem::replace(&mut self.is_in_bars, closer == "|");
        self.expression()?;
        self.is_in_bars = was_in_bars;
        self.depth -= 1;
        match self.lexer.take(closer) {
            true => Ok(()),
            false => Err(self.lexer.expected(&alloc::format!("an operator or `{closer}`"))),
        }
    }

    fn call(&mut self, name: &str, at: usize) -> Result<()> {
        let term = match function(name) {
            Some(term) => term,
            // `srand` stores its seed in `rand`, from which the sequence continues.
            None if name == "srand" => Term::Store(self.code.variable("rand")),
            None => {
                let name = error::abridged(name);
                return Err(self.lexer.error(at, format_args!("there is no function `{name}`")));
            }
        };
        self.operand()?;
        self.terms.push(term);
        if let Term::Store(rand) = term {
            let scaled = [Term::Number(SEED_MULTIPLIER), Term::Apply(Operator::Multiply)];
            let floor = [Term::Store(rand), Term::Load(rand), Term::Call(Function::Floor)];
            self.terms.extend(scaled.into_iter().chain(floor));
            self.terms.extend([Term::Apply(Operator::Subtract), Term::Store(rand)]);
        }
        Ok(())
    }

    fn variable(&mut self, name: &str, at: usize) -> Result<usize> {
        if function(name).is_some() {
            let message = alloc::format!("`{name}` is a function, and needs brackets after it");
            return Err(self.lexer.error(at, message));
        }
        let variable = self.code.variable(if name == "Last" { code::LAST } else { name });
        error::at_most("the number of variables", variable, MAX_VARIABLES)
            .map_err(|error| self.lexer.error(at, error))
    }
}

fn function(name: &str) -> Option<Term> {
    let named = Function::in_fractint(name).filter(|function| !SLOT_ONLY.contains(function));
    named.map(Term::Call).or(SLOTS.iter().position(|&slot| slot == name).map(Term::CallSlot))
}

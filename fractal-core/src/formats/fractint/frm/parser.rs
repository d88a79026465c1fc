//! The grammar of Fractint's formulas.

use alloc::vec::Vec;
use num_complex::Complex;

use super::letters::Letters;
use crate::escape::Script;
use crate::escape::script::code::{self, Code, Function, Operator, Term};
use crate::{Result, error};

/// Each open branch keeps a copy of all of them.
const MAX_VARIABLES: usize = 1000;
/// `srand` gives the fraction of its seed times this, so that whole seeds differ.
const STIR: Complex<f64> = Complex::new(0.618_033_988_7, 0.414_213_562_4);
const SLOTS: [&str; 4] = ["fn1", "fn2", "fn3", "fn4"];
/// These can stand in a slot, but their names are free for variables.
const NAMELESS: [Function; 4] =
    [Function::Identity, Function::Reciprocal, Function::Zero, Function::One];

/// From the loosest level to the tightest. Each groups from the left.
const LEVELS: [&[(&str, Operator)]; 5] = [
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

/// The terms before the colon and after it. Their variables are added to `code`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn parse(code: &mut Code, letters: Letters<'_>) -> Result<(Vec<Term>, Vec<Term>)> {
    let mut parser = Parser { code, letters, terms: Vec::new(), depth: 0, is_in_bars: false };
    let first = parser.statements()?;
    if !parser.letters.take(":") {
        return Ok((Vec::new(), first));
    }
    let step = parser.statements()?;
    match parser.letters.rest() {
        "" => Ok((first, step)),
        _ => Err(parser.letters.fault(parser.letters.at, "a formula has only one `:`")),
    }
}

struct Parser<'a, 'b> {
    code: &'a mut Code,
    letters: Letters<'b>,
    terms: Vec<Term>,
    depth: usize,
    /// Whether the innermost bracket is a `|`.
    is_in_bars: bool,
}

/// An `if` that has not ended.
struct Branch {
    at: usize,
    /// Each `elseif` is an `if` within an `else`, and one `endif` ends them all.
    conditions: usize,
    has_else: bool,
}

impl Parser<'_, '_> {
    /// As far as a colon or the end.
    #[cfg_attr(not(debug_assertions), inline)]
    fn statements(&mut self) -> Result<Vec<Term>> {
        let mut branches = Vec::new();
        loop {
            self.letters.skip(&[',', '\n']);
            if self.letters.ends_statement() {
                break;
            }
            self.statement(&mut branches)?;
        }
        match branches.last() {
            Some(open) => Err(self.letters.fault(open.at, "this `if` has no `endif`")),
            None => Ok(core::mem::take(&mut self.terms)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn statement(&mut self, branches: &mut Vec<Branch>) -> Result<()> {
        let at = self.letters.at;
        let word = self.letters.name().unwrap_or_default();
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
                return Err(self.letters.fault(at, format_args!("this `{word}` has no `if`")));
            }
            _ => {
                self.letters.at = at;
                self.expression()?;
                self.terms.push(Term::End);
            }
        }
        match self.letters.ends_statement() {
            true => Ok(()),
            false => Err(self.letters.expected("an operator or the end of the statement")),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn condition(&mut self) -> Result<()> {
        if !self.letters.rest().starts_with('(') {
            return Err(self.letters.expected("a condition in brackets"));
        }
        self.expression()?;
        self.terms.push(Term::If);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn check_nesting(&self, depth: usize) -> Result<()> {
        let checked = error::at_most("the depth of nesting", depth, Script::MAX_NESTING);
        checked.map(drop).map_err(|error| self.letters.fault(self.letters.at, error))
    }

    /// A value, and the variables that it is assigned to.
    #[cfg_attr(not(debug_assertions), inline)]
    fn expression(&mut self) -> Result<()> {
        let mut stores = Vec::new();
        loop {
            let at = self.letters.at;
            let Some(name) = self.letters.attempt(Letters::target) else { break };
            stores.push(Term::Store(self.variable(&name, at)?));
        }
        self.operations(0)?;
        self.terms.extend(stores);
        Ok(())
    }

    /// Operands, with operators of this level or tighter ones between.
    #[cfg_attr(not(debug_assertions), inline)]
    fn operations(&mut self, loosest: usize) -> Result<()> {
        self.signed()?;
        while let Some((level, operator)) = self.operator(loosest) {
            self.operations(level + 1)?;
            self.terms.push(Term::Apply(operator));
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn operator(&mut self, loosest: usize) -> Option<(usize, Operator)> {
        // Between bars, `||` is "or" only if an operand follows. Otherwise its first bar closes them.
        let begins_operand =
            |letter: char| letter.is_ascii_alphanumeric() || "(._".contains(letter);
        let after_bars = self.letters.rest().strip_prefix("||");
        if self.is_in_bars && after_bars.is_some_and(|rest| !rest.starts_with(begins_operand)) {
            return None;
        }
        (loosest..LEVELS.len()).find_map(|level| {
            let (_, operator) = LEVELS[level].iter().find(|(mark, _)| self.letters.take(mark))?;
            Some((level, *operator))
        })
    }

    /// A sign binds more tightly than any operator, so −a² is (−a)².
    #[cfg_attr(not(debug_assertions), inline)]
    fn signed(&mut self) -> Result<()> {
        let mut is_negated = false;
        loop {
            self.letters.skip(&['\n']);
            // The minus of a number leaves its imaginary part +0, which decides the side of a cut.
            if let Some(re) = self.letters.attempt(Letters::number) {
                // People write `z = 0.5, 0.3` for a complex number, and Fractint reads it so.
                let im = self
                    .letters
                    .attempt(|letters| letters.second_part().filter(|_| letters.ends_statement()));
                self.terms.push(Term::Number(Complex::new(re, im.unwrap_or(0.0))));
                break;
            } else if self.letters.take("-") {
                is_negated = !is_negated;
            } else if !self.letters.take("+") {
                self.operand()?;
                break;
            }
        }
        self.terms.extend(is_negated.then_some(Term::Call(Function::Negate)));
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn operand(&mut self) -> Result<()> {
        let at = self.letters.at;
        if let Some(pair) = self.letters.attempt(Letters::pair) {
            self.terms.push(Term::Number(pair));
        } else if self.letters.take("(") {
            self.enclosed(")")?;
        } else if self.letters.take("|") {
            self.enclosed("|")?;
            self.terms.push(Term::Call(Function::Norm));
        } else if let Some(name) = self.letters.name() {
            if self.letters.rest().starts_with('(') {
                return self.call(&name, at);
            }
            let variable = self.variable(&name, at)?;
            self.terms.push(Term::Load(variable));
        } else {
            return Err(self.letters.expected("a number, a name or a bracket"));
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn enclosed(&mut self, closer: &str) -> Result<()> {
        self.depth += 1;
        self.check_nesting(self.depth)?;
        let was_in_bars = core::mem::replace(&mut self.is_in_bars, closer == "|");
        self.expression()?;
        self.is_in_bars = was_in_bars;
        self.depth -= 1;
        match self.letters.take(closer) {
            true => Ok(()),
            false => Err(self.letters.expected(&alloc::format!("an operator or `{closer}`"))),
        }
    }

    fn call(&mut self, name: &str, at: usize) -> Result<()> {
        let term = match function(name) {
            Some(term) => term,
            // The numbers that follow go on from the seed.
            None if name == "srand" => Term::Store(self.code.variable("rand")),
            None => {
                let name = error::abridged(name);
                return Err(self.letters.fault(at, format_args!("there is no function `{name}`")));
            }
        };
        self.operand()?;
        self.terms.push(term);
        if let Term::Store(rand) = term {
            let stirred = [Term::Number(STIR), Term::Apply(Operator::Multiply)];
            let whole = [Term::Store(rand), Term::Load(rand), Term::Call(Function::Floor)];
            self.terms.extend(stirred.into_iter().chain(whole));
            self.terms.extend([Term::Apply(Operator::Subtract), Term::Store(rand)]);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn variable(&mut self, name: &str, at: usize) -> Result<usize> {
        if function(name).is_some() {
            let message = alloc::format!("`{name}` is a function, and needs brackets after it");
            return Err(self.letters.fault(at, message));
        }
        let variable = self.code.variable(if name == "Last" { code::LAST } else { name });
        error::at_most("the number of variables", variable, MAX_VARIABLES)
            .map_err(|error| self.letters.fault(at, error))
    }
}

#[cfg_attr(not(debug_assertions), inline)]
fn function(name: &str) -> Option<Term> {
    let named = Function::in_fractint(name).filter(|function| !NAMELESS.contains(function));
    named.map(Term::Call).or(SLOTS.iter().position(|&slot| slot == name).map(Term::CallSlot))
}

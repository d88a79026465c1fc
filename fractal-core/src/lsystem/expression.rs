//! Expressions in the parameters of a parametric L-system.
//!
//! Precedence climbing compiles an expression to postfix code, which a small stack machine runs at
//! each rewriting. An expression with no parameter is folded to its value.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::scanner::Scanner;
use crate::error::abridged;
use crate::{Result, math};

/// The deepest nesting, which also bounds the evaluation stack. A limit by choice.
const MAX_NESTING: usize = 32;

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

/// Each operator with its precedence. Where one begins like another, the longer is first.
const OPERATORS: [(&str, u8, Binary); 23] = [
    ("||", 1, |a, b| f64::from(a != 0.0 || b != 0.0)),
    ("|", 1, |a, b| f64::from(a != 0.0 || b != 0.0)),
    ("&&", 2, |a, b| f64::from(a != 0.0 && b != 0.0)),
    ("&", 2, |a, b| f64::from(a != 0.0 && b != 0.0)),
    ("==", 3, |a, b| f64::from(a == b)),
    ("=", 3, |a, b| f64::from(a == b)),
    ("!=", 3, |a, b| f64::from(a != b)),
    ("≠", 3, |a, b| f64::from(a != b)),
    ("<=", 3, |a, b| f64::from(a <= b)),
    ("≤", 3, |a, b| f64::from(a <= b)),
    (">=", 3, |a, b| f64::from(a >= b)),
    ("≥", 3, |a, b| f64::from(a >= b)),
    ("<", 3, |a, b| f64::from(a < b)),
    (">", 3, |a, b| f64::from(a > b)),
    ("+", 4, |a, b| a + b),
    ("-", 4, |a, b| a - b),
    ("*", 5, |a, b| a * b),
    ("×", 5, |a, b| a * b),
    ("·", 5, |a, b| a * b),
    ("/", 5, |a, b| a / b),
    ("%", 5, libm::fmod),
    ("^", POWER, libm::pow),
    ("∧", POWER, libm::pow),
];
/// The precedence of a power, which is the highest. Powers associate to the right.
const POWER: u8 = 6;

const FUNCTIONS: [(&str, Instruction); 12] = [
    ("sin", Instruction::Unary(|x| math::sin_cos(x.to_radians()).0)),
    ("cos", Instruction::Unary(|x| math::sin_cos(x.to_radians()).1)),
    ("tan", Instruction::Unary(|x| libm::tan(x.to_radians()))),
    ("atan", Instruction::Unary(|x| libm::atan(x).to_degrees())),
    ("sqrt", Instruction::Unary(math::sqrt)),
    ("exp", Instruction::Unary(libm::exp)),
    ("log", Instruction::Unary(libm::log)),
    ("abs", Instruction::Unary(f64::abs)),
    ("floor", Instruction::Unary(libm::floor)),
    ("ceil", Instruction::Unary(libm::ceil)),
    ("min", Instruction::Binary(f64::min)),
    ("max", Instruction::Binary(f64::max)),
];

/// An instruction of the stack machine.
#[derive(Clone, Copy, Debug)]
enum Instruction {
    Number(f64),
    Parameter(usize),
    Unary(Unary),
    Binary(Binary),
}

/// The names that an expression may use.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) parameters: &'a [String],
    pub(super) constants: &'a BTreeMap<String, f64>,
}

/// An expression, as it was written and as postfix code.
#[derive(Clone, Debug)]
pub(super) struct Expression {
    text: String,
    code: Vec<Instruction>,
}

impl Expression {
    pub(super) fn parse(scanner: &mut Scanner<'_>, scope: Scope<'_>) -> Result<Self> {
        let start = *scanner;
        let mut parsed = Self { text: String::new(), code: Vec::new() };
        parsed.operation(scanner, scope, 0, 1)?;
        parsed.text = start.rest[..start.rest.len() - scanner.rest.len()].trim_end().into();
        if !parsed.code.iter().any(|instruction| matches!(instruction, Instruction::Parameter(_))) {
            let value = parsed.value(&[]);
            if !value.is_finite() {
                let text = abridged(parsed.text);
                return Err(start.error(format_args!("{text} is {value}, but must be finite")));
            }
            parsed.code = [Instruction::Number(value)].into();
        }
        Ok(parsed)
    }

    /// Reads operands that are joined by operators of at least this precedence.
    fn operation(
        &mut self,
        scanner: &mut Scanner<'_>,
        scope: Scope<'_>,
        least: u8,
        nesting: usize,
    ) -> Result<()> {
        if nesting > MAX_NESTING {
            return Err(scanner.error(format_args!("nesting is past the limit of {MAX_NESTING}")));
        }
        self.operand(scanner, scope, nesting + 1)?;
        while let Some(&(sign, precedence, apply)) = OPERATORS
            .iter()
            .find(|operator| scanner.rest.starts_with(operator.0))
            .filter(|operator| operator.1 >= least)
        {
            scanner.eat(sign);
            self.operation(scanner, scope, (precedence + 1).min(POWER), nesting + 1)?;
            self.code.push(Instruction::Binary(apply));
        }
        Ok(())
    }

    fn operand(&mut self, scanner: &mut Scanner<'_>, scope: Scope<'_>, nest: usize) -> Result<()> {
        let start = *scanner;
        let prefixes: [(&str, Unary); 3] =
            [("-", |x| -x), ("+", |x| x), ("!", |x| f64::from(x == 0.0))];
        let last = if let Some(&(_, apply)) = prefixes.iter().find(|sign| scanner.eat(sign.0)) {
            self.operation(scanner, scope, POWER, nest)?;
            Instruction::Unary(apply)
        } else if scanner.eat("(") {
            self.operation(scanner, scope, 0, nest)?;
            return scanner.expect(")");
        } else if let Some(name) = scanner.name() {
            if let Some(index) = scope.parameters.iter().position(|known| known == name) {
                Instruction::Parameter(index)
            } else if let Some(&value) = scope.constants.get(name) {
                Instruction::Number(value)
            } else if name.eq_ignore_ascii_case("pi") {
                Instruction::Number(core::f64::consts::PI)
            } else if let Some(&(_, instruction)) =
                FUNCTIONS.iter().find(|function| function.0.eq_ignore_ascii_case(name))
            {
                scanner.expect("(")?;
                self.operation(scanner, scope, 0, nest)?;
                if let Instruction::Binary(_) = instruction {
                    scanner.expect(",")?;
                    self.operation(scanner, scope, 0, nest)?;
                }
                scanner.expect(")")?;
                instruction
            } else {
                return Err(start.error(format_args!("{} is not defined", abridged(name))));
            }
        } else {
            Instruction::Number(number(scanner).ok_or_else(|| start.expected("a number"))?)
        };
        self.code.push(last);
        Ok(())
    }

    /// Returns the expression's value, if that depends on no parameter.
    pub(super) fn constant(&self) -> Option<f64> {
        if let [Instruction::Number(value)] = self.code[..] { Some(value) } else { None }
    }

    /// Evaluates the expression for these values of the parameters.
    #[inline]
    pub(super) fn value(&self, parameters: &[f64]) -> f64 {
        if let [Instruction::Number(value)] = self.code[..] {
            return value;
        }
        let mut stack = [0.0; MAX_NESTING + 1];
        let mut top = 0;
        for &instruction in &self.code {
            let (new_top, value) = match instruction {
                Instruction::Number(value) => (top + 1, value),
                Instruction::Parameter(index) => (top + 1, parameters[index]),
                Instruction::Unary(apply) => (top, apply(stack[top])),
                Instruction::Binary(apply) => (top - 1, apply(stack[top - 1], stack[top])),
            };
            top = new_top;
            stack[top] = value;
        }
        debug_assert_eq!(top, 1);
        stack[top]
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

fn number(scanner: &mut Scanner<'_>) -> Option<f64> {
    let mut last = b' ';
    let length = scanner.rest.bytes().take_while(|&byte| {
        let signs_exponent = matches!((last, byte), (b'e' | b'E', b'+' | b'-'));
        last = byte;
        signs_exponent || matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E')
    });
    scanner.take(length.count()).parse().ok()
}

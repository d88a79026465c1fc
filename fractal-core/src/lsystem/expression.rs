//! Arithmetic on parameters.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::scanner::Scanner;
use crate::error::abridged;
use crate::{Result, math};

/// The most values that wait for an operator, and so the deepest nesting.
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
const POWER: u8 = 6;

const FUNCTIONS: [(&str, Step); 12] = [
    ("sin", Step::Unary(|x| math::sin_cos(x.to_radians()).0)),
    ("cos", Step::Unary(|x| math::sin_cos(x.to_radians()).1)),
    ("tan", Step::Unary(|x| libm::tan(x.to_radians()))),
    ("atan", Step::Unary(|x| libm::atan(x).to_degrees())),
    ("sqrt", Step::Unary(math::sqrt)),
    ("exp", Step::Unary(libm::exp)),
    ("log", Step::Unary(libm::log)),
    ("abs", Step::Unary(f64::abs)),
    ("floor", Step::Unary(libm::floor)),
    ("ceil", Step::Unary(libm::ceil)),
    ("min", Step::Binary(f64::min)),
    ("max", Step::Binary(f64::max)),
];

#[derive(Clone, Copy, Debug)]
enum Step {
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

/// A formula, as it was written and in postfix order.
#[derive(Clone, Debug)]
pub(super) struct Expression {
    text: String,
    steps: Vec<Step>,
}

impl Expression {
    pub(super) fn parse(scanner: &mut Scanner<'_>, scope: Scope<'_>) -> Result<Self> {
        let start = *scanner;
        let mut parsed = Self { text: String::new(), steps: Vec::new() };
        parsed.operation(scanner, scope, 0, 1)?;
        parsed.text = start.rest[..start.rest.len() - scanner.rest.len()].trim_end().into();
        if !parsed.steps.iter().any(|step| matches!(step, Step::Parameter(_))) {
            let value = parsed.value(&[]);
            if !value.is_finite() {
                let text = abridged(parsed.text);
                return Err(start.fault(format_args!("{text} is {value}, but must be finite")));
            }
            parsed.steps = [Step::Number(value)].into();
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
            return Err(scanner.fault(format_args!("nesting is past the limit of {MAX_NESTING}")));
        }
        self.operand(scanner, scope, nesting + 1)?;
        while let Some(&(sign, precedence, apply)) = OPERATORS
            .iter()
            .find(|operator| scanner.rest.starts_with(operator.0))
            .filter(|operator| operator.1 >= least)
        {
            scanner.eat(sign);
            self.operation(scanner, scope, (precedence + 1).min(POWER), nesting + 1)?;
            self.steps.push(Step::Binary(apply));
        }
        Ok(())
    }

    fn operand(&mut self, scanner: &mut Scanner<'_>, scope: Scope<'_>, nest: usize) -> Result<()> {
        let start = *scanner;
        let prefixes: [(&str, Unary); 3] =
            [("-", |x| -x), ("+", |x| x), ("!", |x| f64::from(x == 0.0))];
        let step = if let Some(&(_, apply)) = prefixes.iter().find(|sign| scanner.eat(sign.0)) {
            self.operation(scanner, scope, POWER, nest)?;
            Step::Unary(apply)
        } else if scanner.eat("(") {
            self.operation(scanner, scope, 0, nest)?;
            return scanner.expect(")");
        } else if let Some(name) = scanner.name() {
            if let Some(index) = scope.parameters.iter().position(|known| known == name) {
                Step::Parameter(index)
            } else if let Some(&value) = scope.constants.get(name) {
                Step::Number(value)
            } else if name.eq_ignore_ascii_case("pi") {
                Step::Number(core::f64::consts::PI)
            } else if let Some(&(_, step)) =
                FUNCTIONS.iter().find(|function| function.0.eq_ignore_ascii_case(name))
            {
                scanner.expect("(")?;
                self.operation(scanner, scope, 0, nest)?;
                if let Step::Binary(_) = step {
                    scanner.expect(",")?;
                    self.operation(scanner, scope, 0, nest)?;
                }
                scanner.expect(")")?;
                step
            } else {
                return Err(start.fault(format_args!("{} is not defined", abridged(name))));
            }
        } else {
            Step::Number(number(scanner).ok_or_else(|| start.expected("a number"))?)
        };
        self.steps.push(step);
        Ok(())
    }

    /// Its value, if that depends on no parameter.
    pub(super) fn constant(&self) -> Option<f64> {
        if let [Step::Number(value)] = self.steps[..] { Some(value) } else { None }
    }

    #[inline]
    pub(super) fn value(&self, parameters: &[f64]) -> f64 {
        if let [Step::Number(value)] = self.steps[..] {
            return value;
        }
        let mut stack = [0.0; MAX_NESTING + 1];
        let mut top = 0;
        for &step in &self.steps {
            (top, stack[top]) = match step {
                Step::Number(value) => (top + 1, value),
                Step::Parameter(index) => (top + 1, parameters[index]),
                Step::Unary(apply) => (top, apply(stack[top])),
                Step::Binary(apply) => (top - 1, apply(stack[top - 1], stack[top])),
            };
        }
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

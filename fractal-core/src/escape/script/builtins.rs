//! The built-in functions and constants of infix notation, under each of their names, and the
//! operators' precedence.

use core::f64::consts::{E, LN_2, LN_10, PI};
use num_complex::Complex;

use super::code::Function::{self, *};
use super::code::Operator::{self, Add, Divide, Multiply, Power};
use super::code::Term::{self, Apply, Call, Number};
use super::normalize::is_among;

/// The postfix terms that a function applies to its arguments on the stack.
pub(super) type Body = &'static [Term];

/// The functions whose names no script may define.
const RESERVED: [(&str, Body); 28] = [
    ("sin", &[Call(Sin)]),
    ("cos", &[Call(Cos)]),
    ("tan", &[Call(Tan)]),
    ("cot", &[Call(Cot)]),
    ("sinh", &[Call(Sinh)]),
    ("cosh", &[Call(Cosh)]),
    ("tanh", &[Call(Tanh)]),
    ("coth", &[Call(Coth)]),
    ("asin arcsin", &[Call(Asin)]),
    ("acos arccos", &[Call(Acos)]),
    ("atan arctan", &[Call(Atan)]),
    ("asinh", &[Call(Asinh)]),
    ("acosh", &[Call(Acosh)]),
    ("atanh", &[Call(Atanh)]),
    ("exp", &[Call(Exp)]),
    ("log ln", &[Call(Log)]),
    ("sqrt √", &[Call(Sqrt)]),
    ("sqr", &[Call(Square)]),
    ("re real", &[Call(Re)]),
    ("im imag", &[Call(Im)]),
    ("abs", &[Call(Modulus)]),
    ("arg", &[Call(Arg)]),
    ("conj", &[Call(Conjugate)]),
    ("fold", &[Call(Fold)]),
    ("floor", &[Call(Floor)]),
    ("ceil", &[Call(Ceil)]),
    ("trunc", &[Call(Trunc)]),
    ("round", &[Call(Round)]),
];

/// The functions that give way to a script's own names.
const UNRESERVED: [(&str, Body); 19] = [
    ("sec", &[Call(Cos), Call(Reciprocal)]),
    ("csc cosec", &[Call(Sin), Call(Reciprocal)]),
    ("sech", &[Call(Cosh), Call(Reciprocal)]),
    ("csch cosech", &[Call(Sinh), Call(Reciprocal)]),
    ("sinc", &[Call(Sinc)]),
    ("cotan", &[Call(Cot)]),
    ("cotanh", &[Call(Coth)]),
    ("arcsinh arsinh", &[Call(Asinh)]),
    ("arccosh arcosh", &[Call(Acosh)]),
    ("arctanh artanh", &[Call(Atanh)]),
    ("log10 log_10", &[Call(Log), real(LN_10), Apply(Divide)]),
    ("log2 log_2", &[Call(Log), real(LN_2), Apply(Divide)]),
    ("cbrt", &[real(1.0 / 3.0), Apply(Power)]),
    ("recip", &[Call(Reciprocal)]),
    ("flip", &[Call(Flip)]),
    ("conjugate", &[Call(Conjugate)]),
    ("fabs length", &[Call(Modulus)]),
    ("angle phase", &[Call(Arg)]),
    ("ceiling", &[Call(Ceil)]),
];

/// The functions of two arguments, which also give way to a script's own names.
const BINARY: [(&str, Body); 2] = [
    ("pow power cpow", &[Apply(Power)]),
    ("complex cmplx vec2", &[Number(Complex::I), Apply(Multiply), Apply(Add)]),
];

const CONSTANTS: [(&str, Complex<f64>); 3] =
    [("i", Complex::I), ("e", Complex::new(E, 0.0)), ("pi π", Complex::new(PI, 0.0))];
/// The names that Mathematica and C give to each of the [`CONSTANTS`].
const OTHER_SPELLINGS: [&str; 3] = ["I", "E M_E", "Pi PI M_PI"];

pub(super) const fn real(value: f64) -> Term {
    Number(Complex::new(value, 0.0))
}

fn find(table: &[(&str, Body)], name: &str) -> Option<Body> {
    let has_name = |names: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    table.iter().find(|(names, _)| has_name(names)).map(|&(_, body)| body)
}

pub(super) fn reserved_function(name: &str) -> Option<Body> {
    find(&RESERVED, name)
}

pub(super) fn unreserved_function(name: &str) -> Option<Body> {
    find(&UNRESERVED, name)
}

pub(super) fn binary_function(name: &str) -> Option<Body> {
    find(&BINARY, name)
}

/// Returns the function that follows a dot, as in `z.x` or `z.conjugate()`.
pub(super) fn method(name: &str) -> Option<Body> {
    match name {
        "x" => Some(&[Call(Re)]),
        "y" => Some(&[Call(Im)]),
        _ => reserved_function(name).or_else(|| unreserved_function(name)),
    }
}

pub(super) fn constant(name: &str) -> Option<Term> {
    CONSTANTS.iter().find(|(names, _)| is_among(names, name)).map(|&(_, value)| Number(value))
}

pub(super) fn respelled_constant(name: &str) -> Option<Term> {
    let index = OTHER_SPELLINGS.iter().position(|names| is_among(names, name))?;
    Some(Number(CONSTANTS[index].1))
}

/// Returns the function that sin⁻¹, or another function to the power −1, stands for.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn inverse(body: Body) -> Option<Function> {
    let pairs =
        [(Sin, Asin), (Cos, Acos), (Tan, Atan), (Sinh, Asinh), (Cosh, Acosh), (Tanh, Atanh)];
    pairs.into_iter().find(|pair| body == [Call(pair.0)]).map(|pair| pair.1)
}

/// The precedence of sums. Products and powers follow, and a higher number binds more tightly.
pub(super) const SUM: u8 = 4;
pub(super) const PRODUCT: u8 = 5;
pub(super) const POWER: u8 = 6;

pub(super) fn precedence(operator: Operator) -> u8 {
    match operator {
        Operator::Or => 1,
        Operator::And => 2,
        Add | Operator::Subtract => SUM,
        Multiply | Divide => PRODUCT,
        Power => POWER,
        _ => 3,
    }
}

pub(super) fn is_comparison(terms: &[Term]) -> bool {
    matches!(terms.last(), Some(&Apply(operator)) if precedence(operator) < SUM)
}

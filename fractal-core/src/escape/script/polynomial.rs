//! Multiplying out an expression that is a polynomial in z.

use alloc::vec;
use alloc::vec::Vec;
use num_complex::Complex;

use super::code::{Function, Operator, Term};

/// Coefficients, from the constant term up. There is always at least one.
type Polynomial = Vec<Complex<f64>>;

/// Returns the coefficients of postfix `terms`, if they are a polynomial of at most `max_degree` in
/// the variable `z`. `value_of` gives the value of any other variable.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn expand(
    terms: &[Term],
    z: usize,
    value_of: &dyn Fn(usize) -> Option<Complex<f64>>,
    max_degree: usize,
) -> Option<Polynomial> {
    let product = |a: &[Complex<f64>], b: &[Complex<f64>]| {
        let mut product = vec![Complex::ZERO; a.len() + b.len() - 1];
        for (i, a) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
        }
        (product.len() <= max_degree + 1).then_some(product)
    };
    let sum = |mut a: Polynomial, b: &[Complex<f64>], sign: f64| {
        a.resize(a.len().max(b.len()), Complex::ZERO);
        a.iter_mut().zip(b).for_each(|(a, b)| *a += b * sign);
        a
    };
    let mut stack: Vec<Polynomial> = Vec::new();
    for &term in terms {
        let value = match term {
            Term::Number(value) => vec![value],
            Term::Load(variable) if variable == z => vec![Complex::ZERO, Complex::ONE],
            Term::Load(variable) => vec![value_of(variable)?],
            Term::Call(Function::Negate) => sum(Vec::new(), &stack.pop()?, -1.0),
            Term::Apply(operator) => {
                let (b, a) = (stack.pop()?, stack.pop()?);
                match (operator, &b[..]) {
                    (Operator::Add, _) => sum(a, &b, 1.0),
                    (Operator::Subtract, _) => sum(a, &b, -1.0),
                    (Operator::Multiply, _) => product(&a, &b)?,
                    (Operator::Divide, [divisor]) => a.iter().map(|a| a / divisor).collect(),
                    (Operator::Power, [power]) => {
                        let count = (0..=max_degree).find(|&n| *power == (n as f64).into())?;
                        (0..count).try_fold(vec![Complex::ONE], |all, _| product(&all, &a))?
                    }
                    _ => return None,
                }
            }
            _ => return None,
        };
        stack.push(value);
    }
    stack.pop()
}

//! Complex logarithms, roots, and circular and hyperbolic functions, in terms of real ones.

use super::arithmetic::{ComplexBuilder, ComplexNode};
use super::code::{Dialect, Function};
use super::graph::Id;
use super::op::Op;

impl ComplexBuilder {
    /// Returns the principal logarithm of `z`. In Fractint's dialect, the logarithm of 0 is 0.
    pub(super) fn log(&mut self, z: ComplexNode) -> ComplexNode {
        let norm = self.norm(z);
        let twice = self.graph.apply(Op::Ln, &[norm]);
        let log = ComplexNode {
            re: self.graph.scale(twice, 0.5),
            im: self.graph.apply(Op::Atan2, &[z.im, z.re]),
        };
        if self.dialect == Dialect::Standard {
            log
        } else {
            self.select(norm, log, ComplexNode::ZERO)
        }
    }

    /// Returns the principal square root of `z`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn sqrt(&mut self, z: ComplexNode) -> ComplexNode {
        let modulus = self.call(Function::Modulus, z).re;
        let graph = &mut self.graph;
        // The larger part of the root comes with no cancellation, and the smaller from it.
        let size = graph.apply(Op::Abs, &[z.re]);
        let sum = graph.add(modulus, size);
        let half = graph.scale(sum, 0.5);
        let larger = graph.apply(Op::Sqrt, &[half]);
        let twice = graph.add(larger, larger);
        let smaller = graph.div(z.im, twice);
        let is_left = graph.apply(Op::Less, &[z.re, Id::ZERO]);
        let left = ComplexNode {
            re: graph.apply(Op::Abs, &[smaller]),
            im: graph.apply(Op::CopySign, &[larger, z.im]),
        };
        let root = self.select(is_left, left, ComplexNode { re: larger, im: smaller });
        self.select(larger, root, ComplexNode::ZERO)
    }

    /// Returns a circular or hyperbolic sine or cosine of `z`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn sine_or_cosine(&mut self, function: Function, z: ComplexNode) -> ComplexNode {
        let is_hyperbolic = matches!(function, Function::Sinh | Function::Cosh);
        let (angle, growth) = if is_hyperbolic { (z.im, z.re) } else { (z.re, z.im) };
        let (sin, cos) = self.graph.sin_cos(angle);
        let (sinh, cosh) = self.graph.sinh_cosh(growth);
        let (re, im) = match function {
            Function::Sin => ([sin, cosh], [cos, sinh]),
            Function::Sinh => ([cos, sinh], [sin, cosh]),
            _ => ([cos, cosh], [sin, sinh]),
        };
        let value =
            ComplexNode { re: self.graph.apply(Op::Mul, &re), im: self.graph.apply(Op::Mul, &im) };
        if function == Function::Cos { self.call(Function::Conjugate, value) } else { value }
    }

    /// Returns a circular or hyperbolic tangent or cotangent of `z`, by the formulas in 2z.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn tangent(&mut self, function: Function, z: ComplexNode) -> ComplexNode {
        let is_hyperbolic = matches!(function, Function::Tanh | Function::Coth);
        let is_reciprocal = matches!(function, Function::Cot | Function::Coth);
        let twice = self.add(z, z);
        let (angle, growth) =
            if is_hyperbolic { (twice.im, twice.re) } else { (twice.re, twice.im) };
        let (sin, cos) = self.graph.sin_cos(angle);
        let (sinh, cosh) = self.graph.sinh_cosh(growth);
        let numerator = if is_hyperbolic {
            ComplexNode { re: sinh, im: sin }
        } else {
            ComplexNode { re: sin, im: sinh }
        };
        if is_reciprocal {
            let numerator = self.call(Function::Conjugate, numerator);
            let denominator = self.graph.sub(cosh, cos);
            self.quotient(numerator, denominator, twice)
        } else {
            let denominator = self.graph.add(cosh, cos);
            self.quotient(numerator, denominator, twice)
        }
    }

    /// Returns an inverse circular or hyperbolic function of `z`. The values are the principal
    /// ones, except for Fractint's `acos` and `acosh`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn inverse(&mut self, function: Function, z: ComplexNode) -> ComplexNode {
        let square = self.multiply(z, z);
        match function {
            Function::Asinh => {
                let radicand = self.one_plus(square);
                let root = self.sqrt(radicand);
                self.log_of_sum(z, root)
            }
            Function::Acosh if self.dialect == Dialect::Standard => {
                let plus_one = self.add(z, ComplexNode::ONE);
                let minus_one = self.subtract(z, ComplexNode::ONE);
                let plus_one = self.sqrt(plus_one);
                let minus_one = self.sqrt(minus_one);
                let root = self.multiply(plus_one, minus_one);
                self.log_of_sum(z, root)
            }
            Function::Acosh => {
                let radicand = self.subtract(square, ComplexNode::ONE);
                let root = self.sqrt(radicand);
                self.log_of_sum(z, root)
            }
            Function::Asin => {
                let turned = self.times_i(z);
                let radicand = self.one_minus(square);
                let root = self.sqrt(radicand);
                let log = self.log_of_sum(turned, root);
                self.divide_by_i(log)
            }
            Function::Acos if self.dialect == Dialect::Standard => {
                let right_angle =
                    ComplexNode::real(self.graph.constant(core::f64::consts::FRAC_PI_2));
                let asin = self.inverse(Function::Asin, z);
                self.subtract(right_angle, asin)
            }
            Function::Acos => {
                let acosh = self.inverse(Function::Acosh, z);
                self.divide_by_i(acosh)
            }
            Function::Atan => {
                let turned = self.divide_by_i(z);
                let atanh = self.inverse(Function::Atanh, turned);
                self.times_i(atanh)
            }
            _ => {
                let numerator = self.one_plus(z);
                let denominator = self.one_minus(z);
                let had_failed = self.has_failed;
                let ratio = self.divide(numerator, denominator);
                self.has_failed = had_failed;
                let log = self.log(ratio);
                let atanh = self.map_parts(log, |graph, part| graph.scale(part, 0.5));
                if self.dialect == Dialect::Standard {
                    return atanh;
                }
                // Fractint keeps the imaginary axis exactly, and gives ±1 for ±1.
                let atanh =
                    ComplexNode { re: self.graph.select(z.re, atanh.re, Id::ZERO), ..atanh };
                let product = self.multiply(numerator, denominator);
                let is_pole = self.is_zero(product);
                self.select(is_pole, z, atanh)
            }
        }
    }

    /// Returns 1 + z, keeping the sign of an imaginary zero, which picks Fractint's side of a
    /// branch cut.
    fn one_plus(&mut self, z: ComplexNode) -> ComplexNode {
        ComplexNode { re: self.graph.add(Id::ONE, z.re), im: z.im }
    }

    /// Returns 1 − z, negating an imaginary zero, for the same reason as
    /// [`one_plus`](Self::one_plus).
    fn one_minus(&mut self, z: ComplexNode) -> ComplexNode {
        ComplexNode { re: self.graph.sub(Id::ONE, z.re), im: self.graph.neg(z.im) }
    }

    fn log_of_sum(&mut self, a: ComplexNode, b: ComplexNode) -> ComplexNode {
        let sum = self.add(a, b);
        self.log(sum)
    }
}

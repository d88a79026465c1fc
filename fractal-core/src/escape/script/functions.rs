//! Complex logarithms, roots, and circular and hyperbolic functions, in terms of real ones.

use super::algebra::{Algebra, Pair};
use super::code::{Dialect, Function};
use super::graph::Id;
use super::op::Op;

impl Algebra {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn log(&mut self, z: Pair) -> Pair {
        let norm = self.norm(z);
        let twice = self.graph.apply(Op::Ln, &[norm]);
        let log = Pair {
            re: self.graph.scale(twice, 0.5),
            im: self.graph.apply(Op::Atan2, &[z.im, z.re]),
        };
        if self.dialect == Dialect::School { log } else { self.select(norm, log, Pair::ZERO) }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn sqrt(&mut self, z: Pair) -> Pair {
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
        let left = Pair {
            re: graph.apply(Op::Abs, &[smaller]),
            im: graph.apply(Op::CopySign, &[larger, z.im]),
        };
        let root = self.select(is_left, left, Pair { re: larger, im: smaller });
        self.select(larger, root, Pair::ZERO)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn wave(&mut self, function: Function, z: Pair) -> Pair {
        let is_hyperbolic = matches!(function, Function::Sinh | Function::Cosh);
        let (angle, growth) = if is_hyperbolic { (z.im, z.re) } else { (z.re, z.im) };
        let (sin, cos) = self.graph.sin_cos(angle);
        let (sinh, cosh) = self.graph.sinh_cosh(growth);
        let (re, im) = match function {
            Function::Sin => ([sin, cosh], [cos, sinh]),
            Function::Sinh => ([cos, sinh], [sin, cosh]),
            _ => ([cos, cosh], [sin, sinh]),
        };
        let value = Pair { re: self.graph.apply(Op::Mul, &re), im: self.graph.apply(Op::Mul, &im) };
        if function == Function::Cos { self.call(Function::Conjugate, value) } else { value }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn tangent(&mut self, function: Function, z: Pair) -> Pair {
        let is_hyperbolic = matches!(function, Function::Tanh | Function::Coth);
        let is_reciprocal = matches!(function, Function::Cot | Function::Coth);
        let twice = self.add(z, z);
        let (angle, growth) =
            if is_hyperbolic { (twice.im, twice.re) } else { (twice.re, twice.im) };
        let (sin, cos) = self.graph.sin_cos(angle);
        let (sinh, cosh) = self.graph.sinh_cosh(growth);
        let above =
            if is_hyperbolic { Pair { re: sinh, im: sin } } else { Pair { re: sin, im: sinh } };
        if is_reciprocal {
            let above = self.call(Function::Conjugate, above);
            let below = self.graph.sub(cosh, cos);
            self.quotient(above, below, twice)
        } else {
            let below = self.graph.add(cosh, cos);
            self.quotient(above, below, twice)
        }
    }

    /// The principal values, but for Fractint's `acos` and `acosh`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn inverse(&mut self, function: Function, z: Pair) -> Pair {
        let square = self.multiply(z, z);
        match function {
            Function::Asinh => {
                let radicand = self.one_plus(square);
                let root = self.sqrt(radicand);
                self.log_of_sum(z, root)
            }
            Function::Acosh if self.dialect == Dialect::School => {
                let above = self.add(z, Pair::ONE);
                let below = self.subtract(z, Pair::ONE);
                let above = self.sqrt(above);
                let below = self.sqrt(below);
                let root = self.multiply(above, below);
                self.log_of_sum(z, root)
            }
            Function::Acosh => {
                let radicand = self.subtract(square, Pair::ONE);
                let root = self.sqrt(radicand);
                self.log_of_sum(z, root)
            }
            Function::Asin => {
                let turned = self.times_i(z);
                let radicand = self.one_minus(square);
                let root = self.sqrt(radicand);
                let log = self.log_of_sum(turned, root);
                self.over_i(log)
            }
            Function::Acos if self.dialect == Dialect::School => {
                let right_angle = Pair::real(self.graph.constant(core::f64::consts::FRAC_PI_2));
                let asin = self.inverse(Function::Asin, z);
                self.subtract(right_angle, asin)
            }
            Function::Acos => {
                let acosh = self.inverse(Function::Acosh, z);
                self.over_i(acosh)
            }
            Function::Atan => {
                let turned = self.over_i(z);
                let atanh = self.inverse(Function::Atanh, turned);
                self.times_i(atanh)
            }
            _ => {
                let above = self.one_plus(z);
                let below = self.one_minus(z);
                let had_failed = self.has_failed;
                let ratio = self.divide(above, below);
                self.has_failed = had_failed;
                let log = self.log(ratio);
                let atanh = self.each(log, |graph, part| graph.scale(part, 0.5));
                if self.dialect == Dialect::School {
                    return atanh;
                }
                // Fractint keeps the imaginary axis exactly, and gives ±1 for ±1.
                let atanh = Pair { re: self.graph.select(z.re, atanh.re, Id::ZERO), ..atanh };
                let product = self.multiply(above, below);
                let is_pole = self.is_zero(product);
                self.select(is_pole, z, atanh)
            }
        }
    }

    /// This and the next keep the sign of an imaginary zero, which picks Fractint's side of a cut.
    #[cfg_attr(not(debug_assertions), inline)]
    fn one_plus(&mut self, z: Pair) -> Pair {
        Pair { re: self.graph.add(Id::ONE, z.re), im: z.im }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn one_minus(&mut self, z: Pair) -> Pair {
        Pair { re: self.graph.sub(Id::ONE, z.re), im: self.graph.neg(z.im) }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn log_of_sum(&mut self, a: Pair, b: Pair) -> Pair {
        let sum = self.add(a, b);
        self.log(sum)
    }
}

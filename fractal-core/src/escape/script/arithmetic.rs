//! Complex arithmetic, built from the real operations of a graph.

use super::code::{Dialect, Function, Operator};
use super::graph::{Graph, Id, Node};
use super::op::Op;

/// The greatest whole power that is taken by multiplying. It is a limit by choice.
const MAX_INTEGER_POWER: f64 = 1024.0;
/// Each part of a quotient by zero, as Fractint fixes it.
const POLE: f64 = 1e300;
/// The first release of Fractint in which 0ᵇ is 0.
const ZERO_POWERS: u32 = 1900;
/// The first release of Fractint in which a function's pole ends an orbit.
const FLAGGED_POLES: u32 = 1921;

/// A complex number, as two nodes of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ComplexNode {
    pub(super) re: Id,
    pub(super) im: Id,
}

impl ComplexNode {
    pub(super) const ZERO: Self = Self::real(Id::ZERO);
    pub(super) const ONE: Self = Self::real(Id::ONE);

    pub(super) const fn real(re: Id) -> Self {
        Self { re, im: Id::ZERO }
    }
}

/// A builder that adds complex operations to a graph, by the conventions of a dialect.
pub(super) struct ComplexBuilder {
    pub(super) graph: Graph,
    pub(super) dialect: Dialect,
    /// The node that is true after a division by zero, which ends an orbit in Fractint's dialect.
    pub(super) has_failed: Id,
}

impl ComplexBuilder {
    /// Returns the result of a binary operator.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        a: ComplexNode,
        b: ComplexNode,
    ) -> ComplexNode {
        let truth = match operator {
            Operator::Add => return self.add(a, b),
            Operator::Subtract => return self.subtract(a, b),
            Operator::Multiply => return self.multiply(a, b),
            Operator::Divide => return self.divide(a, b),
            Operator::Power => return self.power(a, b),
            Operator::Less => self.compare(Op::Less, a.re, b.re),
            Operator::AtMost => self.compare(Op::AtMost, a.re, b.re),
            Operator::Greater => self.compare(Op::Less, b.re, a.re),
            Operator::AtLeast => self.compare(Op::AtMost, b.re, a.re),
            Operator::Equal => self.graph.apply(Op::Equal, &[a.re, b.re]),
            Operator::Unequal => {
                let is_equal = self.graph.apply(Op::Equal, &[a.re, b.re]);
                self.graph.not(is_equal)
            }
            Operator::And | Operator::Or => {
                let second = self.graph.select(b.re, Id::ONE, Id::ZERO);
                let (yes, no) =
                    if operator == Operator::And { (second, Id::ZERO) } else { (Id::ONE, second) };
                self.graph.select(a.re, yes, no)
            }
        };
        ComplexNode::real(truth)
    }

    /// Returns a comparison. A root and a constant are compared by their squares, so `|z| > 2` is
    /// x² + y² > 4.
    #[cfg_attr(not(debug_assertions), inline)]
    fn compare(&mut self, op: Op, a: Id, b: Id) -> Id {
        let is_root = |id| matches!(self.graph.node(id), Node::Apply(Op::Sqrt, _));
        let is_radius =
            |id| self.graph.value(id).is_some_and(|radius| (1e-100..1e100).contains(&radius));
        let compares_squares = is_root(a) && is_radius(b) || is_radius(a) && is_root(b);
        if !compares_squares {
            return self.graph.apply(op, &[a, b]);
        }
        let squares = [a, b].map(|id| match self.graph.node(id) {
            Node::Apply(_, [square, ..]) => square,
            _ => self.graph.mul(id, id),
        });
        self.graph.apply(op, &squares)
    }

    /// Returns the result of a function.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn call(&mut self, function: Function, z: ComplexNode) -> ComplexNode {
        let ComplexNode { re: x, im: y } = z;
        match function {
            Function::Identity => z,
            Function::Zero => ComplexNode::ZERO,
            Function::One => ComplexNode::ONE,
            Function::Negate => self.map_parts(z, Graph::neg),
            Function::Reciprocal => {
                let conjugate = self.call(Function::Conjugate, z);
                let norm = self.norm(z);
                self.quotient(conjugate, norm, z)
            }
            Function::Square => self.multiply(z, z),
            Function::Sqrt => self.sqrt(z),
            Function::Exp => {
                let size = self.graph.apply(Op::Exp, &[x]);
                let (sin, cos) = self.graph.sin_cos(y);
                ComplexNode { re: self.graph.mul(size, cos), im: self.graph.mul(size, sin) }
            }
            Function::Log => self.log(z),
            Function::Sin
            | Function::Cos
            | Function::ConjugateCos
            | Function::Sinh
            | Function::Cosh => self.sine_or_cosine(function, z),
            Function::Sinc => {
                let sin = self.sine_or_cosine(Function::Sin, z);
                let ratio = self.divide(sin, z);
                let norm = self.norm(z);
                self.select(norm, ratio, ComplexNode::ONE)
            }
            Function::Tan | Function::Cot | Function::Tanh | Function::Coth => {
                self.tangent(function, z)
            }
            Function::Asin | Function::Acos | Function::Atan => self.inverse(function, z),
            Function::Asinh | Function::Acosh | Function::Atanh => self.inverse(function, z),
            Function::Re => ComplexNode::real(x),
            Function::Im => ComplexNode::real(y),
            Function::Arg => ComplexNode::real(self.graph.apply(Op::Atan2, &[y, x])),
            Function::Modulus if y == Id::ZERO => {
                ComplexNode::real(self.graph.apply(Op::Abs, &[x]))
            }
            Function::Modulus => {
                let norm = self.norm(z);
                ComplexNode::real(self.graph.apply(Op::Sqrt, &[norm]))
            }
            Function::Norm => ComplexNode::real(self.norm(z)),
            Function::Conjugate => ComplexNode { re: x, im: self.graph.neg(y) },
            Function::Flip => ComplexNode { re: y, im: x },
            Function::Fold => self.map_parts(z, |graph, part| graph.apply(Op::Abs, &[part])),
            Function::Floor => self.map_parts(z, |graph, part| graph.apply(Op::Floor, &[part])),
            Function::Ceil => self.map_parts(z, |graph, part| {
                let opposite = graph.neg(part);
                let floor = graph.apply(Op::Floor, &[opposite]);
                graph.neg(floor)
            }),
            Function::Trunc => self.map_parts(z, |graph, part| {
                let size = graph.apply(Op::Abs, &[part]);
                let floor = graph.apply(Op::Floor, &[size]);
                let signed = graph.apply(Op::CopySign, &[floor, part]);
                // As a whole number does, a zero loses its sign.
                graph.select(floor, signed, Id::ZERO)
            }),
            Function::Round => self.map_parts(z, |graph, part| {
                let half = graph.constant(0.5);
                let raised = graph.add(part, half);
                graph.apply(Op::Floor, &[raised])
            }),
        }
    }

    #[inline]
    pub(super) fn norm(&mut self, z: ComplexNode) -> Id {
        self.graph.dot([z.re, z.re], [z.im, z.im])
    }

    #[inline]
    pub(super) fn select(
        &mut self,
        condition: Id,
        yes: ComplexNode,
        no: ComplexNode,
    ) -> ComplexNode {
        ComplexNode {
            re: self.graph.select(condition, yes.re, no.re),
            im: self.graph.select(condition, yes.im, no.im),
        }
    }

    #[inline]
    pub(super) fn map_parts(
        &mut self,
        z: ComplexNode,
        apply: fn(&mut Graph, Id) -> Id,
    ) -> ComplexNode {
        ComplexNode { re: apply(&mut self.graph, z.re), im: apply(&mut self.graph, z.im) }
    }

    #[inline]
    pub(super) fn add(&mut self, a: ComplexNode, b: ComplexNode) -> ComplexNode {
        ComplexNode { re: self.graph.add(a.re, b.re), im: self.graph.add(a.im, b.im) }
    }

    #[inline]
    pub(super) fn subtract(&mut self, a: ComplexNode, b: ComplexNode) -> ComplexNode {
        ComplexNode { re: self.graph.sub(a.re, b.re), im: self.graph.sub(a.im, b.im) }
    }

    #[inline]
    pub(super) fn multiply(&mut self, a: ComplexNode, b: ComplexNode) -> ComplexNode {
        ComplexNode {
            re: self.graph.cross([a.re, b.re], [a.im, b.im]),
            im: self.graph.dot([a.re, b.im], [a.im, b.re]),
        }
    }

    #[inline]
    fn divide_by_real(&mut self, z: ComplexNode, divisor: Id) -> ComplexNode {
        ComplexNode { re: self.graph.div(z.re, divisor), im: self.graph.div(z.im, divisor) }
    }

    #[inline]
    pub(super) fn times_i(&mut self, z: ComplexNode) -> ComplexNode {
        ComplexNode { re: self.graph.neg(z.im), im: z.re }
    }

    #[inline]
    pub(super) fn divide_by_i(&mut self, z: ComplexNode) -> ComplexNode {
        ComplexNode { re: z.im, im: self.graph.neg(z.re) }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn divide(&mut self, a: ComplexNode, b: ComplexNode) -> ComplexNode {
        if self.dialect == Dialect::Standard && b.im == Id::ZERO {
            return self.divide_by_real(a, b.re);
        }
        let norm = self.norm(b);
        if self.dialect == Dialect::Standard {
            let product = ComplexNode {
                re: self.graph.dot([a.re, b.re], [a.im, b.im]),
                im: self.graph.cross([a.im, b.re], [a.re, b.im]),
            };
            return self.divide_by_real(product, norm);
        }
        let conjugate = self.call(Function::Conjugate, b);
        let reciprocal = self.divide_by_real(conjugate, norm);
        let quotient = self.multiply(a, reciprocal);
        let is_pole = self.is_negligible(norm);
        self.has_failed = self.graph.or(self.has_failed, is_pole);
        let pole = self.graph.constant(POLE);
        self.select(is_pole, ComplexNode { re: pole, im: pole }, quotient)
    }

    /// Returns `z` divided by a real `divisor`. Where that is zero, Fractint's dialect gives
    /// `otherwise`.
    #[inline]
    pub(super) fn quotient(
        &mut self,
        z: ComplexNode,
        divisor: Id,
        otherwise: ComplexNode,
    ) -> ComplexNode {
        let quotient = self.divide_by_real(z, divisor);
        let Dialect::Fractint(release) = self.dialect else { return quotient };
        let size = self.graph.apply(Op::Abs, &[divisor]);
        let is_pole = self.is_negligible(size);
        if release >= FLAGGED_POLES {
            self.has_failed = self.graph.or(self.has_failed, is_pole);
        }
        self.select(is_pole, otherwise, quotient)
    }

    /// Returns whether `size` is at most the least normal number, and so counts as a zero divisor.
    #[inline]
    fn is_negligible(&mut self, size: Id) -> Id {
        let least = self.graph.constant(f64::MIN_POSITIVE);
        self.graph.apply(Op::AtMost, &[size, least])
    }

    #[inline]
    pub(super) fn is_zero(&mut self, z: ComplexNode) -> Id {
        let is_real = self.graph.not(z.im);
        self.graph.select(z.re, Id::ZERO, is_real)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn power(&mut self, base: ComplexNode, exponent: ComplexNode) -> ComplexNode {
        let constant =
            self.graph.value(exponent.re).filter(|_| self.graph.value(exponent.im) == Some(0.0));
        let whole = constant.filter(|&n| n == libm::floor(n) && n.abs() <= MAX_INTEGER_POWER);
        let result = match whole {
            Some(0.0) => ComplexNode::ONE,
            Some(n) => {
                let product = self.integer_power(base, n.abs() as u32);
                if n > 0.0 {
                    product
                } else {
                    let conjugate = self.call(Function::Conjugate, product);
                    let norm = self.norm(product);
                    self.divide_by_real(conjugate, norm)
                }
            }
            None => {
                let log = self.log(base);
                let scaled = self.multiply(exponent, log);
                self.call(Function::Exp, scaled)
            }
        };
        let at_zero = match (self.dialect, whole) {
            (_, Some(1.0..)) | (Dialect::Standard, Some(_)) => return result,
            (Dialect::Fractint(..ZERO_POWERS), _) => ComplexNode::ONE,
            _ => ComplexNode::ZERO,
        };
        let is_zero = self.is_zero(base);
        self.select(is_zero, at_zero, result)
    }

    /// Returns `base` to the power `count`, by binary exponentiation from the highest bit down. The
    /// built-in families do the same, so the bits agree.
    #[inline]
    fn integer_power(&mut self, base: ComplexNode, count: u32) -> ComplexNode {
        let mut product = base;
        for bit in (0..count.ilog2()).rev() {
            product = self.multiply(product, product);
            if count >> bit & 1 == 1 {
                product = self.multiply(product, base);
            }
        }
        product
    }
}

//! A formula as a recurrence on real states, and the states that can be added to measure its
//! orbits.

use alloc::vec::Vec;

use super::graph::{Graph, Id, Input, Node};
use super::op::Op;
use crate::escape::Trap;

/// The first value of each state, its next value, and the test for escape, as nodes of a graph.
#[derive(Clone, Debug)]
pub(super) struct Recurrence {
    pub(super) graph: Graph,
    /// Each state's value at the start. States 0 and 1 are the parts of z.
    pub(super) first: Vec<Id>,
    /// Each state's value after a step.
    pub(super) next: Vec<Id>,
    /// Whether the orbit has escaped before its first step.
    pub(super) escapes_at_start: Id,
    /// Whether the orbit has escaped after a step.
    pub(super) escapes: Id,
    /// Whether a step ends the orbit in another way, which is counted as an escape is: it has
    /// converged, or has divided by zero in Fractint's dialect.
    pub(super) stops: Id,
    /// The states whose last values are wanted.
    pub(super) reported: Vec<usize>,
}

impl Recurrence {
    /// Returns the square of the escape radius, if the test compares only |z|² with a constant
    /// above 1.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn bailout(&self) -> Option<f64> {
        let operands = |id| match self.graph.node(id) {
            Node::Apply(op, [a, b, ..]) => Some((op, a, b)),
            _ => None,
        };
        let (norm, bound) = match operands(self.escapes)? {
            (Op::Less | Op::AtMost, bound, norm) => (norm, bound),
            (Op::Equal, Id::ZERO, stays) => match operands(stays)? {
                (Op::Less | Op::AtMost, norm, bound) => (norm, bound),
                _ => return None,
            },
            _ => return None,
        };
        let (Op::Add, first, second) = operands(norm)? else { return None };
        let squares = [self.next[0], self.next[1]].map(|part| Some((Op::Mul, part, part)));
        let is_of_z = squares == [operands(first), operands(second)]
            || squares == [operands(second), operands(first)];
        self.graph.value(bound).filter(|&bound| is_of_z && bound > 1.0)
    }

    /// Returns whether an orbit ends just when one number is less than another.
    pub(super) fn is_strict_comparison(&self) -> bool {
        self.stops == Id::ZERO && matches!(self.graph.node(self.escapes), Node::Apply(Op::Less, _))
    }

    /// Follows orbits on from their `own` bailout to a `wider` one.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn widen(&mut self, own: f64, wider: f64) {
        let graph = &mut self.graph;
        let before = [0, 1].map(|state| graph.insert(Node::State(state)));
        let [first, before, next] =
            [[self.first[0], self.first[1]], before, [self.next[0], self.next[1]]]
                .map(|[x, y]| graph.dot([x, x], [y, y]));
        let own = graph.constant(own);
        let wider = graph.constant(wider);
        if self.escapes_at_start != Id::ZERO {
            self.escapes_at_start = graph.apply(Op::Less, &[wider, first]);
        }
        // On the way out, a step can overflow to NaN.
        let was_outside = graph.apply(Op::Less, &[own, before]);
        let stays = graph.apply(Op::AtMost, &[next, wider]);
        let leaves = graph.select(was_outside, Id::ONE, self.escapes);
        self.escapes = graph.select(stays, Id::ZERO, leaves);
    }

    /// Adds a reported state that tells whether the test has ever held, which matters once the
    /// radius is [widened](Self::widen).
    pub(super) fn report_has_left(&mut self) {
        let has_left = self.graph.insert(Node::State(self.first.len()));
        self.reported.push(self.first.len());
        self.first.push(self.escapes_at_start);
        self.next.push(self.graph.select(self.escapes, Id::ONE, has_left));
    }

    /// Adds a reported state for the least distance of z from `trap`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn report_nearest(&mut self, trap: Trap) {
        let graph = &mut self.graph;
        let (Trap::Point(center)
        | Trap::Cross(center)
        | Trap::Circle(crate::Circle { center, .. })) = trap;
        let [x, y] = [(self.next[0], center.x), (self.next[1], center.y)].map(|(part, center)| {
            let center = graph.constant(center);
            graph.sub(part, center)
        });
        let square = graph.dot([x, x], [y, y]);
        let length = graph.apply(Op::Sqrt, &[square]);
        let distance = match trap {
            Trap::Point(_) => length,
            Trap::Cross(_) => {
                let [x, y] = [x, y].map(|part| graph.apply(Op::Abs, &[part]));
                minimum(graph, x, y)
            }
            Trap::Circle(circle) => {
                let radius = graph.constant(circle.radius);
                let gap = graph.sub(length, radius);
                graph.apply(Op::Abs, &[gap])
            }
        };
        let nearest = graph.insert(Node::State(self.first.len()));
        self.reported.push(self.first.len());
        self.first.push(graph.constant(f64::INFINITY));
        self.next.push(minimum(graph, distance, nearest));
    }

    /// Adds the derivatives of every state, by forward-mode automatic differentiation.
    ///
    /// Four are reported: those of z's two parts with respect to the point's real part, and then
    /// with respect to its imaginary part.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn report_derivatives(&mut self) {
        self.graph.simplifies_zeros = true;
        let states = self.first.len();
        let ids = self.graph.len();
        for input in [Input::Re, Input::Im] {
            let offset = self.first.len();
            let derivatives = self.derivatives(ids, &mut |graph, leaf| match leaf {
                Node::Input(found) if found == input => Id::ONE,
                Node::State(state) => graph.insert(Node::State(offset + state)),
                _ => Id::ZERO,
            });
            for state in 0..states {
                self.first.push(derivatives[self.first[state].index()]);
                self.next.push(derivatives[self.next[state].index()]);
            }
            self.reported.extend([offset, offset + 1]);
        }
    }

    /// Returns the derivative of each of the first `len` nodes, given those of the leaves.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn derivatives(
        &mut self,
        len: usize,
        of_leaf: &mut dyn FnMut(&mut Graph, Node) -> Id,
    ) -> Vec<Id> {
        let mut derivatives = Vec::with_capacity(len);
        for id in self.graph.ids().take(len) {
            let derivative = match self.graph.node(id) {
                Node::Apply(op, [a, b, c, ..]) => {
                    let derivatives = [a, b, c].map(|operand| derivatives[operand.index()]);
                    derivative(&mut self.graph, id, op, [a, b], derivatives)
                }
                leaf => of_leaf(&mut self.graph, leaf),
            };
            derivatives.push(derivative);
        }
        derivatives
    }

    /// Returns the value of every node of the graph, for one orbit in `state`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn evaluate(&self, input: &dyn Fn(Input) -> f64, state: &[f64]) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.graph.len());
        for id in self.graph.ids() {
            let value = match self.graph.node(id) {
                Node::Constant(bits) => f64::from_bits(bits),
                Node::Input(which) => input(which),
                Node::State(index) => state.get(index).copied().unwrap_or(0.0),
                Node::Apply(op, operands) => {
                    op.apply(operands.map(|operand| values[operand.index()]))
                }
            };
            values.push(value);
        }
        values
    }
}

/// Returns the lesser of `a` and `b`, which is `b` if `a` is NaN.
fn minimum(graph: &mut Graph, a: Id, b: Id) -> Id {
    let is_less = graph.apply(Op::Less, &[a, b]);
    graph.select(is_less, a, b)
}

/// Returns the derivative of `result`, which is `op` of a and b, given the derivatives of its
/// operands.
fn derivative(graph: &mut Graph, result: Id, op: Op, [a, b]: [Id; 2], [da, db, dc]: [Id; 3]) -> Id {
    let paired_node = graph.paired_node(result).unwrap_or(result);
    match op {
        Op::Copy => da,
        Op::Neg => graph.neg(da),
        Op::Add => graph.add(da, db),
        Op::Sub => graph.sub(da, db),
        Op::Mul => graph.dot([da, b], [a, db]),
        Op::Div => {
            let numerator = graph.cross([da, Id::ONE], [result, db]);
            graph.div(numerator, b)
        }
        Op::Sqrt => {
            let twice = graph.add(result, result);
            graph.div(da, twice)
        }
        Op::Exp => graph.mul(da, result),
        Op::Ln => graph.div(da, a),
        Op::Sin | Op::Sinh | Op::Cosh => graph.mul(da, paired_node),
        Op::Cos => graph.cross([Id::ZERO, Id::ZERO], [da, paired_node]),
        Op::Atan2 => {
            let numerator = graph.cross([da, b], [a, db]);
            let norm = graph.dot([a, a], [b, b]);
            graph.div(numerator, norm)
        }
        Op::Abs | Op::CopySign => {
            let is_kept = graph.apply(Op::Equal, &[a, result]);
            let opposite = graph.neg(da);
            graph.select(is_kept, da, opposite)
        }
        Op::Select => graph.select(a, db, dc),
        // These are flat between their jumps.
        Op::Floor | Op::Less | Op::AtMost | Op::Equal => Id::ZERO,
        Op::MulAdd | Op::MulSub | Op::Dot | Op::Cross | Op::DotAdd | Op::CrossAdd => {
            unreachable!("only routines join operations")
        }
    }
}

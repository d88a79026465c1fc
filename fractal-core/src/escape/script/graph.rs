//! The expression graph: a formula as a directed acyclic graph of operations on real numbers.
//!
//! Nodes are hash-consed, so a common subexpression is computed once. Constants are folded, and
//! identities such as 1·x are simplified, as the graph is built. A node comes after its operands,
//! so the nodes are always in topological order.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::op::{MAX_ARITY, Op};

/// The index of a node in a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Id(u32);

impl Id {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A number that an orbit is given from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Input {
    /// The real part of the orbit's point.
    Re,
    /// The imaginary part of the orbit's point.
    Im,
    /// The column of the orbit's pixel.
    Column,
    /// The row of the orbit's pixel.
    Row,
    /// The picture's width in pixels.
    Columns,
    /// The picture's height in pixels.
    Rows,
    /// The iteration limit.
    Limit,
}

/// A real number of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    /// A constant, held as its bits so that it can be a key.
    Constant(u64),
    Input(Input),
    /// The state with this index, as it is before a step.
    State(usize),
    /// The result of an operation. Operands past its arity are [`Id::ZERO`].
    Apply(Op, [Id; MAX_ARITY]),
}

/// The nodes of a formula, each of which stands once.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    /// Whether each node depends on the state, and so changes from step to step.
    varies: Vec<bool>,
    interned: BTreeMap<Node, Id>,
    /// Whether 0·x and 0 + x are simplified, which can change the sign of a zero, or lose a NaN.
    pub(super) simplifies_zeros: bool,
}

impl Graph {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(simplifies_zeros: bool) -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            varies: Vec::new(),
            interned: BTreeMap::new(),
            simplifies_zeros,
        };
        graph.constant(0.0);
        graph.constant(1.0);
        graph
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Returns all the nodes in topological order.
    pub(super) fn ids(&self) -> impl Iterator<Item = Id> + use<> {
        (0..self.nodes.len() as u32).map(Id)
    }

    pub(super) fn node(&self, id: Id) -> Node {
        self.nodes[id.index()]
    }

    pub(super) fn varies(&self, id: Id) -> bool {
        self.varies[id.index()]
    }

    /// Returns a node's value, if it is a constant.
    pub(super) fn value(&self, id: Id) -> Option<f64> {
        if let Node::Constant(bits) = self.node(id) { Some(f64::from_bits(bits)) } else { None }
    }

    /// Returns the cosine that goes with a sine, or the sine that goes with a cosine. They are
    /// adjacent.
    pub(super) fn paired_node(&self, id: Id) -> Option<Id> {
        match self.node(id) {
            Node::Apply(Op::Sin | Op::Sinh, _) => Some(Id(id.0 + 1)),
            Node::Apply(Op::Cos | Op::Cosh, _) => Some(Id(id.0 - 1)),
            _ => None,
        }
    }

    /// Returns the index of `node`, which is added if it is new. Nothing is simplified.
    pub(super) fn insert(&mut self, node: Node) -> Id {
        if let Some(&id) = self.interned.get(&node) {
            return id;
        }
        let varies = match node {
            Node::Constant(_) | Node::Input(_) => false,
            Node::State(_) => true,
            Node::Apply(_, operands) => operands.iter().any(|&operand| self.varies(operand)),
        };
        let id = Id(self.nodes.len() as u32);
        self.nodes.push(node);
        self.varies.push(varies);
        self.interned.insert(node, id);
        id
    }

    pub(super) fn constant(&mut self, value: f64) -> Id {
        self.insert(Node::Constant(value.to_bits()))
    }

    pub(super) fn input(&mut self, input: Input) -> Id {
        self.insert(Node::Input(input))
    }

    /// Returns the node for `op` of some operands, after constant folding and simplification.
    #[inline(never)]
    pub(super) fn apply(&mut self, op: Op, given: &[Id]) -> Id {
        debug_assert_eq!(given.len(), op.arity());
        let mut operands = [Id::ZERO; MAX_ARITY];
        operands[..given.len()].copy_from_slice(given);
        if given.iter().all(|&operand| self.value(operand).is_some()) {
            return self
                .constant(op.apply(operands.map(|operand| self.value(operand).unwrap_or(0.0))));
        }
        if matches!(op, Op::Add | Op::Mul | Op::Equal) && operands[0] > operands[1] {
            operands.swap(0, 1);
        }
        let [a, b, c, ..] = operands;
        match (op, a, b) {
            (Op::Mul, Id::ONE, _) => b,
            (Op::Div, _, Id::ONE) | (Op::Sub, _, Id::ZERO) => a,
            (Op::Mul | Op::Div, Id::ZERO, _) if self.simplifies_zeros => a,
            (Op::Add, Id::ZERO, _) if self.simplifies_zeros => b,
            (Op::Select, ..) if b == c => b,
            (Op::Select, ..) if self.value(a).is_some() => {
                if self.value(a) == Some(0.0) {
                    c
                } else {
                    b
                }
            }
            _ => self.insert(Node::Apply(op, operands)),
        }
    }

    pub(super) fn add(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Add, &[a, b])
    }

    pub(super) fn sub(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Sub, &[a, b])
    }

    pub(super) fn mul(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Mul, &[a, b])
    }

    pub(super) fn div(&mut self, a: Id, b: Id) -> Id {
        self.apply(Op::Div, &[a, b])
    }

    /// Returns −a. Where zeros are simplified, 0 has no sign, so that the root of −4 is 2i.
    pub(super) fn neg(&mut self, a: Id) -> Id {
        if self.simplifies_zeros { self.sub(Id::ZERO, a) } else { self.apply(Op::Neg, &[a]) }
    }

    pub(super) fn scale(&mut self, a: Id, factor: f64) -> Id {
        let factor = self.constant(factor);
        self.mul(a, factor)
    }

    /// Returns ab + cd.
    pub(super) fn dot(&mut self, [a, b]: [Id; 2], [c, d]: [Id; 2]) -> Id {
        let (first, second) = (self.mul(a, b), self.mul(c, d));
        self.add(first, second)
    }

    /// Returns ab − cd.
    pub(super) fn cross(&mut self, [a, b]: [Id; 2], [c, d]: [Id; 2]) -> Id {
        let (first, second) = (self.mul(a, b), self.mul(c, d));
        self.sub(first, second)
    }

    pub(super) fn select(&mut self, condition: Id, yes: Id, no: Id) -> Id {
        self.apply(Op::Select, &[condition, yes, no])
    }

    pub(super) fn not(&mut self, a: Id) -> Id {
        self.apply(Op::Equal, &[a, Id::ZERO])
    }

    /// Returns a node that is true if `a` or `b` is.
    pub(super) fn or(&mut self, a: Id, b: Id) -> Id {
        if b == Id::ZERO { a } else { self.select(a, Id::ONE, b) }
    }

    pub(super) fn sin_cos(&mut self, angle: Id) -> (Id, Id) {
        (self.apply(Op::Sin, &[angle]), self.apply(Op::Cos, &[angle]))
    }

    pub(super) fn sinh_cosh(&mut self, a: Id) -> (Id, Id) {
        (self.apply(Op::Sinh, &[a]), self.apply(Op::Cosh, &[a]))
    }
}

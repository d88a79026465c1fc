//! The instructions that work out some numbers of a graph, with a register for each.

use alloc::vec::Vec;

use super::graph::{Graph, Id, Node};
use super::op::{MAX_ARITY, Op};

/// Its result goes in the register after that of the instruction before, and so after its operands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub(super) op: Op,
    pub(super) operands: [u32; MAX_ARITY],
}

/// The registers hold what it is given, then its constants, and then the result of each instruction.
#[derive(Debug)]
pub(super) struct Routine {
    pub(super) given: Vec<Id>,
    pub(super) constants: Vec<f64>,
    pub(super) instructions: Vec<Instruction>,
    registers: Vec<u32>,
}

impl Routine {
    /// The routine for `wanted`. A state brings in its `next` value, if there is a list of those, and
    /// all that does not depend on a state is then taken as given.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(graph: &Graph, mut wanted: Vec<Id>, next: Option<&[Id]>) -> Self {
        let operation = |id: Id| match graph.node(id) {
            Node::Apply(op, operands) if next.is_none() || graph.varies(id) => Some((op, operands)),
            _ => None,
        };
        let mut is_needed = alloc::vec![false; graph.len()];
        while let Some(id) = wanted.pop() {
            if core::mem::replace(&mut is_needed[id.index()], true) {
                continue;
            }
            if let Some((op, operands)) = joined(id, &operation) {
                wanted.extend(&operands[..op.arity()]);
                wanted.extend(graph.twin(id));
            } else if let (Node::State(state), Some(next)) = (graph.node(id), next) {
                wanted.push(next[state]);
            }
        }

        let mut given = Vec::new();
        let mut constants = Vec::new();
        let mut results = Vec::new();
        for id in graph.ids().filter(|id| is_needed[id.index()]) {
            match (operation(id), graph.value(id)) {
                (Some(_), _) => results.push(id),
                (None, Some(_)) => constants.push(id),
                (None, None) => given.push(id),
            }
        }
        let mut registers = alloc::vec![0; graph.len()];
        for (register, id) in (0..).zip([&given[..], &constants, &results].concat()) {
            registers[id.index()] = register;
        }
        let mut instructions = Vec::new();
        for (op, operands) in results.iter().filter_map(|&id| joined(id, &operation)) {
            instructions
                .push(Instruction { op, operands: operands.map(|id| registers[id.index()]) });
        }
        let constants = constants.iter().filter_map(|&id| graph.value(id)).collect();
        Self { given, constants, instructions, registers }
    }

    /// Where a number that was wanted or given is.
    pub(super) fn register(&self, id: Id) -> usize {
        self.registers[id.index()] as usize
    }
}

type Operation = Option<(Op, [Id; MAX_ARITY])>;

/// The operation that makes a number, joined with the products that it adds up.
#[cfg_attr(not(debug_assertions), inline)]
fn joined(id: Id, operation: &dyn Fn(Id) -> Operation) -> Operation {
    let factors = |id| match operation(id) {
        Some((Op::Mul, [a, b, ..])) => Some([a, b]),
        _ => None,
    };
    let two_products = |id| {
        let (op @ (Op::Add | Op::Sub), [first, second, ..]) = operation(id)? else { return None };
        Some((op == Op::Add, factors(first)?, factors(second)?))
    };
    if let Some((is_sum, [a, b], [c, d])) = two_products(id) {
        return Some((if is_sum { Op::Dot } else { Op::Cross }, [a, b, c, d, Id::ZERO]));
    }
    if let Some((Op::Add, [first, second, ..])) = operation(id) {
        for (part, e) in [(first, second), (second, first)] {
            if let Some((is_sum, [a, b], [c, d])) = two_products(part) {
                return Some((if is_sum { Op::DotAdd } else { Op::CrossAdd }, [a, b, c, d, e]));
            } else if let Some([a, b]) = factors(part) {
                return Some((Op::MulAdd, [a, b, e, Id::ZERO, Id::ZERO]));
            }
        }
    }
    operation(id)
}

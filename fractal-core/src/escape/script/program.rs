//! Code generation: from a graph to straight-line code, with a register for each value.
//!
//! Only the nodes that the wanted ones depend on are kept, which eliminates dead code. A step's
//! program takes each loop-invariant node as an argument. Sums of products become
//! superinstructions, which round just as their parts do, but make fewer trips to memory.

use alloc::vec::Vec;

use super::graph::{Graph, Id, Node};
use super::op::{MAX_ARITY, Op};

/// An operation, and the registers of its operands.
///
/// Each result goes in the register after that of the instruction before, and so after its
/// operands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub(super) op: Op,
    pub(super) operands: [u32; MAX_ARITY],
}

/// A list of instructions, whose registers hold the arguments, then the constants, and then each
/// result.
#[derive(Debug)]
pub(super) struct Program {
    /// The nodes whose values the caller must put in the first registers.
    pub(super) arguments: Vec<Id>,
    pub(super) constants: Vec<f64>,
    pub(super) instructions: Vec<Instruction>,
    /// The register of each node of the graph that the program uses.
    registers: Vec<u32>,
}

impl Program {
    /// Generates the program that computes the nodes `wanted`.
    ///
    /// Given each state's `next` value, it generates a step: a state that is needed brings in its
    /// next value, and whatever depends on no state is an argument.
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
            if let Some((op, operands)) = superinstruction(id, &operation) {
                wanted.extend(&operands[..op.arity()]);
                wanted.extend(graph.paired_node(id));
            } else if let (Node::State(state), Some(next)) = (graph.node(id), next) {
                wanted.push(next[state]);
            }
        }

        let mut arguments = Vec::new();
        let mut constants = Vec::new();
        let mut results = Vec::new();
        for id in graph.ids().filter(|id| is_needed[id.index()]) {
            match (operation(id), graph.value(id)) {
                (Some(_), _) => results.push(id),
                (None, Some(_)) => constants.push(id),
                (None, None) => arguments.push(id),
            }
        }
        let mut registers = alloc::vec![0; graph.len()];
        for (register, id) in (0..).zip([&arguments[..], &constants, &results].concat()) {
            registers[id.index()] = register;
        }
        let mut instructions = Vec::new();
        for (op, operands) in results.iter().filter_map(|&id| superinstruction(id, &operation)) {
            instructions
                .push(Instruction { op, operands: operands.map(|id| registers[id.index()]) });
        }
        let constants = constants.iter().filter_map(|&id| graph.value(id)).collect();
        Self { arguments, constants, instructions, registers }
    }

    /// Returns whether each instruction reads only earlier registers, and each sine is followed by
    /// its cosine, as the interpreter assumes.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn is_ordered(&self) -> bool {
        let first_result = self.arguments.len() + self.constants.len();
        self.instructions.iter().enumerate().all(|(index, Instruction { op, operands })| {
            let following = self.instructions.get(index + 1).map(|instruction| instruction.op);
            let is_paired = match op {
                Op::Sin => following == Some(Op::Cos),
                Op::Sinh => following == Some(Op::Cosh),
                _ => true,
            };
            is_paired && operands.iter().all(|&operand| (operand as usize) < first_result + index)
        })
    }

    /// Returns the register of a node that was wanted, or is an argument.
    pub(super) fn register(&self, id: Id) -> usize {
        self.registers[id.index()] as usize
    }
}

type Operation = Option<(Op, [Id; MAX_ARITY])>;

/// Returns the operation that computes a node, merged with any products that it adds up.
#[cfg_attr(not(debug_assertions), inline)]
fn superinstruction(id: Id, operation: &dyn Fn(Id) -> Operation) -> Operation {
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
    if let Some((Op::Sub, [c, product, ..])) = operation(id)
        && let Some([a, b]) = factors(product)
    {
        return Some((Op::MulSub, [a, b, c, Id::ZERO, Id::ZERO]));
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

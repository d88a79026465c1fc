//! Lowering postfix code to an expression graph, by symbolic execution.
//!
//! Each variable stands for the nodes of its value so far. Lanes cannot branch apart, so an `if` is
//! converted: both sides are computed, and a select picks each variable's value.

use alloc::vec::Vec;
use num_complex::Complex;

use super::arithmetic::{ComplexBuilder, ComplexNode};
use super::code::{Code, Dialect, Function, Term};
use super::graph::{Graph, Id, Input, Node};
use super::op::Op;
use super::recurrence::Recurrence;
use crate::{Result, error};

/// The most nodes that a formula may lower to. It is a limit by choice, which bounds the registers'
/// memory.
pub(super) const MAX_OPERATIONS: usize = 50_000;

/// The indices of the variables with which every [`Code`] begins. Derived: from [`Code::new`].
const Z: usize = 0;
const LAST: usize = 2;
const LAST_SQUARE: usize = 3;

/// Lowers a formula's start, step and test to a recurrence.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn lower(code: &Code) -> Result<Recurrence> {
    let graph = Graph::new(code.dialect == Dialect::Standard);
    let builder = ComplexBuilder { graph, dialect: code.dialect, has_failed: Id::ZERO };
    let mut lowering = Lowering { code, builder, values: Vec::new() };
    lowering.declare();
    lowering.run(&code.start)?;
    let escapes_at_start = if code.test.is_empty() { Id::ZERO } else { lowering.escapes()? };

    // What a step can change is carried to the next.
    let mut is_carried = alloc::vec![false; code.names.len()];
    for variable in [Z, LAST_SQUARE].into_iter().chain(code.watched.iter().copied()) {
        is_carried[variable] = true;
    }
    for term in &code.step {
        if let Term::Store(variable) = *term {
            is_carried[variable] = true;
        }
    }
    let carried: Vec<usize> =
        (0..is_carried.len()).filter(|&variable| is_carried[variable]).collect();
    let mut first = Vec::new();
    for &variable in &carried {
        let ComplexNode { re, im } = lowering.values[variable];
        let mut state = |part| {
            first.push(part);
            lowering.builder.graph.insert(Node::State(first.len() - 1))
        };
        lowering.values[variable] = ComplexNode { re: state(re), im: state(im) };
    }

    lowering.run(&code.step)?;
    let escapes = lowering.escapes()?;
    let mut stops = lowering.builder.has_failed;
    if !code.convergence.is_empty() {
        lowering.run(&code.convergence)?;
        stops = lowering.values[LAST].re;
    }
    let Lowering { builder, values, .. } = lowering;
    let next =
        carried.iter().flat_map(|&variable| [values[variable].re, values[variable].im]).collect();
    let state_of = |variable: &usize| 2 * carried.partition_point(|other| other < variable);
    let reported =
        [Z].iter().chain(&code.watched).map(state_of).flat_map(|re| [re, re + 1]).collect();
    Ok(Recurrence { graph: builder.graph, first, next, escapes_at_start, escapes, stops, reported })
}

/// Returns the values of some variables before the first step, where those are constants.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn first_values(mut code: Code, names: &[&str]) -> Result<Vec<Option<Complex<f64>>>> {
    code.watched = names.iter().map(|name| code.variable(name)).collect();
    code.step.clear();
    let Recurrence { graph, first, reported, .. } = lower(&code)?;
    let value = |&[re, im]: &[usize; 2]| {
        Some(Complex::new(graph.value(first[re])?, graph.value(first[im])?))
    };
    // The parts of z are reported first.
    Ok(reported[2..].as_chunks().0.iter().map(value).collect())
}

/// The state of the symbolic execution.
struct Lowering<'a> {
    code: &'a Code,
    builder: ComplexBuilder,
    /// Each variable's value so far.
    values: Vec<ComplexNode>,
}

/// An `if` whose end has not been reached.
struct Branch {
    condition: Id,
    /// The variables on the path that is not being lowered: as they were before the `if`, or once
    /// the `else` is reached, as its first side left them.
    values: Vec<ComplexNode>,
    /// Whether that path has divided by zero.
    has_failed: Id,
}

impl Lowering<'_> {
    /// Gives each variable its first value.
    #[cfg_attr(not(debug_assertions), inline)]
    fn declare(&mut self) {
        for name in &self.code.names {
            let given = self.code.given.iter().find(|(given, _)| given == name);
            let value = match given {
                Some(&(_, value)) => self.number(value),
                None => self.input(name),
            };
            self.values.push(value);
        }
    }

    fn input(&mut self, name: &str) -> ComplexNode {
        let graph = &mut self.builder.graph;
        let mut pair = |re, im| ComplexNode { re: graph.input(re), im: graph.input(im) };
        match name {
            super::code::POINT => pair(Input::Re, Input::Im),
            "scrnpix" => pair(Input::Column, Input::Row),
            "scrnmax" => pair(Input::Columns, Input::Rows),
            "maxit" => ComplexNode::real(graph.input(Input::Limit)),
            "whitesq" => {
                let pixel = pair(Input::Column, Input::Row);
                let sum = graph.add(pixel.re, pixel.im);
                let half = graph.scale(sum, 0.5);
                let floor = graph.apply(Op::Floor, &[half]);
                ComplexNode::real(graph.apply(Op::Less, &[floor, half]))
            }
            _ => ComplexNode::ZERO,
        }
    }

    fn number(&mut self, value: Complex<f64>) -> ComplexNode {
        ComplexNode {
            re: self.builder.graph.constant(value.re),
            im: self.builder.graph.constant(value.im),
        }
    }

    /// Returns the node that tells whether the orbit has escaped, as the variables now stand.
    #[cfg_attr(not(debug_assertions), inline)]
    fn escapes(&mut self) -> Result<Id> {
        if self.code.test.is_empty() {
            return Ok(self.builder.graph.not(self.values[LAST].re));
        }
        self.run(&self.code.test)?;
        Ok(self.values[LAST].re)
    }

    /// Executes `terms` symbolically.
    #[cfg_attr(not(debug_assertions), inline)]
    fn run(&mut self, terms: &[Term]) -> Result<()> {
        let mut stack: Vec<ComplexNode> = Vec::new();
        let mut branches: Vec<Branch> = Vec::new();
        let pop = |stack: &mut Vec<ComplexNode>| {
            stack.pop().expect("a parser gives each term its operands")
        };
        for &term in terms {
            error::at_most(
                "the number of operations in the formula",
                self.builder.graph.len(),
                MAX_OPERATIONS,
            )?;
            let value = match term {
                Term::Number(value) => self.number(value),
                Term::Load(variable) => self.values[variable],
                Term::Store(variable) => {
                    self.values[variable] = pop(&mut stack);
                    self.values[variable]
                }
                Term::Call(function) => self.call(function, pop(&mut stack)),
                Term::CallSlot(slot) => self.call(self.code.slots[slot], pop(&mut stack)),
                Term::Apply(operator) => {
                    let second = pop(&mut stack);
                    self.builder.operate(operator, pop(&mut stack), second)
                }
                Term::End | Term::If => {
                    self.values[LAST] = pop(&mut stack);
                    if term == Term::If {
                        let condition = self.values[LAST].re;
                        let has_failed = self.builder.has_failed;
                        branches.push(Branch {
                            condition,
                            values: self.values.clone(),
                            has_failed,
                        });
                    }
                    continue;
                }
                Term::Else | Term::EndIf => {
                    let branch = branches.pop().expect("a parser pairs its branches");
                    if term == Term::Else {
                        branches.push(self.switch(branch))
                    } else {
                        self.merge(&branch)
                    }
                    continue;
                }
            };
            stack.push(value);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn call(&mut self, function: Function, argument: ComplexNode) -> ComplexNode {
        if function == Function::Square {
            self.values[LAST_SQUARE] = ComplexNode::real(self.builder.norm(argument));
        }
        self.builder.call(function, argument)
    }

    /// Turns from the first side of a branch to its `else`.
    fn switch(&mut self, mut branch: Branch) -> Branch {
        core::mem::swap(&mut branch.values, &mut self.values);
        core::mem::swap(&mut branch.has_failed, &mut self.builder.has_failed);
        branch
    }

    /// Ends a branch, with a select for each variable on which its sides differ.
    #[cfg_attr(not(debug_assertions), inline)]
    fn merge(&mut self, branch: &Branch) {
        for (value, &if_true) in self.values.iter_mut().zip(&branch.values) {
            if *value != if_true {
                *value = self.builder.select(branch.condition, if_true, *value);
            }
        }
        let ComplexBuilder { graph, has_failed, .. } = &mut self.builder;
        *has_failed = graph.select(branch.condition, branch.has_failed, *has_failed);
    }
}

//! The interpreter's main loop, which iterates many orbits of a recurrence side by side.
//!
//! A machine has two programs, each with its own registers. The start program runs on [`LANES`]
//! points at a time. It computes their first states, and all that is loop-invariant, such as a
//! function of c alone. Each started orbit then waits until the [`Scheduler`] has a free lane for
//! it in the step program, and gives that up as soon as it has finished.
//!
//! After a step, each state's register changes places with that of its next value, so nothing is
//! copied.

use alloc::vec::Vec;
use num_complex::Complex;

use super::graph::{Id, Input, Node};
use super::op::Op;
use super::program::Program;
use super::recurrence::Recurrence;
use super::registers::{LANES, RegisterFile};
use crate::escape::replay::{self, Visit};
use crate::escape::scheduler::{CHECK_INTERVAL, LaneState, Mask, Occupant, Scheduler, mask_where};
use crate::math;
use crate::{Simd, Viewport};

/// The points that are to be iterated, and the settings for that.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) points: &'a [Complex<f64>],
    /// The picture that the points are in, for formulas that ask for their pixel.
    pub(crate) view: Option<&'a Viewport>,
    pub(crate) limit: u32,
    pub(crate) simd: Simd,
    /// Whether an orbit that is in a cycle may be left there, short of the limit.
    pub(crate) skips_cycles: bool,
}

impl Task<'_> {
    /// Returns the value of `input` for the orbit of `point`.
    #[inline]
    pub(super) fn input(&self, input: Input, point: Complex<f64>) -> f64 {
        match (input, self.view) {
            (Input::Re, _) => point.re,
            (Input::Im, _) => point.im,
            (Input::Limit, _) => self.limit.into(),
            (_, None) => 0.0,
            (Input::Column, Some(view)) => math::floor(view.to_pixels(point.into()).x),
            (Input::Row, Some(view)) => math::floor(view.to_pixels(point.into()).y),
            (Input::Columns, Some(view)) => view.size().0.into(),
            (Input::Rows, Some(view)) => view.size().1.into(),
        }
    }
}

/// A row for each point: its count, which is the limit if it never escapes, and its reported
/// values.
pub(crate) struct Outcomes {
    values: Vec<f64>,
    width: usize,
}

impl Outcomes {
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (f64, &[f64])> {
        self.values.chunks_exact(self.width).map(|row| (row[0], &row[1..]))
    }

    /// Writes the row of the point at `index`, from one lane of the `reported` registers.
    #[inline(always)]
    fn record(
        &mut self,
        index: usize,
        count: f64,
        registers: &RegisterFile,
        reported: &[usize],
        lane: usize,
    ) {
        let row = &mut self.values[index * self.width..][..self.width];
        row[0] = count;
        for (value, &register) in row[1..].iter_mut().zip(reported) {
            *value = registers.columns[register].0[lane];
        }
    }
}

/// A recurrence that has been compiled for one task, with its registers.
pub(super) struct Machine<'a> {
    task: Task<'a>,
    outcomes: Outcomes,
    starts: StartQueue,
    /// The step program and its registers.
    steps: RegisterFile,
    /// The register of each state, and that of its next value.
    state_registers: Vec<(usize, usize)>,
    test: EscapeTest,
    /// The step program's registers whose last values go in the outcomes.
    reported: Vec<usize>,
}

/// The test by which the machine tells that an orbit has escaped.
#[derive(Clone, Copy)]
enum EscapeTest {
    /// |z|² is past this bailout. The case is so common that it is tested outside the program.
    NormAbove(f64),
    /// The register with this index is true.
    Register(usize),
}

/// The orbits that have been started, and wait for a lane of the step program.
struct StartQueue {
    registers: RegisterFile,
    /// The input that each argument of the start program takes.
    inputs: Vec<Input>,
    /// For each argument of the step program, the start program's register that holds its first
    /// value.
    argument_sources: Vec<usize>,
    /// The register that is true for an orbit which has escaped before its first step.
    escapes: usize,
    reported: Vec<usize>,
    /// The index of the next point. Its lane here is that index modulo [`LANES`].
    next: usize,
}

impl<'a> Machine<'a> {
    /// Generates the start program and the step program of `recurrence`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(recurrence: Recurrence, task: Task<'a>) -> Self {
        let bailout = recurrence.bailout().filter(|_| recurrence.is_strict_comparison());
        let Recurrence { mut graph, first, mut next, escapes_at_start, escapes, stops, reported } =
            recurrence;
        let escapes = if bailout.is_some() { Id::ZERO } else { graph.or(escapes, stops) };
        // A state changes places with its next value, so each needs a computed register of its own.
        let mut is_taken = alloc::vec![false; graph.len()];
        is_taken[escapes.index()] = true;
        for (state, next) in next.iter_mut().enumerate() {
            let is_computed = graph.varies(*next) && matches!(graph.node(*next), Node::Apply(..));
            if core::mem::replace(&mut is_taken[next.index()], true) || !is_computed {
                let owner = graph.insert(Node::State(state));
                *next = graph
                    .insert(Node::Apply(Op::Copy, [*next, owner, Id::ZERO, Id::ZERO, Id::ZERO]));
            }
        }
        // The swaps go in order, and the first two leave the old z where the new one was computed.
        // So a state that takes the old z, as `zprev` does, swaps with that and needs no copy.
        for part in 0..2 {
            let old = graph.insert(Node::State(part));
            let copies_z = |id: Id| matches!(graph.node(id), Node::Apply(Op::Copy, [source, ..]) if source == old);
            if let Some(state) = (2..next.len()).find(|&state| copies_z(next[state])) {
                next[state] = next[part];
            }
        }
        let reported: Vec<Id> =
            reported.iter().map(|&state| graph.insert(Node::State(state))).collect();
        let steps = Program::new(&graph, [&reported[..], &[escapes]].concat(), Some(&next));

        let at_start =
            |id: Id| if let Node::State(state) = graph.node(id) { first[state] } else { id };
        let mut wanted: Vec<Id> = steps.arguments.iter().map(|&id| at_start(id)).collect();
        wanted.push(escapes_at_start);
        let starts = Program::new(&graph, wanted, None);
        let registers_of = |ids: &[Id], register_of: &dyn Fn(Id) -> usize| {
            ids.iter().map(|&id| register_of(id)).collect()
        };
        let start_of = |id| starts.register(at_start(id));
        let mut inputs = Vec::new();
        let mut state_registers = Vec::new();
        for &id in starts.arguments.iter().chain(&steps.arguments) {
            match graph.node(id) {
                Node::Input(input) if inputs.len() < starts.arguments.len() => inputs.push(input),
                Node::State(state) => {
                    state_registers.push((steps.register(id), steps.register(next[state])))
                }
                _ => {}
            }
        }

        let is_argument = |register: usize| register < steps.arguments.len();
        debug_assert!(
            state_registers.iter().all(|&(state, next)| is_argument(state) && !is_argument(next)),
            "a step swaps each state's argument with a result"
        );

        let width = 1 + reported.len();
        Self {
            task,
            outcomes: Outcomes { values: alloc::vec![0.0; width * task.points.len()], width },
            test: bailout
                .map_or(EscapeTest::Register(steps.register(escapes)), EscapeTest::NormAbove),
            reported: registers_of(&reported, &|id| steps.register(id)),
            starts: StartQueue {
                inputs,
                argument_sources: registers_of(&steps.arguments, &start_of),
                escapes: start_of(escapes_at_start),
                reported: registers_of(&reported, &start_of),
                next: 0,
                registers: RegisterFile::new(starts),
            },
            steps: RegisterFile::new(steps),
            state_registers,
        }
    }

    /// Iterates all the task's points, and returns their outcomes.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(mut self) -> Outcomes {
        let mut scheduler = Scheduler::<LANES>::new(self.state_registers.len(), &mut self);
        let simd = self.task.simd;
        let max_age = f64::from(self.task.limit.saturating_sub(1));
        // No lane reaches the limit before the clock reads this.
        let mut deadline = 0.0;
        for step in (1..=CHECK_INTERVAL).cycle() {
            if scheduler.len() == 0 {
                break;
            }
            self.steps.run(simd, scheduler.len());
            let clock = scheduler.tick();
            for &(state, next) in &self.state_registers {
                self.steps.columns.swap(state, next);
            }
            let checks_cycles = step == CHECK_INTERVAL && self.task.skips_cycles;
            let (escaped, periodic) = simd.run(
                #[inline(always)]
                || {
                    let state =
                        self.state_registers.iter().map(|&(state, _)| &*self.steps.columns[state]);
                    (self.escaped(), if checks_cycles { scheduler.find_cycles(state) } else { 0 })
                },
            );
            let mut finished = escaped & scheduler.active() | periodic;
            if clock >= deadline {
                finished |= scheduler.aged(max_age);
                deadline = scheduler.next_deadline(max_age);
            }
            if finished != 0 {
                self.retire(&mut scheduler, finished, escaped);
            }
        }
        self.outcomes
    }

    /// Takes each orbit through its number of `steps` with no test, and shows each z to `visit`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn replay(mut self, steps: &[u32], visit: &mut Visit<'_>) {
        const { assert!(LANES == replay::LANES) };
        for (group, steps) in steps.chunks(LANES).enumerate() {
            self.starts.next = group * LANES;
            self.starts.fill(&self.task);
            for (column, &start) in self.steps.columns.iter_mut().zip(&self.starts.argument_sources)
            {
                column.0 = self.starts.registers.columns[start].0;
            }
            for len in replay::running_lanes(steps) {
                self.steps.run(self.task.simd, len);
                for &(state, next) in &self.state_registers {
                    self.steps.columns.swap(state, next);
                }
                let part = |index: usize| &self.steps.columns[self.reported[index]].0[..len];
                visit(group * LANES, part(0), part(1));
            }
        }
    }

    /// Returns the lanes whose test holds, which may include idle ones.
    #[inline(always)]
    fn escaped(&self) -> Mask {
        let column = |register: usize| &self.steps.columns[register].0;
        match self.test {
            EscapeTest::NormAbove(bailout) => {
                let (x, y) = (column(self.reported[0]), column(self.reported[1]));
                mask_where::<LANES>(
                    #[inline(always)]
                    |lane| x[lane] * x[lane] + y[lane] * y[lane] > bailout,
                )
            }
            EscapeTest::Register(register) => {
                let escapes = column(register);
                mask_where::<LANES>(
                    #[inline(always)]
                    |lane| escapes[lane] != 0.0,
                )
            }
        }
    }

    /// Records the outcomes of the `finished` lanes, and refills them.
    #[cfg_attr(not(debug_assertions), inline)]
    fn retire(&mut self, scheduler: &mut Scheduler<LANES>, finished: Mask, escaped: Mask) {
        let limit = f64::from(self.task.limit);
        for Occupant { lane, index, age } in scheduler.occupants(finished) {
            debug_assert!(age < limit, "no lane steps past the limit");
            let count = if escaped >> lane & 1 == 1 { age } else { limit };
            self.outcomes.record(index, count, &self.steps, &self.reported, lane);
        }
        scheduler.refill(finished, self);
    }

    /// Returns the index of the next point whose orbit has a step to take, and records those that
    /// have none.
    #[inline(always)]
    fn next_start(&mut self) -> Option<usize> {
        loop {
            let index = self.starts.next;
            if index == self.task.points.len() {
                return None;
            } else if index.is_multiple_of(LANES) {
                self.starts.fill(&self.task);
            }
            self.starts.next += 1;
            let has_escaped =
                self.starts.registers.columns[self.starts.escapes].0[index % LANES] != 0.0;
            if !has_escaped && self.task.limit > 1 {
                return Some(index);
            }
            let count = if has_escaped { 0.0 } else { self.task.limit.into() };
            self.outcomes.record(
                index,
                count,
                &self.starts.registers,
                &self.starts.reported,
                index % LANES,
            );
        }
    }
}

impl LaneState for Machine<'_> {
    #[inline(always)]
    fn load_next(&mut self, lane: usize) -> Option<usize> {
        let index = self.next_start()?;
        for (column, &start) in self.steps.columns.iter_mut().zip(&self.starts.argument_sources) {
            column.0[lane] = self.starts.registers.columns[start].0[index % LANES];
        }
        Some(index)
    }

    #[inline]
    fn copy_lane(&mut self, from: usize, to: usize) {
        // The other registers hold constants, or are written in a step before they are read.
        for column in &mut self.steps.columns[..self.starts.argument_sources.len()] {
            column.0[to] = column.0[from];
        }
    }
}

impl StartQueue {
    /// Runs the start program on the next [`LANES`] points.
    #[cfg_attr(not(debug_assertions), inline)]
    fn fill(&mut self, task: &Task<'_>) {
        let points = &task.points[self.next..task.points.len().min(self.next + LANES)];
        for (column, &input) in self.registers.columns.iter_mut().zip(&self.inputs) {
            for (value, &point) in column.0.iter_mut().zip(points) {
                *value = task.input(input, point);
            }
        }
        self.registers.run(task.simd, points.len());
    }
}

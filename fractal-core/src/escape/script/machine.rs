//! Following many orbits of a recurrence side by side.
//!
//! Points are started a registerful at a time. Each then waits for a free lane among those that
//! step, and gives it up as soon as its orbit has finished.

use alloc::vec::Vec;
use num_complex::Complex;

use super::graph::{Id, Input, Node};
use super::op::Op;
use super::recurrence::Recurrence;
use super::registers::{LANES, Registers};
use super::routine::Routine;
use crate::escape::scheduler::{CHECK_INTERVAL, LaneState, Mask, Occupant, Scheduler, mask_where};
use crate::math;
use crate::{Simd, Viewport};

/// The orbits that are to be followed.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) points: &'a [Complex<f64>],
    /// The picture that they are in, for formulas that ask for their pixel.
    pub(crate) view: Option<&'a Viewport>,
    pub(crate) limit: u32,
    pub(crate) simd: Simd,
    /// Whether an orbit that is in a cycle may be left there, short of the limit.
    pub(crate) skips_cycles: bool,
}

impl Task<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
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

/// For each point: its count, which is the limit if it never escapes, and then its reported values.
pub(crate) struct Outcomes {
    values: Vec<f64>,
    width: usize,
}

impl Outcomes {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (f64, &[f64])> {
        self.values.chunks_exact(self.width).map(|row| (row[0], &row[1..]))
    }

    #[inline(always)]
    fn note(
        &mut self,
        index: usize,
        count: f64,
        registers: &Registers,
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

pub(super) struct Machine<'a> {
    task: Task<'a>,
    outcomes: Outcomes,
    starts: Starts,
    steps: Registers,
    /// The register of each state, and that of its next value.
    renewals: Vec<(usize, usize)>,
    stop: Stop,
    reported: Vec<usize>,
}

/// How to tell that an orbit has escaped.
#[derive(Clone, Copy)]
enum Stop {
    /// |z|² is past this. That is common enough to be tested with no instructions.
    Beyond(f64),
    /// This register is true.
    When(usize),
}

/// Orbits that have been started, and wait for a lane.
struct Starts {
    registers: Registers,
    inputs: Vec<Input>,
    /// Where the first value of each register that the steps are given is.
    handed: Vec<usize>,
    stops: usize,
    reported: Vec<usize>,
    /// The point that is next to go. Its lane is its index, modulo the lanes.
    next: usize,
}

impl<'a> Machine<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(recurrence: Recurrence, task: Task<'a>) -> Self {
        let bailout = recurrence.bailout().filter(|_| recurrence.is_plain());
        let Recurrence { mut graph, first, mut next, stops_at_once, stops, fails, reported } =
            recurrence;
        let stops = if bailout.is_some() { Id::ZERO } else { graph.or(stops, fails) };
        // A state changes places with its next value, so that must be worked out afresh, for it alone.
        let mut is_taken = alloc::vec![false; graph.len()];
        is_taken[stops.index()] = true;
        for (state, next) in next.iter_mut().enumerate() {
            let is_worked_out = graph.varies(*next) && matches!(graph.node(*next), Node::Apply(..));
            if core::mem::replace(&mut is_taken[next.index()], true) || !is_worked_out {
                let owner = graph.insert(Node::State(state));
                *next = graph
                    .insert(Node::Apply(Op::Copy, [*next, owner, Id::ZERO, Id::ZERO, Id::ZERO]));
            }
        }
        let reported: Vec<Id> =
            reported.iter().map(|&state| graph.insert(Node::State(state))).collect();
        let steps = Routine::new(&graph, [&reported[..], &[stops]].concat(), Some(&next));

        let at_start =
            |id: Id| if let Node::State(state) = graph.node(id) { first[state] } else { id };
        let mut wanted: Vec<Id> = steps.given.iter().map(|&id| at_start(id)).collect();
        wanted.push(stops_at_once);
        let starts = Routine::new(&graph, wanted, None);
        let places =
            |ids: &[Id], place: &dyn Fn(Id) -> usize| ids.iter().map(|&id| place(id)).collect();
        let start_of = |id| starts.register(at_start(id));
        let mut inputs = Vec::new();
        let mut renewals = Vec::new();
        for &id in starts.given.iter().chain(&steps.given) {
            match graph.node(id) {
                Node::Input(input) if inputs.len() < starts.given.len() => inputs.push(input),
                Node::State(state) => {
                    renewals.push((steps.register(id), steps.register(next[state])))
                }
                _ => {}
            }
        }

        let width = 1 + reported.len();
        Self {
            task,
            outcomes: Outcomes { values: alloc::vec![0.0; width * task.points.len()], width },
            stop: bailout.map_or(Stop::When(steps.register(stops)), Stop::Beyond),
            reported: places(&reported, &|id| steps.register(id)),
            starts: Starts {
                inputs,
                handed: places(&steps.given, &start_of),
                stops: start_of(stops_at_once),
                reported: places(&reported, &start_of),
                next: 0,
                registers: Registers::new(starts),
            },
            steps: Registers::new(steps),
            renewals,
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(mut self) -> Outcomes {
        let mut scheduler = Scheduler::<LANES>::new(self.renewals.len(), &mut self);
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
            for &(state, next) in &self.renewals {
                self.steps.columns.swap(state, next);
            }
            let checks_cycles = step == CHECK_INTERVAL && self.task.skips_cycles;
            let (escaped, periodic) = simd.run(
                #[inline(always)]
                || {
                    let state = self.renewals.iter().map(|&(state, _)| &*self.steps.columns[state]);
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

    /// Gives a bit for each lane that has escaped.
    #[inline(always)]
    fn escaped(&self) -> Mask {
        let column = |register: usize| &self.steps.columns[register].0;
        match self.stop {
            Stop::Beyond(bailout) => {
                let (x, y) = (column(self.reported[0]), column(self.reported[1]));
                mask_where::<LANES>(
                    #[inline(always)]
                    |lane| x[lane] * x[lane] + y[lane] * y[lane] > bailout,
                )
            }
            Stop::When(register) => {
                let stops = column(register);
                mask_where::<LANES>(
                    #[inline(always)]
                    |lane| stops[lane] != 0.0,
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
            self.outcomes.note(index, count, &self.steps, &self.reported, lane);
        }
        scheduler.refill(finished, self);
    }

    /// The next point whose orbit has a step to take.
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
                self.starts.registers.columns[self.starts.stops].0[index % LANES] != 0.0;
            if !has_escaped && self.task.limit > 1 {
                return Some(index);
            }
            let count = if has_escaped { 0.0 } else { self.task.limit.into() };
            self.outcomes.note(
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
        for (column, &start) in self.steps.columns.iter_mut().zip(&self.starts.handed) {
            column.0[lane] = self.starts.registers.columns[start].0[index % LANES];
        }
        Some(index)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn copy_lane(&mut self, from: usize, to: usize) {
        // The other registers hold constants, or are written in a step before they are read.
        for column in &mut self.steps.columns[..self.starts.handed.len()] {
            column.0[to] = column.0[from];
        }
    }
}

impl Starts {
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

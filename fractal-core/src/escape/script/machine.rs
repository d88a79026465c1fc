//! Following many orbits of a recurrence side by side.
//!
//! Points are started a registerful at a time. Each then waits for a free lane among those that
//! step, and gives it up as soon as its orbit has finished.

use alloc::vec::Vec;
use num_complex::Complex;

use super::graph::{Id, Input, Node};
use super::op::Op;
use super::recurrence::Recurrence;
use super::registers::{Column, LANES, Registers};
use super::routine::Routine;
use crate::escape::cycles::{GROWTH, ROUND};
use crate::math::LANE_BITS;
use crate::math::{self, select};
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
    /// The lanes that are busy, and the steps that the machine has taken.
    len: usize,
    now: f64,
    /// No lane comes to the limit before this.
    deadline: f64,
    /// For each lane: its place among the points, and when it began.
    indices: [usize; LANES],
    began: Column,
    /// Its state at an earlier step, to find a cycle by, and the count there.
    earlier: Vec<Column>,
    earlier_count: Column,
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
            len: LANES,
            now: 0.0,
            deadline: 0.0,
            indices: [0; LANES],
            began: Column::ZEROS,
            earlier: alloc::vec![Column::ZEROS; renewals.len()],
            earlier_count: Column::ZEROS,
            renewals,
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(mut self) -> Outcomes {
        self.refill(u128::MAX);
        let simd = self.task.simd;
        for step in (1..=ROUND).cycle() {
            if self.len == 0 {
                break;
            }
            self.steps.run(simd, self.len);
            self.now += 1.0;
            let looks_for_cycles = step == ROUND && self.task.skips_cycles;
            for &(state, next) in &self.renewals {
                self.steps.columns.swap(state, next);
            }
            let (escaped, cycling) = simd.run(
                #[inline(always)]
                || (self.escaped(), if looks_for_cycles { self.cycles() } else { 0 }),
            );
            let late = if self.now >= self.deadline { self.late() } else { 0 };
            let finished = (escaped | cycling | late) & u128::MAX >> (LANES - self.len);
            if finished != 0 {
                self.retire(finished, escaped);
            }
        }
        self.outcomes
    }

    /// Gives a bit for each lane that has escaped.
    #[inline(always)]
    fn escaped(&self) -> u128 {
        let column = |register: usize| &self.steps.columns[register].0;
        match self.stop {
            Stop::Beyond(bailout) => {
                let (x, y) = (column(self.reported[0]), column(self.reported[1]));
                mask(
                    #[inline(always)]
                    |lane| x[lane] * x[lane] + y[lane] * y[lane] > bailout,
                )
            }
            Stop::When(register) => {
                let stops = column(register);
                mask(
                    #[inline(always)]
                    |lane| stops[lane] != 0.0,
                )
            }
        }
    }

    /// Gives a bit for each lane that is at the limit.
    #[cfg_attr(not(debug_assertions), inline)]
    fn late(&mut self) -> u128 {
        let steps = f64::from(self.task.limit - 1);
        let too_early = self.now - steps;
        let began = &self.began.0;
        let others =
            began[..self.len].iter().map(|&began| select(began > too_early, began, self.now));
        self.deadline =
            steps + others.fold(self.now, |first, began| select(began < first, began, first));
        mask(|lane| began[lane] <= too_early)
    }

    /// Gives a bit for each lane whose whole state is as it was before, by Brent's method.
    #[inline(always)]
    fn cycles(&mut self) -> u128 {
        let mut renews = [0; LANES];
        let mut changes = [0; LANES];
        for lane in 0..LANES {
            let count = self.now - self.began.0[lane];
            let earlier = self.earlier_count.0[lane];
            changes[lane] = u64::from(earlier == 0.0);
            renews[lane] = select(count > GROWTH * earlier, u64::MAX, 0);
            self.earlier_count.0[lane] = select(count > GROWTH * earlier, count, earlier);
        }
        for (&(state, _), earlier) in self.renewals.iter().zip(&mut self.earlier) {
            let state = &self.steps.columns[state].0;
            for lane in 0..LANES {
                let change = state[lane].to_bits() ^ earlier.0[lane].to_bits();
                changes[lane] |= change;
                earlier.0[lane] =
                    f64::from_bits(earlier.0[lane].to_bits() ^ (change & renews[lane]));
            }
        }
        mask(
            #[inline(always)]
            |lane| changes[lane] == 0,
        )
    }

    /// Notes the outcomes of the lanes in `mask`, and gives them new orbits.
    #[cfg_attr(not(debug_assertions), inline)]
    fn retire(&mut self, mask: u128, escaped: u128) {
        for lane in lanes_of(mask) {
            let has_escaped = escaped >> lane & 1 == 1;
            let count =
                if has_escaped { self.now - self.began.0[lane] } else { self.task.limit.into() };
            self.outcomes.note(self.indices[lane], count, &self.steps, &self.reported, lane);
        }
        self.refill(mask);
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn refill(&mut self, mask: u128) {
        for lane in lanes_of(mask) {
            let Some(index) = self.next_start() else { return self.close(mask >> lane << lane) };
            for (column, &start) in self.steps.columns.iter_mut().zip(&self.starts.handed) {
                column.0[lane] = self.starts.registers.columns[start].0[index % LANES];
            }
            self.indices[lane] = index;
            self.began.0[lane] = self.now;
            self.earlier_count.0[lane] = 0.0;
        }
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

    /// Closes the gaps in `mask`, from the last down, so that each is filled by a lane that is busy.
    #[cfg_attr(not(debug_assertions), inline)]
    fn close(&mut self, mut mask: u128) {
        while let Some(lane) = mask.checked_ilog2() {
            mask ^= 1 << lane;
            self.len -= 1;
            let lane = lane as usize;
            let last = self.len;
            let given = self.steps.columns[..self.starts.handed.len()]
                .iter_mut()
                .map(|column| &mut **column);
            let carried = given.chain(&mut self.earlier);
            for column in carried.chain([&mut self.began, &mut self.earlier_count]) {
                column.0[lane] = column.0[last];
            }
            self.indices[lane] = self.indices[last];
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

#[inline(always)]
fn mask(holds: impl Fn(usize) -> bool) -> u128 {
    let mut halves = [0; 2];
    for (half, bits) in halves.iter_mut().enumerate() {
        for (lane, &bit) in LANE_BITS.iter().enumerate() {
            *bits |= select(holds(half * LANE_BITS.len() + lane), bit, 0);
        }
    }
    u128::from(halves[1]) << LANE_BITS.len() | u128::from(halves[0])
}

#[inline(always)]
fn lanes_of(mut mask: u128) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize % LANES)?;
        mask &= mask - 1;
        Some(lane)
    })
}

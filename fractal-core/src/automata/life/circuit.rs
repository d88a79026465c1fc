//! The kernel for non-totalistic rules: a transition table, compiled to a circuit of multiplexers
//! that each work on many words at once.
//!
//! The multiplexers make a decision diagram, by Shannon expansion. It may branch on the bits of the
//! number of live cells as well as on the cells, so a rule that is nearly totalistic takes few
//! gates. A branch ends at any wire that already agrees with the rule on all the configurations
//! that reach it. Looking each cell up in the table would give one cell at a time, where a gate
//! gives 64 in each SIMD lane.

use alloc::vec::Vec;

use super::config::ConfigSet;
use super::kernel::{self, Kernel, Stencil, mux};

/// The words that go through a gate at a time. A limit by choice, which holds the 64 rows of
/// HashLife's base case.
const WIDTH: usize = 64;
/// The cell inputs. Derived: wires 0 to 8 are the bits of a configuration, from the lowest.
const CELLS: usize = 9;
/// All inputs. Derived: the cells, and the four bits of their count.
const INPUTS: usize = CELLS + 4;
/// The index of the first gate's output. Derived: the constants 0 and 1 follow the inputs.
const FIRST_GATE: usize = INPUTS + 2;

#[derive(Clone, Debug)]
pub(super) struct Circuit {
    /// The multiplexers. Each makes a new wire, by choosing with its first wire between its second
    /// (for 1) and its third (for 0).
    gates: Vec<[usize; 3]>,
    output: usize,
    /// The output for an empty neighbourhood: 1 if the rule has B0.
    background: u64,
    wires: Vec<Wire>,
}

#[derive(Clone, Debug)]
#[repr(align(64))]
struct Wire([u64; WIDTH]);

impl Circuit {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(transitions: ConfigSet) -> Self {
        let cells = (0..CELLS).map(|cell| ConfigSet::from_fn(&|config| config >> cell & 1 == 1));
        let counts = (0..INPUTS - CELLS)
            .map(|bit| ConfigSet::from_fn(&|config| config.count_ones() >> bit & 1 == 1));
        let given: Vec<ConfigSet> =
            cells.chain(counts).chain([ConfigSet::EMPTY, !ConfigSet::EMPTY]).collect();
        // The greedy choice at each branch does not always give the smallest circuit, so some fixed
        // orders are tried too.
        let count_first: &[usize] = &[CELLS + 3, CELLS + 2, CELLS + 1, CELLS];
        let circuits = [count_first, &count_first[1..], &count_first[1..3], &[]].map(|first| {
            let mut builder = Builder { transitions, wires: given.clone(), gates: Vec::new() };
            let output = builder.wire(!ConfigSet::EMPTY, first);
            (builder.gates, output)
        });
        let (gates, output) =
            circuits.into_iter().min_by_key(|(gates, _)| gates.len()).unwrap_or_default();
        debug_assert!(
            (FIRST_GATE..).zip(&gates).all(|(own, gate)| gate.iter().all(|&wire| wire < own)),
            "the gates are in topological order"
        );
        let mut wires = alloc::vec![Wire([0; WIDTH]); FIRST_GATE + gates.len()];
        wires[FIRST_GATE - 1].0.fill(u64::MAX);
        Self { gates, output, background: transitions.contains(0).into(), wires }
    }
}

impl Kernel for Circuit {
    #[inline(always)]
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Stencil) {
        /// The words that a gate takes together. Derived: they fill the widest SIMD register, of
        /// 512 bits.
        const GROUP: usize = 8;
        for (first, next) in (0..).step_by(WIDTH).zip(next.chunks_mut(WIDTH)) {
            let Some(inputs) = self.wires.first_chunk_mut::<INPUTS>() else { return };
            for at in 0..next.len().min(WIDTH) {
                let around = around(first + at);
                for (row, &words) in around.iter().enumerate() {
                    for (column, cells) in kernel::with_neighbors(words).into_iter().enumerate() {
                        inputs[CELLS - 1 - 3 * row - column].0[at] = cells;
                    }
                }
                for (bit, cells) in kernel::count(around).into_iter().enumerate() {
                    inputs[CELLS + bit].0[at] = cells;
                }
            }
            // Empty groups at either end stay empty, unless the rule has B0.
            let is_busy = |&group: &usize| {
                let words = |wire: &Wire| wire.0.as_chunks::<GROUP>().0[group];
                inputs[CELLS..].iter().flat_map(words).fold(self.background, |any, word| any | word)
                    != 0
            };
            let mut busy = (0..next.len().div_ceil(GROUP).min(WIDTH / GROUP)).filter(is_busy);
            let Some(start) = busy.next() else {
                next.fill(0);
                continue;
            };
            let end = busy.next_back().unwrap_or(start) + 1;
            for (made, gate) in (FIRST_GATE..).zip(&self.gates) {
                let (earlier, later) = self.wires.split_at_mut(made);
                let group = |wire: usize| &earlier[gate[wire]].0.as_chunks::<GROUP>().0[start..end];
                let choice = group(0);
                let yes = group(1);
                let no = group(2);
                for (at, words) in
                    later[0].0.as_chunks_mut::<GROUP>().0[start..end].iter_mut().enumerate()
                {
                    let mut chosen = [0; GROUP];
                    for (lane, chosen) in chosen.iter_mut().enumerate() {
                        *chosen = mux(choice[at][lane], yes[at][lane], no[at][lane]);
                    }
                    *words = chosen;
                }
            }
            let busy = GROUP * start..next.len().min(GROUP * end);
            next.fill(0);
            next[busy.clone()].copy_from_slice(&self.wires[self.output].0[busy]);
        }
    }
}

/// A circuit under construction.
struct Builder {
    transitions: ConfigSet,
    /// The truth table of each wire: the configurations for which it is 1.
    wires: Vec<ConfigSet>,
    gates: Vec<[usize; 3]>,
}

impl Builder {
    /// Returns a wire that agrees with the rule on `configs`, adding gates as needed. Branches on
    /// the inputs in `first` before any others.
    #[cfg_attr(not(debug_assertions), inline)]
    fn wire(&mut self, configs: ConfigSet, first: &[usize]) -> usize {
        if let Some(wire) = self.find_wire(configs) {
            return wire;
        }
        let splits =
            |&input: &usize| ![ConfigSet::EMPTY, configs].contains(&(configs & self.wires[input]));
        let cost = |&input: &usize| {
            self.cost(configs & self.wires[input]) + self.cost(configs & !self.wires[input])
        };
        let best = (0..INPUTS).filter(splits).min_by_key(cost).unwrap_or(0);
        let choice = first.iter().copied().find(splits).filter(|_| cost(&best) > 0).unwrap_or(best);
        let chooser = self.wires[choice];
        let [yes, no] = [chooser, !chooser].map(|side| self.wire(configs & side, first));
        self.gates.push([choice, yes, no]);
        self.wires.push(chooser & self.wires[yes] | !chooser & self.wires[no]);
        self.wires.len() - 1
    }

    /// Returns an existing wire that agrees with the rule on `configs`, if there is one.
    #[inline]
    fn find_wire(&self, configs: ConfigSet) -> Option<usize> {
        self.wires.iter().position(|&wire| wire & configs == self.transitions & configs)
    }

    /// Estimates the gates that `configs` need, as the fewest of them on which any one wire is
    /// wrong.
    #[inline]
    fn cost(&self, configs: ConfigSet) -> u32 {
        let wrong = |&wire: &ConfigSet| {
            (configs & (wire & !self.transitions | !wire & self.transitions)).len()
        };
        self.wires.iter().map(wrong).min().unwrap_or(0)
    }
}

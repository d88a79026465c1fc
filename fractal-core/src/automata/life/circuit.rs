//! Any table of neighbourhoods, as gates that each work on many words at once.
//!
//! The gates make a decision tree. It may branch on the bits of the number of live cells as well as on
//! the cells, so a rule that is nearly totalistic takes few. A branch ends at any wire that already agrees
//! with the rule on all the blocks that reach it.

use alloc::vec::Vec;

use super::blocks::BlockSet;
use super::kernel::{self, Around, Logic, select};

/// The words that go through a gate at a time.
const WIDTH: usize = 64;
/// The first wires: the nine cells from the last back, the four bits of their count, and then 0 and 1.
const CELLS: usize = 9;
const INPUTS: usize = CELLS + 4;
const GIVEN: usize = INPUTS + 2;

#[derive(Clone, Debug)]
pub(super) struct Circuit {
    /// Each makes a new wire, by choosing with its first between its second and its third.
    gates: Vec<[usize; 3]>,
    output: usize,
    /// 1 if a cell with nothing round it is born.
    background: u64,
    wires: Vec<Wire>,
}

#[derive(Clone, Debug)]
#[repr(align(64))]
struct Wire([u64; WIDTH]);

impl Circuit {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(lives: BlockSet) -> Self {
        let cells = (0..CELLS).map(|cell| BlockSet::from_fn(&|block| block >> cell & 1 == 1));
        let counts = (0..INPUTS - CELLS)
            .map(|bit| BlockSet::from_fn(&|block| block.count_ones() >> bit & 1 == 1));
        let given: Vec<BlockSet> =
            cells.chain(counts).chain([BlockSet::EMPTY, !BlockSet::EMPTY]).collect();
        // The best split at each branch is not always best in the end, so some are also tried first.
        let count_first: &[usize] = &[CELLS + 3, CELLS + 2, CELLS + 1, CELLS];
        let plans = [count_first, &count_first[1..], &count_first[1..3], &[]].map(|first| {
            let mut plan = Plan { lives, wires: given.clone(), gates: Vec::new() };
            let output = plan.wire(!BlockSet::EMPTY, first);
            (plan.gates, output)
        });
        let (gates, output) =
            plans.into_iter().min_by_key(|(gates, _)| gates.len()).unwrap_or_default();
        let mut wires = alloc::vec![Wire([0; WIDTH]); GIVEN + gates.len()];
        wires[GIVEN - 1].0.fill(u64::MAX);
        Self { gates, output, background: lives.contains(0).into(), wires }
    }
}

impl Logic for Circuit {
    #[inline(always)]
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Around) {
        /// Gates go through words in groups that fill a vector.
        const GROUP: usize = 8;
        for (first, next) in (0..).step_by(WIDTH).zip(next.chunks_mut(WIDTH)) {
            let Some(inputs) = self.wires.first_chunk_mut::<INPUTS>() else { return };
            for at in 0..next.len().min(WIDTH) {
                let around = around(first + at);
                for (row, &words) in around.iter().enumerate() {
                    for (column, cells) in kernel::beside(words).into_iter().enumerate() {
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
            for (made, gate) in (GIVEN..).zip(&self.gates) {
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
                        *chosen = select(choice[at][lane], yes[at][lane], no[at][lane]);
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

/// A circuit in the making.
struct Plan {
    lives: BlockSet,
    /// The blocks for which each wire is 1.
    wires: Vec<BlockSet>,
    gates: Vec<[usize; 3]>,
}

impl Plan {
    /// A wire that agrees with the rule on some blocks. It branches `first` on these inputs.
    #[cfg_attr(not(debug_assertions), inline)]
    fn wire(&mut self, blocks: BlockSet, first: &[usize]) -> usize {
        if let Some(wire) = self.agreeing(blocks) {
            return wire;
        }
        let splits =
            |&input: &usize| ![BlockSet::EMPTY, blocks].contains(&(blocks & self.wires[input]));
        let work = |&input: &usize| {
            self.work(blocks & self.wires[input]) + self.work(blocks & !self.wires[input])
        };
        let best = (0..INPUTS).filter(splits).min_by_key(work).unwrap_or(0);
        let choice = first.iter().copied().find(splits).filter(|_| work(&best) > 0).unwrap_or(best);
        let chooser = self.wires[choice];
        let [yes, no] = [chooser, !chooser].map(|side| self.wire(blocks & side, first));
        self.gates.push([choice, yes, no]);
        self.wires.push(chooser & self.wires[yes] | !chooser & self.wires[no]);
        self.wires.len() - 1
    }

    #[inline]
    fn agreeing(&self, blocks: BlockSet) -> Option<usize> {
        self.wires.iter().position(|&wire| wire & blocks == self.lives & blocks)
    }

    /// A guess at the gates that some blocks need: the fewest on which any wire is wrong.
    #[inline]
    fn work(&self, blocks: BlockSet) -> u32 {
        let wrong = |&wire: &BlockSet| (blocks & (wire & !self.lives | !wire & self.lives)).len();
        self.wires.iter().map(wrong).min().unwrap_or(0)
    }
}

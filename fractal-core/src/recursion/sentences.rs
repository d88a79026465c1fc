//! Random sentences, from random walks through a network.

use alloc::string::String;
use alloc::vec::Vec;
use rand::Rng;

use super::Network;
use super::network::{Label, UNREACHABLE, arc_cost};
use crate::{Error, Result, Seeded, error, random};

/// The number of arcs after which a sentence takes the shortest path to its end. A limit by choice.
const MAX_RANDOM_ARCS: usize = 1000;
/// The greatest cost of a path to the end that a sentence may take on. A limit by choice.
const MAX_SHORTEST: u64 = 1 << 12;

impl Network {
    /// Returns endless random sentences, in which calls nest at most `depth` deep.
    ///
    /// Each arc that can still lead to the end is as likely as another, and so is stopping at the
    /// end. A sentence that has crossed 1,000 arcs then takes the shortest path to its end.
    ///
    /// # Errors
    /// If no sentence is that shallow, or the shortest crosses over 4,096 arcs.
    pub fn sentences(&self, depth: u32, seed: u64) -> Result<Sentences> {
        let levels = (depth as usize).saturating_add(1);
        match self.cost(0, levels) {
            UNREACHABLE => {
                Err(Error::invalid("the depth", depth, "great enough for a sentence to finish"))
            }
            cost => error::at_most("the length of the shortest sentence", cost, MAX_SHORTEST),
        }?;
        Ok(Sentences { network: self.clone(), levels, rng: Seeded::new(seed) })
    }
}

/// The endless sentences of a [`Network`], with one space between words.
#[derive(Clone, Debug)]
pub struct Sentences {
    network: Network,
    levels: usize,
    rng: Seeded,
}

impl Iterator for Sentences {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let Self { network, levels, rng } = self;
        let mut words = Vec::new();
        let mut stack = Vec::from([0]);
        let mut crossed = 0;
        while let Some(state) = stack.pop() {
            let left = *levels - stack.len();
            let most =
                if crossed < MAX_RANDOM_ARCS { MAX_SHORTEST } else { network.cost(state, left) };
            let is_open = |(label, to): &&(Label<usize>, usize)| {
                arc_cost(label, network.cost(*to, left), |begin| network.cost(begin, left - 1))
                    <= most
            };
            let mut open = network.arcs[state].iter().filter(is_open);
            let choices = open.clone().count() + usize::from(network.is_end(state));
            let Some((label, to)) = open.nth(random::below(rng.next_u64(), choices)) else {
                continue;
            };
            crossed += 1;
            stack.push(*to);
            match label {
                Label::Skip => {}
                Label::Words(all) => words.push(&*all[random::below(rng.next_u64(), all.len())]),
                Label::Call(begin) => stack.push(*begin),
            }
        }
        Some(words.join(" "))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Sentences {}

//! Recognition by Earley's algorithm, which ends even with left recursion, as backtracking would
//! not.
//!
//! The items at each word are closed under three steps. Scanning moves an item past the word, to
//! the next word's agenda. Prediction starts a called graph, and records where its caller resumes.
//! Completion resumes the callers of a graph that has reached its end.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::Network;
use super::network::Label;
use crate::{Result, error};

/// The most items that are processed for one sentence. A limit by choice, which bounds the time.
const MAX_STEPS: usize = 1 << 24;

/// An Earley item: a state, and its call as the graph's first state and the word at which it began.
type Item = (usize, (usize, usize));

impl Network {
    /// Returns whether some path through the network consumes exactly the words of `sentence`,
    /// which are separated by spaces.
    ///
    /// # Errors
    /// If recognition takes over 2²⁴ steps. For a very ambiguous network, the steps grow as the
    /// cube of the number of words.
    #[cfg_attr(not(debug_assertions), inline)]
    #[doc(alias = "accepts", alias = "earley")]
    pub fn recognizes(&self, sentence: &str) -> Result<bool> {
        // Each call that was made, with the item that it leads to when it ends.
        let mut continuations = BTreeSet::<((usize, usize), Item)>::new();
        let mut agenda = Vec::from([(0, (0, 0))]);
        let mut seen = BTreeSet::new();
        let mut steps = 0;
        for (at, word) in sentence.split_whitespace().map(Some).chain([None]).enumerate() {
            let mut next = Vec::new();
            seen.clear();
            while let Some(item @ (state, call)) = agenda.pop() {
                steps = error::at_most(
                    "the number of steps needed to recognise the sentence",
                    steps + 1,
                    MAX_STEPS,
                )?;
                if !seen.insert(item) {
                    continue;
                }
                if self.is_end(state) {
                    let callers = continuations.range((call, (0, (0, 0)))..);
                    agenda.extend(callers.take_while(|pair| pair.0 == call).map(|pair| pair.1));
                }
                for &(ref label, to) in &self.arcs[state] {
                    match *label {
                        Label::Skip => agenda.push((to, call)),
                        Label::Words(ref words) if words.iter().any(|w| Some(&**w) == word) => {
                            next.push((to, call));
                        }
                        Label::Words(_) => {}
                        Label::Call(begin) => {
                            continuations.insert(((begin, at), (to, call)));
                            agenda.push((begin, (begin, at)));
                            // The graph may have completed here already, consuming no word.
                            if seen.contains(&(begin + 1, (begin, at))) {
                                agenda.push((to, call));
                            }
                        }
                    }
                }
            }
            agenda = next;
        }
        Ok(seen.contains(&(1, (0, 0))))
    }
}

//! Recursive transition networks: finite automata whose arcs may call each other.
//!
//! `Network::new` numbers the states of all the graphs together. For each depth of calls it then
//! finds every state's shortest path to its graph's end, where a call costs the called graph's
//! shortest path at one depth less. `sentences.rs` uses those costs to take only arcs that can
//! finish, since a plain random walk may recurse for ever. `recognize.rs` needs only the arcs.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Reverse;

use crate::given::Given;
use crate::sync::Arc;
use crate::{Error, Result, error};

/// An owned [`Crossing`], which refers to a called graph by a `G`: its name, or its first state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Label<G> {
    Skip,
    Words(Vec<String>),
    Call(G),
}

/// The label of an arc of a [`Graph`]: what it takes to cross the arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crossing<'a> {
    /// An ε-transition, which consumes no word.
    Skip,
    /// A choice of words, one of which is consumed.
    Words(&'a [String]),
    /// A call of the graph with this name.
    Call(&'a str),
}

/// The arcs out of a state, each with the state that it leads to.
type Exits = Vec<(Label<usize>, usize)>;

/// A single diagram of a [`Network`]: arcs between named states, from `"begin"` to `"end"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    name: String,
    arcs: Vec<(String, Label<String>, String)>,
}

impl Graph {
    /// Returns a graph with no arcs.
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), arcs: Vec::new() }
    }

    /// Adds an arc that consumes one of `words`, which are separated by spaces.
    #[must_use]
    pub fn with_words(self, from: &str, words: &str, to: &str) -> Self {
        self.with(from, Label::Words(words.split_whitespace().map(Into::into).collect()), to)
    }

    /// Adds an arc that calls a graph, which may be this one.
    #[must_use]
    pub fn with_call(self, from: &str, graph: &str, to: &str) -> Self {
        self.with(from, Label::Call(graph.into()), to)
    }

    /// Adds an arc that consumes no word.
    #[must_use]
    pub fn with_skip(self, from: &str, to: &str) -> Self {
        self.with(from, Label::Skip, to)
    }

    /// Returns the graph's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the graph's arcs in the order in which they were added, each as the state that it
    /// leaves, its label, and the state that it reaches.
    pub fn arcs(&self) -> impl Iterator<Item = (&str, Crossing<'_>, &str)> {
        self.arcs.iter().map(|(from, label, to)| {
            let crossing = match label {
                Label::Skip => Crossing::Skip,
                Label::Words(words) => Crossing::Words(words),
                Label::Call(graph) => Crossing::Call(graph),
            };
            (&**from, crossing, &**to)
        })
    }

    fn with(mut self, from: &str, label: Label<String>, to: &str) -> Self {
        self.arcs.push((from.into(), label, to.into()));
        self
    }
}

/// A recursive transition network: graphs that call each other. A sentence is the words along a
/// path through the first graph.
///
/// ```
/// use fractal_core::recursion::{Graph, Network};
///
/// let nested = Network::new([Graph::new("pair")
///     .with_skip("begin", "end")
///     .with_words("begin", "(", "opened")
///     .with_call("opened", "pair", "filled")
///     .with_words("filled", ")", "end")])?;
/// assert!(nested.recognizes("( ( ) )")? && !nested.recognizes("( ( )")?);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "RTN")]
pub struct Network {
    /// The arcs out of each state. Graph g begins at state 2g and ends at 2g + 1.
    pub(super) arcs: Arc<[Exits]>,
    pub(super) graphs: usize,
    /// For each depth of calls that is left, the fewest arcs from each state to its graph's end.
    costs: Arc<[Vec<u64>]>,
    given: Given<Arc<[Graph]>>,
}

/// The cost of a state that has no path to the end.
pub(super) const UNREACHABLE: u64 = u64::MAX;

impl Network {
    /// The most graphs in a network. This is a limit by choice.
    pub const MAX_GRAPHS: usize = 256;
    /// The most arcs in all of a network's graphs. This is a limit by choice.
    pub const MAX_ARCS: usize = 4096;

    /// Returns the network of these graphs.
    ///
    /// # Errors
    /// If a graph is missing or given twice, an arc has no words, a limit is passed, or there is a
    /// state from which the network can never finish.
    pub fn new(graphs: impl IntoIterator<Item = Graph>) -> Result<Self> {
        let graphs: Vec<Graph> = error::listed(graphs)?.collect();
        error::at_least("graphs", graphs.len(), 1)?;
        error::at_most("the number of graphs", graphs.len(), Self::MAX_GRAPHS)?;
        let count: usize = graphs.iter().map(|graph| graph.arcs.len()).sum();
        error::at_most("the number of arcs", count, Self::MAX_ARCS)?;

        let mut states = BTreeMap::new();
        for (index, graph) in graphs.iter().enumerate() {
            if states.insert((&*graph.name, "begin"), 2 * index).is_some() {
                return Err(Error::invalid("a graph's name", &graph.name, "unique"));
            }
            states.insert((&*graph.name, "end"), 2 * index + 1);
        }
        let mut arcs = Vec::new();
        for graph in &graphs {
            for (from, label, to) in &graph.arcs {
                let [from, to] = [from, to].map(|name| {
                    let next = states.len();
                    *states.entry((&graph.name, name)).or_insert(next)
                });
                let label = match label {
                    Label::Skip => Label::Skip,
                    Label::Words(words) => {
                        error::at_least("words on an arc", words.len(), 1)?;
                        Label::Words(words.clone())
                    }
                    Label::Call(name) => {
                        let missing = || {
                            Error::invalid(
                                "the name of a called graph",
                                name,
                                "that of a graph in the network",
                            )
                        };
                        Label::Call(*states.get(&(name, "begin")).ok_or_else(missing)?)
                    }
                };
                arcs.resize(states.len(), Vec::new());
                arcs[from].push((label, to));
            }
        }
        arcs.resize(states.len(), Vec::new());

        // The calls on a shortest path never nest a graph in itself, so more rows would add
        // nothing.
        let mut costs = vec![vec![UNREACHABLE; arcs.len()]];
        for depth in 0..=graphs.len() {
            costs.push(shortest_paths(&arcs, graphs.len(), &costs[depth]));
        }
        match states.iter().find(|&(_, &state)| costs[graphs.len() + 1][state] == UNREACHABLE) {
            Some(((graph, state), _)) => {
                let place = format!("{state:?} of {graph:?}");
                Err(Error::invalid("a state", place, "one from which the network can finish"))
            }
            None => Ok(Self {
                arcs: arcs.into(),
                graphs: graphs.len(),
                costs: costs.into(),
                given: Given(graphs.into()),
            }),
        }
    }

    /// Returns the network's graphs.
    #[inline]
    pub fn graphs(&self) -> &[Graph] {
        &self.given.0
    }

    pub(super) fn is_end(&self, state: usize) -> bool {
        state < 2 * self.graphs && state % 2 == 1
    }

    /// Returns the fewest arcs from a state to its end, through graphs nested `depth` deep, its own
    /// included.
    pub(super) fn cost(&self, state: usize, depth: usize) -> u64 {
        self.costs[depth.min(self.graphs + 1)][state]
    }
}

/// Returns the cost of an arc and the path after it, given the cost of the graph that it may call.
pub(super) fn arc_cost(label: &Label<usize>, after: u64, called: impl Fn(usize) -> u64) -> u64 {
    let inner = if let Label::Call(begin) = label { called(*begin) } else { 0 };
    // Derived: two costs of at most 2⁶² add up without overflow, and stay under `UNREACHABLE`.
    if after.max(inner) == UNREACHABLE { UNREACHABLE } else { (after + inner + 1).min(1 << 62) }
}

/// Returns each state's cost by Dijkstra's algorithm, backwards from the ends. `inner` has the
/// costs at one depth less.
#[cfg_attr(not(debug_assertions), inline)]
fn shortest_paths(arcs: &[Exits], graphs: usize, inner: &[u64]) -> Vec<u64> {
    let mut into = vec![Vec::new(); arcs.len()];
    for (from, arcs) in arcs.iter().enumerate() {
        arcs.iter().for_each(|(label, to)| into[*to].push((from, label)));
    }
    let mut costs = vec![UNREACHABLE; arcs.len()];
    let mut queue: BinaryHeap<_> = (0..graphs).map(|graph| Reverse((0, 2 * graph + 1))).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        if cost < costs[state] {
            costs[state] = cost;
            let back =
                |&(from, label)| Reverse((arc_cost(label, cost, |begin| inner[begin]), from));
            queue.extend(into[state].iter().map(back));
        }
    }
    costs
}

//! Lower bounds on the items that a derivation has yet to yield, from the rules alone.
//!
//! Dynamic programming fills a table by kind of symbol and steps of rewriting left, with the worst
//! case over each kind's rules. A size hint is the sum over the unvisited symbols on the stack. A
//! derivation that stalls ends early, so the table also bounds the nodes between two items, and it
//! promises nothing unless that rules out a stall.

use alloc::vec::Vec;

use super::derivation::Derivation;
use super::rule::Template;
use super::{Action, LSystem};

/// The most symbols that are looked at to fill the table. A limit by choice, which bounds its cost.
const MAX_WORK: usize = 1 << 22;
/// The greatest lower bound. Derived: a bound of `usize::MAX` would say that the iterator is
/// endless.
const MAX_HINT: usize = usize::MAX - 1;

/// The bounds that hold for everything that a symbol, or a run of symbols, can derive.
#[derive(Clone, Copy, Debug)]
pub(super) struct Yield {
    /// The fewest items.
    least: usize,
    /// The most nodes that are visited before the first item or after the last. Twice as many
    /// bound those between any two items.
    idle: u32,
    /// Whether the symbols may cut the branch that they are on.
    may_cut: bool,
}

impl Yield {
    const UNKNOWN: Self = Self { least: 0, idle: u32::MAX, may_cut: true };

    /// Returns the yield of a symbol that is rewritten no further.
    pub(super) fn leaf(is_item: bool, cuts: bool) -> Self {
        Self { least: is_item.into(), idle: 1, may_cut: cuts }
    }

    /// Returns the bounds that hold whichever of two yields happens.
    fn or(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            idle: self.idle.max(other.idle),
            may_cut: self.may_cut || other.may_cut,
        }
    }

    /// Returns the yield of a run of letters, which may begin inside a branch.
    fn of_run(run: &mut dyn Iterator<Item = (char, Self)>) -> Self {
        let mut least = 0_usize;
        let mut idle_without_items = 1_u32;
        let mut idle_around_items = 0;
        let mut nesting = 0_isize;
        let mut cut_at = None;
        for (letter, part) in run {
            nesting += isize::from(letter == '[') - isize::from(letter == ']');
            cut_at = cut_at.filter(|&cut| cut <= nesting);
            if part.least > 0 && cut_at.is_none() {
                least = least.saturating_add(part.least);
                idle_around_items = idle_around_items.max(part.idle);
            } else {
                idle_without_items = idle_without_items.saturating_add(part.idle);
            }
            cut_at = cut_at.or(part.may_cut.then_some(nesting));
        }
        Self {
            least,
            idle: idle_without_items.saturating_add(idle_around_items),
            may_cut: cut_at.is_some(),
        }
    }
}

/// The yield of each kind of symbol, in a row for no steps of rewriting, for one and so on. The
/// default table is empty, and promises nothing.
#[derive(Debug, Default)]
pub(super) struct YieldTable(Vec<Vec<Yield>>);

impl YieldTable {
    /// Fills the table from the yields of the leaves. `is_skipped(kind, steps)` tells whether the
    /// iterator handles that subtree in one visit.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        derivation: &Derivation,
        leaves: Vec<Yield>,
        is_skipped: &dyn Fn(usize, usize) -> bool,
    ) -> Self {
        let all_rules = &derivation.system.rules;
        let size: usize = all_rules.iter().flatten().map(|rule| rule.successor.len() + 1).sum();
        let mut table = alloc::vec![leaves];
        for steps in 1..=derivation.depth.min(MAX_WORK / (size + all_rules.len())) {
            let mut row = table[0].clone();
            for (kind, rules) in all_rules.iter().enumerate() {
                let below = &table[steps - 1];
                let outcomes = rules.iter().map(|rule| {
                    let successor = rule.successor.iter();
                    Yield::of_run(&mut successor.map(|t| (t.letter, below[usize::from(t.kind)])))
                });
                let may_stay = !rules.iter().any(|rule| rule.always_matches());
                let outcome = outcomes.chain(may_stay.then_some(row[kind])).reduce(Yield::or);
                row[kind] = outcome.unwrap_or(row[kind]);
                if is_skipped(kind, steps) {
                    row[kind].idle = 1;
                }
            }
            table.push(row);
        }
        let yields = Self(table);
        // A derivation that may stall can promise nothing.
        let may_stall = yields.remaining(derivation).idle >= LSystem::MAX_IDLE / 2;
        if may_stall { Self::default() } else { yields }
    }

    /// Returns the size hint of an iterator with `buffered` items and the rest of `derivation` to
    /// come.
    pub(super) fn size_hint(
        &self,
        derivation: &Derivation,
        buffered: usize,
    ) -> (usize, Option<usize>) {
        (self.remaining(derivation).least.saturating_add(buffered).min(MAX_HINT), None)
    }

    fn remaining(&self, derivation: &Derivation) -> Yield {
        let of = |kind: u16, steps: usize| {
            self.0.get(steps).map_or(Yield::UNKNOWN, |row| row[usize::from(kind)])
        };
        Yield::of_run(
            &mut derivation.pending().map(|next| (next.letter, of(next.kind, next.steps))),
        )
    }
}

/// Returns the table of the fewest lines that each symbol derives.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn of_lines(
    derivation: &Derivation,
    actions: &[Option<Action>],
    is_skipped: &dyn Fn(usize, usize) -> bool,
) -> YieldTable {
    if actions.contains(&Some(Action::Open)) && !has_small_polygons(&derivation.system, actions) {
        return YieldTable::default();
    }
    let leaves = actions.iter().map(|&action| {
        let draws = matches!(action, Some(Action::Draw | Action::Draw2));
        Yield::leaf(draws, action == Some(Action::Cut))
    });
    YieldTable::new(derivation, leaves.collect(), is_skipped)
}

/// Returns whether each polygon lies within one word and never grows, so that none can cause a
/// stall.
fn has_small_polygons(system: &LSystem, actions: &[Option<Action>]) -> bool {
    let is_sound = |word: &[Template]| {
        let mut open = 0_usize;
        let is_fixed = word.iter().map(|template| usize::from(template.kind)).all(|kind| {
            open += usize::from(actions[kind] == Some(Action::Open));
            let is_inside = open > 0;
            open = open.saturating_sub(usize::from(actions[kind] == Some(Action::Close)));
            !is_inside || (system.rules[kind].is_empty() && actions[kind] != Some(Action::Cut))
        });
        is_fixed && open == 0
    };
    is_sound(&system.axiom) && system.rules.iter().flatten().all(|rule| is_sound(&rule.successor))
}

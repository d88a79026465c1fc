//! The fewest items that a walk has yet to give, from the rules alone.

use alloc::vec::Vec;

use super::rule::Template;
use super::word::Walk;
use super::{Action, LSystem};

/// The most symbols that are looked at to make a forecast.
const MAX_WORK: usize = 1 << 22;
/// A bound of `usize::MAX` would say that the iterator is endless.
const MOST: usize = usize::MAX - 1;

/// What is certain of all that a symbol, or a run of them, grows into.
#[derive(Clone, Copy, Debug)]
pub(super) struct Yield {
    /// The fewest items.
    least: usize,
    /// The most nodes that are visited before the first item or after the last. Twice as many
    /// bound those between any two items.
    idle: u32,
    /// Whether it may cut the branch that it is on.
    may_cut: bool,
}

impl Yield {
    const UNKNOWN: Self = Self { least: 0, idle: u32::MAX, may_cut: true };

    /// A symbol that is rewritten no further.
    pub(super) fn leaf(is_item: bool, cuts: bool) -> Self {
        Self { least: is_item.into(), idle: 1, may_cut: cuts }
    }

    /// What is certain if either may happen.
    fn or(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            idle: self.idle.max(other.idle),
            may_cut: self.may_cut || other.may_cut,
        }
    }

    /// The yield of a run of letters, which may begin inside a branch.
    fn of_run(run: &mut dyn Iterator<Item = (char, Self)>) -> Self {
        let mut least = 0_usize;
        let mut barren = 1_u32;
        let mut fertile = 0;
        let mut nesting = 0_isize;
        let mut cut_at = None;
        for (letter, part) in run {
            nesting += isize::from(letter == '[') - isize::from(letter == ']');
            cut_at = cut_at.filter(|&cut| cut <= nesting);
            if part.least > 0 && cut_at.is_none() {
                least = least.saturating_add(part.least);
                fertile = fertile.max(part.idle);
            } else {
                barren = barren.saturating_add(part.idle);
            }
            cut_at = cut_at.or(part.may_cut.then_some(nesting));
        }
        Self { least, idle: barren.saturating_add(fertile), may_cut: cut_at.is_some() }
    }
}

/// For no steps of rewriting, then for one and so on: the yield of each kind of symbol. By default
/// it is empty, and promises nothing.
#[derive(Debug, Default)]
pub(super) struct Forecast(Vec<Vec<Yield>>);

impl Forecast {
    /// `is_skipped` tells whether the walk passes at once over a kind with so many steps left.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        walk: &Walk,
        leaves: Vec<Yield>,
        is_skipped: &dyn Fn(usize, usize) -> bool,
    ) -> Self {
        let all_rules = &walk.system.rules;
        let size: usize = all_rules.iter().flatten().map(|rule| rule.successor.len() + 1).sum();
        let mut table = alloc::vec![leaves];
        for steps in 1..=walk.depth.min(MAX_WORK / (size + all_rules.len())) {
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
        let forecast = Self(table);
        // A walk that may give up can promise nothing.
        let may_stall = forecast.ahead(walk).idle >= LSystem::MAX_IDLE / 2;
        if may_stall { Self::default() } else { forecast }
    }

    /// The size hint of an iterator that has so many items `in_hand`, and the rest of `walk` ahead.
    pub(super) fn size_hint(&self, walk: &Walk, in_hand: usize) -> (usize, Option<usize>) {
        (self.ahead(walk).least.saturating_add(in_hand).min(MOST), None)
    }

    fn ahead(&self, walk: &Walk) -> Yield {
        let of = |kind: u16, steps: usize| {
            self.0.get(steps).map_or(Yield::UNKNOWN, |row| row[usize::from(kind)])
        };
        Yield::of_run(&mut walk.pending().map(|next| (next.letter, of(next.kind, next.steps))))
    }
}

/// The fewest lines that each symbol leads to.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn of_lines(
    walk: &Walk,
    actions: &[Option<Action>],
    is_skipped: &dyn Fn(usize, usize) -> bool,
) -> Forecast {
    if actions.contains(&Some(Action::Open)) && !has_small_polygons(&walk.system, actions) {
        return Forecast::default();
    }
    let leaves = actions.iter().map(|&action| {
        let draws = matches!(action, Some(Action::Draw | Action::Draw2));
        Yield::leaf(draws, action == Some(Action::Cut))
    });
    Forecast::new(walk, leaves.collect(), is_skipped)
}

/// Whether each polygon lies within one word and never grows, so that none can stall a journey.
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

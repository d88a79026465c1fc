//! The quadtree that HashLife advances: building it, reading it, and keeping it within its memory
//! budget.

use alloc::vec::Vec;
use hashbrown::HashMap;

use super::dispatch::Kernels;
use super::progress::over_budget;
use super::store::{BitPlane, LEAF_LEVEL, MAX_PLANES, SIDE, Store};
use super::table::{EMPTY, Id};
use super::{Macrocell, Rule, Run, Window};
use crate::{Error, Result, memory};

/// A function that takes the top left cell of a leaf, and its bit planes.
type Visitor<'a> = dyn FnMut((i64, i64), &[BitPlane]) + 'a;

/// The least level of the root. Derived: the least at which a node has grandchildren.
const MIN_LEVEL: u32 = LEAF_LEVEL + 2;
/// The level whose square is all of the plane. Derived: coordinates run from −2⁶² up to 2⁶².
pub(super) const MAX_LEVEL: u32 = 63;
/// The bytes that are taken without asking whether the system has them. A limit by choice.
const UNCHECKED_BYTES: usize = 1 << 26;

/// The cells of the open plane, as a quadtree that is centred on (0, `y_offset`).
#[derive(Clone, Debug)]
pub(super) struct Quadtree {
    pub(super) rule: Rule,
    pub(super) kernels: Kernels,
    /// Whether odd generations have another kernel than even ones.
    pub(super) alternates: bool,
    pub(super) store: Store,
    /// The garbage collector's roots: the tree's root, and then a stack of the squares that are
    /// being worked on. A collection renumbers them.
    pub(super) roots: Vec<Id>,
    /// The root is 2^level cells a side.
    pub(super) level: u32,
    /// The y of the row just below the root's centre.
    pub(super) y_offset: i64,
    budget: usize,
    /// The bytes that the store may reach before the next check that it can grow. At most the
    /// budget.
    next_check: usize,
}

impl Quadtree {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(rule: Rule, budget: usize) -> Result<Self> {
        let rules = rule.relative_to_background()?;
        let store = Store::new(rule.planes());
        let roots = [EMPTY].into();

        Ok(Self {
            rule,
            kernels: Kernels::new(rules),
            alternates: rules[0] != rules[1],
            store,
            roots,
            level: MIN_LEVEL,
            y_offset: 0,
            budget,
            next_check: budget.min(UNCHECKED_BYTES),
        })
    }

    /// Lets the store grow, or collects garbage if it is over the budget. Any id outside `roots`
    /// may be stale afterwards.
    #[inline]
    pub(super) fn make_room(&mut self) -> Result<()> {
        if self.store.bytes() > self.next_check { self.grow() } else { Ok(()) }
    }

    /// Lets the store grow by a quarter, if the system has room for its `Vec`s to double
    /// meanwhile. Past the budget, collects garbage instead.
    #[cold]
    fn grow(&mut self) -> Result<()> {
        let bytes = self.store.bytes();
        if bytes > self.budget {
            return self.collect();
        }
        memory::check(bytes)?;
        self.next_check = self.budget.min(bytes.saturating_add(bytes / 4));
        Ok(())
    }

    /// Collects garbage. The memoised results go too if over half the budget is still in use, and
    /// over three quarters is an error. Both shares are limits by choice, which leave room to work
    /// in.
    #[cold]
    fn collect(&mut self) -> Result<()> {
        self.store.collect(&mut self.roots, true);
        if self.store.bytes() > self.budget / 2 {
            self.store.collect(&mut self.roots, false);
        }
        if self.store.bytes() > self.budget / 4 * 3 {
            Err(over_budget(self.budget))
        } else {
            Ok(())
        }
    }

    /// Returns the node twice as wide that has `id` at its centre, and an empty margin.
    pub(super) fn padded(&mut self, id: Id) -> Id {
        let quadrants = self.store.quadrants(id);
        let placed =
            |at: usize| core::array::from_fn(|i| if i == 3 - at { quadrants[at] } else { EMPTY });
        let quadrants = [0, 1, 2, 3].map(|at| self.store.join(placed(at)));
        self.store.join(quadrants)
    }

    /// Returns a node with as much of its empty margin taken off as can be, and its level then.
    pub(super) fn trimmed(&mut self, mut id: Id, mut level: u32) -> (Id, u32) {
        while level > MIN_LEVEL {
            let parts = self.store.quadrants(id).map(|quadrant| self.store.quadrants(quadrant));
            // The central grandchild of quadrant q is its quadrant 3 − q.
            if (0..16).any(|i| i / 4 + i % 4 != 3 && parts[i / 4][i % 4] != EMPTY) {
                break;
            }
            (id, level) = (self.store.join([0, 1, 2, 3].map(|at| parts[at][3 - at])), level - 1);
        }
        (id, level)
    }

    /// Returns whether a root of this `level` reaches past the edge of the plane.
    pub(super) fn is_too_large(&self, level: u32) -> bool {
        level + u32::from(self.y_offset != 0) > MAX_LEVEL
    }

    /// Sets runs of cells, a leaf at a time.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn set(&mut self, runs: &[Run]) -> Result<()> {
        /// The rows of leaves that are sorted at a time. A limit by choice, on the memory for them.
        const BATCH: usize = 1 << 14;
        let Self { y_offset, rule, .. } = *self;
        let mut pieces = runs.iter().flat_map(|&Run { x, y, length, state }| {
            let last = x + i64::from(length) - 1;
            let y = y - y_offset;
            (x >> LEAF_LEVEL..=last >> LEAF_LEVEL).map(move |leaf| {
                let left = leaf << LEAF_LEVEL;
                let from_first = u32::MAX << (x - left).max(0);
                let up_to_last = u32::MAX >> (left + 31 - last).max(0);
                let mask = from_first & up_to_last;
                ((left, y & -32), y as u8 % 32, mask, state)
            })
        });
        loop {
            let mut batch: Vec<_> = pieces.by_ref().take(BATCH).collect();
            if batch.is_empty() {
                return Ok(());
            }
            batch.sort_unstable_by_key(|piece| piece.0);
            for group in batch.chunk_by(|a, b| a.0 == b.0) {
                self.edit(group[0].0, |planes| {
                    group.iter().for_each(|&(_, row, mask, state)| {
                        put(planes, row.into(), mask, rule.bits(state))
                    });
                })?;
            }
        }
    }

    /// Changes the leaf at the offset (x, y) from the root's centre, and rebuilds the path to it.
    pub(super) fn edit(
        &mut self,
        (x, y): (i64, i64),
        change: impl FnOnce(&mut [BitPlane]),
    ) -> Result<()> {
        self.make_room()?;
        // Complementing a negative offset leaves the bits that it needs besides its sign.
        let magnitude = (x ^ (x >> 63)) | (y ^ (y >> 63));
        let needed = 65 - magnitude.leading_zeros();
        if self.is_too_large(needed) {
            return Err(Error::too_large(
                "a cell's distance from the origin",
                x.abs().max(y.abs()),
                "2^61",
            ));
        }
        while self.level < needed {
            (self.roots[0], self.level) = (self.padded(self.roots[0]), self.level + 1);
        }
        let [x, y] = [x, y].map(|at| at + (1 << (self.level - 1)));
        let mut id = self.roots[0];
        let mut path = Vec::new();
        for level in (LEAF_LEVEL..self.level).rev() {
            let quadrants = self.store.quadrants(id);
            let at = (x >> level & 1 | (y >> level & 1) << 1) as usize;
            path.push((quadrants, at));
            id = quadrants[at];
        }
        let mut planes = self.store.leaf(id).to_vec();
        change(&mut planes);
        self.roots[0] =
            path.into_iter().rfold(self.store.add_leaf(&planes), |id, (mut quadrants, at)| {
                quadrants[at] = id;
                self.store.join(quadrants)
            });
        Ok(())
    }

    /// Fills an empty tree from the nodes of a macrocell file.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn load(&mut self, squares: &[Macrocell]) -> Result<()> {
        // The file's own centre is a row lower than the origin.
        self.y_offset = 1;
        let Some(whole) = squares.last() else { return Ok(()) };
        if whole.level() <= LEAF_LEVEL {
            let mut runs = Vec::new();
            let corner = -(1 << (whole.level() - 1));
            each_row(squares, squares.len() as u32, (0, 0), &mut |x, y, mask, state| {
                let cells =
                    (0..8).filter(|bit| mask >> bit & 1 == 1).map(|bit| (x + bit) as i64 + corner);
                runs.extend(cells.map(|x| Run { x, y: y as i64 + corner + 1, length: 1, state }));
            });
            runs.iter().try_for_each(|run| self.rule.check(run.state).map(drop))?;
            return self.set(&runs);
        }
        for (number, square) in (1..).zip(squares) {
            self.make_room()?;
            let id = match *square {
                Macrocell::States(states) => {
                    states.iter().try_fold(EMPTY, |id, &s| self.rule.check(s).map(|_| id))?
                }
                Macrocell::Quadrants(level, parts) if u32::from(level) > LEAF_LEVEL => {
                    self.store.join(parts.map(|part| self.roots[part as usize]))
                }
                _ if square.level() == LEAF_LEVEL => {
                    let planes = &mut [[0; SIDE]; MAX_PLANES][..self.store.planes];
                    each_row(squares, number, (0, 0), &mut |x, y, mask, state| {
                        put(planes, y, mask << x, self.rule.bits(state))
                    });
                    self.store.add_leaf(planes)
                }
                _ => EMPTY,
            };
            self.roots.push(id);
        }
        let root = self.padded(self.roots[squares.len()]);
        let (root, level) = self.trimmed(root, whole.level() + 1);
        (self.roots, self.level) = ([root].into(), level);
        if self.is_too_large(level) {
            Err(Error::too_large("the level of the pattern's quadtree", level, 62))
        } else {
            Ok(())
        }
    }

    /// Yields the rows of a leaf, with a bit for each cell that is not dead.
    pub(super) fn occupied(&self, leaf: Id) -> impl Iterator<Item = u32> {
        let planes = self.store.leaf(leaf);
        (0..SIDE).map(move |row| planes.iter().fold(0, |any, plane| any | plane[row]))
    }

    /// Returns the cell at the root's top left corner.
    pub(super) fn corner(&self) -> (i64, i64) {
        (-(1 << (self.level - 1)), self.y_offset - (1 << (self.level - 1)))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn population(&self) -> u128 {
        let leaf = |id| self.occupied(id).map(|row| u128::from(row.count_ones())).sum();
        self.fold(self.roots[0], self.level, &mut HashMap::new(), &leaf, &|parts, _| {
            parts.iter().sum()
        })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn bounds(&self) -> Option<Window> {
        let leaf = |id| {
            let rows = (0..).zip(self.occupied(id)).filter(|pair| pair.1 != 0);
            let span = |(y, row): (i64, u32)| {
                Window::new((row.trailing_zeros().into(), y), (row.ilog2().into(), y))
            };
            rows.map(span).reduce(Window::union)
        };
        let node = |parts: [Option<Window>; 4], level: u32| {
            let placed = |(at, part): (i64, Option<Window>)| {
                Some(part?.moved((at & 1) << level, at >> 1 << level))
            };
            (0..).zip(parts).filter_map(placed).reduce(Window::union)
        };
        let bounds = self.fold(self.roots[0], self.level, &mut HashMap::new(), &leaf, &node)?;
        Some(bounds.moved(self.corner().0, self.corner().1))
    }

    /// Gives `visit` the top left cell and the bit planes of each leaf that is not empty.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn each_leaf(&self, visit: &mut Visitor<'_>) {
        let mut stack = Vec::from([(self.roots[0], self.level, self.corner())]);
        while let Some((id, level, (x, y))) = stack.pop() {
            if id != EMPTY && level == LEAF_LEVEL {
                visit((x, y), self.store.leaf(id));
            } else if id != EMPTY {
                let half = 1 << (level - 1);
                let corners = [(x, y), (x + half, y), (x, y + half), (x + half, y + half)];
                stack.extend(
                    self.store
                        .quadrants(id)
                        .into_iter()
                        .zip(corners)
                        .map(|(id, corner)| (id, level - 1, corner)),
                );
            }
        }
    }

    /// Makes all cells dead, and keeps the memoised results.
    pub(super) fn clear(&mut self) {
        self.roots = [EMPTY].into();
        self.level = MIN_LEVEL;
    }

    /// Folds the tree from the leaves up, visiting each distinct node once. `node` is given the
    /// values of a node's children, and their level.
    fn fold<T: Copy + Default>(
        &self,
        id: Id,
        level: u32,
        memo: &mut HashMap<Id, T>,
        leaf: &impl Fn(Id) -> T,
        node: &impl Fn([T; 4], u32) -> T,
    ) -> T {
        if id == EMPTY {
            return T::default();
        } else if level == LEAF_LEVEL {
            return leaf(id);
        } else if let Some(&value) = memo.get(&id) {
            return value;
        }
        let parts =
            self.store.quadrants(id).map(|part| self.fold(part, level - 1, memo, leaf, node));
        *memo.entry(id).or_insert(node(parts, level - 1))
    }
}

/// Sets the cells of a leaf's row that are in `mask`.
fn put(planes: &mut [BitPlane], row: usize, mask: u32, bits: u16) {
    for (bit, plane) in planes.iter_mut().enumerate() {
        plane[row] = if bits >> bit & 1 == 1 { plane[row] | mask } else { plane[row] & !mask };
    }
}

/// Gives `put` the x, y, mask and state of each part of a row in a macrocell node that is no larger
/// than a leaf.
fn each_row(
    squares: &[Macrocell],
    number: u32,
    (x, y): (usize, usize),
    put: &mut impl FnMut(usize, usize, u32, u8),
) {
    match number.checked_sub(1).map(|index| squares[index as usize]) {
        None => {}
        Some(Macrocell::States(states)) => {
            (0..4).for_each(|at| put(x + at % 2, y + at / 2, 1, states[at]))
        }
        Some(Macrocell::Bits(rows)) => (0..8).for_each(|row| put(x, y + row, rows[row].into(), 1)),
        Some(Macrocell::Quadrants(level, parts)) => {
            let half = 1 << (level - 1);
            (0..4).for_each(|at| {
                each_row(squares, parts[at], (x + at % 2 * half, y + at / 2 * half), put)
            });
        }
    }
}

//! Gosper's HashLife: the memoised recursion that advances a quadtree.
//!
//! A node of level k is a square of 2^k cells a side. No signal travels faster than a cell in a
//! generation, so the node alone determines its centre, of level k − 1, for 2^(k−2) generations.
//! That later centre is the node's *result*. To advance by 2^j generations, each node is advanced
//! by 2^min(j, k − 2):
//!
//! 1. Form the nine overlapping nodes of level k − 1 in it, and take their results.
//! 2. Join those nine, four at a time, into four overlapping nodes of level k − 1.
//! 3. If j ≥ k − 2, take the results of the four, which doubles the time. Otherwise the time is
//!    already right, and their centres are taken as they are.
//! 4. Join the four answers.
//!
//! The base case is a node of four leaves, 64 cells a side, which a bit-sliced kernel steps for up
//! to 16 generations. Nodes are hash-consed (`store.rs`), so a result that is memoised in a node
//! serves every place and time at which that square occurs.
//!
//! Garbage collection can run at any level of the recursion, and renumbers the nodes. So the
//! recursion keeps its nodes in `Quadtree::roots`, and passes indices into that stack.

use core::ops::Range;

use super::Rule;
use super::dispatch::with_kernels;
use super::kernel::{self, Kernel, Stencil};
use super::progress::Progress;
use super::quadtree::Quadtree;
use super::store::{BitPlane, LEAF_LEVEL, MAX_PLANES, SIDE, Store};
use super::table::{EMPTY, Id};
use crate::{Error, Result, Simd};

/// The results that are computed between two progress reports. Tuned: for many reports a second.
const BETWEEN_REPORTS: u64 = 1 << 14;

/// The `Node::result_key` of a single step from an odd generation. Derived: no other key is so
/// large.
const ODD_STEP: u32 = u32::MAX;

/// The reason why a superstep was abandoned.
enum Stop {
    /// The superstep needed more results than its work limit allows.
    WorkLimit,
    /// Memory ran out, or the caller's callback cancelled.
    Failed(Error),
}

impl Quadtree {
    /// Advances by powers of two until `progress` has reached `goal`. Stops at an earlier
    /// generation, with no error, rather than compute more than `work_limit` results.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn advance(
        &mut self,
        simd: Simd,
        progress: &mut Progress<'_>,
        goal: u64,
        mut work_limit: u64,
    ) -> Result<()> {
        while let Some(log_step) = (goal - progress.done).checked_ilog2() {
            // Where odd generations have a rule of their own, only single steps begin at them.
            let is_odd = self.alternates && progress.is_odd();
            let log_step = if is_odd { 0 } else { log_step };
            // Nothing moves faster than a cell in a generation, so this margin is wide enough.
            let level = (self.level + 2).max(log_step + 3);
            let root = (self.level..level).fold(self.roots[0], |id, _| self.padded(id));
            self.roots.push(root);
            let mut superstep =
                Superstep { tree: self, log_step, is_odd, simd, progress, work: 0, work_limit };
            let outcome = superstep.replace_with_result(1, level);
            let work = superstep.work;
            let root = self.roots[1];
            self.roots.truncate(1);
            match outcome {
                Ok(()) => work_limit -= work,
                Err(Stop::WorkLimit) => return Ok(()),
                Err(Stop::Failed(error)) => return Err(error),
            }
            let (root, level) = self.trimmed(root, level - 1);
            if self.is_too_large(level) {
                let limit = alloc::format!("2^{}", 62 - self.y_offset);
                return Err(Error::past_limit("a cell's distance from the origin", limit)
                    .with_advice("run fewer generations"));
            }
            (self.roots[0], self.level) = (root, level);
            progress.done += 1 << log_step;
        }
        Ok(())
    }
}

/// A step of 2^`log_step` generations.
struct Superstep<'a, 'b> {
    tree: &'a mut Quadtree,
    log_step: u32,
    is_odd: bool,
    simd: Simd,
    progress: &'a mut Progress<'b>,
    /// The number of results that have been computed, as against found in the memo.
    work: u64,
    /// The most results that may be computed.
    work_limit: u64,
}

impl Superstep<'_, '_> {
    /// Replaces the node at `roots[at]` by its result, which is memoised.
    #[inline]
    fn replace_with_result(&mut self, at: usize, level: u32) -> Result<(), Stop> {
        debug_assert!(level > LEAF_LEVEL, "a leaf has no result");
        let id = self.tree.roots[at];
        let result_key = if self.is_odd { ODD_STEP } else { self.log_step.min(level - 2) + 1 };
        let node = &self.tree.store.nodes[id as usize];
        if node.result_key == result_key || id == EMPTY {
            self.tree.roots[at] = node.result;
            return Ok(());
        }
        let result = self.compute_result(at, level)?;
        let node = &mut self.tree.store.nodes[self.tree.roots[at] as usize];
        (node.result, node.result_key, self.tree.roots[at]) = (result, result_key, result);
        Ok(())
    }

    /// Computes the result of the node at `roots[at]`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn compute_result(&mut self, at: usize, level: u32) -> Result<Id, Stop> {
        self.work += 1;
        if self.work > self.work_limit {
            return Err(Stop::WorkLimit);
        } else if self.work.is_multiple_of(BETWEEN_REPORTS) {
            self.progress.report().map_err(Stop::Failed)?;
        }
        self.tree.make_room().map_err(Stop::Failed)?;
        let Quadtree { store, roots, rule, kernels, .. } = &mut *self.tree;
        let corners = store.quadrants(roots[at]);
        if level == LEAF_LEVEL + 1 {
            let first = usize::from(self.is_odd);
            let steps = first..first + (1 << self.log_step.min(level - 2));
            return Ok(with_kernels!(kernels, self.simd, |pair| step_leaves(
                store, corners, steps, rule, pair
            )));
        }

        // The nine overlapping nodes of half the size: the four quadrants, and five between them.
        let [a, b, c, d] = core::array::from_fn(|i| store.quadrants(corners[i]));
        let between = [
            [a[1], b[0], a[3], b[2]],
            [a[2], a[3], c[0], c[1]],
            [a[3], b[2], c[1], d[0]],
            [b[2], b[3], d[0], d[1]],
            [c[1], d[0], c[3], d[2]],
        ];
        let [top, left, middle, right, bottom] = store.join_all(between);
        let base = roots.len();
        roots.extend([
            corners[0], top, corners[1], left, middle, right, corners[2], bottom, corners[3],
        ]);
        (base..base + 9).try_for_each(|at| self.replace_with_result(at, level - 1))?;

        let Quadtree { store, roots, .. } = &mut *self.tree;
        let done = &roots[base..base + 9];
        let four = |i: usize| [done[i], done[i + 1], done[i + 3], done[i + 4]];
        let fours = [four(0), four(1), four(3), four(4)];
        roots.truncate(base);
        // A step that is shorter than this level allows is already complete.
        if self.log_step < level - 2 {
            let centers = fours.map(|parts| center_of(store, parts, level - 2));
            return Ok(store.join(centers));
        }
        roots.extend(store.join_all(fours));
        (base..base + 4).try_for_each(|at| self.replace_with_result(at, level - 1))?;
        let parts = [0, 1, 2, 3].map(|i| self.tree.roots[base + i]);
        self.tree.roots.truncate(base);
        Ok(self.tree.store.join(parts))
    }
}

/// Returns the square of this `level` that is centred where four `parts` of that level meet.
#[cfg_attr(not(debug_assertions), inline)]
fn center_of(store: &mut Store, parts: [Id; 4], level: u32) -> Id {
    if level > LEAF_LEVEL {
        return store.join([0, 1, 2, 3].map(|at| store.quadrants(parts[at])[3 - at]));
    }
    let mut planes = [[0; SIDE]; MAX_PLANES];
    for (index, plane) in planes.iter_mut().enumerate().take(store.planes) {
        *plane = center(&merge_leaves(store, parts, index));
    }
    store.add_leaf(&planes[..store.planes])
}

/// Returns one bit plane of four leaves, as 64 rows of 64 cells.
#[inline(always)]
fn merge_leaves(store: &Store, leaves: [Id; 4], plane: usize) -> [u64; 2 * SIDE] {
    let mut rows = [0; 2 * SIDE];
    for half in 0..2 {
        let left = &store.leaf(leaves[2 * half])[plane];
        let right = &store.leaf(leaves[2 * half + 1])[plane];
        for row in 0..SIDE {
            rows[half * SIDE + row] = u64::from(left[row]) | u64::from(right[row]) << SIDE;
        }
    }
    rows
}

/// Returns the central 32 × 32 cells of 64 × 64.
#[inline(always)]
fn center(rows: &[u64; 2 * SIDE]) -> BitPlane {
    let mut plane = [0; SIDE];
    for (narrow, wide) in plane.iter_mut().zip(&rows[SIDE / 2..]) {
        *narrow = (wide >> (SIDE / 2)) as u32;
    }
    plane
}

/// Returns the leaf at the centre of four, after up to 16 generations. The parity of each of
/// `steps` chooses its kernel.
#[inline(always)]
fn step_leaves(
    store: &mut Store,
    leaves: [Id; 4],
    steps: Range<usize>,
    rule: &Rule,
    kernels: &mut [impl Kernel; 2],
) -> Id {
    debug_assert!(steps.len() <= SIDE / 2, "the unknown cells outside must not reach the centre");
    let (mut first, mut second) = (merge_leaves(store, leaves, 0), [0; 2 * SIDE]);
    let mut rows = &mut first;
    let mut next = &mut second;
    if store.planes == 1 {
        for step in steps.clone() {
            let kernel = &mut kernels[step % 2];
            // Only the light cone of the centre is stepped, rounded up to a multiple of eight rows.
            match steps.end - 1 - step {
                0 => step_rows::<16, 32>(rows, next, kernel),
                1..=4 => step_rows::<12, 40>(rows, next, kernel),
                5..=8 => step_rows::<8, 48>(rows, next, kernel),
                9..=12 => step_rows::<4, 56>(rows, next, kernel),
                _ => step_all_rows(rows, next, kernel),
            }
            (rows, next) = (next, rows);
        }
        return store.add_leaf(&[center(rows)]);
    }
    let others = &mut [[0; 2 * SIDE]; MAX_PLANES][1..store.planes];
    (1..)
        .zip(others.iter_mut())
        .for_each(|(plane, rows)| *rows = merge_leaves(store, leaves, plane));
    // Walls never move.
    let mut near_wall = [0; 2 * SIDE];
    if let (true, [special, marked]) = (rule.keeps_history, &*others) {
        for (row, near_wall) in near_wall.iter_mut().enumerate().take(2 * SIDE - 1).skip(1) {
            *near_wall = kernel::near_wall([
                stencil(rows, row),
                stencil(special, row),
                stencil(marked, row),
            ]);
        }
    }
    for _ in steps {
        step_all_rows(rows, next, &mut kernels[0]);
        match rule.keeps_history {
            true => kernel::update_history(rows, next, others.as_flattened_mut(), &near_wall),
            false => kernel::update_ages(rule, rows, next, others.as_flattened_mut()),
        }
        (rows, next) = (next, rows);
    }
    let mut planes = [center(rows); MAX_PLANES];
    planes[1..].iter_mut().zip(&*others).for_each(|(plane, rows)| *plane = center(rows));
    store.add_leaf(&planes[..store.planes])
}

/// Returns the stencil of a row, with dead cells to its left and right.
#[inline(always)]
fn stencil(rows: &[u64; 2 * SIDE], row: usize) -> Stencil {
    [[0, rows[row - 1], 0], [0, rows[row], 0], [0, rows[row + 1], 0]]
}

/// Steps `COUNT` rows from row `FIRST` on.
#[inline(always)]
fn step_rows<const FIRST: usize, const COUNT: usize>(
    rows: &[u64; 2 * SIDE],
    next: &mut [u64; 2 * SIDE],
    kernel: &mut impl Kernel,
) {
    kernel.step(
        &mut next[FIRST..FIRST + COUNT],
        #[inline(always)]
        |at| stencil(rows, FIRST + at),
    );
}

/// Steps all rows but the outermost two, as two overlapping halves that each fill whole SIMD
/// registers.
#[inline(always)]
fn step_all_rows(rows: &[u64; 2 * SIDE], next: &mut [u64; 2 * SIDE], kernel: &mut impl Kernel) {
    step_rows::<1, 32>(rows, next, kernel);
    step_rows::<31, 32>(rows, next, kernel);
}

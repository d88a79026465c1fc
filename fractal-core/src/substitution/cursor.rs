//! Random access to the pieces at a fixed depth, at the cost of one map for consecutive indices.
//!
//! Every subtree of the same height holds the same pieces, up to the map of its root and its
//! direction. So the lowest levels are expanded once into a table, forwards and reversed, and the
//! pieces fall into blocks:
//!
//! ```text
//! piece(index) = block.map · table[index − block.first + block.offset]
//! ```
//!
//! `Path` finds the block of an index. It keeps the nodes from a root down to the last block, pops
//! those that do not hold the index, and descends by dividing by the subtrees' sizes. A plain
//! depth-first traversal would multiply maps and work its stack for every piece, where this does so
//! once for each block. The subtrees of a random rule all differ, so its blocks are single pieces.
//!
//! `next` tries `Cursor::ready` first, which makes no call. If that fails, it calls `Cursor::get`
//! and then `Cursor::prepare`, as `indexed_iterator!` lays down.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::rule::Node;
use super::{Piece, Rule};
use crate::sync::Arc;
use crate::{Affine, Result};

/// The most pieces in each direction of the table. A limit by choice, which keeps it small.
const MAX_TABLE_PIECES: usize = 256;
/// The most levels in the table. Derived: as many as a rule of two copies fits, so that a rule of one
/// copy has no more.
const MAX_TABLE_LEVELS: usize = MAX_TABLE_PIECES.ilog2() as usize;

/// A run of consecutive pieces, which are one map applied to a run of the table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    /// The index of the block's first piece.
    pub(super) first: usize,
    pub(super) len: usize,
    /// The position of that piece in the table.
    pub(super) offset: usize,
    pub(super) map: Affine,
    level: u32,
}

impl Block {
    /// Returns the block of the single piece at `index`, which is the table's first under `map`.
    pub(super) fn single(index: usize, map: Affine) -> Self {
        Self { first: index, len: 1, offset: 0, map, level: 0 }
    }
}

/// The table of the lowest levels, and the current block.
#[derive(Clone, Debug)]
pub(super) struct Cursor<P> {
    /// The pieces of the last levels, and then those of a reversed copy.
    table: Box<[P]>,
    block: Block,
    /// The wrapping difference from a piece's index to its position in the table.
    shift: usize,
    /// The end of the part of the table that `ready` may read, or 0 if it may read none.
    ready_until: usize,
    /// The path to the current block, which is `None` only during the drop. It is boxed so that the
    /// fields above can stay in registers across a call to it.
    path: Option<Box<Path>>,
}

/// Drops the fields by value. The usual drop glue hands the cursor's address to a function, which
/// alone keeps the cursor in memory during the loop before it, at a third of the speed.
impl<P> Drop for Cursor<P> {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        #[expect(clippy::boxed_local, reason = "dropping the box is all that it is for")]
        fn release<P>(_table: Box<[P]>, _path: Option<Box<Path>>) {}
        release(core::mem::take(&mut self.table), self.path.take());
    }
}

impl<P: Piece> Cursor<P> {
    /// Builds the table for `depth`. `pieces` holds the piece of a forward copy and of a reversed
    /// one.
    pub(super) fn new(rule: &Rule, pieces: [P; 2], depth: u32) -> Result<Self> {
        rule.count(depth)?;
        let own_pieces = usize::from(rule.keeps_levels);
        let mut sizes = Vec::from([1]);
        for level in 0..depth as usize {
            sizes.push(sizes[level] * rule.arity + own_pieces);
        }
        let fitting = sizes
            .iter()
            .take(MAX_TABLE_LEVELS + 1)
            .take_while(|&&size| size <= MAX_TABLE_PIECES)
            .count();
        let table_levels = if rule.is_random() { 0 } else { fitting - 1 };

        let mut table = Vec::from(pieces);
        for &size in &sizes[..table_levels] {
            let mut next = Vec::with_capacity(2 * (size * rule.arity + own_pieces));
            for reversed in [false, true] {
                next.extend(rule.keeps_levels.then_some(pieces[usize::from(reversed)]));
                for i in 0..rule.arity {
                    let copy = &rule.copies[if reversed { rule.arity - 1 - i } else { i }];
                    let offset = usize::from(reversed != copy.reversed) * size;
                    let subtree = &table[offset..][..size];
                    next.extend(subtree.iter().map(|piece| piece.transformed(&copy.map).deeper(1)));
                }
            }
            table = next;
        }
        debug_assert_eq!(table.len(), 2 * sizes[table_levels]);
        let sizes = sizes[table_levels..].iter().rev().copied().collect();
        let path = Some(Box::new(Path { rule: rule.clone(), sizes, nodes: Vec::new() }));
        Ok(Self { table: table.into(), block: Block::default(), shift: 0, ready_until: 0, path })
    }

    /// Returns the piece at `index`. If that is outside the current block, `locate` finds its
    /// block.
    #[inline(always)]
    pub(super) fn get(
        &mut self,
        index: usize,
        locate: impl FnOnce(&mut Path, usize) -> Block,
    ) -> P {
        if index.wrapping_sub(self.block.first) >= self.block.len
            && let Some(path) = &mut self.path
        {
            self.block = locate(path, index);
            debug_assert!(index.wrapping_sub(self.block.first) < self.block.len);
            debug_assert!(self.block.offset + self.block.len <= self.table.len());
            self.shift = self.block.offset.wrapping_sub(self.block.first);
        }
        self.ready_until = 0;
        self.placed(&self.table[index.wrapping_add(self.shift)])
    }

    /// Returns the piece at `index` if `prepare` has made it ready. The index must not be before
    /// that of the last `get`.
    #[inline(always)]
    pub(super) fn ready(&self, index: usize) -> Option<P> {
        debug_assert!(self.ready_until == 0 || index >= self.block.first);
        let piece = self.table.get(..self.ready_until)?.get(index.wrapping_add(self.shift))?;
        Some(self.placed(piece))
    }

    /// Lets [`ready`](Self::ready) return the rest of the current block, up to the index `end`.
    #[inline(always)]
    pub(super) fn prepare(&mut self, end: usize) {
        let ready = end.saturating_sub(self.block.first).min(self.block.len);
        // After `next_back` the block may lie past `end`, and an earlier index must not reach the table.
        self.ready_until = if ready == 0 { 0 } else { self.block.offset + ready };
    }

    #[inline(always)]
    fn placed(&self, piece: &P) -> P {
        piece.transformed(&self.block.map).deeper(self.block.level)
    }
}

/// The path from a root down to the current block.
#[derive(Clone, Debug)]
pub(super) struct Path {
    rule: Rule,
    /// The number of pieces that a node holds, by level, down to the level of the blocks.
    sizes: Arc<[usize]>,
    /// The node at each level, and the index of its first piece.
    nodes: Vec<(Node, usize)>,
}

impl Path {
    /// Returns the block that holds the piece at `index`.
    ///
    /// The C ABI tells the compiler that this cannot unwind. Otherwise it keeps the variables of
    /// the caller's loop in memory, which halves the speed.
    #[cold]
    #[inline(never)]
    #[expect(improper_ctypes_definitions, reason = "only Rust calls it")]
    pub(super) extern "C" fn locate(&mut self, index: usize) -> Block {
        let Self { rule, sizes, nodes } = self;
        while nodes.last().is_some_and(|top| index.wrapping_sub(top.1) >= sizes[nodes.len() - 1]) {
            nodes.pop();
        }
        if nodes.is_empty() {
            nodes.push((rule.root(index / sizes[0]), index - index % sizes[0]));
        }
        loop {
            let level = nodes.len() - 1;
            let (node, first) = nodes[level];
            let is_block = level == sizes.len() - 1;
            if is_block || rule.keeps_levels && index == first {
                let offset = usize::from(node.reversed) * sizes[sizes.len() - 1];
                let len = if is_block { sizes[level] } else { 1 };
                return Block { first, len, offset, map: node.map, level: level as u32 };
            }
            let within = index - first - usize::from(rule.keeps_levels);
            let size = sizes[level + 1];
            nodes.push((rule.child(&node, within / size), index - within % size));
        }
    }
}

//! Finding the piece with a given index, at the cost of one map when it is near the last one found.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::rule::Node;
use super::{Piece, Rule};
use crate::{Affine, Result};

/// The last levels are worked out once, into a table of at most this many pieces.
const TABLE: usize = 256;

/// A run of pieces that are one map applied to a run of the table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    pub(super) first: usize,
    pub(super) len: usize,
    pub(super) offset: usize,
    pub(super) map: Affine,
    level: u32,
}

impl Block {
    /// The one piece at `index`, which is the table's first under `map`.
    pub(super) fn single(index: usize, map: Affine) -> Self {
        Self { first: index, len: 1, offset: 0, map, level: 0 }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cursor<P> {
    /// The pieces of the last levels, and then those of a reversed copy.
    table: Box<[P]>,
    block: Block,
    /// From a piece's index to its place in the table.
    shift: usize,
    /// The place in the table up to which pieces need no search.
    ready_until: usize,
    /// Behind a pointer, so that the fields above can stay in registers across a call to it. It is
    /// `None` only while it is dropped.
    path: Option<Box<Path>>,
}

/// The usual drop hands the cursor's address to a function. That alone keeps the cursor in memory
/// during the loop before it, at a third of the speed.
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
    /// `pieces` holds the piece of a forward copy and that of a reversed one.
    pub(super) fn new(rule: &Rule, pieces: [P; 2], depth: u32) -> Result<Self> {
        rule.count(depth)?;
        let own = usize::from(rule.keeps_levels);
        let mut sizes = Vec::from([1]);
        for level in 0..depth as usize {
            sizes.push(sizes[level] * rule.arity + own);
        }
        let fitting = sizes.iter().take(9).take_while(|&&size| size <= TABLE).count();
        let tabled = if rule.is_random() { 0 } else { fitting - 1 };

        let mut table = Vec::from(pieces);
        for &size in &sizes[..tabled] {
            let mut next = Vec::with_capacity(2 * (size * rule.arity + own));
            for reversed in [false, true] {
                next.extend(rule.keeps_levels.then_some(pieces[usize::from(reversed)]));
                for i in 0..rule.arity {
                    let copy = &rule.copies[if reversed { rule.arity - 1 - i } else { i }];
                    let below = &table[usize::from(reversed != copy.reversed) * size..][..size];
                    next.extend(below.iter().map(|piece| piece.transformed(&copy.map).deeper(1)));
                }
            }
            table = next;
        }
        let sizes = sizes[tabled..].iter().rev().copied().collect();
        let path = Some(Box::new(Path { rule: rule.clone(), sizes, nodes: Vec::new() }));
        Ok(Self { table: table.into(), block: Block::default(), shift: 0, ready_until: 0, path })
    }

    /// The piece at `index`. When that is outside the block in hand, `locate` finds its block.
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
            self.shift = self.block.offset.wrapping_sub(self.block.first);
        }
        self.ready_until = 0;
        self.placed(&self.table[index.wrapping_add(self.shift)])
    }

    /// The piece at `index`, which is not before the last one got, if that needs no search.
    #[inline(always)]
    pub(super) fn ready(&self, index: usize) -> Option<P> {
        let piece = self.table.get(..self.ready_until)?.get(index.wrapping_add(self.shift))?;
        Some(self.placed(piece))
    }

    /// Lets [`ready`](Self::ready) give the rest of the block in hand, up to `end`.
    #[inline(always)]
    pub(super) fn prepare(&mut self, end: usize) {
        let ready = end.saturating_sub(self.block.first).min(self.block.len);
        self.ready_until = self.block.offset + ready;
    }

    #[inline(always)]
    fn placed(&self, piece: &P) -> P {
        piece.transformed(&self.block.map).deeper(self.block.level)
    }
}

/// The way from a root down to the block in hand.
#[derive(Clone, Debug)]
pub(super) struct Path {
    rule: Rule,
    /// The number of pieces that a node holds, by level, down to the level of the blocks.
    sizes: Arc<[usize]>,
    /// The node at each level, and the index of its first piece.
    nodes: Vec<(Node, usize)>,
}

impl Path {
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

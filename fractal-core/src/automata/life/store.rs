//! The hash-consed nodes and leaves of a quadtree, and their mark-and-compact garbage collector.
//!
//! Each distinct square is stored once, however often it occurs, so two squares of a level are
//! equal exactly when their ids are.

use alloc::vec;
use alloc::vec::Vec;

use super::table::{EMPTY, Id, IdTable};

/// The level of a leaf, which is 2⁵ cells a side. Stepping bits costs far less than looking nodes
/// up, so a leaf is large. Derived: a row of two leaves fills a `u64`.
pub(super) const LEAF_LEVEL: u32 = 5;
/// The cells along a leaf's side. Derived: from `LEAF_LEVEL`.
pub(super) const SIDE: usize = 1 << LEAF_LEVEL;
/// The most bit planes. Derived: one for life, and eight for the ages of a rule with 256 states.
pub(super) const MAX_PLANES: usize = 9;

/// The rows of one bit plane of a leaf. The lowest bit is the leftmost cell.
pub(super) type BitPlane = [u32; SIDE];

/// The bit that marks the id of a leaf.
const LEAF: Id = 1 << 31;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    /// The children: top left, top right, bottom left and bottom right.
    pub(super) quadrants: [Id; 4],
    /// The memoised result: the node's centre, some generations later.
    pub(super) result: Id,
    /// The step that `result` is for: n for 2^(n − 1) generations, `ODD_STEP` for one from an odd
    /// generation, or 0 if there is no result yet.
    pub(super) result_key: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Store {
    pub(super) planes: usize,
    /// The nodes, each after its children. Node 0 is the empty square.
    pub(super) nodes: Vec<Node>,
    leaves: Vec<BitPlane>,
    node_table: IdTable,
    leaf_table: IdTable,
}

impl Store {
    pub(super) fn new(planes: usize) -> Self {
        let nodes = vec![Node { quadrants: [EMPTY; 4], result: EMPTY, result_key: 0 }];
        let (node_table, leaf_table) = Default::default();
        let mut store =
            Self { planes, nodes, leaves: vec![[0; SIDE]; planes], node_table, leaf_table };
        store.index_nodes();
        store.index_leaves();
        store
    }

    /// Returns an upper bound on the bytes that the nodes, the leaves and their hash tables need.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.nodes.len() * (size_of::<Node>() + IdTable::OVERHEAD)
            + self.leaves.len() * (size_of::<BitPlane>() + IdTable::OVERHEAD)
    }

    #[inline]
    pub(super) fn quadrants(&self, id: Id) -> [Id; 4] {
        self.nodes[id as usize].quadrants
    }

    #[inline]
    pub(super) fn leaf(&self, id: Id) -> &[BitPlane] {
        &self.leaves[(id & !LEAF) as usize * self.planes..][..self.planes]
    }

    /// Returns the canonical node with these `quadrants`, which is added if it is new.
    pub(super) fn join(&mut self, quadrants: [Id; 4]) -> Id {
        self.join_hashed(quadrants, hash_node(quadrants))
    }

    /// Joins several nodes, after prefetching the likely match of each so that their cache misses
    /// overlap.
    #[inline(always)]
    pub(super) fn join_all<const N: usize>(&mut self, all: [[Id; 4]; N]) -> [Id; N] {
        let mut hashes = [0; N];
        let mut ids = [EMPTY; N];
        let mut touched = 0;
        for i in 0..N {
            hashes[i] = hash_node(all[i]);
            let node = &self.nodes[self.node_table.first_probe(hashes[i]) as usize];
            touched ^= node.quadrants[0] ^ node.result_key;
        }
        core::hint::black_box(touched);
        for i in 0..N {
            ids[i] = self.join_hashed(all[i], hashes[i]);
        }
        ids
    }

    #[inline(always)]
    fn join_hashed(&mut self, quadrants: [Id; 4], hash: u64) -> Id {
        let [a, b, c, d] = quadrants;
        if a | b | c | d == EMPTY {
            return EMPTY;
        }
        let is_wanted = |id| {
            let found = self.quadrants(id);
            (found[0] ^ a) | (found[1] ^ b) | (found[2] ^ c) | (found[3] ^ d) == 0
        };
        let slot = match self.node_table.find(hash, is_wanted) {
            Ok(id) => return id,
            Err(slot) => slot,
        };
        let id = self.nodes.len() as Id;
        debug_assert!(id < LEAF, "the budget keeps the ids of nodes below those of leaves");
        self.nodes.push(Node { quadrants, result: EMPTY, result_key: 0 });
        if !self.node_table.insert(slot, id, hash) {
            self.index_nodes();
        }
        id
    }

    /// Returns the canonical leaf with these bit `planes`, which is added if it is new.
    #[inline]
    pub(super) fn add_leaf(&mut self, planes: &[BitPlane]) -> Id {
        debug_assert_eq!(planes.len(), self.planes);
        if planes.as_flattened().iter().fold(0, |any, row| any | row) == 0 {
            return EMPTY;
        }
        let hash = hash_leaf(planes);
        LEAF | self.leaf_table.find(hash, |id| self.leaf(id) == planes).unwrap_or_else(|slot| {
            let id = (self.leaves.len() / self.planes) as Id;
            self.leaves.extend_from_slice(planes);
            if !self.leaf_table.insert(slot, id, hash) {
                self.index_leaves();
            }
            id
        })
    }

    fn index_nodes(&mut self) {
        let nodes = self.nodes.iter().enumerate().skip(1);
        self.node_table.rebuild(nodes.map(|(id, node)| (id as Id, hash_node(node.quadrants))));
    }

    fn index_leaves(&mut self) {
        let leaves = self.leaves.chunks(self.planes).enumerate().skip(1);
        self.leaf_table.rebuild(leaves.map(|(id, leaf)| (id as Id, hash_leaf(leaf))));
    }

    /// Drops all squares but `roots` and their descendants, and renumbers the rest. With
    /// `keep_results`, memoised results count as descendants.
    pub(super) fn collect(&mut self, roots: &mut [Id], keep_results: bool) {
        (self.node_table, self.leaf_table) = Default::default();
        // The forwarding table: first a mark of 1 for each square that is kept, and then its new
        // id.
        let count = self.nodes.len();
        let mut forward: Vec<Id> = vec![0; count + self.leaves.len() / self.planes];
        let slot =
            |id: Id| if id & LEAF == 0 { id as usize } else { count + (id & !LEAF) as usize };
        let mut unvisited = roots.to_vec();
        while let Some(id) = unvisited.pop() {
            if id != EMPTY && core::mem::replace(&mut forward[slot(id)], 1) == 0 && id & LEAF == 0 {
                let Node { quadrants, result, .. } = self.nodes[id as usize];
                unvisited.extend(quadrants.into_iter().chain(keep_results.then_some(result)));
            }
        }
        let (nodes, leaves) = forward.split_at_mut(count);
        (1..).zip(nodes.iter_mut().filter(|id| **id == 1)).for_each(|(new, id)| *id = new);
        let mut kept = 1;
        for (old, id) in leaves.iter_mut().enumerate().filter(|pair| *pair.1 == 1) {
            self.leaves.copy_within(old * self.planes..(old + 1) * self.planes, kept * self.planes);
            *id = LEAF | kept as Id;
            kept += 1;
        }
        self.leaves.truncate(kept * self.planes);
        let mut is_kept = forward.iter().enumerate().map(|(old, &new)| old == 0 || new != EMPTY);
        self.nodes.retain_mut(|node| {
            let result = forward[slot(node.result)];
            let result_key =
                if result == EMPTY && node.result != EMPTY { 0 } else { node.result_key };
            *node =
                Node { quadrants: node.quadrants.map(|id| forward[slot(id)]), result, result_key };
            is_kept.next() == Some(true)
        });
        roots.iter_mut().for_each(|id| *id = forward[slot(*id)]);
        drop(forward);
        self.nodes.shrink_to_fit();
        self.leaves.shrink_to_fit();
        self.index_nodes();
        self.index_leaves();
    }
}

/// Mixes two words by a folded multiplication. Derived: the constants are those of `SplitMix64`, and
/// serve only to keep small inputs from giving a product of 0.
#[inline]
fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x9e37_79b9_7f4a_7c15) * u128::from(b ^ 0xbf58_476d_1ce4_e5b9);
    product as u64 ^ (product >> 64) as u64
}

#[inline]
fn pair(a: u32, b: u32) -> u64 {
    u64::from(a) | u64::from(b) << 32
}

#[inline]
fn hash_node([a, b, c, d]: [Id; 4]) -> u64 {
    mix(mix(pair(a, b), pair(c, d)), 0)
}

#[inline]
fn hash_leaf(planes: &[BitPlane]) -> u64 {
    let fours = planes.as_flattened().as_chunks().0.iter();
    let add = |sum: u64, &[a, b, c, d]: &[u32; 4]| {
        sum.rotate_left(23).wrapping_add(mix(pair(a, b), pair(c, d)))
    };
    mix(fours.fold(0, add), 0)
}

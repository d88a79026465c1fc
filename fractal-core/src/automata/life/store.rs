//! The squares of a quadtree, each held once however often it occurs.

use alloc::vec;
use alloc::vec::Vec;

use super::table::{EMPTY, Id, Table};

/// A leaf is 2⁵ cells a side. Stepping bits costs far less than looking squares up, so it is large.
pub(super) const LEAF_LEVEL: u32 = 5;
pub(super) const SIDE: usize = 1 << LEAF_LEVEL;
pub(super) const MAX_PLANES: usize = 9;

/// The rows of one plane of a leaf. The lowest bit is the leftmost cell.
pub(super) type Plane = [u32; SIDE];

const LEAF: Id = 1 << 31;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    /// Top left, top right, bottom left and bottom right.
    pub(super) quarters: [Id; 4],
    /// Its middle after 2^(`pace` − 1) generations, unless `pace` is 0.
    pub(super) future: Id,
    pub(super) pace: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Store {
    pub(super) planes: usize,
    /// A node comes after its quarters.
    pub(super) nodes: Vec<Node>,
    leaves: Vec<Plane>,
    node_table: Table,
    leaf_table: Table,
}

impl Store {
    pub(super) fn new(planes: usize) -> Self {
        let nodes = vec![Node { quarters: [EMPTY; 4], future: EMPTY, pace: 0 }];
        let (node_table, leaf_table) = Default::default();
        let mut store =
            Self { planes, nodes, leaves: vec![[0; SIDE]; planes], node_table, leaf_table };
        store.index_nodes();
        store.index_leaves();
        store
    }

    /// The most memory that it takes.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.nodes.len() * (size_of::<Node>() + Table::OVERHEAD)
            + self.leaves.len() * (size_of::<Plane>() + Table::OVERHEAD)
    }

    #[inline]
    pub(super) fn quarters(&self, id: Id) -> [Id; 4] {
        self.nodes[id as usize].quarters
    }

    #[inline]
    pub(super) fn leaf(&self, id: Id) -> &[Plane] {
        &self.leaves[(id & !LEAF) as usize * self.planes..][..self.planes]
    }

    pub(super) fn join(&mut self, quarters: [Id; 4]) -> Id {
        self.join_hashed(quarters, hash_node(quarters))
    }

    /// Joins several squares, with their trips to memory made side by side.
    #[inline(always)]
    pub(super) fn join_all<const N: usize>(&mut self, all: [[Id; 4]; N]) -> [Id; N] {
        let mut hashes = [0; N];
        let mut ids = [EMPTY; N];
        let mut touched = 0;
        for i in 0..N {
            hashes[i] = hash_node(all[i]);
            let node = &self.nodes[self.node_table.guess(hashes[i]) as usize];
            touched ^= node.quarters[0] ^ node.pace;
        }
        core::hint::black_box(touched);
        for i in 0..N {
            ids[i] = self.join_hashed(all[i], hashes[i]);
        }
        ids
    }

    #[inline(always)]
    fn join_hashed(&mut self, quarters: [Id; 4], hash: u64) -> Id {
        let [a, b, c, d] = quarters;
        if a | b | c | d == EMPTY {
            return EMPTY;
        }
        let is_wanted = |id| {
            let found = self.quarters(id);
            (found[0] ^ a) | (found[1] ^ b) | (found[2] ^ c) | (found[3] ^ d) == 0
        };
        let slot = match self.node_table.find(hash, is_wanted) {
            Ok(id) => return id,
            Err(slot) => slot,
        };
        let id = self.nodes.len() as Id;
        self.nodes.push(Node { quarters, future: EMPTY, pace: 0 });
        if !self.node_table.insert(slot, id, hash) {
            self.index_nodes();
        }
        id
    }

    #[inline]
    pub(super) fn add_leaf(&mut self, planes: &[Plane]) -> Id {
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
        self.node_table.rebuild(nodes.map(|(id, node)| (id as Id, hash_node(node.quarters))));
    }

    fn index_leaves(&mut self) {
        let leaves = self.leaves.chunks(self.planes).enumerate().skip(1);
        self.leaf_table.rebuild(leaves.map(|(id, leaf)| (id as Id, hash_leaf(leaf))));
    }

    /// Drops all squares but `roots` and their parts, and renumbers the rest. With `futures`, it
    /// keeps what is known of their futures too.
    pub(super) fn collect(&mut self, roots: &mut [Id], futures: bool) {
        (self.node_table, self.leaf_table) = Default::default();
        // First 1 for each square that is kept, and then its new number.
        let count = self.nodes.len();
        let mut moved: Vec<Id> = vec![0; count + self.leaves.len() / self.planes];
        let slot =
            |id: Id| if id & LEAF == 0 { id as usize } else { count + (id & !LEAF) as usize };
        let mut fresh = roots.to_vec();
        while let Some(id) = fresh.pop() {
            if id != EMPTY && core::mem::replace(&mut moved[slot(id)], 1) == 0 && id & LEAF == 0 {
                let Node { quarters, future, .. } = self.nodes[id as usize];
                fresh.extend(quarters.into_iter().chain(futures.then_some(future)));
            }
        }
        let (nodes, leaves) = moved.split_at_mut(count);
        (1..).zip(nodes.iter_mut().filter(|id| **id == 1)).for_each(|(new, id)| *id = new);
        let mut kept = 1;
        for (old, id) in leaves.iter_mut().enumerate().filter(|pair| *pair.1 == 1) {
            self.leaves.copy_within(old * self.planes..(old + 1) * self.planes, kept * self.planes);
            *id = LEAF | kept as Id;
            kept += 1;
        }
        self.leaves.truncate(kept * self.planes);
        let mut is_kept = moved.iter().enumerate().map(|(old, &new)| old == 0 || new != EMPTY);
        self.nodes.retain_mut(|node| {
            let future = moved[slot(node.future)];
            let pace = if future == EMPTY && node.future != EMPTY { 0 } else { node.pace };
            *node = Node { quarters: node.quarters.map(|id| moved[slot(id)]), future, pace };
            is_kept.next() == Some(true)
        });
        roots.iter_mut().for_each(|id| *id = moved[slot(*id)]);
        drop(moved);
        self.nodes.shrink_to_fit();
        self.leaves.shrink_to_fit();
        self.index_nodes();
        self.index_leaves();
    }
}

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
fn hash_leaf(planes: &[Plane]) -> u64 {
    let fours = planes.as_flattened().as_chunks().0.iter();
    let add = |sum: u64, &[a, b, c, d]: &[u32; 4]| {
        sum.rotate_left(23).wrapping_add(mix(pair(a, b), pair(c, d)))
    };
    mix(fours.fold(0, add), 0)
}

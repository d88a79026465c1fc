//! The squares of a quadtree, each held once however often it occurs.

use alloc::vec;
use alloc::vec::Vec;
use hashbrown::HashTable;

/// A leaf is 2⁵ cells a side. Stepping bits costs far less than looking squares up, so it is large.
pub(super) const LEAF_LEVEL: u32 = 5;
pub(super) const SIDE: usize = 1 << LEAF_LEVEL;
pub(super) const MAX_PLANES: usize = 9;

/// The rows of one plane of a leaf. The lowest bit is the leftmost cell.
pub(super) type Plane = [u32; SIDE];

/// A square: the index of a node, or that of a leaf with [`LEAF`] added.
pub(super) type Id = u32;
/// The empty square, of any level.
pub(super) const EMPTY: Id = 0;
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
    node_table: HashTable<Id>,
    leaf_table: HashTable<Id>,
}

impl Store {
    pub(super) fn new(planes: usize) -> Self {
        Self {
            planes,
            nodes: vec![Node { quarters: [EMPTY; 4], future: EMPTY, pace: 0 }],
            leaves: vec![[0; SIDE]; planes],
            node_table: HashTable::new(),
            leaf_table: HashTable::new(),
        }
    }

    /// The most memory that it takes: each entry with its share of a table that is growing.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        const OVERHEAD: usize = 18;
        self.nodes.len() * (size_of::<Node>() + OVERHEAD)
            + self.leaves.len() * (size_of::<Plane>() + OVERHEAD)
    }

    #[inline]
    pub(super) fn quarters(&self, id: Id) -> [Id; 4] {
        self.nodes[id as usize].quarters
    }

    #[inline]
    pub(super) fn leaf(&self, id: Id) -> &[Plane] {
        &self.leaves[(id & !LEAF) as usize * self.planes..][..self.planes]
    }

    #[inline]
    pub(super) fn join(&mut self, quarters: [Id; 4]) -> Id {
        if quarters == [EMPTY; 4] {
            return EMPTY;
        }
        let (hash, nodes) = (hash_node(quarters), &mut self.nodes);
        if let Some(&id) = self.node_table.find(hash, |&id| nodes[id as usize].quarters == quarters)
        {
            return id;
        }
        nodes.push(Node { quarters, future: EMPTY, pace: 0 });
        if self.node_table.len() == self.node_table.capacity() {
            self.index_nodes();
        } else {
            self.node_table.insert_unique(hash, nodes.len() as Id - 1, |_| 0);
        }
        self.nodes.len() as Id - 1
    }

    #[inline]
    pub(super) fn add_leaf(&mut self, planes: &[Plane]) -> Id {
        if planes.as_flattened().iter().fold(0, |any, row| any | row) == 0 {
            return EMPTY;
        }
        let hash = hash_leaf(planes);
        if let Some(&id) = self.leaf_table.find(hash, |&id| self.leaf(id) == planes) {
            return id;
        }
        let id = LEAF | (self.leaves.len() / self.planes) as Id;
        self.leaves.extend_from_slice(planes);
        if self.leaf_table.len() == self.leaf_table.capacity() {
            self.index_leaves();
        } else {
            self.leaf_table.insert_unique(hash, id, |_| 0);
        }
        id
    }

    /// Makes a table afresh, with room to spare, so that it never has to rehash. Going through the
    /// nodes in order is several times faster than that.
    #[cold]
    fn index_nodes(&mut self) {
        self.node_table = HashTable::new();
        self.node_table = HashTable::with_capacity(self.nodes.len() * 3 / 2);
        for (id, node) in (0..).zip(&self.nodes).skip(1) {
            self.node_table.insert_unique(hash_node(node.quarters), id, |_| 0);
        }
    }

    #[cold]
    fn index_leaves(&mut self) {
        self.leaf_table = HashTable::new();
        self.leaf_table = HashTable::with_capacity(self.leaves.len() / self.planes * 3 / 2);
        for (id, leaf) in (LEAF..).zip(self.leaves.chunks(self.planes)).skip(1) {
            self.leaf_table.insert_unique(hash_leaf(leaf), id, |_| 0);
        }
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

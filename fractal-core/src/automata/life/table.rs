//! An index from hashes to the numbers of squares, by linear probing.
//!
//! HashLife mostly waits for memory. Unlike a general hash table, this one can be asked for its
//! first guess alone, so that the loads of several look-ups overlap.

use alloc::vec;
use alloc::vec::Vec;

/// A square: the index of a node, or that of a leaf with [`LEAF`] added.
pub(super) type Id = u32;

/// The empty square, of any level.
pub(super) const EMPTY: Id = 0;

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    /// A number is below the length, and the bits above it hold more of its hash.
    slots: Vec<u32>,
    /// How many more it takes before it is half full.
    room: usize,
}

impl Table {
    /// The most bytes for each entry.
    pub(super) const OVERHEAD: usize = 24;

    /// Starts again with these entries, and room for half as many more at least.
    #[cold]
    pub(super) fn rebuild(&mut self, entries: impl ExactSizeIterator<Item = (Id, u64)>) {
        *self = Self::default();
        self.slots = vec![EMPTY; (3 * entries.len()).next_power_of_two().max(16)];
        self.room = self.slots.len() / 2;
        for (id, hash) in entries {
            if let Err(slot) = self.find(hash, |_| false) {
                self.insert(slot, id, hash);
            }
        }
    }

    #[inline]
    fn tag(&self, hash: u64) -> u32 {
        (hash >> 32) as u32 & !((self.slots.len() - 1) as u32)
    }

    /// The entry in a hash's own slot if it may be the one, and otherwise 0.
    #[inline]
    pub(super) fn guess(&self, hash: u64) -> Id {
        let id = self.slots[hash as usize & (self.slots.len() - 1)] ^ self.tag(hash);
        core::hint::select_unpredictable((id as usize) < self.slots.len(), id, EMPTY)
    }

    /// The entry that `is_wanted`, or else the slot for it.
    #[inline]
    pub(super) fn find(&self, hash: u64, is_wanted: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let mut slot = hash as usize;
        let tag = self.tag(hash);
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                EMPTY => return Err(slot),
                found if ((found ^ tag) as usize) < self.slots.len() && is_wanted(found ^ tag) => {
                    return Ok(found ^ tag);
                }
                _ => slot += 1,
            }
        }
    }

    /// Fills a slot, and tells whether there is room for more.
    #[inline]
    pub(super) fn insert(&mut self, slot: usize, id: Id, hash: u64) -> bool {
        self.slots[slot] = id | self.tag(hash);
        self.room -= 1;
        self.room > 0
    }
}

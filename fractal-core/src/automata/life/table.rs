//! An open-addressing hash table of the ids of squares, with linear probing.
//!
//! HashLife mostly waits for memory. Unlike a general hash table, this one can be asked for its
//! first probe alone, so that the cache misses of several look-ups overlap.

use alloc::vec;
use alloc::vec::Vec;

/// The id of a square: the index of a node, or the index of a leaf with the top bit set.
pub(super) type Id = u32;

/// The id of the empty square, of any level.
pub(super) const EMPTY: Id = 0;

#[derive(Clone, Debug, Default)]
pub(super) struct IdTable {
    /// The slots, a power of two in number. The low bits of each hold an id, which is less than
    /// that number, and the bits above hold a tag from its hash.
    slots: Vec<u32>,
    /// The entries that can be added before the table is half full.
    room: usize,
}

impl IdTable {
    /// The most bytes for each entry. Derived: `rebuild` makes fewer than six slots of four bytes
    /// for each.
    pub(super) const OVERHEAD: usize = 24;

    /// Rebuilds the table from `entries`, with room for at least half as many more.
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

    /// Returns the id in the first slot for `hash` if its tag matches, and otherwise `EMPTY`.
    #[inline]
    pub(super) fn first_probe(&self, hash: u64) -> Id {
        let id = self.slots[hash as usize & (self.slots.len() - 1)] ^ self.tag(hash);
        core::hint::select_unpredictable((id as usize) < self.slots.len(), id, EMPTY)
    }

    /// Returns the id for which `is_wanted` holds, or else the free slot where it belongs.
    #[inline]
    pub(super) fn find(&self, hash: u64, is_wanted: impl Fn(Id) -> bool) -> Result<Id, usize> {
        debug_assert!(self.slots.len().is_power_of_two() && self.room > 0, "probing must end");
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

    /// Fills a free slot, and returns whether there is room for more.
    #[inline]
    pub(super) fn insert(&mut self, slot: usize, id: Id, hash: u64) -> bool {
        debug_assert!(id != EMPTY && (id as usize) < self.slots.len(), "an id fits below its tag");
        self.slots[slot] = id | self.tag(hash);
        self.room -= 1;
        self.room > 0
    }
}

//! Sets of the 512 ways in which a cell and its eight neighbours can be alive.

use core::ops::{BitAnd, BitOr, Not};

/// A cell and its neighbours, with a bit for each that is alive: in rows from the top left, which is the highest.
pub(super) type Block = u16;

pub(super) const CENTER: Block = 0b000_010_000;
pub(super) const FULL: Block = 0b111_111_111;

/// A set of blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct BlockSet([u64; 8]);

impl BlockSet {
    pub(super) const EMPTY: Self = Self([0; 8]);

    /// Those with which a cell is born or survives, given a bit for each number of its `neighbors` that does.
    pub(super) const fn totalistic(birth: u16, survival: u16, neighbors: Block) -> Self {
        let mut set = Self::EMPTY;
        let mut block = 0;
        while block <= FULL {
            let counts = if block & CENTER == 0 { birth } else { survival };
            if counts >> (block & neighbors).count_ones() & 1 == 1 {
                set.insert(block);
            }
            block += 1;
        }
        set
    }

    pub(super) fn from_fn(holds: &dyn Fn(Block) -> bool) -> Self {
        let mut set = Self::EMPTY;
        (0..=FULL).filter(|&block| holds(block)).for_each(|block| set.insert(block));
        set
    }

    const fn insert(&mut self, block: Block) {
        self.0[block as usize / 64] |= 1 << (block % 64);
    }

    #[inline]
    pub(super) fn contains(&self, block: Block) -> bool {
        self.0[usize::from(block) / 64] >> (block % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}

impl BitAnd for BlockSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl BitOr for BlockSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

impl Not for BlockSet {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

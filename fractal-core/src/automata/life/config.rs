//! Sets of the 512 configurations of a cell and its eight neighbours. A rule's transition table is
//! such a set.

use core::ops::{BitAnd, BitOr, Not};

/// A 3 × 3 neighbourhood, with a bit for each live cell: in rows from the top left, which is the
/// highest bit.
pub(super) type Config = u16;

/// The bit of the centre cell.
pub(super) const CENTER: Config = 0b000_010_000;
/// The configuration in which all nine cells are alive.
pub(super) const FULL: Config = 0b111_111_111;

/// A set of configurations, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ConfigSet([u64; 8]);

impl ConfigSet {
    pub(super) const EMPTY: Self = Self([0; 8]);

    /// Returns the transition table of an outer-totalistic rule. Bit n of `birth` or `survival` is
    /// set if a cell with n live `neighbors` is born or survives.
    pub(super) const fn totalistic(birth: u16, survival: u16, neighbors: Config) -> Self {
        let mut set = Self::EMPTY;
        let mut config = 0;
        while config <= FULL {
            let counts = if config & CENTER == 0 { birth } else { survival };
            if counts >> (config & neighbors).count_ones() & 1 == 1 {
                set.insert(config);
            }
            config += 1;
        }
        set
    }

    pub(super) fn from_fn(holds: &dyn Fn(Config) -> bool) -> Self {
        let mut set = Self::EMPTY;
        (0..=FULL).filter(|&config| holds(config)).for_each(|config| set.insert(config));
        set
    }

    const fn insert(&mut self, config: Config) {
        self.0[config as usize / 64] |= 1 << (config % 64);
    }

    #[inline]
    pub(super) fn contains(&self, config: Config) -> bool {
        self.0[usize::from(config) / 64] >> (config % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}

impl BitAnd for ConfigSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl BitOr for ConfigSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

impl Not for ConfigSet {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

//! Seeded randomness that is the same on every platform and with every release of `rand`.

use alloc::vec::Vec;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::error::{self, Result};
use crate::sync::Arc;

/// The generator behind every `seed`: ChaCha with eight rounds.
///
/// ```
/// use fractal_core::{Seeded, ifs};
///
/// let fern = ifs::fern();
/// assert!(fern.points(7).take(99).eq(fern.points_with(Seeded::new(7)).take(99)));
/// ```
#[derive(Clone, Debug)]
#[doc(alias("ChaCha8", "rng"))]
pub struct Seeded(ChaCha8Rng);

impl Seeded {
    /// Returns the generator for `seed`.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Moves to another of the seed's independent streams, as for one of many parallel jobs.
    #[must_use]
    pub fn with_stream(mut self, stream: u64) -> Self {
        self.0.set_stream(stream);
        self
    }

    /// Returns a uniform number in [0, 1).
    pub(crate) fn unit(&mut self) -> f64 {
        unit(self.next_u64())
    }

    /// Returns a uniform number in [−1, 1).
    pub(crate) fn signed(&mut self) -> f64 {
        2.0 * self.unit() - 1.0
    }

    /// Returns two independent standard normal numbers, by the Box–Muller transform.
    #[inline]
    pub(crate) fn normal_pair(&mut self) -> crate::Complex<f64> {
        let radius = crate::math::sqrt(-2.0 * libm::log1p(-self.unit()));
        crate::Point::polar(radius, core::f64::consts::TAU * self.unit()).into()
    }

    /// Puts `items` in a random order, by the Fisher–Yates shuffle.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, below(self.next_u64(), index + 1)));
    }
}

impl rand::TryRng for Seeded {
    type Error = core::convert::Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        self.0.try_next_u64()
    }

    #[inline]
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.0.try_fill_bytes(bytes)
    }
}

/// Converts random bits to a uniform number in [0, 1). Derived: it uses the top 53 bits, which is
/// the precision of an `f64`.
pub(crate) fn unit(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1_u64 << 53) as f64
}

/// Converts random bits to an integer below `count`, by a multiplication and a shift.
pub(crate) fn below(bits: u64, count: usize) -> usize {
    ((u128::from(bits) * count as u128) >> 64) as usize
}

/// Returns the key of a node's child in a tree of random choices.
///
/// A choice that is made from a node's key depends only on the node's position, and not on the
/// order of traversal. The mixing function and its constants are those of `SplitMix64`.
#[inline]
pub(crate) fn child_key(key: u64, index: u64) -> u64 {
    let z = key.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// A weighted random choice in constant time and with no branch, by Walker's alias method.
///
/// Each of the n outcomes has a column, and the columns are equally likely. A column gives its own
/// outcome below a threshold, and its alias above. The product of 32 random bits and n gives both:
/// its high half is the column, and its low half is compared with the threshold. A search of the
/// cumulative weights would instead take a branch that cannot be predicted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AliasTable {
    /// The threshold of each column, out of 2³², and its alias.
    columns: Vec<(u32, u32)>,
}

impl AliasTable {
    /// Builds the table for `weights`, which must be finite, not negative and not all 0.
    pub(crate) fn new(weights: &[f64]) -> Result<Self> {
        let mut largest = 0.0_f64;
        for &weight in weights {
            largest = largest.max(error::not_negative("a weight", weight)?);
        }
        error::positive("the largest weight", largest)?;
        let total: f64 = weights.iter().map(|weight| weight / largest).sum();
        let count = weights.len() as u32;
        let mut shares: Vec<f64> =
            weights.iter().map(|weight| weight / largest / total * f64::from(count)).collect();
        let (mut small, mut large): (Vec<u32>, Vec<u32>) =
            (0..count).partition(|&i| shares[i as usize] < 1.0);
        let mut columns: Vec<_> = (0..count).map(|i| (0, i)).collect();
        while let (Some(column), Some(&alias)) = (small.pop(), large.last()) {
            let share = shares[column as usize];
            columns[column as usize] = ((share * 4_294_967_296.0) as u32, alias);
            shares[alias as usize] -= 1.0 - share;
            if shares[alias as usize] < 1.0 {
                small.extend(large.pop());
            }
        }
        Ok(Self { columns })
    }

    /// Returns the outcome for 32 random bits.
    #[inline]
    pub(crate) fn pick(&self, bits: u32) -> u32 {
        debug_assert!(!self.columns.is_empty());
        let product = u64::from(bits) * self.columns.len() as u64;
        let column = (product >> 32) as u32;
        let (threshold, alias) = self.columns[column as usize];
        core::hint::select_unpredictable((product as u32) < threshold, column, alias)
    }

    /// Returns a lookup table of the outcome for each value of the top [`TABLE_BITS`] bits. An
    /// entry is [`UNDECIDED`] where the lower bits matter, or the outcome does not fit.
    pub(crate) fn table(&self) -> Arc<Table> {
        let mut table = [UNDECIDED; 1 << TABLE_BITS];
        let count = self.columns.len() as u64;
        for (top, entry) in (0_u32..).zip(&mut table) {
            let first = top << (32 - TABLE_BITS);
            let last = first | u32::MAX >> TABLE_BITS;
            let column = |bits: u32| (u64::from(bits) * count) >> 32;
            if column(first) == column(last) && self.pick(first) == self.pick(last) {
                *entry = u8::try_from(self.pick(first)).unwrap_or(UNDECIDED);
            }
        }
        Arc::new(table)
    }

    /// Writes the [`pick`](Self::pick) of each of `words` to `chosen`, by way of this choice's
    /// lookup `table`. It is never inlined, since its callers are cold and so are optimised for
    /// size.
    #[inline(never)]
    pub(crate) fn pick_all<const N: usize>(
        &self,
        table: &Table,
        words: &[[u8; 4]; N],
        chosen: &mut [u32; N],
    ) {
        for (chosen, &word) in chosen.iter_mut().zip(words) {
            *chosen = table[(u32::from_le_bytes(word) >> (32 - TABLE_BITS)) as usize].into();
        }
        let is_undecided = |chosen: u32| chosen == u32::from(UNDECIDED);
        debug_assert!(
            N == 0
                || is_undecided(chosen[0])
                || chosen[0] == self.pick(u32::from_le_bytes(words[0])),
            "the lookup table belongs to this alias table"
        );
        if chosen.iter().fold(false, |any, &chosen| any | is_undecided(chosen)) {
            for (chosen, &word) in
                chosen.iter_mut().zip(words).filter(|(chosen, _)| is_undecided(**chosen))
            {
                *chosen = self.pick(u32::from_le_bytes(word));
            }
        }
    }
}

/// The number of bits that index a lookup table. A size by choice: a choice among a few outcomes is
/// then undecided about once in a thousand times.
pub(crate) const TABLE_BITS: u32 = 12;
/// The entry of a lookup table that sends the caller to [`AliasTable::pick`].
const UNDECIDED: u8 = u8::MAX;

pub(crate) type Table = [u8; 1 << TABLE_BITS];

//! The random choice of a transform for each orbit, which also sorts the orbits by their choice.
//!
//! After each step's choice, every transform has one contiguous run of orbits, which it maps in
//! SIMD lanes. In general each orbit draws its own random number, and a bucket sort follows.
//! Without xaos, stratified sampling is cheaper: the orbits are permuted at random, and the array
//! is cut in proportion to the weights.

use alloc::vec;
use alloc::vec::Vec;
use rand::Rng;

use super::Flame;
use crate::{Seeded, Simd};

/// The number of orbits. Derived: an index fits one byte, and wraps round as a byte does.
pub(super) const COUNT: usize = 256;
/// The multiple to which runs are padded, so that loops have no scalar tail. Derived: the `f64`
/// lanes of the widest SIMD register.
pub(super) const LANES: usize = 8;
/// The length of an array of orbits. Derived: the last run's padding must fit too.
pub(super) const PADDED_COUNT: usize = COUNT + LANES;
/// The orbits that stratified sampling moves together. Derived: the `f64` lanes of a 256-bit
/// register.
const BLOCK: usize = 4;
/// The number of blocks. Derived: from `COUNT` and `BLOCK`.
const BLOCKS: usize = COUNT / BLOCK;

/// The x, the y and the colour coordinate of each orbit.
pub(super) type Columns = [[f64; PADDED_COUNT]; 3];

#[derive(Clone, Debug)]
pub(super) struct Selector {
    /// The end of each transform's run of orbits.
    pub(super) ends: Vec<usize>,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    /// Independent sampling: each orbit chooses for itself, and joins its transform's list.
    Independent { lists: Vec<[u8; COUNT]>, lengths: Vec<usize> },
    /// Stratified sampling: the orbits are shuffled by a `permutation` of their blocks, and cut at
    /// the cumulative weights.
    Stratified { permutation: [u8; BLOCKS], cuts: Vec<f64> },
}

impl Selector {
    pub(super) fn independent(flame: &Flame) -> Self {
        let count = flame.transforms.len();
        let method =
            Method::Independent { lists: vec![[0; COUNT]; count], lengths: vec![0; count] };
        Self { ends: vec![COUNT; count], method }
    }

    /// Returns a selector that needs two random numbers for all the orbits, unless xaos makes a
    /// choice depend on the last.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn stratified(flame: &Flame, rng: &mut Seeded) -> Self {
        let transforms = &flame.transforms;
        if transforms.iter().flat_map(|transform| &transform.xaos).any(|&factor| factor != 1.0) {
            return Self::independent(flame);
        }
        let heaviest = transforms.iter().fold(0.0, |most, transform| transform.weight.max(most));
        let mut total = 0.0;
        let sums: Vec<f64> = transforms
            .iter()
            .map(|transform| {
                total += transform.weight / heaviest;
                total
            })
            .collect();
        let cuts = sums.iter().map(|sum| sum / total * COUNT as f64).collect();
        let mut permutation = core::array::from_fn(|block| block as u8);
        rng.shuffle(&mut permutation);
        Self {
            ends: vec![COUNT; transforms.len()],
            method: Method::Stratified { permutation, cuts },
        }
    }

    /// Chooses each orbit's next transform, and copies `orbits` into `sorted` in the order of those
    /// choices.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn select(
        &mut self,
        flame: &Flame,
        rng: &mut Seeded,
        simd: Simd,
        [orbits, sorted]: [&mut Columns; 2],
    ) {
        match &mut self.method {
            Method::Stratified { permutation, cuts } => {
                // A random rotation and flipped bits put each orbit at every place with the same
                // chance, wherever it was. So its choices are as independent as if it had made them
                // itself.
                let [flip, rotation, ..] = rng.next_u32().to_le_bytes();
                let starts = permutation
                    .map(|block| (block ^ flip).wrapping_mul(BLOCK as u8).wrapping_add(rotation));
                simd.run(
                    #[inline(always)]
                    || {
                        orbits
                            .iter_mut()
                            .zip(sorted)
                            .for_each(|(from, to)| shuffle(from, &starts, to))
                    },
                );
                // Stochastic rounding: an orbit that a cut divides goes to either side in
                // proportion.
                let jitter = f64::from(rng.next_u32()) / (f64::from(u32::MAX) + 1.0);
                for (end, cut) in self.ends.iter_mut().zip(cuts) {
                    *end = (*cut + jitter) as usize;
                }
            }
            Method::Independent { lists, lengths } => {
                let mut words = [[0; 4]; COUNT];
                rng.fill_bytes(words.as_flattened_mut());
                let mut start = 0;
                for (choice, &end) in flame.choices.iter().zip(&self.ends) {
                    for (orbit, &word) in (start..end).zip(&words[start..end]) {
                        let chosen = choice.pick(u32::from_le_bytes(word)) as usize;
                        lists[chosen][lengths[chosen] % COUNT] = orbit as u8;
                        lengths[chosen] += 1;
                    }
                    start = end;
                }
                start = 0;
                for ((list, length), end) in lists.iter().zip(lengths).zip(&mut self.ends) {
                    *end = start + core::mem::take(length);
                    for (from, to) in orbits.iter().zip(sorted.iter_mut()) {
                        for (value, &orbit) in to[start..*end].iter_mut().zip(list) {
                            *value = from[usize::from(orbit)];
                        }
                    }
                    start = *end;
                }
            }
        }
        debug_assert!(
            self.ends.is_sorted() && self.ends.last() == Some(&COUNT),
            "the runs partition the orbits"
        );
    }
}

/// Gathers the blocks that begin at `starts`, and transposes each four of them, so that no two
/// orbits stay side by side.
#[inline(always)]
fn shuffle(from: &mut [f64; PADDED_COUNT], starts: &[u8; BLOCKS], to: &mut [f64; PADDED_COUNT]) {
    // The last block may wrap round.
    from.copy_within(..BLOCK, COUNT);
    let squares = to.as_chunks_mut::<{ BLOCK * BLOCK }>().0;
    for (square, starts) in squares.iter_mut().zip(starts.as_chunks::<BLOCK>().0) {
        let mut blocks = [[0.0; BLOCK]; BLOCK];
        for (block, &start) in blocks.iter_mut().zip(starts) {
            block.copy_from_slice(&from[start.into()..][..BLOCK]);
        }
        for (place, value) in square.iter_mut().enumerate() {
            *value = blocks[place % BLOCK][place / BLOCK];
        }
    }
}

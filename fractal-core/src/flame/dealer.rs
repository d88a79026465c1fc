//! Sharing the orbits among the transforms, for one step.

use alloc::vec;
use alloc::vec::Vec;
use rand::Rng;

use super::Flame;
use crate::{Seeded, Simd};

/// The number of orbits. One byte tells them apart.
pub(super) const COUNT: usize = 256;
/// Runs are padded to a multiple of this, so that loops have no scalar tail.
pub(super) const LANES: usize = 8;
pub(super) const ROOM: usize = COUNT + LANES;
/// The orbits that move together when they are dealt in bulk, as one vector.
const BLOCK: usize = 4;
const BLOCKS: usize = COUNT / BLOCK;

/// The x, the y and the colour coordinate of each orbit.
pub(super) type Columns = [[f64; ROOM]; 3];

#[derive(Clone, Debug)]
pub(super) struct Dealer {
    /// For each transform, where its run of orbits ends.
    pub(super) ends: Vec<usize>,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    /// Each orbit chooses for itself, and joins its transform's list.
    Singly { lists: Vec<[u8; COUNT]>, lengths: Vec<usize> },
    /// The orbits are shuffled by a pack of their blocks, and cut where the sums of the weights fall.
    ByCutting { pack: [u8; BLOCKS], cuts: Vec<f64> },
}

impl Dealer {
    pub(super) fn singly(flame: &Flame) -> Self {
        let count = flame.transforms.len();
        let method = Method::Singly { lists: vec![[0; COUNT]; count], lengths: vec![0; count] };
        Self { ends: vec![COUNT; count], method }
    }

    /// A dealer that needs one random number for all the orbits, unless a choice depends on the last.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn in_bulk(flame: &Flame, rng: &mut Seeded) -> Self {
        let transforms = &flame.transforms;
        if transforms.iter().flat_map(|transform| &transform.xaos).any(|&factor| factor != 1.0) {
            return Self::singly(flame);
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
        let mut pack = core::array::from_fn(|block| block as u8);
        rng.shuffle(&mut pack);
        Self { ends: vec![COUNT; transforms.len()], method: Method::ByCutting { pack, cuts } }
    }

    /// Deals again: from the order of the last deal, into `dealt`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn deal(
        &mut self,
        flame: &Flame,
        rng: &mut Seeded,
        simd: Simd,
        [orbits, dealt]: [&mut Columns; 2],
    ) {
        match &mut self.method {
            Method::ByCutting { pack, cuts } => {
                // A random turn and flipped bits put each orbit at every place with the same chance,
                // wherever it was. So its choices are as free as if it had made them itself.
                let [flip, turn, ..] = rng.next_u32().to_le_bytes();
                let starts =
                    pack.map(|block| (block ^ flip).wrapping_mul(BLOCK as u8).wrapping_add(turn));
                simd.run(
                    #[inline(always)]
                    || {
                        orbits
                            .iter_mut()
                            .zip(dealt)
                            .for_each(|(from, to)| shuffle(from, &starts, to))
                    },
                );
                // A cut falls between two orbits, and goes to either side in proportion.
                let nudge = f64::from(rng.next_u32()) / (f64::from(u32::MAX) + 1.0);
                for (end, cut) in self.ends.iter_mut().zip(cuts) {
                    *end = (*cut + nudge) as usize;
                }
            }
            Method::Singly { lists, lengths } => {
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
                    for (from, to) in orbits.iter().zip(dealt.iter_mut()) {
                        for (value, &orbit) in to[start..*end].iter_mut().zip(list) {
                            *value = from[usize::from(orbit)];
                        }
                    }
                    start = *end;
                }
            }
        }
    }
}

/// Takes the blocks that begin at `starts`, and transposes each four of them, so that no two
/// orbits stay side by side.
#[inline(always)]
fn shuffle(from: &mut [f64; ROOM], starts: &[u8; BLOCKS], to: &mut [f64; ROOM]) {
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

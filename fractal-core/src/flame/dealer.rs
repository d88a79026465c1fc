//! Sharing the orbits among the transforms, for one step.

use alloc::vec;
use alloc::vec::Vec;
use rand::Rng;

use super::Flame;
use crate::Seeded;

/// The number of orbits. One byte tells them apart.
pub(super) const COUNT: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Dealer {
    /// The orbits, in order of the transform that they take.
    pub(super) order: [u8; COUNT],
    /// For each transform, where its run of them ends.
    pub(super) ends: Vec<usize>,
    method: Method,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for all the orbits")]
enum Method {
    /// Each orbit chooses for itself, and joins its transform's list.
    Singly { lists: Vec<[u8; COUNT]>, lengths: Vec<usize> },
    /// A shuffled pack of the orbits is cut where the sums of the weights fall.
    ByCutting { pack: [u8; COUNT], cuts: Vec<f64> },
}

impl Dealer {
    pub(super) fn singly(flame: &Flame) -> Self {
        let count = flame.transforms.len();
        let method = Method::Singly { lists: vec![[0; COUNT]; count], lengths: vec![0; count] };
        Self { order: [0; COUNT], ends: vec![COUNT; count], method }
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
        let mut pack = core::array::from_fn(|orbit| orbit as u8);
        rng.shuffle(&mut pack);
        Self {
            order: pack,
            ends: vec![COUNT; transforms.len()],
            method: Method::ByCutting { pack, cuts },
        }
    }

    /// Deals again. The orbits stand in the order of the last deal.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn deal(&mut self, flame: &Flame, rng: &mut Seeded) {
        match &mut self.method {
            Method::ByCutting { pack, cuts } => {
                // Flipping random bits puts each orbit at every place with the same chance, wherever it
                // was. So its choices are as free as if it had made them itself.
                let [flip, turn, rest @ ..] = rng.next_u64().to_le_bytes();
                let (top, bottom) = pack.split_at(turn.into());
                let (first, second) = self.order.split_at_mut(bottom.len());
                first.copy_from_slice(bottom);
                second.copy_from_slice(top);
                self.order.iter_mut().for_each(|orbit| *orbit ^= flip);
                // A cut falls between two orbits, and goes to either side in proportion.
                let nudge = f64::from(u32::from_le_bytes([rest[0], rest[1], rest[2], rest[3]]))
                    / 4_294_967_296.0;
                self.ends
                    .iter_mut()
                    .zip(cuts)
                    .for_each(|(end, cut)| *end = (*cut + nudge) as usize);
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
                    *end = start + *length;
                    self.order[start..*end].copy_from_slice(&list[..core::mem::take(length)]);
                    start = *end;
                }
            }
        }
    }
}

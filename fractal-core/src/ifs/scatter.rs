//! The chaos game with several orbits at once, for filling slices.
//!
//! One orbit is limited by latency, since each point depends on the last. Independent orbits
//! overlap in the processor. They go in pairs: 12 bits of one 16-bit draw look up a pair of maps,
//! and one SIMD operation applies both. The few draws that the table cannot decide take 20 more
//! bits, so the weights are kept to the precision of a 32-bit draw.

use alloc::boxed::Box;
use alloc::vec::Vec;
use rand::Rng;

use super::packed::Packed;
use super::{Ifs, Points};
use crate::random::{AliasTable, TABLE_BITS, Table};
use crate::sync::Arc;
use crate::{Point, Seeded, Simd};

/// The number of pairs of orbits. Tuned: enough that no step waits for the one before it.
const ORBIT_PAIRS: usize = 4;
/// The number of points that are made at a time. A limit by choice. Seeded points depend on it.
const BLOCK: usize = 1024;
/// The most maps whose pairs a [`Table`] can index. Derived: 15² is under its 255 values, and 16²
/// is not.
const MAX_MAPS: usize = 15;
// A block is a whole number of rounds of the orbits.
const _: () = assert!(BLOCK.is_multiple_of(2 * ORBIT_PAIRS));

/// A source of the points of an affine [`Ifs`] that fills slices, from [`Ifs::scatter`].
///
/// **`Scatter` is not an iterator**, so it has no `take` or `collect`. Make a buffer of points and
/// pass it to [`fill`](Self::fill), as often as you like: each call goes on where the last one
/// stopped. For an iterator, use [`Ifs::points`].
///
/// For up to 15 maps, eight orbits take turns and a choice costs eight random bits, so this is
/// about three times as fast as [`Points`]. The points have the same distribution, but are not the
/// same ones. They depend on the seed alone, and not on the sizes of the slices.
///
/// ```
/// use fractal_core::{Point, ifs};
///
/// let mut points = vec![Point::ORIGIN; 100_000];
/// ifs::fern().scatter(7).fill(&mut points);
/// let mean_height = points.iter().map(|point| point.y).sum::<f64>() / 1e5;
/// assert!((mean_height - 6.16758).abs() < 0.1);
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "batch", alias = "bulk")]
pub struct Scatter {
    source: Source,
    /// A block of which only the first `consumed` points have been handed out.
    spare: Box<[Point; BLOCK]>,
    consumed: usize,
}

#[derive(Clone, Debug)]
enum Source {
    Paired(Box<PairedOrbits>),
    Single(Points),
}

/// The state of the chaos game on pairs of orbits.
#[derive(Clone, Debug)]
struct PairedOrbits {
    orbits: [[Point; 2]; ORBIT_PAIRS],
    rng: Seeded,
    /// Every ordered pair of maps. `choice` picks among them, by the product of their weights.
    map_pairs: Vec<Packed<2>>,
    choice: AliasTable,
    table: Arc<Table>,
}

impl Scatter {
    pub(super) fn new(system: &Ifs, seed: u64) -> Self {
        let source = match PairedOrbits::new(system, seed) {
            Some(orbits) => Source::Paired(Box::new(orbits)),
            None => Source::Single(system.points(seed)),
        };
        Self { source, spare: Box::new([Point::ORIGIN; BLOCK]), consumed: BLOCK }
    }

    /// Overwrites all of `points` with the next points of the attractor.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn fill(&mut self, points: &mut [Point]) {
        let (first, others) = points.split_at_mut(points.len().min(BLOCK - self.consumed));
        self.take_spare(first);
        let (blocks, last) = others.as_chunks_mut();
        for block in blocks {
            self.source.fill_block(block);
        }
        if !last.is_empty() {
            self.source.fill_block(&mut self.spare);
            self.consumed = 0;
            self.take_spare(last);
        }
    }

    fn take_spare(&mut self, points: &mut [Point]) {
        points.copy_from_slice(&self.spare[self.consumed..][..points.len()]);
        self.consumed += points.len();
    }
}

impl Source {
    #[cfg_attr(not(debug_assertions), inline)]
    fn fill_block(&mut self, points: &mut [Point; BLOCK]) {
        match self {
            Self::Paired(orbits) => orbits.fill_block(points),
            Self::Single(orbit) => points.fill_with(|| orbit.next().unwrap_or_default()),
        }
    }
}

impl PairedOrbits {
    fn new(system: &Ifs, seed: u64) -> Option<Self> {
        if system.maps.len() > MAX_MAPS {
            return None;
        }
        let largest = system.weights().iter().copied().fold(0.0, f64::max);
        let mut map_pairs = Vec::new();
        let mut weights = Vec::new();
        for (&first, first_weight) in system.maps.iter().zip(system.weights()) {
            for (&second, second_weight) in system.maps.iter().zip(system.weights()) {
                map_pairs.push(Packed::new([first, second]));
                weights.push((first_weight / largest) * (second_weight / largest));
            }
        }
        debug_assert!(
            map_pairs.len() < usize::from(u8::MAX),
            "an undecided entry must index no pair"
        );
        let choice = AliasTable::new(&weights).ok()?;
        let table = choice.table();
        Some(Self {
            orbits: [[system.start; 2]; ORBIT_PAIRS],
            rng: Seeded::new(seed),
            map_pairs,
            choice,
            table,
        })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn fill_block(&mut self, points: &mut [Point; BLOCK]) {
        let mut draws = [[0; 2]; BLOCK / 2];
        self.rng.fill_bytes(draws.as_flattened_mut());
        let Self { orbits, rng, map_pairs, choice, table } = self;
        let (map_pairs, table): (&[Packed<2>], &Table) = (map_pairs, table);
        let rounds = points.as_chunks_mut::<2>().0.as_chunks_mut::<ORBIT_PAIRS>().0;
        Simd::best().run(
            #[inline(always)]
            move || {
                let mut current = *orbits;
                for (points, draws) in rounds.iter_mut().zip(draws.as_chunks::<ORBIT_PAIRS>().0) {
                    for pair in 0..ORBIT_PAIRS {
                        let top = u32::from(u16::from_le_bytes(draws[pair])) % (1 << TABLE_BITS);
                        // An undecided entry of the table is past the end of the pairs.
                        let decided = map_pairs.get(usize::from(table[top as usize]));
                        let maps =
                            decided.unwrap_or_else(|| &map_pairs[finish_choice(choice, rng, top)]);
                        current[pair] = maps.apply(current[pair]);
                        points[pair] = current[pair];
                    }
                }
                *orbits = current;
            },
        );
    }
}

/// Finishes a choice that its top bits left undecided, by drawing the other bits.
#[cold]
#[inline(never)]
fn finish_choice(choice: &AliasTable, rng: &mut Seeded, top: u32) -> usize {
    choice.pick(top << (32 - TABLE_BITS) | rng.next_u32() >> TABLE_BITS) as usize
}

impl Ifs {
    /// Returns a [`Scatter`], which fills slices with points of the attractor.
    ///
    /// This is the fastest way to get millions of points. The result is not an iterator: call
    /// [`Scatter::fill`] on a buffer, or use [`points`](Self::points) to iterate.
    pub fn scatter(&self, seed: u64) -> Scatter {
        Scatter::new(self, seed)
    }
}

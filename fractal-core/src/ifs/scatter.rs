//! The chaos game with several orbits at once.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use rand::Rng;

use super::packed::Packed;
use super::{Ifs, Points};
use crate::random::{Choice, TABLE_BITS, Table};
use crate::{Point, Seeded, Simd};

/// Orbits go in twos, which share a vector and a random draw. With this many twos, no step waits.
const TWOS: usize = 4;
/// The points that are made at a time.
const BLOCK: usize = 1024;
/// The most maps whose twos a [`Table`] can tell apart.
const MAX_MAPS: usize = 15;

/// The points of an affine [`Ifs`] in bulk, from [`Ifs::scatter`].
///
/// For up to 15 maps, eight orbits take turns and a choice costs eight random bits, so this is about
/// three times as fast as [`Points`]. The points have the same distribution, but are not
/// the same ones. They depend on the seed alone, and not on the sizes of the slices.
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
pub struct Scatter {
    source: Source,
    /// A block of which the last slice took only the first `spent` points.
    spare: Box<[Point; BLOCK]>,
    spent: usize,
}

#[derive(Clone, Debug)]
enum Source {
    Twos(Box<Game>),
    OneByOne(Points),
}

#[derive(Clone, Debug)]
struct Game {
    orbits: [[Point; 2]; TWOS],
    rng: Seeded,
    /// Each map beside each, and the choice among those.
    twos: Vec<Packed<2>>,
    choice: Choice,
    table: Arc<Table>,
}

impl Scatter {
    pub(super) fn new(system: &Ifs, seed: u64) -> Self {
        let source = match Game::new(system, seed) {
            Some(game) => Source::Twos(Box::new(game)),
            None => Source::OneByOne(system.points(seed)),
        };
        Self { source, spare: Box::new([Point::ORIGIN; BLOCK]), spent: BLOCK }
    }

    /// Fills `points` with the next ones.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn fill(&mut self, points: &mut [Point]) {
        let (first, others) = points.split_at_mut(points.len().min(BLOCK - self.spent));
        self.take_spare(first);
        let (blocks, last) = others.as_chunks_mut();
        for block in blocks {
            self.source.play(block);
        }
        if !last.is_empty() {
            self.source.play(&mut self.spare);
            self.spent = 0;
            self.take_spare(last);
        }
    }

    fn take_spare(&mut self, points: &mut [Point]) {
        points.copy_from_slice(&self.spare[self.spent..][..points.len()]);
        self.spent += points.len();
    }
}

impl Source {
    #[cfg_attr(not(debug_assertions), inline)]
    fn play(&mut self, points: &mut [Point; BLOCK]) {
        match self {
            Self::Twos(game) => game.play(points),
            Self::OneByOne(orbit) => points.fill_with(|| orbit.next().unwrap_or_default()),
        }
    }
}

impl Game {
    fn new(system: &Ifs, seed: u64) -> Option<Self> {
        if system.maps.len() > MAX_MAPS {
            return None;
        }
        let largest = system.weights().iter().copied().fold(0.0, f64::max);
        let mut twos = Vec::new();
        let mut weights = Vec::new();
        for (&first, first_weight) in system.maps.iter().zip(system.weights()) {
            for (&second, second_weight) in system.maps.iter().zip(system.weights()) {
                twos.push(Packed::new([first, second]));
                weights.push((first_weight / largest) * (second_weight / largest));
            }
        }
        let choice = Choice::new(&weights).ok()?;
        let table = choice.table();
        Some(Self {
            orbits: [[system.start; 2]; TWOS],
            rng: Seeded::new(seed),
            twos,
            choice,
            table,
        })
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn play(&mut self, points: &mut [Point; BLOCK]) {
        let mut draws = [[0; 2]; BLOCK / 2];
        self.rng.fill_bytes(draws.as_flattened_mut());
        let Self { orbits, rng, twos, choice, table } = self;
        let (twos, table): (&[Packed<2>], &Table) = (twos, table);
        let turns = points.as_chunks_mut::<2>().0.as_chunks_mut::<TWOS>().0;
        Simd::best().run(
            #[inline(always)]
            move || {
                let mut now = *orbits;
                for (points, draws) in turns.iter_mut().zip(draws.as_chunks::<TWOS>().0) {
                    for two in 0..TWOS {
                        let top = u32::from(u16::from_le_bytes(draws[two])) % (1 << TABLE_BITS);
                        let decided = twos.get(usize::from(table[top as usize]));
                        let maps = decided.unwrap_or_else(|| &twos[draw_rest(choice, rng, top)]);
                        now[two] = maps.apply(now[two]);
                        points[two] = now[two];
                    }
                }
                *orbits = now;
            },
        );
    }
}

/// Makes a choice that its top bits left open.
#[cold]
#[inline(never)]
fn draw_rest(choice: &Choice, rng: &mut Seeded, top: u32) -> usize {
    choice.pick(top << (32 - TABLE_BITS) | rng.next_u32() >> TABLE_BITS) as usize
}

impl Ifs {
    /// Points of the attractor by the slice, which is the fastest way to get millions of them.
    pub fn scatter(&self, seed: u64) -> Scatter {
        Scatter::new(self, seed)
    }
}

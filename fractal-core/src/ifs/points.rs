use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use rand::Rng;

use super::packed::Packed;
use super::{Ifs, Map};
use crate::random::{Choice, Table};
use crate::{Affine, Point, Seeded};

impl<M: Map> Ifs<M> {
    /// Endless points of the attractor, from the very first.
    pub fn points(&self, seed: u64) -> Points<M> {
        self.points_with(Seeded::new(seed))
    }

    /// The same, with choices made by any generator. If that panics, the program aborts.
    pub fn points_with<R: Rng>(&self, rng: R) -> Points<M, R> {
        Points::new(self, rng)
    }
}

/// How many random words are drawn at a time.
const BLOCK: usize = 64;
/// The most maps whose pairs fit the first cache, and so the length of a row of pairs.
const MAX_PAIRED: usize = 16;

/// The endless points of an [`Ifs`]. A step costs one map and 32 random bits.
#[derive(Clone, Debug)]
pub struct Points<M = Affine, R = Seeded> {
    start: Point,
    point: Point,
    /// The point before that one, and the row of `pairs` for the map between them.
    earlier: Point,
    row: usize,
    /// How many of the choices in hand are spent.
    spent: usize,
    /// Behind a pointer, so that the fields above can stay in registers across a call to it.
    chooser: Box<Chooser<M, R>>,
}

#[derive(Clone, Debug)]
struct Chooser<M, R> {
    maps: Arc<[M]>,
    /// For a few affine maps: a row with each followed by each, and last a row of each alone.
    /// A point that is made from
    /// the last but one need not wait for the last, so two are worked out at once.
    pairs: Box<[Packed<1>]>,
    rng: R,
    choice: Choice,
    table: Arc<Table>,
    chosen: [u32; BLOCK],
}

impl<M, R: Rng> Chooser<M, R> {
    /// The C ABI tells the compiler that this cannot unwind. Otherwise it keeps the variables of
    /// the caller's loop in memory.
    #[cold]
    #[inline(never)]
    extern "C" fn refill(&mut self) {
        let mut words = [[0; 4]; BLOCK];
        self.rng.fill_bytes(words.as_flattened_mut());
        self.choice.pick_all(&self.table, &words, &mut self.chosen);
    }
}

impl<M: Map, R: Rng> Points<M, R> {
    pub(super) fn new(system: &Ifs<M>, rng: R) -> Self {
        let affine: Option<Vec<Affine>> = system.maps.iter().map(Map::affine).collect();
        let affine = affine.filter(|maps| maps.len() <= MAX_PAIRED).unwrap_or_default();
        let chooser = Box::new(Chooser {
            maps: system.maps.clone(),
            pairs: paired(&affine),
            rng,
            choice: system.choice.clone(),
            table: system.table.clone(),
            chosen: [0; BLOCK],
        });
        let start = system.start;
        Self {
            start,
            point: start,
            earlier: start,
            row: affine.len() * MAX_PAIRED,
            spent: BLOCK,
            chooser,
        }
    }

    /// Yields each point with the index of the map that made it.
    pub fn labeled(self) -> Labeled<M, R> {
        Labeled(self)
    }

    #[inline(always)]
    fn step(&mut self) -> (Point, usize) {
        if self.spent >= BLOCK {
            crate::indexed::rarely();
            self.chooser.refill();
            self.spent = 0;
        }
        let index = self.chooser.chosen[self.spent] as usize;
        self.spent += 1;
        if let Some(pair) = self.chooser.pairs.get(self.row + index) {
            (self.earlier, self.point) = (self.point, pair.apply([self.earlier])[0]);
            self.row = index * MAX_PAIRED;
            return (self.point, index);
        }
        let map = &self.chooser.maps[index];
        self.point = map.apply(self.point);
        // A closure can have a pole, and one NaN would spoil all the points after it.
        if map.affine().is_none() && !self.point.is_finite() {
            self.point = self.start;
        }
        (self.point, index)
    }
}

fn paired(maps: &[Affine]) -> Box<[Packed<1>]> {
    let mut pairs = Vec::new();
    for &first in maps {
        pairs.extend(maps.iter().map(|&second| Packed::new([second * first])));
        pairs.resize(pairs.len().next_multiple_of(MAX_PAIRED), Packed::new([Affine::IDENTITY]));
    }
    pairs.extend(maps.iter().map(|&map| Packed::new([map])));
    pairs.into()
}

impl<M: Map, R: Rng> Iterator for Points<M, R> {
    type Item = Point;

    #[inline(always)]
    fn next(&mut self) -> Option<Point> {
        Some(self.step().0)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<M: Map, R: Rng> FusedIterator for Points<M, R> {}

/// The endless points of an [`Ifs`], each with the index of the map that made it.
#[derive(Clone, Debug)]
pub struct Labeled<M = Affine, R = Seeded>(Points<M, R>);

impl<M: Map, R: Rng> Iterator for Labeled<M, R> {
    type Item = (Point, usize);

    #[inline]
    fn next(&mut self) -> Option<(Point, usize)> {
        Some(self.0.step())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<M: Map, R: Rng> FusedIterator for Labeled<M, R> {}

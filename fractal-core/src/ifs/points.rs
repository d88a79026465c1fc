//! The chaos game as an iterator over one orbit.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use rand::Rng;

use super::packed::Packed;
use super::{Ifs, Map};
use crate::random::{AliasTable, Table};
use crate::sync::Arc;
use crate::{Affine, Point, Seeded};

impl<M: Map> Ifs<M> {
    /// Returns endless points of the attractor. The first is already on it, so none need be
    /// skipped.
    #[doc(alias = "orbit", alias = "random_iteration")]
    pub fn points(&self, seed: u64) -> Points<M> {
        self.points_with(Seeded::new(seed))
    }

    /// Returns endless points of the attractor, with the maps chosen by `rng`. If `rng` panics, the
    /// program aborts.
    pub fn points_with<R: Rng>(&self, rng: R) -> Points<M, R> {
        Points::new(self, rng)
    }
}

/// The number of random words that are drawn at a time. A limit by choice.
const BLOCK: usize = 64;
/// The most maps whose products are tabled, and so the length of a row of products. Derived: 17
/// rows of 16 entries of 64 bytes are 17 KiB, which fits a level 1 cache.
const MAX_PAIRED: usize = 16;

/// The endless points of an [`Ifs`]. A step costs one map and 32 random bits.
#[derive(Clone, Debug)]
pub struct Points<M = Affine, R = Seeded> {
    start: Point,
    point: Point,
    /// The point before `point`.
    earlier: Point,
    /// The offset of the row of `products` for the map from `earlier` to `point`.
    row: usize,
    /// The number of buffered choices that have been used.
    consumed: usize,
    /// The maps and the choices, boxed so that the fields above can stay in registers across a
    /// call.
    chooser: Box<Chooser<M, R>>,
}

/// The maps, and a buffer of random choices among them.
#[derive(Clone, Debug)]
struct Chooser<M, R> {
    maps: Arc<[M]>,
    /// The products of two maps, with a row for each first map, and then a row of the maps alone.
    /// It is empty unless there are at most `MAX_PAIRED` maps, all affine.
    ///
    /// A point that is computed from the last but one need not wait for the last, so the processor
    /// works on two at once.
    products: Box<[Packed<1>]>,
    rng: R,
    choice: AliasTable,
    table: Arc<Table>,
    chosen: [u32; BLOCK],
}

impl<M, R: Rng> Chooser<M, R> {
    /// Draws the next block of choices.
    ///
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
            products: products_of(&affine),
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
            consumed: BLOCK,
            chooser,
        }
    }

    /// Yields each point with the index of the map that made it.
    pub fn labeled(self) -> Labeled<M, R> {
        Labeled(self)
    }

    #[inline(always)]
    fn step(&mut self) -> (Point, usize) {
        if self.consumed >= BLOCK {
            crate::indexed::cold_path();
            self.chooser.refill();
            self.consumed = 0;
        }
        let index = self.chooser.chosen[self.consumed] as usize;
        self.consumed += 1;
        // A choice past the maps would pick a product from the wrong row, or the padding.
        debug_assert!(index < self.chooser.maps.len());
        if let Some(product) = self.chooser.products.get(self.row + index) {
            (self.earlier, self.point) = (self.point, product.apply([self.earlier])[0]);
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

/// Returns the table for `Chooser::products`.
fn products_of(maps: &[Affine]) -> Box<[Packed<1>]> {
    let mut products = Vec::new();
    for &first in maps {
        products.extend(maps.iter().map(|&second| Packed::new([second * first])));
        products
            .resize(products.len().next_multiple_of(MAX_PAIRED), Packed::new([Affine::IDENTITY]));
    }
    products.extend(maps.iter().map(|&map| Packed::new([map])));
    products.into()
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

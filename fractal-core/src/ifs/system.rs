//! An iterated function system, with its validation, starting point and bounds.

use alloc::vec::Vec;
use core::fmt;
use rand::Rng;

use super::{Map, Visible};
use crate::geometry::hull;
use crate::random::{AliasTable, Table};
use crate::substitution::{Figure, Piece};
use crate::sync::Arc;
use crate::{Affine, Error, Point, Rect, Result, Seeded, Viewport, error};

/// An iterated function system: maps, each with the weight by which it is chosen.
#[derive(Clone)]
#[doc(alias = "IteratedFunctionSystem")]
pub struct Ifs<M = Affine> {
    pub(super) maps: Arc<[M]>,
    weights: Arc<[f64]>,
    pub(super) choice: AliasTable,
    pub(super) table: Arc<Table>,
    /// A point of the attractor.
    pub(super) start: Point,
}

impl<M: Map> Ifs<M> {
    /// Returns the system of these maps and weights. Only the weights' proportions matter.
    ///
    /// A map may stretch, so long as the system shrinks on average.
    ///
    /// # Errors
    /// If there are no maps, a number is not finite, a weight is negative, all weights are 0, or
    /// the system diverges.
    pub fn new(maps: impl IntoIterator<Item = (M, f64)>) -> Result<Self> {
        let (maps, weights): (Vec<M>, Vec<f64>) = error::listed(maps)?.unzip();
        error::at_least("maps", maps.len(), 1)?;
        maps.iter().filter_map(Map::affine).try_for_each(|map| map.checked().map(drop))?;
        let choice = AliasTable::new(&weights)?;
        let table = choice.table();
        let mut system = Self {
            maps: maps.into(),
            weights: weights.into(),
            choice,
            table,
            start: Point::ORIGIN,
        };
        system.start = system.find_start()?;
        Ok(system)
    }

    /// Returns the system's maps.
    pub fn maps(&self) -> &[M] {
        &self.maps
    }

    /// Returns the weights, in the order of the maps.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// Returns the smallest rectangle that holds the attractor, to about 1e-9 of its size.
    ///
    /// Where the maps are not affine, or can carry a point ever further out, it is the rectangle
    /// that holds the first 100,000 points of seed 0.
    pub fn bounds(&self) -> Rect {
        // Derived: the hull's precision is a tenth of what is promised above.
        let hull =
            self.active_maps().and_then(|maps| hull::closure([self.start].into(), &maps, 1e-10));
        let points = hull.unwrap_or_else(|| self.points(0).take(100_000).collect());
        Rect::of(&points).unwrap_or_default()
    }

    /// Returns the maps whose weights are above 0, if all of them are affine.
    fn active_maps(&self) -> Option<Vec<Affine>> {
        let weighted = self.maps.iter().zip(self.weights.iter());
        weighted.filter(|&(_, &weight)| weight > 0.0).map(|(map, _)| map.affine()).collect()
    }

    /// Returns a point of the attractor, or an error if the system diverges.
    fn find_start(&self) -> Result<Point> {
        /// The most steps of the burn-in. This and the thresholds below are limits by choice, and
        /// seeded points depend on them.
        const STEPS: usize = 4096;
        let mut rng = Seeded::new(0);
        let mut pick = || &self.maps[self.choice.pick(rng.next_u32()) as usize];
        let point = if self.active_maps().is_some() {
            // A composition of the maps that contracts has a fixed point, which is on the
            // attractor.
            let mut composition = Affine::IDENTITY;
            for _ in 0..STEPS {
                composition = pick().affine().unwrap_or_default() * composition;
                if composition.ratio() < 1e-30 {
                    break;
                }
            }
            let all_shrink =
                self.active_maps().into_iter().flatten().all(|map| map.ratio() < 1.0 - 1e-12);
            composition.fixed_point().filter(|_| all_shrink || composition.ratio() < 1e-3)
        } else {
            // The start is arbitrary, since a simple number might be a pole or a repelling fixed
            // point.
            let start = Point::new(0.137_035_999, 0.091_093_837);
            Some((0..STEPS).fold(start, |point, _| pick().apply(point)))
        };
        point.filter(|point| point.is_finite() && point.magnitude() < 1e100).ok_or(Error::Diverges)
    }
}

impl Ifs {
    /// Returns the system of these maps, each weighted by its determinant so that the points spread
    /// evenly. A singular map gets a hundredth of the total.
    ///
    /// # Errors
    /// If there are no maps, a number is not finite, or the system diverges.
    pub fn by_area(maps: impl IntoIterator<Item = Affine>) -> Result<Self> {
        let maps: Vec<Affine> = error::listed(maps)?.collect();
        let total: f64 = maps.iter().map(|map| map.determinant().abs()).sum();
        let least = if total > 0.0 { total / 100.0 } else { 1.0 };
        let weight = |area: f64| if area > least * 1e-9 { area } else { least };
        Self::new(maps.into_iter().map(|map| (map, weight(map.determinant().abs()))))
    }

    /// Returns the system as a figure, for the deterministic algorithm: every map is applied to
    /// `piece`, to its copies, and so on.
    ///
    /// ```
    /// use fractal_core::{Point, ifs};
    ///
    /// assert_eq!(ifs::fern().figure(Point::ORIGIN)?.pieces(5)?.len(), 1024);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a map does not shrink. Maps of weight 0 are left out.
    pub fn figure<P: Piece>(&self, piece: P) -> Result<Figure<P>> {
        Figure::new(piece, self.active_maps().unwrap_or_default())
    }

    /// Returns points of the attractor about a pixel apart, wherever it touches `view`, at any
    /// zoom.
    ///
    /// # Errors
    /// If a map does not shrink.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn visible(&self, view: &Viewport) -> Result<Visible> {
        Ok(Visible::new(&self.figure(self.start)?, view))
    }
}

impl<M: fmt::Debug> fmt::Debug for Ifs<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Ifs");
        fields.field("maps", &self.maps).field("weights", &self.weights).finish_non_exhaustive()
    }
}

impl<M: PartialEq> PartialEq for Ifs<M> {
    fn eq(&self, other: &Self) -> bool {
        self.maps == other.maps && self.weights == other.weights
    }
}

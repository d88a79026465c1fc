//! A terrain as triangles.

use core::ops::Range;

use super::Terrain;
use crate::indexed::indexed_iterator;
use crate::space::{Point3, Triangle3};

/// The triangles of a [`Terrain`].
#[derive(Clone, Debug)]
pub struct Facets {
    range: Range<usize>,
    terrain: Terrain,
}

impl Facets {
    pub(super) fn new(terrain: &Terrain) -> Self {
        Self { range: 0..2 * terrain.cells * terrain.cells, terrain: terrain.clone() }
    }

    fn item(&self, index: usize) -> [[f64; 3]; 3] {
        let Terrain { cells, heights } = &self.terrain;
        let (column, row) = (index / 2 % cells, cells - 1 - index / 2 / cells);
        [[(0, 0), (1, 1), (0, 1)], [(0, 0), (1, 0), (1, 1)]][index % 2].map(|(right, up)| {
            let (x, y) = (column + right, row + up);
            [x as f64 / *cells as f64, y as f64 / *cells as f64, heights[y * (cells + 1) + x]]
        })
    }
}

indexed_iterator!([] Facets => [[f64; 3]; 3]);

/// The triangles of a [`Terrain`] with walls and a base.
#[derive(Clone, Debug)]
pub struct Block {
    range: Range<usize>,
    top: Facets,
    base: f64,
}

impl Block {
    /// The triangles for each edge of the rim. Derived: two of wall, and one of the base.
    const UNDER_EDGE: usize = 3;

    pub(super) fn new(top: Facets, base: f64) -> Self {
        Self { range: 0..top.len() + Self::UNDER_EDGE * 4 * top.terrain.cells, top, base }
    }

    #[inline]
    fn item(&self, index: usize) -> Triangle3 {
        let Some(index) = index.checked_sub(self.top.len()) else {
            return self.top.item(index).into();
        };
        let edge = index / Self::UNDER_EDGE;
        let [from, to] = [edge, edge + 1].map(|step| self.rim(step));
        let below = |point: Point3| Point3 { z: self.base, ..point };
        match index % Self::UNDER_EDGE {
            half @ (0 | 1) => Triangle3::halves([below(from), below(to), to, from])[half],
            _ => Triangle3::new(Point3::new(0.5, 0.5, self.base), below(to), below(from)),
        }
    }

    /// Returns the point that is `steps` cells round the rim, anticlockwise from the origin.
    #[inline]
    fn rim(&self, steps: usize) -> Point3 {
        let Terrain { cells, ref heights } = self.top.terrain;
        let along = steps % cells;
        let sides = [(along, 0), (cells, along), (cells - along, cells), (0, cells - along)];
        let (x, y) = sides[steps / cells % 4];
        Point3::new(x as f64 / cells as f64, y as f64 / cells as f64, heights[y * (cells + 1) + x])
    }
}

indexed_iterator!([] Block => Triangle3);

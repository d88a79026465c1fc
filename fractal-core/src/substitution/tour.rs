//! Space-filling curves: tours of a grid in which each cell is replaced by a smaller tour.

use core::ops::Range;

use super::{Curve, CurveKind, Figure, Pieces, Rule, deepest, hilbert_table};
use crate::error::{self, or_panic};
use crate::indexed::indexed_iterator;
use crate::{Affine, Point, Result, math};

/// A cell of a tour's first level, with the symmetry that orients the smaller tour in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Subcell {
    pub(crate) cell: [u32; 2],
    /// Whether x and y are swapped, which is done before the mirroring.
    pub(crate) swap: bool,
    /// Whether x is mirrored, and whether y is.
    pub(crate) mirror: [bool; 2],
}

impl Subcell {
    /// Returns the map from the unit square onto this cell, in a grid of `side` cells a side.
    fn map(self, side: u32) -> Affine {
        let [x, y] = self.mirror.map(|mirror| if mirror { -1.0 } else { 1.0 });
        let [e, f] = [0, 1].map(|i| f64::from(self.cell[i] + u32::from(self.mirror[i])));
        let (a, b, c, d) = if self.swap { (0.0, x, y, 0.0) } else { (x, 0.0, 0.0, y) };
        Affine::scale(1.0 / f64::from(side)) * Affine::new(a, b, c, d, e, f)
    }

    fn mirrored(self, cell: [u32; 2], size: u32) -> [u32; 2] {
        [0, 1].map(|i| if self.mirror[i] { size - 1 - cell[i] } else { cell[i] })
    }

    fn swapped(self, [x, y]: [u32; 2]) -> [u32; 2] {
        if self.swap { [y, x] } else { [x, y] }
    }
}

/// A curve that visits every cell of a square grid once, always stepping to a neighbour.
///
/// At depth d the grid has sᵈ cells a side, where s is 2 for Hilbert's and Moore's curves and 3 for
/// Peano's. A cell is (x, y), from (0, 0) at the bottom left.
///
/// ```
/// use fractal_core::hilbert;
///
/// let tour = hilbert::tour();
/// assert_eq!(tour.cells(1)?.collect::<Vec<_>>(), [(0, 0), (0, 1), (1, 1), (1, 0)]);
/// assert_eq!(tour.index(20, tour.cell(20, 123_456_789)?)?, 123_456_789);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias = "SpaceFillingCurve")]
pub struct Tour {
    pub(crate) side: u32,
    pub(crate) subcells: &'static [Subcell],
    /// The first level of a closed tour, in place of `subcells`.
    pub(crate) closed: Option<&'static [Subcell]>,
}

impl Tour {
    /// The greatest depth at which a cell's index fits `usize`.
    pub fn max_depth(&self) -> u32 {
        deepest(1, self.subcells.len(), false)
    }

    /// Returns the cell that comes `index`-th at `depth`, in O(depth).
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth), or `index` is past the last cell.
    #[doc(alias = "d2xy", alias = "decode")]
    #[inline]
    pub fn cell(&self, depth: u32, index: u64) -> Result<(u32, u32)> {
        if self.has_table(depth) && index >> (2 * depth) == 0 {
            return Ok(hilbert_table::cell(depth, index).into());
        }
        self.cell_by_levels(depth, index)
    }

    fn cell_by_levels(&self, depth: u32, mut index: u64) -> Result<(u32, u32)> {
        error::at_most("the cell's index", index, u64::from(self.cells_a_side(depth)?).pow(2) - 1)?;
        let mut cell = [0, 0];
        let mut size = 1;
        let count = self.subcells.len() as u64;
        for level in (0..depth).rev() {
            let subcell = self.subcells_at(level)[(index % count) as usize];
            let within = subcell.mirrored(subcell.swapped(cell), size);
            cell = [0, 1].map(|i| subcell.cell[i] * size + within[i]);
            (index, size) = (index / count, size * self.side);
        }
        Ok(cell.into())
    }

    /// Returns the index of `cell` in the tour at `depth`, in O(depth).
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth), or `cell` is outside the grid.
    #[doc(alias = "xy2d", alias = "encode")]
    #[inline]
    pub fn index(&self, depth: u32, cell: (u32, u32)) -> Result<u64> {
        if self.has_table(depth) && (cell.0 | cell.1) >> depth == 0 {
            return Ok(hilbert_table::index(depth, cell.into()));
        }
        self.index_by_levels(depth, cell)
    }

    fn index_by_levels(&self, depth: u32, cell: (u32, u32)) -> Result<u64> {
        let mut size = self.cells_a_side(depth)?;
        error::at_most("a cell's coordinate", cell.0.max(cell.1), size - 1)?;
        let mut cell = <[u32; 2]>::from(cell);
        let mut index = 0;
        for level in 0..depth {
            size /= self.side;
            let subcells = self.subcells_at(level);
            let part = cell.map(|at| at / size);
            let place = subcells.iter().take_while(|subcell| subcell.cell != part).count();
            cell =
                subcells[place].swapped(subcells[place].mirrored(cell.map(|at| at % size), size));
            index = index * subcells.len() as u64 + place as u64;
        }
        Ok(index)
    }

    /// Returns all the cells at `depth`, in order.
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth).
    pub fn cells(&self, depth: u32) -> Result<Cells> {
        let grid = Affine::scale(self.cells_a_side(depth)?.into());
        let (rule, depth) = match depth {
            0 => (Self { closed: None, ..*self }.rule(), 0),
            _ => (self.rule(), depth - u32::from(self.closed.is_some())),
        };
        let centers =
            Figure::from_rule(rule, Point::new(0.5, 0.5))?.transformed(&grid)?.pieces(depth)?;
        Ok(Cells { range: 0..centers.len(), centers })
    }

    /// Returns the curve through the cells' centres, in the unit square.
    pub(crate) fn curve(&self) -> Curve {
        Curve { rule: self.rule(), kind: CurveKind::Cells { closed: self.closed.is_some() } }
    }

    fn rule(&self) -> Rule {
        let maps =
            |subcells: &'static [Subcell]| subcells.iter().map(|subcell| subcell.map(self.side));
        let rule = or_panic(Rule::new(maps(self.subcells)));
        self.closed.map_or(rule.clone(), |first| or_panic(rule.with_starts(maps(first))))
    }

    /// Whether this is Hilbert's tour, the only open one with two cells a side, at a valid depth.
    #[inline]
    fn has_table(&self, depth: u32) -> bool {
        self.side == 2 && self.closed.is_none() && depth <= const { deepest(1, 4, false) }
    }

    fn subcells_at(&self, level: u32) -> &'static [Subcell] {
        self.closed.filter(|_| level == 0).unwrap_or(self.subcells)
    }

    fn cells_a_side(&self, depth: u32) -> Result<u32> {
        Ok(self.side.pow(error::at_most("the depth", depth, self.max_depth())?))
    }
}

/// The cells of a [`Tour`], in order. A step costs about one affine map, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct Cells {
    range: Range<usize>,
    centers: Pieces<Point>,
}

impl Cells {
    #[inline(always)]
    fn item(&mut self, index: usize) -> (u32, u32) {
        cell_at(self.centers.item(index))
    }

    #[inline(always)]
    fn ready(&mut self, index: usize) -> Option<(u32, u32)> {
        self.centers.ready(index).map(cell_at)
    }

    #[inline(always)]
    fn prepare(&mut self, end: usize) {
        self.centers.prepare(end);
    }
}

/// Returns the cell whose centre is `center`, but for rounding.
#[inline(always)]
fn cell_at(center: Point) -> (u32, u32) {
    debug_assert!(center.x > 0.0 && center.y > 0.0);
    (math::round_to_u32(center.x - 0.5), math::round_to_u32(center.y - 0.5))
}

indexed_iterator!([] Cells => (u32, u32), ready, prepare);

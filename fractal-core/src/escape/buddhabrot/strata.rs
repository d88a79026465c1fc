//! Importance sampling by adaptive stratification.
//!
//! In a magnified view, few orbits visit the picture. So the region of c is cut into the cells of a
//! quadtree, and every cell gets the same number of samples, each weighted by the cell's area. That
//! estimate is unbiased for any cells at all, and small cells are sampled densely.
//!
//! The variance is least when the density of samples is in proportion to √h, where h is the mean
//! number of an orbit's visits to the view. So each cell should have the same *mass*, its area
//! times √h. A pilot run estimates h, the heavy cells are split, and their children get a pilot run
//! in turn.
//!
//! The Metropolis–Hastings method is the usual choice. Its chains must be burnt in, and its picture
//! has an unknown scale. Here the weights are powers of 4, so the sums are exact integers, and do
//! not depend on their order.

use alloc::vec::Vec;

use crate::{Point, Rect, math};

/// The depth of the first cells, by choice: they are a grid of 16 by 16.
const ROOT_DEPTH: u32 = 4;
/// The greatest depth of a cell. Derived: the largest weight is then 2³², which leaves half of a
/// `u64` for the number of visits.
const MAX_DEPTH: u32 = ROOT_DEPTH + 16;
/// Tuned for looks: the share of a cell's estimate that it inherits from its parent. A cell whose pilot
/// run missed the view is then still sampled, which keeps rare orbits from making bright specks.
const INHERITED: f64 = 0.5;
/// Tuned for looks: the share of the mean √h that is added to that of every cell. This is defensive
/// sampling. It bounds the weights, so that a filament that every pilot run missed does no harm.
const FLOOR: f64 = 0.6;
/// The estimate that the first cells inherit. By choice it is too small to outweigh any real visit.
/// Until one is found, the largest cells are the heaviest, and so the search goes on evenly.
const PRIOR_VISITS: f64 = 1e-6;

/// A square of the quadtree.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    column: u32,
    row: u32,
    depth: u32,
    /// The estimate h of the mean number of visits to the view by an orbit from this cell.
    visits: f64,
}

impl Cell {
    /// Returns the weight of a sample in the cell, which is in proportion to its area.
    #[inline]
    pub fn weight(&self) -> u64 {
        1 << (2 * (MAX_DEPTH - self.depth))
    }

    /// Takes in a pilot run's estimate of the mean number of visits.
    #[inline]
    pub(super) fn record(&mut self, visits: f64) {
        self.visits = INHERITED * self.visits + (1.0 - INHERITED) * visits;
    }

    /// Returns the cell's lower left corner and its diagonal, in a quadtree over `region`.
    #[inline]
    pub(super) fn placed_in(&self, region: &Rect) -> (Point, Point) {
        let diagonal = (region.max - region.min) / f64::from(1_u32 << self.depth);
        let offset =
            Point::new(f64::from(self.column) * diagonal.x, f64::from(self.row) * diagonal.y);
        (region.min + offset, diagonal)
    }

    /// Returns the cell's area times the sum of √h and `floor`, or 0 if it cannot be split.
    #[inline]
    fn mass(&self, floor: f64) -> f64 {
        let density = math::sqrt(self.visits) + floor;
        if self.depth < MAX_DEPTH { self.weight() as f64 * density } else { 0.0 }
    }

    #[inline]
    fn children(self) -> [Self; 4] {
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, up)| Self {
            column: 2 * self.column + right,
            row: 2 * self.row + up,
            depth: self.depth + 1,
            ..self
        })
    }
}

/// The leaves of a quadtree, which together cover the region once.
#[derive(Clone, Debug)]
pub struct Strata {
    cells: Vec<Cell>,
    /// The index of the first of the cells that the latest split made.
    newest: usize,
}

impl Strata {
    /// The sum of the weights of all the cells.
    pub const TOTAL_WEIGHT: u64 = 1 << (2 * MAX_DEPTH);

    /// Returns the first cells, which are all alike.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn uniform() -> Self {
        let side = 1_u32 << ROOT_DEPTH;
        let cell = |index: u32| Cell {
            column: index % side,
            row: index / side,
            depth: ROOT_DEPTH,
            visits: PRIOR_VISITS,
        };
        Self { cells: (0..side * side).map(cell).collect(), newest: 0 }
    }

    /// Returns all the cells.
    #[inline]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Returns the cells that have had no pilot run yet.
    #[inline]
    pub fn newest(&mut self) -> &mut [Cell] {
        &mut self.cells[self.newest..]
    }

    /// Splits the cells whose mass is at least the mean, from the heaviest down, while there are at
    /// most `budget` cells. Returns whether there is room to split again.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn split(&mut self, budget: usize) -> bool {
        let total: f64 = self.cells.iter().map(|cell| cell.mass(0.0)).sum();
        let floor = FLOOR * total / Self::TOTAL_WEIGHT as f64;
        let mass = |cell: &Cell| cell.mass(floor);
        // The sort is stable, so that ties fall alike with any version of the standard library.
        self.cells.sort_by(|a, b| mass(a).total_cmp(&mass(b)));
        let mean = self.cells.iter().map(mass).sum::<f64>() / self.cells.len() as f64;
        // Rounding can put the mean of equal masses above them all.
        let least = mean.min(self.cells.last().map_or(0.0, mass));
        let heavy = self.cells.len() - self.cells.partition_point(|cell| mass(cell) < least);
        let room = budget.saturating_sub(self.cells.len()) / 3;
        let count = if least > 0.0 { heavy.min(room) } else { 0 };

        self.newest = self.cells.len() - count;
        let parents = self.cells.split_off(self.newest);
        self.cells.extend(parents.into_iter().flat_map(Cell::children));
        debug_assert_eq!(self.cells.iter().map(Cell::weight).sum::<u64>(), Self::TOTAL_WEIGHT);
        0 < count && count < room
    }
}

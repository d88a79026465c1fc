//! A k-d tree with deletion, which finds the nearest stroke that is not yet drawn.
//!
//! Deletion is lazy: taking a stroke only sets its flag. A search that finds a whole subtree taken
//! marks it, and later searches skip it. So the tree is never rebuilt.

use std::ops::Range;

use fractal_core::Point;

/// A point at which the pen may begin a stroke.
#[derive(Clone, Copy)]
pub(super) struct EntryPoint {
    pub(super) point: Point,
    pub(super) trail: u32,
    pub(super) vertex: u32,
}

/// An implicit k-d tree: the middle entry of each range splits the rest of it, by x and by y in
/// turn.
pub(super) struct KdTree {
    entries: Vec<EntryPoint>,
    /// Whether each trail has been taken.
    is_taken: Vec<bool>,
    /// Whether a search has found all of a subtree to be taken, by the index of its root.
    is_exhausted: Vec<bool>,
}

/// A nearest-neighbour query, with its best result so far.
struct Search {
    pen: Point,
    distance_squared: f64,
    found: Option<EntryPoint>,
}

impl KdTree {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(mut entries: Vec<EntryPoint>, trails: usize) -> Self {
        build(&mut entries, 0);
        Self { is_taken: vec![false; trails], is_exhausted: vec![false; entries.len()], entries }
    }

    /// Returns the entry point that is nearest to `pen`, and deletes all those of its stroke.
    #[inline]
    pub(super) fn take(&mut self, pen: Point) -> Option<EntryPoint> {
        let mut search = Search { pen, distance_squared: f64::INFINITY, found: None };
        self.search_range(0..self.entries.len(), 0, [0.0; 2], &mut search);
        search.found.inspect(|entry| self.is_taken[entry.trail as usize] = true)
    }

    /// Searches a subtree whose points are at least `gaps` from the pen along each axis, and tells
    /// whether it is known to be exhausted.
    #[inline]
    fn search_range(
        &mut self,
        range: Range<usize>,
        axis: usize,
        gaps: [f64; 2],
        search: &mut Search,
    ) -> bool {
        debug_assert!(axis < 2 && range.end <= self.entries.len());
        let middle = range.start + range.len() / 2;
        if range.is_empty() || self.is_exhausted[middle] {
            return true;
        }
        if gaps[0] * gaps[0] + gaps[1] * gaps[1] >= search.distance_squared {
            return false;
        }
        let entry = self.entries[middle];
        let offset = search.pen - entry.point;
        let is_taken = self.is_taken[entry.trail as usize];
        if !is_taken && offset.dot(offset) < search.distance_squared {
            search.distance_squared = offset.dot(offset);
            search.found = Some(entry);
        }

        let mut far_gaps = gaps;
        far_gaps[axis] = coordinate(offset, axis);
        let [below, above] = [range.start..middle, middle + 1..range.end];
        let [near, far] = if far_gaps[axis] < 0.0 { [below, above] } else { [above, below] };
        let is_near_exhausted = self.search_range(near, 1 - axis, gaps, search);
        let is_far_exhausted = self.search_range(far, 1 - axis, far_gaps, search);
        self.is_exhausted[middle] = is_taken && is_near_exhausted && is_far_exhausted;
        self.is_exhausted[middle]
    }
}

#[inline]
fn coordinate(point: Point, axis: usize) -> f64 {
    [point.x, point.y][axis]
}

/// Puts entries in the tree's order, by splitting them at the median along `axis`.
#[inline]
fn build(entries: &mut [EntryPoint], axis: usize) {
    if entries.len() > 1 {
        let order = |a: &EntryPoint, b: &EntryPoint| {
            coordinate(a.point, axis).total_cmp(&coordinate(b.point, axis))
        };
        let (below, _, above) = entries.select_nth_unstable_by(entries.len() / 2, order);
        build(below, 1 - axis);
        build(above, 1 - axis);
    }
}

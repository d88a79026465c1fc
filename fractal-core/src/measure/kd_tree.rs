//! Counting close pairs by dual-tree traversal of a k-d tree.
//!
//! Where the bounding boxes of two nodes are wholly within the radius of each other, or wholly
//! beyond it, all their pairs are settled at once. Only leaves that straddle the radius are
//! compared point by point.

use alloc::vec::Vec;

use crate::{Point, Rect};

/// The most points in a leaf, by choice. It changes no result.
const LEAF_SIZE: usize = 32;

/// A balanced k-d tree, in which each node's points are a contiguous slice.
pub(super) struct KdTree {
    points: Vec<Point>,
    /// The bounding box of each node. The root is node 1, and node i has the children 2i and 2i +
    /// 1.
    bounds: Vec<Rect>,
}

#[derive(Clone, Copy)]
struct Node<'a> {
    index: usize,
    points: &'a [Point],
}

impl Node<'_> {
    fn children(self) -> [Self; 2] {
        let (low, high) = self.points.split_at(self.points.len() / 2);
        [
            Self { index: 2 * self.index, points: low },
            Self { index: 2 * self.index + 1, points: high },
        ]
    }
}

impl KdTree {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(mut points: Vec<Point>) -> Self {
        let nodes = 2 * points.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut bounds = alloc::vec![Rect::default(); nodes];
        build(&mut points, 1, &mut bounds);
        Self { points, bounds }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    /// Returns the share of pairs of different points that are closer than `radius`.
    pub(super) fn correlation_sum(&self, radius: f64) -> f64 {
        let root = Node { index: 1, points: &self.points };
        let count = self.len() as u64;
        let pairs = self.count_pairs(root, root, (radius * radius).max(f64::MIN_POSITIVE));
        // Each point has been paired with itself.
        debug_assert!(pairs >= count);
        (pairs - count) as f64 / (count * (count - 1)) as f64
    }

    /// Counts the ordered pairs, of a point from each node, whose squared distance is under
    /// `limit`.
    fn count_pairs(&self, a: Node<'_>, b: Node<'_>, limit: f64) -> u64 {
        let (p, q) = (&self.bounds[a.index], &self.bounds[b.index]);
        let larger = |u: Point, v: Point| Point::new(u.x.max(v.x).max(0.0), u.y.max(v.y).max(0.0));
        if larger(p.min - q.max, q.min - p.max).length_squared() >= limit {
            0
        } else if larger(p.max - q.min, q.max - p.min).length_squared() < limit {
            a.points.len() as u64 * b.points.len() as u64
        } else if a.points.len().max(b.points.len()) <= LEAF_SIZE {
            let near = |&u| b.points.iter().filter(|&&v| (v - u).length_squared() < limit).count();
            a.points.iter().map(near).sum::<usize>() as u64
        } else if a.index == b.index {
            let [low, high] = a.children();
            self.count_pairs(low, low, limit)
                + self.count_pairs(high, high, limit)
                + 2 * self.count_pairs(low, high, limit)
        } else {
            let (large, small) = if a.points.len() > b.points.len() { (a, b) } else { (b, a) };
            large.children().into_iter().map(|half| self.count_pairs(half, small, limit)).sum()
        }
    }
}

/// Splits `points` at the median of their longer side, recursively, and records the bounds of node
/// `index` and of those below it.
#[cfg_attr(not(debug_assertions), inline)]
fn build(points: &mut [Point], index: usize, bounds: &mut [Rect]) {
    bounds[index] = Rect::of(points).unwrap_or_default();
    if points.len() > LEAF_SIZE {
        let is_wide = bounds[index].width() > bounds[index].height();
        let along = |point: &Point| if is_wide { point.x } else { point.y };
        points.select_nth_unstable_by(points.len() / 2, |a, b| along(a).total_cmp(&along(b)));
        let (low, high) = points.split_at_mut(points.len() / 2);
        build(low, 2 * index, bounds);
        build(high, 2 * index + 1, bounds);
    }
}

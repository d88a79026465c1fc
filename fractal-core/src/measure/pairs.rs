//! Counting close pairs with a k-d tree, which takes or leaves whole boxes of points at once.

use alloc::vec::Vec;

use crate::{Point, Rect};

const LEAF: usize = 32;

pub(super) struct Tree {
    points: Vec<Point>,
    /// The bounds of each node. Node i has the halves 2i and 2i + 1.
    bounds: Vec<Rect>,
}

#[derive(Clone, Copy)]
struct Node<'a> {
    index: usize,
    points: &'a [Point],
}

impl Node<'_> {
    fn halves(self) -> [Self; 2] {
        let (low, high) = self.points.split_at(self.points.len() / 2);
        [
            Self { index: 2 * self.index, points: low },
            Self { index: 2 * self.index + 1, points: high },
        ]
    }
}

impl Tree {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(mut points: Vec<Point>) -> Self {
        let nodes = 2 * points.len().div_ceil(LEAF).next_power_of_two();
        let mut bounds = alloc::vec![Rect::default(); nodes];
        arrange(&mut points, 1, &mut bounds);
        Self { points, bounds }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    /// The share of pairs of different points that are closer than `radius`.
    pub(super) fn share(&self, radius: f64) -> f64 {
        let root = Node { index: 1, points: &self.points };
        let count = self.len() as u64;
        let pairs = self.pairs(root, root, (radius * radius).max(f64::MIN_POSITIVE));
        (pairs - count) as f64 / (count * (count - 1)) as f64
    }

    /// The ordered pairs, of a point from each node, whose square distance is under `limit`.
    fn pairs(&self, a: Node<'_>, b: Node<'_>, limit: f64) -> u64 {
        let (p, q) = (&self.bounds[a.index], &self.bounds[b.index]);
        let larger = |u: Point, v: Point| Point::new(u.x.max(v.x).max(0.0), u.y.max(v.y).max(0.0));
        if larger(p.min - q.max, q.min - p.max).length_squared() >= limit {
            0
        } else if larger(p.max - q.min, q.max - p.min).length_squared() < limit {
            a.points.len() as u64 * b.points.len() as u64
        } else if a.points.len().max(b.points.len()) <= LEAF {
            let near = |&u| b.points.iter().filter(|&&v| (v - u).length_squared() < limit).count();
            a.points.iter().map(near).sum::<usize>() as u64
        } else if a.index == b.index {
            let [low, high] = a.halves();
            self.pairs(low, low, limit)
                + self.pairs(high, high, limit)
                + 2 * self.pairs(low, high, limit)
        } else {
            let (large, small) = if a.points.len() > b.points.len() { (a, b) } else { (b, a) };
            large.halves().into_iter().map(|half| self.pairs(half, small, limit)).sum()
        }
    }
}

#[cfg_attr(not(debug_assertions), inline)]
fn arrange(points: &mut [Point], index: usize, bounds: &mut [Rect]) {
    bounds[index] = Rect::of(points).unwrap_or_default();
    if points.len() > LEAF {
        let is_wide = bounds[index].width() > bounds[index].height();
        let along = |point: &Point| if is_wide { point.x } else { point.y };
        points.select_nth_unstable_by(points.len() / 2, |a, b| along(a).total_cmp(&along(b)));
        let (low, high) = points.split_at_mut(points.len() / 2);
        arrange(low, 2 * index, bounds);
        arrange(high, 2 * index + 1, bounds);
    }
}

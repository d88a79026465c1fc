//! A depth-first walk that stops at a size in place of a depth, and skips what is out of sight.

use alloc::vec::Vec;

use super::rule::Node;
use super::{MAX_DEPTH, Rule};
use crate::{Point, Rect, Viewport};

/// How the walk came to yield a node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reached {
    /// It is large, so its copies come next.
    Parent,
    /// It is small enough.
    Leaf,
    /// It is long, but far thinner than a pixel.
    Sliver,
    /// Neither it nor any copy of it can be seen.
    Hidden,
}

#[derive(Clone, Debug)]
pub(crate) struct Walk {
    rule: Rule,
    /// Holds a piece and all its copies.
    reach: Rect,
    /// The view, and the part of its pixels' plane that counts as seen.
    window: Option<(Viewport, Rect)>,
    /// Nodes are split until they are smaller than this, in pixels if there is a view.
    detail: f64,
    slivers: bool,
    next_root: usize,
    /// The node at each level, and the index of its next copy.
    stack: Vec<(Node, usize)>,
}

impl Walk {
    /// The walk over nodes down to size 1, where the piece itself has `size`.
    pub(crate) fn down_to(rule: &Rule, size: f64) -> Self {
        Self {
            rule: rule.clone(),
            // A piece of just the least size counts as that large, whatever the rounding.
            reach: Rect::new(Point::ORIGIN, Point::new(size, size) * (1.0 + 1e-12)),
            window: None,
            detail: 1.0,
            slivers: false,
            next_root: 0,
            stack: Vec::new(),
        }
    }

    /// The walk over what `view` shows of a piece with these corners. With `slivers`, it does not
    /// split those.
    pub(crate) fn visible(
        rule: &Rule,
        corners: Vec<Point>,
        view: &Viewport,
        slivers: bool,
    ) -> Self {
        let (hull, error) = rule.hull(corners, 1e-4);
        let blur = 2.0 * view.resolution() / view.pixel_size();
        let mut walk = Self {
            reach: Rect::of(&hull).unwrap_or_default().inflated(error),
            window: Some((*view, view.pixel_bounds().inflated(1.0 + blur))),
            detail: blur.max(1.0),
            slivers,
            ..Self::down_to(rule, 1.0)
        };
        walk.coarsen_to_budget(view);
        walk
    }

    pub(crate) fn detail(&self) -> f64 {
        self.detail
    }

    pub(crate) fn keeps_levels(&self) -> bool {
        self.rule.keeps_levels
    }

    pub(crate) fn is_culling(&self) -> bool {
        self.window.is_some()
    }

    /// Stopping at the budget would leave out half of the picture, so the detail gives way.
    fn coarsen_to_budget(&mut self, view: &Viewport) {
        let (columns, rows) = view.size();
        let budget = (16 * u64::from(columns) * u64::from(rows)).clamp(1 << 22, 1 << 28) as usize;
        let fits = |detail| Self { detail, ..self.clone() }.nth(budget).is_none();
        if fits(self.detail) {
            return;
        }
        let largest = self.rule.starts.iter().map(|start| start.ratio()).fold(0.0, f64::max);
        let whole = 2.0 * largest * self.reach.extent() / view.pixel_size();
        // The work can grow many times over with each step, but never with a step back.
        let mut coarse = whole.clamp(self.detail, 1e300);
        let mut fine = self.detail;
        while coarse > 1.5 * fine {
            let middle = libm::sqrt(coarse) * libm::sqrt(fine);
            if fits(middle) { coarse = middle } else { fine = middle }
        }
        self.detail = coarse;
    }

    #[inline]
    fn judge(&self, node: &Node) -> Reached {
        let mut across = Point::new(node.map.a, node.map.c) * self.reach.width();
        let mut up = Point::new(node.map.b, node.map.d) * self.reach.height();
        if let Some((view, window)) = &self.window {
            (across, up) = (view.vector_to_pixels(across), view.vector_to_pixels(up));
            let center = view.to_pixels(node.map * self.reach.center());
            let half = Point::new(across.x.abs() + up.x.abs(), across.y.abs() + up.y.abs()) * 0.5;
            if !window.intersects(&Rect { min: center - half, max: center + half }) {
                return Reached::Hidden;
            }
        }
        // In units of the detail, since a size in pixels can be too large to square.
        let across = across * self.detail.recip();
        let up = up * self.detail.recip();
        let square = across.length_squared().max(up.length_squared());
        let area = across.cross(up) * self.detail;
        if square < 1.0 || self.stack.len() >= MAX_DEPTH as usize {
            Reached::Leaf
        } else if self.slivers && 16.0 * area * area < square {
            Reached::Sliver
        } else {
            Reached::Parent
        }
    }
}

impl Iterator for Walk {
    /// A node, its level, and what became of it.
    type Item = (Node, u32, Reached);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.stack.last().is_some_and(|&(_, next)| next == self.rule.arity) {
            self.stack.pop();
        }
        let node = if let Some((parent, next)) = self.stack.last_mut() {
            *next += 1;
            self.rule.child(parent, *next - 1)
        } else if self.next_root < self.rule.starts.len() {
            self.next_root += 1;
            self.rule.root(self.next_root - 1)
        } else {
            return None;
        };
        let level = self.stack.len() as u32;
        let reached = self.judge(&node);
        if reached == Reached::Parent {
            self.stack.push((node, 0));
        }
        Some((node, level, reached))
    }
}

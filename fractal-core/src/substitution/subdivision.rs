//! Adaptive subdivision: a depth-first traversal that stops at a size, and culls what is out of
//! view.
//!
//! One rectangle bounds the piece and all its descendants. A node's map turns that rectangle into a
//! parallelogram that bounds the node's whole subtree, so one test on the parallelogram culls the
//! subtree or ends its subdivision. A fixed depth would not do for a zoom: maps of unequal ratios
//! reach the size of a pixel at different depths, and nearly all nodes are out of view.
//!
//! The iterators in `visible.rs` and `ifs/visible.rs` turn the classified nodes into shapes.

use alloc::vec::Vec;

use super::rule::Node;
use super::{MAX_DEPTH, Rule};
use crate::{Point, Rect, Viewport};

/// The precision of the hull that culls, as a share of its size. A limit by choice: the hull is
/// inflated by its error, so a coarser one would only cull less.
const HULL_PRECISION: f64 = 1e-4;
/// The budget of nodes for each pixel, and the least and greatest budget in all. These are limits by
/// choice, which `Refined::detail` documents.
const NODES_PER_PIXEL: u64 = 16;
const MIN_BUDGET: u64 = 1 << 22;
const MAX_BUDGET: u64 = 1 << 28;
/// The factor within which the finest detail that fits the budget is found. A limit by choice.
const DETAIL_TOLERANCE: f64 = 1.5;

/// The class of a node, which decides whether its children are visited.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NodeClass {
    /// The node is large, so its children come next.
    Parent,
    /// The node is smaller than the detail, or at the greatest depth.
    Leaf,
    /// The node is long, but less than a quarter of a pixel thick.
    Sliver,
    /// The node and all its descendants are out of view.
    Hidden,
}

/// An iterator over the nodes of a rule's tree, in preorder.
#[derive(Clone, Debug)]
pub(crate) struct Subdivision {
    rule: Rule,
    /// The rectangle whose image under a node's map is measured, and tested against the view.
    bounds: Rect,
    /// The view, and the rectangle of pixels that counts as visible.
    window: Option<(Viewport, Rect)>,
    /// The size under which nodes are not split, in pixels if there is a view.
    detail: f64,
    /// Whether slivers are yielded whole, in place of being split.
    keeps_slivers: bool,
    next_root: usize,
    /// The node at each level, and the index of its next copy.
    stack: Vec<(Node, usize)>,
}

impl Subdivision {
    /// Returns the subdivision down to size 1, where the piece itself has `size`.
    pub(crate) fn down_to(rule: &Rule, size: f64) -> Self {
        Self {
            rule: rule.clone(),
            // A piece of exactly the least size counts as that large, whatever the rounding.
            bounds: Rect::new(Point::ORIGIN, Point::new(size, size) * (1.0 + 1e-12)),
            window: None,
            detail: 1.0,
            keeps_slivers: false,
            next_root: 0,
            stack: Vec::new(),
        }
    }

    /// Returns the subdivision of what `view` shows of a piece with these corners.
    pub(crate) fn visible(
        rule: &Rule,
        corners: Vec<Point>,
        view: &Viewport,
        keeps_slivers: bool,
    ) -> Self {
        let (hull, error) = rule.hull(corners, HULL_PRECISION);
        // Twice the smallest step that `f64` resolves at the view, in pixels.
        let resolution = 2.0 * view.resolution() / view.pixel_size();
        let mut subdivision = Self {
            bounds: Rect::of(&hull).unwrap_or_default().inflated(error),
            window: Some((*view, view.pixel_bounds().inflated(1.0 + resolution))),
            detail: resolution.max(1.0),
            keeps_slivers,
            ..Self::down_to(rule, 1.0)
        };
        subdivision.coarsen_to_budget(view);
        subdivision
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

    /// Raises the detail until the traversal fits its budget of nodes, by bisection on a log scale.
    ///
    /// Simply stopping at the budget would leave out part of the picture.
    fn coarsen_to_budget(&mut self, view: &Viewport) {
        let (columns, rows) = view.size();
        let budget = NODES_PER_PIXEL * u64::from(columns) * u64::from(rows);
        let budget = budget.clamp(MIN_BUDGET, MAX_BUDGET) as usize;
        let fits = |detail| Self { detail, ..self.clone() }.nth(budget).is_none();
        if fits(self.detail) {
            return;
        }
        let largest = self.rule.starts.iter().map(|start| start.ratio()).fold(0.0, f64::max);
        let figure_size = 2.0 * largest * self.bounds.extent() / view.pixel_size();
        // The number of nodes never grows as the detail coarsens, so bisection is sound.
        let mut coarse = figure_size.clamp(self.detail, 1e300);
        let mut fine = self.detail;
        while coarse > DETAIL_TOLERANCE * fine {
            let middle = libm::sqrt(coarse) * libm::sqrt(fine);
            if fits(middle) { coarse = middle } else { fine = middle }
        }
        self.detail = coarse;
    }

    /// Classifies a node by the parallelogram that bounds its subtree.
    #[inline]
    fn classify(&self, node: &Node) -> NodeClass {
        let mut across = Point::new(node.map.a, node.map.c) * self.bounds.width();
        let mut up = Point::new(node.map.b, node.map.d) * self.bounds.height();
        if let Some((view, window)) = &self.window {
            (across, up) = (view.vector_to_pixels(across), view.vector_to_pixels(up));
            let center = view.to_pixels(node.map * self.bounds.center());
            let half = Point::new(across.x.abs() + up.x.abs(), across.y.abs() + up.y.abs()) * 0.5;
            if !window.intersects(&Rect { min: center - half, max: center + half }) {
                return NodeClass::Hidden;
            }
        }
        // In units of the detail, since a size in pixels can be too large to square.
        let across = across * self.detail.recip();
        let up = up * self.detail.recip();
        let length_squared = across.length_squared().max(up.length_squared());
        let area = across.cross(up) * self.detail;
        // Derived: the thickness in pixels is area / √square, which is under ¼ if this holds.
        let is_thin = 16.0 * area * area < length_squared;
        if length_squared < 1.0 || self.stack.len() >= MAX_DEPTH as usize {
            NodeClass::Leaf
        } else if self.keeps_slivers && is_thin {
            NodeClass::Sliver
        } else {
            NodeClass::Parent
        }
    }
}

impl Iterator for Subdivision {
    /// A node, its level and its class.
    type Item = (Node, u32, NodeClass);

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
        debug_assert!(level <= MAX_DEPTH);
        let class = self.classify(&node);
        if class == NodeClass::Parent {
            self.stack.push((node, 0));
        }
        Some((node, level, class))
    }
}

//! The iterators of figures and curves that stop at a size.

use core::iter::FusedIterator;

use super::{CurveKind, NodeClass, Piece, Subdivision};
use crate::{Point, Segment, Transform};

/// The pieces of a [`Figure`](super::Figure) down to a size, in drawing order, in O(depth) memory.
#[derive(Clone, Debug)]
pub struct Refined<P> {
    subdivision: Subdivision,
    piece: P,
}

impl<P> Refined<P> {
    pub(super) fn new(subdivision: Subdivision, piece: P) -> Self {
        Self { subdivision, piece }
    }

    /// Returns the size, in pixels, under which pieces are not refined: 1, unless a limit was met.
    ///
    /// Nothing is left out at a limit, but the pieces are larger. They are never smaller than `f64`
    /// resolves. And where copies overlap so much that over 16 would be visited for each pixel
    /// (at least 2²² in all, and at most 2²⁸), they are as fine as that budget allows.
    pub fn detail(&self) -> f64 {
        self.subdivision.detail()
    }
}

impl<P: Piece> Iterator for Refined<P> {
    type Item = P;

    fn next(&mut self) -> Option<P> {
        let parents = self.subdivision.keeps_levels();
        let leaves = !parents || self.subdivision.is_culling();
        let (node, level, _) = self.subdivision.find(|(_, _, class)| match class {
            NodeClass::Parent => parents,
            NodeClass::Leaf | NodeClass::Sliver => leaves,
            NodeClass::Hidden => false,
        })?;
        Some(self.piece.transformed(&node.map).deeper(level))
    }
}

impl<P: Piece> FusedIterator for Refined<P> {}

/// The segments of a [`Curve`](super::Curve) that can touch a view, in O(depth) memory.
///
/// While the curve stays in view, each segment starts exactly where the last one ended.
#[derive(Clone, Debug)]
pub struct Visible {
    subdivision: Subdivision,
    kind: CurveKind,
    /// The end of the last piece, unless a hidden node came after it.
    last_end: Option<Point>,
    /// The first point of a closed tour of cells, if that is in view.
    loop_start: Option<Point>,
    has_begun: bool,
}

impl Visible {
    pub(super) fn new(subdivision: Subdivision, kind: CurveKind) -> Self {
        Self { subdivision, kind, last_end: None, loop_start: None, has_begun: false }
    }

    /// Returns the size, in pixels, under which segments are not refined, as [`Refined::detail`]
    /// does.
    pub fn detail(&self) -> f64 {
        self.subdivision.detail()
    }
}

impl Iterator for Visible {
    type Item = Segment;

    fn next(&mut self) -> Option<Segment> {
        for (node, _, class) in self.subdivision.by_ref().filter(|step| step.2 != NodeClass::Parent)
        {
            let is_first = !core::mem::replace(&mut self.has_begun, true);
            if class == NodeClass::Hidden {
                self.last_end = None;
                continue;
            }
            let piece = self.kind.piece().transformed(&node.map);
            let piece = if node.reversed { piece.reversed() } else { piece };
            match (self.last_end.replace(piece.end), self.kind) {
                (Some(last_end), _) => return Some(Segment::new(last_end, piece.end)),
                (None, CurveKind::Edges { .. }) => return Some(piece),
                (None, CurveKind::Cells { closed }) if closed && is_first => {
                    self.loop_start = self.last_end
                }
                (None, CurveKind::Cells { .. }) => {}
            }
        }
        Some(Segment::new(self.last_end.take()?, self.loop_start.take()?))
    }
}

impl FusedIterator for Visible {}

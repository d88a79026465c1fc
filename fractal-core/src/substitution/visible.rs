//! The iterators of figures and curves that stop at a size.

use core::iter::FusedIterator;

use super::{Course, Piece, Reached, Walk};
use crate::{Point, Segment, Transform};

/// The pieces of a [`Figure`](super::Figure) down to a size, in drawing order, in O(depth) memory.
#[derive(Clone, Debug)]
pub struct Refined<P> {
    walk: Walk,
    piece: P,
}

impl<P> Refined<P> {
    pub(super) fn new(walk: Walk, piece: P) -> Self {
        Self { walk, piece }
    }

    /// The size, in pixels, under which pieces are not refined: 1, unless a limit was met.
    ///
    /// Nothing is left out at a limit, but the pieces are larger. They are never smaller than `f64`
    /// resolves. And where copies overlap so much that the walk would visit over 16 for each pixel
    /// (at least 2²² in all, and at most 2²⁸), they are as fine as that budget allows.
    pub fn detail(&self) -> f64 {
        self.walk.detail()
    }
}

impl<P: Piece> Iterator for Refined<P> {
    type Item = P;

    fn next(&mut self) -> Option<P> {
        let parents = self.walk.keeps_levels();
        let leaves = !parents || self.walk.is_culling();
        let (node, level, _) = self.walk.find(|(_, _, reached)| match reached {
            Reached::Parent => parents,
            Reached::Leaf | Reached::Sliver => leaves,
            Reached::Hidden => false,
        })?;
        Some(self.piece.transformed(&node.map).deeper(level))
    }
}

impl<P: Piece> FusedIterator for Refined<P> {}

/// The segments of a [`Curve`](super::Curve) that can touch a view, in O(depth) memory.
///
/// While the curve stays in sight, each starts at the very bits at which the last ended.
#[derive(Clone, Debug)]
pub struct Visible {
    walk: Walk,
    course: Course,
    /// Where the last piece ended, unless something hidden came after it.
    pen: Option<Point>,
    /// Where a closed tour of cells began, if that is in sight.
    home: Option<Point>,
    begun: bool,
}

impl Visible {
    pub(super) fn new(walk: Walk, course: Course) -> Self {
        Self { walk, course, pen: None, home: None, begun: false }
    }

    /// The size, in pixels, under which segments are not refined, as [`Refined::detail`].
    pub fn detail(&self) -> f64 {
        self.walk.detail()
    }
}

impl Iterator for Visible {
    type Item = Segment;

    fn next(&mut self) -> Option<Segment> {
        for (node, _, reached) in self.walk.by_ref().filter(|step| step.2 != Reached::Parent) {
            let is_first = !core::mem::replace(&mut self.begun, true);
            if reached == Reached::Hidden {
                self.pen = None;
                continue;
            }
            let piece = self.course.piece().transformed(&node.map);
            let piece = if node.reversed { piece.reversed() } else { piece };
            match (self.pen.replace(piece.end), self.course) {
                (Some(pen), _) => return Some(Segment::new(pen, piece.end)),
                (None, Course::Edges { .. }) => return Some(piece),
                (None, Course::Cells { closed }) if closed && is_first => self.home = self.pen,
                (None, Course::Cells { .. }) => {}
            }
        }
        Some(Segment::new(self.pen.take()?, self.home.take()?))
    }
}

impl FusedIterator for Visible {}

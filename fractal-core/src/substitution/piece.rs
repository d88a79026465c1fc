//! The shapes that a figure can copy.

use core::fmt::Debug;

use crate::{Affine, Circle, Outline, Paint, Point, Quad, Segment, Shape, Transform, Triangle};

/// A shape that a [`Figure`](super::Figure) can copy.
pub trait Piece: Shape + Transform + Copy + Debug + Send + Sync {
    /// Returns the piece with `levels` added to its level. Only [`Leveled`] records a level.
    #[inline]
    #[must_use]
    fn deeper(self, levels: u32) -> Self {
        let _ = levels;
        self
    }
}

impl Piece for Point {}
impl Piece for Segment {}
impl Piece for Triangle {}
impl Piece for Quad {}
impl Piece for Circle {}

/// A piece that knows its level, so that it can be drawn thinner or in another colour.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Leveled<P> {
    /// The piece.
    pub piece: P,
    /// The number of substitutions that made the piece: 0 for a tree's trunk.
    pub level: u32,
}

impl<P: Piece> Piece for Leveled<P> {
    #[inline]
    fn deeper(self, levels: u32) -> Self {
        Self { level: self.level.saturating_add(levels), ..self }
    }
}

impl<P: Transform> Transform for Leveled<P> {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        Self { piece: self.piece.transformed(map), level: self.level }
    }
}

impl<P: Shape> Shape for Leveled<P> {
    #[inline]
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        self.piece.outline(visit)
    }

    fn paint(&self) -> Option<Paint> {
        self.piece.paint()
    }
}

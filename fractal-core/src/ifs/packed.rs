//! Affine maps in a layout for SIMD.

use crate::{Affine, Point};

/// `N` affine maps, laid out so that each field is one SIMD operand.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub(super) struct Packed<const N: usize> {
    /// The diagonal of each matrix: what x adds to x, and y to y.
    diagonal: [[f64; 2]; N],
    /// The off-diagonal entries: what y adds to x, and x to y.
    off_diagonal: [[f64; 2]; N],
    shift: [[f64; 2]; N],
}

impl<const N: usize> Packed<N> {
    pub(super) fn new(maps: [Affine; N]) -> Self {
        Self {
            diagonal: maps.map(|map| [map.a, map.d]),
            off_diagonal: maps.map(|map| [map.b, map.c]),
            shift: maps.map(|map| [map.e, map.f]),
        }
    }

    /// Applies each map to its point, with the same bits as [`Map::apply`](super::Map::apply).
    #[inline(always)]
    pub(super) fn apply(&self, mut points: [Point; N]) -> [Point; N] {
        for (at, point) in points.iter_mut().enumerate() {
            let diagonal = self.diagonal[at];
            let off_diagonal = self.off_diagonal[at];
            let shift = self.shift[at];
            let Point { x, y } = *point;
            point.x = (diagonal[0] * x + shift[0]) + off_diagonal[0] * y;
            point.y = (diagonal[1] * y + shift[1]) + off_diagonal[1] * x;
        }
        points
    }
}

use crate::{Affine, Point};

/// `N` affine maps, laid out so that the processor takes each field as one operand.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub(super) struct Packed<const N: usize> {
    /// What x adds to x and y to y; what y adds to x and x to y; and the shift.
    straight: [[f64; 2]; N],
    crossed: [[f64; 2]; N],
    shift: [[f64; 2]; N],
}

impl<const N: usize> Packed<N> {
    pub(super) fn new(maps: [Affine; N]) -> Self {
        Self {
            straight: maps.map(|map| [map.a, map.d]),
            crossed: maps.map(|map| [map.b, map.c]),
            shift: maps.map(|map| [map.e, map.f]),
        }
    }

    /// Applies each map to its point, with the same bits as [`Map::apply`](super::Map::apply).
    #[inline(always)]
    pub(super) fn apply(&self, mut points: [Point; N]) -> [Point; N] {
        for (at, point) in points.iter_mut().enumerate() {
            let straight = self.straight[at];
            let crossed = self.crossed[at];
            let shift = self.shift[at];
            let Point { x, y } = *point;
            point.x = (straight[0] * x + shift[0]) + crossed[0] * y;
            point.y = (straight[1] * y + shift[1]) + crossed[1] * x;
        }
        points
    }
}

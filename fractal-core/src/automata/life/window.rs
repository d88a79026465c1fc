use crate::{Point, Rect};

/// A rectangle of cells, with both corners in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    /// The least x and y: its top left cell.
    pub min: (i64, i64),
    /// The greatest x and y.
    pub max: (i64, i64),
}

impl Window {
    /// The open plane: x and y run from −2⁶² up to 2⁶².
    pub const ALL: Self = Self::new((-(1 << 62), -(1 << 62)), ((1 << 62) - 1, (1 << 62) - 1));

    /// The window from its top left cell to its bottom right.
    pub const fn new(min: (i64, i64), max: (i64, i64)) -> Self {
        Self { min, max }
    }

    /// Whether a cell is in it.
    #[inline]
    pub fn contains(&self, x: i64, y: i64) -> bool {
        (self.min.0..=self.max.0).contains(&x) && (self.min.1..=self.max.1).contains(&y)
    }

    /// The part of a picture's plane that it covers.
    pub fn rect(&self) -> Rect {
        let corner = |(x, y): (i64, i64)| Point::new(x as f64, -(y as f64));
        Rect::new(corner(self.min), corner(self.max) + Point::new(1.0, -1.0))
    }

    /// The number of columns and of rows.
    pub(super) fn size(&self) -> (u64, u64) {
        (self.max.0.abs_diff(self.min.0) + 1, self.max.1.abs_diff(self.min.1) + 1)
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Self> {
        let min = (self.min.0.max(other.min.0), self.min.1.max(other.min.1));
        let max = (self.max.0.min(other.max.0), self.max.1.min(other.max.1));
        (min.0 <= max.0 && min.1 <= max.1).then_some(Self { min, max })
    }

    /// The least window that holds both.
    #[must_use]
    #[inline]
    pub fn union(self, other: Self) -> Self {
        let min = (self.min.0.min(other.min.0), self.min.1.min(other.min.1));
        Self { min, max: (self.max.0.max(other.max.0), self.max.1.max(other.max.1)) }
    }

    pub(super) fn moved(self, x: i64, y: i64) -> Self {
        Self::new((self.min.0 + x, self.min.1 + y), (self.max.0 + x, self.max.1 + y))
    }
}

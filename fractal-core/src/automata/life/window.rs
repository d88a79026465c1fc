use crate::{Point, Rect};

/// A rectangle of cells, with both corners in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    /// The least x and y: the top left cell.
    pub min: (i64, i64),
    /// The greatest x and y: the bottom right cell.
    pub max: (i64, i64),
}

impl Window {
    /// The open plane: x and y run from −2⁶² up to 2⁶². A limit by choice, so that the distance
    /// between two cells fits `i64`.
    pub const ALL: Self = Self::new((-(1 << 62), -(1 << 62)), ((1 << 62) - 1, (1 << 62) - 1));

    /// Returns the window from the top left cell `min` to the bottom right cell `max`.
    pub const fn new(min: (i64, i64), max: (i64, i64)) -> Self {
        Self { min, max }
    }

    /// Returns whether the cell (x, y) is in the window.
    #[inline]
    pub fn contains(&self, x: i64, y: i64) -> bool {
        (self.min.0..=self.max.0).contains(&x) && (self.min.1..=self.max.1).contains(&y)
    }

    /// Returns the part of a picture's plane that the window covers.
    pub fn rect(&self) -> Rect {
        let corner = |(x, y): (i64, i64)| Point::new(x as f64, -(y as f64));
        Rect::new(corner(self.min), corner(self.max) + Point::new(1.0, -1.0))
    }

    /// Returns the number of columns and of rows.
    pub(super) fn size(&self) -> (u64, u64) {
        (self.max.0.abs_diff(self.min.0) + 1, self.max.1.abs_diff(self.min.1) + 1)
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Self> {
        let min = (self.min.0.max(other.min.0), self.min.1.max(other.min.1));
        let max = (self.max.0.min(other.max.0), self.max.1.min(other.max.1));
        (min.0 <= max.0 && min.1 <= max.1).then_some(Self { min, max })
    }

    /// Returns the smallest window that holds this window and `other`.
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

//! The two kinds of curve: edge replacement and node replacement.

use crate::{Point, Segment};

/// The way in which a curve runs through its copies. The names here are fixed by the stored form.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename = "Course"))]
pub(crate) enum CurveKind {
    /// Each copy is a segment, and starts where the last ends.
    Edges { start: Point, end: Point },
    /// Each copy is a square, and the curve joins their centres.
    Cells { closed: bool },
}

impl CurveKind {
    /// Returns the segment from where the curve enters an untransformed copy to where it leaves.
    pub(super) fn piece(self) -> Segment {
        match self {
            Self::Edges { .. } => Segment::UNIT,
            Self::Cells { .. } => Segment::new(Point::new(0.5, 0.5), Point::new(0.5, 0.5)),
        }
    }
}

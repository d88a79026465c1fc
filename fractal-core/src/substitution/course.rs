use crate::{Point, Segment};

/// How a curve runs through its copies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Course {
    /// Each copy is a segment, and starts where the last ends.
    Edges { start: Point, end: Point },
    /// Each copy is a square, and the curve joins their centres.
    Cells { closed: bool },
}

impl Course {
    /// Where the curve enters and leaves a copy.
    pub(super) fn piece(self) -> Segment {
        match self {
            Self::Edges { .. } => Segment::UNIT,
            Self::Cells { .. } => Segment::new(Point::new(0.5, 0.5), Point::new(0.5, 0.5)),
        }
    }
}

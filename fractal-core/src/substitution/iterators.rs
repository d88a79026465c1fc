//! The iterators of figures and curves at a fixed depth.

use core::ops::Range;

use super::cursor::{Block, Cursor, Path};
use super::{Course, Piece, Rule};
use crate::indexed::indexed_iterator;
use crate::{Affine, Error, Point, Result, Segment};

/// The pieces of a [`Figure`](super::Figure), in drawing order.
///
/// It takes O(depth) memory. A step costs about one affine map, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct Pieces<P> {
    range: Range<usize>,
    cursor: Cursor<P>,
}

impl<P: Piece> Pieces<P> {
    pub(super) fn new(rule: &Rule, piece: P, depth: u32) -> Result<Self> {
        Ok(Self { range: 0..rule.count(depth)?, cursor: Cursor::new(rule, [piece; 2], depth)? })
    }

    #[inline(always)]
    pub(crate) fn item(&mut self, index: usize) -> P {
        self.cursor.get(index, |path, index| path.locate(index))
    }

    #[inline(always)]
    pub(crate) fn ready(&mut self, index: usize) -> Option<P> {
        self.cursor.ready(index)
    }

    #[inline(always)]
    pub(crate) fn prepare(&mut self, end: usize) {
        self.cursor.prepare(end);
    }
}

indexed_iterator!([P: Piece] Pieces<P> => P, ready, prepare);

/// The vertices of a [`Curve`](super::Curve), from its start to its end.
///
/// It takes O(depth) memory. A step costs about one affine map, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct Points {
    range: Range<usize>,
    /// Gives the point at which each piece starts.
    cursor: Cursor<Point>,
    pieces: usize,
    /// The first and the last point, which rounding must not move.
    ends: [Point; 2],
}

impl Points {
    pub(super) fn new(rule: &Rule, course: Course, depth: u32) -> Result<Self> {
        let piece = course.piece();
        let mut cursor = Cursor::new(rule, [piece.start, piece.end], depth)?;
        let pieces = rule.count(depth)?;
        let ends = match course {
            Course::Edges { start, end } => [start, end],
            Course::Cells { .. } => [cursor.get(0, |path, index| path.locate(index)); 2],
        };
        let len = pieces.checked_add(usize::from(course != Course::Cells { closed: false }));
        let len = len.ok_or_else(|| Error::too_large("the depth", depth, depth - 1))?;
        Ok(Self { range: 0..len, cursor, pieces, ends })
    }

    #[inline(always)]
    fn item(&mut self, index: usize) -> Point {
        let pieces = self.pieces;
        let ends = self.ends;
        self.cursor.get(index, |path, index| Self::locate(path, index, pieces, ends))
    }

    /// It has the C ABI for the same reason as [`Path::locate`].
    #[cold]
    #[inline(never)]
    #[expect(improper_ctypes_definitions, reason = "only Rust calls it")]
    extern "C" fn locate(path: &mut Path, index: usize, pieces: usize, ends: [Point; 2]) -> Block {
        if index == 0 || index == pieces {
            let end = ends[usize::from(index == pieces)];
            return Block::single(index, Affine::new(0.0, 0.0, 0.0, 0.0, end.x, end.y));
        }
        let mut block = path.locate(index);
        if block.first == 0 {
            (block.first, block.len, block.offset) = (1, block.len - 1, block.offset + 1);
        }
        block
    }

    #[inline(always)]
    fn ready(&mut self, index: usize) -> Option<Point> {
        self.cursor.ready(index)
    }

    #[inline(always)]
    fn prepare(&mut self, end: usize) {
        self.cursor.prepare(end);
    }
}

indexed_iterator!([] Points => Point, ready, prepare);

/// The segments of a [`Curve`](super::Curve). Each starts at the very bits at which the last ended.
///
/// It takes O(depth) memory. A step costs about one affine map, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct Segments {
    range: Range<usize>,
    points: Points,
    /// The end of the last segment that was made.
    pen: Point,
}

impl Segments {
    pub(super) fn new(points: Points) -> Self {
        Self { range: 0..points.len() - 1, pen: Point::ORIGIN, points }
    }

    #[inline(always)]
    fn item(&mut self, index: usize) -> Segment {
        let start = self.points.item(index);
        self.pen = self.points.item(index + 1);
        Segment::new(start, self.pen)
    }

    #[inline(always)]
    fn ready(&mut self, index: usize) -> Option<Segment> {
        let end = self.points.ready(index + 1)?;
        Some(Segment::new(core::mem::replace(&mut self.pen, end), end))
    }

    #[inline(always)]
    fn prepare(&mut self, end: usize) {
        self.points.prepare(end + 1);
    }
}

indexed_iterator!([] Segments => Segment, ready, prepare);

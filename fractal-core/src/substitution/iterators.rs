//! The iterators of figures and curves at a fixed depth.

use core::ops::Range;

use super::cursor::{Block, Cursor, Path};
use super::{CurveKind, Piece, Rule};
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
    /// The cursor over the points at which the pieces start.
    cursor: Cursor<Point>,
    pieces: usize,
    /// The first and the last point, which rounding must not move.
    ends: [Point; 2],
}

impl Points {
    pub(super) fn new(rule: &Rule, kind: CurveKind, depth: u32) -> Result<Self> {
        let piece = kind.piece();
        let mut cursor = Cursor::new(rule, [piece.start, piece.end], depth)?;
        let pieces = rule.count(depth)?;
        let ends = match kind {
            CurveKind::Edges { start, end } => [start, end],
            CurveKind::Cells { .. } => [cursor.get(0, |path, index| path.locate(index)); 2],
        };
        let len = pieces.checked_add(usize::from(kind != CurveKind::Cells { closed: false }));
        let len = len.ok_or_else(|| Error::too_large("the depth", depth, depth - 1))?;
        Ok(Self { range: 0..len, cursor, pieces, ends })
    }

    #[inline(always)]
    pub(super) fn item(&mut self, index: usize) -> Point {
        let pieces = self.pieces;
        let ends = self.ends;
        self.cursor.get(index, |path, index| Self::locate(path, index, pieces, ends))
    }

    /// Returns the block that holds the point at `index`. Each end of the curve is a block of its
    /// own, with a constant map, so that it is exact.
    ///
    /// The C ABI is for the same reason as in [`Path::locate`].
    #[cold]
    #[inline(never)]
    #[expect(improper_ctypes_definitions, reason = "only Rust calls it")]
    extern "C" fn locate(path: &mut Path, index: usize, pieces: usize, ends: [Point; 2]) -> Block {
        debug_assert!(index <= pieces);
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

/// The segments of a [`Curve`](super::Curve). Each starts exactly where the last one ended.
///
/// It takes O(depth) memory. A step costs about one affine map, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct Segments {
    range: Range<usize>,
    points: Points,
    /// The end of the last segment that was made.
    last_end: Point,
}

impl Segments {
    pub(super) fn new(points: Points) -> Self {
        Self { range: 0..points.len() - 1, last_end: Point::ORIGIN, points }
    }

    #[inline(always)]
    fn item(&mut self, index: usize) -> Segment {
        let start = self.points.item(index);
        self.last_end = self.points.item(index + 1);
        Segment::new(start, self.last_end)
    }

    #[inline(always)]
    fn ready(&mut self, index: usize) -> Option<Segment> {
        let end = self.points.ready(index + 1)?;
        Some(Segment::new(core::mem::replace(&mut self.last_end, end), end))
    }

    #[inline(always)]
    fn prepare(&mut self, end: usize) {
        self.points.prepare(end + 1);
    }
}

indexed_iterator!([] Segments => Segment, ready, prepare);

//! The drawings of an L-system at a depth that need not be whole.

use alloc::boxed::Box;
use core::iter::FusedIterator;

use super::turtle3::Turtle3;
use super::tween::Tween;
use super::{LSystem, Mark, Mark3, Marks, Marks3};
use crate::space::Point3;
use crate::substitution::split_depth;
use crate::{Point, Result, Segment};

impl LSystem {
    /// Returns the turtle's marks at a depth that need not be whole, so that a plant can grow
    /// smoothly. A whole depth gives exactly the [`marks`](Self::marks) of that depth.
    ///
    /// Between two depths, each line turns into the lines that replace it along its own branch.
    /// New branches and leaves sprout from nothing, and what a rule erases or cuts shrinks away.
    /// Each point moves evenly along a straight line. Two things cannot change smoothly: the number
    /// of a mark's colour, which changes half way, and a polygon whose braces or marked corners a
    /// rule changes.
    ///
    /// ```
    /// use fractal_core::{Rect, lsystem::LSystem};
    ///
    /// // Half way, the stem has grown from 1 to 1.5, and its new branch from 0 to 0.5.
    /// let sprig = LSystem::new("F")?.with_rule("F -> F[+F]F")?;
    /// let bounds = Rect::around(sprig.growing_marks(0.5)?)?.unwrap();
    /// assert_eq!((bounds.width(), bounds.height()), (1.5, 0.5));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `depth` is negative or not finite, or [`symbols`](Self::symbols) would fail at the depth
    /// rounded up.
    #[cfg_attr(not(debug_assertions), inline)]
    #[doc(alias = "fractional", alias = "morph", alias = "tween")]
    pub fn growing_marks(&self, depth: f64) -> Result<GrowingMarks> {
        let turtle = || Turtle3::new(self).flattened();
        Stage::new(self, depth, Self::marks, turtle).map(GrowingMarks)
    }

    /// Returns the turtle's marks [in space](super#in-space) at a depth that need not be whole, as
    /// [`growing_marks`](Self::growing_marks) does in the plane.
    ///
    /// # Errors
    /// As [`growing_marks`](Self::growing_marks).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn growing_marks_3d(&self, depth: f64) -> Result<GrowingMarks3> {
        Stage::new(self, depth, Self::marks_3d, || Turtle3::new(self)).map(GrowingMarks3)
    }
}

/// The marks of a whole depth, or those between two.
#[derive(Clone, Debug)]
enum Stage<M> {
    Whole(Box<M>),
    Between(Box<Tween>),
}

impl<M: Iterator> Stage<M> {
    fn new(
        system: &LSystem,
        depth: f64,
        marks: impl FnOnce(&LSystem, u32) -> Result<M>,
        turtle: impl FnOnce() -> Turtle3,
    ) -> Result<Self> {
        let (whole, fraction) = split_depth(depth, LSystem::MAX_DEPTH)?;
        Ok(match fraction > 0.0 {
            true => Self::Between(Box::new(Tween::new(system, turtle(), whole, fraction)?)),
            false => Self::Whole(Box::new(marks(system, whole)?)),
        })
    }

    fn next(&mut self, convert: impl FnOnce(Mark3) -> M::Item) -> Option<M::Item> {
        match self {
            Self::Whole(marks) => marks.next(),
            Self::Between(tween) => tween.next().map(convert),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::Whole(marks) => marks.size_hint(),
            Self::Between(tween) => tween.size_hint(),
        }
    }

    fn has_stalled(&self, has_stalled: impl FnOnce(&M) -> bool) -> bool {
        match self {
            Self::Whole(marks) => has_stalled(marks),
            Self::Between(tween) => tween.has_stalled(),
        }
    }
}

/// The lines and polygons of an L-system at a depth that need not be whole, in drawing order.
#[derive(Clone, Debug)]
pub struct GrowingMarks(Stage<Marks>);

impl GrowingMarks {
    /// Returns whether the iterator ended early, as [`Marks::has_stalled`] does.
    #[inline]
    pub fn has_stalled(&self) -> bool {
        self.0.has_stalled(Marks::has_stalled)
    }
}

impl Iterator for GrowingMarks {
    type Item = Mark;

    #[inline]
    fn next(&mut self) -> Option<Mark> {
        self.0.next(flattened)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl FusedIterator for GrowingMarks {}

/// Returns a mark that lies in the plane z = 0 as a mark of that plane.
#[inline]
fn flattened(mark: Mark3) -> Mark {
    let flat = |point: Point3| Point::new(point.x, point.y);
    match mark {
        Mark3::Line { segment, color, width } => Mark::Line {
            segment: Segment::new(flat(segment.start), flat(segment.end)),
            color,
            width,
        },
        Mark3::Polygon { vertices, color } => {
            Mark::Polygon { vertices: vertices.into_iter().map(flat).collect(), color }
        }
    }
}

/// The lines and polygons of an L-system in space at a depth that need not be whole, in drawing
/// order.
#[derive(Clone, Debug)]
pub struct GrowingMarks3(Stage<Marks3>);

impl GrowingMarks3 {
    /// Returns whether the iterator ended early, as [`Marks::has_stalled`] does.
    #[inline]
    pub fn has_stalled(&self) -> bool {
        self.0.has_stalled(Marks3::has_stalled)
    }
}

impl Iterator for GrowingMarks3 {
    type Item = Mark3;

    #[inline]
    fn next(&mut self) -> Option<Mark3> {
        self.0.next(|mark| mark)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl FusedIterator for GrowingMarks3 {}

//! A substitution rule whose copies join up into one curve.

use alloc::vec::Vec;

use super::CurveKind;
use super::{Figure, GrowingPoints, GrowingSegments, Points, Rule, Segments, Subdivision, Visible};
use crate::{Affine, Error, Point, Rect, Result, Segment, Viewport};

/// A continuous curve made of smaller copies of itself. [`Motif`](super::Motif) makes your own.
///
/// ```
/// use fractal_core::{Point, Viewport, koch};
///
/// let curve = koch::curve();
/// assert_eq!(curve.segments(5)?.len(), 1024);
///
/// let tip = Viewport::new(Point::new(0.5, 3_f64.sqrt() / 6.0), 1e-11, (800, 600))?;
/// assert!(curve.visible(&tip).all(|s| s.length() < 1.1 * tip.pixel_size()));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub(crate) rule: Rule,
    pub(crate) kind: CurveKind,
}

impl Curve {
    /// Returns the curve that `rule` makes of each side of a polyline.
    pub(crate) fn along(rule: Rule, polyline: &[Point]) -> Result<Self> {
        crate::error::at_least("points to lay a curve along", polyline.len(), 2)?;
        polyline.iter().try_for_each(|point| point.checked("a point of the curve").map(drop))?;
        let rule =
            rule.with_starts(Segment::joining(polyline.iter().copied()).map(Affine::onto))?;
        let (start, end) = (polyline[0], polyline[polyline.len() - 1]);
        Ok(Self { rule, kind: CurveKind::Edges { start, end } })
    }

    /// Returns the whole curve, transformed by `map`.
    ///
    /// # Errors
    /// If a number is not finite or past 1e150.
    pub fn transformed(&self, map: &Affine) -> Result<Self> {
        let starts = self.rule.starts.iter().map(|&start| *map * start);
        let kind = match self.kind {
            CurveKind::Edges { start, end } => {
                CurveKind::Edges { start: *map * start, end: *map * end }
            }
            cells @ CurveKind::Cells { .. } => cells,
        };
        Self { rule: self.rule.clone().with_starts(starts)?, kind }.checked()
    }

    pub(crate) fn checked(self) -> Result<Self> {
        if let CurveKind::Edges { start, end } = self.kind {
            start.checked("the curve's start")?;
            end.checked("the curve's end")?;
        }
        if self.rule.keeps_levels {
            return Err(Error::invalid(
                "a curve's rule",
                "set to keep all levels",
                "set to keep only the last level",
            ));
        }
        Ok(self)
    }

    /// Returns the segments after `depth` substitutions.
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth).
    pub fn segments(&self, depth: u32) -> Result<Segments> {
        self.points(depth).map(Segments::new)
    }

    /// Returns the vertices after `depth` substitutions. A closed curve ends with its first again.
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth).
    pub fn points(&self, depth: u32) -> Result<Points> {
        Points::new(&self.rule, self.kind, depth)
    }

    /// Returns the segments at a depth that need not be whole, with the newest bumps partly raised.
    ///
    /// A whole depth gives exactly the [`segments`](Self::segments) of that depth. Any other has as
    /// many as the next whole depth, and each vertex moves evenly along a straight line, from the
    /// nearest point of the segment that it replaces. In a tour of cells, such as Hilbert's, it
    /// moves from the centre of the cell that it replaces.
    ///
    /// ```
    /// use fractal_core::{Rect, koch};
    ///
    /// let height = |depth| Rect::around(koch::curve().growing_segments(depth)?).map(|r| r.unwrap().height());
    /// assert_eq!(height(0.5)?, height(1.0)? / 2.0);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `depth` is negative, not finite, or past [`max_depth`](Self::max_depth).
    #[inline]
    #[doc(alias = "fractional", alias = "morph", alias = "tween")]
    pub fn growing_segments(&self, depth: f64) -> Result<GrowingSegments> {
        self.growing_points(depth).map(GrowingSegments::new)
    }

    /// Returns the vertices of the [`growing_segments`](Self::growing_segments).
    ///
    /// # Errors
    /// If `depth` is negative, not finite, or past [`max_depth`](Self::max_depth).
    #[inline]
    pub fn growing_points(&self, depth: f64) -> Result<GrowingPoints> {
        GrowingPoints::new(&self.rule, self.kind, depth)
    }

    /// Returns the segments that can touch `view`, refined until they are about a pixel.
    ///
    /// The cost depends on the number of pixels, and not on the zoom.
    /// [`Refined::detail`](super::Refined::detail) describes the two limits on the refinement.
    #[doc(alias = "zoom", alias = "cull")]
    pub fn visible(&self, view: &Viewport) -> Visible {
        Visible::new(Subdivision::visible(&self.rule, self.corners(), view, false), self.kind)
    }

    /// The number of segments at `depth`.
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth).
    pub fn count(&self, depth: u32) -> Result<usize> {
        Ok(self.rule.count(depth)? - usize::from(self.kind == CurveKind::Cells { closed: false }))
    }

    /// The greatest depth at which the count fits `usize`.
    pub fn max_depth(&self) -> u32 {
        self.rule.max_depth()
    }

    /// The smallest rectangle that holds the curve at every depth, as [`Figure::bounds`].
    pub fn bounds(&self) -> Rect {
        self.rule.bounds(self.corners())
    }

    /// The similarity dimension, as [`Figure::dimension`].
    pub fn dimension(&self) -> f64 {
        self.rule.dimension()
    }

    /// Returns the curve as a figure of separate segments, which need not point along it.
    ///
    /// # Errors
    /// If the curve is a tour of cells, such as Hilbert's, whose segments join its copies and are
    /// not copies themselves.
    pub fn figure(&self) -> Result<Figure<Segment>> {
        match self.kind {
            CurveKind::Edges { .. } => Figure::from_rule(self.rule.clone(), Segment::UNIT),
            CurveKind::Cells { .. } => Err(Error::invalid(
                "the curve",
                "a tour of cells",
                "made of copies of a segment to become a figure",
            )),
        }
    }

    fn corners(&self) -> Vec<Point> {
        [self.kind.piece().start, self.kind.piece().end].into()
    }
}

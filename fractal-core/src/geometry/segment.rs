use super::Point;

/// A straight line from one point to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias = "Line")]
pub struct Segment {
    /// The point where the segment begins.
    pub start: Point,
    /// The point where the segment ends.
    pub end: Point,
}

impl Segment {
    /// The unit segment, from (0, 0) to (1, 0).
    pub const UNIT: Self = Self::new(Point::ORIGIN, Point::new(1.0, 0.0));

    /// The segment from `start` to `end`.
    #[inline]
    pub const fn new(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    /// The segments that join each point to the next.
    ///
    /// ```
    /// use fractal_core::{Point, Segment};
    ///
    /// let corner = [Point::ORIGIN, Point::new(3.0, 0.0), Point::new(3.0, 4.0)];
    /// assert_eq!(Segment::joining(corner).map(|s| s.length()).sum::<f64>(), 7.0);
    /// ```
    #[doc(alias = "polyline")]
    pub fn joining<I: IntoIterator<Item: Into<Point>>>(points: I) -> Joined<I::IntoIter> {
        let mut points = points.into_iter();
        Joined { last: points.next().map(Into::into), points }
    }

    /// Returns the distance between the segment's ends.
    #[inline]
    pub fn length(&self) -> f64 {
        self.start.distance(self.end)
    }

    /// Returns the point half way along the segment.
    #[inline]
    pub fn midpoint(&self) -> Point {
        self.start.lerp(self.end, 0.5)
    }

    /// Returns the segment with its ends swapped.
    #[inline]
    #[must_use]
    pub const fn reversed(&self) -> Self {
        Self::new(self.end, self.start)
    }
}

/// The segments of a polyline, from [`Segment::joining`].
#[derive(Clone, Debug)]
pub struct Joined<I> {
    last: Option<Point>,
    points: I,
}

impl<I: Iterator<Item: Into<Point>>> Iterator for Joined<I> {
    type Item = Segment;

    #[inline]
    fn next(&mut self) -> Option<Segment> {
        let start = self.last?;
        self.last = self.points.next().map(Into::into);
        Some(Segment::new(start, self.last?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.last.is_some() { self.points.size_hint() } else { (0, Some(0)) }
    }
}

impl<I: ExactSizeIterator<Item: Into<Point>>> ExactSizeIterator for Joined<I> {}
impl<I: Iterator<Item: Into<Point>>> core::iter::FusedIterator for Joined<I> {}

//! Checked clouds of points, and the measures that need no fit.

use alloc::vec::Vec;

use crate::{Error, Point, Rect, Result, Segment, error, math, memory};

/// The most points in one measurement, a limit by choice.
pub const MAX_POINTS: usize = 1 << 28;
/// The bytes that a measurement takes for each point beside the point itself. Derived: a Morton key
/// has 8 and its level 1, and a k-d tree takes fewer.
const WORKING_BYTES: usize = 9;

/// Checks each point and passes it to `visit`. Returns the number of points.
pub(super) fn for_each_checked(
    points: impl IntoIterator<Item: Into<Point>>,
    mut visit: impl FnMut(Point),
) -> Result<usize> {
    try_for_each_checked(points, |point| {
        visit(point);
        Ok(())
    })
}

fn try_for_each_checked(
    points: impl IntoIterator<Item: Into<Point>>,
    mut visit: impl FnMut(Point) -> Result<()>,
) -> Result<usize> {
    let points = error::ending(points)?;
    let mut count = 0;
    error::at_most("the number of points", points.size_hint().0, MAX_POINTS)?;
    for point in points.map(Into::into) {
        if !(point.x.abs() <= 1e150 && point.y.abs() <= 1e150) {
            let value = format_args!("({:?}, {:?})", point.x, point.y);
            return Err(Error::invalid("a point", value, "finite, and within 1e150 of the origin"));
        }
        count = error::at_most("the number of points", count + 1, MAX_POINTS)?;
        visit(point)?;
    }
    error::at_least("points", count, 1)
}

/// A checked set of one or more finite points, with their bounding box.
pub(super) struct Cloud {
    pub(super) points: Vec<Point>,
    pub(super) bounds: Rect,
}

impl Cloud {
    pub(super) fn new(source: impl IntoIterator<Item: Into<Point>>) -> Result<Self> {
        let source = source.into_iter();
        let mut points = memory::with_capacity(
            Some(source.size_hint().0).filter(|&n| n <= MAX_POINTS).unwrap_or(0),
        )?;
        try_for_each_checked(source, |point| {
            memory::reserve(&mut points, 1).map(|()| points.push(point))
        })?;
        memory::check(WORKING_BYTES * points.len())?;
        Ok(Self { bounds: Rect::of(&points).unwrap_or_default(), points })
    }

    /// Makes a cloud that can have a dimension: its extent is above 0, and it has at least `least`
    /// points.
    pub(super) fn for_dimension(
        source: impl IntoIterator<Item: Into<Point>>,
        least: usize,
    ) -> Result<Self> {
        let cloud = Self::new(source)?;
        let extent = cloud.bounds.extent();
        error::require(
            "the points' extent",
            extent,
            extent > 0.0,
            "above 0: the points are all equal",
        )?;
        error::require("the points' extent", extent, extent >= 1e-140, "at least 1e-140")?;
        error::at_least("points", cloud.points.len(), least)?;
        Ok(cloud)
    }

    /// Leaves out any few points that lie far from all the rest, and would set every scale.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn without_outliers(mut self) -> Self {
        let sample = || self.points.iter().step_by(self.points.len() / 4096 + 1);
        let [xs, ys] = [sample().map(|p| p.x).collect(), sample().map(|p| p.y).collect()].map(
            |mut all: Vec<f64>| {
                all.sort_unstable_by(f64::total_cmp);
                [all[all.len() / 100], all[all.len() - 1 - all.len() / 100]]
            },
        );
        let bulk = Rect::new(Point::new(xs[0], ys[0]), Point::new(xs[1], ys[1]));
        if bulk.extent() >= 1e-140 && self.bounds.extent() > 5.0 * bulk.extent() {
            let near = bulk.inflated(2.0 * bulk.extent());
            self.points.retain(|&point| near.contains(point));
            self.bounds = Rect::of(&self.points).unwrap_or_default();
        }
        self
    }

    /// Removes duplicate points, and leaves the rest sorted by their bits.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn dedup(&mut self) {
        self.points.sort_unstable_by_key(|point| (point.x.to_bits(), point.y.to_bits()));
        self.points.dedup();
    }

    /// Returns the least distance that the coordinates resolve well.
    pub(super) fn resolution(&self) -> f64 {
        64.0 * f64::EPSILON * self.bounds.min.magnitude().max(self.bounds.max.magnitude())
    }
}

/// Returns the root mean square distance of points from their centroid, without storing the points.
///
/// ```
/// use fractal_core::measure;
///
/// assert_eq!(measure::radius_of_gyration([(0.0, 1.0), (6.0, 9.0)])?, 5.0);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors).
pub fn radius_of_gyration(points: impl IntoIterator<Item: Into<Point>>) -> Result<f64> {
    // Welford's running sums, about the first point, lose nothing far from the origin.
    let mut first = None;
    let mut mean = Point::ORIGIN;
    let mut squares = 0.0;
    let mut count = 0.0;
    for_each_checked(points, |point| {
        let point = point - *first.get_or_insert(point);
        let step = point - mean;
        count += 1.0;
        mean += step / count;
        squares += step.dot(point - mean) / MAX_POINTS as f64;
    })?;
    Ok(math::sqrt(squares / count * MAX_POINTS as f64))
}

/// Returns `count` points at equal steps of arc length along segments, which need not meet.
///
/// ```
/// use fractal_core::{Segment, measure};
///
/// assert!(measure::evenly([Segment::UNIT], 2)?.iter().map(|p| p.x).eq([0.25, 0.75]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If the segments' length is 0 or is not finite, or `count` is past [`MAX_POINTS`].
#[doc(alias("resample"))]
pub fn evenly(
    segments: impl IntoIterator<Item = Segment, IntoIter: Clone>,
    count: usize,
) -> Result<Vec<Point>> {
    let segments = error::ending(segments)?;
    let mut points =
        memory::with_capacity(error::at_most("the number of points", count, MAX_POINTS)?)?;
    let total =
        error::positive("the segments' length", segments.clone().map(|s| s.length()).sum())?;
    let mut passed = 0.0;
    for segment in segments {
        let length = segment.length();
        while points.len() < count {
            let along = (points.len() as f64 + 0.5) / count as f64 * total - passed;
            if along >= length {
                break;
            }
            points.push(segment.start.lerp(segment.end, along / length));
        }
        passed += length;
    }
    Ok(points)
}

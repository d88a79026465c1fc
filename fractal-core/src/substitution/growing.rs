//! A curve between two whole depths.
//!
//! At depth n + t the curve has the vertices of depth n + 1. Each lies a share t of the way from its
//! origin to its place, where its origin is the nearest point of the piece of depth n that it
//! replaces. That piece is a segment, so bumps rise straight out of it, or the centre of a cell, so
//! a corner opens into a small tour. The origins lie on the curve of depth n and include all its
//! vertices, which makes the growth continuous at t = 0.
//!
//! The method needs only the two depths' points, so it suits reversed, mirrored and random copies
//! alike. Interpolating the rule's maps would need a flat form of each rule.

use core::ops::Range;

use super::{CurveKind, Points, Rule};
use crate::indexed::indexed_iterator;
use crate::{Point, Result, Segment, error};

/// Splits a depth into its whole part and its fraction, if it is from 0 to `limit`.
#[inline]
pub(crate) fn split_depth(depth: f64, limit: u32) -> Result<(u32, f64)> {
    error::at_most("the depth", error::not_negative("the depth", depth)?, limit.into())?;
    let whole = depth as u32;
    Ok((whole, depth - f64::from(whole)))
}

/// The vertices of a [`Curve`](super::Curve) at a depth that need not be whole.
///
/// It takes O(depth) memory, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct GrowingPoints {
    range: Range<usize>,
    /// The vertices at the depth rounded up.
    places: Points,
    /// The vertices at the depth rounded down, unless the depth is whole.
    parents: Option<Points>,
    fraction: f64,
    arity: usize,
    kind: CurveKind,
}

impl GrowingPoints {
    #[inline]
    pub(super) fn new(rule: &Rule, kind: CurveKind, depth: f64) -> Result<Self> {
        let (whole, fraction) = split_depth(depth, rule.max_depth())?;
        let is_between = fraction > 0.0;
        let places = Points::new(rule, kind, whole + u32::from(is_between))?;
        let parents = is_between.then(|| Points::new(rule, kind, whole)).transpose()?;
        Ok(Self { range: 0..places.len(), places, parents, fraction, arity: rule.arity, kind })
    }

    #[inline]
    fn item(&mut self, index: usize) -> Point {
        let place = self.places.item(index);
        let Some(parents) = &mut self.parents else { return place };
        let parent = index / self.arity;
        let start = parents.item(parent);
        let origin = match self.kind {
            CurveKind::Edges { .. } if !index.is_multiple_of(self.arity) => {
                nearest(Segment::new(start, parents.item(parent + 1)), place)
            }
            _ => start,
        };
        origin.lerp(place, self.fraction)
    }
}

indexed_iterator!([] GrowingPoints => Point);

/// Returns the point of `segment` that is nearest to `point`.
#[inline]
fn nearest(segment: Segment, point: Point) -> Point {
    let along = segment.end - segment.start;
    // Dividing first keeps the squares in range, at any size of curve.
    let size = along.magnitude();
    if size == 0.0 {
        return segment.start;
    }
    let (along, offset) = (along / size, (point - segment.start) / size);
    segment.start.lerp(segment.end, (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0))
}

/// The segments of a [`Curve`](super::Curve) at a depth that need not be whole. Each starts exactly
/// where the last one ended.
///
/// It takes O(depth) memory, and `nth` costs O(depth).
#[derive(Clone, Debug)]
pub struct GrowingSegments {
    range: Range<usize>,
    points: GrowingPoints,
}

impl GrowingSegments {
    #[inline]
    pub(super) fn new(points: GrowingPoints) -> Self {
        Self { range: 0..points.len() - 1, points }
    }

    #[inline]
    fn item(&mut self, index: usize) -> Segment {
        Segment::new(self.points.item(index), self.points.item(index + 1))
    }
}

indexed_iterator!([] GrowingSegments => Segment);

//! The generator of a curve, as a polyline.

use alloc::vec::Vec;

use super::{Curve, Placement, Rule, VARIANTS};
use crate::{Affine, Error, Point, Result, Seeded, Segment, error};

/// A polyline that replaces each segment of a curve.
///
/// ```
/// use fractal_core::{Point, substitution::Motif};
///
/// let dragon = Motif::new([(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)])?.with_reversed([1])?.curve();
/// assert_eq!(dragon.points(2)?.nth(3), Some(Point::new(0.5, 0.0)));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "generator")]
pub struct Motif {
    /// The vertices, normalised to run from (0, 0) to (1, 0).
    pub(crate) points: Vec<Point>,
    pub(crate) flipped: Vec<bool>,
    pub(crate) reversed: Vec<bool>,
    /// The greatest displacement of the inner points, and the seed.
    pub(crate) jitter: Option<(f64, u64)>,
}

impl Motif {
    /// Returns the motif through `points`, at any size and angle. Its two ends go on the ends of a
    /// segment.
    ///
    /// # Errors
    /// If there are under two points, one is not finite, the ends are the same point, or a piece is
    /// as long as the distance between them, and so does not shrink.
    pub fn new(points: impl IntoIterator<Item: Into<Point>>) -> Result<Self> {
        let checked =
            error::listed(points)?.map(|point| point.into().checked("a point of the motif"));
        let mut points = checked.collect::<Result<Vec<_>>>()?;
        let pieces = error::at_least("points in the motif", points.len(), 2)? - 1;
        let start = points[0];
        let span = points[pieces] - points[0];
        let length = error::positive("the distance between the motif's ends", span.length())?;
        let along = span / length;
        for point in &mut points {
            *point = Point::new(along.dot(*point - start), along.cross(*point - start)) / length;
        }
        points[pieces] = Segment::UNIT.end;
        let plain = alloc::vec![false; pieces];
        Self { points, flipped: plain.clone(), reversed: plain, jitter: None }.checked()
    }

    /// Mirrors the copies on these pieces, counted from 0, so that their bumps change sides.
    ///
    /// # Errors
    /// If an index is past the last piece.
    pub fn with_flipped(mut self, pieces: impl IntoIterator<Item = usize>) -> Result<Self> {
        mark(&mut self.flipped, pieces)?;
        Ok(self)
    }

    /// Lays the copies on these pieces, counted from 0, from end to start: a half turn.
    ///
    /// # Errors
    /// If an index is past the last piece.
    pub fn with_reversed(mut self, pieces: impl IntoIterator<Item = usize>) -> Result<Self> {
        mark(&mut self.reversed, pieces)?;
        Ok(self)
    }

    /// Moves the inner points of each copy at random, by up to `amount` of the copy's length.
    ///
    /// The moves depend on `seed` and the copy's place alone, so a deeper level keeps the points of
    /// a shallower one.
    ///
    /// # Errors
    /// If `amount` is negative, or so large that a piece does not shrink.
    pub fn with_jitter(self, amount: f64, seed: u64) -> Result<Self> {
        let jitter = (error::not_negative("the jitter", amount)? > 0.0).then_some((amount, seed));
        Self { jitter, ..self }.checked()
    }

    /// Returns the motif's points, moved and scaled to run from (0, 0) to (1, 0).
    #[inline]
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Returns the indices of the pieces whose copies are mirrored.
    #[inline]
    pub fn flipped(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.flipped.len()).filter(|&piece| self.flipped[piece])
    }

    /// Returns the indices of the pieces whose copies are laid from end to start.
    #[inline]
    pub fn reversed(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.reversed.len()).filter(|&piece| self.reversed[piece])
    }

    /// Returns the amount of jitter and its seed, if the motif has any.
    #[inline]
    pub const fn jitter(&self) -> Option<(f64, u64)> {
        self.jitter
    }

    /// Returns the motif's curve from (0, 0) to (1, 0).
    pub fn curve(&self) -> Curve {
        error::or_panic(self.along([Segment::UNIT.start, Segment::UNIT.end]))
    }

    /// Returns the motif's curve on each side of a polyline, with its bumps on the left.
    ///
    /// # Errors
    /// If there are under two points, or one is not finite.
    #[doc(alias = "initiator")]
    pub fn along(&self, polyline: impl IntoIterator<Item: Into<Point>>) -> Result<Curve> {
        Curve::along(self.rule()?, &error::listed(polyline)?.map(Into::into).collect::<Vec<_>>())
    }

    /// Returns the closed curve on the sides of a polygon. Its bumps point out if that runs
    /// clockwise.
    ///
    /// # Errors
    /// If there are under two corners, or one is not finite.
    pub fn around(&self, polygon: impl IntoIterator<Item: Into<Point>>) -> Result<Curve> {
        let mut corners: Vec<Point> = error::listed(polygon)?.map(Into::into).collect();
        error::at_least("corners to lay a curve around", corners.len(), 2)?;
        if corners.first() != corners.last() {
            corners.push(corners[0]);
        }
        self.along(corners)
    }

    pub(crate) fn checked(self) -> Result<Self> {
        self.rule().map(|_| self)
    }

    fn rule(&self) -> Result<Rule> {
        let Some((amount, seed)) = self.jitter else { return Rule::new(self.copies(&self.points)) };
        let mut rng = Seeded::new(seed).with_stream(1);
        let variants = (0..VARIANTS).map(|_| {
            let mut points = self.points.clone();
            for point in &mut points[1..self.points.len() - 1] {
                // The square root makes the displacement uniform over a disc.
                let radius = amount * libm::sqrt(rng.unit());
                *point += Point::polar(radius, core::f64::consts::TAU * rng.unit());
            }
            self.copies(&points)
        });
        Rule::random(variants, seed)
    }

    fn copies(&self, points: &[Point]) -> Vec<Placement> {
        let place = |(i, side): (usize, Segment)| {
            let reversed = self.reversed[i];
            let map = Affine::onto(if reversed { side.reversed() } else { side });
            Placement { map: if self.flipped[i] { map * Affine::FLIP_Y } else { map }, reversed }
        };
        Segment::joining(points.iter().copied()).enumerate().map(place).collect()
    }
}

/// Sets the flags of these pieces.
fn mark(flags: &mut [bool], pieces: impl IntoIterator<Item = usize>) -> Result<()> {
    let last = flags.len() - 1;
    error::listed(pieces)?.try_for_each(|piece| {
        *flags.get_mut(piece).ok_or_else(|| Error::too_large("a piece's index", piece, last))? =
            true;
        Ok(())
    })
}

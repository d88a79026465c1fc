//! The pair distance distribution of points.

use alloc::vec::Vec;
use rand::Rng;

use super::cloud::Cloud;
use crate::{Point, Result, Seeded, error, math, random};

/// The pair distance distribution p(r): how many pairs of points lie at each distance, rounded to
/// bins.
///
/// Pairs are ordered, and a point pairs with itself. That makes Rg² = Σ p(r) r² / (2 Σ p(r)) hold
/// for any number of points.
///
/// ```
/// use fractal_core::measure::Distances;
///
/// let p = Distances::exact([(0.0, 0.0), (2.0, 0.0)], 1.0)?;
/// assert_eq!((p.counts(), p.diameter(), p.radius_of_gyration()), (&[2, 0, 2][..], 2.0, 1.0));
/// assert_eq!(p.smoothed(), [1.5, 1.0, 1.0, 0.5]);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[doc(alias("pddf"))]
#[derive(Clone, Debug, PartialEq)]
pub struct Distances {
    counts: Vec<u64>,
    bin: f64,
}

impl Distances {
    /// The most points whose pairs are all counted, a limit by choice.
    pub const MAX_EXACT: usize = 1 << 18;
    /// The most bins, a limit by choice.
    pub const MAX_BINS: usize = 1 << 24;

    /// Counts all pairs, in O(n²) time. For a lattice, the width `bin` is usually 1.
    ///
    /// # Errors
    /// As [all measurements](super#errors); or if `bin` is not above 0, or a limit is passed.
    pub fn exact(points: impl IntoIterator<Item: Into<Point>>, bin: f64) -> Result<Self> {
        let (points, mut counts) = prepared(points, bin)?;
        error::at_most("the number of points for an exact p(r)", points.len(), Self::MAX_EXACT)?;
        let mut bins = Vec::new();
        for (index, &point) in points.iter().enumerate() {
            // The bins are found apart from the counting, so that the square roots run in SIMD.
            bins.clear();
            bins.extend(points[..index].iter().map(|&other| bin_of(point, other)));
            bins.iter().for_each(|&bin| counts[bin as usize] += 2);
        }
        counts[0] += points.len() as u64;
        Ok(Self::trimmed(counts, bin))
    }

    /// Counts random pairs. Their number is `pairs`, for which 500,000 is usual.
    ///
    /// # Errors
    /// As [all measurements](super#errors); or if `bin` or `pairs` is 0, or there are too many
    /// bins.
    pub fn sampled(
        points: impl IntoIterator<Item: Into<Point>>,
        bin: f64,
        pairs: u32,
        seed: u64,
    ) -> Result<Self> {
        let (points, mut counts) = prepared(points, bin)?;
        let mut rng = Seeded::new(seed);
        let mut pick = || points[random::below(rng.next_u64(), points.len())];
        for _ in 0..error::at_least("pairs of points", pairs as usize, 1)? {
            counts[bin_of(pick(), pick()) as usize] += 1;
        }
        Ok(Self::trimmed(counts, bin))
    }

    fn trimmed(mut counts: Vec<u64>, bin: f64) -> Self {
        while counts.pop_if(|count| *count == 0).is_some() {}
        Self { counts, bin }
    }

    /// Returns the number of pairs in each bin, up to the last bin that has any. Bin i is centred
    /// on i times the bins' width.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// Returns the counts smoothed with the weights ¼, ½, ¼. The result is one bin longer, and has
    /// the same sum.
    pub fn smoothed(&self) -> Vec<f64> {
        let at = |bin: usize| self.counts.get(bin).map_or(0.0, |&count| count as f64);
        let smooth = |i: usize| (at(i.saturating_sub(1)) + 2.0 * at(i) + at(i + 1)) / 4.0;
        (0..=self.counts.len()).map(smooth).collect()
    }

    /// Returns the largest distance, `R_max`, to the nearest bin.
    pub fn diameter(&self) -> f64 {
        (self.counts.len() - 1) as f64 * self.bin
    }

    /// Returns the radius of gyration, from the unsmoothed counts.
    pub fn radius_of_gyration(&self) -> f64 {
        let squares: f64 =
            (0_u64..).zip(&self.counts).map(|(r, &p)| (r * r) as f64 * p as f64).sum();
        self.bin * math::sqrt(squares / (2 * self.counts.iter().sum::<u64>()) as f64)
    }
}

/// Returns the points in units of a bin, and enough empty bins for any distance between them.
fn prepared(
    points: impl IntoIterator<Item: Into<Point>>,
    bin: f64,
) -> Result<(Vec<Point>, Vec<u64>)> {
    let Cloud { mut points, bounds } = Cloud::new(points)?;
    let bins = bounds.min.distance(bounds.max) / error::positive("a bin's width", bin)?;
    let bins = error::at_most("the number of bins", bins as usize, Distances::MAX_BINS)?;
    points.iter_mut().for_each(|point| *point = (*point - bounds.min) / bin);
    Ok((points, alloc::vec![0; bins + 2]))
}

/// Returns the distance between two points, rounded to a whole number. The distance must fit a
/// `u32`.
#[inline]
fn bin_of(a: Point, b: Point) -> u32 {
    math::round_to_u32(math::sqrt((a - b).length_squared()))
}

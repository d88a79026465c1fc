//! Lacunarity, by the gliding-box method.
//!
//! With M the number of points in a box, the lacunarity is E(M²)/E(M)² over all the box's
//! positions. A summed-area table gives each M from four entries, so the time does not grow with
//! the box.

use alloc::vec::Vec;

use super::cloud;
use crate::{Error, Point, Result, Viewport, error, memory};

/// The lacunarity of points, which measures how gappy they are, by the gliding box of Allain and
/// Cloitre.
///
/// A square box visits every place in a grid of pixels. The lacunarity is the mean square of the
/// number of points in it over the square of the mean: 1 if they are even, and more if they clump.
///
/// ```
/// use fractal_core::{Point, Viewport, measure::Lacunarity};
///
/// let view = Viewport::new(Point::new(1.0, 1.0), 2.0, (2, 2))?;
/// let corner = Lacunarity::new([(0.5, 0.5)], &view)?;
/// assert_eq!((corner.at(1)?, corner.at(2)?), (4.0, 1.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[doc(alias("gliding_box"))]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lacunarity {
    /// The summed-area table: for each corner of a pixel, the points that are above it and to its
    /// left.
    sums: Vec<u32>,
    stride: usize,
}

impl Lacunarity {
    /// The most pixels in the view, a limit by choice.
    pub const MAX_PIXELS: u64 = 1 << 28;

    /// Counts the points on each pixel of `view`.
    ///
    /// # Errors
    /// As [all measurements](super#errors); or if no point is in view, or the view is too large.
    pub fn new(points: impl IntoIterator<Item: Into<Point>>, view: &Viewport) -> Result<Self> {
        let (columns, rows) = view.size();
        error::at_most(
            "the number of pixels",
            u64::from(columns) * u64::from(rows),
            Self::MAX_PIXELS,
        )?;
        let stride = columns as usize + 1;
        let mut sums = memory::filled(0, stride * (rows as usize + 1))?;
        cloud::for_each_checked(points, |point| {
            if let Some((column, row)) = view.pixel_at(point) {
                sums[(row as usize + 1) * stride + column as usize + 1] += 1;
            }
        })?;
        for at in (stride..sums.len()).filter(|at| at % stride > 0) {
            sums[at] += sums[at - 1] + sums[at - stride] - sums[at - stride - 1];
        }
        error::at_least("points in view", sums[sums.len() - 1] as usize, 1)?;
        Ok(Self { sums, stride })
    }

    /// Returns the lacunarity for a box of `side` pixels.
    ///
    /// # Errors
    /// If the box is empty, or does not fit in the view.
    pub fn at(&self, side: u32) -> Result<f64> {
        let side = side as usize;
        let rows = self.sums.chunks(self.stride);
        if error::at_most("a box's side in pixels", side, self.stride.min(rows.len()) - 1)? == 0 {
            return Err(Error::invalid("a box's side", side, "at least 1"));
        }
        let mut boxes = 0_u64;
        let mut sum = 0_u64;
        let mut squares = 0_u128;
        for (top, bottom) in rows.clone().zip(rows.skip(side)) {
            for right in side..self.stride {
                let strip = |column: usize| u64::from(bottom[column] - top[column]);
                let mass = strip(right) - strip(right - side);
                boxes += 1;
                sum += mass;
                squares += u128::from(mass * mass);
            }
        }
        Ok(squares as f64 * boxes as f64 / (sum as f64 * sum as f64))
    }
}

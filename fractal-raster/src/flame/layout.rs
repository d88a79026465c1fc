//! The layout of a histogram's cells over the picture.

use fractal_core::flame::{Flame, Hits};
use fractal_core::internal::{self, WithAdvice};
use fractal_core::{Affine, Error as Input, Point};

use crate::Result;

/// The most cells in a histogram. A limit by choice.
pub(super) const MAX_CELLS: u64 = 1 << 28;
/// The largest radius of density estimation, in cells. A limit by choice.
pub(super) const MAX_SPREAD: f64 = 128.0;

/// The size of a histogram, and its place over the picture.
pub(super) struct Layout {
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// The cells along a pixel's side.
    pub(super) supersampling: usize,
    /// The cells beyond each edge of the picture, from which the blurs gather light.
    pub(super) margin: usize,
    /// The weights of the spatial filter along one axis.
    pub(super) taps: Vec<f32>,
}

impl Layout {
    pub(super) fn new(flame: &Flame) -> Result<Self> {
        let supersampling = flame.supersampling() as usize;
        let radius = flame.estimator_radius();
        let spread = radius.max(flame.estimator_minimum()) * supersampling as f64;
        if spread > MAX_SPREAD {
            let name = "the estimator's radius times the supersampling";
            return Err(Input::too_large(name, spread, MAX_SPREAD).into());
        }
        let taps: Vec<f32> = flame.taps().into_iter().map(|tap| tap as f32).collect();
        let estimation =
            if radius > 0.0 { (radius.ceil() as usize + 1) * supersampling - 1 } else { 0 };
        let margin = (taps.len().saturating_sub(supersampling) / 2).max(estimation);
        let [columns, rows] =
            <[u32; 2]>::from(flame.size()).map(|side| side as usize * supersampling + 2 * margin);
        if columns as u64 * rows as u64 > MAX_CELLS {
            let size = format!("{columns}x{rows}");
            let limit = format!("{MAX_CELLS} cells");
            return Err(Input::too_large("the size times the supersampling", size, limit)
                .with_advice("lower either of them")
                .into());
        }
        Ok(Self { columns, rows, supersampling, margin, taps })
    }

    /// Returns the map from a flame's plane to cells.
    pub(super) fn camera(&self, flame: &Flame) -> Affine {
        let margin = self.margin as f64;
        Affine::translate(margin, margin)
            * Affine::scale(self.supersampling as f64)
            * flame.camera()
    }

    /// Writes the index of each point's cell. A point that is outside or NaN gets the spare cell at
    /// the end.
    #[inline(always)]
    pub(super) fn locate(&self, hits: &Hits<'_>, camera: Affine, cells: &mut [u32]) {
        debug_assert!(cells.len() >= hits.x.len(), "no point is dropped");
        debug_assert!((self.columns * self.rows) as u64 <= MAX_CELLS, "an index fits `u32`");
        let (columns, rows) = (self.columns as f64, self.rows as f64);
        for ((cell, &x), &y) in cells.iter_mut().zip(hits.x).zip(hits.y) {
            let Point { x, y } = camera * Point::new(x, y);
            let is_inside = (x >= 0.0) & (x < columns) & (y >= 0.0) & (y < rows);
            let index = if is_inside { y.floor() * columns + x.floor() } else { columns * rows };
            *cell = internal::nearest_index(index) as u32;
        }
    }
}

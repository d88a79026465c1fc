//! Where a flame's points fall among the cells of a histogram.

use fractal_core::flame::{Flame, Hits};
use fractal_core::internal::{self, WithAdvice};
use fractal_core::{Affine, Error as Input, Point};

use crate::Result;

pub(super) const MAX_CELLS: u64 = 1 << 28;
pub(super) const MAX_SPREAD: f64 = 128.0;

/// How cells lie over the picture.
pub(super) struct Layout {
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// The cells along a pixel's side, and those beyond each edge of the picture.
    pub(super) fineness: usize,
    pub(super) margin: usize,
    pub(super) taps: Vec<f32>,
}

impl Layout {
    pub(super) fn new(flame: &Flame) -> Result<Self> {
        let fineness = flame.supersampling() as usize;
        let radius = flame.estimator_radius();
        let spread = radius.max(flame.estimator_minimum()) * fineness as f64;
        if spread > MAX_SPREAD {
            let name = "the estimator's radius times the supersampling";
            return Err(Input::too_large(name, spread, MAX_SPREAD).into());
        }
        let taps: Vec<f32> = flame.taps().into_iter().map(|tap| tap as f32).collect();
        let estimation = if radius > 0.0 { (radius.ceil() as usize + 1) * fineness - 1 } else { 0 };
        let margin = (taps.len().saturating_sub(fineness) / 2).max(estimation);
        let [columns, rows] =
            <[u32; 2]>::from(flame.size()).map(|side| side as usize * fineness + 2 * margin);
        if columns as u64 * rows as u64 > MAX_CELLS {
            let size = format!("{columns}x{rows}");
            let limit = format!("{MAX_CELLS} cells");
            return Err(Input::too_large("the size times the supersampling", size, limit)
                .with_advice("lower either of them")
                .into());
        }
        Ok(Self { columns, rows, fineness, margin, taps })
    }

    /// The map from a flame's plane to cells.
    pub(super) fn camera(&self, flame: &Flame) -> Affine {
        let margin = self.margin as f64;
        Affine::translate(margin, margin) * Affine::scale(self.fineness as f64) * flame.camera()
    }

    /// The index of each point's cell, or else that of the spare cell at the end.
    #[inline(always)]
    pub(super) fn locate(&self, hits: &Hits<'_>, camera: Affine, cells: &mut [u32]) {
        let (columns, rows) = (self.columns as f64, self.rows as f64);
        for ((cell, &x), &y) in cells.iter_mut().zip(hits.x).zip(hits.y) {
            let Point { x, y } = camera * Point::new(x, y);
            let is_inside = (x >= 0.0) & (x < columns) & (y >= 0.0) & (y < rows);
            let index = if is_inside { y.floor() * columns + x.floor() } else { columns * rows };
            *cell = internal::nearest_index(index) as u32;
        }
    }
}

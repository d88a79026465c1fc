//! The ever finer pictures by which a window is filled.

use fractal_core::Affine;

use crate::scene::middle;

/// The most pixels in the first picture, however large the window.
const COARSE_PIXELS: u32 = 16_384;
/// Each picture has this many times the rows of the last, so all before it add an eighth to its cost.
const REFINEMENT: u32 = 3;
/// The samples along the side of a pixel at an edge, in the last picture.
pub(crate) const SAMPLES: u32 = 3;

/// One picture of a scene. A location is as high at any size, so only the size differs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pass {
    pub(crate) size: (u32, u32),
    pub(crate) samples: u32,
    window: (u32, u32),
}

impl Pass {
    /// All the passes for a window, from the coarsest.
    pub(crate) fn all(window: (u32, u32)) -> Vec<Self> {
        let mut passes = vec![Self::last(window)];
        let mut rows = window.1;
        loop {
            // Rounding up makes it cover the window.
            let columns = (u64::from(window.0) * u64::from(rows)).div_ceil(window.1.into()) as u32;
            passes.insert(0, Self { size: (columns, rows), samples: 1, window });
            if rows == 1 || columns.saturating_mul(rows) <= COARSE_PIXELS {
                return passes;
            }
            rows = rows.div_ceil(REFINEMENT);
        }
    }

    pub(crate) fn last(window: (u32, u32)) -> Self {
        Self { size: window, samples: SAMPLES, window }
    }

    pub(crate) fn is_coarse(self) -> bool {
        self.size != self.window
    }

    /// Takes its pixels to the window's.
    pub(crate) fn placement(self) -> Affine {
        resizing(self.size, self.window)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            _ if self.is_coarse() => "sketching",
            Self { samples: 1, .. } => "drawing",
            _ => "smoothing",
        }
    }
}

/// Takes the pixels of a location's picture at one size to those at another.
pub(crate) fn resizing(from: (u32, u32), to: (u32, u32)) -> Affine {
    let scale = f64::from(to.1) / f64::from(from.1);
    let shift = middle(to) - middle(from) * scale;
    Affine::translate(shift.x, shift.y) * Affine::scale(scale)
}

//! The size of a picture in print.

use fractal_core::{Error, Point, Result, Viewport};

use crate::Paper;

/// The millimetres in an inch. Fixed by definition.
pub(crate) const INCH: f64 = 25.4;

/// A view's place on a page. Lengths are in millimetres, from the top left corner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    /// The page's width and height.
    pub(crate) size: Point,
    /// The view's top left corner.
    pub(crate) corner: Point,
    /// The side of a pixel.
    pub(crate) scale: f64,
}

impl Page {
    /// The page that the view fills, with pixels whose side is `scale`.
    pub(crate) fn filled_by(view: &Viewport, scale: f64) -> Self {
        Self { size: view.pixel_bounds().max * scale, corner: Point::ORIGIN, scale }
    }

    /// The page that the view fills at `dpi` pixels to the inch.
    pub(crate) fn at_dpi(view: &Viewport, dpi: f64) -> Result<Self> {
        if !(1.0..=1e5).contains(&dpi) {
            return Err(Error::invalid("the dpi", dpi, "from 1 to 100,000"));
        }
        Ok(Self::filled_by(view, INCH / dpi))
    }

    /// The page that the view fills, and that is `width` wide.
    pub(crate) fn of_width(view: &Viewport, width: f64) -> Result<Self> {
        if !(0.1..=1e5).contains(&width) {
            return Err(Error::invalid("the printed width", width, "from 0.1 to 100,000 mm"));
        }
        Ok(Self::filled_by(view, width / view.pixel_bounds().max.x))
    }

    /// The sheet on which the view is centred, and as large as fits inside the margins.
    pub(crate) fn on_paper(view: &Viewport, paper: Paper) -> Result<Self> {
        let (columns, rows) = paper.size()?;
        let pixels = view.pixel_bounds().max;
        let scale = Paper::PIXEL * (f64::from(columns) / pixels.x).min(f64::from(rows) / pixels.y);
        let size = Point::new(paper.width, paper.height);
        Ok(Self { size, corner: (size - pixels * scale) / 2.0, scale })
    }
}

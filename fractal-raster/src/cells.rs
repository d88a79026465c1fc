//! Pictures of automata, whose cells should have hard edges.

use fractal_core::internal;
use fractal_core::{Color, Rect, Viewport};

use crate::{Image, Result, pixels};

impl Image {
    /// A picture of coloured rectangles with no anti-aliasing, as suits the cells of an automaton.
    ///
    /// A pixel takes the colour of the last rectangle that holds its centre. A rectangle that is
    /// too small to hold any still colours the pixel that it is on.
    ///
    /// ```
    /// use fractal_core::{Color, Point, Rect, Viewport};
    /// use fractal_raster::Image;
    ///
    /// let view = Viewport::new(Point::ORIGIN, 2.0, (2, 2))?;
    /// let image = Image::from_cells(&view, Color::WHITE, [(Rect::UNIT, Color::BLACK)])?;
    /// assert_eq!((image.get(1, 0), image.get(1, 1)), (Some(Color::BLACK), Some(Color::WHITE)));
    /// # Ok::<(), fractal_raster::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the view is past [`MAX_PIXELS`](Self::MAX_PIXELS), a corner is not finite, or the iterator
    /// is endless.
    pub fn from_cells(
        view: &Viewport,
        background: Color,
        cells: impl IntoIterator<Item = (Rect, Color)>,
    ) -> Result<Self> {
        let mut picture = Self::new(view.size(), background)?;
        let size = view.size();
        for (cell, color) in internal::ending(cells)? {
            Rect::around([cell])?;
            let [a, b, c, d] = cell.corners().map(|corner| view.to_pixels(corner));
            let Rect { min, max } = Rect::new(a, c).union(&Rect::new(b, d));
            let span =
                |min: f64, max: f64, side: u32| min.round() as u32..(max.round() as u32).min(side);
            let is_thin = |min: f64, max: f64| max - min < 1.0;
            let middle = (min + max) / 2.0;
            let widened = |min, max, middle: f64| {
                if is_thin(min, max) { (middle - 0.5, middle + 0.5) } else { (min, max) }
            };
            let columns = widened(min.x, max.x, middle.x);
            let rows = widened(min.y, max.y, middle.y);
            // Under a turned view, a pixel of that box may lie well off the cell.
            // Derived: 0.75 is just over 1/√2, which is half a pixel's diagonal.
            let margin = (view.pixel_size() - cell.width().min(cell.height())).max(0.0) * 0.75;
            let is_on = |point| view.rotation() == 0.0 || cell.inflated(margin).contains(point);
            for row in span(rows.0, rows.1, size.1) {
                for column in span(columns.0, columns.1, size.0) {
                    if let Some(index) = pixels::index(size, column, row)
                        && is_on(view.point_at(column, row))
                    {
                        picture.pixels[index] = color.into();
                    }
                }
            }
        }
        Ok(picture)
    }
}

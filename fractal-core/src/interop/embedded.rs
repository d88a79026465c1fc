//! A surface on any display that embedded-graphics drives.

use core::ops::Range;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::Size;
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::primitives::Rectangle;

use super::spans::{FillRule, Spans};
use crate::{Color, Command, Error, Paint, Surface, Viewport};

/// The commands that are gathered before they are drawn. A choice: they take 2 KB.
const BATCH: usize = 64;

/// The order in which the pixels of a 4×4 tile are inked as opacity grows: Bayer's matrix.
const DITHER: [[u16; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

/// A [`Surface`] on an embedded-graphics [`DrawTarget`]. This needs the `embedded-graphics` feature.
///
/// It holds no picture of its own, and a display cannot be read back, so there is no anti-aliasing.
/// A pixel is inked if its centre is inside a shape, a pen under 1.5 pixels wide draws lines of
/// single pixels, and translucent paint is dithered. Colours convert as [`Rgb888`] does: on a
/// monochrome display, light colours are on and dark ones are off.
///
/// ```
/// use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};
/// use fractal_core::interop::{EmbeddedError, EmbeddedSurface};
/// use fractal_core::{Color, Stroke, Surface, Viewport, koch};
///
/// fn show<D: DrawTarget<Color = BinaryColor>>(oled: &mut D) -> Result<(), EmbeddedError<D::Error>> {
///     let view = Viewport::fit(koch::curve().bounds(), (128, 64))?;
///     EmbeddedSurface::new(oled, &view)?.stroke(koch::segments(4), Stroke::new(Color::WHITE, 1.0))
/// }
/// ```
#[derive(Debug)]
#[doc(alias = "DrawTarget", alias = "display")]
pub struct EmbeddedSurface<'a, D> {
    target: &'a mut D,
    view: Viewport,
}

/// The reason that an [`EmbeddedSurface`] could not draw. This needs the `embedded-graphics` feature.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EmbeddedError<E> {
    /// An input was refused.
    #[error(transparent)]
    Input(#[from] Error),
    /// The display failed.
    #[error("cannot draw on the display: {0:?}")]
    Target(E),
}

impl<'a, D: DrawTarget<Color: From<Rgb888>>> EmbeddedSurface<'a, D> {
    /// A surface that shows `view` on the whole of `target`, over what is there already. To draw on
    /// a part of a display, pass what embedded-graphics' `cropped` returns.
    ///
    /// # Errors
    /// If the view and the target differ in size.
    pub fn new(target: &'a mut D, view: &Viewport) -> Result<Self, Error> {
        let Size { width, height } = target.bounding_box().size;
        let (columns, rows) = view.size();
        if (columns, rows) != (width, height) {
            let sizes = alloc::format!("{columns}x{rows} for a display of {width}x{height}");
            return Err(Error::invalid("the view's size", sizes, "the same as the display's"));
        }
        Ok(Self { target, view: *view })
    }

    /// Returns a scan converter whose spans go to the target in `color`.
    fn spans(
        &mut self,
        color: Color,
    ) -> Spans<impl FnMut(u32, Range<u32>) -> Result<(), D::Error>> {
        let corner = self.target.bounding_box().top_left;
        let position = move |column: u32, row: u32| corner + Size::new(column, row);
        let native = D::Color::from(Rgb888::new(color.r, color.g, color.b));
        let sixteenths = (u16::from(color.a) + 8) / 16;
        let size = self.view.size();
        let ink = move |row: u32, columns: Range<u32>| {
            if sixteenths == 16 {
                let size = Size::new(columns.end - columns.start, 1);
                let span = Rectangle::new(position(columns.start, row), size);
                return self.target.fill_solid(&span, native);
            }
            let order = DITHER[row as usize % 4];
            let inked = columns.filter(|&column| order[column as usize % 4] < sixteenths);
            self.target.draw_iter(inked.map(|column| Pixel(position(column, row), native)))
        };
        Spans { size, ink }
    }
}

impl<D: DrawTarget<Color: From<Rgb888>>> Surface for EmbeddedSurface<'_, D> {
    type Error = EmbeddedError<D::Error>;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn batch_size(&self) -> usize {
        BATCH
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<(), Self::Error> {
        let painted = match paint.checked()? {
            Paint::Stroke(pen) => self.spans(pen.color()).stroke(path, pen.width()),
            Paint::Fill(color) => self.spans(color).fill(path, FillRule::NonZero),
        };
        painted.map_err(EmbeddedError::Target)
    }

    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<(), Self::Error> {
        self.spans(color).fill(path, FillRule::EvenOdd).map_err(EmbeddedError::Target)
    }
}

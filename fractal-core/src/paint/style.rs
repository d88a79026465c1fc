use super::{Color, Paint, Stroke};
use crate::{Outline, Rect, Result, Shape, Viewport};

/// The size, margin, background and pen with which the back ends' `save_styled` draws a picture.
/// The default is what `save` uses.
///
/// ```
/// use fractal_core::{Color, Stroke, Style, koch};
///
/// let style = Style::default()
///     .with_size((640, 200))
///     .with_margin(20.0)
///     .with_background(Color::BLACK)
///     .with_pen(Stroke::new(Color::WHITE, 2.0));
/// let view = style.viewport(koch::segments(0))?;
/// assert_eq!(view.to_pixels((0.0, 0.0).into()).x.round(), 20.0);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    size: Option<(u32, u32)>,
    margin: Option<f64>,
    background: Color,
    pen: Stroke,
}

impl Style {
    /// The pixels along a picture's longer side, unless a size is given. A choice.
    const SIDE: u32 = 1200;

    /// Sets the columns and rows. By default a picture has the proportions of its shapes, and 1,200
    /// pixels on its longer side.
    #[must_use]
    pub const fn with_size(self, size: (u32, u32)) -> Self {
        Self { size: Some(size), ..self }
    }

    /// Sets the least room round the shapes, in pixels: by default, a twentieth of the shorter side.
    #[must_use]
    pub const fn with_margin(self, margin: f64) -> Self {
        Self { margin: Some(margin), ..self }
    }

    /// Sets the background, which is white by default, and may be transparent.
    #[must_use]
    pub const fn with_background(self, background: Color) -> Self {
        Self { background, ..self }
    }

    /// Sets the pen of shapes that carry no paint of their own. Polygons are filled with its colour.
    #[must_use]
    pub const fn with_pen(self, pen: Stroke) -> Self {
        Self { pen, ..self }
    }

    /// Returns the columns and rows, if they were set.
    #[inline]
    pub const fn size(&self) -> Option<(u32, u32)> {
        self.size
    }

    /// Returns the margin in pixels, if it was set.
    #[inline]
    pub const fn margin(&self) -> Option<f64> {
        self.margin
    }

    /// Returns the pen of shapes that carry no paint of their own.
    #[inline]
    pub const fn pen(&self) -> Stroke {
        self.pen
    }

    /// Returns the background colour.
    pub const fn background(&self) -> Color {
        self.background
    }

    /// Returns the view that shows all the shapes, at this style's size and margin.
    ///
    /// # Errors
    /// As [`Viewport::around`]; or if the margin is negative or leaves no room.
    pub fn viewport(&self, shapes: impl IntoIterator<Item: Shape>) -> Result<Viewport> {
        let bounds = Rect::around(shapes)?.unwrap_or(Rect::UNIT);
        let size = self.size.unwrap_or_else(|| Viewport::proportions(bounds, Self::SIDE));
        match self.margin {
            Some(margin) => Viewport::fit_within(bounds, size, margin),
            None => Viewport::fit(bounds, size),
        }
    }

    /// Pairs a shape with its own paint, or else with the paint that this style gives it.
    pub fn painted<S: Shape>(&self, shape: S) -> (S, Paint) {
        let paint = shape.paint().unwrap_or_else(|| {
            shape.outline(|outline| match outline {
                Outline::Polygon(_) => Paint::Fill(self.pen.color()),
                _ => Paint::Stroke(self.pen),
            })
        });
        (shape, paint)
    }
}

impl Default for Style {
    fn default() -> Self {
        Self { size: None, margin: None, background: Color::WHITE, pen: Stroke::default() }
    }
}

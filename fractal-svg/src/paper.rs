use fractal_core::{Error, Point, Result, Viewport};

/// A sheet for a [`Plotter`](crate::Plotter) or a PDF, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "page")]
pub struct Paper {
    pub(crate) width: f64,
    pub(crate) height: f64,
    margin: f64,
}

impl Paper {
    /// ISO A5, which is 148 by 210 mm.
    pub const A5: Self = Self::new(148.0, 210.0);
    /// ISO A4, which is 210 by 297 mm.
    pub const A4: Self = Self::new(210.0, 297.0);
    /// ISO A3, which is 297 by 420 mm.
    pub const A3: Self = Self::new(297.0, 420.0);
    /// US Letter, which is 8½ by 11 inches.
    pub const LETTER: Self = Self::new(215.9, 279.4);
    /// The side of a pixel in the paper's own views, in millimetres. A choice.
    pub const PIXEL: f64 = 0.1;

    /// A sheet of any size, with a margin of 10 mm.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height, margin: 10.0 }
    }

    /// Returns the sheet turned so that its longer side is horizontal.
    #[must_use]
    pub const fn landscape(self) -> Self {
        Self { width: self.width.max(self.height), height: self.width.min(self.height), ..self }
    }

    /// Sets the border, in millimetres, that the pen stays out of.
    #[must_use]
    pub const fn with_margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// The number of [pixels](Self::PIXEL) inside the margins, for a view that fills the sheet.
    ///
    /// # Errors
    /// If the margin is negative or leaves no room, or a side is not from 0 to 100 metres.
    pub fn size(&self) -> Result<(u32, u32)> {
        let pixels = |side: f64| {
            if !(side > 0.0 && side <= 1e5) {
                return Err(Error::invalid("a side of the paper", side, "from 0 to 100,000 mm"));
            }
            let inside = (side - 2.0 * self.margin) / Self::PIXEL + 1e-6;
            if !(self.margin >= 0.0 && inside >= 1.0) {
                return Err(Error::invalid(
                    "the margin",
                    self.margin,
                    "at least 0, and less than half the paper's shorter side",
                ));
            }
            Ok(inside as u32)
        };
        Ok((pixels(self.width)?, pixels(self.height)?))
    }

    /// The view at true scale: `center` is in the middle, and a unit is `millimetres` long.
    ///
    /// # Errors
    /// As [`size`](Self::size) and [`Viewport::new`].
    pub fn viewport(&self, center: Point, millimetres: f64) -> Result<Viewport> {
        let size = self.size()?;
        Viewport::new(center, f64::from(size.0) * Self::PIXEL / millimetres, size)
    }
}

use super::Color;
use crate::{Result, error};

/// A round pen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "Pen")]
pub struct Stroke {
    color: Color,
    width: f64,
}

impl Stroke {
    /// The width of the widest pen, in pixels. A limit by choice.
    pub const MAX_WIDTH: f64 = 65536.0;

    /// A pen that is `width` pixels wide. Drawing with it fails unless that is above 0.
    pub const fn new(color: Color, width: f64) -> Self {
        Self { color, width }
    }

    /// Returns the pen's colour.
    pub const fn color(&self) -> Color {
        self.color
    }

    /// Returns the pen's width in pixels.
    pub const fn width(&self) -> f64 {
        self.width
    }
}

/// The default pen is [`Color::INK`], 1.25 pixels wide.
impl Default for Stroke {
    fn default() -> Self {
        Self::new(Color::INK, 1.25)
    }
}

/// The way that a shape is painted: stroked or filled.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Paint {
    /// A stroke along the shape's outline.
    Stroke(Stroke),
    /// A fill of the shape's inside.
    Fill(Color),
}

impl Paint {
    /// Returns the colour of the stroke or the fill.
    pub const fn color(&self) -> Color {
        match self {
            Self::Stroke(pen) => pen.color,
            Self::Fill(color) => *color,
        }
    }

    /// Returns the paint unchanged, if a surface can use it.
    ///
    /// # Errors
    /// If the paint is a pen whose width is not above 0, or is past [`Stroke::MAX_WIDTH`].
    pub fn checked(self) -> Result<Self> {
        if let Self::Stroke(pen) = self {
            let name = "the pen's width";
            error::at_most(name, error::positive(name, pen.width)?, Stroke::MAX_WIDTH)?;
        }
        Ok(self)
    }
}

impl From<Stroke> for Paint {
    fn from(pen: Stroke) -> Self {
        Self::Stroke(pen)
    }
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self::Fill(color)
    }
}

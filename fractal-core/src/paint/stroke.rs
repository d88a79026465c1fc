use super::Color;
use crate::{Result, error};

/// A round pen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    color: Color,
    width: f64,
}

impl Stroke {
    /// The widest pen, in pixels.
    pub const MAX_WIDTH: f64 = 65536.0;

    /// A pen that is `width` pixels wide. Drawing with it fails unless that is above 0.
    pub const fn new(color: Color, width: f64) -> Self {
        Self { color, width }
    }

    /// Its colour.
    pub const fn color(&self) -> Color {
        self.color
    }

    /// Its width in pixels.
    pub const fn width(&self) -> f64 {
        self.width
    }
}

/// [`Color::INK`], 1.25 pixels wide.
impl Default for Stroke {
    fn default() -> Self {
        Self::new(Color::INK, 1.25)
    }
}

/// How a shape is inked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// Along its outline.
    Stroke(Stroke),
    /// All over its inside.
    Fill(Color),
}

impl Paint {
    /// Its colour.
    pub const fn color(&self) -> Color {
        match self {
            Self::Stroke(pen) => pen.color,
            Self::Fill(color) => *color,
        }
    }

    /// Passes the paint on if a surface can use it.
    ///
    /// # Errors
    /// If it is a pen whose width is not above 0, or is past [`Stroke::MAX_WIDTH`].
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

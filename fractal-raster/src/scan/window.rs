//! Rectangles of pixels.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A rectangle of a picture's pixels, counted from its top left corner.
///
/// A window's text is `LEFT,TOP,WIDTH,HEIGHT`. The geometry `WIDTHxHEIGHT+LEFT+TOP` is read too.
///
/// ```
/// let window: fractal_raster::scan::Window = "640x480+10+20".parse()?;
/// assert_eq!(window.to_string(), "10,20,640,480");
/// # Ok::<(), fractal_raster::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    /// The first column.
    pub left: u32,
    /// The first row.
    pub top: u32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Window {
    pub(super) fn contains(self, column: u32, row: u32) -> bool {
        column.checked_sub(self.left).is_some_and(|column| column < self.width)
            && row.checked_sub(self.top).is_some_and(|row| row < self.height)
    }

    /// Checks that the window has pixels, and that all of them lie in a picture of `size`.
    pub(super) fn check(self, (columns, rows): (u32, u32)) -> Result<()> {
        if self.width == 0 || self.height == 0 {
            let expected = "at least 1 pixel wide and high";
            return Err(fractal_core::Error::invalid("the rectangle", self, expected).into());
        }
        if self.left.saturating_add(self.width) > columns
            || self.top.saturating_add(self.height) > rows
        {
            let limit = format!("the picture's {columns}x{rows} pixels");
            let name = "the rectangle (left, top, width, height)";
            return Err(fractal_core::Error::too_large(name, self, limit).into());
        }
        Ok(())
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{},{}", self.left, self.top, self.width, self.height)
    }
}

impl FromStr for Window {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers: Option<Vec<u32>> =
            text.split([',', 'x', '+']).map(|number| number.trim().parse().ok()).collect();
        let separators: String = text.matches([',', 'x', '+']).collect();
        match (&*separators, numbers.as_deref()) {
            (",,,", Some(&[left, top, width, height]))
            | ("x++", Some(&[width, height, left, top])) => Ok(Self { left, top, width, height }),
            _ => {
                let expected = "LEFT,TOP,WIDTH,HEIGHT or WIDTHxHEIGHT+LEFT+TOP, in pixels";
                Err(fractal_core::Error::invalid("the rectangle", text, expected).into())
            }
        }
    }
}

//! The settings of a PNG that change none of its pixels.

use crate::Result;

/// The metres in an inch. Fixed by definition.
const METRES_IN_INCH: f64 = 0.0254;
/// The finest resolution. Derived, and rounded down: a PNG counts under 2³¹ pixels in a metre.
const MAX_DPI: f64 = 5e7;

/// The effort that goes into compressing a PNG. The pixels are the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Compression {
    /// Compression that is about as fast as a picture is rendered.
    #[default]
    Fast,
    /// Compression that is over ten times as slow, for a file that is a quarter smaller, or half
    /// for line drawings.
    Small,
}

/// How a picture is written as a PNG.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PngOptions {
    pub(crate) compression: Compression,
    /// The resolution that the file states, in the format's own unit.
    pub(crate) pixels_per_metre: Option<u32>,
}

impl PngOptions {
    pub(crate) fn with_dpi(self, dpi: Option<f64>) -> Result<Self> {
        if let Some(dpi) = dpi.filter(|dpi| !(1.0..=MAX_DPI).contains(dpi)) {
            return Err(fractal_core::Error::invalid("the dpi", dpi, "from 1 to 5e7").into());
        }
        let pixels_per_metre = dpi.map(|dpi| (dpi / METRES_IN_INCH).round() as u32);
        Ok(Self { pixels_per_metre, ..self })
    }
}

/// Defines `with_compression` and `with_dpi`, for a type whose [`PngOptions`] are in the given field.
macro_rules! png_settings {
    ($($options:ident).+) => {
        /// Chooses between speed, which is the default, and a small PNG.
        #[must_use]
        #[inline]
        pub fn with_compression(mut self, compression: $crate::png_options::Compression) -> Self {
            self.$($options).+.compression = compression;
            self
        }

        /// Sets the pixels in an inch that a PNG states, which give its size in print. By default,
        /// or with `None`, it states no resolution. The pixels are the same either way.
        ///
        /// # Errors
        /// If `dpi` is not from 1 to 5e7.
        #[doc(alias = "resolution", alias = "ppi", alias = "pHYs")]
        pub fn with_dpi(mut self, dpi: impl Into<Option<f64>>) -> $crate::error::Result<Self> {
            self.$($options).+ = self.$($options).+.with_dpi(dpi.into())?;
            Ok(self)
        }
    };
}

pub(crate) use png_settings;

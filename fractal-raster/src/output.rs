//! The ways out that every renderer shares: an image, a caller's buffer, a writer and a file.
//!
//! A renderer implements [`Render`], holds a `png: PngOptions` and a `progress: Progress`, and calls
//! `renderer_outputs!()` inside its `impl` block. A type that already holds its picture, as a canvas
//! does, has no progress and its own `image`, so it calls `outputs!` instead.
//!
//! Macros make the methods, and no public trait does, so that a user has nothing to import and finds
//! them on each type's own page. All are generic or inline, so that a program compiles only the
//! renderers that it calls.

use std::io::Write;

use fractal_core::internal;

use crate::png_options::PngOptions;
use crate::{Image, Result, pixels};

/// The work of a renderer, from which all its outputs are made.
pub(crate) trait Render {
    /// Returns the picture's columns and rows, unless they are refused.
    fn checked_size(&self) -> Result<(u32, u32)>;

    /// Sets every pixel of the picture, in rows from the top.
    fn render(&self, pixels: &mut [[u8; 4]]) -> Result<()>;

    /// Writes the picture as a PNG. A renderer that can stream overrides this.
    fn encode(&self, writer: &mut dyn Write, png: PngOptions) -> Result<()> {
        self.to_image(png)?.write_png(writer)
    }

    /// Returns the picture as an image that will be saved with the options `png`.
    fn to_image(&self, png: PngOptions) -> Result<Image> {
        let size = self.checked_size()?;
        let mut pixels = internal::zeroed([0; 4], pixels::pixel_count(size)?)?;
        self.render(&mut pixels)?;
        Ok(Image { size, pixels, png })
    }

    /// Puts the picture in a buffer that has four bytes for each pixel.
    fn to_buffer(&self, buffer: &mut [u8]) -> Result<()> {
        self.render(pixels::pixels_in(self.checked_size()?, buffer)?)
    }
}

/// Defines `with_compression`, `with_dpi`, `write_rgba`, `write_png` and `save`, for a [`Render`]
/// whose [`PngOptions`] are in the given field.
macro_rules! outputs {
    ($($options:ident).+) => {
        $crate::png_options::png_settings!($($options).+);

        /// Puts the picture in a buffer of your own, such as a window's or a texture's: four bytes
        /// for each pixel, as [`Image::rgba`](crate::Image::rgba).
        ///
        /// # Errors
        /// If the picture cannot be made, or the buffer is of another size.
        #[inline]
        pub fn write_rgba(&self, buffer: &mut [u8]) -> $crate::Result<()> {
            $crate::output::Render::to_buffer(self, buffer)
        }

        /// Writes the picture as a PNG.
        ///
        /// # Errors
        /// If the picture cannot be made, or the writer fails.
        pub fn write_png(&self, mut writer: impl std::io::Write) -> $crate::Result<()> {
            $crate::output::Render::encode(self, &mut writer, self.$($options).+)
        }

        /// Saves the picture as a PNG.
        ///
        /// # Errors
        /// If the picture cannot be made, or the file cannot be written. Any file that was there is
        /// then unchanged.
        pub fn save(&self, path: impl AsRef<std::path::Path>) -> $crate::Result<()> {
            $crate::file::save(path.as_ref(), "png", |writer| self.write_png(writer))
        }
    };
}

/// Defines `with_progress`, `image` and all that `outputs!` does, for a [`Render`] with the fields
/// `png` and `progress`.
macro_rules! renderer_outputs {
    () => {
        /// Calls `progress` now and then with the share that is done. `Break` cancels the work.
        #[must_use]
        pub fn with_progress(
            mut self,
            progress: impl Fn(f64) -> std::ops::ControlFlow<()> + Send + Sync + 'static,
        ) -> Self {
            self.progress = $crate::progress::Progress::new(progress);
            self
        }

        /// Renders the picture. The image keeps the renderer's compression and dpi.
        ///
        /// # Errors
        /// If a setting is past a limit that the [renderer](Self) states, or the work is cancelled.
        #[inline]
        pub fn image(&self) -> $crate::Result<$crate::Image> {
            $crate::output::Render::to_image(self, self.png)
        }

        $crate::output::outputs!(png);
    };
}

pub(crate) use {outputs, renderer_outputs};

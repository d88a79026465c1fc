use std::fmt;
use std::io::Write;
use std::path::Path;

use fractal_core::Color;
use fractal_core::internal;

use crate::pixels::{MAX_PIXELS, check_bytes, index, pixel_count};
use crate::png_file::{self, Encoder};
use crate::png_options::{PngOptions, png_settings};
use crate::{Compression, Result, file};

/// A finished picture: rows of RGBA pixels from the top, not premultiplied.
///
/// Two images are equal if their pixels are, whatever their compression and dpi.
///
/// ```
/// use fractal_core::Color;
/// use fractal_raster::Image;
///
/// let image = Image::from_fn((2, 1), |column, _| Color::rgb(column as u8, 0, 9))?;
/// assert_eq!(image.rgba(), [0, 0, 9, 255, 1, 0, 9, 255]);
/// # Ok::<(), fractal_raster::Error>(())
/// ```
#[derive(Clone)]
pub struct Image {
    pub(crate) size: (u32, u32),
    pub(crate) pixels: Vec<[u8; 4]>,
    pub(crate) png: PngOptions,
}

impl Image {
    /// The most pixels in a picture in memory: 16,384 squared. A limit by choice.
    pub const MAX_PIXELS: u64 = MAX_PIXELS;

    /// A picture of one colour.
    ///
    /// # Errors
    /// If a side is 0, or there would be over [`MAX_PIXELS`](Self::MAX_PIXELS).
    pub fn new(size: (u32, u32), color: Color) -> Result<Self> {
        Ok(Self::from_pixels(size, internal::zeroed(color.into(), pixel_count(size)?)?))
    }

    /// The picture whose colours `color` gives, by column and row.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_fn(size: (u32, u32), mut color: impl FnMut(u32, u32) -> Color) -> Result<Self> {
        let mut pixels = internal::with_capacity(pixel_count(size)?)?;
        for row in 0..size.1 {
            pixels.extend((0..size.0).map(|column| <[u8; 4]>::from(color(column, row))));
        }
        Ok(Self::from_pixels(size, pixels))
    }

    /// The picture with these bytes, four for each pixel, in rows from the top.
    ///
    /// # Errors
    /// As [`new`](Self::new); or if there are too many bytes or too few.
    pub fn from_rgba(size: (u32, u32), bytes: &[u8]) -> Result<Self> {
        let count = pixel_count(size)?;
        check_bytes(size, bytes)?;
        let mut pixels = internal::with_capacity(count)?;
        pixels.extend_from_slice(bytes.as_chunks().0);
        Ok(Self::from_pixels(size, pixels))
    }

    /// Reads a PNG of any colour type and bit depth. Only its pixels are kept.
    ///
    /// # Errors
    /// If the bytes are not a PNG, or the picture is past [`MAX_PIXELS`](Self::MAX_PIXELS).
    pub fn from_png(bytes: &[u8]) -> Result<Self> {
        let (size, pixels) = png_file::read(bytes, |pixel| pixel.map(|level| (level >> 8) as u8))?;
        Ok(Self::from_pixels(size, pixels))
    }

    pub(crate) fn from_pixels(size: (u32, u32), pixels: Vec<[u8; 4]>) -> Self {
        debug_assert_eq!(pixels.len() as u64, u64::from(size.0) * u64::from(size.1));
        Self { size, pixels, png: PngOptions::default() }
    }

    png_settings!(png);

    /// The number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// The colour of a pixel, or `None` outside the picture.
    pub fn get(&self, column: u32, row: u32) -> Option<Color> {
        index(self.size, column, row).map(|index| self.pixels[index].into())
    }

    /// Returns the picture's bytes, four for each pixel.
    #[doc(alias = "as_bytes")]
    pub fn rgba(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// Turns the picture into its bytes, four for each pixel.
    pub fn into_rgba(self) -> Vec<u8> {
        self.pixels.into_flattened()
    }

    pub(crate) fn is_opaque(&self) -> bool {
        let common =
            self.pixels.iter().fold(u32::MAX, |bits, &pixel| bits & u32::from_ne_bytes(pixel));
        common.to_ne_bytes()[3] == u8::MAX
    }

    /// Writes the picture as a PNG.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_png(&self, writer: impl Write) -> Result<()> {
        self.write_png_compressed(writer, self.png.compression)
    }

    /// Writes the picture as a PNG, with `compression` to choose between speed and size.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_png_compressed(
        &self,
        mut writer: impl Write,
        compression: Compression,
    ) -> Result<()> {
        /// The rows that are encoded between two writes. A choice.
        const BAND: usize = 64;
        let options = PngOptions { compression, ..self.png };
        let mut encoder = Encoder::new(self.size, self.is_opaque(), options)?;
        for band in self.pixels.chunks(BAND * self.size.0 as usize) {
            encoder.encode(band)?;
            encoder.write_to(&mut writer)?;
        }
        encoder.finish(&mut writer)
    }

    /// Saves the picture as a PNG.
    ///
    /// # Errors
    /// If the file cannot be written. Any file that was there is then unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_compressed(path, self.png.compression)
    }

    /// Saves the picture as a PNG, with `compression` to choose between speed and size.
    ///
    /// # Errors
    /// As [`save`](Self::save).
    pub fn save_compressed(&self, path: impl AsRef<Path>, compression: Compression) -> Result<()> {
        file::save(path.as_ref(), "png", |writer| self.write_png_compressed(writer, compression))
    }
}

impl PartialEq for Image {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.pixels == other.pixels
    }
}

impl Eq for Image {}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Image").field("size", &self.size).finish_non_exhaustive()
    }
}

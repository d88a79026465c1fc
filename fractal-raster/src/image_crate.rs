//! Conversions between [`Image`] and the pictures of the image crate.

use image::{DynamicImage, RgbaImage};

use crate::pixels::pixel_count;
use crate::{Error, Image, Result};

/// Hands over the pixels without copying them. This needs the `image` feature.
impl From<Image> for RgbaImage {
    #[inline]
    fn from(image: Image) -> Self {
        let (columns, rows) = image.size();
        Self::from_raw(columns, rows, image.into_rgba()).expect("each pixel has four bytes")
    }
}

/// Hands over the pixels without copying them. This needs the `image` feature.
impl From<Image> for DynamicImage {
    #[inline]
    fn from(image: Image) -> Self {
        Self::ImageRgba8(image.into())
    }
}

/// Copies the pixels, and fails as [`Image::new`] does. This needs the `image` feature.
impl TryFrom<&RgbaImage> for Image {
    type Error = Error;

    #[inline]
    fn try_from(image: &RgbaImage) -> Result<Self> {
        let size = image.dimensions();
        // The buffer may be longer than the picture.
        Self::from_rgba(size, &image.as_raw()[..4 * pixel_count(size)?])
    }
}

/// Copies the pixels, and fails as [`Image::new`] does. This needs the `image` feature.
impl TryFrom<RgbaImage> for Image {
    type Error = Error;

    #[inline]
    fn try_from(image: RgbaImage) -> Result<Self> {
        Self::try_from(&image)
    }
}

/// Converts the pixels to 8-bit RGBA, and fails as [`Image::new`] does. This needs the `image`
/// feature.
impl TryFrom<&DynamicImage> for Image {
    type Error = Error;

    #[inline]
    fn try_from(image: &DynamicImage) -> Result<Self> {
        // A picture that is too large is refused before it is converted.
        pixel_count((image.width(), image.height()))?;
        match image.as_rgba8() {
            Some(rgba) => Self::try_from(rgba),
            None => Self::try_from(image.to_rgba8()),
        }
    }
}

/// Converts the pixels to 8-bit RGBA, and fails as [`Image::new`] does. This needs the `image`
/// feature.
impl TryFrom<DynamicImage> for Image {
    type Error = Error;

    #[inline]
    fn try_from(image: DynamicImage) -> Result<Self> {
        Self::try_from(&image)
    }
}

//! Reading picture files into bitmaps.

mod fax;
mod jpeg;
mod samples;
mod tiff;

use std::path::Path;

use fractal_raster::{Bitmap, Image, Ink};
use image::ImageFormat;

use crate::Outcome;

/// A picture in a file, which may hold several.
pub(super) struct Page {
    /// Which page or channel this is. It is empty if the file has only one.
    pub(super) label: String,
    pub(super) bitmap: Outcome<Bitmap>,
    pub(super) notes: Vec<String>,
}

/// The format of a file that is a picture, or is named as one.
pub(super) fn format(bytes: &[u8], file: &Path) -> Option<ImageFormat> {
    if tiff::is_big(bytes) {
        return Some(ImageFormat::Tiff);
    }
    // A table's first heading may begin as some rarer formats do.
    let is_read = |format: &ImageFormat| {
        matches!(format, ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Tiff)
    };
    image::guess_format(bytes).ok().filter(is_read).or(ImageFormat::from_path(file).ok())
}

/// Gives `visit` each picture of a file in turn, so that a stack is never all in memory.
pub(super) fn each_page(
    bytes: Vec<u8>,
    format: ImageFormat,
    ink: Option<Ink>,
    visit: &mut dyn FnMut(Page),
) {
    let bitmap = match format {
        ImageFormat::Tiff => return tiff::each_page(bytes, ink, visit),
        ImageFormat::Png => Bitmap::from_png(&bytes, ink).map_err(Into::into),
        ImageFormat::Jpeg => jpeg::read(&bytes, ink),
        _ => Err(format!("{format:?} is not read: save the picture as PNG, JPEG or TIFF").into()),
    };
    visit(Page { label: String::new(), bitmap, notes: Vec::new() });
}

fn check_size((columns, rows): (u32, u32)) -> Outcome {
    let limit = Image::MAX_PIXELS;
    if u64::from(columns) * u64::from(rows) <= limit {
        return Ok(());
    }
    Err(format!("the picture's size is {columns}x{rows}, past the limit of {limit} pixels").into())
}

/// Makes the bitmap that a viewer shows, from stored pixels and their TIFF or Exif `orientation`.
fn upright(
    (columns, rows): (u32, u32),
    orientation: u8,
    ink: Option<Ink>,
    pixel: impl Fn(u32, u32) -> [u16; 4],
) -> Outcome<Bitmap> {
    let is_transposed = matches!(orientation, 5..=8);
    let size = if is_transposed { (rows, columns) } else { (columns, rows) };
    Ok(Bitmap::from_fn(size, ink, |x, y| {
        let (column, row) = if is_transposed { (y, x) } else { (x, y) };
        let column =
            if matches!(orientation, 2 | 3 | 7 | 8) { columns - 1 - column } else { column };
        let row = if matches!(orientation, 3 | 4 | 6 | 7) { rows - 1 - row } else { row };
        pixel(column, row)
    })?)
}

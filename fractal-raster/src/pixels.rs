//! The sizes of pictures, and the places of their pixels.

use crate::Result;

/// The most pixels in a picture in memory. A limit by choice: they take 1 GiB.
pub(crate) const MAX_PIXELS: u64 = 1 << 28;

/// The number of pixels in a picture that is to be held in memory.
pub(crate) fn pixel_count((columns, rows): (u32, u32)) -> Result<usize, fractal_core::Error> {
    let size = format_args!("{columns}x{rows}");
    match u64::from(columns) * u64::from(rows) {
        0 => Err(fractal_core::Error::invalid("the picture's size", size, "at least 1x1")),
        count @ ..=MAX_PIXELS => Ok(count as usize),
        _ => {
            let limit = format_args!("{MAX_PIXELS} pixels");
            Err(fractal_core::Error::too_large("the picture's size", size, limit))
        }
    }
}

/// Checks that there are four bytes for each pixel.
pub(crate) fn check_bytes((columns, rows): (u32, u32), bytes: &[u8]) -> Result<()> {
    if bytes.len() as u64 == 4 * u64::from(columns) * u64::from(rows) {
        return Ok(());
    }
    let found = format_args!("{} for {columns}x{rows} pixels", bytes.len());
    Err(fractal_core::Error::invalid("the number of bytes", found, "four for each pixel").into())
}

/// A caller's buffer as the pixels of a picture of `size`.
pub(crate) fn pixels_in(size: (u32, u32), bytes: &mut [u8]) -> Result<&mut [[u8; 4]]> {
    check_bytes(size, bytes)?;
    Ok(bytes.as_chunks_mut().0)
}

/// Returns the row-major index of a pixel, if it is inside the picture.
#[inline]
pub(crate) fn index((columns, rows): (u32, u32), column: u32, row: u32) -> Option<usize> {
    (column < columns && row < rows).then(|| row as usize * columns as usize + column as usize)
}

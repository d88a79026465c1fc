//! The animated PNG format.

use std::io::Write;

use super::rate::Rate;
use crate::png_file::{SharedBuffer, failed};
use crate::png_options::PngOptions;
use crate::{Error, Image, Result};

/// The number of plays that means for ever. Fixed by the format.
const LOOP: u32 = 0;

pub(super) fn write(
    writer: &mut dyn Write,
    rate: Rate,
    options: PngOptions,
    frames: &mut dyn ExactSizeIterator<Item = Result<Image>>,
) -> Result<()> {
    let count = frames.len() as u32;
    let Some(first) = frames.next().transpose()? else { return Ok(()) };
    let pending = SharedBuffer::default();
    // Even if the first frame is opaque, a later one may not be.
    let mut encoder = pending.encoder(first.size, png::ColorType::Rgba, options);
    encoder.set_animated(count, LOOP).map_err(failed)?;
    encoder.set_frame_delay(rate.seconds, rate.frames).map_err(failed)?;
    let mut encoder = encoder.write_header().map_err(failed)?;
    for frame in [Ok(first)].into_iter().chain(frames) {
        encoder.write_image_data(frame?.rgba()).map_err(failed)?;
        pending.write_to(writer)?;
    }
    encoder.finish().map_err(failed)?;
    pending.write_to(writer)?;
    writer.flush().map_err(Error::Write)
}

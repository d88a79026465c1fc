//! The GIF format.

mod frames;
mod quantize;
mod transparency;

use std::io::{self, Write};
use std::path::Path;

use fractal_core::Error as CoreError;
use fractal_core::internal;

use self::frames::Screen;
use super::size::SizeCheck;
use crate::{Error, Image, Result, file};

/// Saves frames as a GIF that loops, holding only the last. [`Film`](crate::Film) writes other forms too.
///
/// A frame of up to 256 colours is exact, and one with more is reduced. Either way, a pixel that
/// stays the same from one frame to the next stays the same in the GIF, unless others turn clear
/// while over 240 colours stay, as the whole frame must then be drawn again. A GIF has no translucency,
/// so alpha is cut at half: from 128 up a pixel is opaque, and below that it is clear.
/// Clear counts as one of the 256 colours, both in a frame with holes and in the frame before it.
///
/// ```
/// use fractal_core::Color;
/// use fractal_raster::Image;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("blink.gif");
/// fractal_raster::save_gif(&path, 2.0, [Color::BLACK, Color::WHITE].map(|c| Image::new((8, 8), c)))?;
/// assert!(std::fs::read(&path)?.starts_with(b"GIF89a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`write_gif`]. A file that was there is then unchanged.
pub fn save_gif(
    path: impl AsRef<Path>,
    frames_per_second: f64,
    frames: impl IntoIterator<Item = Result<Image>>,
) -> Result<()> {
    file::save(path.as_ref(), "gif", |writer| write_gif(writer, frames_per_second, frames))
}

/// Writes frames to any writer as a GIF that loops, as [`save_gif`] describes it.
///
/// # Errors
/// If a frame is an error, there are none or endlessly many, they differ in size or are over 65,535
/// pixels a side, the rate is not from 0.01 to 50, or the writer fails.
pub fn write_gif(
    mut writer: impl Write,
    frames_per_second: f64,
    frames: impl IntoIterator<Item = Result<Image>>,
) -> Result<()> {
    if !(0.01..=50.0).contains(&frames_per_second) {
        let expected = "from 0.01 to 50 frames a second in a GIF, since browsers slow a faster one";
        return Err(CoreError::invalid("the frame rate", frames_per_second, expected).into());
    }
    let mut frames = internal::ending(frames)?;
    let first = frames.next().ok_or(CoreError::TooFew { name: "frames", found: 0, least: 1 })??;
    let size = first.size;
    let side = |side: u32| {
        u16::try_from(side).map_err(|_| CoreError::too_large("a GIF's side", side, u16::MAX))
    };
    let (columns, rows) = (side(size.0)?, side(size.1)?);
    // The encoder writes to memory, since it loses a writer's errors when it is dropped.
    let mut encoder = gif::Encoder::new(Vec::new(), columns, rows, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let mut screen = Screen::new(columns, rows);
    let mut size_check = SizeCheck::default();
    let mut waiting: Option<gif::Frame<'_>> = None;
    // Delays are in whole hundredths, so it is each frame's start that is rounded.
    let start = |frame: u32| (100.0 * f64::from(frame) / frames_per_second).round();
    for (index, image) in (0..).zip([Ok(first)].into_iter().chain(frames)) {
        let image = size_check.check(image?)?;
        let (mut frame, disposal) = screen.show(image.pixels);
        frame.delay = (start(index + 1) - start(index)) as u16;
        if let Some(mut last) = waiting.replace(frame) {
            last.dispose = disposal;
            if disposal == gif::DisposalMethod::Background {
                transparency::add_index(&mut last);
            } else if index == 1 {
                transparency::add_index_if_room(&mut last);
            }
            encoder.write_frame(&last).map_err(failed)?;
            writer.write_all(&std::mem::take(encoder.get_mut())).map_err(Error::Write)?;
        }
    }
    waiting.iter().try_for_each(|last| encoder.write_frame(last)).map_err(failed)?;
    writer.write_all(&encoder.into_inner().map_err(failed)?).map_err(Error::Write)?;
    writer.flush().map_err(Error::Write)
}

fn failed(error: gif::EncodingError) -> Error {
    Error::Write(io::Error::other(error))
}

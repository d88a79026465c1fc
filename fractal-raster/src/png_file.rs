//! The PNG format.

use std::io::{self, Write};

use crate::{Error, Result};

/// Past this many pixels, speed is worth more than the last of the compression.
const LARGE: u64 = 1 << 24;

/// What is known of a picture before it is written.
#[derive(Clone, Copy)]
pub(crate) struct Content {
    pub(crate) is_opaque: bool,
    /// Whether it is so noisy that searching it for repeats would gain little.
    pub(crate) is_grainy: bool,
}

/// Writes a PNG from bands of RGBA rows, holding one band at a time.
pub(crate) fn write(
    writer: impl Write,
    (columns, rows): (u32, u32),
    Content { is_opaque: opaque, is_grainy }: Content,
    bands: impl IntoIterator<Item = Result<impl AsRef<[[u8; 4]]>>>,
) -> Result<()> {
    let mut encoder = png::Encoder::new(writer, columns, rows);
    encoder.set_color(if opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
    if is_grainy || u64::from(columns) * u64::from(rows) > LARGE {
        encoder.set_compression(png::Compression::Fast);
    }
    let mut writer = encoder.write_header().map_err(failed)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(failed)?;
    let mut rgb = Vec::new();
    for band in bands {
        for row in band?.as_ref().chunks(columns as usize) {
            rgb.clear();
            rgb.extend(row.iter().filter(|_| opaque).map(|&[r, g, b, _]| [r, g, b]));
            let bytes = if opaque { rgb.as_flattened() } else { row.as_flattened() };
            stream.write_all(bytes).map_err(Error::Write)?;
        }
    }
    stream.finish().map_err(failed)?;
    writer.finish().map_err(failed)
}

fn failed(error: png::EncodingError) -> Error {
    Error::Write(match error {
        png::EncodingError::IoError(cause) => cause,
        other => io::Error::other(other),
    })
}

/// Reads a PNG's size, and what `keep` makes of each pixel's 16-bit red, green, blue and alpha.
pub(crate) fn read<T>(bytes: &[u8], keep: impl Fn([u16; 4]) -> T) -> Result<((u32, u32), Vec<T>)> {
    let failed = |error: png::DecodingError| Error::Read(io::Error::other(error));
    let mut decoder = png::Decoder::new(io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let size = decoder.read_header_info().map_err(failed)?.size();
    crate::image::pixel_count(size)?;
    let mut reader = decoder.read_info().map_err(failed)?;
    let mut buffer = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut buffer).map_err(failed)?;
    let (channels, width) = (frame.color_type.samples(), frame.bit_depth as usize / 8);
    let pixels = buffer[..frame.buffer_size()].chunks_exact(channels * width).map(|pixel| {
        let level = |i: usize| u16::from_be_bytes([pixel[i * width], pixel[i * width + width - 1]]);
        let alpha = if channels % 2 == 0 { level(channels - 1) } else { u16::MAX };
        let step = usize::from(channels > 2);
        keep([level(0), level(step), level(2 * step), alpha])
    });
    Ok(((frame.width, frame.height), pixels.collect()))
}

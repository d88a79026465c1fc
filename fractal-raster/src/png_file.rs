//! The PNG format.

use std::io::{self, Write};

use crate::{Error, Result};

/// Past this many pixels, speed is worth more than the last of the compression.
const LARGE: u64 = 1 << 24;

/// Writes a PNG from bands of RGBA rows, holding one band at a time.
pub(crate) fn write(
    writer: impl Write,
    (columns, rows): (u32, u32),
    opaque: bool,
    bands: impl IntoIterator<Item = Result<impl AsRef<[[u8; 4]]>>>,
) -> Result<()> {
    let mut encoder = png::Encoder::new(writer, columns, rows);
    encoder.set_color(if opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
    if u64::from(columns) * u64::from(rows) > LARGE {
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

//! The PNG format.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use fractal_core::internal;

use crate::png_options::{Compression, PngOptions};
use crate::threads::lock;
use crate::{Error, Result};

/// The most bytes in a pixel. Fixed by the format: four channels of sixteen bits.
const MAX_PIXEL_BYTES: usize = 8;

/// A streaming PNG encoder, which takes bands of rows.
///
/// The png crate writes only to memory, from which we pass the bytes on. Given a writer that fails,
/// it loses some errors in a `Drop`, and panics at others.
pub(crate) struct Encoder {
    stream: png::StreamWriter<'static, SharedBuffer>,
    pending: SharedBuffer,
    is_opaque: bool,
    columns: usize,
    /// A row without its alpha, and room for one more byte.
    rgb: Vec<u8>,
}

/// Bytes that are encoded but not yet written.
#[derive(Clone, Default)]
pub(crate) struct SharedBuffer(Arc<Mutex<Vec<u8>>>);

impl Write for SharedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl SharedBuffer {
    /// An encoder that writes here.
    pub(crate) fn encoder(
        &self,
        (columns, rows): (u32, u32),
        color: png::ColorType,
        options: PngOptions,
    ) -> png::Encoder<'static, Self> {
        let mut encoder = png::Encoder::new(self.clone(), columns, rows);
        encoder.set_color(color);
        encoder.set_pixel_dims(options.pixels_per_metre.map(|pixels| png::PixelDimensions {
            xppu: pixels,
            yppu: pixels,
            unit: png::Unit::Meter,
        }));
        if options.compression == Compression::Fast {
            encoder.set_compression(png::Compression::Fast);
            // Trying every filter on every row takes twice as long, and saves only a few percent.
            encoder.set_filter(png::Filter::Paeth);
        }
        encoder
    }

    pub(crate) fn write_to(&self, writer: &mut dyn Write) -> Result<()> {
        let bytes = std::mem::take(&mut *lock(&self.0));
        writer.write_all(&bytes).map_err(Error::Write)
    }
}

impl Encoder {
    /// The most bytes in a chunk of the file. A choice.
    const CHUNK: usize = 1 << 16;

    pub(crate) fn new(size: (u32, u32), is_opaque: bool, options: PngOptions) -> Result<Self> {
        Self::with_text(size, is_opaque, options, None)
    }

    /// An encoder that also stores `text`, which is a keyword and its value, in an iTXt chunk.
    pub(crate) fn with_text(
        size: (u32, u32),
        is_opaque: bool,
        options: PngOptions,
        text: Option<(&str, &str)>,
    ) -> Result<Self> {
        let color = if is_opaque { png::ColorType::Rgb } else { png::ColorType::Rgba };
        let pending = SharedBuffer::default();
        let mut encoder = pending.encoder(size, color, options);
        if let Some((keyword, text)) = text {
            encoder.add_itxt_chunk(keyword.into(), text.into()).map_err(failed)?;
        }
        Self::start(encoder, pending, size.0 as usize, is_opaque)
    }

    /// An encoder for 16-bit grey pixels, whose bytes are big-endian.
    pub(crate) fn for_gray16(size: (u32, u32)) -> Result<Self> {
        let pending = SharedBuffer::default();
        let mut encoder = pending.encoder(size, png::ColorType::Grayscale, PngOptions::default());
        encoder.set_depth(png::BitDepth::Sixteen);
        Self::start(encoder, pending, size.0 as usize, false)
    }

    fn start(
        encoder: png::Encoder<'static, SharedBuffer>,
        pending: SharedBuffer,
        columns: usize,
        is_opaque: bool,
    ) -> Result<Self> {
        let stream = encoder
            .write_header()
            .and_then(|writer| writer.into_stream_writer_with_size(Self::CHUNK));
        let rgb = vec![0; if is_opaque { 3 * columns + 1 } else { 0 }];
        Ok(Self { stream: stream.map_err(failed)?, pending, is_opaque, columns, rgb })
    }

    /// Encodes some whole rows.
    pub(crate) fn encode(&mut self, pixels: &[[u8; 4]]) -> Result<()> {
        debug_assert!(pixels.len().is_multiple_of(self.columns), "rows are whole");
        if !self.is_opaque {
            return self.encode_bytes(pixels.as_flattened());
        }
        for row in pixels.chunks(self.columns) {
            // Each pixel is copied whole, and the next overwrites its alpha.
            for (column, pixel) in row.iter().enumerate() {
                self.rgb[3 * column..3 * column + 4].copy_from_slice(pixel);
            }
            self.stream.write_all(&self.rgb[..3 * self.columns]).map_err(Error::Write)?;
        }
        Ok(())
    }

    /// Encodes some whole rows whose bytes are already in the file's pixel format.
    pub(crate) fn encode_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.stream.write_all(bytes).map_err(Error::Write)
    }

    /// Writes what is encoded so far.
    pub(crate) fn write_to(&self, writer: &mut dyn Write) -> Result<()> {
        self.pending.write_to(writer)
    }

    pub(crate) fn finish(self, writer: &mut dyn Write) -> Result<()> {
        self.stream.finish().map_err(failed)?;
        self.pending.write_to(writer)?;
        writer.flush().map_err(Error::Write)
    }
}

pub(crate) fn failed(error: png::EncodingError) -> Error {
    Error::Write(io::Error::other(error))
}

/// Reads a PNG's size, and what `keep` makes of each pixel's 16-bit red, green, blue and alpha.
pub(crate) fn read<T>(bytes: &[u8], keep: impl Fn([u16; 4]) -> T) -> Result<((u32, u32), Vec<T>)> {
    let failed = |error: png::DecodingError| Error::Read(io::Error::other(error));
    let mut decoder = png::Decoder::new(io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let size = decoder.read_header_info().map_err(failed)?.size();
    let count = crate::pixels::pixel_count(size)?;
    // The decoder's own limit must not come before ours: it holds a row, and any one chunk.
    let row_bytes = (size.0 as usize).saturating_mul(MAX_PIXEL_BYTES);
    let allowance = png::Limits::default().bytes.saturating_add(bytes.len());
    decoder.set_limits(png::Limits { bytes: allowance.saturating_add(row_bytes) });
    let mut reader = decoder.read_info().map_err(failed)?;
    check_palette(reader.info())?;
    let mut buffer = internal::zeroed(0, reader.output_buffer_size().unwrap_or(0))?;
    let frame = reader.next_frame(&mut buffer).map_err(failed)?;
    let channels = frame.color_type.samples();
    let width = frame.bit_depth as usize / 8;
    let pixels = buffer[..frame.buffer_size()].chunks_exact(channels * width).map(|pixel| {
        let level = |i: usize| u16::from_be_bytes([pixel[i * width], pixel[i * width + width - 1]]);
        let alpha = if channels % 2 == 0 { level(channels - 1) } else { u16::MAX };
        let step = usize::from(channels > 2);
        keep([level(0), level(step), level(2 * step), alpha])
    });
    let mut kept = internal::with_capacity(count)?;
    kept.extend(pixels);
    Ok(((frame.width, frame.height), kept))
}

/// Refuses a palette that is not 1 to 256 whole colours, at which the decoder would panic.
fn check_palette(info: &png::Info<'_>) -> Result<()> {
    let bytes = info.palette.as_ref().map_or(0, |palette| palette.len());
    let is_whole = bytes.is_multiple_of(3) && (1..=256).contains(&(bytes / 3));
    if info.color_type != png::ColorType::Indexed || is_whole {
        return Ok(());
    }
    let message = format!(
        "its palette is damaged: it has {bytes} bytes, not three for each of 1 to 256 colours"
    );
    Err(Error::Read(io::Error::new(io::ErrorKind::InvalidData, message)))
}

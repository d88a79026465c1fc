//! A scene in a PNG's `iTXt` chunk.

use std::io::{self, BufRead, Seek, Write};

use png::text_metadata::{EncodableTextChunk, ITXtChunk};

use super::{KEYWORD, Splice};
use crate::{Error, Result, Scene};

pub(crate) const SIGNATURE: &[u8] = b"\x89PNG";
/// The bytes of the signature and the `IHDR` chunk, with which every PNG begins.
const HEADER_BYTES: usize = 33;
/// A shorter text is left uncompressed, so that any tool shows it.
const LEAST_COMPRESSED: usize = 4096;

/// A writer that adds a scene's text to the PNG that passes through it.
pub(crate) fn writer<W: Write>(writer: W, text: Option<&str>) -> Result<Splice<W>> {
    let mut insert = Vec::new();
    if let Some(text) = text {
        let mut chunk = ITXtChunk::new(KEYWORD, text);
        chunk.compressed = text.len() >= LEAST_COMPRESSED;
        chunk
            .encode(&mut insert)
            .map_err(|error| fractal_raster::Error::Write(io::Error::other(error)))?;
    }
    Ok(Splice { writer, insert, ends_header: |offset, _| offset + 1 == HEADER_BYTES, offset: 0 })
}

/// The scene's text in a PNG. No pixel is decoded.
pub(crate) fn read(file: impl BufRead + Seek) -> Result<String> {
    let damaged = |error: png::DecodingError| fractal_raster::Error::Read(io::Error::other(error));
    let mut decoder = png::Decoder::new(file);
    decoder.set_ignore_iccp_chunk(true);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let find =
        |info: &png::Info<'_>| info.utf8_text.iter().find(|text| text.keyword == KEYWORD).cloned();
    if find(reader.info()).is_none() {
        // A program that squeezes PNGs may have moved the text behind the pixels.
        reader.finish().map_err(damaged)?;
    }
    let mut chunk = find(reader.info()).ok_or(Error::NoScene { format: "PNG" })?;
    chunk.decompress_text_with_limit(Scene::MAX_BYTES).map_err(|_| {
        let limit = Scene::MAX_BYTES;
        Error::unsuited(format!(
            "the scene in this PNG is damaged, or is past the limit of {limit} bytes"
        ))
    })?;
    Ok(chunk.get_text().map_err(damaged)?)
}

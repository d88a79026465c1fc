//! A scene's text inside the pictures that it saves.
//!
//! The back ends stream their files and know nothing of scenes. So the text is spliced into the
//! stream just after the file's header, where a reader finds it without reading a whole poster.
//! A PDF has a table of offsets, which a splice would break, so there the text is an attached file.

mod blank;
pub(crate) mod pdf;
pub(crate) mod png;
pub(crate) mod svg;

use std::io::{self, Write};

pub(crate) use self::blank::BlankCheck;

/// The name by which a picture marks its scene.
const KEYWORD: &str = "fractal-scene";

/// A writer that inserts some bytes after the header of the file that passes through it.
pub(crate) struct Splice<W> {
    writer: W,
    /// The bytes to insert, until they are written.
    insert: Vec<u8>,
    /// Tells whether a byte, at its offset in the file, is the header's last.
    ends_header: fn(usize, u8) -> bool,
    offset: usize,
}

impl<W: Write> Write for Splice<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.insert.is_empty() {
            return self.writer.write(bytes);
        }
        let mut numbered = bytes.iter().zip(self.offset..);
        let last = numbered.position(|(&byte, offset)| (self.ends_header)(offset, byte));
        let header = &bytes[..last.map_or(bytes.len(), |last| last + 1)];
        self.writer.write_all(header)?;
        self.offset += header.len();
        if last.is_some() {
            self.writer.write_all(&std::mem::take(&mut self.insert))?;
        }
        Ok(header.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

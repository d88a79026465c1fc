//! A scene in a PDF, as its first attached file.

use crate::{Error, Result, text};

/// The first bytes of any PDF.
pub(crate) const SIGNATURE: &[u8] = b"%PDF-";

/// The scene's text in a PDF as it was saved, which may be just the start of a large file.
///
/// This is no reader of PDF: a program that rewrites the file will most likely compress the text.
pub(crate) fn read(bytes: &[u8]) -> Result<&str> {
    /// Room for the file's header and the attachment's dictionary.
    const PROLOGUE: usize = 256;
    const KEYWORD: &[u8] = b"stream\n";
    let no_scene = || Error::NoScene { format: "PDF" };
    let mut windows = bytes.windows(KEYWORD.len()).take(PROLOGUE);
    let start = windows.position(|window| window == KEYWORD).ok_or_else(no_scene)?;
    let dictionary = String::from_utf8_lossy(&bytes[..start]);
    let mut words = dictionary.split_whitespace().skip_while(|word| *word != "/Length");
    let length = words.nth(1).and_then(|word| word.parse::<usize>().ok());
    let length = length.filter(|_| dictionary.contains("/EmbeddedFile")).ok_or_else(no_scene)?;
    let content = bytes[start + KEYWORD.len()..].get(..length);
    let content = content.ok_or_else(|| Error::unsuited("this PDF is cut short"))?;
    str::from_utf8(content).ok().filter(|text| text::resembles(text)).ok_or_else(no_scene)
}

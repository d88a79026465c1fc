//! Saving that either replaces a file whole or leaves it alone.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use atomic_write_file::AtomicWriteFile;

use crate::{Error, Result};

/// Saves what `write` writes, which is a picture of the kind that `extension` names.
pub(crate) fn save(
    path: &Path,
    extension: &'static str,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    const PICTURES: [&str; 9] = ["bmp", "gif", "jpeg", "jpg", "png", "svg", "tif", "tiff", "webp"];
    let given = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if given != extension && PICTURES.contains(&given.as_str()) {
        return Err(fractal_core::Error::invalid("the file's extension", given, extension).into());
    }
    let buffered = |file: &mut dyn Write| {
        let mut writer = BufWriter::new(file);
        write(&mut writer)?;
        writer.flush().map_err(Error::Write)
    };
    // A link is followed, and a pipe or a device is written to: neither is replaced.
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let saved = if path.metadata().is_ok_and(|found| !found.is_file()) {
        File::create(path).map_err(Error::Write).and_then(|mut file| buffered(&mut file))
    } else {
        AtomicWriteFile::open(target).map_err(Error::Write).and_then(|mut file| {
            buffered(&mut file)?;
            file.commit().map_err(Error::Write)
        })
    };
    saved.map_err(|error| match error {
        Error::Write(cause) => Error::Save { path: path.into(), cause },
        other => other,
    })
}

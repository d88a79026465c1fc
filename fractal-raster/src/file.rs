//! Saving a picture to a file.

use std::io::{self, Write};
use std::path::Path;

use fractal_core::internal;

use crate::atomic_file::AtomicFile;
use crate::{Error, Result};

/// Saves what `write` writes, which is a picture of the kind that `extension` names.
pub(crate) fn save(
    path: &Path,
    extension: &'static str,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    internal::check_extension(&self::extension(path), extension)?;
    save_with(path, write)
}

/// Saves whatever `write` writes, under any name, and returns what `write` returns.
///
/// The file is opened before `write` is called, so a bad path fails at once.
///
/// # Errors
/// If `write` fails, or the file cannot be written. Any file that was there is then unchanged.
pub fn save_with<T>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let path = path.as_ref();
    let failed = |cause| Error::Save { path: path.into(), cause };
    let mut atomic = AtomicFile::open(path).map_err(failed)?;
    let mut file = WatchedFile { file: atomic.file(), has_failed: false };
    let written = write(&mut file).map_err(|error| match error {
        Error::Write(cause) => failed(cause),
        Error::Io(cause) if file.has_failed => failed(cause),
        error => error,
    })?;
    atomic.commit().map_err(failed)?;
    Ok(written)
}

/// The file of a save, which notes a failure of its own. So the save is not blamed for another
/// file's error, such as that of a frame that cannot be read.
struct WatchedFile<'a> {
    file: &'a mut dyn Write,
    has_failed: bool,
}

impl Write for WatchedFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes);
        self.has_failed = written.is_err();
        written
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().inspect_err(|_| self.has_failed = true)
    }
}

/// A file's extension, in lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

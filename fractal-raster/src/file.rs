//! Saving a picture to a file.

use std::io::Write;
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
    let named = |error| if let Error::Write(cause) = error { failed(cause) } else { error };
    let mut atomic = AtomicFile::open(path).map_err(failed)?;
    let written = write(atomic.file()).map_err(named)?;
    atomic.commit().map_err(failed)?;
    Ok(written)
}

/// A file's extension, in lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

//! Saving a picture to a file.

use std::io::Write;
use std::path::Path;

use crate::draft::Draft;
use crate::{Error, Result};

/// Saves what `write` writes, which is a picture of the kind that `extension` names.
pub(crate) fn save(
    path: &Path,
    extension: &'static str,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    const PICTURES: [&str; 9] = ["bmp", "gif", "jpeg", "jpg", "png", "svg", "tif", "tiff", "webp"];
    let given = self::extension(path);
    if given != extension && PICTURES.contains(&given.as_str()) {
        return Err(fractal_core::Error::invalid("the file's extension", given, extension).into());
    }
    let failed = |cause| Error::Save { path: path.into(), cause };
    let named = |error| if let Error::Write(cause) = error { failed(cause) } else { error };
    let mut draft = Draft::open(path).map_err(failed)?;
    write(draft.file()).map_err(named)?;
    draft.commit().map_err(failed)
}

/// A file's extension, in lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

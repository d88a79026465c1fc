//! Finds an output that cannot be written, before any slow work.
//!
//! A library's `save` opens its file before it draws. A film's set-up comes earlier still, and may
//! run Life to its end or survey a deep zoom.

use std::io::ErrorKind;
use std::path::Path;

use fractal_raster::{Error, Film};

use crate::{Outcome, film};

/// Checks that a file can be saved at `path`, and changes nothing.
pub(crate) fn check(path: &Path) -> Outcome {
    // To open and close a named pipe would end its reader's input.
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Ok(());
    }
    // The write fails on purpose once the file is open, so that nothing is saved.
    let mut was_opened = false;
    let trial = fractal_raster::save_with(path, |_| {
        was_opened = true;
        Err(Error::Write(ErrorKind::Other.into()))
    });
    if was_opened { Ok(()) } else { Ok(trial?) }
}

/// Checks that a film can have this name, and can be saved there.
pub(crate) fn check_film(path: &Path) -> Outcome {
    film::check_name(path)?;
    if film::is_pipe(path) {
        return Ok(());
    }
    let Some(first) = Film::frame_path(path, 0) else { return check(path) };
    // Numbered frames make their own folders, so what counts is whether the outermost can be made.
    let missing =
        first.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists());
    missing.last().map_or(Ok(()), check)
}

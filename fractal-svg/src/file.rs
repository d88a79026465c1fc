//! Saving that either replaces a file whole or leaves it alone.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use atomic_write_file::AtomicWriteFile;
use fractal_core::{Shape, Style, Surface};

use crate::{Error, Result, Svg};

/// Saves shapes as an SVG: fitted, with a margin, 1,200 pixels on its longer side, on white.
///
/// The shapes are walked twice, first for their bounds, and are never held in memory.
///
/// # Errors
/// If a coordinate is not finite, the iterator is endless, or the file cannot be written.
pub fn save(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
) -> Result<()> {
    save_styled(path, shapes, &Style::default())
}

/// The same, with a size, a margin, a background and a pen of your own.
///
/// # Errors
/// As [`save`]; or if one of those is out of range.
pub fn save_styled(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
    style: &Style,
) -> Result<()> {
    let shapes = shapes.into_iter();
    let view = style.viewport(shapes.clone())?;
    save_with(path, |file| {
        let mut svg = Svg::new(file, &view)?.with_background(style.background());
        svg.draw(shapes.map(|shape| style.painted(shape)))?;
        svg.finish().map(drop)
    })
}

/// Saves what `write` writes. A file that was there is replaced only if all of it succeeds.
///
/// # Errors
/// If `write` fails, or the file cannot be written.
pub fn save_with(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    let failed = |cause| Error::Save { path: path.into(), cause };
    let named = |error| if let Error::Write(cause) = error { failed(cause) } else { error };
    // A pipe or a device is written to, and a link is followed: neither is replaced.
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return write(&mut File::create(path).map_err(failed)?).map_err(named);
    }
    let mut file =
        AtomicWriteFile::open(path.canonicalize().as_deref().unwrap_or(path)).map_err(failed)?;
    write(&mut file).map_err(named)?;
    file.commit().map_err(failed)
}

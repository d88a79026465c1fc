//! Saving a drawing to a file.

use std::io::Write;
use std::path::Path;

use fractal_core::{Shape, Style, Surface, internal};

use crate::atomic_file::AtomicFile;
use crate::unfinished::WatchedFile;
use crate::{Error, Result, Svg};

/// Saves shapes as an SVG: fitted, with a margin, 1,200 pixels on its longer side, on white.
///
/// The shapes are walked twice, first for their bounds, and are never held in memory.
///
/// # Errors
/// If a coordinate is not finite, the iterator is endless, the extension is that of another format,
/// or the file cannot be written.
pub fn save(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
) -> Result<()> {
    save_styled(path, shapes, &Style::default())
}

/// Saves shapes as an SVG, with the size, margin, background and pen of `style`.
///
/// # Errors
/// As [`save`]; or if a setting of `style` is out of range.
pub fn save_styled(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
    style: &Style,
) -> Result<()> {
    let extension = path.as_ref().extension().unwrap_or_default();
    internal::check_extension(&extension.to_string_lossy().to_lowercase(), "svg")?;
    save_with(path, |file| {
        let shapes = shapes.into_iter();
        let view = style.viewport(shapes.clone())?;
        let mut svg = Svg::new(file, &view)?.with_background(style.background());
        svg.draw(shapes.map(|shape| style.painted(shape)))?;
        svg.finish().map(drop)
    })
}

/// Saves whatever `write` writes, under any name. An old file is replaced only if all of it succeeds.
///
/// The file is opened before `write` is called, so a bad path fails at once.
///
/// # Errors
/// If `write` fails, or begins an [`Svg`], a [`Plotter`](crate::Plotter) or a `Pdf` in the file and
/// does not `finish` it; or if the file cannot be written.
pub fn save_with(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    let failed = |cause| Error::Save { path: path.into(), cause };
    let mut atomic = AtomicFile::open(path).map_err(failed)?;
    let mut file = WatchedFile::new(atomic.file());
    write(&mut file).map_err(|error| match error {
        Error::Write(cause) => failed(cause),
        Error::Io(cause) if file.has_failed => failed(cause),
        error => error,
    })?;
    file.close().map_err(failed)?;
    atomic.commit().map_err(failed)
}

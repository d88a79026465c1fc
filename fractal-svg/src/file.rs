//! Saving a drawing to a file.

use std::io::Write;
use std::path::Path;

use fractal_core::{Shape, Style, Surface};

use crate::draft::Draft;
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
    let mut draft = Draft::open(path).map_err(failed)?;
    write(draft.file()).map_err(named)?;
    draft.commit().map_err(failed)
}

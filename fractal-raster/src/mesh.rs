//! Saving a mesh to a file.

use std::path::Path;

use fractal_core::formats::{obj, stl};
use fractal_core::space::Triangle3;

use crate::{Error, Result, file};

/// Saves triangles as OBJ or as binary STL, by the file's extension. They are never held in memory.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("sponge.stl");
/// fractal_raster::save_mesh(&path, fractal_core::menger::triangles(1))?;
/// assert_eq!(std::fs::metadata(&path)?.len(), 84 + 144 * 50);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`stl::write`]; or if the extension is neither `obj` nor `stl`, or the file cannot be
/// written. Any file that was there is then unchanged.
pub fn save_mesh(
    path: impl AsRef<Path>,
    triangles: impl IntoIterator<Item: Into<Triangle3>, IntoIter: Clone>,
) -> Result<()> {
    let path = path.as_ref();
    match &*file::extension(path) {
        "obj" => file::save(path, "obj", |file| {
            obj::write(triangles, |bytes| file.write_all(bytes).map_err(Error::Write))
        }),
        "stl" => file::save(path, "stl", |file| {
            stl::write(triangles, |bytes| file.write_all(bytes).map_err(Error::Write))
        }),
        other => Err(fractal_core::Error::invalid(
            "a mesh's extension",
            format_args!("{other:?}"),
            "obj or stl",
        )
        .into()),
    }
}

//! The check that keeps a back end from writing one format under the file extension of another.

use crate::{Error, Result};

/// The extensions of known formats, a line for each kind: pixels, drawings, machine paths, meshes,
/// films, documents and archives, and descriptions of fractals.
const KNOWN: &str = "\
    apng avif bmp dds exr gif hdr heic heif icns ico j2k jfif jp2 jpe jpeg jpg jxl pam pbm pcx pfm \
    pgm png pnm ppm psd qoi tga tif tiff webp xbm xcf xpm \
    ai cdr cgm dwg dxf emf eps odg pdf ps svg svgz wmf \
    gco gcode hpg hpgl nc ngc plt \
    3mf fbx glb gltf obj ply step stl stp usdz \
    avi m4v mkv mov mp4 mpeg mpg ogv webm wmv y4m \
    7z bz2 csv doc docx gz htm html json odt pptx tar tex xhtml xlsx xml xz zip zst \
    flam3 flame kfr toml";

/// Checks that a file of the format `written` may have the extension `given`. Both are in lower case.
///
/// # Errors
/// If `given` is the extension of another known format.
pub fn check_extension(given: &str, written: &'static str) -> Result<()> {
    // A reader of each of these formats shows the file as it is.
    let is_readable =
        matches!((written, given), ("png", "apng") | ("svg", "htm" | "html" | "xhtml" | "xml"));
    if given == written || is_readable || !KNOWN.split(' ').any(|known| known == given) {
        return Ok(());
    }
    Err(Error::invalid("the file's extension", given, written))
}

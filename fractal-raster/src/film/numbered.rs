//! A film as a PNG for each frame.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use crate::png_file::Encoder;
use crate::{Compression, Error, Image, Result, file};

/// The keyword of the PNG text that names a frame's job.
const KEYWORD: &str = "Film";

/// As [`Film::frame_path`](super::Film::frame_path).
pub(super) fn path_of(pattern: &Path, frame: u32) -> Option<PathBuf> {
    let (before, rest) = pattern.file_name()?.to_str()?.rsplit_once('%')?;
    let (width, after) = rest.split_once('d')?;
    let digits = if width.is_empty() { 0 } else { width.parse::<u8>().ok()?.into() };
    let name = format!("{before}{frame:0digits$}{after}");
    (file::extension(pattern) == "png").then(|| pattern.with_file_name(name))
}

pub(super) fn make_folder(pattern: &Path) -> Result<()> {
    let folder = pattern.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).map_err(|cause| Error::Save { path: folder.into(), cause })
}

pub(super) fn save(
    path: &Path,
    frame: &Image,
    compression: Compression,
    mark: Option<&str>,
) -> Result<()> {
    let text = mark.map(|mark| (KEYWORD, mark));
    file::save(path, "png", |writer| {
        let mut encoder = Encoder::with_text(frame.size, frame.is_opaque(), compression, text)?;
        encoder.encode(&frame.pixels)?;
        encoder.finish(writer)
    })
}

/// Whether a file is a whole frame of this job. One that was copied here may have been cut short.
pub(super) fn has_mark(path: &Path, mark: &str) -> bool {
    let read = || {
        let file = File::open(Some(path).filter(|path| path.is_file())?).ok()?;
        let mut reader = png::Decoder::new(BufReader::new(file)).read_info().ok()?;
        reader.finish().ok()?;
        reader.info().utf8_text.iter().find(|text| text.keyword == KEYWORD)?.get_text().ok()
    };
    read().is_some_and(|found| found == mark)
}

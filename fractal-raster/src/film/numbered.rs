//! A film as a PNG for each frame.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use crate::png_file::Encoder;
use crate::{Compression, Error, Image, Result, file};

/// The keyword of the PNG text that names a frame's job.
const KEYWORD: &str = "Film";

/// The names that a pattern such as `frames/zoom-%05d.png` stands for.
pub(super) struct Names {
    folder: PathBuf,
    before: String,
    digits: usize,
    after: String,
}

impl Names {
    /// `None` unless the file's name has `%d` or `%0Nd`, as ffmpeg writes it.
    pub(super) fn new(pattern: &Path) -> Option<Self> {
        let (before, rest) = pattern.file_name()?.to_str()?.rsplit_once('%')?;
        let (width, after) = rest.split_once('d')?;
        let digits = if width.is_empty() { 0 } else { width.parse::<u8>().ok()?.into() };
        let folder = pattern.parent()?.into();
        Some(Self { folder, before: before.into(), digits, after: after.into() })
    }

    pub(super) fn of(&self, frame: u32) -> PathBuf {
        let Self { folder, before, digits, after } = self;
        folder.join(format!("{before}{frame:0digits$}{after}"))
    }

    pub(super) fn make_folder(&self) -> Result<()> {
        fs::create_dir_all(&self.folder)
            .map_err(|cause| Error::Save { path: self.folder.clone(), cause })
    }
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

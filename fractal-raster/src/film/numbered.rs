//! A film as a PNG for each frame.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use super::Film;
use super::pattern::Pattern;
use super::size::SizeCheck;
use crate::png_file::Encoder;
use crate::{Error, Image, Result, file, leftovers};

/// The keyword of the PNG text that names a frame's job.
const KEYWORD: &str = "Film";

/// Saves each frame of `film` that its job has not saved already.
pub(super) fn save(
    film: &Film,
    pattern: &Pattern,
    draw: &mut dyn FnMut(u32) -> Result<Image>,
) -> Result<()> {
    let folder = pattern.folder();
    fs::create_dir_all(folder).map_err(|cause| Error::Save { path: folder.into(), cause })?;
    leftovers::remove(folder, &|name| pattern.frame_named(name).is_some());

    let mark = film.job.as_deref();
    let kept_size = |frame| size_if_marked(&pattern.path(frame), mark?);
    // A kept frame sets the size even if it comes late, so that no frame of another size is saved.
    let mut present = leftovers::names_in(folder)
        .filter_map(|name| pattern.frame_named(&name))
        .filter(|&frame| frame < film.frames);
    let mut size = present.find_map(kept_size).map_or_else(SizeCheck::default, SizeCheck::resuming);

    let job = film.progress.begin(film.frames.into());
    for frame in 0..film.frames {
        match kept_size(frame) {
            Some(kept) => size.check_kept(kept)?,
            None => file::save(&pattern.path(frame), "png", |writer| {
                let image = size.check(draw(frame)?)?;
                let text = mark.map(|mark| (KEYWORD, mark));
                let mut encoder =
                    Encoder::with_text(image.size, image.is_opaque(), film.png, text)?;
                encoder.encode(&image.pixels)?;
                encoder.finish(writer)
            })?,
        }
        job.advance(1)?;
    }
    Ok(())
}

/// Returns the size of the picture in a file, if it is a whole frame of the job `mark`. A file that
/// was copied here may be cut short.
fn size_if_marked(path: &Path, mark: &str) -> Option<(u32, u32)> {
    let file = File::open(Some(path).filter(|path| path.is_file())?).ok()?;
    let mut reader = png::Decoder::new(BufReader::new(file)).read_info().ok()?;
    reader.finish().ok()?;
    let text = reader.info().utf8_text.iter().find(|text| text.keyword == KEYWORD)?;
    (text.get_text().ok()? == mark).then(|| reader.info().size())
}

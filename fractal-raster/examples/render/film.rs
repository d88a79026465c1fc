//! Writing a film.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use fractal_raster::{Film, FilmFormat, Image};

use crate::options::{self, Options, Outcome};
use crate::output::{self, Bar};

const KINDS: [&str; 4] = ["gif", "png", "apng", "y4m"];
/// The frames a second, unless a kind of file or `--fps` says otherwise.
pub(crate) const RATE: f64 = 30.0;

/// Whether a film is wanted, by `--frames` or by a name that only a film can have.
pub(crate) fn is_wanted(options: &Options) -> bool {
    let names_film = |path: &Path| {
        let is_numbered = Film::frame_path(path, 0).is_some();
        is_numbered || is_pipe(path) || ["gif", "apng", "y4m"].contains(&&*options::extension(path))
    };
    options.frames.is_some() || options.output.as_deref().is_some_and(names_film)
}

/// The number of frames, for a kind of file that has no length of its own.
pub(crate) fn frames(options: &Options) -> Outcome<u32> {
    check_name(options)?;
    Ok(options.frames.ok_or("say how long the film is, with --frames")?)
}

pub(crate) fn check_name(options: &Options) -> Outcome<&Path> {
    match options.output.as_deref() {
        Some(path) if is_pipe(path) => Ok(path),
        _ => Ok(output::target(options, &KINDS)?.0),
    }
}

pub(crate) fn is_pipe(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn save(
    options: &Options,
    frames: u32,
    usual_rate: f64,
    draw: &mut dyn FnMut(u32) -> fractal_raster::Result<Image>,
) -> Outcome {
    let path = check_name(options)?;
    let mut film = Film::new(frames)
        .with_frame_rate(options.fps.unwrap_or(usual_rate))
        .with_compression(options.compression())
        .with_progress(Bar::new("filming").callback());
    if let Some(job) = job(options) {
        film = film.with_resume(job);
    }
    if let Some(next) = Film::frame_path(path, frames).filter(|next| next.exists()) {
        options::warn(format_args!(
            "{} and any after it are left from a longer film",
            next.display()
        ));
    }
    if is_pipe(path) {
        return Ok(film.write(std::io::stdout().lock(), FilmFormat::Y4m, draw)?);
    }
    Ok(film.save(path, draw)?)
}

/// A name that changes with the flags and the files that they name, so that stale frames are drawn again.
/// A pipe cannot be read twice, so a job that reads one has none.
fn job(options: &Options) -> Option<String> {
    let mut hasher = DefaultHasher::new();
    format!("{options:?}").hash(&mut hasher);
    for path in [&options.file, &options.palette, &options.flam3_palettes].into_iter().flatten() {
        path.is_file().then(|| options::read(path).ok())??.hash(&mut hasher);
    }
    Some(format!("{:016x}", hasher.finish()))
}

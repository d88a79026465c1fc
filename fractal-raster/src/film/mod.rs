//! Films: frames on their way to a file, a folder or a pipe.

mod apng;
mod gif;
mod numbered;
mod pattern;
mod rate;
mod size;
mod y4m;

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use fractal_core::Error as CoreError;

pub use self::gif::{save_gif, write_gif};
use self::pattern::Pattern;
use self::rate::Rate;
use self::size::SizeCheck;
use crate::png_options::{PngOptions, png_settings};
use crate::progress::Progress;
use crate::{Image, Result, file};

/// A writer of films, which holds no more than two frames at a time.
///
/// A function draws each frame from its number, which counts from 0 and only rises. It may be your own,
/// or call `FlameRenderer::frame` or `ZoomFilm::frame`. PNGs have the film's compression and dpi, not
/// those of its frames.
///
/// ```
/// use fractal_core::Color;
/// use fractal_raster::{Film, Image};
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let fade = |frame: u32| Image::new((64, 36), Color::rgb(4 * frame as u8, 0, 0));
/// Film::new(60).save(folder.join("fade.gif"), fade)?;
/// Film::new(60).save(folder.join("fade-%03d.png"), fade)?;
/// assert!(folder.join("fade-059.png").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "animation", alias = "video", alias = "movie")]
pub struct Film {
    frames: u32,
    frames_per_second: f64,
    pub(crate) png: PngOptions,
    job: Option<String>,
    progress: Progress,
}

/// A form of film that is one stream of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FilmFormat {
    /// A GIF that loops, as [`save_gif`] describes it: up to 256 colours a frame, and 50 frames a second.
    Gif,
    /// An animated PNG that loops, with every colour and opacity exact. Browsers play one of over
    /// 90 frames a second at 10.
    Apng,
    /// Uncompressed video for an encoder such as ffmpeg: 4:4:4, in the colours of BT.601, over black.
    Y4m,
}

impl Film {
    /// A film of `frames` frames, at 30 a second.
    pub fn new(frames: u32) -> Self {
        Self {
            frames,
            frames_per_second: 30.0,
            png: PngOptions::default(),
            job: None,
            progress: Progress::default(),
        }
    }

    /// Sets the number of frames in a second.
    #[must_use]
    #[doc(alias = "fps")]
    pub fn with_frame_rate(self, frames_per_second: f64) -> Self {
        Self { frames_per_second, ..self }
    }

    png_settings!(png);

    /// Marks numbered frames with the name of a job, and keeps those that already have that mark. So
    /// a job that was stopped goes on, and one with a new name draws them all again. To resume at
    /// another size is an error.
    #[must_use]
    pub fn with_resume(self, job: impl Into<String>) -> Self {
        Self { job: Some(job.into()), ..self }
    }

    /// Calls `progress` after each frame with the share that is done. `Break` cancels the work.
    #[must_use]
    pub fn with_progress(
        self,
        progress: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { progress: Progress::new(progress), ..self }
    }

    /// Saves the film in the form that the name asks for: `.gif`, `.png` or `.apng`, or `.y4m`. A
    /// name such as `frames/%05d.png` gives a PNG for each frame, in a folder that is made if need
    /// be. Any files with higher numbers stay, and the temporary files of a run that was killed are
    /// removed.
    ///
    /// # Errors
    /// As [`write`](Self::write); or if the name asks for no such form. A file is replaced whole or
    /// not at all.
    pub fn save(
        &self,
        path: impl AsRef<Path>,
        mut draw: impl FnMut(u32) -> Result<Image>,
    ) -> Result<()> {
        let path = path.as_ref();
        if let Some(pattern) = Pattern::parse(path) {
            self.checked_rate()?;
            return numbered::save(self, &pattern, &mut draw);
        }
        let (extension, format) = match &*file::extension(path) {
            "png" => ("png", FilmFormat::Apng),
            "apng" => ("apng", FilmFormat::Apng),
            "gif" => ("gif", FilmFormat::Gif),
            "y4m" => ("y4m", FilmFormat::Y4m),
            _ => {
                let expected = "one that ends in .gif, .png, .apng or .y4m";
                return Err(CoreError::invalid("a film's name", path.display(), expected).into());
            }
        };
        file::save(path, extension, |writer| self.write(writer, format, draw))
    }

    /// The file that [`save`](Self::save) gives a frame, if `pattern` is a PNG's name with `%d` or
    /// `%0Nd` in it, as ffmpeg writes them. In such a pattern, `%%` stands for `%`.
    pub fn frame_path(pattern: impl AsRef<Path>, frame: u32) -> Option<PathBuf> {
        Pattern::parse(pattern.as_ref()).map(|pattern| pattern.path(frame))
    }

    /// Writes the film to any writer, such as a pipe, a frame at a time.
    ///
    /// # Errors
    /// If there are no frames, one fails, or they differ in size; if the rate is not from 0.01 to
    /// 1,000; if the work is cancelled; or if the writer fails. A GIF also fails as [`write_gif`] does.
    pub fn write(
        &self,
        mut writer: impl Write,
        format: FilmFormat,
        mut draw: impl FnMut(u32) -> Result<Image>,
    ) -> Result<()> {
        let rate = self.checked_rate()?;
        let job = self.progress.begin(self.frames.into());
        let mut size = SizeCheck::default();
        let mut frames = (0..self.frames).map(|frame| {
            let image = size.check(draw(frame)?)?;
            job.advance(1)?;
            Ok(image)
        });
        match format {
            FilmFormat::Gif => write_gif(writer, self.frames_per_second, frames),
            FilmFormat::Apng => apng::write(&mut writer, rate, self.png, &mut frames),
            FilmFormat::Y4m => y4m::write(&mut writer, rate, &mut frames),
        }
    }

    fn checked_rate(&self) -> Result<Rate> {
        if self.frames == 0 {
            return Err(CoreError::TooFew { name: "frames", found: 0, least: 1 }.into());
        }
        Rate::new(self.frames_per_second)
    }
}

/// Checks that a film of `frames` frames has the frame numbered `frame`.
#[cfg(any(feature = "deep", feature = "flam3"))]
pub(crate) fn check_frame(frame: u32, frames: u32) -> Result<()> {
    if frame < frames {
        return Ok(());
    }
    Err(CoreError::invalid("the frame", frame, "below the number of frames").into())
}

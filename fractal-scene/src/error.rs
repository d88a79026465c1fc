//! What can go wrong, and the suggestions that messages make.

use std::io;
use std::path::PathBuf;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a scene could not be read, changed or drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The core refused an input.
    #[error(transparent)]
    Input(fractal_core::Error),
    /// A picture could not be made or saved.
    #[error(transparent)]
    Raster(fractal_raster::Error),
    /// An SVG or a PDF could not be written.
    #[error(transparent)]
    Svg(fractal_svg::Error),
    /// The progress callback asked for the work to stop.
    #[error("the work was cancelled")]
    Cancelled,
    /// A file or a folder could not be read.
    #[error("cannot open {}: {cause}", path.display())]
    Open {
        /// The file or the folder.
        path: PathBuf,
        /// What the system reported.
        #[source]
        cause: io::Error,
    },
    /// A name is not among those that are known.
    #[error("there is no {what} `{name}`{}", suggestion(nearest.as_deref()))]
    Unknown {
        /// The kind of thing that was named, such as `subject` or `key`.
        what: &'static str,
        /// The name as it was given.
        name: String,
        /// The known name that is most like it, if any is near.
        nearest: Option<String>,
    },
    /// A value does not suit its key.
    #[error("{key} is {value}, but must be {expected}")]
    Setting {
        /// The key.
        key: String,
        /// The value as it was given, cut short if it is long.
        value: String,
        /// What the key takes.
        expected: String,
    },
    /// A scene's text has a fault.
    #[error("line {line}, column {column}: {message}")]
    Text {
        /// The line, from 1.
        line: usize,
        /// The column, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// A picture holds no scene.
    #[error("this {format} holds no scene: only a picture that was saved from a scene does")]
    NoScene {
        /// `PNG`, `SVG` or `PDF`.
        format: &'static str,
    },
    /// A flame gives its palette by number, and [`Source::with_flam3_palettes`](crate::Source::with_flam3_palettes) was not called.
    #[error(transparent)]
    NumberedPalette(fractal_core::Error),
    /// The subject cannot do what was asked of it.
    #[error("{why}")]
    Unsuited {
        /// The cause, as a sentence.
        why: String,
    },
    /// Two scenes differ in more than numbers, so no film leads from one to the other.
    #[error("the scenes cannot be blended, since they differ in {}", differences.join("; and in "))]
    Differ {
        /// Each key that cannot be blended, with its two values.
        differences: Vec<String>,
    },
    /// A film was given no number of frames, and its subject has no length of its own.
    #[error("the film needs a number of frames")]
    NoLength,
}

impl Error {
    /// An [`Error::Unknown`] that suggests the nearest of the `known` names.
    pub(crate) fn unknown<'a>(
        what: &'static str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let name = abridged(name);
        let nearest = nearest(&name, known).map(String::from);
        Self::Unknown { what, name, nearest }
    }

    pub(crate) fn unsuited(why: impl Into<String>) -> Self {
        Self::Unsuited { why: why.into() }
    }
}

impl From<fractal_core::Error> for Error {
    fn from(error: fractal_core::Error) -> Self {
        match error {
            fractal_core::Error::Cancelled => Self::Cancelled,
            error => Self::Input(error),
        }
    }
}

impl From<fractal_raster::Error> for Error {
    fn from(error: fractal_raster::Error) -> Self {
        match error {
            fractal_raster::Error::Cancelled => Self::Cancelled,
            fractal_raster::Error::Input(error) => error.into(),
            error => Self::Raster(error),
        }
    }
}

impl From<fractal_svg::Error> for Error {
    fn from(error: fractal_svg::Error) -> Self {
        match error {
            fractal_svg::Error::Input(error) => error.into(),
            fractal_svg::Error::Write(cause) => fractal_raster::Error::Write(cause).into(),
            error => Self::Svg(error),
        }
    }
}

/// Runs `work`, whose callbacks can fail only with the raster crate's errors, and gives back the
/// very error that one of them passed to the converter that `work` is handed.
pub(crate) fn through_raster<T>(
    work: impl FnOnce(&mut dyn FnMut(Error) -> fractal_raster::Error) -> fractal_raster::Result<T>,
) -> Result<T> {
    let mut kept = None;
    let outcome = work(&mut |error| match error {
        // The raster crate adds the file's name to a failed write.
        Error::Raster(error) => error,
        error => {
            kept = Some(error);
            // This stand-in only stops the work, and `kept` replaces it below.
            fractal_raster::Error::Write(io::ErrorKind::Other.into())
        }
    });
    outcome.map_err(|error| kept.unwrap_or_else(|| error.into()))
}

/// The known name that is most like `name`, by Jaro–Winkler similarity, unless none is near.
fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    /// Tuned: below this, names share little but a few letters.
    const LEAST_SIMILARITY: f64 = 0.72;
    let name = name.to_lowercase();
    let scored =
        known.into_iter().map(|known| (strsim::jaro_winkler(&name, &known.to_lowercase()), known));
    let best = scored.reduce(|best, next| if next.0 > best.0 { next } else { best });
    best.filter(|&(similarity, _)| similarity >= LEAST_SIMILARITY).map(|(_, known)| known)
}

fn suggestion(nearest: Option<&str>) -> String {
    nearest.map(|name| format!(": did you mean `{name}`?")).unwrap_or_default()
}

/// The start of a user's text, on one line, for a message.
pub(crate) fn abridged(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let visible = |character: char| if character.is_control() { ' ' } else { character };
    let mut shown: String = text.chars().take(MOST_CHARACTERS).map(visible).collect();
    if text.chars().nth(MOST_CHARACTERS).is_some() {
        shown.push('…');
    }
    shown
}

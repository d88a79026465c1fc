use std::io;
use std::path::PathBuf;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The reason that a picture could not be made, read or saved.
///
/// Each message includes its cause. A cause that is an [`io::Error`] is also the error's
/// [`source`](std::error::Error::source).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input was refused.
    #[error(transparent)]
    Input(fractal_core::Error),
    /// A file could not be written. Any file that was there before is unchanged.
    #[error("cannot save {}: {cause}", path.display())]
    Save {
        /// The path of the file.
        path: PathBuf,
        /// The error that the system reported.
        #[source]
        cause: io::Error,
    },
    /// A picture is damaged, or is not a PNG.
    #[error("cannot read the picture as a PNG: {0}")]
    Read(#[source] io::Error),
    /// A writer failed.
    #[error("cannot write the picture: {0}")]
    Write(#[source] io::Error),
    /// The progress callback asked for the work to stop.
    #[error("the work was cancelled")]
    Cancelled,
    /// The caller's own input or output failed, and `?` passed that on. If what failed was the file
    /// of a save, the save returns [`Save`](Self::Save) instead.
    #[error("{0}")]
    Io(#[from] io::Error),
}

impl From<fractal_core::Error> for Error {
    fn from(error: fractal_core::Error) -> Self {
        if error == fractal_core::Error::Cancelled { Self::Cancelled } else { Self::Input(error) }
    }
}

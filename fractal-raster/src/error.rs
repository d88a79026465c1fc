use std::io;
use std::path::PathBuf;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The reason that a picture could not be made, read or saved.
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
        cause: io::Error,
    },
    /// A picture is damaged, or is not a PNG.
    #[error("cannot read the picture as a PNG: {0}")]
    Read(io::Error),
    /// A writer failed.
    #[error("cannot write the picture: {0}")]
    Write(io::Error),
    /// The progress callback asked for the work to stop.
    #[error("the work was cancelled")]
    Cancelled,
}

impl From<fractal_core::Error> for Error {
    fn from(error: fractal_core::Error) -> Self {
        if error == fractal_core::Error::Cancelled { Self::Cancelled } else { Self::Input(error) }
    }
}

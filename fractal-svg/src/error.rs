use std::io;
use std::path::PathBuf;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The reason that a drawing could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input was refused.
    #[error(transparent)]
    Input(#[from] fractal_core::Error),
    /// The writer failed, so the document is incomplete.
    #[error("cannot write the SVG: {0}")]
    Write(io::Error),
    /// A file could not be written. Any file that was there before is unchanged.
    #[error("cannot save {}: {cause}", path.display())]
    Save {
        /// The path of the file.
        path: PathBuf,
        /// The error that the system reported.
        cause: io::Error,
    },
}

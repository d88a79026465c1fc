use std::io;
use std::path::PathBuf;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The reason that a drawing could not be written.
///
/// Each message includes its cause. A cause that is an [`io::Error`] is also the error's
/// [`source`](std::error::Error::source).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input was refused.
    #[error(transparent)]
    Input(#[from] fractal_core::Error),
    /// The writer failed, so the document is incomplete.
    #[error("cannot write the SVG or PDF: {0}")]
    Write(#[source] io::Error),
    /// A file could not be written. Any file that was there before is unchanged.
    #[error("cannot save {}: {cause}", path.display())]
    Save {
        /// The path of the file.
        path: PathBuf,
        /// The error that the system reported.
        #[source]
        cause: io::Error,
    },
    /// The caller's own input or output failed, and `?` passed that on. If what failed was the file
    /// of a save, the save returns [`Save`](Self::Save) instead.
    #[error("{0}")]
    Io(#[from] io::Error),
}

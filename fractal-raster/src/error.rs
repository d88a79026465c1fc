use std::io;
use std::path::PathBuf;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a picture could not be made, read or saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input was refused.
    #[error(transparent)]
    Input(fractal_core::Error),
    /// A file could not be written. One that was there before is unchanged.
    #[error("cannot save {}: {cause}", path.display())]
    Save {
        /// The file.
        path: PathBuf,
        /// What the system reported.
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

/// Refuses an iterator that says it never ends, or not in any useful time.
pub(crate) fn ending<I: IntoIterator>(items: I) -> Result<I::IntoIter> {
    use fractal_core::Error as Input;
    /// As in the core.
    const MAX_ITEMS: u64 = 1 << 40;
    let items = items.into_iter();
    match items.size_hint() {
        (usize::MAX, None) => Err(Input::Endless.into()),
        (least, _) if least as u64 > MAX_ITEMS => Err(Input::too_large(
            "the number of items",
            format_args!("at least {least}"),
            MAX_ITEMS,
        )
        .into()),
        _ => Ok(items),
    }
}

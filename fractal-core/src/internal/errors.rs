//! The parts of error messages that the back ends build as the core does.

use crate::Error;

/// The extension trait that adds advice to an error's message.
pub trait WithAdvice {
    /// Ends the message of an [`Error::TooLarge`] with what to change. Other errors stay as they are.
    #[must_use]
    fn with_advice(self, advice: &str) -> Self;
}

impl WithAdvice for Error {
    fn with_advice(self, advice: &str) -> Self {
        // This names the inherent method, which takes precedence over the trait's.
        Self::with_advice(self, advice)
    }
}

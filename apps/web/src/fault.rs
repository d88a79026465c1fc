//! The reason why a source could not be opened, with the position that the page points at.

use std::error::Error;

/// An error's message, and its position in the source.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) message: String,
    /// The line and column, from 1.
    pub(crate) position: Option<[usize; 2]>,
}

impl From<Box<dyn Error>> for Fault {
    fn from(error: Box<dyn Error>) -> Self {
        Self { message: error.to_string(), position: position(&*error) }
    }
}

fn position(error: &(dyn Error + 'static)) -> Option<[usize; 2]> {
    use fractal_core::Error::{Gap, Parse};
    use fractal_scene::Error::{Input, NumberedPalette, Text};

    let cause = match error.downcast_ref() {
        Some(&Text { line, column, .. }) => return Some([line, column]),
        Some(Input(cause) | NumberedPalette(cause)) => cause,
        _ => error.downcast_ref()?,
    };
    match *cause {
        Parse { line, column, .. } | Gap { line, column, .. } => Some([line, column]),
        _ => None,
    }
}

//! The progress of an advance, and the errors that stop one.

use core::ops::ControlFlow;

use crate::{Error, Result};

/// The state of one call of `advance`. `done` and `goal` count generations from its start.
pub(super) struct Progress<'a> {
    /// The generation at which the advance began.
    pub(super) first: u64,
    pub(super) done: u64,
    pub(super) goal: u64,
    pub(super) callback: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
}

impl Progress<'_> {
    /// Returns whether the generation that has been reached is odd.
    pub(super) fn is_odd(&self) -> bool {
        (self.first + self.done) % 2 == 1
    }

    /// Reports to the caller's callback, and returns `Error::Cancelled` if that breaks.
    pub(super) fn report(&mut self) -> Result<()> {
        let answer = (self.callback)(self.done as f64 / self.goal as f64);
        answer.continue_value().ok_or(Error::Cancelled)
    }
}

/// Returns the error for a pattern that needs more than `budget` bytes.
pub(super) fn over_budget(budget: usize) -> Error {
    Error::past_limit(
        "the memory that the pattern needs",
        format_args!("{budget} bytes, the budget"),
    )
    .with_advice("raise it, or run fewer generations")
}

//! Reporting on long work, and stopping it.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Error, Result};

type Callback = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

/// The user's callback, if there is one.
#[derive(Clone, Default)]
pub(crate) struct Progress(Option<Arc<Callback>>);

impl Progress {
    pub(crate) fn new(callback: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    /// Begins a job of `total` units.
    pub(crate) fn begin(&self, total: u64) -> Job<'_> {
        Job { callback: self.0.as_deref(), total, done: Mutex::new(Some(0)) }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

/// One piece of work, which several threads may share.
pub(crate) struct Job<'a> {
    callback: Option<&'a Callback>,
    total: u64,
    /// The units that are done, or `None` once it is cancelled.
    done: Mutex<Option<u64>>,
}

impl Job<'_> {
    /// Reports `units` more. The lock keeps the shares in order, and calls apart.
    pub(crate) fn advance(&self, units: u64) -> Result<()> {
        let Some(callback) = self.callback else { return Ok(()) };
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        let share = |done: u64| done as f64 / self.total.max(1) as f64;
        *done = done.map(|done| done + units).filter(|&done| callback(share(done)).is_continue());
        done.map(drop).ok_or(Error::Cancelled)
    }
}

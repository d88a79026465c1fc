//! Reporting on long work, and stopping it.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};

use crate::{Error, Result};

type Callback = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

/// The user's callback, if there is one.
#[derive(Clone, Default)]
pub(crate) struct Progress(Option<Arc<Callback>>);

impl Progress {
    pub(crate) fn new(callback: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    /// Returns the progress of the part numbered `index`, from 0, of work in `count` equal parts.
    #[cfg(feature = "deep")]
    pub(crate) fn part(&self, index: u32, count: u32) -> Self {
        let Some(whole) = self.0.clone() else { return Self(None) };
        Self::new(move |share| whole((f64::from(index) + share) / f64::from(count)))
    }

    /// Begins a job of `total` units.
    pub(crate) fn begin(&self, total: u64) -> Job<'_> {
        Job {
            callback: self.0.as_deref(),
            total,
            done: AtomicU64::new(0),
            is_reporting: AtomicBool::new(false),
            is_stopped: AtomicBool::new(false),
        }
    }
}

// A callback's panic leaves none of our state half changed, so to hold one need not cost a type
// these traits.
impl UnwindSafe for Progress {}
impl RefUnwindSafe for Progress {}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

/// The progress of one piece of work, which several threads may share.
pub(crate) struct Job<'a> {
    callback: Option<&'a Callback>,
    total: u64,
    done: AtomicU64,
    /// Whether a thread is in the callback. No other waits for it, since the callback may itself
    /// wait for one of them.
    is_reporting: AtomicBool,
    is_stopped: AtomicBool,
}

impl Job<'_> {
    /// Reports `units` more, and fails if the work is to stop. Calls of the callback never overlap,
    /// and their shares never fall.
    pub(crate) fn advance(&self, units: u64) -> Result<()> {
        if let Some(callback) = self.callback {
            self.done.fetch_add(units, SeqCst);
            while !self.is_stopped.load(SeqCst) && !self.is_reporting.swap(true, SeqCst) {
                let done = self.done.load(SeqCst);
                let share = done as f64 / self.total.max(1) as f64;
                let guard = StopGuard(self);
                if callback(share).is_break() {
                    break;
                }
                guard.disarm();
                self.is_reporting.store(false, SeqCst);
                // The thread that finished the work may have found this one reporting.
                if done >= self.total || self.done.load(SeqCst) < self.total {
                    break;
                }
            }
        }
        if self.is_stopped.load(SeqCst) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Runs `work`, and stops the job for all threads if that fails or panics.
    ///
    /// The other threads then get [`Error::Cancelled`]. So that this hides no other error, `work`
    /// may fail only through [`advance`](Self::advance).
    pub(crate) fn attempt(&self, work: impl FnOnce() -> Result<()>) -> Result<()> {
        let guard = StopGuard(self);
        work().inspect(|()| guard.disarm())
    }
}

/// A guard that stops a job when it is dropped, as it is by a panic.
struct StopGuard<'a, 'b>(&'a Job<'b>);

impl StopGuard<'_, '_> {
    fn disarm(self) {
        std::mem::forget(self);
    }
}

impl Drop for StopGuard<'_, '_> {
    fn drop(&mut self) {
        self.0.is_stopped.store(true, SeqCst);
    }
}

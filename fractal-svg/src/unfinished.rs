//! Noticing a document whose `finish` was forgotten, before it replaces a file.
//!
//! A save cannot tell from the bytes: its caller may write any of their own, or compress ours, and an
//! unfinished plot has none at all. Nor can `Drop` finish a document, since it could report no error,
//! and would pass off a drawing that was cut short as whole.
//!
//! So a document flushes its writer as it begins and as it ends, while a thread-local cell says
//! which of the two is meant. The flush passes through any adapters to the save's [`WatchedFile`],
//! which keeps count. A document that is written elsewhere is not counted.

use std::cell::Cell;
use std::io::{self, Write};

/// The meaning of a flush on this thread.
#[derive(Clone, Copy, PartialEq)]
enum Signal {
    /// No save is in progress.
    Off,
    /// A save is in progress, and a flush is only a flush.
    Idle,
    Begin,
    End,
}

thread_local! {
    static SIGNAL: Cell<Signal> = const { Cell::new(Signal::Off) };
}

/// A guard that holds a signal until it is dropped, and then restores the one before.
struct SignalGuard(Signal);

impl SignalGuard {
    fn new(signal: Signal) -> Self {
        Self(SIGNAL.replace(signal))
    }
}

impl Drop for SignalGuard {
    fn drop(&mut self) {
        SIGNAL.set(self.0);
    }
}

/// Tells any save behind `writer` that a document begins. Outside a save, the writer is not touched.
pub(crate) fn begin(writer: &mut dyn Write) -> io::Result<()> {
    if SIGNAL.get() == Signal::Off {
        return Ok(());
    }
    let _signal = SignalGuard::new(Signal::Begin);
    writer.flush()
}

/// Flushes a whole document, and tells any save behind `writer` that it has ended.
pub(crate) fn end(writer: &mut dyn Write) -> io::Result<()> {
    let _signal = SignalGuard::new(Signal::End);
    writer.flush()
}

/// The file of a save, with a count of the documents that have begun in it and not ended.
pub(crate) struct WatchedFile<'a> {
    file: &'a mut dyn Write,
    unfinished: usize,
    /// Whether the file itself has failed, so that the save is not blamed for another file's error.
    pub(crate) has_failed: bool,
    _signal: SignalGuard,
}

impl<'a> WatchedFile<'a> {
    pub(crate) fn new(file: &'a mut dyn Write) -> Self {
        Self { file, unfinished: 0, has_failed: false, _signal: SignalGuard::new(Signal::Idle) }
    }

    /// Checks that every document was finished.
    pub(crate) fn close(self) -> io::Result<()> {
        if self.unfinished == 0 {
            return Ok(());
        }
        Err(io::Error::other(
            "the drawing is incomplete: call `finish` on the `Svg`, `Plotter` or `Pdf`",
        ))
    }
}

impl Write for WatchedFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes);
        self.has_failed = written.is_err();
        written
    }

    fn flush(&mut self) -> io::Result<()> {
        // An adapter may flush twice for one call, so the first flush takes the signal.
        match SIGNAL.replace(Signal::Idle) {
            Signal::Begin => self.unfinished += 1,
            Signal::End => self.unfinished = self.unfinished.saturating_sub(1),
            Signal::Off | Signal::Idle => {}
        }
        self.file.flush().inspect_err(|_| self.has_failed = true)
    }
}

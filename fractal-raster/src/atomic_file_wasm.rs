//! Saving on WebAssembly, where a host may have files. In a browser it is an error that says so.

use std::io;
use std::path::{Path, PathBuf};

/// A file that is being written. Until it is committed, its path holds what it held before.
pub(crate) struct AtomicFile {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl AtomicFile {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        if cfg!(target_os = "unknown") {
            let message = "there are no files here, so write to memory instead";
            return Err(io::Error::new(io::ErrorKind::Unsupported, message));
        }
        Ok(Self { path: path.into(), bytes: Vec::new() })
    }

    pub(crate) fn file(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        std::fs::write(self.path, self.bytes)
    }
}

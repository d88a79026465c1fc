//! Atomic saving, which either replaces a file whole or leaves it alone.
//!
//! The bytes go to a temporary file beside the target, which is then renamed over it. Where a
//! rename is impossible but a plain write would work, the finished bytes are copied into the target
//! instead. Only that copy is not atomic.
//!
//! Each back end has this file, since neither depends on the other and the core has no files. A
//! test keeps the two the same.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

/// The most symbolic links in a row that are followed. Fixed by Linux, which follows as many.
const MAX_LINKS: usize = 40;

/// A file that is being written. Until it is committed, its path holds what it held before.
pub(crate) enum AtomicFile {
    /// A temporary file beside the target, which will be renamed over it.
    Sibling(AtomicWriteFile, PathBuf),
    /// A file in the system's temporary folder, which will be copied into a target that cannot be
    /// replaced.
    InTempDir(AtomicWriteFile, PathBuf),
    /// A buffer in place of `InTempDir`, on a system with no temporary folder that we may use.
    InMemory(Vec<u8>, PathBuf),
    /// A pipe or a device, which is written as the work goes.
    Direct(File),
}

impl AtomicFile {
    /// Opens `path` for writing. This fails where a plain write would, and for a read-only file
    /// whoever asks.
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        let existing = match path.metadata() {
            Ok(found) if !found.is_file() => return File::create(path).map(Self::Direct),
            Ok(found) if found.permissions().readonly() => {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
            }
            Ok(found) => OpenOptions::new().write(true).open(path).map(|_| Some(found))?,
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = resolve_links(path);
        if names_a_folder(&target) {
            return Err(io::Error::new(ErrorKind::IsADirectory, "that is the name of a folder"));
        }
        // A link to a file that is open but deleted leads to no name.
        if existing.as_ref().is_none_or(|found| is_same_file(found, &target)) {
            match open_temporary(&target) {
                Ok(file) => return Ok(Self::Sibling(file, target)),
                Err(error) if error.kind() == ErrorKind::InvalidFilename => {}
                Err(error) if existing.is_some() && forbids_replacing(&error) => {}
                // A folder that cannot be listed, such as one of mode 733, may still take new files.
                Err(error) if error.kind() == ErrorKind::PermissionDenied => try_creating(&target)?,
                Err(error) => return Err(error),
            }
        }
        match open_temporary(&std::env::temp_dir().join("fractal-draft")) {
            Ok(file) => Ok(Self::InTempDir(file, path.into())),
            Err(_) => Ok(Self::InMemory(Vec::new(), path.into())),
        }
    }

    pub(crate) fn file(&mut self) -> &mut dyn Write {
        match self {
            Self::Sibling(file, _) | Self::InTempDir(file, _) => file.as_file_mut(),
            Self::InMemory(bytes, _) => bytes,
            Self::Direct(file) => file,
        }
    }

    /// Puts what was written at the target's path.
    pub(crate) fn commit(self) -> io::Result<()> {
        match self {
            Self::Sibling(file, target) => {
                let mut content = file.as_file().try_clone()?;
                content.sync_all()?;
                match file.commit() {
                    Err(error) if forbids_replacing(&error) => copy_file(&mut content, &target),
                    other => other,
                }
            }
            Self::InTempDir(mut file, target) => copy_file(file.as_file_mut(), &target),
            Self::InMemory(bytes, target) => copy(&mut &bytes[..], &target),
            Self::Direct(_) => Ok(()),
        }
    }
}

/// Opens a temporary file beside `target`, which can be read back if it must be copied.
fn open_temporary(target: &Path) -> io::Result<AtomicWriteFile> {
    AtomicWriteFile::options().read(true).open(target)
}

/// Checks that a new file can be made, and leaves none.
fn try_creating(target: &Path) -> io::Result<()> {
    drop(File::create_new(target)?);
    // Some shared folders let nothing be deleted. The commit then fills the empty file.
    fs::remove_file(target).ok();
    Ok(())
}

fn copy_file(content: &mut File, target: &Path) -> io::Result<()> {
    content.rewind()?;
    copy(content, target)
}

/// Writes the target in place. A new file that cannot be filled is removed.
fn copy(content: &mut dyn Read, target: &Path) -> io::Result<()> {
    let is_new = target.symlink_metadata().is_err();
    let copied = io::copy(content, &mut File::create(target)?);
    if copied.is_err() && is_new {
        fs::remove_file(target).ok();
    }
    copied.map(drop)
}

/// Whether an error rules out a rename, though a plain write may still work. The folder may be
/// closed to us, the temporary name too long, or the file mounted on its own.
fn forbids_replacing(error: &io::Error) -> bool {
    use ErrorKind::{
        InvalidFilename, NotFound, PermissionDenied, ReadOnlyFilesystem, ResourceBusy,
    };
    matches!(
        error.kind(),
        InvalidFilename | NotFound | PermissionDenied | ReadOnlyFilesystem | ResourceBusy
    )
}

/// Returns the path at the end of any symbolic links, whether or not there is such a file.
fn resolve_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(next);
    }
    path
}

/// Whether a path can only name a folder, as one that ends in `/` or `/.` does. `Path` itself
/// ignores those endings.
fn names_a_folder(path: &Path) -> bool {
    let text = path.as_os_str().as_encoded_bytes();
    path.file_name()
        .is_none_or(|name| !text.ends_with(name.as_encoded_bytes()) || text.ends_with(b"/."))
}

#[cfg(unix)]
fn is_same_file(file: &Metadata, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    path.metadata().is_ok_and(|found| (found.dev(), found.ino()) == (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn is_same_file(_: &Metadata, path: &Path) -> bool {
    path.exists()
}

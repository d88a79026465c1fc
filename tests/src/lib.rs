//! Runs the Rust blocks of the READMEs and the manual as doctests, which `build.rs` collects.

use std::path::Path;
use std::process::{ExitCode, Termination};
use std::{env, fs, io};

/// Runs a program of the manual in a temporary folder, so that what it saves is removed afterwards.
///
/// The working directory belongs to the whole process. Each doctest has a process of its own.
///
/// If the variable `MANUAL_PICTURES` names a folder, the saved files are first copied there. That is
/// how `docs/pictures/programs.py` gets the manual's pictures.
///
/// ```
/// let mut folder = std::path::PathBuf::new();
/// fractal_tests::run_in_temporary_folder(|| {
///     folder = std::env::current_dir()?;
///     std::fs::write("picture.png", "")
/// });
/// assert!(folder.is_absolute() && !folder.exists());
/// ```
///
/// # Panics
/// If the program returns an error.
///
/// ```should_panic
/// fractal_tests::run_in_temporary_folder(|| std::fs::remove_file("missing.png"));
/// ```
pub fn run_in_temporary_folder<T: Termination>(program: impl FnOnce() -> T) {
    let home = env::current_dir().expect("there is a working directory");
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    env::set_current_dir(&folder).expect("the temporary folder can be entered");
    let code = program().report();
    // Windows cannot remove the working directory.
    env::set_current_dir(home).expect("the first working directory is still there");
    assert_eq!(code, ExitCode::SUCCESS, "the program returned an error");
    if let Some(destination) = env::var_os("MANUAL_PICTURES") {
        copy_files(folder.path(), destination.as_ref())
            .expect("the saved files can be copied, and no two programs save under one name");
    }
}

/// Copies the files of one folder to another, and fails rather than replace a file.
fn copy_files(source: &Path, destination: &Path) -> io::Result<()> {
    for entry in source.read_dir()? {
        let entry = entry?;
        if entry.file_type()?.is_file() {
            let mut copy = fs::File::create_new(destination.join(entry.file_name()))?;
            io::copy(&mut fs::File::open(entry.path())?, &mut copy)?;
        }
    }
    Ok(())
}

#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}

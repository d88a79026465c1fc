//! Running the examples as a user would.

use std::path::{Path, PathBuf};
use std::process::Command;

use fractal_raster::Image;
use tempfile::TempDir;

/// A temporary folder in which examples run.
pub(crate) struct Folder(TempDir);

/// What an example printed, and how it ended.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) succeeded: bool,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    /// A folder that holds these files, each given by its name and its text.
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            std::fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Runs an example's name and its arguments, which are split at spaces.
    pub(crate) fn attempt(&self, line: &str) -> Run {
        let mut words = line.split_whitespace();
        let mut command = Command::new(program(words.next().unwrap()));
        let output = command.args(words).current_dir(self.0.path()).output().unwrap();
        Run {
            succeeded: output.status.success(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The same, for a line that must succeed.
    #[track_caller]
    pub(crate) fn run(&self, line: &str) -> Run {
        let run = self.attempt(line);
        assert!(run.succeeded, "`{line}` failed: {}", run.stderr);
        run
    }

    #[track_caller]
    pub(crate) fn bytes(&self, name: &str) -> Vec<u8> {
        match std::fs::read(self.path(name)) {
            Ok(bytes) => bytes,
            Err(error) => panic!("cannot read {name}: {error}"),
        }
    }

    #[track_caller]
    pub(crate) fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    #[track_caller]
    pub(crate) fn image(&self, name: &str) -> Image {
        Image::from_png(&self.bytes(name)).unwrap()
    }
}

/// Where cargo puts an example: tests are in `deps`, and `examples` is beside that.
fn program(name: &str) -> PathBuf {
    let tests = std::env::current_exe().unwrap();
    let profile = tests.parent().and_then(Path::parent).unwrap();
    let path = profile.join("examples").join(name).with_extension(std::env::consts::EXE_EXTENSION);
    assert!(
        path.exists(),
        "{} is not built: run `cargo test --workspace`, or first `cargo build --workspace --examples`",
        path.display()
    );
    path
}

//! The hidden files that a killed save can leave.
//!
//! The temporary file for `NAME` is called `.NAME.XXXXXX`, with six random letters and digits. On
//! Linux it has that name only for a moment, and on other systems for the whole save.

use std::fs;
use std::path::Path;

/// The length of a temporary file's random suffix. Fixed by the atomic-write-file crate.
const SUFFIX_LENGTH: usize = 6;

/// Removes any hidden temporary file that a killed save to `path` left beside it.
///
/// Call it before a job that may have been stopped saves the file again. [`Film`](crate::Film) does
/// so for numbered frames. A file that cannot be found or removed is passed over.
pub fn remove_leftovers(path: impl AsRef<Path>) {
    let path = path.as_ref();
    let folder = path.parent().unwrap_or(Path::new(""));
    remove(folder, &|name| path.file_name().is_some_and(|own| own == name));
}

/// Removes from `folder` the temporary files of each target whose name `is_ours` accepts.
pub(crate) fn remove(folder: &Path, is_ours: &dyn Fn(&str) -> bool) {
    for name in names_in(folder) {
        let Some((target, suffix)) = split_temporary_name(&name) else { continue };
        // `.a.png.backup` or `.a.png.241224`, beside `a.png`, is more likely a person's copy.
        let is_chosen = suffix.bytes().all(|byte| byte.is_ascii_lowercase())
            || suffix.bytes().all(|byte| byte.is_ascii_digit());
        if is_ours(target) && !(is_chosen && folder.join(target).exists()) {
            fs::remove_file(folder.join(&name)).ok();
        }
    }
}

/// The names in a folder that are Unicode, if it can be listed. An empty path is the current folder.
pub(crate) fn names_in(folder: &Path) -> impl Iterator<Item = String> {
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok())
}

/// Returns the target's name and the suffix, if `name` has the form of a temporary file's.
fn split_temporary_name(name: &str) -> Option<(&str, &str)> {
    let (target, suffix) = name.strip_prefix('.')?.rsplit_once('.')?;
    let is_suffix =
        suffix.len() == SUFFIX_LENGTH && suffix.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_suffix.then_some((target, suffix))
}

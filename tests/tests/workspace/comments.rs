//! A doc comment's first sentence is shown alone in lists and tooltips, so it must name its subject.

use std::path::{Path, PathBuf};

const FOLDERS: [&str; 6] = [
    "fractal-core/src",
    "fractal-raster/src",
    "fractal-scene/src",
    "fractal-svg/src",
    "apps/cli/src",
    "apps/web/src",
];

/// Openings that lean on some other sentence.
const PRONOUNS: [&str; 11] =
    ["It", "Its", "That", "Those", "These", "They", "Their", "The same", "Likewise", "And", "Or"];

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let children = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files =
        children.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

fn opens_with_pronoun(sentence: &str) -> bool {
    let mut rests = PRONOUNS.iter().filter_map(|pronoun| sentence.strip_prefix(pronoun));
    rests.any(|rest| rest.starts_with([' ', ',', '\'']))
}

/// Returns the number and the text of the first line of each doc comment.
fn first_lines(source: &str) -> Vec<(usize, &str)> {
    let mut found = Vec::new();
    let mut is_inside = false;
    for (index, line) in source.lines().map(str::trim).enumerate() {
        let text = line.strip_prefix("///").or_else(|| line.strip_prefix("//!"));
        if let Some(text) = text.filter(|_| !is_inside) {
            found.push((index + 1, text.trim()));
        }
        is_inside = text.is_some();
    }
    found
}

#[test]
fn only_the_first_line_of_a_comment_is_judged() {
    let source = "/// Its size.\n///\n/// It is even.\nfn size() {}\n/// Iterates.\nfn run() {}";
    assert_eq!(first_lines(source), [(1, "Its size."), (5, "Iterates.")]);
    assert!(opens_with_pronoun("Its size.") && !opens_with_pronoun("Iterates."));
}

#[test]
fn no_doc_comment_opens_with_a_pronoun() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut faults = Vec::new();
    for file in FOLDERS.iter().flat_map(|folder| rust_files(&root.join(folder))) {
        let source = std::fs::read_to_string(&file).unwrap();
        for (line, text) in first_lines(&source) {
            if opens_with_pronoun(text) {
                faults.push(format!("{}:{line}: {text}", file.display()));
            }
        }
    }
    assert!(faults.is_empty(), "these do not name their subject:\n{}", faults.join("\n"));
}

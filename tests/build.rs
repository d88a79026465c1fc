//! Makes a doctest of each Rust block in the READMEs and in the pages under `docs`.
//!
//! Including the pages whole would run their code in this package's folder, and leave its pictures
//! there. So each block is wrapped in a call of `run_in_temporary_folder`, and is named after its page
//! and line, as in `docs_films_line_12`. A block that is fenced as `rust,signatures` is a list of
//! signatures, which `src/signatures.rs` turns into code.

#[path = "src/signatures.rs"]
mod signatures;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const FENCE: &str = "```";

fn main() -> io::Result<()> {
    let root = Path::new("..");
    // A new page changes `docs`, and a new crate changes the workspace's manifest.
    println!("cargo::rerun-if-changed=../docs");
    println!("cargo::rerun-if-changed=../Cargo.toml");

    let mut doctests = String::new();
    for page in pages(root)? {
        println!("cargo::rerun-if-changed={}", page.display());
        let name = page.with_extension("").to_string_lossy().to_ascii_lowercase();
        let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        let name = name.trim_start_matches('_');
        for Block { line, language, code } in rust_blocks(&fs::read_to_string(&page)?) {
            let doc = match language {
                "rust,signatures" => format!("{FENCE}\n{}\n{FENCE}", signatures::checked(&code)),
                _ => format!("{FENCE}{language}\n{}\n{FENCE}", wrapped(&code)),
            };
            doctests += &format!("#[doc = {doc:?}]\nmod {name}_line_{line} {{}}\n");
        }
    }
    assert!(!doctests.is_empty(), "no Rust block was found in the manual");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("manual.rs"), doctests)
}

/// The README of the workspace and of each crate at its top, and every page of the manual.
fn pages(root: &Path) -> io::Result<Vec<PathBuf>> {
    let mut pages = vec![root.join("README.md")];
    for entry in root.read_dir()? {
        pages.push(entry?.path().join("README.md"));
    }
    for folder in ["docs", "docs/recipes"] {
        for entry in root.join(folder).read_dir()? {
            pages.push(entry?.path());
        }
    }
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|kind| kind == "md"));
    pages.sort();
    pages.dedup();
    Ok(pages)
}

/// A fenced block of code.
struct Block<'a> {
    /// The line of its opening fence, from 1.
    line: usize,
    /// What follows that fence, such as `rust` or `rust,no_run`.
    language: &'a str,
    code: String,
}

fn rust_blocks(page: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((line, text)) = lines.next() {
        let Some(language) = text.trim().strip_prefix(FENCE) else { continue };
        let body = lines.by_ref().map(|(_, text)| text).take_while(|text| text.trim() != FENCE);
        let code = body.collect::<Vec<_>>().join("\n");
        if language.starts_with("rust") {
            blocks.push(Block { line, language, code });
        }
    }
    blocks
}

/// A program that runs `code`, which is a whole program or the body of one, in a temporary folder.
fn wrapped(code: &str) -> String {
    // The block's own `main` shadows the outer one.
    let call = if code.contains("fn main(") { "main()" } else { "" };
    format!("fn main() {{ fractal_tests::run_in_temporary_folder(|| {{\n{code}\n{call} }}) }}")
}

//! Who may use whom: the core's folders keep to the table in the manual, and files form no circles.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A file's path from its crate's root, as `["escape", "batch"]`.
type Module = Vec<String>;

/// Traits whose own provided methods drive the machinery that is built on them.
const KNOTS: [&str; 2] =
    ["escape::batch escape::formula escape::lanes", "paint::even_odd paint::surface paint::tracer"];

/// How a file names a path.
#[derive(Clone, Copy, PartialEq)]
enum Mention {
    InCode,
    Used,
    /// By `pub use`.
    PassedOn,
}

/// The paths that each file names.
struct Crate(BTreeMap<Module, Vec<(Module, Mention)>>);

impl Crate {
    fn read(name: &str) -> Self {
        let mut files = BTreeMap::new();
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
        let mut waiting = vec![(root, Module::new())];
        while let Some((path, module)) = waiting.pop() {
            if path.is_file() {
                files.insert(module, paths(&std::fs::read_to_string(path).unwrap()));
                continue;
            }
            for child in path.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
                match child.file_stem().unwrap().to_str().unwrap() {
                    "tests" => {}
                    "lib" | "mod" => waiting.push((child, module.clone())),
                    stem => waiting.push((child.clone(), [&module[..], &[stem.into()]].concat())),
                }
            }
        }
        Self(files)
    }

    /// The file that defines what `path` means in `module`, unless that is in another crate.
    fn origin(&self, module: &Module, path: &[String]) -> Option<Module> {
        let mut at = module.clone();
        for (index, name) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => at = child,
                _ if index == 0 => return None,
                _ => {
                    let mut imports =
                        self.0[&at].iter().filter(|(_, mention)| *mention != Mention::InCode);
                    let import = imports.find(|(path, _)| path.last() == Some(name));
                    return import.map_or(Some(at.clone()), |(path, _)| self.origin(&at, path));
                }
            }
        }
        Some(at)
    }

    fn used_by(&self, module: &Module) -> BTreeSet<Module> {
        let own = self.0[module].iter().filter(|(_, mention)| *mention != Mention::PassedOn);
        let origins = own.filter_map(|(path, _)| self.origin(module, path));
        origins.filter(|origin| origin != module && !origin.is_empty()).collect()
    }

    fn reached_from(&self, module: &Module) -> BTreeSet<Module> {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![module.clone()];
        while let Some(next) = waiting.pop() {
            waiting.extend(
                self.used_by(&next).into_iter().filter(|used| reached.insert(used.clone())),
            );
        }
        reached
    }
}

/// Returns the paths in `use` statements, and those that begin at `crate` or `super` anywhere else.
fn paths(source: &str) -> Vec<(Module, Mention)> {
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut lines = source.lines().map(|line| line.split("//").next().unwrap().trim());
    let split = |path: &str| path.split("::").map(String::from).collect();
    let mut found = Vec::new();
    while let Some(line) = lines.next() {
        let import = line
            .split_once("use ")
            .filter(|(before, _)| before.is_empty() || before.starts_with("pub"));
        if let Some((visibility, start)) = import {
            let mut tree = String::from(start);
            while !tree.ends_with(';') {
                tree += lines.next().unwrap();
            }
            let mention = if visibility.is_empty() { Mention::Used } else { Mention::PassedOn };
            found.extend(leaves(&tree).iter().map(|path| (split(path), mention)));
        } else {
            let words = line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
            let own =
                words.filter(|word| word.starts_with("crate::") || word.starts_with("super::"));
            found.extend(own.map(|path| (split(path), Mention::InCode)));
        }
    }
    found
}

/// Turns `a::{b, c::{d}};` into `a::b` and `a::c::d`.
fn leaves(tree: &str) -> Vec<String> {
    let mut prefixes = Vec::new();
    let mut leaves = Vec::new();
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (text, end) = piece.split_at(piece.len() - 1);
        let name = text.split_whitespace().next().unwrap_or_default();
        if end == "{" {
            prefixes.push(name);
        } else if !name.is_empty() {
            leaves.push(prefixes.concat() + name);
        }
        if end == "}" {
            prefixes.pop();
        }
    }
    leaves
}

#[test]
fn each_row_of_the_table_uses_only_itself_and_those_above() {
    let rows = include_str!("../../../docs/architecture.md")
        .lines()
        .filter(|line| line.starts_with("| `"));
    let rows: Vec<&str> = rows.map(|row| row.split('|').nth(1).unwrap()).collect();
    let row = |module: &Module| {
        let is_named = |row: &&str| row.split(['`', '/', '.']).any(|name| name == module[0]);
        rows.iter()
            .position(is_named)
            .unwrap_or_else(|| panic!("{} is not in the table", module[0]))
    };
    let core = Crate::read("fractal-core");
    let mut faults = Vec::new();
    for module in core.0.keys().filter(|module| !module.is_empty()) {
        let lower = core.used_by(module).into_iter().filter(|used| row(used) > row(module));
        faults.extend(lower.map(|used| format!("{} uses {}", module.join("::"), used.join("::"))));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other() {
    let mut circles = BTreeSet::new();
    for library in ["fractal-core", "fractal-raster", "fractal-svg"].map(Crate::read) {
        let reach: BTreeMap<_, _> =
            library.0.keys().map(|module| (module, library.reached_from(module))).collect();
        for (module, reached) in &reach {
            let circle = reached.iter().filter(|other| reach[other].contains(*module));
            circles.insert(circle.map(|other| other.join("::")).collect::<Vec<_>>().join(" "));
        }
    }
    circles.remove("");
    assert_eq!(Vec::from_iter(circles), KNOTS);
}

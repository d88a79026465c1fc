//! The subject and the settings that each kind of file stands for.

use std::ops::Range;

use fractal_core::deep::Location;
use fractal_core::flame::Flame;
use fractal_core::formats::fractint::Attractor;
use fractal_core::formats::{self, Document, explorer::FormulaLocation, flam3};

use super::fractint::{self, Companions};
use super::{Entry, Opened};
use crate::setting::AUTO;
use crate::subjects::coloring;
use crate::{Error, Result, Scene};

/// Evaluates `$body` with `$entries` as the slice of a document's entries, whatever their type.
macro_rules! with_entries {
    ($document:expr, $entries:ident => $body:expr, else $otherwise:expr) => {
        with_entries!(@arms $document, $entries, $body, $otherwise,
            [LSystem, Lattice, Palette, Life, Location, FormulaLocation],
            [FractintLSystems, Attractors, Flames, Formulas, Parameters, Gradients])
    };
    (@arms $document:expr, $entries:ident, $body:expr, $otherwise:expr, [$($one:ident),*], [$($many:ident),*]) => {
        match $document {
            $(Document::$one(entry) => {
                let $entries = std::slice::from_ref(entry);
                $body
            })*
            $(Document::$many($entries) => $body,)*
            _ => $otherwise,
        }
    };
}

pub(super) fn kind(document: &Document) -> &'static str {
    match document {
        Document::LSystem(_) | Document::FractintLSystems(_) => "an L-system",
        Document::Attractors(_) => "an IFS",
        Document::Lattice(_) => "a lattice",
        Document::Palette(_) | Document::Gradients(_) => "a palette",
        Document::Life(_) => "a Life pattern",
        Document::Location(_) => "a zoom",
        Document::FormulaLocation(_) => "a formula",
        Document::Flames(_) => "a flame",
        Document::Formulas(_) => "a Fractint formula",
        Document::Parameters(_) => "a Fractint picture",
        _ => "a file",
    }
}

pub(super) fn list(document: &Document) -> Vec<Entry> {
    fn listed<T>(entry: &formats::Entry<T>) -> Entry {
        Entry {
            name: entry.name.clone(),
            fault: entry.parsed.as_ref().err().map(ToString::to_string),
        }
    }
    with_entries!(document, entries => entries.iter().map(listed).collect(), else Vec::new())
}

/// The scene of the entry at an index that the document has.
pub(super) fn open(
    document: &Document,
    text: &str,
    index: usize,
    companions: &Companions,
) -> Result<Opened> {
    let of_text = |name: &str, text: &str| Scene::named(name)?.with("text", text);
    let scene = match document {
        Document::LSystem(entry) => {
            let is_3d = entry.parsed.clone()?.is_3d();
            of_text(if is_3d { "lsystem-3d" } else { "lsystem" }, text)?.with("depth", AUTO)?
        }
        Document::FractintLSystems(entries) => {
            of_text("fractint-lsystem", sound_text(entries, index, text)?)?
        }
        Document::Attractors(entries) => {
            let is_3d = matches!(entries[index].parsed, Ok(Attractor::Solid(_)));
            of_text(if is_3d { "ifs-3d" } else { "ifs" }, sound_text(entries, index, text)?)?
        }
        Document::Lattice(entry) => of_text("lattice", &entry.parsed.clone()?.to_string())?,
        Document::Palette(entry) => {
            Scene::named("palette")?.with("palette", &entry.parsed.clone()?)?
        }
        Document::Gradients(entries) => {
            Scene::named("palette")?.with("palette", &entries[index].parsed.clone()?)?
        }
        Document::Life(entry) => {
            entry.parsed.as_ref().map_err(Clone::clone)?;
            of_text("life", text)?.with("generations", AUTO)?
        }
        Document::Location(entry) => location(entry)?,
        Document::FormulaLocation(entry) => formula_location(&entry.parsed.clone()?)?,
        Document::Formulas(entries) => {
            of_text("fractint-formula", sound_text(entries, index, text)?)?
        }
        Document::Flames(entries) => return flames(entries, text, index..index + 1),
        Document::Parameters(entries) => {
            return fractint::picture(entries, index, text, companions);
        }
        _ => {
            return Err(Error::unsuited(
                "the library reads this kind of file, but no scene shows it",
            ));
        }
    };
    Ok(Opened {
        scene,
        warnings: with_entries!(document, entries => warnings(&entries[index]), else Vec::new()),
    })
}

/// An entry's warnings, each led by its name.
pub(super) fn warnings<T>(entry: &formats::Entry<T>) -> Vec<String> {
    let lead = if entry.name.is_empty() { String::new() } else { format!("{}: ", entry.name) };
    entry.warnings.iter().map(|warning| format!("{lead}{warning}")).collect()
}

/// What the first entry of a scene's own text describes.
pub(crate) fn first<T>(entries: Vec<formats::Entry<T>>) -> Result<T> {
    Ok(entries.into_iter().next().ok_or_else(|| Error::unsuited("the text has no entry"))?.parsed?)
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The text of one entry of a Fractint file, unless the entry has a fault.
pub(super) fn sound_text<'a, T>(
    entries: &[formats::Entry<T>],
    index: usize,
    text: &'a str,
) -> Result<&'a str> {
    entries[index].parsed.as_ref().map_err(Clone::clone)?;
    if entries.len() == 1 && entries[0].name.is_empty() {
        return Ok(text);
    }
    let start_of = |index: usize| {
        let entry = &entries[index];
        let line_start: usize = text.split_inclusive('\n').take(entry.line - 1).map(str::len).sum();
        // An entry that shares its line with others begins after the braces that close them.
        let sharing =
            entries[..index].iter().rev().take_while(|other| other.line == entry.line).count();
        let braces = text[line_start..].split_inclusive('}').take(sharing);
        line_start + braces.map(str::len).sum::<usize>()
    };
    let start = start_of(index);
    let end = if index + 1 < entries.len() { start_of(index + 1) } else { text.len() };
    let own = &text[start..end.max(start)];
    // What follows the last brace is the next entry's comment.
    Ok(own.rfind('}').map_or(own, |brace| &own[..=brace]))
}

fn location(entry: &formats::Entry<Location>) -> Result<Scene> {
    let scene = Scene::named("mandelbrot")?.with_location(&entry.parsed.clone()?)?;
    let scene = scene.with("coloring", "file")?;
    match entry.coloring() {
        Some(own) => scene
            .with("palette", AUTO)?
            .with("file_colors", coloring::to_text(own)?)?
            .with("inside", own.inside()),
        None => Ok(scene),
    }
}

fn formula_location(place: &FormulaLocation) -> Result<Scene> {
    let location = place.location();
    let scene =
        Scene::formula(place.text())?.with_location(location)?.with("limit", location.limit())?;
    match location.julia() {
        Some((re, im)) => scene.with("c", [re, im]),
        None => Ok(scene),
    }
}

/// The scene of some of a file's flames, at the first one's own size.
pub(super) fn flames(
    entries: &[formats::Entry<Flame>],
    text: &str,
    wanted: Range<usize>,
) -> Result<Opened> {
    let mut flames = Vec::new();
    for index in wanted.clone() {
        flames
            .push(entries[index].parsed.as_ref().map_err(|fault| flame_fault(fault, text, index))?);
    }
    let mut scene = Scene::named("flame")?.with("text", flam3::write(flames.iter().copied()))?;
    if let Some(first) = flames.first() {
        scene = scene.with_size(first.size())?;
    }
    if let [only] = flames[..] {
        scene = scene.with("quality", only.quality())?;
    }
    Ok(Opened { scene, warnings: entries[wanted].iter().flat_map(warnings).collect() })
}

/// A flame's fault. It is the want of flam3's palettes if any such list, even a useless one, changes it.
fn flame_fault(fault: &fractal_core::Error, text: &str, index: usize) -> Error {
    let black =
        format!("<palettes><palette number='0' data='{}'/></palettes>", "00000000".repeat(256));
    let again = flam3::read_with_palettes(text.as_bytes(), black.as_bytes());
    let is_unchanged =
        again.is_ok_and(|entries| entries[index].parsed.as_ref().err() == Some(fault));
    if is_unchanged { fault.clone().into() } else { Error::NumberedPalette(fault.clone()) }
}

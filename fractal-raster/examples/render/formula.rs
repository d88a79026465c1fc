//! Formulas: plain text, and Fractint's .frm and .par files.

use std::path::{Path, PathBuf};

use fractal_core::escape::Script;
use fractal_core::formats::Entry;
use fractal_core::formats::fractint::{self, Parameters, Picture};
use fractal_raster::{Coloring, EscapeTime, FractintRenderer};

use crate::options::{self, Options, Outcome};
use crate::output;

pub(crate) fn text(options: &Options, text: &str) -> Outcome {
    let script: Script = text.parse()?;
    options.heed("a formula", &["formula", "quality", "palette"]);
    if options.entry.is_some() {
        options::warn("--entry does nothing for a formula");
    }
    let coloring = Coloring::smooth(options.palette()?.unwrap_or_default());
    let renderer = EscapeTime::fitted(script, options.size())?.with_coloring(coloring);
    output::escape_time(options, renderer, options.size())
}

pub(crate) fn formulas(options: &Options, entries: Vec<Entry<Script>>) -> Outcome {
    let Some(script) = options.choose(entries)? else { return Ok(()) };
    options.heed("a Fractint formula", &["quality", "palette"]);
    let picture = Picture::new(&script, options.size())?;
    let colors = options.palette()?.unwrap_or_else(|| picture.palette().clone());
    let renderer = FractintRenderer::new(&picture).with_coloring(Coloring::banded(colors));
    output::escape_time(options, renderer, options.size())
}

pub(crate) fn parameters(options: &Options, entries: Vec<Entry<Parameters>>) -> Outcome {
    let Some(mut parameters) = options.choose(entries)? else { return Ok(()) };
    options.heed("a Fractint picture", &["quality", "palette", "formulas", "symmetry"]);
    let files = files_at_hand(options)?;
    let named = |name: Option<&str>| {
        let is_it = |path: &&PathBuf| {
            path.file_name().zip(name).is_some_and(|(own, name)| own.eq_ignore_ascii_case(name))
        };
        files.iter().find(is_it)
    };
    if let Some(palette) = options.palette()? {
        parameters = parameters.with_palette(&palette);
    } else if let Some(path) = named(parameters.palette_file()) {
        parameters = parameters.with_palette(&fractint::palette(&options::read(path)?)?);
    }
    let formula_file =
        named(parameters.formula_file()).map(|path| options::read(path)).transpose()?;
    let others = files.iter().filter(|path| options::extension(path) == "frm");
    let others = others.filter_map(|path| options::read(path).ok());
    let entry = parameters.picture(options.size(), formula_file.as_deref(), others);
    entry.warnings.iter().for_each(options::warn);
    let picture = entry.parsed?.with_symmetry(options.symmetry);
    output::escape_time(options, FractintRenderer::new(&picture), options.size())
}

/// Those beside the .par file and then those of `--formulas`, each in the order of their names.
fn files_at_hand(options: &Options) -> Outcome<Vec<PathBuf>> {
    let beside = options.file().parent().filter(|folder| *folder != Path::new(""));
    let mut files = files_in(beside.unwrap_or(Path::new("."))).unwrap_or_default();
    if let Some(folder) = &options.formulas {
        let named = |error| format!("the folder {}: {error}", folder.display());
        files.extend(files_in(folder).map_err(named)?);
    }
    Ok(files)
}

fn files_in(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let paths = folder.read_dir()?.flatten().map(|entry| entry.path());
    let mut files: Vec<PathBuf> = paths.filter(|path| path.is_file()).collect();
    files.sort();
    Ok(files)
}

//! Gathering all that an entry of a `.par` file needs into its scene.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fractal_core::Palette;
use fractal_core::formats::fractint::{self, Attractor, Figure, FigureKind, Parameters};
use fractal_core::formats::{self, Entry};

use super::Opened;
use super::entries::{self, sound_text};
use crate::keys::USUAL_SIZE;
use crate::{Error, Result, Scene, palettes};

/// The `.frm`, `.ifs`, `.l` and `.map` files at hand, in the order in which they are tried.
#[derive(Clone, Debug, Default)]
pub(super) struct Companions(Vec<Companion>);

#[derive(Clone, Debug)]
enum Companion {
    OnDisk(PathBuf),
    InMemory(String, Arc<[u8]>),
}

impl Companion {
    /// The file's name, in lower case.
    fn name(&self) -> String {
        match self {
            Self::OnDisk(path) => {
                path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
            }
            Self::InMemory(name, _) => name.to_lowercase(),
        }
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        match self {
            Self::OnDisk(path) => File::open(path)
                .and_then(super::read_to_limit)
                .map_err(|cause| Error::Open { path: path.clone(), cause }),
            Self::InMemory(_, bytes) => Ok(bytes.to_vec()),
        }
    }
}

impl Companions {
    /// Adds a folder's files, in the order of their names.
    pub(super) fn add_folder(&mut self, folder: &Path) -> Result<()> {
        let listing =
            folder.read_dir().map_err(|cause| Error::Open { path: folder.into(), cause })?;
        let mut files: Vec<PathBuf> =
            listing.flatten().map(|entry| entry.path()).filter(|path| path.is_file()).collect();
        files.sort();
        self.0.extend(files.into_iter().map(Companion::OnDisk));
        Ok(())
    }

    pub(super) fn add_bytes(&mut self, name: &str, bytes: Vec<u8>) {
        self.0.push(Companion::InMemory(name.into(), bytes.into()));
    }

    fn named(&self, name: Option<&str>) -> Result<Option<Vec<u8>>> {
        let name = name.map(str::to_lowercase);
        self.0.iter().find(|file| Some(file.name()) == name).map(Companion::bytes).transpose()
    }

    fn formula_files(&self) -> impl Iterator<Item = Vec<u8>> {
        self.files(".frm")
    }

    fn files(&self, extension: &'static str) -> impl Iterator<Item = Vec<u8>> {
        self.0
            .iter()
            .filter(move |file| file.name().ends_with(extension))
            .filter_map(|file| file.bytes().ok())
    }
}

/// The scene of a `.par` entry, which holds the entry, its formula and its palette.
pub(super) fn picture(
    entries: &[Entry<Parameters>],
    index: usize,
    text: &str,
    companions: &Companions,
) -> Result<Opened> {
    let own_text = sound_text(entries, index, text)?;
    let mut parameters = entries[index].parsed.clone()?;
    let mut scene = Scene::named("fractint-picture")?.with("text", own_text)?;
    if let Some(bytes) = companions.named(parameters.palette_file())? {
        let palette = fractint::palette(&bytes)?;
        parameters = parameters.with_palette(&palette);
        scene = scene.with("palette", &palette)?;
    }
    if let Some(file) = parameters.figure_file() {
        let own_file = companions.named(Some(file))?;
        let others = companions.files(if file.ends_with(".l") { ".l" } else { ".ifs" });
        let found = parameters.figure(USUAL_SIZE, own_file.as_deref(), others);
        let mut warnings = [entries::warnings(&entries[index]), found.warnings].concat();
        return Ok(Opened { scene: figure(found.parsed?, &mut warnings)?, warnings });
    }

    let formula_file = companions.named(parameters.formula_file())?;
    let trial = parameters.picture(USUAL_SIZE, formula_file.as_deref(), companions.formula_files());
    let warnings = [entries::warnings(&entries[index]), trial.warnings].concat();
    trial.parsed?;

    // The files are tried in the order in which the core tried them.
    let alone = entries::first(fractint::parameters(own_text.as_bytes())?)?;
    let completes = |formulas: &str| alone.picture((1, 1), None, [formulas]).parsed.is_ok();
    if !completes("") {
        let files = formula_file.into_iter().chain([text.into()]).chain(companions.formula_files());
        let formula = files.filter_map(|file| formula_in(&file, &completes)).next();
        scene = scene.with("formulas", formula.unwrap_or_default())?;
    }
    Ok(Opened { scene, warnings })
}

/// The scene of an entry's IFS or L-system, which holds its definition.
fn figure(figure: Figure, warnings: &mut Vec<String>) -> Result<Scene> {
    let Figure { text, kind, palette, .. } = figure;
    let of_text = |name: &str| Scene::named(name)?.with("text", &*text);
    // Fractint's index is a pixel's number of hits, so its palettes make no gradient of densities.
    let shades = |palette: Option<Palette>| {
        let ends = |all: Palette| Palette::new([all.get(0), palettes::farthest(&all, all.get(0))]);
        palette.map(ends).transpose()
    };
    let (scene, palette) = match kind {
        FigureKind::LSystem { depth } => {
            definition(fractint::lsystems(text.as_bytes())?, warnings)?;
            (of_text("fractint-lsystem")?.with("depth", depth)?, palette)
        }
        FigureKind::Ifs { view, is_colored_by_map } => {
            match definition(fractint::ifs(text.as_bytes())?, warnings)? {
                Attractor::Flat(system) if is_colored_by_map => {
                    let scene = of_text("ifs")?.with("coloring", "map")?.with_viewport(&view)?;
                    let colors = |all: Palette| {
                        Palette::new((0..=system.maps().len()).map(|index| all.get(index)))
                    };
                    (scene, palette.map(colors).transpose()?)
                }
                Attractor::Flat(_) => (of_text("ifs")?.with_viewport(&view)?, shades(palette)?),
                Attractor::Solid(_) => {
                    warnings.push("a 3D IFS is seen from our own angle, and is fitted".into());
                    (of_text("ifs-3d")?, shades(palette)?)
                }
            }
        }
        _ => return Err(Error::unsuited("no scene shows this kind of figure")),
    };
    match palette {
        Some(palette) => scene.with("palette", &palette),
        None => Ok(scene),
    }
}

/// The one definition in a figure's text. Its faults and warnings are led by its name, since their
/// lines are counted from its own start.
fn definition<T>(mut entries: Vec<Entry<T>>, warnings: &mut Vec<String>) -> Result<T> {
    let entry = entries.pop().ok_or_else(|| Error::unsuited("the text has no entry"))?;
    warnings.extend(entries::warnings(&entry));
    let name = entry.name;
    entry.parsed.map_err(|fault| Error::unsuited(format!("in the definition {name}, {fault}")))
}

/// The text of the one formula in a file that `completes` an entry.
fn formula_in(file: &[u8], completes: &dyn Fn(&str) -> bool) -> Option<String> {
    let text = entries::with_plain_line_ends(&formats::decode(file).ok()?);
    let is_here = completes(&text);
    let has_embedded = text.to_lowercase().contains("frm:");
    if !is_here && !has_embedded {
        return None;
    }
    let formulas = fractint::formulas(text.as_bytes()).ok()?;
    let mut texts =
        (0..formulas.len()).filter_map(|index| sound_text(&formulas, index, &text).ok());
    let single = texts.find(|own| completes(own)).map(String::from);
    single.or_else(|| is_here.then(|| text.clone()))
}

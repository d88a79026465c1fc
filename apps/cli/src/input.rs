//! From a name, a file or a formula on the command line to a scene.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::ValueHint;
use fractal_core::formats;
use fractal_scene::{Error, Scene, Source};

use crate::Outcome;
use crate::console::warn;

/// The arguments that say what to draw. [`Settings`](crate::settings::Settings) then change it.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Input {
    /// A name from `fractal list`, or a file. A file that has such a name is written as ./NAME
    #[arg(value_name = "NAME|FILE", value_hint = ValueHint::FilePath, conflicts_with = "formula")]
    pub(crate) subject: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

/// The flags of an [`Input`].
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Reading {
    /// An escape-time formula in place of a name or a file, such as 'z^3 + c'
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) formula: Option<String>,
    /// The entry of a file that holds several, by name or number [default: the first sound one]
    #[arg(long, value_name = "NAME")]
    pub(crate) entry: Option<String>,
    /// A folder with the .frm, .ifs, .l and .map files that a .par file names, besides its own folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) formulas: Option<PathBuf>,
    /// Your copy of flam3-palettes.xml, for flames that give their palette by number
    #[arg(long, value_name = "FILE.xml")]
    pub(crate) flam3_palettes: Option<PathBuf>,
}

/// What an [`Input`] names, before an entry is chosen.
pub(crate) enum Origin {
    /// A name from the table of subjects, or a formula.
    Typed(Scene),
    File(PathBuf, Source),
}

impl Input {
    /// Whether there is a name, a file or a formula.
    #[cfg(feature = "window")]
    pub(crate) fn is_given(&self) -> bool {
        self.subject.is_some() || self.reading.formula.is_some()
    }

    /// Opens the scene, and prints its warnings.
    #[cfg(feature = "window")]
    pub(crate) fn scene(&self) -> Outcome<Scene> {
        self.reading.scene(&self.origin()?, false)
    }

    /// Looks up the name, parses the formula or reads the file.
    pub(crate) fn origin(&self) -> Outcome<Origin> {
        match (&self.subject, &self.reading.formula) {
            (Some(subject), _) => self.reading.origin(subject),
            (None, Some(text)) => {
                let scene = Scene::formula(text).map_err(|error| format!("--formula: {error}"))?;
                Ok(Origin::Typed(scene))
            }
            (None, None) => Err("give a name from `fractal list`, a file or --formula".into()),
        }
    }
}

impl Reading {
    /// Looks up a name, or else reads the file.
    pub(crate) fn origin(&self, subject: &Path) -> Outcome<Origin> {
        let text = subject.to_string_lossy();
        match Scene::named(&text) {
            Ok(scene) => return Ok(Origin::Typed(scene)),
            Err(error) if !subject.exists() && !is_written_as_path(&text) => {
                return Err(format!("{error}\n{}", advice(&text)).into());
            }
            Err(_) => {}
        }
        let source = self.source(subject).map_err(|error| in_file(subject, &*error))?;
        Ok(Origin::File(subject.into(), source))
    }

    /// Reads a file, with the other files that it needs.
    pub(crate) fn source(&self, path: &Path) -> Outcome<Source> {
        let mut source = Source::open(path)?;
        if let Some(folder) = &self.formulas {
            source = source.with_folder(folder)?;
        }
        if let Some(path) = self.flam3_palettes.as_ref().filter(|_| source.kind() == "a flame") {
            let palettes = read(path).map_err(|error| format!("{}: {error}", path.display()))?;
            source = source.with_flam3_palettes(&palettes)?;
        }
        Ok(source)
    }

    /// The scene of the chosen entry, whose warnings are printed. A film with no `--entry` goes
    /// through all the flames of a file.
    pub(crate) fn scene(&self, origin: &Origin, is_film: bool) -> Outcome<Scene> {
        let scene = match origin {
            Origin::Typed(scene) => {
                if self.entry.is_some() {
                    warn(format_args!("--entry does nothing for {}", scene.subject().name()));
                }
                scene.clone()
            }
            Origin::File(path, source) => {
                self.entry_of(source, is_film).map_err(|error| in_file(path, &*error))?
            }
        };
        let name = scene.subject().name();
        let is_saved =
            matches!(origin, Origin::File(_, source) if source.kind() == "a Fractint picture");
        if self.formulas.is_some() && name != "fractint-picture" && !is_saved {
            warn(format_args!("--formulas does nothing for {name}"));
        }
        if self.flam3_palettes.is_some() && name != "flame" {
            warn(format_args!("--flam3-palettes does nothing for {name}"));
        }
        Ok(scene)
    }

    /// Opens the chosen entry of a file, and prints its warnings.
    pub(crate) fn entry_of(&self, source: &Source, is_film: bool) -> Outcome<Scene> {
        let opened = match &self.entry {
            Some(entry) if source.has_entries() => {
                let unknown = |error| format!("{error}: `render --list` shows them all");
                source.scene(Some(source.find(entry).map_err(unknown)?))
            }
            Some(_) => {
                warn("--entry does nothing for a file that holds one thing");
                source.scene(None)
            }
            None if is_film => source.whole(),
            None => source.scene(None),
        };
        let opened = opened.map_err(with_palettes_hint)?;
        // The scene's own warnings wait for the flags, which may change its formula.
        opened.file_warnings().iter().for_each(warn);
        Ok(opened.scene)
    }
}

impl Origin {
    /// The file, unless the subject was typed.
    pub(crate) fn file(&self) -> Option<&Path> {
        match self {
            Self::Typed(_) => None,
            Self::File(path, _) => Some(path),
        }
    }
}

/// Whether an argument has a folder or an extension, which no name has.
pub(crate) fn is_written_as_path(text: &str) -> bool {
    let has_extension = Path::new(text).extension().is_some_and(|extension| {
        extension.to_string_lossy().starts_with(|letter: char| letter.is_alphabetic())
    });
    has_extension || text.contains(std::path::is_separator)
}

/// A file's bytes, or just enough of them for a reader to refuse it as too large.
pub(crate) fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(formats::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file's extension, in lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// What to try after an argument that is neither a name nor a file.
fn advice(text: &str) -> &'static str {
    if text.contains(['^', '+', '*', '(']) {
        "There is no such file either. A formula is given with --formula."
    } else {
        "There is no such file either. `fractal list` shows the names."
    }
}

/// An error's message, with the file named once.
pub(crate) fn in_file(path: &Path, error: &(dyn std::error::Error + 'static)) -> String {
    match error.downcast_ref() {
        Some(Error::Open { .. }) => error.to_string(),
        _ => format!("{}: {error}", path.display()),
    }
}

fn with_palettes_hint(error: Error) -> String {
    match error {
        Error::NumberedPalette(_) => format!("{error}: name it with --flam3-palettes"),
        _ => error.to_string(),
    }
}

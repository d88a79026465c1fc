//! The flags that change a scene. Each is short for `--set` of the key with its name.

use std::ffi::OsStr;
use std::path::Path;

use clap::ValueHint;
use fractal_core::Palette;
use fractal_core::formats::{self, Document, fractint};
use fractal_scene::{Scene, Setting, Value};

use crate::console::{warn, warn_once};
use crate::{Outcome, input};

const SUBJECT: &str = "Subject";
const VIEW: &str = "View";
const LOOK: &str = "Look";
const PRINT: &str = "Print, plots and meshes";

/// Changes to a scene. The scene parses the values, so that a flag and a scene file agree.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Settings {
    /// Sets any key that `fractal info` shows. It may be repeated, and comes after the other flags
    #[arg(long, value_name = "KEY=VALUE", value_parser = Assignment::parse)]
    pub(crate) set: Vec<Assignment>,

    /// The levels of a construction, or the steps of rewriting; or auto. A curve or an L-system takes a fraction too
    #[arg(long, value_name = "N", help_heading = SUBJECT)]
    depth: Option<String>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", help_heading = SUBJECT)]
    seed: Option<String>,
    /// The generations to run an automaton for
    #[arg(long, value_name = "N", help_heading = SUBJECT)]
    generations: Option<String>,
    /// Mirrors a .par entry as Fractint does, even where its claim of symmetry is false
    #[arg(long, help_heading = SUBJECT)]
    symmetry: bool,

    /// The size in pixels, such as 1920x1080
    #[arg(long, value_name = "WxH", help_heading = VIEW)]
    pub(crate) size: Option<String>,
    /// The point in the middle of the picture, with any number of digits for a deep zoom
    #[arg(long, alias = "centre", value_name = "X,Y", allow_hyphen_values = true)]
    #[arg(help_heading = VIEW)]
    center: Option<String>,
    /// The magnification. An escape-time view is 4 / zoom high; for all else, 1 fits the figure
    #[arg(long, value_name = "Z", allow_hyphen_values = true, help_heading = VIEW)]
    zoom: Option<String>,
    /// The angle by which the picture is turned clockwise
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, help_heading = VIEW)]
    turn: Option<String>,
    /// How a figure in space is turned about x, y and z, in degrees
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, help_heading = VIEW)]
    rotation: Option<String>,

    /// A name from `fractal list palettes`, a .map, .ggr or .ugr file (FILE#ENTRY picks one), or colours as '#000000,#ff8000'
    #[arg(long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath, help_heading = LOOK)]
    palette: Option<String>,
    /// How escape time becomes colour: smooth, banded, histogram, distance, steepness, trap and more
    #[arg(long, alias = "colouring", value_name = "NAME", help_heading = LOOK)]
    coloring: Option<String>,
    /// How often the palette repeats; or auto
    #[arg(long, value_name = "N", help_heading = LOOK)]
    cycles: Option<String>,
    /// The most iterations for a point; or auto
    #[arg(long, value_name = "N", help_heading = LOOK)]
    limit: Option<String>,
    /// The samples for each pixel
    #[arg(long, value_name = "Q", help_heading = LOOK)]
    quality: Option<String>,
    /// A single colour for a figure, in place of its palette, such as '#1b3a6b'
    #[arg(long, alias = "colour", help_heading = LOOK)]
    color: Option<String>,
    /// The colour behind a figure
    #[arg(long, value_name = "COLOR", help_heading = LOOK)]
    background: Option<String>,
    /// Leaves out the background
    #[arg(long, help_heading = LOOK)]
    transparent: bool,
    /// The width of lines, in pixels of a picture 900 high
    #[arg(long, value_name = "W", help_heading = LOOK)]
    line_width: Option<String>,

    /// The pixels to an inch, which gives a PNG, an SVG or a PDF its size in print
    #[arg(long, value_name = "N", help_heading = PRINT)]
    pub(crate) dpi: Option<String>,
    /// The page of a PDF, or of an SVG for a pen plotter: a3, a4, a5, letter, or millimetres such
    /// as 297x210
    #[arg(long, help_heading = PRINT)]
    pub(crate) paper: Option<String>,
    /// The width of the plotter's pens, in millimetres
    #[arg(long, value_name = "MM", help_heading = PRINT)]
    pub(crate) pen: Option<String>,
    /// The longest side of a mesh, in millimetres; or none, for the figure's own units
    #[arg(long, value_name = "MM", help_heading = PRINT)]
    pub(crate) mesh_size: Option<String>,
}

/// A key of a scene, and the text of its new value.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    key: String,
    value: String,
}

impl Settings {
    /// The scene as the flags change it. A flag that the subject does not heed earns a warning, but
    /// such a key in `--set` is an error. The changed scene's warnings are printed.
    pub(crate) fn apply(&self, scene: Scene) -> Outcome<Scene> {
        for (key, _) in self.flags().filter(|(key, _)| scene.get(key).is_none()) {
            warn(format_args!("{} does nothing for {}", flag(key), scene.subject().name()));
        }
        let scene = self.apply_quietly(scene)?;
        warn_once(&scene.warnings());
        Ok(scene)
    }

    /// The scene as the flags change it, with no warnings.
    pub(crate) fn apply_quietly(&self, mut scene: Scene) -> Outcome<Scene> {
        if self.color.is_some() && scene.get("color").is_some() {
            scene = without_palette(scene)?;
        }
        for (key, text) in self.flags() {
            if scene.get(key).is_some() {
                scene = set(scene, key, text).map_err(|error| format!("{}: {error}", flag(key)))?;
            }
        }
        self.set.iter().try_fold(scene, |scene, assignment| assignment.apply(scene))
    }

    /// The palette files that are read.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        let by_flag = self.palette.as_deref().and_then(palette_file).map(|(path, _)| path);
        by_flag.into_iter().chain(self.set.iter().filter_map(Assignment::file))
    }

    /// The key and the value of each flag that was given.
    fn flags(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let flags = [
            ("depth", self.depth.as_deref()),
            ("seed", self.seed.as_deref()),
            ("generations", self.generations.as_deref()),
            ("symmetry", self.symmetry.then_some("true")),
            ("size", self.size.as_deref()),
            // Whether a zoom can be resolved depends on the centre, so the centre comes first.
            ("center", self.center.as_deref()),
            ("zoom", self.zoom.as_deref()),
            ("turn", self.turn.as_deref()),
            ("rotation", self.rotation.as_deref()),
            ("palette", self.palette.as_deref()),
            ("coloring", self.coloring.as_deref()),
            ("cycles", self.cycles.as_deref()),
            ("limit", self.limit.as_deref()),
            ("quality", self.quality.as_deref()),
            ("color", self.color.as_deref()),
            ("background", self.background.as_deref()),
            ("transparent", self.transparent.then_some("true")),
            ("line_width", self.line_width.as_deref()),
            ("dpi", self.dpi.as_deref()),
            ("paper", self.paper.as_deref()),
            ("pen", self.pen.as_deref()),
            ("mesh_size", self.mesh_size.as_deref()),
        ];
        flags.into_iter().filter_map(|(key, value)| Some((key, value?)))
    }
}

impl Assignment {
    /// Reads `KEY=VALUE`.
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE, such as power=3")?;
        Ok(Self { key: key.trim().replace('-', "_"), value: value.into() })
    }

    pub(crate) fn apply(&self, scene: Scene) -> Outcome<Scene> {
        set(scene, &self.key, &self.value)
    }

    /// The palette file, if the value names one.
    pub(crate) fn file(&self) -> Option<&Path> {
        Some(palette_file(&self.value)?.0).filter(|_| self.key == "palette")
    }
}

/// Reads a file's gradient of this name, or else its first. Any other file is read as Fractint's `.map`.
pub(crate) fn read_palette(path: &Path, entry: Option<&str>) -> Outcome<Palette> {
    let load = || -> Outcome<Palette> {
        let bytes = input::read(path)?;
        let is_gradient = |extension: &OsStr| {
            ["ggr", "ugr"].iter().any(|own| extension.eq_ignore_ascii_case(own))
        };
        let entries = match formats::identify(&bytes, &path.to_string_lossy()) {
            Ok(Document::Gradients(entries)) => entries,
            Err(error) if path.extension().is_some_and(is_gradient) => return Err(error.into()),
            _ if entry.is_none() => return Ok(fractint::palette(&bytes)?),
            _ => Vec::new(),
        };
        let is_wanted = |name: &str| entry.is_none_or(|entry| entry.eq_ignore_ascii_case(name));
        let found = entries.into_iter().find(|found| is_wanted(&found.name));
        let missing = || format!("it has no entry `{}`", entry.unwrap_or_default());
        let found = found.ok_or_else(missing)?;
        found.warnings.iter().for_each(warn);
        Ok(found.parsed?)
    };
    Ok(load().map_err(|error| format!("the palette {}: {error}", path.display()))?)
}

fn set(scene: Scene, key: &str, text: &str) -> Outcome<Scene> {
    let value = match palette_file(text).filter(|_| key == "palette") {
        Some((path, entry)) => Value::from(&read_palette(path, entry)?),
        None => Value::from(text),
    };
    Ok(scene.with(key, value)?)
}

/// The scene with no palette, if it can do without. A palette would hide the effect of `--color`.
fn without_palette(scene: Scene) -> Outcome<Scene> {
    let settings = scene.settings();
    match settings.iter().find(|setting| setting.key() == "palette").and_then(Setting::word) {
        Some(word) => Ok(scene.with("palette", word)?),
        None => Ok(scene),
    }
}

/// The file that a palette's text names, and the entry that follows a `#`. As with subjects, a name
/// comes before a file of that name.
fn palette_file(text: &str) -> Option<(&Path, Option<&str>)> {
    if let Some((file, entry)) = text.rsplit_once('#')
        && Path::new(file).is_file()
        && !Path::new(text).exists()
    {
        return Some((Path::new(file), Some(entry)));
    }
    let is_name =
        ["auto", "none"].contains(&text) || fractal_scene::palettes().any(|(name, _)| name == text);
    let path = Path::new(text);
    (!is_name && (path.exists() || input::is_written_as_path(text))).then_some((path, None))
}

/// The flag that sets a key.
fn flag(key: &str) -> String {
    format!("--{}", key.replace('_', "-"))
}

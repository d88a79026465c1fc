//! The command line, and the scene that it asks for.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Parser;
use fractal_core::formats::{self, Document};

use crate::look::Look;
use crate::outcome::Outcome;
use crate::scene::Scene;

/// No screen is larger, and a window is held in memory several times over.
const MAX_SIDE: u32 = 8192;

/// Opens a window on the Mandelbrot set and its relatives. Press h there for the keys.
#[derive(Debug, Parser)]
#[command(name = "explore")]
pub(crate) struct Options {
    /// A place to start at, such as a .kfr file
    file: Option<PathBuf>,
    /// A formula of your own, such as "z^3 + c"
    #[arg(long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    formula: Option<String>,
    /// The window's first size
    #[arg(long, default_value = "960x600", value_parser = size)]
    pub(crate) size: (u32, u32),
    /// Where pictures are saved
    #[arg(long, value_name = "DIR", default_value = ".")]
    pub(crate) folder: PathBuf,
    /// Print the time from each input to each picture that follows it
    #[arg(long)]
    pub(crate) timings: bool,
}

impl Options {
    pub(crate) fn scene(&self) -> Outcome<Scene> {
        match (&self.file, &self.formula) {
            (Some(path), _) => Ok(open(path).map_err(|why| format!("{}: {why}", path.display()))?),
            (None, Some(text)) => Ok(Scene::of_formula(text)?),
            (None, None) => Ok(Scene::default()),
        }
    }
}

pub(crate) fn open(path: &Path) -> Outcome<Scene> {
    let mut bytes = Vec::new();
    File::open(path)?.take(formats::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    let Document::Location(entry) = formats::identify(&bytes, &path.to_string_lossy())? else {
        return Err("this is not a place to zoom into, but the render example draws it".into());
    };
    for warning in &entry.warnings {
        eprintln!("warning: {warning}");
    }
    let look = entry.coloring().map(|own| Look::of_file(own.clone().into())).unwrap_or_default();
    Ok(Scene { look, ..Scene::at(entry.parsed?) })
}

fn size(text: &str) -> Result<(u32, u32), String> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let size = text.split_once(['x', 'X', '×']).and_then(|(x, y)| side(x).zip(side(y)));
    size.ok_or(format!("expected a size such as 1920x1080, with sides of at most {MAX_SIDE}"))
}

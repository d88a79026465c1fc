//! Renders one part of a large job: a strip of a poster, or a frame of a zoom or of a flame's motion.
//!
//! Parts share nothing, so any machine can do any of them. One whose file exists is skipped, and a
//! file appears only once it is whole, so a job that was stopped can simply be started again.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use fractal_core::deep::Location;
use fractal_core::formats::{self, Document, Entry};
use fractal_raster::{Coloring, DeepZoom, Tile};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;
/// Renders a part, and saves it.
type Save = Box<dyn FnOnce(&Path) -> fractal_raster::Result<()>>;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// One of equal strips of the picture, from the top
    Tile,
    /// One frame of a zoom from the whole set to the location, or of the flames' motion
    Frame,
}

/// Renders part INDEX of COUNT of a .kfr or .f3.toml location, in its own colours if it has any, or
/// a frame of a flame file, as FOLDER/KIND-INDEX.png.
#[derive(Parser)]
struct Options {
    file: PathBuf,
    kind: Kind,
    /// From 0
    index: u32,
    count: u32,
    /// Give each job a folder of its own, since a file that is there counts as done
    #[arg(long, default_value = "parts")]
    folder: PathBuf,
    /// Of the whole poster, or of a frame
    #[arg(long, default_value_t = 1920)]
    width: u32,
    #[arg(long, default_value_t = 1080)]
    height: u32,
    /// Samples along each side of a pixel
    #[arg(long, default_value_t = 1)]
    supersampling: u32,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let outcome =
        run(&options).inspect_err(|error| eprintln!("{}: {error}", options.file.display()));
    ExitCode::from(u8::from(outcome.is_err()))
}

fn run(options: &Options) -> Outcome<()> {
    let &Options { index, count, .. } = options;
    if index >= count {
        return Err(format!("the index is {index}, but must be below the count of {count}").into());
    }
    let bytes = std::fs::read(&options.file)?;
    let name = match options.kind {
        Kind::Tile => "tile",
        Kind::Frame => "frame",
    };
    let path = options.folder.join(format!("{name}-{index:05}.png"));
    let save = match formats::identify(&bytes, &options.file.to_string_lossy())? {
        Document::Location(entry) => zoom(options, entry)?,
        #[cfg(feature = "flam3")]
        Document::Flames(entries) => flames(options, entries)?,
        _ => return Err("this is not a .kfr or .f3.toml file, or a file of flames".into()),
    };
    if !path.exists() {
        std::fs::create_dir_all(&options.folder)?;
        save(&path)?;
    }
    println!("{}", path.display());
    Ok(())
}

fn zoom(options: &Options, entry: Entry<Location>) -> Outcome<Save> {
    let &Options { index, count, width, height, .. } = options;
    entry.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let coloring = entry.coloring().cloned().map(Coloring::from).unwrap_or_default();
    let location = entry.parsed?;
    let renderer = match options.kind {
        Kind::Tile if height % count != 0 => {
            return Err(format!("{count} equal tiles cannot make up {height} rows").into());
        }
        Kind::Tile => {
            let tile = Tile { corner: (0, height / count * index), size: (width, height / count) };
            DeepZoom::new(&location, (width, height)).with_tile(tile)
        }
        Kind::Frame => {
            let share = if count > 1 { f64::from(index) / f64::from(count - 1) } else { 1.0 };
            let exponent = location.zoom_exponent() * share;
            DeepZoom::new(&location.with_zoom_exponent(exponent)?, (width, height))
        }
    };
    let renderer = renderer.with_coloring(coloring).with_supersampling(options.supersampling);
    Ok(Box::new(move |path| renderer.save(path)))
}

#[cfg(feature = "flam3")]
fn flames(options: &Options, entries: Vec<Entry<fractal_core::flame::Flame>>) -> Outcome<Save> {
    if matches!(options.kind, Kind::Tile) {
        return Err(
            "a flame's points fall all over its picture, so it has frames but no tiles".into()
        );
    }
    if options.supersampling != 1 {
        eprintln!("warning: --supersampling does nothing for a flame, which has its own");
    }
    let mut flames = Vec::new();
    for entry in entries {
        entry.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
        flames.push(entry.parsed?.with_size((options.width, options.height))?);
    }
    let motion = fractal_core::flame::Motion::new(flames)?;
    let renderer = fractal_raster::FlameRenderer::frame(&motion, options.index, options.count)?;
    Ok(Box::new(move |path| renderer.save(path)))
}

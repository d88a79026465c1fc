//! `fractal part`: one tile of a poster, or one frame of a film.
//!
//! Parts share nothing, so any machine can do any of them. One whose file exists is skipped, and a
//! file appears only once it is whole, so a job that was stopped can simply be started again.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};
use fractal_raster::Tile;

use crate::console::{say, warn};
use crate::film::Motion;
use crate::input::{Input, Reading};
use crate::resume::{Saved, size_text};
use crate::settings::Settings;
use crate::{Outcome, destination, render};

pub(crate) const USAGE: &str = "\
fractal part <NAME|FILE> <tile|frame> <INDEX> <COUNT> [OPTIONS]
       fractal part --formula <TEXT> <tile|frame> <INDEX> <COUNT> [OPTIONS]";

pub(crate) const EXAMPLES: &str = "\
Examples:
  fractal part place.kfr tile 0 16 --size 8000x6000          # the top strip: parts/tile-00000.png
  fractal part a.toml frame 7 120 --to b.toml --folder ab    # ab/frame-00007.png
  seq 0 15 | parallel fractal part place.kfr tile {} 16 --size 8000x6000";

#[derive(Debug, clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Options {
    /// The subject; tile, for a strip from the top, or frame; its index, from 0; and the count
    #[arg(value_name = "PART", required = true, value_hint = ValueHint::FilePath)]
    words: Vec<OsString>,
    /// Where the part goes. Give each job a folder of its own, since a file there counts as done
    #[arg(long, value_name = "DIR", default_value = "parts", value_hint = ValueHint::DirPath)]
    folder: PathBuf,
    /// Takes longer, to write a smaller PNG
    #[arg(long)]
    small: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    motion: Motion,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Kind {
    /// A strip of the picture, counted from the top
    Tile,
    /// A frame of a film
    Frame,
}

/// A single tile or frame of a job.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    kind: Kind,
    index: u32,
    count: u32,
}

pub(crate) fn run(options: &Options) -> Outcome {
    let Options { folder, reading, settings, motion, .. } = options;
    let (subject, part) = options.parse_words()?;
    if part.kind == Kind::Tile && motion.is_given() {
        return Err("--to and --to-set make a film, whose parts are frames and not tiles".into());
    }
    let origin = Input { subject, reading: reading.clone() }.origin()?;
    let has_own_motion = part.kind == Kind::Frame && !motion.is_given();
    let scene = settings.apply(reading.scene(&origin, has_own_motion)?)?;
    let compression = render::compression(options.small);
    match part.kind {
        Kind::Tile => {
            let renderer = scene.renderer().with_tile(part.strip(scene.size())?);
            let renderer = renderer.with_compression(compression);
            part.save(folder, scene.size(), |path| render::save(renderer, path))
        }
        Kind::Frame => part.save(folder, scene.size(), |path| {
            let mut animation = motion.animation(&scene, reading, settings, Some(part.count))?;
            Ok(animation.frame(part.index)?.save_compressed(path, compression)?)
        }),
    }
}

impl Options {
    /// The subject and the part. Clap cannot leave out the first of four positional arguments.
    fn parse_words(&self) -> Outcome<(Option<PathBuf>, Part)> {
        let (subject, [kind, index, count]) = match (&self.words[..], &self.reading.formula) {
            ([subject, kind, index, count], None) => (Some(subject.into()), [kind, index, count]),
            ([kind, index, count], Some(_)) => (None, [kind, index, count]),
            _ => return Err(format!("the part is not named rightly\nUsage: {USAGE}").into()),
        };
        let kind = Kind::from_str(&kind.to_string_lossy(), false)
            .map_err(|_| format!("a part is a tile or a frame, not {}", kind.display()))?;
        let number = |name: &str, word: &OsString| {
            let number = word.to_string_lossy().parse();
            number.map_err(|_| {
                format!("the {name} is {}, but must be a whole number", word.display())
            })
        };
        Ok((subject, Part::new(kind, number("index", index)?, number("count", count)?)?))
    }
}

impl Part {
    pub(crate) fn new(kind: Kind, index: u32, count: u32) -> Outcome<Self> {
        if index >= count {
            let fault = format!("the index is {index}, but must be below the count of {count}");
            return Err(fault.into());
        }
        Ok(Self { kind, index, count })
    }

    /// The rows of this tile in a picture of `size`. The strips' heights differ by at most one row.
    pub(crate) fn strip(self, (width, height): (u32, u32)) -> Outcome<Tile> {
        let Self { index, count, .. } = self;
        if count > height {
            return Err(format!("{height} rows cannot be shared among {count} tiles").into());
        }
        let top = |index: u32| (u64::from(height) * u64::from(index) / u64::from(count)) as u32;
        Ok(Tile { corner: (0, top(index)), size: (width, top(index + 1) - top(index)) })
    }

    /// Has `draw` save the part in `folder` unless it is there already, and prints its path. `size`
    /// is that of the whole picture.
    pub(crate) fn save(
        self,
        folder: &Path,
        size: (u32, u32),
        draw: impl FnOnce(&Path) -> Outcome,
    ) -> Outcome {
        let path = self.path(folder);
        if let Some(clash) = self.clash(folder, size)? {
            return Err(format!("{clash}: give the same size, or another --folder").into());
        }
        if !path.exists() {
            let before = Self { index: self.index.saturating_sub(1), ..self };
            before.clash(folder, size)?.into_iter().for_each(warn);
            std::fs::create_dir_all(folder)
                .map_err(|error| format!("cannot make the folder {}: {error}", folder.display()))?;
            destination::check(&path)?;
            fractal_raster::remove_leftovers(&path);
            draw(&path)?;
        }
        say(path.display());
        Ok(())
    }

    fn path(self, folder: &Path) -> PathBuf {
        let kind = match self.kind {
            Kind::Tile => "tile",
            Kind::Frame => "frame",
        };
        folder.join(format!("{kind}-{:05}.png", self.index))
    }

    /// A message, if the part is in `folder` already but is not of a picture of `size`.
    fn clash(self, folder: &Path, size: (u32, u32)) -> Outcome<Option<String>> {
        let wanted = if self.kind == Kind::Tile { self.strip(size)?.size } else { size };
        let path = self.path(folder);
        Ok(Saved::read(&path).filter(|saved| saved.size != wanted).map(|saved| {
            let [old, new] = [saved.size, wanted].map(size_text);
            format!("{} is done at {old}, but this job would make it {new}", path.display())
        }))
    }
}

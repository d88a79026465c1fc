//! `fractal render`: a scene, as a file of any kind.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use fractal_raster::Compression;
use fractal_scene::{Renderer, Scene};

use crate::console::{note, say, warn, warn_once};
use crate::film::{self, Motion};
use crate::input::{Input, Origin, extension};
use crate::resume::Saved;
use crate::settings::Settings;
use crate::{Outcome, destination, info, overwrite, progress};

pub(crate) const EXAMPLES: &str = "\
Examples:
  fractal render koch --depth 5 -o koch.svg
  fractal render --formula 'z^3 + c' --center=-0.1,0.79 --zoom 40 --palette magma -o a.png
  fractal render a.png --size 3840x2160 --dpi 300 -o poster.png   # a saved picture holds its scene
  fractal render a.png -o a.toml                                  # the scene, as text to edit
  fractal render a.toml --to b.toml --frames 120 -o ab.mp4
  fractal render julia --set c=-0.8,0.156 --to-set c=-0.7,0.3 --frames 60 -o julia.gif
  fractal render sheep.flam3 --entry 2 -o sheep.png
  fractal render hilbert --paper a4 -o plot.svg
  fractal render snowflake --paper a4 -o snowflake.pdf
  fractal render menger --mesh-size 60 -o sponge.stl";

/// The extensions of the stills that hold their scene and have a size in print.
const PICTURES: &[&str] = &["png", "svg", "pdf"];

#[derive(Debug, clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Options {
    #[command(flatten)]
    input: Input,
    /// The file to write: .png, .svg, .pdf, .obj, .stl, .toml or .kfr. A film is a .gif, .png, .apng,
    /// .y4m, .mp4, .webm, .mkv or .mov; or numbered frames such as frames/%05d.png, which resume; or - for
    /// Y4M on the standard output [default: NAME.png or NAME.gif, unless that exists]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Lists the file's entries and what is wrong with any, and draws nothing
    #[arg(long, conflicts_with = "formula")]
    list: bool,
    /// Leaves the scene out of a PNG, SVG or PDF, which then cannot be drawn again
    #[arg(long)]
    no_scene: bool,
    /// Takes longer, to write a smaller PNG
    #[arg(long)]
    small: bool,
    #[command(flatten)]
    settings: Settings,
    /// Makes a film of N frames. Without --to, a flame turns, Life runs, and all else zooms in
    #[arg(long, value_name = "N", help_heading = film::HEADING)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    frames: Option<u32>,
    /// The frames in a second
    #[arg(long, value_name = "N", help_heading = film::HEADING)]
    fps: Option<f64>,
    #[command(flatten)]
    motion: Motion,
}

pub(crate) fn run(options: &Options) -> Outcome {
    let origin = options.input.origin()?;
    if options.list {
        return match &origin {
            Origin::File(path, source) => info::list_entries(path, source),
            Origin::Typed(_) => Err("--list is for files: `fractal list` shows the names".into()),
        };
    }
    let output = match &options.output {
        Some(output) => output.clone(),
        None => default_output(&origin, options.is_film())?,
    };
    let has_own_motion = options.is_film() && !options.motion.is_given();
    let scene = options.input.reading.scene(&origin, has_own_motion)?;
    let scene = options.settings.apply(scene)?;
    options.warn_of_idle_flags(&scene, &output);
    if options.is_film() {
        options.save_film(&origin, &scene, &output)?;
    } else {
        options.save_still(&origin, &scene, &output)?;
    }
    if options.output.is_none() {
        say(output.display());
    }
    Ok(())
}

impl Options {
    fn is_film(&self) -> bool {
        let is_named = self.output.as_deref().is_some_and(film::is_named_by);
        self.frames.is_some() || self.motion.is_given() || is_named
    }

    fn save_still(&self, origin: &Origin, scene: &Scene, output: &Path) -> Outcome {
        // A picture that holds its scene loses nothing when it is drawn again in place.
        let is_picture = PICTURES.contains(&&*extension(output));
        let is_stored = matches!(origin, Origin::File(_, source) if source.is_stored_scene());
        let may_replace = is_picture && is_stored && !self.no_scene;
        let subject = origin.file().filter(|path| !may_replace || !is_same_kind(path, output));
        overwrite::check(output, &self.inputs(subject))?;

        let renderer = scene.renderer().with_compression(compression(self.small));
        save(renderer.with_embedded_scene(!self.no_scene), output)?;
        if scene.subject().name() == "life" {
            report_run(&scene.facts()?, output);
        }
        Ok(())
    }

    fn save_film(&self, origin: &Origin, scene: &Scene, output: &Path) -> Outcome {
        destination::check_film(output)?;
        let mut animation = (self.motion)
            .animation(scene, &self.input.reading, &self.settings, self.frames)?
            .with_compression(compression(self.small));
        if let Some(rate) = self.fps {
            animation = animation.with_frame_rate(rate);
        }
        overwrite::check_film(output, animation.frames(), &self.inputs(origin.file()))?;
        if let Some(saved) = Saved::first_frame(output, animation.frames()) {
            saved.check_size(output, animation.frames(), scene.size())?;
        }
        report_run(&animation.facts(), output);
        film::save(animation, scene.size(), output)
    }

    /// The subject's file, and those that flags name.
    fn inputs<'a>(&'a self, subject: Option<&'a Path>) -> Vec<&'a Path> {
        let flam3_palettes = self.input.reading.flam3_palettes.as_deref();
        let named = self.settings.files().chain(self.motion.files());
        subject.into_iter().chain(flam3_palettes).chain(named).collect()
    }

    /// Warns of each flag that this kind of output does not heed.
    fn warn_of_idle_flags(&self, scene: &Scene, output: &Path) {
        let Settings { size, dpi, paper, pen, mesh_size, .. } = &self.settings;
        let kind = extension(output);
        let is_still = |kinds: &[&str]| !self.is_film() && kinds.contains(&&*kind);
        let has_paper = scene.get("paper").is_some_and(|paper| paper.to_string() != "none");
        let is_on_paper = has_paper && is_still(&["svg", "pdf"]);
        // A scene file keeps every key, and a key that the subject lacks has had its warning.
        let is_set = |key, flag: &Option<String>| {
            flag.is_some() && kind != "toml" && scene.get(key).is_some()
        };
        let idle = [
            (self.fps.is_some() && !self.is_film(), "--fps does nothing for a still"),
            (
                self.small && !kind.ends_with("png"),
                "--small does nothing for a file that is not a PNG",
            ),
            (
                self.no_scene && !is_still(PICTURES),
                "--no-scene does nothing for a file that is not a still PNG, SVG or PDF",
            ),
            (
                is_set("dpi", dpi) && !is_still(PICTURES),
                "--dpi does nothing for a file that is not a still PNG, SVG or PDF",
            ),
            (is_set("dpi", dpi) && is_on_paper, "--dpi does nothing with --paper"),
            (
                is_set("paper", paper) && !is_still(&["svg", "pdf"]),
                "--paper does nothing for a file that is not an SVG or a PDF",
            ),
            (is_set("pen", pen) && !has_paper, "--pen does nothing without --paper"),
            (is_set("pen", pen) && has_paper && kind == "pdf", "--pen does nothing for a PDF"),
            (is_set("size", size) && is_on_paper, "--size does nothing with --paper"),
            (
                is_set("mesh_size", mesh_size) && !is_still(&["obj", "stl"]),
                "--mesh-size does nothing for a file that is not a mesh",
            ),
        ];
        idle.iter().filter(|(is_idle, _)| *is_idle).for_each(|(_, warning)| warn(warning));
    }
}

/// Saves a still behind a progress bar, and then prints its warnings.
pub(crate) fn save(renderer: Renderer, path: &Path) -> Outcome {
    let warnings = renderer.with_progress(progress::bar("drawing")).save(path)?;
    warn_once(&warnings);
    Ok(())
}

/// The compression that `--small` asks for.
pub(crate) fn compression(is_small: bool) -> Compression {
    if is_small { Compression::Small } else { Compression::Fast }
}

/// Prints how a run of Life ended, if the facts are those of one.
pub(crate) fn report_run(facts: &[(&str, String)], output: &Path) {
    let fact = |name| facts.iter().find(|fact| fact.0 == name).map(|fact| &fact.1);
    let Some((generation, population)) = fact("generation").zip(fact("population")) else { return };
    let report = format!("generation {generation}, population {population}");
    if film::is_pipe(output) { note(report) } else { say(report) }
}

/// Whether two names have one extension. A link may give a scene file the name of a picture.
fn is_same_kind(a: &Path, b: &Path) -> bool {
    extension(a) == extension(b)
}

/// A new file in the current folder, named after the subject.
fn default_output(origin: &Origin, is_film: bool) -> Outcome<PathBuf> {
    let mut name = match origin {
        Origin::Typed(scene) => scene.subject().name().into(),
        Origin::File(path, _) => path.file_stem().unwrap_or_default().to_owned(),
    };
    name.push(if is_film { ".gif" } else { ".png" });
    let path = PathBuf::from(name);
    if path.symlink_metadata().is_ok() {
        return Err(format!("{} exists: name it with -o to replace it", path.display()).into());
    }
    Ok(path)
}

//! The `render` example, as overrides of a scene.

use std::path::Path;

use fractal_scene::{Scene, Value};

use super::flags::Options;
use super::{colors, job};
use crate::console::warn;
use crate::input::extension;
use crate::settings::read_palette;
use crate::{Outcome, destination, film, info, overwrite, render};

/// The subjects of which the example makes films. For any other, `--frames` does nothing.
const FILMED: [&str; 3] = ["flame", "life", "mandelbrot"];

pub(super) fn run(options: &Options) -> Outcome {
    let wants_film =
        options.frames.is_some() || options.output.as_deref().is_some_and(film::is_named_by);
    let scene = match (&options.file, &options.formula) {
        (None, Some(text)) => {
            if options.entry.is_some() {
                warn("--entry does nothing for a formula");
            }
            Scene::formula(text)?
        }
        _ => {
            let reading = options.reading();
            let source = reading.source(options.file())?;
            if source.is_stored_scene() {
                return Err("this is a stored scene, which `fractal render` draws".into());
            }
            if options.list {
                return info::list_entries(options.file(), &source);
            }
            reading.entry_of(&source, wants_film)?
        }
    };
    let output = options.output.as_deref().ok_or("name a picture with -o")?;
    let is_film = wants_film && FILMED.contains(&scene.subject().name());
    let (kind, mut heeded) = heeded_flags(&scene, output);
    heeded.extend(["frames", "fps"].iter().filter(|_| is_film));
    options.heed(kind, &heeded);
    let scene = with_released_defaults(scene, options, is_film)?;
    let scene = with_flags(scene, options, &heeded)?;
    if is_film { save_film(&scene, options, output) } else { save_still(&scene, options, output) }
}

/// What messages call this kind of picture, and the flags that it heeds.
fn heeded_flags(scene: &Scene, output: &Path) -> (&'static str, Vec<&'static str>) {
    let is_mesh = ["obj", "stl"].contains(&&*extension(output));
    let (kind, flags) = match scene.subject().name() {
        "lsystem" | "fractint-lsystem" | "lsystem-3d" if is_mesh => ("a mesh", "depth seed"),
        "lsystem" | "fractint-lsystem" => ("a flat L-system", "depth seed palette"),
        "lsystem-3d" => ("an L-system", "depth seed palette rotation"),
        "ifs" => ("a flat IFS", "quality seed palette"),
        "ifs-3d" => ("an IFS", "quality seed palette rotation"),
        "lattice" => ("a lattice", "depth"),
        "palette" => ("a palette", ""),
        "life" => ("a Life pattern", "generations palette"),
        "mandelbrot" => ("a zoom", "quality palette"),
        "flame" => ("a flame", "quality seed palette flam3-palettes transparent"),
        "formula" => ("a formula", "formula quality palette"),
        "fractint-formula" => ("a Fractint formula", "quality palette"),
        "fractint-picture" => ("a Fractint picture", "quality palette formulas symmetry"),
        _ => ("this kind of file", ""),
    };
    (kind, flags.split_whitespace().collect())
}

/// Sets each key whose default in a scene is not what the example had.
fn with_released_defaults(mut scene: Scene, options: &Options, is_film: bool) -> Outcome<Scene> {
    let mut defaults: Vec<(&str, Value)> = vec![
        ("scale_lines", false.into()),
        ("keep_aspect", false.into()),
        ("mesh_size", "none".into()),
        ("rotation", "auto".into()),
    ];
    let has_own_colors = options.palette.is_none() && colors::are_own(&scene);
    match scene.subject().name() {
        "formula" if options.file.is_none() => defaults.extend([
            ("flip", false.into()),
            ("limit", 1000.into()),
            ("cycles", 1.0.into()),
        ]),
        "mandelbrot" if !has_own_colors => {
            let (coloring, cycles) = if is_film { ("smooth", 1.0) } else { ("histogram", 2.0) };
            scene = colors::plain(scene, coloring, cycles)?;
        }
        _ => {}
    }
    for (key, value) in defaults {
        if scene.get(key).is_some() {
            scene = scene.with(key, value)?;
        }
    }
    Ok(scene)
}

fn with_flags(mut scene: Scene, options: &Options, heeded: &[&str]) -> Outcome<Scene> {
    if let Some(size) = options.size.filter(|_| options.paper().is_none()) {
        scene = scene.with_size(size)?;
    }
    if let Some(sheet) = options.paper().filter(|_| scene.has_shapes()) {
        scene = scene.with("paper", &*sheet.text)?.with("pen", options.pen)?;
    }
    if let Some(path) = options.palette.as_ref().filter(|_| heeded.contains(&"palette")) {
        scene = scene.with("palette", &read_palette(path, None)?)?;
    }
    let flags = [
        ("depth", options.depth.map(Value::from)),
        ("generations", options.generations.map(Value::from)),
        ("quality", options.quality.map(Value::from)),
        ("seed", options.seed.map(Value::from)),
        ("rotation", options.rotation.map(Value::from)),
        ("symmetry", options.symmetry.then(|| true.into())),
        ("transparent", options.transparent.then(|| true.into())),
    ];
    for (key, value) in flags {
        if let Some(value) = value.filter(|_| heeded.contains(&key)) {
            scene = scene.with(key, value)?;
        }
    }
    Ok(scene)
}

fn save_still(scene: &Scene, options: &Options, output: &Path) -> Outcome {
    overwrite::check(output, &options.files())?;
    let renderer = scene.renderer().with_compression(render::compression(options.small));
    render::save(renderer.with_embedded_scene(false), output)?;
    if scene.subject().name() == "life" {
        render::report_run(&scene.facts()?, output);
    }
    Ok(())
}

fn save_film(scene: &Scene, options: &Options, output: &Path) -> Outcome {
    destination::check_film(output)?;
    let mut animation = film::own_motion(scene, options.frames)?
        .with_compression(render::compression(options.small));
    if let Some(rate) = options.fps {
        animation = animation.with_frame_rate(rate);
    }
    overwrite::check_film(output, animation.frames(), &options.files())?;
    let job = job::mark(options, output, animation.frames(), scene.size())?;
    render::report_run(&animation.facts(), output);
    film::save(animation.with_job(job), scene.size(), output)
}

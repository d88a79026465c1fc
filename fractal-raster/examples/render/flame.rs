//! Fractal flames.

use fractal_core::Palette;
use fractal_core::flame::{Flame, Motion};
use fractal_core::formats::{Entry, flam3};
use fractal_raster::FlameRenderer;

use crate::film;
use crate::options::{self, Options, Outcome};
use crate::output::{self, Bar};

const FLAGS: [&str; 5] = ["quality", "seed", "palette", "flam3-palettes", "transparent"];

pub(crate) fn draw(options: &Options, entries: Vec<Entry<Flame>>, bytes: &[u8]) -> Outcome {
    let entries = match &options.flam3_palettes {
        Some(path) => {
            let palettes =
                options::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
            flam3::read_with_palettes(bytes, &palettes)?
        }
        None => entries,
    };
    if film::is_wanted(options) && !options.list {
        return animate(options, entries);
    }
    let Some(flame) = options.choose(entries).map_err(hinted)? else { return Ok(()) };
    options.heed("a flame", &FLAGS);
    output::target(options, &["png"])?;
    let renderer = configured(
        options,
        FlameRenderer::new(&adjusted(options, flame, options.palette()?.as_ref())?),
    )
    .with_progress(Bar::new("sampling").callback());
    output::image(
        options,
        &renderer.image()?,
        "no point falls in the flame's view, or all are black or hidden",
    )
}

/// A film of the flame that `--entry` names, or else of them all.
fn animate(options: &Options, entries: Vec<Entry<Flame>>) -> Outcome {
    options.heed("a flame", &[&FLAGS[..], &["frames", "fps"]].concat());
    let frames = film::frames(options)?;
    let groups = match options.entry {
        Some(_) => vec![entries],
        None => entries.into_iter().map(|entry| vec![entry]).collect(),
    };
    let palette = options.palette()?;
    let mut flames: Vec<Flame> = Vec::new();
    for group in groups {
        let Some(flame) = options.choose(group).map_err(hinted)? else { continue };
        flames.push(adjusted(options, flame, palette.as_ref())?);
    }
    let motion = Motion::new(flames)?;
    film::save(options, frames, film::RATE, &mut |frame| {
        configured(options, FlameRenderer::frame(&motion, frame, frames)?).image()
    })
}

fn adjusted(options: &Options, mut flame: Flame, palette: Option<&Palette>) -> Outcome<Flame> {
    if let Some(size) = options.size {
        flame = flame.with_size(size)?;
    }
    if let Some(quality) = options.quality {
        flame = flame.with_quality(quality)?;
    }
    if let Some(palette) = palette {
        flame = flame.with_palette(palette);
    }
    Ok(flame)
}

fn configured(options: &Options, renderer: FlameRenderer) -> FlameRenderer {
    renderer.with_seed(options.seed.unwrap_or(0)).with_transparency(options.transparent)
}

fn hinted(error: Box<dyn std::error::Error>) -> String {
    match error.to_string() {
        text if text.contains("your own copy") => format!("{text}: name it with --flam3-palettes"),
        text => text,
    }
}

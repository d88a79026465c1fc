//! Fractal flames.

use fractal_core::flame::Flame;
use fractal_core::formats::{Entry, flam3};
use fractal_raster::FlameRenderer;

use crate::options::{self, Options, Outcome};
use crate::output::{self, Bar};

pub(crate) fn draw(options: &Options, entries: Vec<Entry<Flame>>, bytes: &[u8]) -> Outcome {
    let entries = match &options.flam3_palettes {
        Some(path) => {
            let palettes =
                options::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
            flam3::read_with_palettes(bytes, &palettes)?
        }
        None => entries,
    };
    let hinted = |error: Box<dyn std::error::Error>| match error.to_string() {
        text if text.contains("your own copy") => format!("{text}: name it with --flam3-palettes"),
        text => text,
    };
    let Some(mut flame) = options.choose(entries).map_err(hinted)? else { return Ok(()) };
    options.heed("a flame", &["quality", "seed", "palette", "flam3-palettes", "transparent"]);
    output::target(options, &["png"])?;
    if let Some(size) = options.size {
        flame = flame.with_size(size)?;
    }
    if let Some(quality) = options.quality {
        flame = flame.with_quality(quality)?;
    }
    if let Some(palette) = options.palette()? {
        flame = flame.with_palette(&palette);
    }
    let renderer = FlameRenderer::new(&flame)
        .with_seed(options.seed.unwrap_or(0))
        .with_transparency(options.transparent)
        .with_progress(Bar::new("sampling").callback());
    output::image(
        options,
        &renderer.image()?,
        "no point falls in the flame's view, or all are black or hidden",
    )
}

//! Iterated function systems.

use fractal_core::formats::Entry;
use fractal_core::formats::fractint::Attractor;
use fractal_core::{Color, Palette, Viewport};
use fractal_raster::Density;

use crate::options::{self, Options, Outcome};
use crate::output::{self, Bar};

pub(crate) fn draw(options: &Options, entries: Vec<Entry<Attractor>>) -> Outcome {
    let attractor = match (options.choose(entries)?, options.rotation) {
        (None, _) => return Ok(()),
        (Some(Attractor::Solid(solid)), Some(degrees)) => {
            Attractor::Solid(solid.with_rotation(degrees.map(f64::to_radians))?)
        }
        (Some(attractor), _) => attractor,
    };
    match attractor {
        Attractor::Solid(_) => options.heed("an IFS", &["quality", "seed", "palette", "rotation"]),
        _ => options.heed("a flat IFS", &["quality", "seed", "palette"]),
    }
    let (_, kind) = output::target(options, &["png", "svg"])?;
    // Rare maps can reach far beyond all that shows, so the view goes by a sample of points.
    let sample = fractal_core::Rect::around(attractor.points(0).take(300_000))?;
    let sample = sample.unwrap_or_default();
    if sample.min.distance(sample.max) <= 1e-9 * sample.max.length().max(1e-290) {
        options::warn(
            "the picture is one dot: all the maps that are ever chosen fix the same point",
        );
    }
    let view = Viewport::fit(sample, options.size())?;
    let usual = if kind == "svg" { 0.1 } else { 5.0 };
    let (columns, rows) = options.detail();
    let count = options.quality.unwrap_or(usual) * f64::from(columns) * f64::from(rows);
    let points = attractor.points(options.seed.unwrap_or(0)).take(count.ceil() as usize);
    let points = Bar::new("plotting").over(count, points);
    let blues = Palette::new([0xffffff, 0x4d8fd1, 0x1b3a6b, 0x0a1630].map(Color::hex))?;
    let palette = options.palette()?.unwrap_or(blues);
    if kind == "svg" {
        let pen = fractal_core::Stroke::new(palette.at(0.7), 1.0);
        return output::shapes(options, &view, palette.get(0), points.map(|point| (point, pen)));
    }
    let mut density = Density::new(&view)?;
    density.add(points)?;
    output::image(options, &density.image(&palette), "the palette has one colour")
}

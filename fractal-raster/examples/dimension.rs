//! Prints the box-counting dimension of a picture, and draws the log-log plot.
//!
//! `cargo run --release --example dimension -- PICTURE.png [-o PLOT.png]`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use fractal_core::measure::{self, Estimate};
use fractal_core::{Circle, Color, Point, Rect, Segment, Stroke, Surface, Viewport};
use fractal_raster::{Bitmap, Canvas, Ink};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Measures the box-counting dimension of a PNG.
#[derive(Parser)]
struct Options {
    picture: PathBuf,
    /// The plot to write: boxes against their side, with a grid line at each doubling
    #[arg(short, long, default_value = "dimension.png")]
    output: PathBuf,
    /// Which pixels are the figure [default: those unlike the border]
    #[arg(long, value_parser = ["dark", "light", "opaque"])]
    ink: Option<String>,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let outcome = run(&options).inspect_err(|e| eprintln!("{}: {e}", options.picture.display()));
    ExitCode::from(u8::from(outcome.is_err()))
}

fn run(options: &Options) -> Outcome {
    if options.output.canonicalize().ok() == Some(options.picture.canonicalize()?) {
        return Err("the plot would replace the picture: name another file with -o".into());
    }
    let ink = options.ink.as_deref().map(|ink| match ink {
        "dark" => Ink::Dark,
        "light" => Ink::Light,
        _ => Ink::Opaque,
    });
    let bitmap = Bitmap::from_png(&std::fs::read(&options.picture)?, ink)?;
    let estimate = measure::box_dimension(bitmap.points())?;
    let (least, greatest) = estimate.range.clone().into_inner();
    println!("dimension {:.3} ± {:.3}", estimate.dimension, estimate.standard_error);
    println!("from boxes of {least:.1} to {greatest:.1} pixels; the ink is {:?}", bitmap.ink());
    Ok(plot(&estimate)?.save(&options.output)?)
}

/// The samples, in red where they were fitted, and the fitted line.
fn plot(estimate: &Estimate) -> Outcome<Canvas> {
    let place = |scale: f64, value: f64| Point::new(2.0 * scale.log2(), value.log2());
    let dots = estimate.samples.iter().map(|sample| {
        let color = if estimate.range.contains(&sample.scale) { 0xd1342b } else { 0x9aa3ad };
        (Circle::new(place(sample.scale, sample.value), 0.1), Color::hex(color))
    });
    let frame = Rect::around(dots.clone())?.unwrap_or_default().inflated(0.5);
    let mut canvas = Canvas::new(&Viewport::fit(frame, (900, 900))?, Color::WHITE)?;
    let ticks = |min: f64, max: f64| (min.ceil() as i32..=max.floor() as i32).map(f64::from);
    let Rect { min, max } = frame;
    let upright = ticks(min.x / 2.0, max.x / 2.0).map(|x| ((2.0 * x, min.y), (2.0 * x, max.y)));
    let grid = upright.chain(ticks(min.y, max.y).map(|y| ((min.x, y), (max.x, y))));
    let faint = Stroke::new(Color::hex(0xe1e5ea), 1.0);
    canvas.stroke(grid.map(|(a, b)| Segment::new(a.into(), b.into())), faint)?;
    canvas.stroke([frame], Stroke::default())?;
    let ends =
        [estimate.range.start(), estimate.range.end()].map(|&s| place(s, estimate.fitted(s)));
    canvas.stroke(Segment::joining(ends), Stroke::new(Color::INK, 2.0))?;
    canvas.draw(dots)?;
    Ok(canvas)
}

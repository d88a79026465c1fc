//! Writing the picture, and showing progress.

use std::path::Path;
use std::time::{Duration, Instant};

use fractal_core::formats::Entry;
use fractal_core::{Color, Palette, Point, Rect, Shape, Surface, Viewport};
use fractal_raster::{Canvas, Image, Renderer, Source};
use fractal_svg::{Hatching, Plotter, Svg};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::options::{self, Options, Outcome};

/// The most shapes in a picture.
pub(crate) const MAX_SHAPES: usize = 1 << 28;

pub(crate) fn too_deep(depth: u32) -> Box<dyn std::error::Error> {
    format!("depth {depth} is too much to draw: try a lower --depth").into()
}

/// The file to write and its extension, which must be one of `kinds`.
pub(crate) fn target<'a>(options: &'a Options, kinds: &[&str]) -> Outcome<(&'a Path, String)> {
    let path = options.output.as_deref().ok_or("name a picture with -o")?;
    let kind = options::extension(path);
    if !kinds.contains(&&*kind) {
        return Err(format!("{} must end in .{}", path.display(), kinds.join(" or .")).into());
    }
    Ok((path, kind))
}

/// Draws shapes as a PNG, or as an SVG for a screen or a plotter.
pub(crate) fn shapes(
    options: &Options,
    view: &Viewport,
    background: Color,
    shapes: impl IntoIterator<Item: Shape>,
) -> Outcome {
    let (path, kind) = target(options, &["png", "svg"])?;
    if let Some(paper) = options.paper() {
        return Ok(fractal_svg::save_with(path, |file| {
            let mut plotter = Plotter::new(file, view, paper)?
                .with_pen_width(options.pen)?
                .with_hatching(Hatching::new(std::f64::consts::FRAC_PI_4, 2.0 * options.pen)?)
                .with_optimization();
            plotter.draw(shapes)?;
            plotter.finish().map(drop)
        })?);
    }
    if kind == "svg" {
        return Ok(fractal_svg::save_with(path, |file| {
            let mut svg = Svg::new(file, view)?.with_background(background);
            svg.draw(shapes)?;
            svg.finish().map(drop)
        })?);
    }
    let mut canvas = Canvas::new(view, background)?;
    canvas.draw(shapes)?;
    image(options, &canvas.image(), "no shape is in view, or all have the background's colour")
}

/// Saves a PNG. If it is all one colour, a warning gives the likely `cause`.
pub(crate) fn image(options: &Options, image: &Image, cause: &str) -> Outcome {
    let pixels = image.rgba().as_chunks::<4>().0;
    if pixels.len() > 1 && pixels.iter().all(|pixel| *pixel == pixels[0]) {
        options::warn(format_args!("the picture is blank: {cause}"));
    }
    Ok(image.save_compressed(target(options, &["png"])?.0, options.compression())?)
}

/// Saves an escape-time picture, and streams one that is too large to look over.
pub(crate) fn escape_time(
    options: &Options,
    renderer: Renderer<impl Source>,
    size: (u32, u32),
) -> Outcome {
    const MAX_HELD: u64 = 1 << 24;
    let (path, _) = target(options, &["png"])?;
    let renderer = renderer
        .with_supersampling(options.supersampling())
        .with_compression(options.compression())
        .with_progress(Bar::new("iterating").callback());
    if u64::from(size.0) * u64::from(size.1) > MAX_HELD {
        return Ok(renderer.save(path)?);
    }
    image(options, &renderer.image()?, "no pixel escapes within the limit, or all escape alike")
}

/// Draws a palette's colours, sixteen to a row.
pub(crate) fn swatches(options: &Options, entry: Entry<Palette>) -> Outcome {
    let Some(palette) = options.only(entry)? else { return Ok(()) };
    options.heed("a palette", &[]);
    let square = |(index, &color): (u32, &Color)| {
        let corner = Point::new(f64::from(index % 16), -f64::from(index / 16));
        (Rect::new(corner, corner + Point::new(0.9, 0.9)), color)
    };
    let squares = (0..).zip(palette.colors()).map(square);
    let view = Viewport::fit(Rect::around(squares.clone())?.unwrap_or_default(), options.size())?;
    shapes(options, &view, Color::WHITE, squares)
}

/// A progress bar, which appears only once the work has proved to be long.
pub(crate) struct Bar(ProgressBar, Instant);

impl Bar {
    pub(crate) fn new(doing: &'static str) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}% {eta}");
        let bar = ProgressBar::with_draw_target(Some(1000), ProgressDrawTarget::hidden())
            .with_style(style.expect("the template is valid"))
            .with_message(doing)
            .with_finish(ProgressFinish::AndClear);
        Self(bar, Instant::now())
    }

    pub(crate) fn show(&self, share: f64) {
        if self.0.is_hidden() && self.1.elapsed() > Duration::from_millis(500) {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.set_position((share * 1000.0) as u64);
    }

    /// The bar as a progress callback, which never cancels.
    pub(crate) fn callback(self) -> impl Fn(f64) -> std::ops::ControlFlow<()> + Send + Sync {
        move |share| {
            self.show(share);
            std::ops::ControlFlow::Continue(())
        }
    }

    /// Passes on about `total` items, and shows how many have gone by.
    pub(crate) fn over<I: Iterator>(self, total: f64, items: I) -> impl Iterator<Item = I::Item> {
        items.enumerate().map(move |(index, item)| {
            if index % 65_536 == 0 {
                self.show(index as f64 / total);
            }
            item
        })
    }
}

//! The contract between a subject and all that draws it.

use std::io::Write;

use fractal_core::deep::Location;
use fractal_core::{Color, Point, Rect, Viewport};
use fractal_raster::{Canvas, Compression, Image};

use crate::mesh::Mesh;
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Error, Result, Value};

/// Things worth knowing about a subject, each with its name, such as its dimension.
pub(crate) type Facts = Vec<(&'static str, String)>;

/// What a scene's centre and zoom are measured against.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Frame {
    /// A figure with these bounds. A zoom of 1 shows them with a margin.
    Figure(Rect),
    /// A finished picture that is 1 high and so many wide, round the origin. A zoom of 1 just holds it.
    Picture(f64),
    /// The complex plane, in which a view is 4 / zoom high.
    Plane,
}

/// A subject with its parameters applied: parsed, measured and ready to draw in any view.
///
/// A figure needs only `frame` and `draw`. A subject made of pixels has `image` in place of `draw`.
pub(crate) trait Model: Send + Sync {
    fn frame(&self) -> Result<Frame>;

    /// Draws its shapes on a canvas, an SVG or a plot.
    fn draw(&self, _sheet: &mut Sheet<'_>, _shot: &Shot<'_>) -> Result<()> {
        Err(Error::unsuited("this subject is made of pixels, and has no shapes"))
    }

    fn background(&self, settings: &Settings) -> Color {
        settings.background_or(Color::WHITE)
    }

    /// The pixels of the shot's tile.
    fn image(&self, shot: &Shot<'_>) -> Result<Image> {
        painted(self, shot)
    }

    /// Writes the same pixels as a PNG. A renderer that can stream overrides this.
    fn write_png(
        &self,
        shot: &Shot<'_>,
        to: &mut dyn Write,
        compression: Compression,
    ) -> Result<()> {
        Ok(self.image(shot)?.with_compression(compression).with_dpi(shot.dpi())?.write_png(to)?)
    }

    /// Whether a picture with fewer pixels takes much less time, and so is worth showing first.
    fn has_sketches(&self) -> bool {
        false
    }

    /// The likely cause of a picture that is all one colour.
    fn blank_cause(&self) -> &'static str {
        "no shape is in view, or all have the background's colour"
    }

    /// Warnings about any picture of it.
    fn doubts(&self) -> Vec<String> {
        Vec::new()
    }

    /// The centre and the zoom that show all of a subject in the complex plane.
    fn home(&self, _size: (u32, u32)) -> Result<Location> {
        Ok(Location::new("0", "0", "1")?)
    }

    /// The zoom that `auto` stands for, given the fitted view of a figure.
    fn automatic_zoom(&self, _fitted: &Viewport) -> f64 {
        1.0
    }

    /// The view as the subject draws it, which may be moved by a part of a pixel.
    fn aligned(&self, view: Viewport) -> Result<Viewport> {
        Ok(view)
    }

    /// Whether it zooms past what `f64` resolves.
    fn is_deep(&self) -> bool {
        false
    }

    /// The depth that it chose for itself, if it is not refined to each view.
    fn chosen_depth(&self) -> Option<f64> {
        None
    }

    /// Values for its automatic settings that suit a shot, such as an iteration limit.
    fn settle(&self, _shot: &Shot<'_>) -> Result<Vec<(&'static str, Value)>> {
        Ok(Vec::new())
    }

    /// The orbit of a point in the complex plane, if its points have orbits.
    fn orbit(&self, _point: Point, _steps: u32) -> Vec<Point> {
        Vec::new()
    }

    fn mesh(&self, _settings: &Settings) -> Result<Mesh> {
        Err(Error::unsuited("this subject is flat, and has no mesh"))
    }

    fn facts(&self) -> Facts {
        Vec::new()
    }
}

/// The pixels of a model's shapes.
pub(crate) fn painted(model: &(impl Model + ?Sized), shot: &Shot<'_>) -> Result<Image> {
    let mut canvas = Canvas::new(&shot.tile_view()?, model.background(shot.settings))?;
    model.draw(&mut Sheet::for_tile(&mut canvas, shot)?, shot)?;
    Ok(canvas.image())
}

type Draw = dyn Fn(&mut Sheet<'_>, &Shot<'_>) -> Result<()> + Send + Sync;

/// The model of any figure that is just its bounds and a way to draw it.
pub(crate) struct Figure {
    bounds: Rect,
    draw: Box<Draw>,
    facts: Facts,
}

impl Figure {
    pub(crate) fn new(
        bounds: Rect,
        draw: impl Fn(&mut Sheet<'_>, &Shot<'_>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { bounds, draw: Box::new(draw), facts: Vec::new() }
    }

    pub(crate) fn with_dimension(mut self, dimension: f64) -> Self {
        self.facts.push(("dimension", format!("{dimension:.3}")));
        self
    }

    /// The figure as a subject's `build` returns it.
    pub(crate) fn built(self) -> Result<Box<dyn Model>> {
        Ok(Box::new(self))
    }
}

impl Model for Figure {
    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Figure(self.bounds))
    }

    fn draw(&self, sheet: &mut Sheet<'_>, shot: &Shot<'_>) -> Result<()> {
        (self.draw)(sheet, shot)
    }

    fn facts(&self) -> Facts {
        self.facts.clone()
    }
}

/// The most shapes in a picture.
pub(crate) const MAX_SHAPES: usize = 1 << 28;

pub(crate) fn too_deep(depth: impl Into<f64>) -> Error {
    let depth = depth.into();
    Error::unsuited(format!("depth {depth} is too much to draw: try a lower depth"))
}

/// Passes on the shapes of a figure at `depth`, unless they are too many to draw.
pub(crate) fn drawable<I: ExactSizeIterator>(shapes: I, depth: impl Into<f64>) -> Result<I> {
    if shapes.len() > MAX_SHAPES { Err(too_deep(depth)) } else { Ok(shapes) }
}

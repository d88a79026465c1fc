//! The sheet of paper: a surface that maps pixels to millimetres, and sorts paths into layers.

use std::f64::consts::{PI, TAU};

use fractal_core::internal::WithAdvice;
use fractal_core::{
    Circle, Color, Command, Paint, Point, Rect, Segment, Stroke, Surface, Viewport,
};

use super::layer::Layer;
use crate::page::Page;
use crate::{Error, Paper, Result};

/// The width of a pen for which none is given, in millimetres. A choice.
const DEFAULT_PEN_WIDTH: f64 = 0.3;
/// The most by which a line may stray from its true place, in millimetres. A choice.
const TOLERANCE: f64 = 0.02;
/// The most lines and dots that are held for the optimiser. A limit by choice, which bounds memory.
pub(super) const MAX_HELD: usize = 1 << 23;

pub(super) struct Sheet {
    view: Viewport,
    /// The millimetres in a pixel.
    scale: f64,
    /// The view's top left corner on the paper.
    corner: Point,
    pub(super) layers: Vec<Layer>,
    /// The width of each pen that has no layer yet, if it was set.
    pub(super) pen_width: Option<f64>,
    /// The number of lines that are held for the optimiser, or `None` if it is off.
    pub(super) held: Option<usize>,
    /// The number of hatch lines so far.
    pub(super) hatched: usize,
}

impl Sheet {
    /// An empty sheet, on which `view` is as large as fits inside the margins.
    pub(super) fn new(view: &Viewport, paper: Paper) -> Result<Self> {
        let Page { scale, corner, .. } = Page::on_paper(view, paper)?;
        Ok(Self {
            view: *view,
            scale,
            corner,
            layers: Vec::new(),
            pen_width: None,
            held: None,
            hatched: 0,
        })
    }

    /// The pen that draws a shape which asks for this paint.
    pub(super) fn pen(&self, paint: Option<Paint>) -> Stroke {
        match paint {
            Some(Paint::Stroke(pen)) => pen,
            _ => Stroke::new(
                paint.map_or(Color::INK, |paint| paint.color()),
                DEFAULT_PEN_WIDTH / self.scale,
            ),
        }
    }

    /// Converts a command from pixels to millimetres.
    pub(super) fn placed(&self, command: Command) -> Command {
        let place = |point: Point| self.corner + point * self.scale;
        match command {
            Command::Move(to) => Command::Move(place(to)),
            Command::Line(to) => Command::Line(place(to)),
            Command::Close => Command::Close,
            Command::Dot(at) => Command::Dot(place(at)),
            Command::Circle(Circle { center, radius }) => {
                Command::Circle(Circle::new(place(center), radius * self.scale))
            }
        }
    }

    /// The layer of a paint's colour, which is made if there is none.
    pub(super) fn layer(&mut self, paint: Paint) -> &mut Layer {
        let index =
            self.layers.iter().take_while(|layer| layer.pen.color() != paint.color()).count();
        if index == self.layers.len() {
            let width = self.pen_width.unwrap_or(self.pen(Some(paint)).width() * self.scale);
            self.layers.push(Layer::new(Stroke::new(paint.color(), width)));
        }
        &mut self.layers[index]
    }

    /// Adds a path that is in millimetres.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn add(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        let Some(held) = self.held else {
            self.layer(paint).write(path);
            return Ok(());
        };
        let lines = lines(path);
        let held = held + lines.len();
        if held > MAX_HELD {
            return Err(fractal_core::Error::too_large(
                "the number of lines in an optimised plot",
                format_args!("at least {held}"),
                MAX_HELD,
            )
            .with_advice("draw fewer, such as by lowering the depth")
            .into());
        }
        self.held = Some(held);
        self.layer(paint).held.extend(lines);
        Ok(())
    }
}

impl Surface for Sheet {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    /// Returns a tolerance that is ten times finer for the optimiser, since simplification would
    /// make a retraced line differ from itself.
    fn tolerance(&self) -> f64 {
        TOLERANCE / self.scale / if self.held.is_some() { 10.0 } else { 1.0 }
    }

    fn clip(&self, _: Paint) -> Rect {
        // A line along the very edge must not be lost to rounding.
        self.view.pixel_bounds().inflated(1e-6)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        let placed: Vec<Command> = path.iter().map(|&command| self.placed(command)).collect();
        self.add(&placed, paint)
    }
}

/// Returns the lines of a path. A dot is a line of no length.
#[cfg_attr(not(debug_assertions), inline)]
fn lines(path: &[Command]) -> Vec<Segment> {
    let mut lines = Vec::new();
    let mut first = Point::ORIGIN;
    let mut last = first;
    for &command in path {
        match command {
            Command::Move(to) => [first, last] = [to; 2],
            Command::Line(to) => lines.push(Segment::new(std::mem::replace(&mut last, to), to)),
            Command::Close => lines.push(Segment::new(last, first)),
            Command::Dot(at) => lines.push(Segment::new(at, at)),
            Command::Circle(circle) => lines.extend(Segment::joining(flattened(circle))),
        }
    }
    lines
}

/// Returns the corners of a polygon that passes for a circle on paper, with the first again at the
/// end.
pub(super) fn flattened(circle: Circle) -> impl Iterator<Item = Point> {
    // Derived: a chord's sagitta is r π² / (2 sides²), which this keeps to half the tolerance.
    let sides = (PI * (circle.radius / TOLERANCE).sqrt()).ceil().max(12.0) as u32;
    let angle = move |corner: u32| TAU * f64::from(corner % sides) / f64::from(sides);
    (0..=sides).map(move |corner| circle.center + Point::polar(circle.radius, angle(corner)))
}

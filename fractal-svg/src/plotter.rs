use std::fmt;
use std::io::{self, BufWriter, Write};

use fractal_core::{Circle, Color, Command, Paint, Point, Rect, Shape, Stroke, Surface, Viewport};

use crate::markup::{self, Painted, PathData, ROUND_PEN, Short};
use crate::{Error, Paper, Result};

/// The most vertices in a path that Illustrator keeps.
const MAX_VERTICES: usize = 30_000;

/// A [`Surface`] that writes SVG for a pen plotter: in millimetres, with one layer for each colour.
///
/// The view is as large as fits inside the margins, and lines are cut at its edge. A pen cannot
/// fill, so a filled shape is outlined. The pen is lifted only at gaps, and after each 30,000
/// vertices. The layers are held in memory until [`finish`](Self::finish).
///
/// ```
/// use fractal_core::{Point, Rect, Surface};
/// use fractal_svg::{Paper, Plotter};
///
/// let view = Paper::A4.viewport(Point::new(0.5, 0.5), 100.0)?;
/// let mut plotter = Plotter::new(Vec::new(), &view, Paper::A4)?;
/// plotter.draw([Rect::UNIT])?;
/// let text = String::from_utf8(plotter.finish()?)?;
/// assert!(text.contains("M55 198.5L155 198.5 155 98.5 55 98.5Z"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "call `finish` to write the document"]
pub struct Plotter<W> {
    writer: W,
    paper: Paper,
    sheet: Sheet,
}

impl<W: Write> Plotter<W> {
    /// Begins a plot of `view` on `paper`.
    ///
    /// # Errors
    /// As [`Paper::size`].
    pub fn new(writer: W, view: &Viewport, paper: Paper) -> Result<Self> {
        let (room, pixels) = (paper.size()?, view.pixel_bounds().max);
        let scale = Paper::PIXEL * (f64::from(room.0) / pixels.x).min(f64::from(room.1) / pixels.y);
        let corner = (Point::new(paper.width, paper.height) - pixels * scale) / 2.0;
        Ok(Self { writer, paper, sheet: Sheet { view: *view, scale, corner, layers: Vec::new() } })
    }

    /// Writes the document, and gives the writer back.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn finish(mut self) -> Result<W> {
        self.write().map_err(Error::Write)?;
        Ok(self.writer)
    }

    fn write(&mut self) -> io::Result<()> {
        let (width, height) = (Short(self.paper.width), Short(self.paper.height));
        let (mut out, mut unbroken) = (BufWriter::new(&mut self.writer), 0);
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" "#)?;
        write!(out, r#"xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" "#)?;
        writeln!(
            out,
            r#"width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" {ROUND_PEN}>"#
        )?;
        for (number, layer) in (1..).zip(&self.sheet.layers) {
            let (color, paint) = (layer.pen.color(), Painted(layer.pen.into()));
            write!(out, r#"<g id="layer{number}" inkscape:groupmode="layer" "#)?;
            writeln!(out, r#"inkscape:label="{number} {color}" {paint}>"#)?;
            for PathData { text, .. } in &layer.paths {
                let pause = markup::pause(&mut unbroken, text.len());
                writeln!(out, r#"<path d="{text}"/>{:pause$}"#, "")?;
            }
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")?;
        out.flush()
    }
}

impl<W: Write> Surface for Plotter<W> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.sheet.view
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.sheet.paint(path, paint)
    }

    fn draw(&mut self, shapes: impl IntoIterator<Item: Shape>) -> Result<()> {
        let nib = 0.3 / self.sheet.scale;
        self.sheet.draw(shapes.into_iter().map(|shape| {
            let pen = match shape.paint() {
                Some(Paint::Stroke(pen)) => pen,
                paint => Stroke::new(paint.map_or(Color::INK, |paint| paint.color()), nib),
            };
            (shape, pen)
        }))
    }

    /// A pen outlines the holes as it does the rest.
    fn fill_even_odd(
        &mut self,
        shapes: impl IntoIterator<Item: Shape>,
        color: Color,
    ) -> Result<()> {
        self.fill(shapes, color)
    }
}

impl<W> fmt::Debug for Plotter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plotter").field("paper", &self.paper).finish_non_exhaustive()
    }
}

struct Sheet {
    view: Viewport,
    /// Millimetres to a pixel, and where the view's top left corner is.
    scale: f64,
    corner: Point,
    layers: Vec<Layer>,
}

struct Layer {
    /// In millimetres, and as wide as the first stroke of its colour.
    pen: Stroke,
    paths: Vec<PathData>,
    /// The vertices in the last path, and where it ends if the pen is still down.
    vertices: usize,
    down_at: Option<Point>,
}

impl Surface for Sheet {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn tolerance(&self) -> f64 {
        0.02 / self.scale
    }

    fn clip(&self, _: Paint) -> Rect {
        // A line along the very edge must not be lost to rounding.
        self.view.pixel_bounds().inflated(1e-6)
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        let color = paint.color();
        let index = self.layers.iter().take_while(|layer| layer.pen.color() != color).count();
        if index == self.layers.len() {
            let width = if let Paint::Stroke(pen) = paint { pen.width() * self.scale } else { 0.3 };
            let pen = Stroke::new(color, width);
            self.layers.push(Layer {
                pen,
                paths: Vec::new(),
                vertices: MAX_VERTICES,
                down_at: None,
            });
        }
        let layer = &mut self.layers[index];
        let place = |point: Point| self.corner + point * self.scale;
        for stroke in path.chunk_by(|_, next| matches!(next, Command::Line(_) | Command::Close)) {
            let vertices = stroke.len().max(3);
            if layer.vertices + vertices > MAX_VERTICES {
                layer.paths.push(PathData::new(3));
                (layer.vertices, layer.down_at) = (0, None);
            }
            layer.vertices += vertices;
            let last = layer.paths.len() - 1;
            let mut start = Point::ORIGIN;
            let mut joined = false;
            for &command in stroke {
                let command = match command {
                    Command::Move(to) => {
                        start = place(to);
                        joined = layer.down_at.is_some_and(|at| at.distance(start) < 1e-3);
                        if joined { continue } else { Command::Move(start) }
                    }
                    Command::Line(to) => Command::Line(place(to)),
                    Command::Close if joined => Command::Line(start),
                    Command::Close => Command::Close,
                    Command::Dot(at) => Command::Dot(place(at)),
                    Command::Circle(c) => {
                        Command::Circle(Circle::new(place(c.center), c.radius * self.scale))
                    }
                };
                layer.down_at = if let Command::Line(to) = command { Some(to) } else { None };
                layer.paths[last].push(command);
            }
        }
        Ok(())
    }
}

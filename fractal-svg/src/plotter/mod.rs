//! SVG for pen plotters, with hatching and a plot optimiser.
//!
//! A plotter's time goes on drawing, on lifting the pen, and on travel with the pen up. Fractals
//! do badly in all three if they are drawn as they come: neighbouring pieces may share edges, and
//! each may be a stroke of its own. So the optimiser holds all the lines of a layer until the
//! end, and takes the three costs in turn. Its first two steps are exact but for rounding. The
//! third is a travelling salesman problem, so it uses heuristics.
//!
//! | file | step |
//! |---|---|
//! | `hatch.rs` | turns fills into parallel lines, by a scanline fill |
//! | `sheet.rs` | maps the core's paths to millimetres, and sorts them into a layer for each colour |
//! | `layer.rs` | writes a layer's paths at once, or holds its lines and runs the steps below |
//! | `overlaps.rs` | 1. merges collinear lines that overlap, so that nothing is drawn twice |
//! | `trails.rs` | 2. joins lines into Euler trails, for the fewest lifts of the pen |
//! | `tour.rs`, `kd_tree.rs` | 3. orders the trails by nearest neighbour and 2-opt, for little travel |
//!
//! All lengths past `sheet.rs` are in millimetres from the paper's top left corner, with y down.

mod hatch;
mod kd_tree;
mod layer;
mod overlaps;
mod sheet;
mod tour;
mod trails;

use std::fmt;
use std::io::{self, BufWriter, Write};

use fractal_core::internal::WithAdvice;
use fractal_core::{Color, Command, Outline, Paint, Shape, Stroke, Surface, Viewport};

use self::hatch::Hatcher;
pub use self::hatch::Hatching;
use self::sheet::{MAX_HELD, Sheet};
use crate::markup::{self, PaintAttributes, PathData, ROUND_PEN, Rounded};
use crate::{Error, Paper, Result, unfinished};

/// The width of the widest pen, in millimetres. A limit by choice.
const MAX_PEN: f64 = 1000.0;

/// A [`Surface`] that writes SVG for a pen plotter: in millimetres, with one layer for each colour.
///
/// The view is as large as fits inside the margins, and lines are cut at its edge. A pen cannot
/// fill, so a filled shape is outlined, and may be hatched. A point is a line 0.1 mm long. The pen is
/// lifted only at gaps, and after each 30,000 vertices. The layers are held in memory until
/// [`finish`](Self::finish).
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
#[doc(alias = "axidraw")]
pub struct Plotter<W> {
    writer: W,
    paper: Paper,
    sheet: Sheet,
    hatching: Option<Hatching>,
}

impl<W: Write> Plotter<W> {
    /// The most lines and dots in a plot that is optimised, and the most shapes in one call that
    /// is hatched. Optimising takes up to 300 bytes for each.
    pub const MAX_HELD: usize = MAX_HELD;

    /// Begins a plot of `view` on `paper`.
    ///
    /// # Errors
    /// As [`Paper::size`]; or if the writer fails.
    pub fn new(mut writer: W, view: &Viewport, paper: Paper) -> Result<Self> {
        let sheet = Sheet::new(view, paper)?;
        unfinished::begin(&mut writer).map_err(Error::Write)?;
        Ok(Self { writer, paper, sheet, hatching: None })
    }

    /// Turns on the optimiser, which saves ink and time. Each pen draws a line once, however often
    /// it is given, joins lines that meet, and takes them in an order that cuts its travel. Circles
    /// become polygons.
    ///
    /// Drawing then fails past [`MAX_HELD`](Self::MAX_HELD) lines.
    #[doc(alias = "linemerge", alias = "linesort", alias = "deduplicate")]
    pub fn with_optimization(mut self) -> Self {
        self.sheet.held.get_or_insert(0);
        self
    }

    /// Hatches filled shapes, as well as outlining them.
    pub fn with_hatching(self, hatching: Hatching) -> Self {
        Self { hatching: Some(hatching), ..self }
    }

    /// Loads the pen of `color`, with a width of `millimetres`. Layers are in the order in which
    /// their pens are loaded or first used.
    ///
    /// # Errors
    /// If the width is not above 0, or is past a metre.
    pub fn with_pen(mut self, color: Color, millimetres: f64) -> Result<Self> {
        self.sheet.layer(color.into()).pen = Stroke::new(color, pen_width(millimetres)?);
        Ok(self)
    }

    /// Sets the width of each pen that is not [loaded](Self::with_pen). Otherwise it is that of its first
    /// stroke, or 0.3 mm.
    ///
    /// # Errors
    /// As [`with_pen`](Self::with_pen).
    pub fn with_pen_width(mut self, millimetres: f64) -> Result<Self> {
        self.sheet.pen_width = Some(pen_width(millimetres)?);
        Ok(self)
    }

    /// Writes the document, and gives the writer back.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn finish(mut self) -> Result<W> {
        self.sheet.layers.iter_mut().for_each(|layer| layer.write_held());
        self.write().map_err(Error::Write)?;
        Ok(self.writer)
    }

    fn write(&mut self) -> io::Result<()> {
        let (width, height) = (Rounded(self.paper.width), Rounded(self.paper.height));
        let mut out = BufWriter::new(&mut self.writer);
        let mut unbroken = 0;
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" "#)?;
        write!(out, r#"xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" "#)?;
        writeln!(
            out,
            r#"width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" {ROUND_PEN}>"#
        )?;
        for (number, layer) in (1..).zip(&self.sheet.layers) {
            let color = layer.pen.color();
            let paint = PaintAttributes(layer.pen.into());
            write!(out, r#"<g id="layer{number}" inkscape:groupmode="layer" "#)?;
            writeln!(out, r#"inkscape:label="{number} {color}" {paint}>"#)?;
            for PathData { text, .. } in &layer.paths {
                let pause = markup::padding(&mut unbroken, text.len());
                writeln!(out, r#"<path d="{text}"/>{:pause$}"#, "")?;
            }
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")?;
        unfinished::end(&mut out)
    }

    fn outline(&mut self, shapes: impl IntoIterator<Item: Shape>) -> Result<()> {
        let default_width = self.sheet.pen(None).width();
        self.sheet.draw(shapes.into_iter().map(|shape| {
            let pen = match shape.paint() {
                Some(Paint::Stroke(pen)) => pen,
                paint => {
                    Stroke::new(paint.map_or(Color::INK, |paint| paint.color()), default_width)
                }
            };
            (shape, pen)
        }))
    }
}

impl<W: Write> Surface for Plotter<W> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        self.sheet.viewport()
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.sheet.paint(path, paint)
    }

    fn draw(&mut self, shapes: impl IntoIterator<Item: Shape>) -> Result<()> {
        let Some(hatching) = self.hatching else { return self.outline(shapes) };
        let shapes = collect_limited(shapes)?;
        self.outline(&shapes)?;
        Hatcher::new(&mut self.sheet, hatching).draw(shapes.iter().filter(has_inside))
    }

    /// Outlines the shapes, holes included, and hatches what is inside an odd number of them if
    /// hatching is on.
    fn fill_even_odd(
        &mut self,
        shapes: impl IntoIterator<Item: Shape>,
        color: Color,
    ) -> Result<()> {
        let Some(hatching) = self.hatching else { return self.fill(shapes, color) };
        let shapes = collect_limited(shapes)?;
        self.outline(shapes.iter().map(|shape| (shape, color)))?;
        Hatcher::new(&mut self.sheet, hatching)
            .fill_even_odd(shapes.iter().filter(has_inside), color)
    }
}

impl<W> fmt::Debug for Plotter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plotter").field("paper", &self.paper).finish_non_exhaustive()
    }
}

fn pen_width(millimetres: f64) -> Result<f64> {
    if millimetres > 0.0 && millimetres <= MAX_PEN {
        return Ok(millimetres);
    }
    Err(fractal_core::Error::invalid("a pen's width", millimetres, "above 0, and at most 1000 mm")
        .into())
}

/// Collects up to [`MAX_HELD`] shapes, which must be walked twice: for their outlines, and to be
/// hatched.
fn collect_limited<S>(shapes: impl IntoIterator<Item = S>) -> Result<Vec<S>> {
    let mut shapes = shapes.into_iter();
    let least = shapes.size_hint().0;
    let is_too_long = least > MAX_HELD;
    let held: Vec<S> = shapes.by_ref().take(if is_too_long { 0 } else { MAX_HELD }).collect();
    if is_too_long || (held.len() == MAX_HELD && shapes.next().is_some()) {
        return Err(fractal_core::Error::too_large(
            "the number of shapes in the plot",
            format_args!("at least {}", least.max(MAX_HELD + 1)),
            MAX_HELD,
        )
        .with_advice("draw fewer, such as by lowering the depth")
        .into());
    }
    Ok(held)
}

fn has_inside(shape: &&impl Shape) -> bool {
    shape.outline(|outline| !matches!(outline, Outline::Point(_)))
}

//! Hatching: a scanline fill whose scanlines are the pen's parallel lines.
//!
//! Each outline is mapped to coordinates in which the lines lie at whole values of y. Every
//! crossing of an edge and a line is recorded, and sorted along its line. The winding numbers
//! between the crossings then give the spans to draw.

use fractal_core::internal::WithAdvice;
use fractal_core::{Circle, Color, Command, Paint, Point, Rect, Segment, Surface, Viewport};

use super::sheet::{Sheet, flattened};
use crate::{Error, Result};

/// The least spacing, in millimetres. A limit by choice, which is finer than any pen.
const MIN_SPACING: f64 = 0.01;
/// The length, in millimetres, under which a line or a gap is due to rounding. Derived: coordinates
/// are written to three decimals.
const SLIVER: f64 = 1e-3;

/// Parallel lines that stand for a fill, on a [`Plotter`](crate::Plotter).
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "infill")]
pub struct Hatching {
    /// The unit vector along the lines on the sheet, where y points down.
    along: Point,
    spacing: f64,
}

impl Hatching {
    /// The most hatch lines in the fills of one plot. A limit by choice.
    pub const MAX_LINES: usize = 1 << 23;

    /// Hatching whose lines are `spacing` millimetres apart, at `angle` radians anticlockwise from
    /// the horizontal.
    ///
    /// # Errors
    /// If `angle` or `spacing` is not finite, or the spacing is under 0.01 mm.
    pub fn new(angle: f64, spacing: f64) -> Result<Self> {
        if !angle.is_finite() {
            return Err(
                fractal_core::Error::invalid("the hatching's angle", angle, "finite").into()
            );
        }
        if !(spacing.is_finite() && spacing >= MIN_SPACING) {
            let expected = "finite, and at least 0.01 mm";
            return Err(
                fractal_core::Error::invalid("the hatching's spacing", spacing, expected).into()
            );
        }
        Ok(Self { along: Point::polar(1.0, -angle), spacing })
    }

    /// Returns a point's distance along the lines as x, and its fractional line number as y. All
    /// fills share one set of lines, so those that abut match.
    fn to_lines(self, point: Point) -> Point {
        Point::new(self.along.dot(point), self.along.cross(point) / self.spacing - 0.5)
    }

    fn to_sheet(self, line: i32, distance: f64) -> Point {
        let across = Point::new(-self.along.y, self.along.x);
        self.along * distance + across * ((f64::from(line) + 0.5) * self.spacing)
    }
}

/// The default hatching is at 45°, with lines 1 mm apart.
impl Default for Hatching {
    fn default() -> Self {
        Self { along: Point::polar(1.0, -std::f64::consts::FRAC_PI_4), spacing: 1.0 }
    }
}

/// A crossing of an outline and a hatch line, with what it adds to the winding number.
#[derive(Clone, Copy)]
struct Crossing {
    line: i32,
    winding: i32,
    /// The number of the path. Each has winding numbers of its own, and the coat is their union.
    path: usize,
    distance: f64,
}

/// A surface that hatches its fills on a sheet, and ignores strokes.
pub(super) struct Hatcher<'a> {
    sheet: &'a mut Sheet,
    hatching: Hatching,
    /// The crossings of the current coat.
    crossings: Vec<Crossing>,
    paths: usize,
}

impl<'a> Hatcher<'a> {
    pub(super) fn new(sheet: &'a mut Sheet, hatching: Hatching) -> Self {
        Self { sheet, hatching, crossings: Vec::new(), paths: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn add(&mut self, path: &[Command]) -> Result<()> {
        let mut ring = Vec::new();
        for &command in path {
            match self.sheet.placed(command) {
                Command::Move(to) => ring = vec![to],
                Command::Line(to) => ring.push(to),
                Command::Close => self.add_ring(&ring)?,
                Command::Circle(circle) => self.add_circle(circle)?,
                Command::Dot(_) => {}
            }
        }
        self.paths += 1;
        Ok(())
    }

    fn add_circle(&mut self, circle: Circle) -> Result<()> {
        self.add_ring(&flattened(circle).collect::<Vec<_>>())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn add_ring(&mut self, ring: &[Point]) -> Result<()> {
        let corners = ring.iter().chain(ring.first()).map(|&point| self.hatching.to_lines(point));
        for Segment { start, end } in Segment::joining(corners) {
            let (low, high, winding) =
                if start.y < end.y { (start, end, 1) } else { (end, start, -1) };
            let lines = low.y.ceil() as i32..high.y.ceil() as i32;
            let count = self.sheet.hatched + (self.crossings.len() + lines.len()) / 2;
            if count > Hatching::MAX_LINES {
                let name = "the number of hatched lines";
                return Err(fractal_core::Error::too_large(name, count, Hatching::MAX_LINES)
                    .with_advice("use a wider pen or spacing, or smaller paper")
                    .into());
            }
            self.crossings.extend(lines.map(|line| {
                let distance = low.lerp(high, (f64::from(line) - low.y) / (high.y - low.y)).x;
                Crossing { line, winding, path: self.paths, distance }
            }));
        }
        Ok(())
    }

    /// Draws the spans of the current coat whose winding number `is_inside`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn fill_spans(&mut self, color: Color, is_inside: fn(i32) -> bool) -> Result<()> {
        self.crossings
            .sort_unstable_by(|a, b| a.line.cmp(&b.line).then(a.distance.total_cmp(&b.distance)));
        // Each line leaves all the paths that it enters, so these return to 0.
        let mut windings = vec![0; std::mem::take(&mut self.paths)];
        for crossings in self.crossings.chunk_by(|a, b| a.line == b.line) {
            let mut spans: Vec<[f64; 2]> = Vec::new();
            let mut paths_entered = 0;
            for (index, crossing) in crossings.iter().enumerate() {
                let winding = &mut windings[crossing.path];
                paths_entered -= i32::from(is_inside(*winding));
                *winding += crossing.winding;
                paths_entered += i32::from(is_inside(*winding));
                let Some(next) = crossings.get(index + 1).filter(|_| paths_entered > 0) else {
                    continue;
                };
                match spans.last_mut() {
                    Some([_, end]) if crossing.distance - *end < SLIVER => *end = next.distance,
                    _ => spans.push([crossing.distance, next.distance]),
                }
            }
            spans.retain(|[start, end]| end - start >= SLIVER);

            // Alternate lines run in opposite directions, to save travel.
            let line = crossings[0].line;
            if line % 2 != 0 {
                spans.as_flattened_mut().reverse();
            }
            self.sheet.hatched += spans.len();
            for span in spans {
                let [start, end] = span.map(|distance| self.hatching.to_sheet(line, distance));
                self.sheet.add(&[Command::Move(start), Command::Line(end)], color.into())?;
            }
        }
        self.crossings.clear();
        Ok(())
    }
}

impl Surface for Hatcher<'_> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        self.sheet.viewport()
    }

    fn tolerance(&self) -> f64 {
        self.sheet.tolerance()
    }

    fn clip(&self, paint: Paint) -> Rect {
        self.sheet.clip(paint)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        if matches!(paint, Paint::Fill(_)) { self.add(path) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.paint_part(path, paint)?;
        self.fill_spans(paint.color(), |winding| winding != 0)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.add(path)?;
        self.fill_spans(color, |winding| winding % 2 != 0)
    }
}

//! Scan conversion without anti-aliasing, for a display that cannot be read back.
//!
//! A pixel is inked if its centre is inside the shape, and the ink comes out as spans of a row. The
//! canvas of `fractal-raster` needs `std` and a buffer as large as the picture, whereas this holds
//! only the crossings of a few rows.

use alloc::vec::Vec;
use core::ops::Range;

use crate::{Circle, Command, Point, Segment, math};

/// The width, in pixels, under which a pen draws lines of single pixels. Derived: such a width
/// rounds to 1 or 0.
const HAIRLINE: f64 = 1.5;

/// The rows that are filled in one walk of a path. A choice between time and memory.
const BAND: usize = 8;

/// The rule that tells the inside of a path by its winding numbers.
#[derive(Clone, Copy)]
pub(super) enum FillRule {
    NonZero,
    EvenOdd,
}

/// A scan converter for a picture of `size`, which calls `ink` with each row and range of columns.
pub(super) struct Spans<F> {
    pub(super) size: (u32, u32),
    pub(super) ink: F,
}

/// A part of a path.
enum Piece {
    Line(Segment),
    Circle(Circle),
}

impl<E, F: FnMut(u32, Range<u32>) -> Result<(), E>> Spans<F> {
    /// Strokes a path with round joins and caps.
    pub(super) fn stroke(&mut self, path: &[Command], width: f64) -> Result<(), E> {
        pieces(path, false).try_for_each(|piece| match piece {
            Piece::Line(line) if width < HAIRLINE => self.hairline(line),
            Piece::Line(line) => self.thick_line(line, width / 2.0),
            // The thin ring of so small a circle could miss every pixel's centre.
            Piece::Circle(Circle { center, radius }) if width < HAIRLINE && radius < 0.5 => {
                self.pixel(center)
            }
            Piece::Circle(circle) if width < HAIRLINE => self.ring(circle, 0.5),
            Piece::Circle(circle) => self.ring(circle, width / 2.0),
        })
    }

    /// Fills a path.
    pub(super) fn fill(&mut self, path: &[Command], rule: FillRule) -> Result<(), E> {
        let (top, bottom) = hull(pieces(path, true).flat_map(|piece| piece.heights()));
        let rows = centers(top, bottom, self.size.1);
        // Each crossing is a row, the first column past an edge, and the change in winding there.
        let mut crossings: Vec<(u32, u32, i32)> = Vec::new();
        for first in rows.clone().step_by(BAND) {
            let end = rows.end.min(first + BAND as u32);
            for piece in pieces(path, true) {
                let (top, bottom) = hull(piece.heights());
                let crossed = centers(top, bottom, end);
                for row in crossed.start.max(first)..crossed.end {
                    piece.cross(middle(row), |x, winding| {
                        crossings.push((row, first_center(x, self.size.0), winding));
                    });
                }
            }
            crossings.sort_unstable();
            self.sweep(&crossings, rule)?;
            crossings.clear();
        }
        Ok(())
    }

    /// Inks what is inside sorted crossings. Those of each row add up to no winding.
    fn sweep(&mut self, crossings: &[(u32, u32, i32)], rule: FillRule) -> Result<(), E> {
        let mut winding = 0;
        for (&(row, start, change), &(_, end, _)) in crossings.iter().zip(crossings.iter().skip(1))
        {
            winding += change;
            let is_inside = match rule {
                FillRule::NonZero => winding != 0,
                FillRule::EvenOdd => winding % 2 != 0,
            };
            if is_inside && start < end {
                (self.ink)(row, start..end)?;
            }
        }
        Ok(())
    }

    /// Inks the pixels of a line's ends, and one in each column or row between them.
    fn hairline(&mut self, Segment { start, end }: Segment) -> Result<(), E> {
        let along = end - start;
        self.pixel(start)?;
        if along.x.abs() >= along.y.abs() {
            for column in centers(start.x.min(end.x), start.x.max(end.x), self.size.0) {
                let x = middle(column);
                self.pixel(Point::new(x, start.y + (x - start.x) / along.x * along.y))?;
            }
        } else {
            for row in centers(start.y.min(end.y), start.y.max(end.y), self.size.1) {
                let y = middle(row);
                self.pixel(Point::new(x_at(Segment { start, end }, y), y))?;
            }
        }
        self.pixel(end)
    }

    /// Inks all within `radius` of a line. That region is convex, so each row has one span, whose
    /// ends lie on the two caps or the two sides.
    fn thick_line(&mut self, Segment { start, end }: Segment, radius: f64) -> Result<(), E> {
        let along = end - start;
        let length = along.length();
        let across =
            Point::new(-along.y, along.x) * if length > 0.0 { radius / length } else { 0.0 };
        let caps = [start, end].map(|center| Circle::new(center, radius));
        let sides = [across, -across].map(|offset| Segment::new(start + offset, end + offset));
        let (top, bottom) = hull([start.y, end.y]);
        for row in centers(top - radius, bottom + radius, self.size.1) {
            let y = middle(row);
            let on_caps = caps.iter().filter_map(|&cap| chord(cap, y)).flatten();
            let crossed = sides.iter().filter(|side| (side.start.y <= y) != (side.end.y <= y));
            let (left, right) = hull(on_caps.chain(crossed.map(|&side| x_at(side, y))));
            self.span(row, left, right)?;
        }
        Ok(())
    }

    /// Inks all within `reach` of a circle.
    fn ring(&mut self, Circle { center, radius }: Circle, reach: f64) -> Result<(), E> {
        let outer = Circle::new(center, radius + reach);
        let inner = Circle::new(center, (radius - reach).max(0.0));
        for row in centers(center.y - outer.radius, center.y + outer.radius, self.size.1) {
            let Some([left, right]) = chord(outer, middle(row)) else { continue };
            let [hole_left, hole_right] = chord(inner, middle(row)).unwrap_or([right; 2]);
            self.span(row, left, hole_left)?;
            self.span(row, hole_right, right)?;
        }
        Ok(())
    }

    fn span(&mut self, row: u32, left: f64, right: f64) -> Result<(), E> {
        let columns = centers(left, right, self.size.0);
        if columns.is_empty() { Ok(()) } else { (self.ink)(row, columns) }
    }

    fn pixel(&mut self, Point { x, y }: Point) -> Result<(), E> {
        let is_within = |place: f64, side: u32| (0.0..f64::from(side)).contains(&place);
        if is_within(x, self.size.0) && is_within(y, self.size.1) {
            (self.ink)(y as u32, x as u32..x as u32 + 1)?;
        }
        Ok(())
    }
}

impl Piece {
    /// Returns the y of the piece's top and bottom, in either order.
    fn heights(&self) -> [f64; 2] {
        match self {
            Self::Line(line) => [line.start.y, line.end.y],
            Self::Circle(Circle { center, radius }) => [center.y - radius, center.y + radius],
        }
    }

    /// Calls `visit` with the x and the winding of each crossing at `y`, which is within the heights.
    fn cross(&self, y: f64, mut visit: impl FnMut(f64, i32)) {
        match *self {
            Self::Line(line) => {
                visit(x_at(line, y), if line.end.y > line.start.y { 1 } else { -1 })
            }
            Self::Circle(circle) => {
                if let Some([left, right]) = chord(circle, y) {
                    visit(left, -1);
                    visit(right, 1);
                }
            }
        }
    }
}

/// Returns the lines and circles of a path. A dot is a line of no length. If the path `is_filled`,
/// every subpath is closed.
fn pieces(path: &[Command], is_filled: bool) -> impl Iterator<Item = Piece> {
    let (mut first, mut current) = (Point::ORIGIN, Point::ORIGIN);
    let last_close = is_filled.then_some(Command::Close);
    path.iter().copied().chain(last_close).filter_map(move |command| {
        let (line, next) = match command {
            Command::Move(point) => {
                let closing = Segment::new(current, first);
                first = point;
                ((is_filled && closing.start != closing.end).then_some(closing), point)
            }
            Command::Line(point) => (Some(Segment::new(current, point)), point),
            Command::Close if is_filled && current == first => (None, first),
            Command::Close => (Some(Segment::new(current, first)), first),
            Command::Dot(point) => (Some(Segment::new(point, point)), current),
            Command::Circle(circle) => return Some(Piece::Circle(circle)),
        };
        current = next;
        line.map(Piece::Line)
    })
}

/// Returns the least and the greatest of some numbers.
fn hull(numbers: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widened = |(least, most): (f64, f64), number: f64| (least.min(number), most.max(number));
    numbers.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), widened)
}

/// Returns the pixels, of the first `count`, whose centres are at least `from` and below `to`.
fn centers(from: f64, to: f64, count: u32) -> Range<u32> {
    first_center(from, count)..first_center(to, count)
}

fn first_center(from: f64, count: u32) -> u32 {
    (libm::ceil(from - 0.5) as u32).min(count)
}

fn middle(pixel: u32) -> f64 {
    f64::from(pixel) + 0.5
}

fn x_at(Segment { start, end }: Segment, y: f64) -> f64 {
    start.x + (y - start.y) / (end.y - start.y) * (end.x - start.x)
}

/// Returns the x of the two points where a circle crosses `y`, if it does.
fn chord(Circle { center, radius }: Circle, y: f64) -> Option<[f64; 2]> {
    let squared = radius * radius - (y - center.y) * (y - center.y);
    let half = (squared > 0.0).then(|| math::sqrt(squared))?;
    Some([center.x - half, center.x + half])
}

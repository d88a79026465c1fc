//! Stroking: a rectangle along each segment, and a disc at each vertex for its round join or cap.
//!
//! The A-buffer takes the union of these, so no offset curve of the whole stroke is ever found, and
//! a line may cross or retrace itself in any way.

use std::ops::Range;

use fractal_core::{Circle, Command, Point};

use super::a_buffer::{ABuffer, Fragment};
use super::outline::{self, HAIRLINE};
use super::samples::{self, Fixed, SAMPLE_COUNT, clamp, round_to_int};
use super::scanline::{ScanConverter, Slivers};
use super::stamps::{MARGIN, Pixels, StampCache};
use super::thick_line;
use super::winding::FillRule;

/// The radii of the joins that are stamped. Tuned: a stamp is up to 1/64 pixel out of place, which
/// would thicken a finer line.
const STAMPED_RADII: Range<f64> = 0.35..MARGIN as f64 - 0.5;
/// The deepest notch, in pixels, that two discs may leave in place of the rectangle between them.
/// Tuned. Discs of radius r that are d apart leave a notch of about d² / 8r.
const MAX_NOTCH: f64 = 1.0 / 48.0;
/// The length, in pixels, under which a hairline's segments are scanned as polygons, for their
/// exact area. Tuned.
const MAX_SCANNED_LENGTH: f64 = 12.0;

/// The stamps of round joins, at 32 by 32 subpixel positions.
pub(super) type Joins = StampCache<u64, 32>;

/// A round pen, with all that it needs to add strokes to the buffer.
pub(super) struct Stroker<'a> {
    pub(super) radius: f64,
    pub(super) buffer: &'a mut ABuffer,
    pub(super) scanner: &'a mut ScanConverter,
    pub(super) joins: &'a mut Joins,
}

impl Stroker<'_> {
    pub(super) fn stroke(&mut self, path: &[Command]) {
        for subpath in outline::subpaths(path) {
            match *subpath {
                [Command::Circle(circle), ..] => self.ring(circle),
                [Command::Dot(center)] => self.ring(Circle::new(center, 0.0)),
                [Command::Move(_)] => {}
                _ => self.polyline(subpath),
            }
        }
    }

    fn slivers(&self) -> Slivers {
        if 2.0 * self.radius < HAIRLINE { Slivers::Kept } else { Slivers::Dropped }
    }

    /// Strokes a circle, as an annulus or a disc.
    fn ring(&mut self, Circle { center, radius }: Circle) {
        let outer = Circle::new(center, radius + self.radius);
        outline::flatten_circle(outer, |from, to| self.scanner.edge(from, to));
        if radius > self.radius {
            let hole = Circle::new(center, radius - self.radius);
            outline::flatten_circle(hole, |from, to| self.scanner.edge(to, from));
        }
        self.fill();
    }

    /// Adds the inside of the scan converter's edges to the buffer.
    fn fill(&mut self) {
        self.scanner.drain(FillRule::NonZero, self.slivers(), &mut |columns, row, fragment| {
            self.buffer.add_run(columns, row, fragment);
        });
    }

    fn polyline(&mut self, subpath: &[Command]) {
        let mut vertices = outline::vertices(subpath).map(Fixed::new);
        let Some(mut at) = vertices.next() else { return };
        let mut before = Point::ORIGIN;
        for to in vertices {
            if to == at {
                continue;
            }
            let step = to.relative_to(at.pixel()) - at.relative_to(at.pixel());
            self.join(at, before, step);
            self.segment([at, to], step);
            (at, before) = (to, step);
        }
        self.join(at, before, Point::ORIGIN);
    }

    /// Covers the rectangle along a segment, unless the discs at its ends cover nearly all of it.
    #[inline]
    fn segment(&mut self, ends: [Fixed; 2], step: Point) {
        let length_squared = step.dot(step);
        if self.slivers() == Slivers::Kept
            && length_squared < MAX_SCANNED_LENGTH * MAX_SCANNED_LENGTH
        {
            let side = Point::new(step.y, -step.x) * (self.radius / length_squared.sqrt());
            let [start, end] = ends.map(|end| end.relative_to((0, 0)));
            self.scanner.polygon([start + side, end + side, end - side, start - side]);
            self.fill();
        } else if length_squared > 8.0 * MAX_NOTCH * self.radius
            || !STAMPED_RADII.contains(&self.radius)
        {
            thick_line::draw(self.buffer, ends, self.radius, self.slivers());
        }
    }

    /// Covers the disc at a vertex, between the steps that lead to it and from it. At an end of the
    /// line, one step is 0.
    #[inline]
    fn join(&mut self, center: Fixed, before: Point, after: Point) {
        let (radius, size) = (self.radius, self.buffer.size());
        if STAMPED_RADII.contains(&radius) {
            let side = 2 * MARGIN as usize + 1;
            let rasterize = |center, pixels: &mut Pixels<u64>| {
                disc(
                    center,
                    radius,
                    [Point::ORIGIN; 2],
                    (side, side),
                    &mut |columns, row, mask| {
                        pixels.extend(columns.map(|column| (column, row, mask)));
                    },
                );
            };
            return self.joins.stamp(radius, center, self.buffer, rasterize);
        }
        disc(center, radius, [before, -after], size, &mut |columns, row, mask| {
            self.buffer.add_run(columns, row, Fragment::counted(mask));
        });
    }
}

/// Gives `emit` the runs of pixels that a disc covers within a picture of `size`, with their row
/// and mask. Pixels behind the centre in either of the `outward` directions may be left out, since
/// the stroke's rectangles cover them.
fn disc(
    center: Fixed,
    radius: f64,
    outward: [Point; 2],
    size: (usize, usize),
    emit: &mut dyn FnMut(Range<usize>, usize, u64),
) {
    let origin = center.pixel();
    let center = center.relative_to(origin);
    // The pixels, counted from `origin`, whose centres are within `reach` of `middle`.
    let within = |middle: f64, reach: f64, origin: i64, count: usize| {
        let place =
            |at: f64| round_to_int(clamp(at, -origin as f64, (count as i64 - origin) as f64));
        place(middle - reach)..place(middle + reach)
    };
    for down in within(center.y, radius + 0.5, origin.1, size.1) {
        let row = (origin.1 + down) as usize;
        let y = down as f64 + 0.5 - center.y;
        let half_chord = |y: f64| clamp(radius * radius - y * y, 0.0, f64::INFINITY).sqrt();
        let nearest_y = clamp(y.abs() - 0.5, 0.0, f64::INFINITY);
        let touched = within(center.x, half_chord(nearest_y) + 0.5, origin.0, size.0);
        let mut solid = within(center.x, half_chord(y.abs() + 0.5) - 0.5, origin.0, size.0);
        if solid.is_empty() {
            solid = touched.end..touched.end;
        } else {
            emit((origin.0 + solid.start) as usize..(origin.0 + solid.end) as usize, row, u64::MAX);
        }
        for place in (touched.start..solid.start).chain(solid.end..touched.end) {
            let middle = Point::new(place as f64 + 0.5 - center.x, y);
            let is_behind = |direction: &Point| {
                direction.dot(middle) < -(direction.x.abs() + direction.y.abs()) / 2.0
            };
            if outward.iter().any(is_behind) {
                continue;
            }
            // Measured from the pixel's corner, the circle's equation keeps its digits in `f32`.
            let corner = middle - Point::new(0.5, 0.5);
            let room = (radius * radius - corner.dot(corner)) as f32;
            let (a, b) = (2.0 * corner.x as f32, 2.0 * corner.y as f32);
            let mask = samples::select(0..SAMPLE_COUNT, |x, y| x * (x + a) + y * (y + b) < room);
            if mask != 0 {
                let column = (origin.0 + place) as usize;
                emit(column..column + 1, row, mask);
            }
        }
    }
}

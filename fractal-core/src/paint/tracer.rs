//! Turns a stream of shapes into short paths in pixels: joined, clipped and simplified.
//!
//! A fractal may have billions of pieces, most of them smaller than a pixel or out of view. A
//! command for each would make every back end slow, and every SVG huge. So each shape passes these
//! steps:
//!
//! 1. It is mapped to pixels. A segment that starts at the current point extends the current
//!    polyline.
//! 2. Strokes are clipped by Cohen–Sutherland, and finished polygons by Sutherland–Hodgman.
//! 3. The polyline is simplified by radial distance: a vertex is dropped if it is within ε of the
//!    last that was kept. Douglas–Peucker would need the whole line in memory. With the surface's
//!    tolerance t, ε = min(t, w/10) for a pen of width w, and ε = min(t, r/32) for a fill that has
//!    reached a distance r from its first vertex.
//! 4. Polygons are all given one orientation, so that the non-zero rule fills their union.
//! 5. The polyline joins the path. A full path goes to [`Surface::paint_part`], and a change of
//!    paint ends the coat with [`Surface::paint`].

use alloc::vec::Vec;

use super::edge_cache::EdgeCache;
use super::occupancy::OccupancyGrid;
use super::{Color, Command, Paint, Stroke, Surface};
use crate::geometry::{clip, may_wind_both_ways, signed_area};
use crate::{Circle, Outline, Point, Rect, Segment, Viewport};

/// The distance, in pixels, under which two ends differ by rounding alone, and are joined. A
/// choice.
const JOIN_TOLERANCE: f64 = 1e-3;

/// The length, in pen widths, under which a stroke is drawn as a dot. Derived: it then adds 0.02 ×
/// 4/π to the dot's ink, which is under 3%.
const DOT_LENGTH: f64 = 0.02;

/// The most that simplification moves a stroke, in pen widths. Tuned: a curve of any depth then
/// keeps its ink to within 3%.
const STROKE_TOLERANCE: f64 = 0.1;

/// The most that simplification moves a filled outline, as a fraction of its size. Tuned: a small
/// shape then keeps its area to within 2%.
const FILL_TOLERANCE: f64 = 1.0 / 32.0;

/// The least batch size that a surface is granted. A limit by choice.
const MIN_BATCH_SIZE: usize = 16;

/// The state of one drawing call on a surface.
pub(super) struct Tracer<'a, S: ?Sized> {
    surface: &'a mut S,
    view: Viewport,
    tolerance: f64,
    /// The number of commands at which a path is full.
    batch_size: usize,
    paint: Paint,
    window: Rect,
    path: Vec<Command>,
    /// Whether the path holds a polygon that must have it to itself.
    is_path_exclusive: bool,
    /// The square of the distance under which the current polyline's vertices are merged.
    merge_distance_squared: f64,
    /// The vertices that were kept of the current polyline or polygon.
    polyline: Vec<Point>,
    /// The current point: the polyline's true end, which simplification may have left out of it.
    current: Point,
    /// Twice the unsigned area that a polyline of filled segments has swept about its first vertex,
    /// before simplification.
    swept: Option<f64>,
    /// The polylines that had no area to fill, which are stroked once the coat is done.
    degenerate_fills: Vec<Segment>,
    /// The places of the current coat's translucent points.
    marks: OccupancyGrid,
    /// The number of the current coat.
    coat: u32,
    edges: EdgeCache,
    /// Whether two coats have had an edge in common.
    is_mesh: bool,
}

impl<'a, S: Surface + ?Sized> Tracer<'a, S> {
    pub(super) fn new(surface: &'a mut S) -> Self {
        let paint = Paint::Fill(Color::TRANSPARENT);
        Self {
            view: *surface.viewport(),
            tolerance: surface.tolerance(),
            batch_size: surface.batch_size().clamp(MIN_BATCH_SIZE, Command::MAX_PATH),
            window: surface.clip(paint),
            surface,
            paint,
            path: Vec::new(),
            is_path_exclusive: false,
            merge_distance_squared: 0.0,
            polyline: Vec::new(),
            current: Point::ORIGIN,
            swept: None,
            degenerate_fills: Vec::new(),
            marks: OccupancyGrid::new(),
            coat: 0,
            edges: EdgeCache::new(),
            is_mesh: false,
        }
    }

    /// Adds a shape. A change of paint first ends the current coat.
    #[inline]
    pub(super) fn trace(&mut self, outline: Outline<'_>, paint: Paint) -> Result<(), S::Error> {
        // A cloud has millions of points, and this much of the work can join the caller's loop.
        match outline {
            Outline::Point(point) if paint == self.paint && point.is_finite() => {
                self.dot(self.pixels(point))
            }
            _ => self.trace_any(outline, paint),
        }
    }

    #[inline]
    fn trace_any(&mut self, outline: Outline<'_>, paint: Paint) -> Result<(), S::Error> {
        if let (Outline::Polygon(vertices), Some(_)) = (outline, opaque_fill(paint))
            && !self.is_mesh
        {
            let coat = self.coat.wrapping_add((paint != self.paint).into());
            let corners = vertices.iter().map(|&vertex| self.view.to_pixels(vertex));
            self.is_mesh = self.edges.add(corners, coat);
        }
        if paint != self.paint {
            self.coat = self.coat.wrapping_add(1);
            self.finish()?;
            self.set_paint(paint.checked()?);
        }
        match outline.checked()? {
            Outline::Segment(Segment { start, end }) => {
                let segment = Segment::new(self.pixels(start), self.pixels(end));
                self.line(segment)?;
                if self.is_filling() {
                    self.add_swept_area(segment);
                }
                Ok(())
            }
            Outline::Point(point) => self.dot(self.pixels(point)),
            Outline::Polygon(vertices) => self.polygon(vertices, Self::pixels),
            Outline::Circle(Circle { center, radius }) => {
                let radius = (radius / self.view.pixel_size()).min(1e300);
                self.circle(Circle::new(self.pixels(center), radius))
            }
        }
    }

    /// Paints all that is buffered, which ends the current coat.
    pub(super) fn finish(&mut self) -> Result<(), S::Error> {
        self.end_polyline()?;
        self.marks.clear();
        self.flush(S::paint)?;
        if self.degenerate_fills.is_empty() { Ok(()) } else { self.stroke_degenerate_fills() }
    }

    fn set_paint(&mut self, paint: Paint) {
        self.paint = paint;
        self.window = self.surface.clip(paint);
    }

    /// Adds the area that a segment sweeps to the total of the polyline that it has joined.
    fn add_swept_area(&mut self, segment: Segment) {
        let first = self.polyline[0];
        *self.swept.get_or_insert(0.0) += (segment.start - first).cross(segment.end - first).abs();
    }

    fn stroke_degenerate_fills(&mut self) -> Result<(), S::Error> {
        let fill = self.paint;
        self.set_paint(Stroke::new(fill.color(), Stroke::default().width()).into());
        for segment in core::mem::take(&mut self.degenerate_fills) {
            self.line(segment)?;
        }
        self.finish()?;
        self.set_paint(fill);
        Ok(())
    }

    /// Returns the pen's width, or the side of a filled point, in pixels.
    fn width(&self) -> f64 {
        if let Paint::Stroke(pen) = self.paint { pen.width() } else { 1.0 }
    }

    /// Maps a finite point to pixels, and pulls it in if it is too far away to clip.
    #[inline]
    fn pixels(&self, point: Point) -> Point {
        let pixels = self.view.to_pixels(point);
        if pixels.x.abs() + pixels.y.abs() < 1e300 {
            return pixels;
        }
        // The point is so far away that clipping would overflow, and only its direction matters.
        let offset = point * 0.5 - self.view.center() * 0.5;
        let direction =
            self.view.vector_to_pixels(offset / offset.magnitude() * self.view.pixel_size());
        self.view.pixel_bounds().center() + direction * 1e299
    }

    fn is_filling(&self) -> bool {
        matches!(self.paint, Paint::Fill(_))
    }

    /// Adds a segment in pixels to the current polyline, or begins a new polyline with it.
    #[inline]
    fn line(&mut self, segment: Segment) -> Result<(), S::Error> {
        let kept =
            if self.is_filling() { Some(segment) } else { clip::segment(&self.window, segment) };
        let Some(Segment { start, end }) = kept else { return Ok(()) };
        let gap = (start - self.current).length_squared() > JOIN_TOLERANCE * JOIN_TOLERANCE;
        let full = !self.is_filling() && self.polyline.len() + 4 > self.batch_size;
        if gap || full || self.polyline.is_empty() {
            self.end_polyline()?;
            self.polyline.push(start);
            self.current = start;
            let distance = if self.is_filling() { 0.0 } else { STROKE_TOLERANCE * self.width() };
            self.merge_distance_squared =
                (distance * distance).min(self.tolerance * self.tolerance);
        }
        if self.is_filling() && self.merge_distance_squared < self.tolerance * self.tolerance {
            let for_size = ((end - self.polyline[0]) * FILL_TOLERANCE).length_squared();
            self.merge_distance_squared =
                for_size.clamp(self.merge_distance_squared, self.tolerance * self.tolerance);
        }
        let limit = self.merge_distance_squared;
        if (end - start).length_squared() >= limit {
            // A long line keeps its true start, or the whole of it would shift.
            self.push_vertex(self.current);
            self.push_vertex(end);
        } else if self.polyline.last().is_some_and(|&last| (end - last).length_squared() >= limit) {
            self.push_vertex(end);
        }
        self.current = end;
        Ok(())
    }

    /// Appends a vertex to the polyline, unless it repeats the last or only extends an unseen
    /// detour.
    #[inline]
    fn push_vertex(&mut self, point: Point) {
        let outcode = |point| clip::sides_beyond(&self.window, point);
        match &mut self.polyline[..] {
            [.., last] if *last == point => {}
            // A polygon's detours beyond one side of the window change nothing inside it.
            [.., a, b] if outcode(point) & outcode(*a) & outcode(*b) != 0 => *b = point,
            _ => self.polyline.push(point),
        }
    }

    #[inline]
    fn dot(&mut self, point: Point) -> Result<(), S::Error> {
        if !self.polyline.is_empty() {
            self.end_polyline()?;
        }
        if !self.window.contains(point) {
            return Ok(());
        }
        if self.paint.color().a < u8::MAX {
            self.separate_mark(point)?;
        }
        if self.is_filling() {
            self.push_subpath(&Rect::new(point, point).inflated(0.5).corners(), true)
        } else {
            self.push(Command::Dot(point))
        }
    }

    /// Begins a new coat if a translucent mark at `point` could overlap another, so that the two
    /// darken.
    fn separate_mark(&mut self, point: Point) -> Result<(), S::Error> {
        let width = self.width();
        if self.marks.touches(point, width) {
            self.finish()?;
        }
        self.marks.add(point, width);
        Ok(())
    }

    fn polygon(
        &mut self,
        vertices: &[Point],
        place: impl Fn(&Self, Point) -> Point,
    ) -> Result<(), S::Error> {
        let Some(&first) = vertices.first() else { return Ok(()) };
        if self.is_filling() {
            self.end_polyline()?;
        }
        let mut start = place(self, first);
        for &vertex in vertices[1..].iter().chain([&first]) {
            let end = place(self, vertex);
            if self.is_filling() && vertices.len() <= 4 {
                // Simplification would take the whole area of a tiny piece.
                self.polyline.push(end);
                self.current = end;
            } else {
                self.line(Segment::new(start, end))?;
            }
            start = end;
        }
        self.end_polyline()
    }

    fn circle(&mut self, circle: Circle) -> Result<(), S::Error> {
        let bounds = circle.bounds();
        if self.window.contains(bounds.min) && self.window.contains(bounds.max) {
            self.end_polyline()?;
            let is_dot = !self.is_filling() && self.is_dot(2.0 * circle.radius);
            self.push(if is_dot { Command::Dot(circle.center) } else { Command::Circle(circle) })
        } else if self.window.intersects(&bounds) {
            // By choice, a circle that crosses the window's edge is followed to 0.05 pixel or
            // better.
            let vertices = clip::flatten(&self.window, circle, self.tolerance.min(0.05));
            self.polygon(&vertices, |_, point| point)
        } else {
            Ok(())
        }
    }

    fn is_dot(&self, length: f64) -> bool {
        length < (self.tolerance / 4.0).min(DOT_LENGTH * self.width())
    }

    /// Moves the current polyline to the path.
    fn end_polyline(&mut self) -> Result<(), S::Error> {
        if self.polyline.is_empty() {
            return Ok(());
        }
        self.push_vertex(self.current);
        let mut polyline = core::mem::take(&mut self.polyline);
        let closed = polyline.len() > 3 && polyline[0].distance(self.current) <= JOIN_TOLERANCE;
        let result = if let Some(line) =
            self.swept.take().and_then(|swept| degenerate_line(&polyline, swept))
        {
            self.degenerate_fills.push(line);
            Ok(())
        } else if self.is_filling() {
            clip::polygon(&self.window, &mut polyline);
            // With one sense for all, polygons that overlap add up and never cancel.
            if signed_area(&polyline) < 0.0 {
                polyline.reverse();
            }
            self.push_polygon(&polyline, 0)
        } else if polyline.len() <= 2 && self.is_dot(polyline[0].distance(self.current)) {
            self.push(Command::Dot(polyline[0].lerp(self.current, 0.5)))
        } else {
            self.push_subpath(&polyline[..polyline.len() - usize::from(closed)], closed)
        };
        polyline.clear();
        self.polyline = polyline;
        if self.degenerate_fills.len() >= self.batch_size {
            result.and(self.finish())
        } else {
            result
        }
    }

    /// Adds a polygon to be filled, cut into parts if it is too long for one path.
    fn push_polygon(&mut self, vertices: &[Point], cuts: u32) -> Result<(), S::Error> {
        /// The deepest bisection, past which vertices are dropped instead. A limit by choice.
        const MAX_CUTS: u32 = 16;
        if vertices.len() < Command::MAX_PATH {
            return if vertices.len() < 3 { Ok(()) } else { self.push_filled(vertices) };
        }
        let Some(bounds) = Rect::of(vertices).filter(|b| cuts < MAX_CUTS && b.extent() > 2.0)
        else {
            let step = vertices.len().div_ceil(Command::MAX_PATH - 1);
            return self.push_filled(&vertices.iter().copied().step_by(step).collect::<Vec<_>>());
        };
        bounds.halves().iter().try_for_each(|half| {
            let mut part = vertices.to_vec();
            clip::polygon(half, &mut part);
            self.push_polygon(&part, cuts + 1)
        })
    }

    /// Adds a polygon that fits in a path. If its lobes could cancel its neighbours, it gets a path
    /// of its own.
    fn push_filled(&mut self, vertices: &[Point]) -> Result<(), S::Error> {
        let is_exclusive = may_wind_both_ways(vertices);
        if is_exclusive {
            self.flush(S::paint_part)?;
        }
        self.push_subpath(vertices, true)?;
        self.is_path_exclusive = is_exclusive;
        Ok(())
    }

    fn push_subpath(&mut self, vertices: &[Point], closed: bool) -> Result<(), S::Error> {
        if self.is_path_exclusive || self.path.len() + vertices.len() >= self.batch_size {
            self.flush(S::paint_part)?;
        }
        self.path.push(Command::Move(vertices[0]));
        self.path.extend(vertices[1..].iter().copied().map(Command::Line));
        self.path.extend(closed.then_some(Command::Close));
        Ok(())
    }

    #[inline]
    fn push(&mut self, command: Command) -> Result<(), S::Error> {
        // A circle is as much work as several lines, and has several vertices in an editor.
        if self.is_path_exclusive || self.path.len() >= self.batch_size / 4 {
            self.flush(S::paint_part)?;
        }
        self.path.push(command);
        Ok(())
    }

    fn flush(
        &mut self,
        paint: impl FnOnce(&mut S, &[Command], Paint) -> Result<(), S::Error>,
    ) -> Result<(), S::Error> {
        if self.path.is_empty() {
            return Ok(());
        }
        debug_assert!(self.path.len() <= Command::MAX_PATH, "back ends rely on short paths");
        let painted = match opaque_fill(self.paint).filter(|_| self.is_mesh) {
            Some(color) => self.surface.paint_faces(&self.path, color),
            None => paint(self.surface, &self.path, self.paint),
        };
        self.path.clear();
        self.is_path_exclusive = false;
        painted
    }
}

#[inline]
fn opaque_fill(paint: Paint) -> Option<Color> {
    match paint {
        Paint::Fill(color) if color.a == u8::MAX => Some(color),
        _ => None,
    }
}

/// Returns the line that a polyline lies along, if the area that it has `swept` is due to rounding
/// alone.
fn degenerate_line(polyline: &[Point], swept: f64) -> Option<Segment> {
    let farthest = |from: Point| {
        let farther = |a: Point, b: Point| if b.distance(from) > a.distance(from) { b } else { a };
        polyline.iter().copied().fold(from, farther)
    };
    let end = farthest(polyline[0]);
    let line = Segment::new(farthest(end), end);
    let mean_width = swept / line.length();
    // The threshold is a choice, far below what can be seen.
    let is_degenerate = mean_width <= 1e-6 * line.length().min(1.0) || swept == 0.0;
    is_degenerate.then_some(line)
}

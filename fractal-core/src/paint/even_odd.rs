//! Filling by the even-odd rule: a point is inside if a ray from it crosses an odd number of edges.
//!
//! A non-zero fill can be streamed, since its polygons only add to a union. Here any polygon may
//! cut a hole in any other, so the polygons cannot be split among paths. They are divided by place
//! instead:
//!
//! 1. [`PolygonCollector`] poses as the surface, and keeps the polygons that the tracer has clipped
//!    and simplified.
//! 2. [`PolygonCollector::paint_on`] bisects the window, clipping the polygons to each half, until
//!    each part fits in [`Command::MAX_PATH`] commands. Cuts lie between pixels, and leave no seam.
//! 3. Each part goes to [`Surface::paint_even_odd`]. Its default is [`paint_in_strips`], a scanline
//!    fill for back ends that have only the non-zero rule.

use alloc::vec::Vec;

use super::{Color, Command, Paint, Surface};
use crate::geometry::{clip, signed_area};
use crate::{Error, Point, Rect, Viewport};

/// A surface that gathers the polygons that it is given.
pub(super) struct PolygonCollector {
    view: Viewport,
    tolerance: f64,
    window: Rect,
    polygons: Vec<Vec<Point>>,
}

impl Surface for PolygonCollector {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn tolerance(&self) -> f64 {
        self.tolerance
    }

    fn clip(&self, _: Paint) -> Rect {
        self.window
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<(), Error> {
        if let Paint::Fill(_) = paint {
            self.polygons.extend(polygons(path, &self.window));
        }
        Ok(())
    }
}

impl PolygonCollector {
    /// An empty collector with the view, tolerance and clip rectangle of `surface`.
    pub(super) fn matching(surface: &(impl Surface + ?Sized)) -> Self {
        let window = surface.clip(Paint::Fill(Color::BLACK));
        Self {
            view: *surface.viewport(),
            tolerance: surface.tolerance(),
            window,
            polygons: Vec::new(),
        }
    }

    /// Fills the polygons on `surface`, in parts that each fit in a path.
    pub(super) fn paint_on<S: Surface + ?Sized>(
        self,
        surface: &mut S,
        color: Color,
    ) -> Result<(), S::Error> {
        let mut parts = Vec::from([(self.window, self.polygons)]);
        while let Some((window, polygons)) = parts.pop() {
            let commands: usize = polygons.iter().map(|polygon| polygon.len() + 1).sum();
            if commands > Command::MAX_PATH && window.extent() > 2.0 {
                parts.extend(window.halves().map(|half| (half, clipped(&polygons, &half))));
            } else if commands > 0 {
                // A part that is still too long lies within a pixel or two, and is truncated.
                let mut path: Vec<Command> =
                    polygons.iter().flat_map(|polygon| closed(polygon)).collect();
                path.truncate(Command::MAX_PATH);
                surface.paint_even_odd(&path, color)?;
            }
        }
        Ok(())
    }
}

/// Clips polygons to `window`, and drops the pairs that then cancel.
fn clipped(polygons: &[Vec<Point>], window: &Rect) -> Vec<Vec<Point>> {
    let mut parts = polygons.to_vec();
    let area = window.width() * window.height();
    for part in &mut parts {
        clip::polygon(window, part);
        let is_on_edge = |corner: &Point| !window.inflated(-1e-9).contains(*corner);
        let covers_window = |part: &[Point]| (signed_area(part).abs() / area - 1.0).abs() < 1e-9;
        if part.iter().all(is_on_edge) && covers_window(part) {
            *part = window.corners().into();
        }
    }
    parts.retain(|part| part.len() >= 3);

    // Equal polygons cancel in pairs. Otherwise bisection would never reduce many that cover one
    // place.
    let bits = |point: &Point| (point.x.to_bits(), point.y.to_bits());
    crate::sort::by(&mut parts, |a, b| a.iter().map(bits).cmp(b.iter().map(bits)));
    let mut odd: Vec<Vec<Point>> = Vec::new();
    for part in parts {
        if odd.pop_if(|last| *last == part).is_none() {
            odd.push(part);
        }
    }
    odd
}

fn closed(polygon: &[Point]) -> impl Iterator<Item = Command> {
    let lines = polygon[1..].iter().copied().map(Command::Line);
    [Command::Move(polygon[0])].into_iter().chain(lines).chain([Command::Close])
}

/// Returns the subpaths of `path` as polygons, with circles flattened.
fn polygons(path: &[Command], window: &Rect) -> Vec<Vec<Point>> {
    /// The most by which a polygon strays from its circle, in pixels. A choice.
    const CIRCLE_TOLERANCE: f64 = 0.01;
    let mut polygons: Vec<Vec<Point>> = Vec::new();
    for &command in path {
        match (command, polygons.last_mut()) {
            (Command::Move(to), _) => polygons.push([to].into()),
            (Command::Line(to), Some(polygon)) => polygon.push(to),
            (Command::Circle(circle), _) => {
                polygons.push(clip::flatten(window, circle, CIRCLE_TOLERANCE))
            }
            _ => {}
        }
    }
    polygons
}

/// Fills a path by the even-odd rule with horizontal strips, for a back end that has only the
/// non-zero rule.
pub(super) fn paint_in_strips<S: Surface + ?Sized>(
    surface: &mut S,
    path: &[Command],
    color: Color,
) -> Result<(), S::Error> {
    /// The scanlines in each row of pixels. A choice.
    const STRIPS_PER_PIXEL: u32 = 4;
    let height = f64::from(STRIPS_PER_PIXEL).recip();
    let polygons = polygons(path, &surface.viewport().pixel_bounds());
    let mut strips = Vec::new();
    for strip in 0..surface.viewport().size().1 * STRIPS_PER_PIXEL {
        let top = f64::from(strip) * height;
        for &[left, right] in crossings(&polygons, top + height / 2.0).as_chunks().0 {
            let corners =
                Rect::new(Point::new(left, top), Point::new(right, top + height)).corners();
            if strips.len() + corners.len() >= Command::MAX_PATH {
                surface.paint_part(&core::mem::take(&mut strips), color.into())?;
            }
            strips.extend(closed(&corners));
        }
    }
    if strips.is_empty() { Ok(()) } else { surface.paint(&strips, color.into()) }
}

/// Returns the x of each point where the polygons cross the scanline at `y`, from the left.
fn crossings(polygons: &[Vec<Point>], y: f64) -> Vec<f64> {
    let mut crossings = Vec::new();
    for polygon in polygons {
        let Some(mut last) = polygon.last().copied() else { continue };
        for &next in polygon {
            if (last.y < y) != (next.y < y) {
                crossings.push(last.lerp(next, (y - last.y) / (next.y - last.y)).x);
            }
            last = next;
        }
    }
    crate::sort::by(&mut crossings, f64::total_cmp);
    crossings
}

//! Filling by the even-odd rule. Every loop bears on every other, so a long path is cut by place,
//! and not by loop.

use alloc::vec::Vec;

use super::{Color, Command, Paint, Surface};
use crate::geometry::{clip, signed_area};
use crate::{Error, Point, Rect, Viewport};

/// A surface that gathers the polygons that it is given.
pub(super) struct Loops {
    view: Viewport,
    tolerance: f64,
    window: Rect,
    polygons: Vec<Vec<Point>>,
}

impl Surface for Loops {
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

impl Loops {
    pub(super) fn like(surface: &(impl Surface + ?Sized)) -> Self {
        let window = surface.clip(Paint::Fill(Color::BLACK));
        Self {
            view: *surface.viewport(),
            tolerance: surface.tolerance(),
            window,
            polygons: Vec::new(),
        }
    }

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
                // What is still too long lies within a pixel or two, and the start of it must do.
                let mut path: Vec<Command> =
                    polygons.iter().flat_map(|polygon| closed(polygon)).collect();
                path.truncate(Command::MAX_PATH);
                surface.paint_even_odd(&path, color)?;
            }
        }
        Ok(())
    }
}

fn clipped(polygons: &[Vec<Point>], window: &Rect) -> Vec<Vec<Point>> {
    let mut parts = polygons.to_vec();
    let area = window.width() * window.height();
    for part in &mut parts {
        clip::polygon(window, part);
        let is_on_edge = |corner: &Point| !window.inflated(-1e-9).contains(*corner);
        if part.iter().all(is_on_edge) && (signed_area(part).abs() / area - 1.0).abs() < 1e-9 {
            *part = window.corners().into();
        }
    }
    parts.retain(|part| part.len() >= 3);

    // Two that are the same cancel. Otherwise many that cover one place would never get fewer.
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

fn polygons(path: &[Command], window: &Rect) -> Vec<Vec<Point>> {
    /// How closely a circle is followed, in pixels.
    const ROUNDNESS: f64 = 0.01;
    let mut polygons: Vec<Vec<Point>> = Vec::new();
    for &command in path {
        match (command, polygons.last_mut()) {
            (Command::Move(to), _) => polygons.push([to].into()),
            (Command::Line(to), Some(polygon)) => polygon.push(to),
            (Command::Circle(circle), _) => polygons.push(clip::flatten(window, circle, ROUNDNESS)),
            _ => {}
        }
    }
    polygons
}

/// For a back end that knows only the non-zero rule.
pub(super) fn paint_in_strips<S: Surface + ?Sized>(
    surface: &mut S,
    path: &[Command],
    color: Color,
) -> Result<(), S::Error> {
    const STRIPS_IN_PIXEL: u32 = 4;
    let height = f64::from(STRIPS_IN_PIXEL).recip();
    let polygons = polygons(path, &surface.viewport().pixel_bounds());
    let mut strips = Vec::new();
    for strip in 0..surface.viewport().size().1 * STRIPS_IN_PIXEL {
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

/// Where the polygons cross a level line, from the left.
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

//! The subpaths of a path, and the edges round those that are filled.

use std::f64::consts::TAU;

use fractal_core::{Circle, Command, Complex, Point, Stroke};

use super::scanline::{ScanConverter, Slivers};

/// The mean thickness, in pixels, under which a shape is a hairline, and keeps its slivers. Tuned:
/// slivers are under a hundredth of the ink of any thicker shape.
pub(super) const HAIRLINE: f64 = 0.25;

/// Splits a path into polylines, dots and circles.
#[inline]
pub(super) fn subpaths(path: &[Command]) -> impl Iterator<Item = &[Command]> {
    path.chunk_by(|_, next| matches!(next, Command::Line(_) | Command::Close))
}

/// Returns the vertices of a subpath. A closed subpath ends with its first vertex again.
#[inline]
pub(super) fn vertices(subpath: &[Command]) -> impl Iterator<Item = Point> {
    let place = |command: &Command| match *command {
        Command::Move(point) | Command::Line(point) | Command::Dot(point) => Some(point),
        Command::Close | Command::Circle(_) => None,
    };
    let first = subpath.first().and_then(place);
    subpath.iter().filter_map(move |command| place(command).or(first))
}

/// Gives `scanner` the edges of a path that is to be filled, and tells whether its slivers matter.
pub(super) fn trace(path: &[Command], scanner: &mut ScanConverter) -> Slivers {
    let mut has_hairline = false;
    for subpath in subpaths(path) {
        if let [Command::Circle(circle), ..] = *subpath {
            has_hairline |= circle.radius < HAIRLINE;
            flatten_circle(circle, |from, to| scanner.edge(from, to));
        } else {
            has_hairline = has_hairline || is_hairline(subpath);
            scanner.polygon(vertices(subpath));
        }
    }
    if has_hairline { Slivers::Kept } else { Slivers::Dropped }
}

/// Whether a polygon's mean thickness, which is twice its area over its perimeter, is under [`HAIRLINE`].
fn is_hairline(subpath: &[Command]) -> bool {
    let mut corners = vertices(subpath);
    let Some(first) = corners.next() else { return false };
    let (mut last, mut twice_area, mut perimeter) = (first, 0.0, 0.0);
    for corner in corners {
        let side = corner - last;
        twice_area += (last - first).cross(side);
        perimeter += side.x.abs() + side.y.abs();
        last = corner;
    }
    twice_area.abs() < HAIRLINE * perimeter
}

/// Gives `edge` the sides of the regular polygon that stands for a circle. The polygon has the
/// circle's area, so that small circles lose no ink.
pub(super) fn flatten_circle(circle: Circle, mut edge: impl FnMut(Point, Point)) {
    // Derived: this keeps within a twentieth of a pixel, for any circle that a pen can show.
    let most = 8.0 * Stroke::MAX_WIDTH.sqrt();
    let sides = ((8.0 * circle.radius.sqrt()).min(most) as u32 + 1).max(6).next_multiple_of(2);
    let angle = TAU / f64::from(sides);
    let turn = Complex::from(Point::polar(1.0, angle));
    let first = Point::new(circle.radius * (angle / turn.im).sqrt(), 0.0);
    let mut spoke = first;
    for side in 1..=sides {
        let next = if side == sides { first } else { (Complex::from(spoke) * turn).into() };
        edge(circle.center + spoke, circle.center + next);
        spoke = next;
    }
}

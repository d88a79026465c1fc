//! All that one pen draws.

use fractal_core::{Command, Point, Segment, Stroke};

use super::trails::SAME_PLACE;
use super::{distinct, tour, trails};
use crate::markup::PathData;

/// The most vertices in a path that Illustrator keeps.
const MAX_VERTICES: usize = 30_000;
/// Places are written to a thousandth of a millimetre.
const DECIMALS: u32 = 3;
/// Programs for plotters drop a path of no length, so a dot is a line this long, in millimetres.
const DOT: f64 = 0.1;

pub(super) struct Layer {
    /// Its width is in millimetres.
    pub(super) pen: Stroke,
    pub(super) paths: Vec<PathData>,
    /// The vertices in the last path, and where it ends if the pen is still down.
    vertices: usize,
    down_at: Option<Point>,
    /// The lines that wait to be put in order.
    pub(super) held: Vec<Segment>,
}

impl Layer {
    pub(super) fn new(pen: Stroke) -> Self {
        Self { pen, paths: Vec::new(), vertices: MAX_VERTICES, down_at: None, held: Vec::new() }
    }

    /// Writes a path as it is. The pen stays down if it begins where the last ended.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn write(&mut self, path: &[Command]) {
        for stroke in path.chunk_by(|_, next| matches!(next, Command::Line(_) | Command::Close)) {
            let vertices = stroke.len().max(3);
            if self.vertices + vertices > MAX_VERTICES {
                self.paths.push(PathData::new(DECIMALS));
                self.vertices = 0;
                self.down_at = None;
            }
            self.vertices += vertices;
            let mut joined_at = None;
            for &command in stroke {
                match command {
                    Command::Move(to)
                        if self.down_at.is_some_and(|at| at.distance(to) < SAME_PLACE) =>
                    {
                        joined_at = Some(to);
                    }
                    Command::Close => self.push(joined_at.map_or(Command::Close, Command::Line)),
                    Command::Dot(at) => {
                        let half = Point::new(DOT / 2.0, 0.0);
                        self.push(Command::Move(at - half));
                        self.push(Command::Line(at + half));
                        self.down_at = None;
                    }
                    _ => self.push(command),
                }
            }
        }
    }

    fn push(&mut self, command: Command) {
        self.down_at = if let Command::Line(to) = command { Some(to) } else { None };
        if let Some(path) = self.paths.last_mut() {
            path.push(command);
        }
    }

    /// Writes the lines that were held: each once, joined, and in a good order.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn write_held(&mut self) {
        let (dots, lines) =
            std::mem::take(&mut self.held).into_iter().partition(|line| line.start == line.end);
        let trails = trails::join(distinct::lines(lines), dots);
        let mut path = Vec::new();
        tour::visit(&trails, |points| {
            if let [dot] = *points {
                return self.write(&[Command::Dot(dot)]);
            }
            // Each part begins where the last ended.
            for first in (0..points.len() - 1).step_by(Command::MAX_PATH) {
                let part = &points[first..points.len().min(first + Command::MAX_PATH + 1)];
                path.clear();
                path.push(Command::Move(part[0]));
                path.extend(
                    part.windows(3)
                        .filter(|three| is_corner(three))
                        .map(|three| Command::Line(three[1])),
                );
                path.extend(part.last().copied().map(Command::Line));
                self.write(&path);
            }
        });
    }
}

/// Whether the pen turns at the second of three points. A plotter slows down at every vertex.
fn is_corner(points: &[Point]) -> bool {
    /// A turn of less than this, in radians, is rounding.
    const STRAIGHT: f64 = 1e-9;
    let before = points[1] - points[0];
    let after = points[2] - points[1];
    before.cross(after).abs() > STRAIGHT * before.dot(after)
}

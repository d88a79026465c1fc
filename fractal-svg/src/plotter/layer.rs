//! A layer of a plot, which holds all that one pen draws.

use fractal_core::{Command, Point, Segment, Stroke};

use super::trails::RESOLUTION;
use super::{overlaps, tour, trails};
use crate::markup::PathData;

/// The most vertices in a path. Fixed by what Illustrator keeps.
const MAX_VERTICES: usize = 30_000;
/// The decimals of a millimetre to which coordinates are written. A choice.
const DECIMALS: u32 = 3;
/// The length of the line that stands for a dot, in millimetres, since programs for plotters drop a
/// path of no length. A choice.
const DOT_LENGTH: f64 = 0.1;

pub(super) struct Layer {
    /// The layer's pen, whose width is in millimetres.
    pub(super) pen: Stroke,
    pub(super) paths: Vec<PathData>,
    /// The number of vertices in the last path.
    vertices: usize,
    /// The end of the last path, if the pen is still down.
    down_at: Option<Point>,
    /// The lines that wait for the optimiser.
    pub(super) held: Vec<Segment>,
}

impl Layer {
    pub(super) fn new(pen: Stroke) -> Self {
        Self { pen, paths: Vec::new(), vertices: MAX_VERTICES, down_at: None, held: Vec::new() }
    }

    /// Writes a path in the order given. The pen stays down if a stroke begins where the last
    /// ended.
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
                        if self.down_at.is_some_and(|at| at.distance(to) < RESOLUTION) =>
                    {
                        joined_at = Some(to);
                    }
                    Command::Close => self.push(joined_at.map_or(Command::Close, Command::Line)),
                    Command::Dot(at) => {
                        let half = Point::new(DOT_LENGTH / 2.0, 0.0);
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

    /// Runs the optimiser on the held lines, and writes them: each once, joined, and in a good
    /// order.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn write_held(&mut self) {
        let (dots, lines) =
            std::mem::take(&mut self.held).into_iter().partition(|line| line.start == line.end);
        let trails = trails::join(overlaps::remove(lines), dots);
        let mut path = Vec::new();
        tour::for_each_stroke(&trails, |points| {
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
    /// The turn, in radians, under which a vertex is straight but for rounding. A choice.
    const COLLINEAR: f64 = 1e-9;
    let before = points[1] - points[0];
    let after = points[2] - points[1];
    before.cross(after).abs() > COLLINEAR * before.dot(after)
}

use crate::{Circle, Point};

/// A step of a path that a back end paints, in pixels from the top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "PathEl", alias = "PathCommand")]
pub enum Command {
    /// Begins a subpath at a point.
    Move(Point),
    /// Draws a line to a point.
    Line(Point),
    /// Draws a line back to the last `Move`.
    Close,
    /// Draws a dot as wide as the pen. Only strokes have dots.
    Dot(Point),
    /// Draws a circle, in the sense of growing angles, which is that of every filled polygon.
    Circle(Circle),
}

impl Command {
    /// The most commands in a path.
    ///
    /// This limit by choice bounds a back end's memory, and is under what vector editors take in
    /// one path.
    pub const MAX_PATH: usize = 16_384;
}

use crate::{Circle, Point};

/// One step of a path that a back end paints, in pixels from the top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// Lifts the pen and puts it down here.
    Move(Point),
    /// Draws a line to here.
    Line(Point),
    /// Draws a line back to the last `Move`.
    Close,
    /// Touches the pen to the paper. Only strokes have dots.
    Dot(Point),
    /// Draws a circle, in the sense of growing angles, which is that of every filled polygon.
    Circle(Circle),
}

impl Command {
    /// The most commands in a path.
    ///
    /// This bounds a back end's memory, and is under what vector editors take in one path.
    pub const MAX_PATH: usize = 16_384;
}

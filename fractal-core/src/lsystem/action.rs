/// A command that the turtle obeys at a letter. `[` and `]` always push and pop all of its state.
///
/// The turtle starts at the origin, facing +x, with a step of 1, a width of 1 and colour 0. A
/// symbol's first parameter, called x here, takes the place of the action's usual amount.
///
/// In the text form, an action's keyword is its name in any case, as in `draw: FAB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias = "turtle", alias = "command")]
pub enum Action {
    /// `F` and `G`: draws a line of one step, or of x.
    Draw,
    /// `f` and `g`: moves by one step, or by x, with no line.
    Move,
    /// `+`: turns left by the system's angle, or by x degrees.
    Left,
    /// `-`: turns right by the system's angle, or by x degrees.
    Right,
    /// `|`: turns round, or right by x degrees, mirrored or not.
    Reverse,
    /// `~`: swaps left and right.
    Mirror,
    /// `@`: multiplies the step by ½, or by x.
    Scale,
    /// `!`: multiplies the width by 0.7, or sets it to x.
    Width,
    /// `'`: adds 1 to the colour's number, or x, modulo 256.
    NextColor,
    /// Sets the colour's number to x.
    Color,
    /// `{`: begins a polygon.
    Open,
    /// `.`: marks a corner of the polygon. One with no marks has a corner at every step.
    Corner,
    /// `}`: closes and fills the polygon.
    Close,
    /// Draws along a second heading, which Fractint's turtle has.
    Draw2,
    /// Moves along the second heading.
    Move2,
    /// Turns the second heading left.
    Left2,
    /// Turns the second heading right.
    Right2,
    /// `%`: passes over the rest of its branch, which stays in the word. A letter with a rule
    /// never cuts.
    Cut,
}

impl Action {
    /// Each action, its keyword, and the letters that have it at first.
    pub(crate) const ALL: [(Self, &str, &str); 18] = [
        (Self::Draw, "draw", "FG"),
        (Self::Move, "move", "fg"),
        (Self::Left, "left", "+"),
        (Self::Right, "right", "-"),
        (Self::Reverse, "reverse", "|"),
        (Self::Mirror, "mirror", "~"),
        (Self::Scale, "scale", "@"),
        (Self::Width, "width", "!"),
        (Self::NextColor, "nextcolor", "'"),
        (Self::Color, "color", ""),
        (Self::Open, "open", "{"),
        (Self::Corner, "corner", "."),
        (Self::Close, "close", "}"),
        (Self::Draw2, "draw2", ""),
        (Self::Move2, "move2", ""),
        (Self::Left2, "left2", ""),
        (Self::Right2, "right2", ""),
        (Self::Cut, "cut", "%"),
    ];

    /// Returns whether the action affects only colours, widths and polygons.
    pub(super) fn is_style(self) -> bool {
        use Action::{Close, Color, Corner, NextColor, Open, Width};
        matches!(self, Width | NextColor | Color | Open | Corner | Close)
    }

    pub(super) fn uses_second_heading(self) -> bool {
        matches!(self, Self::Draw2 | Self::Move2 | Self::Left2 | Self::Right2)
    }

    pub(super) fn leaves_a_mark(self) -> bool {
        matches!(self, Self::Draw | Self::Draw2 | Self::Close)
    }
}

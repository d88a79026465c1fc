//! Notes on what was done to a scan, and on what is doubtful about it.

use std::fmt;

use super::Window;

/// A remark on a scan that belongs beside its dimension. Its text is a clause in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// A border was left out. The sheet that is left has these bounds.
    Border(Window),
    /// A frame was left out, with all that lay outside it. The inside has these bounds.
    Frame(Window),
    /// The figure reaches the border that was left out, which may hide some of it.
    MeetsBorder,
    /// Hot pixels took the tone of their surroundings. The field is their number.
    HotPixels(usize),
    /// Uneven light was levelled.
    Levelled,
    /// Noise was smoothed.
    Smoothed,
    /// Specks were left out. The field is the number of their pixels.
    Specks(usize),
    /// Ink stands apart from the figure, and is still in the mask.
    Stray {
        /// The bounds of the largest group of stray ink.
        largest: Window,
        /// The bounds of the rest of the ink.
        figure: Window,
    },
    /// The tones do not form two groups, so another threshold would give another figure.
    Indistinct,
    /// Nothing stands out from the noise.
    Noise,
    /// The area that was taken for ink or for a border has a drawing on it, as paper in a shadow
    /// would.
    Shadow,
}

impl Note {
    /// Returns whether the mask cannot be trusted, so that no dimension should be quoted.
    pub fn is_fatal(&self) -> bool {
        matches!(self, Self::Noise | Self::Shadow)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Border(sheet) => write!(f, "the border was left out, which leaves {sheet}"),
            Self::Frame(inside) => {
                write!(f, "the frame was left out as a border, which leaves {inside}")
            }
            Self::MeetsBorder => {
                f.write_str("the figure meets the border, which may hide some of it")
            }
            Self::HotPixels(1) => f.write_str("1 hot pixel was left out"),
            Self::HotPixels(count) => write!(f, "{count} hot pixels were left out"),
            Self::Levelled => f.write_str("the uneven light of the background was levelled"),
            Self::Smoothed => f.write_str("the noise was smoothed"),
            Self::Specks(count) => write!(f, "{count} pixels of specks were left out"),
            Self::Stray { largest, .. } => write!(
                f,
                "the ink at {largest} stands apart from the rest, as a scale bar or a label would"
            ),
            Self::Indistinct => f.write_str(
                "the tones do not part into ink and paper, so the result depends on the threshold",
            ),
            Self::Noise => f.write_str("no figure stands out from the picture's noise"),
            Self::Shadow => f.write_str(
                "part of the figure seems to lie in a hard shadow, or on paper of another tone",
            ),
        }
    }
}

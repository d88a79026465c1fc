//! Entries of the types `ifs` and `lsystem`, which name a definition in another file.

use alloc::format;
use alloc::string::String;

use super::settings::Settings;
use super::view::View;
use crate::formats::fractint::blocks;
use crate::{Palette, Point, Result, Viewport, text};

/// The number of significant characters in a definition's name. Fixed by Fractint.
const NAME_LENGTH: usize = 18;

/// The IFS or the L-system that an entry of a `.par` file shows.
///
/// [`Parameters::figure`](super::Parameters::figure) finds it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Figure {
    /// The definition, as the text of a file that holds nothing else.
    pub text: String,
    /// The kind of the definition, with the settings of that kind.
    pub kind: FigureKind,
    /// The entry's colours, if it has any. The first is the background.
    pub palette: Option<Palette>,
}

/// The kind of a [`Figure`], with its settings.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum FigureKind {
    /// An iterated function system, which [`ifs`](crate::formats::fractint::ifs) reads.
    Ifs {
        /// The view of a flat system, without any stretch or skew.
        view: Viewport,
        /// Whether a point has the colour whose index is its map's number, from 1.
        is_colored_by_map: bool,
    },
    /// An L-system, which [`lsystems`](crate::formats::fractint::lsystems) reads.
    LSystem {
        /// The number of rewritings, which Fractint calls the order.
        depth: u32,
    },
}

/// Returns the first definition named `wanted` in a file, as a file of its own. In a `.par` file,
/// its name has a `prefix`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find(file: &str, prefix: &str, wanted: &str) -> Option<String> {
    let key = |name: &str| name.chars().take(NAME_LENGTH).collect::<String>().to_ascii_lowercase();
    let blocks = blocks::all_blocks(file).ok()?;
    let block = blocks.iter().find(|block| {
        block.is_closed && text::after(block.name(), prefix).map(key) == Some(key(wanted))
    })?;
    let mut text = format!("{} {{", text::after(block.head.text, prefix)?);
    let mut number = block.head.line.0;
    for span in &block.body {
        if core::mem::replace(&mut number, span.line.0) != span.line.0 {
            text.push('\n');
        }
        text += span.text;
    }
    Some(text + "\n}\n")
}

/// Returns the figure of an entry whose definition is `text`, and whether its view has a stretch or
/// a skew that is left out.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn of_entry(
    settings: &Settings,
    text: String,
    size: (u32, u32),
) -> Result<(Figure, bool)> {
    let first = settings.parameters().first().copied().unwrap_or(0.0);
    let view = settings.view.unwrap_or(View::upright(settings.kind.corners)).snapped();
    let (kind, is_distorted) = if settings.kind.is_lsystem() {
        (FigureKind::LSystem { depth: first as u32 }, false)
    } else {
        let rotation = libm::atan2(view.across.im, view.across.re);
        let viewport = Viewport::new(Point::from(view.center()), view.covering_width(size), size)?;
        let kind = FigureKind::Ifs {
            view: viewport.with_rotation(rotation)?,
            is_colored_by_map: first != 0.0,
        };
        (kind, view.is_distorted())
    };
    Ok((Figure { text, kind, palette: settings.palette.clone() }, is_distorted))
}

//! Recursive lattices.

use fractal_core::formats::Entry;
use fractal_core::lattice::Lattice;
use fractal_core::{Color, Rect, Viewport};

use crate::options::{Options, Outcome};
use crate::output::{self, MAX_SHAPES};

pub(crate) fn draw(options: &Options, entry: Entry<Lattice>) -> Outcome {
    let Some(lattice) = options.only(entry)? else { return Ok(()) };
    options.heed("a lattice", &["depth"]);
    let size = options.size();
    let (columns, rows) = options.detail();
    let finest = columns.min(rows).ilog(lattice.side()).max(1);
    let depth = options.depth.unwrap_or(finest);
    let squares = lattice.squares(depth)?;
    if squares.len() > MAX_SHAPES {
        return Err(output::too_deep(depth));
    }
    let view = Viewport::fit(Rect::around(squares.clone())?.unwrap_or_default(), size)?;
    output::shapes(options, &view, Color::WHITE, squares)
}

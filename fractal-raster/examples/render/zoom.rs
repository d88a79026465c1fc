//! Deep zooms.

use fractal_core::deep::Location;
use fractal_core::formats::Entry;
use fractal_raster::{Coloring, DeepZoom};

use crate::options::{Options, Outcome};
use crate::output;

pub(crate) fn draw(options: &Options, entry: Entry<Location>) -> Outcome {
    let own = entry.coloring().cloned();
    let Some(location) = options.only(entry)? else { return Ok(()) };
    options.heed("a zoom", &["quality", "palette"]);
    let coloring = match (options.palette()?, own) {
        (None, Some(own)) => own.into(),
        // Counts differ so much from place to place that only their ranks colour all of them well.
        (palette, _) => Coloring::histogram(palette.unwrap_or_default()).with_cycles(2.0),
    };
    let renderer = DeepZoom::new(&location, options.size()).with_coloring(coloring);
    output::escape_time(options, renderer, options.size())
}

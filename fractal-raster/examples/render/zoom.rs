//! Deep zooms.

use fractal_core::deep::Location;
use fractal_core::formats::Entry;
use fractal_raster::{Coloring, DeepZoom};

use crate::options::{Options, Outcome};
use crate::output;

pub(crate) fn draw(options: &Options, entry: Entry<Location>) -> Outcome {
    let Some(location) = options.only(entry)? else { return Ok(()) };
    options.heed("a zoom", &["quality", "palette"]);
    // Counts differ so much from place to place that only their ranks colour all of them well.
    let coloring = Coloring::histogram(options.palette()?.unwrap_or_default()).with_cycles(2.0);
    let renderer = DeepZoom::new(&location, options.size()).with_coloring(coloring);
    output::escape_time(options, renderer, options.size())
}

//! Deep zooms.

use fractal_core::formats::kfr;
use fractal_raster::{Coloring, DeepZoom};

use crate::options::{Options, Outcome};
use crate::output::{self, Bar};

pub(crate) fn draw(options: &Options, bytes: &[u8]) -> Outcome {
    let Some(location) = options.only(kfr::read(bytes)?) else { return Ok(()) };
    // Counts differ so much from place to place that only their ranks colour all of them well.
    let coloring = Coloring::histogram(options.palette()?.unwrap_or_default()).with_cycles(2.0);
    let renderer = DeepZoom::new(&location, options.size())
        .with_coloring(coloring)
        .with_supersampling(options.quality.unwrap_or(1.0).sqrt().ceil() as u32)
        .with_progress(Bar::new("iterating").callback());
    Ok(renderer.save(output::target(options, &["png"])?.0)?)
}

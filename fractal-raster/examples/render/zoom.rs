//! Deep zooms.

use fractal_core::deep::Location;
use fractal_core::formats::{Entry, kfr};
use fractal_raster::{Coloring, DeepZoom, ZoomFilm};

use crate::options::{self, Options, Outcome};
use crate::{film, output};

pub(crate) fn draw(options: &Options, entry: Entry<Location>) -> Outcome {
    let own = entry.coloring().cloned();
    let Some(location) = options.only(entry)? else { return Ok(()) };
    if film::is_wanted(options) {
        return zoom_in(options, &location, own);
    }
    options.heed("a zoom", &["quality", "palette"]);
    let coloring = match (options.palette()?, own) {
        (None, Some(own)) => own.into(),
        // Counts differ so much from place to place that only their ranks colour all of them well.
        (palette, _) => Coloring::histogram(palette.unwrap_or_default()).with_cycles(2.0),
    };
    let renderer = DeepZoom::new(&location, options.size()).with_coloring(coloring);
    output::escape_time(options, renderer, options.size())
}

fn zoom_in(options: &Options, location: &Location, own: Option<kfr::Coloring>) -> Outcome {
    options.heed("a zoom", &["frames", "fps", "quality", "palette"]);
    let frames = film::frames(options)?;
    let zoom = ZoomFilm::new(location, options.size(), frames)?
        .with_supersampling(options.supersampling());
    let mut zoom = match (options.palette()?, own) {
        (None, Some(own)) => zoom.clone().with_coloring(own.clone().into()).or_else(|_| {
            options::warn(
                "the file's colours are fitted to one view, so the film has only its palette",
            );
            zoom.with_coloring(Coloring::smooth(own.palette().clone()))
        }),
        (palette, _) => zoom.with_coloring(Coloring::smooth(palette.unwrap_or_default())),
    }?;
    film::save(options, frames, film::RATE, &mut |frame| zoom.frame(frame))
}

//! `film FILE.kfr`: the seconds that a whole zoom takes at 640×360 and 60 frames to a doubling, as a
//! `ZoomFilm` and frame by frame. The second is estimated from every 60th frame.

use std::error::Error;
use std::time::Instant;

use fractal_core::formats::kfr;
use fractal_raster::{DeepZoom, ZoomFilm};

const SIZE: (u32, u32) = (640, 360);
const FRAMES_IN_DOUBLING: u32 = 60;

fn main() -> Result<(), Box<dyn Error>> {
    let place = kfr::read(&std::fs::read(std::env::args().nth(1).ok_or("name a .kfr file")?)?)?;
    let doublings = (place.zoom_exponent() * std::f64::consts::LOG2_10).ceil() as u32;
    let mut film = ZoomFilm::new(&place, SIZE, doublings * FRAMES_IN_DOUBLING)?;
    let mut together = 0.0;
    let mut singly = 0.0;
    for first in (0..doublings).map(|doubling| doubling * FRAMES_IN_DOUBLING) {
        let start = Instant::now();
        (first..first + FRAMES_IN_DOUBLING).try_for_each(|frame| film.frame(frame).map(drop))?;
        together += start.elapsed().as_secs_f64();

        let start = Instant::now();
        DeepZoom::new(&film.location(first + FRAMES_IN_DOUBLING / 2)?, SIZE).image()?;
        singly += start.elapsed().as_secs_f64() * f64::from(FRAMES_IN_DOUBLING);
    }
    println!("{together:.1} s against {singly:.1} s: {:.1}x", singly / together);
    Ok(())
}

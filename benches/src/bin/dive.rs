//! `dive FOLDER` goes to deep places with the minibrot finder, times each stage, and saves the
//! places as `.kfr` files for `deep`.

use std::error::Error;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Instant;

use fractal_core::Point;
use fractal_core::deep::{Location, Minibrot, Reference};
use fractal_core::escape::Family;
use fractal_core::formats::kfr;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Each stage zooms this share of the way to the last minibrot, and then pans it out of view.
const STAGE: f64 = 0.6;
const PAN: Point = Point::new(250.0, 130.0);
const SIZE: (u32, u32) = (640, 360);

struct Dive {
    name: &'static str,
    family: Family,
    start: [&'static str; 3],
    /// The power of ten that the place's zoom must pass.
    depth: f64,
    /// How far the place is on the way to the last minibrot. At 1 that is in view.
    share: f64,
}

const MANDELBROT: Dive = Dive {
    name: "minibrot-1e1000",
    family: Family::MANDELBROT,
    start: ["0", "1", "1e30"],
    depth: 1000.0,
    share: 1.0,
};
const SHIP: Dive = Dive {
    name: "ship-1e30",
    family: Family::BURNING_SHIP,
    start: ["-1.77", "-0.03", "1e3"],
    depth: 30.0,
    share: 1.0,
};
const DIVES: [Dive; 4] = [
    SHIP,
    Dive { name: "ship-1e308", depth: 308.0, ..SHIP },
    MANDELBROT,
    Dive { name: "dendrite-1e1000", share: 0.5, ..MANDELBROT },
];

impl Dive {
    fn place(&self) -> Outcome<Location> {
        let [re, im, zoom] = self.start;
        let mut view = Location::new(re, im, zoom)?.with_family(self.family);
        loop {
            let clock = Instant::now();
            let minibrot = Minibrot::nearest(&view)?;
            let period = minibrot.period();
            let size = minibrot.size_exponent();
            println!(
                "period {period}, size 1e{size:.1}, in {:.3} s",
                clock.elapsed().as_secs_f64()
            );

            let framed = minibrot.location();
            let (from, to) = (view.zoom_exponent(), framed.zoom_exponent());
            let toward = |share| framed.clone().with_zoom_exponent(from + share * (to - from));
            let place = toward(self.share)?;
            if place.zoom_exponent() > self.depth {
                let go_on = |_| ControlFlow::Continue(());
                let reference = Reference::new(&place, SIZE)?.with_automatic_limit(go_on)?;
                return Ok(reference.location().clone());
            }
            view = toward(STAGE)?.panned(PAN, SIZE)?;
        }
    }
}

fn main() -> Outcome<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: dive FOLDER")?);
    for dive in DIVES {
        let place = dive.place()?;
        println!("{}: zoom {}, limit {}", dive.name, place.zoom(), place.limit());
        std::fs::write(folder.join(dive.name).with_extension("kfr"), kfr::write(&place)?)?;
    }
    Ok(())
}

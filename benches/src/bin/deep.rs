//! `deep FILE.kfr` times a 640×360 picture's counts on one thread, for `deep_zoom.py`.

use std::time::Instant;

use fractal_core::formats::kfr;
use fractal_raster::DeepZoom;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let location =
        kfr::read(&std::fs::read(std::env::args().nth(1).ok_or("usage: deep FILE.kfr")?)?)?;
    let start = Instant::now();
    let counts =
        fractal_benches::pool(1).install(|| DeepZoom::new(&location, (640, 360)).counts())?;
    let seconds = start.elapsed().as_secs_f64();
    let mut counts: Vec<u32> =
        counts.values().map(|count| count.unwrap_or(location.limit())).collect();
    counts.sort_unstable();
    println!("{seconds} {}", counts[counts.len() / 2]);
    Ok(())
}

//! Colourings that look at their neighbours: slopes, and those of `.kfr` files.

#[cfg(feature = "deep")]
mod kfr;
mod slopes;

use fractal_core::Simd;
use fractal_raster::{Renderer, Source, Tile};

use crate::escape::pixels;
use crate::support::{decode, on_threads};

/// Asserts that tiles, threads, vectors and streaming change no bit, however it is sampled.
fn assert_same_in_parts(renderer: &Renderer<impl Source + Clone>) {
    let samplings = [
        renderer.clone(),
        renderer.clone().with_supersampling(2),
        renderer.clone().with_adaptive_supersampling(3),
    ];
    for renderer in samplings {
        let whole = on_threads(1, || renderer.image().unwrap());
        for simd in Simd::available().into_iter().filter(|&simd| simd != Simd::best()) {
            assert!(renderer.clone().with_simd(simd).image().unwrap() == whole, "{simd:?}");
        }
        let mut bytes = Vec::new();
        on_threads(3, || renderer.write_png(&mut bytes).unwrap());
        assert!(decode(&bytes) == whole);
        for tile @ Tile { corner, size } in Tile::grid(whole.size(), (23, 17)) {
            let part = renderer.clone().with_tile(tile).image().unwrap();
            for (column, row) in pixels(size) {
                assert_eq!(part.get(column, row), whole.get(corner.0 + column, corner.1 + row));
            }
        }
    }
}

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use fractal_core::escape::{self, Julia, Mandelbrot};
use fractal_core::{Color, Complex, Palette, Point, Simd, Viewport};
use fractal_raster::{Coloring, Error, EscapeTime};

use crate::support::{decode, on_threads, refused};

pub(crate) fn home() -> Viewport {
    Viewport::new(Point::new(-0.5, 0.01), 3.5, (211, 119)).unwrap()
}

pub(crate) fn pixels(size: (u32, u32)) -> impl Iterator<Item = (u32, u32)> {
    (0..size.1).flat_map(move |row| (0..size.0).map(move |column| (column, row)))
}

#[test]
fn counts_are_the_plain_ones_at_every_level_and_thread_count() {
    let (view, c) = (home(), Complex::new(-0.8, 0.156));
    for (simd, threads) in Simd::available().into_iter().zip([1, 2, 3].into_iter().cycle()) {
        let (set, julia) = on_threads(threads, || {
            let set = EscapeTime::new(Mandelbrot, &view).with_simd(simd).counts().unwrap();
            (set, EscapeTime::new(Julia::new(c), &view).with_simd(simd).counts().unwrap())
        });
        for (column, row) in pixels(view.size()) {
            let point = view.point_at(column, row).into();
            assert_eq!(set.get(column, row), escape::mandelbrot(point, 1000));
            assert_eq!(julia.get(column, row), escape::julia(point, c, 1000));
        }
    }
}

#[test]
fn the_classic_picture_has_the_classic_colours() {
    let view = Viewport::new(Point::ORIGIN, 4.4, (110, 100)).unwrap();
    let coloring = Coloring::banded(Palette::classic());
    let mut bytes = Vec::new();
    EscapeTime::new(Mandelbrot, &view)
        .with_limit(100)
        .with_coloring(coloring)
        .write_png(&mut bytes)
        .unwrap();
    let image = decode(&bytes);
    for (column, row) in pixels(view.size()) {
        let n = escape::mandelbrot(view.point_at(column, row).into(), 100).unwrap_or(0);
        let [r, g, b] = [10, 12, 17].map(|factor| (factor * n % 255) as u8);
        assert_eq!(image.get(column, row), Some(Color::rgb(r, g, b)));
    }
}

#[test]
fn progress_rises_to_one() {
    let shares = Arc::new(Mutex::new(Vec::new()));
    let seen = shares.clone();
    let note = move |share| {
        seen.lock().unwrap().push(share);
        ControlFlow::Continue(())
    };
    EscapeTime::new(Mandelbrot, &home()).with_progress(note).image().unwrap();
    let shares = shares.lock().unwrap();
    assert!(shares.len() > 3 && shares.is_sorted() && shares.last() == Some(&1.0));
}

#[test]
fn a_cancelled_save_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.png");
    std::fs::write(&path, "old").unwrap();
    let renderer = EscapeTime::new(Mandelbrot, &home()).with_progress(|_| ControlFlow::Break(()));
    assert!(matches!(renderer.save(&path), Err(Error::Cancelled)));
    assert_eq!(std::fs::read(&path).unwrap(), b"old");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn bad_renders_name_the_cause() {
    let view = |width, side| Viewport::new(Point::new(-0.75, 0.1), width, (side, side)).unwrap();
    refused(EscapeTime::new(Mandelbrot, &view(1.0, 100_000)).counts(), "100000x100000");
    refused(EscapeTime::new(Mandelbrot, &view(1e-15, 100)).counts(), "DeepZoom");
    refused(EscapeTime::new(Mandelbrot, &home()).with_supersampling(0).image(), "supersampling");
    refused(EscapeTime::new(Julia::new(Complex::new(0.0, f64::NAN)), &home()).counts(), "NaN");
}

//! Ordinary calls at the edges of what the renderers do.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use fractal_core::escape::{self, Mandelbrot, Newton, Trap};
use fractal_core::{Color, Complex, Palette, Point, Viewport};
use fractal_raster::{Basins, Coloring, EscapeTime, Image};

use crate::escape::{home, pixels};
use crate::support::{decode, on_threads, refused};

#[test]
fn a_damaged_palette_is_an_error() {
    for bytes in [0, 1, 2, 4, 5, 771] {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 1);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(vec![9; bytes]);
        encoder.write_header().unwrap().write_image_data(&[0]).unwrap();
        refused(Image::from_png(&file), "cannot read");
    }
}

#[test]
fn a_very_wide_png_reads_back() {
    let image = Image::new((17_000_000, 1), Color::rgba(1, 2, 3, 4)).unwrap();
    let mut bytes = Vec::new();
    image.write_png(&mut bytes).unwrap();
    assert_eq!(decode(&bytes), image);
}

fn large() -> EscapeTime<Mandelbrot> {
    EscapeTime::new(Mandelbrot, &Viewport::new(Point::ORIGIN, 4.0, (800, 600)).unwrap())
        .with_limit(30)
}

#[test]
fn a_callback_may_wait_for_another_pool() {
    let other = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let wait = move |_| {
        other.install(|| std::thread::sleep(std::time::Duration::from_millis(1)));
        ControlFlow::Continue(())
    };
    let renderer = large().with_coloring(Coloring::histogram(Palette::default()));
    let watched = on_threads(3, || renderer.clone().with_progress(wait).image().unwrap());
    assert_eq!(watched, renderer.image().unwrap());
}

#[test]
fn a_callback_that_panics_is_not_called_again() {
    let calls = Arc::new(AtomicU32::new(0));
    let counter = calls.clone();
    let renderer = large().with_progress(move |_| {
        counter.fetch_add(1, Ordering::SeqCst);
        panic!("the callback fails");
    });
    assert!(catch_unwind(AssertUnwindSafe(|| on_threads(3, || renderer.image()))).is_err());
    assert_eq!(calls.load(Ordering::SeqCst), 1);
}

#[test]
fn a_colouring_of_the_wrong_kind_is_named() {
    let renderer = EscapeTime::new(Mandelbrot, &home()).with_limit(50);
    let (counts, distances) = (renderer.counts().unwrap(), renderer.distances().unwrap());
    let by_distance = Coloring::distance(Palette::default());
    refused(counts.try_image(&by_distance), "the colouring is by distance, but must be banded");
    refused(
        distances.try_image(&Coloring::trap(Trap::Point(Point::ORIGIN), Palette::default())),
        "for distances",
    );
    let own = renderer.with_coloring(by_distance.clone()).image().unwrap();
    assert_eq!(distances.try_image(&by_distance).unwrap(), own);
}

#[test]
fn an_orbit_that_overflows_on_its_way_out_has_escaped() {
    let formula = |z: Complex<f64>, c| z * z.sin() + c;
    let view = Viewport::new(Point::ORIGIN, 4.0, (100, 75)).unwrap();
    let smooth = EscapeTime::new(formula, &view).with_limit(100).smooth_counts().unwrap();
    let mut overflows = 0;
    for (x, y) in pixels(view.size()) {
        let c = view.point_at(x, y).into();
        if escape::orbit(Complex::ZERO, |z| formula(z, c)).take(100).any(|z| z.is_nan()) {
            overflows += 1;
            assert!(smooth.get(x, y).is_some());
        }
    }
    assert!(overflows > 100);
}

#[test]
fn slow_basins_are_visible() {
    let mut twenty = [0.0; 21];
    (twenty[0], twenty[20]) = (-1.0, 1.0);
    let view = Viewport::new(Point::ORIGIN, 4.0, (60, 60)).unwrap();
    for coefficients in [&[0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 1.0][..], &twenty] {
        let basins = Basins::new(Newton::new(coefficients.iter().copied()).unwrap(), &view);
        let (roots, image) = (basins.roots().unwrap(), basins.image().unwrap());
        for (x, y) in pixels(view.size()) {
            let Color { r, g, b, .. } = image.get(x, y).unwrap();
            assert_eq!(r.max(g).max(b) > 40, roots.get(x, y).is_some());
        }
    }
}

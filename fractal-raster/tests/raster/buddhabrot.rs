//! The Buddhabrot, against a plain loop over a grid of points.

use fractal_core::escape::{Formula, Mandelbrot, Script};
use fractal_core::{Color, Complex, Point, Rect, Simd, Viewport};
use fractal_raster::Buddhabrot;

use crate::support::refused;

const LIMIT: u32 = 60;

fn square() -> Rect {
    Rect::default().inflated(2.0)
}

fn renderer<F: Formula + Sync>(formula: F, view: &Viewport) -> Buddhabrot<F> {
    Buddhabrot::new(formula, view).with_limit(LIMIT).with_region(square()).with_samples(300_000)
}

fn home() -> Viewport {
    Viewport::new(Point::new(-0.3, 0.1), 3.0, (6, 5)).unwrap().with_rotation(0.4).unwrap()
}

/// The densities of z² + c + `memory`·zₙ₋₁, by the midpoint rule on a grid with this `side`.
fn plain(view: &Viewport, side: u32, memory: f64, wanted: impl Fn(u32) -> bool) -> Vec<f64> {
    let (columns, rows) = view.size();
    let mut densities = vec![0.0; (columns * rows) as usize];
    let part = |index: u32| 4.0 * (f64::from(index) + 0.5) / f64::from(side) - 2.0;
    let mut orbit = Vec::new();
    for index in 0..side * side {
        let c = Complex::new(part(index % side), part(index / side));
        orbit.clear();
        let (mut z, mut before) = (c, Complex::ZERO);
        while z.norm_sqr() <= 4.0 && (orbit.len() as u32) < LIMIT - 1 {
            orbit.push(z);
            (z, before) = (z * z + c + memory * before, z);
        }
        if wanted(orbit.len() as u32 + 1) {
            for (x, y) in orbit.iter().filter_map(|&z| view.pixel_at(z.into())) {
                densities[(y * columns + x) as usize] += 1.0 / f64::from(side * side);
            }
        }
    }
    densities
}

/// The sum of the differences between two pictures, as a share of the second.
fn error(found: &[f64], expected: &[f64]) -> f64 {
    let difference: f64 = found.iter().zip(expected).map(|(a, b)| (a - b).abs()).sum();
    difference / expected.iter().sum::<f64>()
}

#[test]
fn densities_are_those_of_a_plain_loop() {
    let view = home();
    let escaping = plain(&view, 900, 0.0, |count| count < LIMIT);
    let slow = plain(&view, 900, 0.0, |count| (10..LIMIT).contains(&count));
    let staying = plain(&view, 900, 0.0, |count| count == LIMIT);
    for is_on in [false, true] {
        let own = || renderer(Mandelbrot, &view).with_importance_sampling(is_on);
        for (own, expected) in [
            (own(), &escaping),
            (own().with_min_count(10), &slow),
            (own().with_anti(true), &staying),
        ] {
            let error = error(&own.densities().unwrap(), expected);
            assert!(error < 0.03, "{error}, with importance sampling {is_on}");
        }
    }
}

#[test]
fn a_view_magnified_50_times_has_the_same_expected_picture_with_less_noise() {
    let view = |side| Viewport::new(Point::new(-0.16, 0.66), 4.0 / 50.0, (side, side)).unwrap();
    let densities = |side, is_on, seed| {
        let renderer = renderer(Mandelbrot, &view(side)).with_samples(1_000_000);
        renderer.with_importance_sampling(is_on).with_seed(seed).densities().unwrap()
    };
    // The plain loop has noise of its own, so it is compared on few pixels.
    let bias = error(&densities(2, true, 0), &plain(&view(2), 3000, 0.0, |count| count < LIMIT));
    assert!(bias < 0.04, "{bias}");
    let noise =
        [false, true].map(|is_on| error(&densities(16, is_on, 1), &densities(16, is_on, 2)));
    assert!(noise[1] < 0.6 * noise[0], "{noise:?}");
}

#[test]
fn closures_and_scripts_give_the_same_bits_as_the_kernel() {
    let expected = renderer(Mandelbrot, &home()).densities().unwrap();
    let closure = |z: Complex<f64>, c: Complex<f64>| z * z + c;
    assert_eq!(renderer(closure, &home()).densities().unwrap(), expected);
    let script: Script = "z^2 + c".parse().unwrap();
    assert_eq!(renderer(script, &home()).densities().unwrap(), expected);
}

#[test]
fn a_script_keeps_its_memory() {
    let script: Script = "z^2 + c + 0.3 zprev; escape = 2".parse().unwrap();
    let expected = plain(&home(), 900, 0.3, |count| count < LIMIT);
    assert!(error(&renderer(script, &home()).densities().unwrap(), &expected) < 0.03);
}

#[test]
fn only_the_seed_changes_the_samples() {
    let own = || renderer(Mandelbrot, &home()).with_samples(100_000);
    let expected = own().densities().unwrap();
    for (threads, simd) in (1..).zip(Simd::available()) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert_eq!(pool.install(|| own().with_simd(simd).densities().unwrap()), expected);
    }
    assert_ne!(own().with_seed(1).densities().unwrap(), expected);
}

#[test]
fn each_colour_of_a_nebulabrot_is_a_buddhabrot() {
    let limits = [60, 20, 5];
    let nebula = renderer(Mandelbrot, &home()).with_nebula(limits).image().unwrap();
    for (channel, limit) in limits.into_iter().enumerate() {
        let densities = renderer(Mandelbrot, &home()).with_limit(limit).densities().unwrap();
        let most = densities.iter().copied().fold(0.0, f64::max);
        for (pixel, density) in nebula.rgba().chunks(4).zip(densities) {
            assert_eq!(f64::from(pixel[channel]), (255.0 * (density / most)).round());
        }
    }
}

#[test]
fn a_view_that_no_orbit_visits_is_black() {
    let view = Viewport::new(Point::new(9.0, 9.0), 1.0, (2, 2)).unwrap();
    let image = renderer(Mandelbrot, &view).with_nebula([9, 1, 0]).image().unwrap();
    assert_eq!(image.get(1, 1), Some(Color::BLACK));
}

#[test]
fn settings_out_of_range_are_refused() {
    let own = || renderer(Mandelbrot, &home());
    refused(own().with_limit(2_000_000).image(), "limit");
    refused(own().with_nebula([1, 2, 2_000_000]).image(), "limit");
    refused(own().with_samples(u64::MAX).densities(), "samples");
    refused(own().with_quality(f64::NAN).map(drop), "quality");
    refused(own().with_gamma(0.0).image(), "gamma");
    refused(own().with_region(Rect::default()).image(), "area");
}

//! The average colourings and those of the inside, against plain loops and closed forms.

use fractal_core::deep::{Location, Reference};
use fractal_core::escape::{Average, Batch, Formula, Julia, Mandelbrot, Script};
use fractal_core::formats::kfr;
use fractal_core::{Color, Complex, Palette, Point, Simd, Viewport};
use fractal_raster::{Coloring, DeepZoom, EscapeTime, Interior, Light};

use crate::support::refused;

const AVERAGES: [Average; 2] = [Average::Stripe(5), Average::TriangleInequality];

fn greys() -> Palette {
    Palette::new([Color::BLACK, Color::WHITE]).unwrap()
}

/// The average of z² + c from `z`, by the textbook's formulas.
fn plain(average: Average, mut z: Complex<f64>, c: Complex<f64>, limit: u32) -> Option<f64> {
    let bailout = Mandelbrot.smooth_bailout();
    let mut terms = Vec::new();
    for n in 1..limit {
        let (a, b) = ((z * z).norm(), c.norm());
        z = z * z + c;
        terms.extend((n > 1).then(|| match average {
            Average::Stripe(density) => 0.5 + 0.5 * (f64::from(density) * z.arg()).sin(),
            _ => (z.norm() - (a - b).abs()) / (a + b - (a - b).abs()),
        }));
        if z.norm_sqr() > bailout {
            let mean = |terms: &[f64]| terms.iter().sum::<f64>() / terms.len() as f64;
            let fraction = 1.0 - (z.norm_sqr().ln() / bailout.ln()).log2();
            return Some(
                fraction * mean(&terms) + (1.0 - fraction) * mean(&terms[..terms.len() - 1]),
            );
        }
    }
    None
}

#[track_caller]
fn assert_near(found: Option<f64>, expected: Option<f64>, tolerance: f64) {
    assert_eq!(found.is_some(), expected.is_some());
    let gap = found.zip(expected).map_or(0.0, |(found, expected)| (found - expected).abs());
    assert!(gap <= tolerance, "{found:?} is not {expected:?}");
}

#[test]
fn averages_are_those_of_a_plain_loop_for_any_formula_and_simd_level() {
    let view = Viewport::new(Point::new(-0.5, 0.01), 3.0, (40, 30)).unwrap();
    let points: Vec<Complex<f64>> =
        (0..1200).map(|at| view.point_at(at % 40, at / 40).into()).collect();
    let c = Complex::new(-0.8, 0.156);
    let script: Script = "z^2 + c".parse().unwrap();
    for average in AVERAGES {
        let of = |formula: &dyn Formula, simd| {
            Batch::new(400).with_simd(simd).averages(formula, points.iter().copied(), average)
        };
        let (set, julia) = (of(&Mandelbrot, Simd::NONE), of(&Julia::new(c), Simd::best()));
        for (index, &point) in points.iter().enumerate() {
            assert_near(set[index], plain(average, Complex::ZERO, point, 400), 1e-4);
            assert_near(julia[index], plain(average, point, c, 400), 1e-4);
        }
        for simd in Simd::available() {
            assert_eq!(of(&Mandelbrot, simd), set);
            assert_eq!(of(&script, simd), set);
        }
    }
}

#[test]
fn averages_have_no_seams_between_counts() {
    let line = (0..20_000).map(|at| Complex::new(0.6 + f64::from(at) * 2e-4, 0.5));
    let counts: Vec<_> =
        Batch::new(99).smooth_counts(&Mandelbrot, line.clone()).flatten().collect();
    assert!(counts[0] > counts[19_999] + 2.0);
    for average in AVERAGES {
        let averages = Batch::new(99).averages(&Mandelbrot, line.clone(), average);
        averages.windows(2).for_each(|pair| assert_near(pair[0], pair[1], 5e-3));
    }
}

#[test]
fn perturbed_averages_are_those_of_a_plain_loop() {
    // Steps near this point stretch so much that BLAs are taken, and f64 is still exact enough.
    let place = Location::new("0", "1", "1e11").unwrap();
    let view = place.to_viewport((16, 12)).unwrap();
    let reference = Reference::new(&place, (16, 12)).unwrap();
    let places: Vec<Point> =
        (0..16).map(|at| Point::new(f64::from(at) + 0.5, f64::from(at % 12) + 0.5)).collect();
    for average in AVERAGES {
        for (found, &place) in reference.averages(&places, average).into_iter().zip(&places) {
            assert_near(
                found,
                plain(average, Complex::ZERO, view.to_plane(place).into(), 1000),
                2e-3,
            );
        }
    }
}

#[test]
fn a_deep_average_tends_to_that_of_the_cycle_that_the_centre_falls_into() {
    // The orbit of i goes round −1 + i and −i, for about 1,060 of its 1,070 steps.
    let reference =
        Reference::new(&Location::new("0", "1", "1e400").unwrap().with_limit(5000), (4, 4));
    let reference = reference.unwrap();
    let stripes = 0.5 + (0.5_f64.sqrt() - 1.0) / 4.0;
    let triangles = (0.5_f64.sqrt() + 0.0) / 2.0;
    for (average, expected) in [(Average::Stripe(1), stripes), (AVERAGES[1], triangles)] {
        assert_near(reference.averages(&[Point::new(3.0, 1.5)], average)[0], Some(expected), 0.01);
    }
}

#[test]
fn an_average_spans_the_palette_at_any_depth() {
    for (zoom, average) in [("1", AVERAGES[0]), ("1e200", AVERAGES[0]), ("1e200", AVERAGES[1])] {
        let place = Location::new("0", "1", zoom).unwrap();
        let renderer =
            DeepZoom::new(&place, (48, 36)).with_coloring(Coloring::average(average, greys()));
        let reds: Vec<u8> = renderer.image().unwrap().rgba().iter().step_by(4).copied().collect();
        assert!(reds.contains(&255) && reds.iter().any(|red| (100..150).contains(red)));
    }
    let coloring = Coloring::average(Average::Stripe(0), greys());
    refused(
        EscapeTime::fitted(Mandelbrot, (4, 4)).unwrap().with_coloring(coloring).image(),
        "density",
    );
}

#[test]
fn a_kfr_file_can_ask_for_the_triangle_inequality_average() {
    let text = "Re: 0\nIm: 0\nZoom: 1\nColors: 0,0,0,255,255,255,\nIterDiv: 0.125\n\
        TriangleInequalityAverage: 1\nColorPhaseStrength: 30\n";
    let (place, file) =
        (kfr::read(text.as_bytes()).unwrap(), kfr::coloring(text.as_bytes()).unwrap());
    let written = kfr::write_colored(&place, file.as_ref().unwrap()).unwrap();
    assert_eq!(kfr::coloring(written.as_bytes()).unwrap(), file);
    let palette = file.as_ref().unwrap().palette().clone();
    let renderer = DeepZoom::new(&place, (8, 8)).with_coloring(file.unwrap().into());
    let average = renderer.averages(AVERAGES[1]).unwrap().get(6, 1).unwrap();
    // A file with no version is an old one, whose smooth count is n − log₂ ln|z| at a radius of 10⁴.
    let mut batch = Batch::new(99).with_escape_radius(1e4);
    let escape = batch.escapes(&Mandelbrot, [Complex::new(1.25, 1.25)]).next().unwrap().unwrap();
    let count = f64::from(escape.count) - (escape.norm.ln() / 2.0).log2();
    let expected = palette.cyclic(count / 0.125 / 1024.0 + 0.3 * average);
    let found = renderer.image().unwrap().get(6, 1).unwrap();
    assert!(found.g.abs_diff(expected.g) <= 1, "{found} is not {expected}");
}

/// The level of grey that an interior colouring gives the point `c`, in pixels of `size`.
fn inner_level(formula: impl Formula + Sync, interior: Interior, c: (f64, f64), size: f64) -> f64 {
    let view = Viewport::new(c.into(), size, (1, 1)).unwrap();
    let coloring = Coloring::default().with_interior(interior, greys());
    let image = EscapeTime::new(formula, &view).with_coloring(coloring).image().unwrap();
    f64::from(image.get(0, 0).unwrap().g) / 255.0
}

#[test]
fn each_bulb_has_its_period_up_to_its_edge() {
    let bulbs = [
        ((0.0, 0.1), 1),
        ((-0.7499, 0.0), 1),
        ((-0.1249, 0.649), 1),
        ((-0.7501, 0.0), 2),
        ((-1.2, 0.1), 2),
        ((-0.12, 0.75), 3),
        ((-1.755, 0.0), 3),
        ((0.282, 0.53), 4),
        ((-1.31, 0.0), 4),
        ((-0.504, 0.563), 5),
    ];
    let script: Script = "z^2 + c".parse().unwrap();
    for (c, period) in bulbs {
        let expected = (f64::from(period) * (5_f64.sqrt() - 1.0) / 2.0).fract();
        let found = inner_level(Mandelbrot, Interior::Period, c, 1e-3);
        assert!((found - expected).abs() < 0.005, "{c:?}: {found}");
        assert_eq!(inner_level(script.clone(), Interior::Period, c, 1e-3), found);
    }
}

#[test]
fn the_interior_distance_in_the_round_bulb_has_its_closed_form() {
    // There λ = 4(c + 1), so the estimate is (1 − |λ|²) / 4.
    for (x, y) in [(0.01, 0.02), (0.2, 0.0), (-0.1, 0.2)] {
        let pixels = (1.0 - 16.0 * (x * x + y * y)) / 4.0 / 0.005;
        let found = inner_level(Mandelbrot, Interior::Distance, (x - 1.0, y), 0.005);
        assert!((found - pixels / (24.0 + pixels)).abs() < 0.005, "{found} at {x}, {y}");
    }
}

#[test]
fn an_interior_colouring_changes_only_the_inside() {
    let red = Color::rgb(255, 0, 0);
    let sloped = Coloring::default().with_slopes(Light::default());
    for coloring in [Coloring::default(), Coloring::distance(greys()), sloped] {
        let renderer = EscapeTime::fitted(Mandelbrot, (40, 30)).unwrap();
        let filled = coloring.clone().with_interior(Interior::Period, Palette::new([red]).unwrap());
        let found = renderer.clone().with_coloring(filled).image().unwrap();
        let expected = renderer.with_coloring(coloring).image().unwrap();
        assert_eq!((found.get(25, 15), found.get(2, 2)), (Some(red), expected.get(2, 2)));
    }
}

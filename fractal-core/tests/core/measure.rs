//! Measurement, against dimensions that are known exactly.

use fractal_core::ifs::Ifs;
use fractal_core::measure::{self, Distances, Lacunarity};
use fractal_core::substitution::Figure;
use fractal_core::{Affine, Point, Rect, Segment, Viewport, carpet, koch, sierpinski};

use crate::support::{close, refused};

fn dust(ratio: f64) -> Vec<Affine> {
    Rect::UNIT.corners().map(|corner| Affine::scale_about(ratio, corner)).into()
}

fn random(maps: &[Affine], count: usize, seed: u64) -> impl Iterator<Item = Point> + use<> {
    Ifs::new(maps.iter().map(|&map| (map, 1.0))).unwrap().points(seed).take(count)
}

#[test]
fn box_dimension_is_within_two_hundredths() {
    let shapes = [
        dust(0.5)[..2].into(),
        koch::curve().figure().unwrap().maps().unwrap(),
        sierpinski::figure().maps().unwrap(),
        carpet::figure().maps().unwrap(),
        dust(0.5),
        dust(0.42),
        dust(0.1),
    ];
    for (index, maps) in (0..).zip(shapes) {
        let figure = Figure::new(Point::ORIGIN, maps.clone()).unwrap();
        let scale = Affine::scale(10_f64.powi(2 * index - 6));
        let place = scale * Affine::translate(70.0, -3.0) * Affine::rotate(0.37 * f64::from(index));
        let points: Vec<Point> = match index % 2 {
            0 => random(&maps, 1_000_000, 1).collect(),
            _ => figure.pieces((1_usize << 21).ilog(maps.len())).unwrap().collect(),
        };
        let estimate = measure::box_dimension(points.iter().map(|&point| place * point)).unwrap();
        close(estimate.dimension, figure.dimension(), 0.02);
        assert!(estimate.standard_error < 0.03, "{estimate:?}");
    }
}

#[test]
fn pictures_are_measured_wherever_they_sit() {
    let pixels = |keep: fn(u32, u32) -> bool, shift: f64| {
        let all = (0..256).flat_map(|x| (0..256).map(move |y| (x, y)));
        all.filter(move |&(x, y)| keep(x, y))
            .map(move |(x, y)| (f64::from(x) + shift, f64::from(y)))
    };
    for shift in [0.0, 37.5] {
        close(measure::box_dimension(pixels(|_, _| true, shift)).unwrap().dimension, 2.0, 0.02);
        let gasket = pixels(|x, y| x & y == 0, shift);
        close(measure::box_dimension(gasket.clone()).unwrap().dimension, 1.585, 0.02);
        let counts = measure::box_counts(gasket, 1.0).unwrap();
        assert!(counts.iter().map(|s| s.value).eq((0..=8).rev().map(|n| 3_f64.powi(n))));
    }
}

#[test]
fn a_range_can_be_set_and_repeats_change_nothing() {
    // From afar this dust is a square.
    let far = measure::box_dimension_in(random(&dust(0.49), 100_000, 1), 0.03..=0.3).unwrap();
    assert!(far.dimension > 1.95 && *far.range.start() >= 0.03 && *far.range.end() <= 0.3);
    let repeated = koch::points(6).flat_map(|point| [point; 50]);
    let [once, often] = [measure::box_dimension(koch::points(6)), measure::box_dimension(repeated)];
    close(often.unwrap().dimension, once.unwrap().dimension, 1e-12);
}

#[test]
fn a_stray_point_changes_nothing() {
    let strayed = || koch::points(6).chain([Point::new(1e30, 0.0)]);
    assert_eq!(measure::box_dimension(strayed()), measure::box_dimension(koch::points(6)));
    assert_eq!(
        measure::correlation_dimension(strayed()),
        measure::correlation_dimension(koch::points(6))
    );
}

#[test]
fn dividers_find_kochs_dimension() {
    close(measure::divider_dimension(koch::points(8)).unwrap().dimension, 1.2619, 0.02);
    let line = measure::evenly([Segment::UNIT], 999).unwrap();
    close(measure::divider_dimension(line).unwrap().dimension, 1.0, 1e-9);
}

#[test]
fn correlation_is_exact_and_finds_henons_dimension() {
    let step = |p: &Point| Some(Point::new(1.0 - 1.4 * p.x * p.x + p.y, 0.3 * p.x));
    let orbit: Vec<_> =
        std::iter::successors(Some(Point::ORIGIN), step).skip(100).take(100_000).collect();
    close(measure::correlation_dimension(&orbit).unwrap().dimension, 1.21, 0.03);
    let few = &orbit[..1001];
    for radius in [1e-3, 0.1, 2.0, 9.0] {
        let near = |a: &Point| few.iter().filter(|b| a.distance(**b) < radius).count() - 1;
        let pairs: usize = few.iter().map(near).sum();
        assert_eq!(measure::correlation_sum(few, radius), Ok(pairs as f64 / 1_001_000.0));
    }
}

#[test]
fn points_on_a_circle_give_its_radius() {
    let ring =
        (0..360).map(|i| Point::polar(50.0, f64::from(i).to_radians()) + Point::new(1e9, 0.0));
    close(measure::radius_of_gyration(ring.clone()).unwrap(), 50.0, 1e-6);
    let exact = Distances::exact(ring.clone(), 0.1).unwrap();
    close(exact.radius_of_gyration(), 50.0, 0.01);
    assert_eq!((exact.diameter(), exact.smoothed().iter().sum()), (100.0, 360.0 * 360.0));
    close(Distances::sampled(ring, 1.0, 500_000, 1).unwrap().radius_of_gyration(), 50.0, 0.15);
}

#[test]
fn lacunarity_is_that_of_a_plain_gliding_box() {
    let view = Viewport::new(Point::new(0.5, 0.4), 1.0, (20, 16)).unwrap();
    let points: Vec<_> = random(&dust(0.4), 500, 1).collect();
    let pixels: Vec<_> = points.iter().filter_map(|&point| view.pixel_at(point)).collect();
    let mass = |x, y| {
        pixels.iter().filter(|p| (x..x + 5).contains(&p.0) && (y..y + 5).contains(&p.1)).count()
    };
    let masses: Vec<f64> = (0..16 * 12).map(|i| mass(i % 16, i / 16) as f64).collect();
    let expected =
        masses.iter().map(|m| m * m).sum::<f64>() * 192.0 / masses.iter().sum::<f64>().powi(2);
    let lacunarity = Lacunarity::new(points, &view).unwrap();
    close(lacunarity.at(5).unwrap(), expected, 1e-12);
    refused(lacunarity.at(17), "limit of 16");
}

#[test]
fn bad_input_says_what_is_wrong() {
    let cases: [(Vec<Point>, &str); 5] = [
        (vec![], "too few points"),
        (vec![Point::ORIGIN; 999], "all equal"),
        (vec![Point::new(f64::NAN, 0.0)], "NaN"),
        (koch::points(1).collect(), "too few"),
        (koch::points(1).flat_map(|point| [point; 999]).collect(), "too few"),
    ];
    for (points, message) in cases {
        refused(measure::box_dimension(&points), message);
        refused(measure::divider_dimension(&points), message);
        refused(measure::correlation_dimension(&points), message);
    }
    refused(measure::box_dimension(fractal_core::ifs::fern().points(0)), "endless");
    refused(measure::box_dimension_in(koch::points(6), 0.1..=0.11), "too few scales");
}

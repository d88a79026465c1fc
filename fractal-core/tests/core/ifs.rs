use fractal_core::ifs::{self, Ifs, Warp};
use fractal_core::{Affine, Point, Segment, Triangle};
use rand::SeedableRng;

use crate::support::{close, near, refused};

#[test]
fn the_fern_has_the_known_bounds_and_mean() {
    let bounds = ifs::fern().bounds();
    near(bounds.min, (-2.1819, 0.0), 2e-4);
    near(bounds.max, (2.6558, 9.9983), 2e-4);
    let sum = ifs::fern().points(7).take(4_000_000).fold(Point::ORIGIN, |sum, point| sum + point);
    near(sum / 4e6, (0.79683, 6.16758), 0.015);
}

#[test]
fn each_point_is_its_map_applied_to_the_last_and_maps_come_by_weight() {
    let fern = ifs::fern();
    let points: Vec<_> = fern.points(3).labeled().take(1_000_000).collect();
    let mut shares = [0.0; 4];
    for pair in points.windows(2) {
        let (Point { x, y }, (next, index)) = (pair[0].0, pair[1]);
        let Affine { a, b, c, d, e, f } = fern.maps()[index];
        near(next, (a * x + b * y + e, c * x + d * y + f), 1e-13);
        shares[index] += 1e-6;
    }
    shares.iter().zip(fern.weights()).for_each(|(&share, &weight)| close(share, weight, 0.0015));
}

#[test]
fn the_first_point_is_on_the_attractor() {
    for ratio in [0.5, 0.9999] {
        let game = ifs::chaos_game([(1000.0, 5.0), (1001.0, 5.0)], ratio).unwrap();
        let first = game.points(1).next().unwrap();
        assert!((1000.0..=1001.0).contains(&first.x) && (first.y - 5.0).abs() < 1e-6, "{first}");
    }
}

#[test]
fn the_chaos_game_avoids_the_middle_triangle() {
    let [a, b, c] = Triangle::UNIT.vertices;
    let hole = Triangle::new(a.lerp(b, 0.5), b.lerp(c, 0.5), c.lerp(a, 0.5)).edges();
    let inside = |p: Point| hole.iter().all(|e| (e.end - e.start).cross(p - e.start) > 1e-12);
    assert!(inside(Point::new(0.5, 0.3)));
    assert!(!ifs::chaos_game([a, b, c], 0.5).unwrap().points(2).take(100_000).any(inside));
}

#[test]
fn a_seed_is_a_chacha_stream() {
    let (fern, rng) = (ifs::fern(), rand_chacha::ChaCha8Rng::seed_from_u64(7));
    assert!(fern.points(7).take(999).eq(fern.points_with(rng).take(999)));
    assert!(fern.points(7).take(999).ne(fern.points(8).take(999)));
    assert_eq!(
        fern.points(7).nth(1000),
        Some(Point::new(1.902_198_058_320_687_2, 9.437_462_967_197_064))
    );
}

#[test]
fn maps_of_no_weight_do_not_count() {
    let half = |x| Affine::scale_about(0.5, Point::new(x, 0.0));
    let system = Ifs::new([(half(0.0), 1.0), (Affine::scale(9.0), 0.0), (half(1.0), 2.0)]).unwrap();
    assert!(system.points(1).labeled().take(100_000).all(|(_, index)| index != 1));
    close(system.bounds().width(), 1.0, 1e-8);
    assert_eq!(system.figure(Segment::UNIT).unwrap().count(3), Ok(8));
}

#[test]
fn a_map_may_stretch_if_the_system_shrinks_on_average() {
    let maps = [(Affine::scale_about(1.2, Point::new(1.0, 1.0)), 1.0), (Affine::scale(0.3), 1.0)];
    let system = Ifs::new(maps).unwrap();
    assert!(system.bounds().max.is_finite() && system.points(1).take(99_999).all(Point::is_finite));
    refused(system.figure(Point::ORIGIN), "piece 0 does not shrink");
}

#[test]
fn a_closure_with_a_pole_does_not_poison_the_points() {
    let pole = Warp::new(|_| Point::new(f64::NAN, 0.0));
    let system = Ifs::new([(Affine::scale(0.5).into(), 1.0), (pole, 2e-5)]).unwrap();
    assert!(system.points(1).take(1_000_000).all(Point::is_finite));
}

#[test]
fn bad_systems_name_the_cause() {
    let half = Affine::scale(0.5);
    refused(Ifs::<Affine>::new([]), "too few maps");
    refused(Ifs::new([(half, -1.0)]), "weight is -1.0");
    refused(Ifs::new([(half, f64::NAN)]), "weight is NaN");
    refused(Ifs::new([(half, 0.0), (half, 0.0)]), "weight is 0.0");
    refused(Ifs::new([(Affine::scale(f64::NAN), 1.0)]), "coefficient");
    for map in [Affine::scale(1.01), Affine::translate(1.0, 0.0), Affine::rotate(1.0)] {
        refused(Ifs::new([(map, 1.0)]), "diverges");
    }
    refused(Ifs::new([(Warp::new(|p| p * 2.0), 1.0)]), "diverges");
    refused(ifs::chaos_game(Triangle::UNIT.vertices, 1.5), "ratio is 1.5");
}

#[test]
fn scattered_points_have_the_weights_and_ignore_the_slices() {
    for count in [1, 3, 15, 16] {
        // Each map sends everything to a point of its own, so the points tell the choices.
        let weight = |index: u32| f64::from(index * index + 1);
        let maps = (0..count).map(|i| (Affine::new(0.0, 0.0, 0.0, 0.0, i.into(), 0.0), weight(i)));
        let system = Ifs::new(maps).unwrap();
        let mut whole = vec![Point::ORIGIN; 400_000];
        system.scatter(7).fill(&mut whole);
        let total: f64 = (0..count).map(weight).sum();
        for index in 0..count {
            let found = whole.iter().filter(|point| point.x == f64::from(index)).count() as f64;
            let expected = 4e5 * weight(index) / total;
            close(found, expected, 4.0 * expected.sqrt());
        }
        let (mut scatter, mut parts) = (system.scatter(7), vec![Point::ORIGIN; 9000]);
        for sizes in parts.chunks_mut(3000) {
            sizes.chunks_mut(1499).for_each(|part| scatter.fill(part));
        }
        assert_eq!(parts, whole[..9000]);
    }
}

//! Laws that hold for any input: of iterators, of vectors, of text forms, and of hostile numbers.

use fractal_core::escape::{Batch, BurningShip, Formula, Julia, Mandelbrot, Multibrot, Newton};
use fractal_core::lattice::{Lattice, Symmetry};
use fractal_core::lsystem::LSystem;
use fractal_core::substitution::{Figure, Motif};
use fractal_core::*;
use proptest::prelude::*;

use crate::support::{lawful, seeded};

fn hostile() -> impl Strategy<Value = f64> {
    let extremes = [
        f64::NAN,
        f64::INFINITY,
        f64::MAX,
        1e154,
        1e20,
        1.0,
        1.0 - f64::EPSILON,
        1e-200,
        5e-324,
        0.0,
    ];
    let extreme = (prop::sample::select(extremes.to_vec()), any::<bool>());
    prop_oneof![extreme.prop_map(|(x, negated)| if negated { -x } else { x }), 0.0..1.0, -3.0..3.0]
}

/// Asserts that what was accepted has finite shapes, and that a refusal says something.
#[track_caller]
fn sound(made: Result<impl IntoIterator<Item: Shape>>) {
    match made {
        Ok(shapes) => assert!(Rect::around(shapes.into_iter().take(50)).is_ok()),
        Err(error) => assert!((10..400).contains(&error.to_string().len()), "{error}"),
    }
}

#[track_caller]
fn finite(made: Result<f64>) {
    assert!(made.as_ref().map_or(true, |number| number.is_finite()), "{made:?}");
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_motif_gives_lawful_iterators(
        bends in prop::collection::vec((0.2..0.8, -0.4..0.4), 1..4),
        flipped in 0..2_usize,
        reversed in 0..2_usize,
        depth in 0..5_u32,
        seed: u64,
    ) {
        let points = [(0.0, 0.0)].into_iter().chain(bends).chain([(1.0, 0.0)]);
        let Ok(motif) = Motif::new(points) else { return Ok(()) };
        let segments = motif.with_flipped([flipped])?.with_reversed([reversed])?.curve().segments(depth)?;
        #[cfg(feature = "rayon")]
        {
            use rayon::prelude::*;
            prop_assert!(segments.clone().eq(segments.clone().into_par_iter().with_max_len(3).collect::<Vec<_>>()));
        }
        lawful(segments);
        lawful(tree::coral(seed).pieces(depth)?);
        lawful(Lattice::random(4, 5, Symmetry::None, seed)?.points(depth)?);
    }

    #[test]
    fn vectors_count_as_the_plain_loop_does(
        points in prop::collection::vec((hostile(), hostile()), 0..200),
        limit in 0..400_u32,
        power in 2..9_u32,
    ) {
        let points: Vec<_> = points.into_iter().map(|(x, y)| Complex::new(x, y)).collect();
        let julia = Julia::new(Complex::new(-0.4, 0.6)).with_power(power)?;
        for formula in [&Mandelbrot as &dyn Formula, &BurningShip, &Multibrot::new(power)?, &julia] {
            let counts = |simd| Batch::new(limit).with_simd(simd).counts(formula, points.clone()).collect::<Vec<_>>();
            Simd::available().into_iter().for_each(|simd| assert_eq!(counts(simd), counts(Simd::NONE)));
        }
    }

    #[test]
    fn text_forms_read_back(axiom in "[ -~]{1,8}", rule in "[A-C<>:()x*, ]{1,6}->[ -~]{0,8}", size in 2..12_u32, seed: u64) {
        if let Ok(system) = LSystem::new(&axiom) {
            let system = system.clone().with_rule(&rule).unwrap_or(system).with_seed(seed);
            prop_assert_eq!(system.to_string().parse(), Ok(system));
        }
        let lattice = Lattice::walk(size, 20, Symmetry::Bilateral, seed)?;
        prop_assert_eq!(lattice.to_string().parse(), Ok(lattice));
    }

    #[cfg(all(feature = "deep", feature = "flam3"))]
    #[test]
    fn files_read_back(re in "-?[0-9]\\.[0-9]{0,60}", zoom in "[1-9]e[0-9]{1,4}", name in "[^\\x00-\\x1f]{0,9}", x in hostile()) {
        use fractal_core::formats::{flam3, kfr};
        let place = deep::Location::new(&re, "0", &zoom)?.with_flipped(x > 0.0);
        prop_assert_eq!(kfr::read(kfr::write(&place)?.as_bytes()), Ok(place));
        let transform = flame::Transform::new(Affine::scale(x)).with_color(x).with_xaos(&[x]);
        if let Ok(flame) = flame::Flame::new([transform]).and_then(|flame| flame.with_name(&name).with_scale(x)) {
            prop_assert_eq!(flam3::read(flam3::write([&flame]).as_bytes())?.remove(0).parsed, Ok(flame));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn constructors_refuse_or_survive_hostile_numbers(a in hostile(), b in hostile(), c in hostile()) {
        let (p, q, map) = (Point::new(a, b), Point::new(c, a), Affine::new(a, 0.1, 0.0, b, c, 0.2));
        sound(Viewport::new(p, c, (3, 2)).and_then(|view| view.with_rotation(b)).map(|view| [view.point_at(0, 0)]));
        sound(Viewport::fit(Rect::new(p, q), (3, 2)).map(|view| [view.center()]));
        sound(Affine::between(Rect::UNIT, Rect::new(p, q), c).map(|map| [map * Point::ORIGIN]));
        sound(koch::between(p, q).and_then(|curve| curve.segments(2)));
        sound(Motif::new([Point::ORIGIN, p, q]).and_then(|motif| motif.curve().segments(2)));
        sound(koch::motif().with_jitter(a, 1).and_then(|motif| motif.around([p, q, Point::ORIGIN])?.segments(2)));
        sound(Figure::new(Circle::new(p, c), [map]).and_then(|figure| figure.pieces(2)));
        sound(sierpinski::within(Triangle::new(p, q, Point::ORIGIN)).and_then(|figure| figure.pieces(2)));
        sound(tree::Tree::new().with_angle(a).with_ratio(b).with_jitter(c, 1).figure().and_then(|figure| figure.pieces(2)));
        sound(tree::figure().down_to(a));
        sound(cesaro::curve(a).and_then(|curve| curve.segments(2)));
        sound(coastline::island(a, 1).and_then(|curve| curve.segments(2)));
        sound(mountain::ridge(a, 1).and_then(|curve| curve.segments(2)));
        sound(pythagoras::leaning(a).and_then(|figure| figure.pieces(2)));
        sound(circles::nested(2, a).and_then(|figure| figure.pieces(2)));
        sound(weierstrass::Weierstrass::new(a, b).and_then(|function| function.graph(0.0..=c, 9)));
        sound(ifs::Ifs::new([(map, a), (Affine::scale(0.5), c)]).map(|system| system.points(1)));
        sound(ifs::chaos_game([p, q], c).map(|system| system.points(1)));
        sound(ifs::Solid::new([([[a, 0.1, 0.0, b]; 3], c)]).and_then(|solid| solid.with_rotation([a, b, c])).map(|solid| solid.points(1)));
        sound(lsystem::koch().with_degrees(a).and_then(|system| system.with_constant("k", b)?.segments(2)));
        sound(Lattice::near(a, 3, Symmetry::None, 1).and_then(|lattice| lattice.points(2)));
        sound(recursion::Melody::new([(0, a), (1, b)]).and_then(|melody| melody.notes(2)));
        sound(Newton::new([a, b, c]).map(|newton| newton.roots().iter().map(|&root| Point::from(root)).collect::<Vec<_>>()));
        sound(measure::evenly([Segment::new(p, q)], 3));
        finite(mountain::Terrain::new(2, a, 1).map(|terrain| terrain.heights().iter().sum()));
        finite(measure::radius_of_gyration([p, q]));
        finite(measure::correlation_sum([p, q], c));
        finite(measure::divider_length([p, q, Point::ORIGIN], c));
        finite(measure::Distances::exact([p, q], c).map(|distances| distances.radius_of_gyration()));
        finite(measure::box_counts([p, q], c).map(|counts| counts[0].value));
        finite(measure::divider_dimension_in(koch::points(2), a..=b).map(|estimate| estimate.dimension));
    }
}

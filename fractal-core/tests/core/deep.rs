//! Deep zoom, against iteration in big integers.

use std::ops::ControlFlow;

use fractal_core::deep::{Location, Reference};
use fractal_core::escape::{Family, Formula, Mandelbrot, Trap};
use fractal_core::{Complex, Point, Viewport};
use num_bigint::BigInt;

use crate::big::{self, SIZE, places};
use crate::support::{close, refused};

#[track_caller]
fn has_no_glitch(re: &str, im: &str, zoom: u32, limit: u32) -> Vec<Option<u32>> {
    let location = Location::new(re, im, &format!("1e{zoom}")).unwrap().with_limit(limit);
    big::has_no_glitch(&Reference::new(&location, SIZE).unwrap(), 60)
}

#[test]
fn counts_are_exact_on_both_sides_of_what_f64_holds() {
    for zoom in [0, 14, 16, 120, 307, 309, 330] {
        has_no_glitch("0", "1", zoom, 2000);
    }
    has_no_glitch(
        "-0.743643887037158704752191506114774",
        "0.131825904205311970493132056385139",
        16,
        12_000,
    );
}

#[test]
fn the_reference_may_escape_at_once_or_never() {
    has_no_glitch("1", "1", 0, 300);
    has_no_glitch("-0.75", "0.1", 1, 500);
    assert!(has_no_glitch("-1", "0", 400, 300).iter().all(Option::is_none));
    // Here |Z| is 2 for ever, and then just over it.
    assert!(has_no_glitch("-2", "0", 40, 300).contains(&Some(1)));
    has_no_glitch("-2.0000000000000000000000000000000000000001", "0", 40, 300);
}

/// The real centre of the small set of this period that is nearest to −2, by Newton's method.
fn nucleus(period: u32, digits: u32) -> String {
    let one = BigInt::from(10).pow(digits);
    let improve = |c: BigInt, _| {
        let step =
            |(z, slope): (BigInt, BigInt), _| (&z * &z / &one + &c, 2 * z * slope / &one + &one);
        let (z, slope) = (0..period).fold((BigInt::ZERO, BigInt::ZERO), step);
        &c - z * &one / slope
    };
    let text = (0..12).fold(-2 * &one, improve).to_string();
    format!("{}.{}", &text[..2], &text[2..])
}

#[test]
fn small_copies_of_the_set_have_no_glitch() {
    // Such a copy is about 10^(1.6 − 1.2·period) wide.
    for (period, zoom) in [(20, 22), (280, 335)] {
        let counts = has_no_glitch(&nucleus(period, zoom + 30), "0", zoom, 14 * period);
        assert!(counts.contains(&None) && counts.iter().flatten().count() > 10, "{counts:?}");
    }
}

#[test]
fn inside_pixels_stop_early_and_no_other_does() {
    for (period, zoom) in [(20, 22), (280, 335)] {
        let location =
            Location::new(&nucleus(period, zoom + 30), "0", &format!("1e{zoom}")).unwrap();
        // With no such test, this limit would take hours.
        let reference =
            Reference::new(&location.clone().with_limit(Location::MAX_LIMIT), SIZE).unwrap();
        let places = places(1500);
        let counts = reference.counts(&places);
        let inside = places.iter().zip(&counts).filter(|(_, count)| count.is_none());
        assert!(inside.clone().count() > 5);
        let location = location.with_limit(6000 + 60 * period);
        inside.take(12).for_each(|(&place, _)| assert_eq!(big::count(&location, place), None));
    }
}

#[test]
fn an_orbit_that_lingers_is_not_called_inside() {
    // At 1/4 + ε an orbit all but stops, and yet escapes after about π/√ε steps.
    let location = Location::new("0.25", "0", "1e8").unwrap().with_limit(100_000);
    let counts = Reference::new(&location, (4, 1)).unwrap().counts(&[Point::new(2.25, 0.5)]);
    close(counts[0].unwrap().into(), std::f64::consts::PI * 1e4, 3.0);
}

#[test]
fn a_view_that_is_all_inside_needs_no_long_orbit() {
    let location = Location::new("-0.1", "0.2", "1e300").unwrap().with_limit(Location::MAX_LIMIT);
    let brief =
        |share| if share < 1e-4 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    let reference = Reference::with_progress(&location, SIZE, brief).unwrap();
    assert_eq!(reference.counts(&places(5)), [None; 5]);
}

#[test]
fn an_orbit_serves_the_views_near_it() {
    let location = Location::new(&nucleus(20, 60), "0", "1e18").unwrap().with_limit(300);
    let reference = Reference::new(&location, (64, 36)).unwrap();
    let pointer = Point::new(320.1, 180.05);
    for moved in [
        location.panned(Point::new(900.0, -500.0), SIZE).unwrap(),
        location.zoomed(1e4, pointer, SIZE).unwrap().with_limit(900),
        location.zoomed(1e40, pointer, SIZE).unwrap(),
        location.zoomed(1e-9, pointer, SIZE).unwrap(),
        location.clone().with_family(Family::CELTIC),
    ] {
        big::has_no_glitch(
            &reference.moved(&moved, SIZE, |_| ControlFlow::Continue(())).unwrap(),
            30,
        );
    }
}

#[test]
fn the_automatic_limit_leaves_few_pixels_wrongly_inside() {
    let seahorses = ("-0.743643887037158704752191506114774", "0.131825904205311970493132056385139");
    let small_copy = nucleus(280, 365);
    for ((re, im), zoom) in [
        (("-0.5", "0"), "1"),
        (seahorses, "1e10"),
        (seahorses, "1e25"),
        (("0", "1"), "1e500"),
        ((&small_copy, "0"), "1e335"),
    ] {
        let reference =
            Reference::new(&Location::new(re, im, zoom).unwrap().with_limit(7), SIZE).unwrap();
        let automatic = reference.with_automatic_limit(|_| ControlFlow::Continue(())).unwrap();
        let limit = automatic.location().limit();
        let higher =
            Reference::new(&automatic.location().clone().with_limit(30 * limit), SIZE).unwrap();
        let mut counts: Vec<u32> = higher.counts(&places(3000)).into_iter().flatten().collect();
        counts.sort_unstable();
        assert!(counts.iter().filter(|&&count| count >= limit).count() <= 6, "{limit} at {zoom}");
        assert!(limit <= 1000.max(20 * counts[counts.len() - 1]), "{limit} at {zoom}");
    }
}

#[test]
fn a_limit_that_no_pixel_reaches_costs_nothing() {
    // The orbit of i never escapes, but those of all the pixels round it soon do.
    let counts = has_no_glitch("0", "1", 50, Location::MAX_LIMIT);
    assert!(counts.iter().all(|count| count.is_some_and(|count| count < 200)));
    let location = Location::new("0", "1", "1e50").unwrap().with_limit(Location::MAX_LIMIT);
    let mut reached = 0.0;
    let progress = |share| {
        reached = share;
        ControlFlow::Continue(())
    };
    let reference = Reference::with_progress(&location, (3, 3), progress).unwrap();
    assert!(reached < 0.001, "{reached}");
    let center = [Point::new(1.5, 1.5)];
    assert_eq!(reference.counts(&center), [None]);
    assert_eq!(reference.nearest(&center, Trap::Cross(Point::ORIGIN)), [Some(0.0)]);
}

#[test]
fn a_pixel_may_outlast_the_reference() {
    // Here the reference is cut, and the real points to the right of −2 never escape.
    let location = Location::new("-2", "0", "1e20").unwrap().with_limit(100_000);
    let reference = Reference::new(&location, (4, 1)).unwrap();
    let places = [Point::new(0.5, 0.5), Point::new(3.5, 0.5)];
    assert_eq!(reference.counts(&places), [Some(1), None]);
}

#[test]
fn points_near_i_have_their_known_counts() {
    for (power, count) in [(20, 54), (50, 134), (400, 1064), (1000, 2660)] {
        let location =
            Location::new(&format!("1e-{power}"), "1", &format!("1e{}", power + 9)).unwrap();
        assert_eq!(
            Reference::new(&location, (2, 2)).unwrap().counts(&[Point::new(1.0, 1.0)]),
            [Some(count)]
        );
    }
}

#[test]
fn traps_turns_and_flips_are_those_of_the_plain_view() {
    let location =
        Location::new("-0.1", "0.9", "1e9").unwrap().with_limit(200).with_rotation(0.7).unwrap();
    let view = Viewport::new(Point::new(-0.1, 0.9), 4e-9 * 16.0 / 9.0, SIZE)
        .unwrap()
        .with_rotation(0.7)
        .unwrap();
    let (trap, places) = (Trap::Cross(Point::new(0.1, 0.2)), places(20));
    for is_flipped in [false, true] {
        let reference = Reference::new(&location.clone().with_flipped(is_flipped), SIZE).unwrap();
        for (place, nearest) in places.iter().zip(reference.nearest(&places, trap)) {
            let point = view
                .to_plane(Point::new(place.x, if is_flipped { 360.0 - place.y } else { place.y }));
            close(
                nearest.unwrap(),
                trap.nearest(Mandelbrot.orbit(Complex::from(point), 200)),
                1e-11,
            );
        }
    }
}

#[test]
fn bad_numbers_name_their_field() {
    let long = "1".repeat(300_000);
    for (numbers, message) in [
        (["1.2.3", "0", "1"], "the real part is \"1.2.3\""),
        (["0", "NaN", "1"], "the imaginary part"),
        (["0", "", "1"], "the imaginary part"),
        (["1e7", "0", "1"], "limit of 1e6"),
        (["0", "0", "0"], "the zoom is 0"),
        (["0", "0", "-5"], "the zoom is -5"),
        (["0", "0", "1e100001"], "limit of 1e100000"),
        (["1e-99999999999999999999", "0", "1"], "in its exponent"),
        ([&long, "0", "1"], "300000 characters"),
    ] {
        refused(Location::new(numbers[0], numbers[1], numbers[2]), message);
    }
    refused(
        Reference::new(&Location::new("0", "0", "1").unwrap().with_limit(u32::MAX), SIZE),
        "iteration limit",
    );
}

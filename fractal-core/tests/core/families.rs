//! The Mandelbrot set's relatives and their Julia sets, shallow and deep.

use fractal_core::deep::{Location, Reference, Shallow};
use fractal_core::escape::{Batch, Family, Formula, Trap};
use fractal_core::{Complex, Point, Simd};

use crate::big::{self, Big, SIZE, has_no_glitch, places};
use crate::support::{close, refused};

/// Each named family, each power, and some of both.
fn families() -> impl Iterator<Item = Family> {
    let powers = (3..=10).map(|power| (Family::MANDELBROT, power));
    let both = [
        (Family::BURNING_SHIP, 3),
        (Family::BUFFALO, 5),
        (Family::CELTIC, 4),
        (Family::TRICORN, 7),
    ];
    let raised = powers.chain(both).map(|(family, power)| family.with_power(power).unwrap());
    Family::NAMED.iter().map(|&(_, family)| family).chain(raised)
}

/// Checks a view that must have several counts in it.
#[track_caller]
fn shows_detail(location: &Location, samples: u32) {
    let counts = has_no_glitch(&Reference::new(location, SIZE).unwrap(), samples);
    assert!(counts.iter().any(|count| *count != counts[0]), "{}: {counts:?}", location.family());
}

#[test]
fn each_family_takes_its_own_step() {
    let [x, y] = [-0.5_f64, -2.0];
    let [re, im] = [x * x - y * y, 2.0 * x * y];
    let expected = [
        [re, im],
        [re, im.abs()],
        [re.abs(), im.abs()],
        [re.abs(), im],
        [re, -im],
        [re.abs(), -im],
        [re, -2.0 * x.abs() * y],
        [re, -2.0 * x * y.abs()],
        [re.abs(), -2.0 * x.abs() * y],
        [re.abs(), -2.0 * x * y.abs()],
    ];
    for ((name, family), [re, im]) in Family::NAMED.iter().copied().zip(expected) {
        let step = family.step(Complex::new(x, y), Complex::new(8.0, 16.0));
        assert_eq!((step, family.to_string()), (Complex::new(re + 8.0, im + 16.0), name.into()));
    }
    refused(Family::CELTIC.with_power(11), "from 2 to 10");
    refused(Family::CELTIC.with_power(1), "from 2 to 10");
}

#[test]
fn shallow_views_are_exact_in_both_kinds_of_arithmetic() {
    for family in families() {
        let tip = Big { family, bits: 200 }.tip().with_limit(200);
        let home = Location::home(family).with_limit(200);
        let julia = |re, im| {
            Location::new("0", "0", "1")
                .unwrap()
                .with_family(family)
                .with_julia(re, im)
                .unwrap()
                .with_limit(200)
        };
        for location in
            [home, tip.with_zoom("1e7").unwrap(), julia("-0.7", "0.3"), julia("1.5", "-1.5")]
        {
            has_no_glitch(&Reference::new(&location, SIZE).unwrap(), 20);
            let Some(view) = Shallow::new(&location, SIZE).unwrap() else { continue };
            let places = places(20);
            for simd in Simd::available() {
                let mut batch = Batch::new(200).with_simd(simd);
                let counts = batch.counts(&view, places.iter().map(|&place| view.to_plane(place)));
                places
                    .iter()
                    .zip(counts)
                    .for_each(|(&place, count)| big::is_exact(&location, place, count));
            }
        }
    }
}

#[test]
fn every_family_is_exact_at_1e30_and_past_1e308() {
    for family in families() {
        let tip = Big { family, bits: 1300 }.tip().with_limit(3000);
        shows_detail(&tip, 30);
        shows_detail(&tip.with_zoom("1e320").unwrap(), 8);
    }
}

#[test]
fn julia_sets_are_exact_at_1e30_and_past_1e308() {
    let cubic = Family::MANDELBROT.with_power(3).unwrap();
    for family in [Family::MANDELBROT, cubic, Family::BURNING_SHIP, Family::PERPENDICULAR_CELTIC] {
        let tip = Big { family, bits: 3600 }.tip().with_limit(6000);
        let at_c = tip.clone().with_julia(tip.re(), tip.im()).unwrap();
        // Beside 0 every pixel starts afresh at once, and then differs by its power.
        let beside_zero =
            Location::new("0", "0", "1e30").unwrap().with_family(family).with_limit(6000);
        let beside_zero = beside_zero.with_julia(tip.re(), tip.im()).unwrap();
        for location in [at_c, beside_zero] {
            for (zoom, samples) in [("1e30", 30), ("1e320", 8)] {
                let location = location.clone().with_zoom(zoom).unwrap();
                shows_detail(&location.panned(Point::new(40.5, -20.5), SIZE).unwrap(), samples);
            }
        }
    }
}

#[test]
fn a_view_may_straddle_a_crease() {
    // The orbit stays on the real axis, along which these families fold.
    for family in [Family::BURNING_SHIP, Family::BUFFALO, Family::PERPENDICULAR_BURNING_SHIP] {
        for zoom in ["1e30", "1e320"] {
            let location =
                Location::new("-1.9", "0", zoom).unwrap().with_family(family).with_limit(2500);
            shows_detail(&location, 12);
            shows_detail(&location.panned(Point::new(0.0, 50.0), SIZE).unwrap(), 12);
        }
    }
}

#[test]
fn traps_are_those_of_the_plain_orbit() {
    let trap = Trap::Point(Point::new(0.1, 0.2));
    let ship = Location::new("-1.75", "-0.03", "30").unwrap().with_family(Family::BURNING_SHIP);
    let julia = Location::new("0.1", "0.2", "3").unwrap().with_julia("-0.8", "0.156").unwrap();
    for location in [ship, julia].map(|location| location.with_limit(25)) {
        let view = Shallow::new(&location, SIZE).unwrap().unwrap();
        let places = places(40);
        let found = Reference::new(&location, SIZE).unwrap().nearest(&places, trap);
        for (&place, nearest) in places.iter().zip(found) {
            close(
                nearest.unwrap(),
                trap.nearest(view.orbit(view.to_plane(place).into(), 25)),
                1e-6,
            );
        }
    }
}

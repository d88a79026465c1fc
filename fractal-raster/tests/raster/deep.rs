//! Tests that a single renderer serves from the home view to any depth.

use std::ops::ControlFlow;

use fractal_core::deep::{Location, Reference, Shallow};
use fractal_core::escape::{BurningShip, Family, Formula, Julia, Mandelbrot};
use fractal_core::{Complex, Point};
use fractal_raster::{Coloring, DeepZoom, Error, EscapeTime, Light};

use crate::escape::pixels;
use crate::pictures::contrast;

const SIZE: (u32, u32) = (64, 48);

fn seahorse_valley(zoom: &str) -> Location {
    Location::new("-0.743643887037158704752", "0.131825904205311970493", zoom).unwrap()
}

#[track_caller]
fn is_as_escape_time(location: Location, formula: impl Formula + Clone + Send + Sync) {
    let deep = DeepZoom::new(&location, SIZE).with_limit(100);
    let plain = EscapeTime::new(formula, &location.to_viewport(SIZE).unwrap()).with_limit(100);
    assert!(deep.counts().unwrap().values().eq(plain.counts().unwrap().values()));
    let [deep, plain] = [deep.image().unwrap(), plain.image().unwrap()];
    assert!(deep.rgba().iter().zip(plain.rgba()).all(|(a, b)| a.abs_diff(*b) <= 1));
}

#[test]
fn the_home_view_is_that_of_escape_time() {
    is_as_escape_time(Location::home(Family::MANDELBROT), Mandelbrot);
    // A pixel is a power of 2 wide here, so both give this chaotic formula the very same points.
    let round = Location::new("-0.5", "-0.25", "1.3333333333333333").unwrap();
    is_as_escape_time(round.clone().with_family(Family::BURNING_SHIP), BurningShip);
    let julia = round.with_julia("-0.8", "0.156").unwrap();
    is_as_escape_time(julia, Julia::new(Complex::new(-0.8, 0.156)));
}

/// The last view in plain `f64` and the first by perturbation, which differ by far less than a pixel.
fn either_side_of_the_change(location: &Location) -> [Location; 2] {
    let at = |exponent| location.clone().with_zoom_exponent(exponent).unwrap();
    let is_plain = |exponent| Shallow::new(&at(exponent), SIZE).unwrap().is_some();
    let [mut plain, mut perturbed] = [0.0, 20.0];
    assert!(is_plain(plain) && !is_plain(perturbed));
    while perturbed - plain > 1e-12 {
        let middle = f64::midpoint(plain, perturbed);
        if is_plain(middle) { plain = middle } else { perturbed = middle }
    }
    [plain, perturbed].map(at)
}

/// At how many pixels two views differ in their counts, their smooth counts and their shaded colours.
fn changes(views: [&Location; 2]) -> [usize; 3] {
    let coloring = Coloring::default().with_slopes(Light::default());
    let sides = views.map(|view| DeepZoom::new(view, SIZE).with_coloring(coloring.clone()));

    let [before, after] = sides.each_ref().map(|side| side.counts().unwrap());
    assert!(before.values().any(|count| count != before.get(0, 0)));
    let counts = before.values().zip(after.values()).filter(|(a, b)| a != b).count();

    let [before, after] = sides.each_ref().map(|side| side.smooth_counts().unwrap());
    let differ = |(a, b): &(Option<f64>, Option<f64>)| {
        a.zip(*b).map_or(a != b, |(a, b)| (a - b).abs() > 0.01)
    };
    let smooth_counts = before.values().zip(after.values()).filter(differ).count();

    let [before, after] = sides.map(|side| side.image().unwrap());
    let differ = |&(x, y): &_| contrast(before.get(x, y).unwrap(), after.get(x, y).unwrap()) > 2;
    [counts, smooth_counts, pixels(SIZE).filter(differ).count()]
}

#[test]
fn nothing_jumps_where_the_arithmetic_changes() {
    let dendrite = Location::new("0", "1", "1").unwrap();
    let julia = dendrite.clone().with_julia("0", "1").unwrap();
    let ship = Location::new("-1.9", "0", "1").unwrap().with_family(Family::BURNING_SHIP);
    let spiral = Location::new("-0.775683768009054", "0.136467368294690", "1").unwrap();
    for location in [dendrite, julia, ship, spiral] {
        let [plain, perturbed] = either_side_of_the_change(&location);
        let nudged = plain.panned(Point::new(1e-3, 1e-3), SIZE).unwrap();
        let by_arithmetic = changes([&plain, &perturbed]);
        let by_nudge = changes([&plain, &nudged]);
        let is_less =
            by_arithmetic.iter().zip(by_nudge).all(|(&changed, allowed)| changed <= allowed);
        assert!(is_less, "{by_arithmetic:?} against {by_nudge:?} at {}", location.re());
    }
}

#[test]
fn a_reference_gives_the_picture_of_its_location() {
    let location = Location::new("0", "1", "1e40").unwrap();
    let reference = Reference::new(&location, SIZE).unwrap();
    for limit in [location.limit(), 110] {
        let reused = DeepZoom::from_reference(&reference).with_limit(limit).counts().unwrap();
        let fresh = DeepZoom::new(&location, SIZE).with_limit(limit).counts().unwrap();
        assert!(reused.values().eq(fresh.values()));
        assert_eq!(reused.values().any(|count| count.is_none()), limit == 110);
    }

    // A pan by whole pixels moves the counts with it.
    let panned = location.panned(Point::new(5.0, 3.0), SIZE).unwrap();
    let moved = reference.moved(&panned, SIZE, |_| ControlFlow::Continue(())).unwrap();
    let [before, after] =
        [reference, moved].map(|it| DeepZoom::from_reference(&it).counts().unwrap());
    for (column, row) in pixels((SIZE.0 - 5, SIZE.1 - 3)) {
        assert_eq!(after.get(column + 5, row + 3), before.get(column, row));
    }
}

#[test]
fn an_automatic_limit_shows_what_a_low_one_hides() {
    // The view is 1e-10 high.
    let renderer = DeepZoom::new(&seahorse_valley("4e10").with_limit(1000), SIZE);
    let inside =
        |renderer: DeepZoom| renderer.counts().unwrap().values().filter(Option::is_none).count();
    assert_eq!(inside(renderer.clone()), pixels(SIZE).count());
    let truly_inside = inside(renderer.clone().with_limit(1_000_000));
    let wrongly_inside = inside(renderer.clone().with_automatic_limit().unwrap()) - truly_inside;
    assert!(truly_inside + wrongly_inside <= 6, "{truly_inside} and {wrongly_inside}");

    let cancelled = renderer.with_progress(|_| ControlFlow::Break(())).with_automatic_limit();
    assert!(matches!(cancelled, Err(Error::Cancelled)));
}

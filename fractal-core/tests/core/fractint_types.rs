//! Fractint's built-in types, `distest`, `finattract`, deep zooms and figures.

use fractal_core::formats::Entry;
use fractal_core::formats::fractint::{self, FigureKind, Parameters, Picture};
use fractal_core::{Affine, Point, Simd};

use crate::support::refused;

const SIZE: (u32, u32) = (160, 120);
const NO_FILES: [&[u8]; 0] = [];

fn saved(keys: &str) -> Parameters {
    let entry = format!("a {{ reset=2004 {keys} }}");
    fractint::parameters(entry.as_bytes()).unwrap().remove(0).parsed.unwrap()
}

fn picture(keys: &str) -> Entry<Picture> {
    saved(keys).picture(SIZE, None, NO_FILES)
}

/// The indices at 48 scattered pixels.
fn samples(picture: &Picture) -> Vec<u8> {
    let place = |n: u32| Point::new((30 + n * 37 % 101).into(), (20 + n * 29 % 79).into());
    let places: Vec<Point> = (0..48).map(|n| place(n) + Point::new(0.5, 0.5)).collect();
    picture.indices(&places, Simd::best())
}

fn differences(a: &[u8], b: &[u8]) -> usize {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

#[test]
fn each_entry_has_xfractints_colours() {
    let file = include_str!("fractint_types.par");
    let entries = fractint::parameters(file.as_bytes()).unwrap();
    let rows: Vec<&str> = file.lines().filter_map(|line| line.strip_prefix("  ; ")).collect();
    assert_eq!(entries.len(), rows.len());
    for (entry, row) in entries.into_iter().zip(rows) {
        let byte = |at: usize| u8::from_str_radix(&row[at..at + 2], 16).unwrap();
        let expected: Vec<u8> = (0..row.len()).step_by(2).map(byte).collect();
        let picture = entry.parsed.unwrap().picture(SIZE, None, NO_FILES);
        assert_eq!([entry.warnings, picture.warnings].concat(), [""; 0], "{}", entry.name);
        // A chaotic orbit may end otherwise, by rounding.
        let wrong = differences(&samples(&picture.parsed.unwrap()), &expected);
        assert!(wrong <= 1, "{}: {wrong}", entry.name);
    }
}

#[test]
fn a_zoom_past_the_range_of_f64_keeps_the_self_similarity_at_i() {
    // The orbit of i lands on a 2-cycle with the multiplier 4 + 4i, whose eighth power is 2²⁰. So a
    // zoom by 2²⁰ repeats the picture, 16 steps later.
    let at = |magnification: &str| {
        let keys = format!("type=mandel maxiter=2000 center-mag=0/1/{magnification}");
        samples(&picture(&keys).parsed.unwrap())
    };
    let later: Vec<u8> =
        at("1e400").iter().map(|&index| ((u32::from(index) + 15) % 255 + 1) as u8).collect();
    assert_eq!(at("1.048576e406"), later);
    assert!(later.iter().any(|&index| index != later[0]));
}

#[test]
fn a_deep_pictures_window_moves_its_view() {
    let at = |view: &str| picture(&format!("type=mandel maxiter=500 {view}")).parsed.unwrap();
    // A pixel is 1e-30 wide and high. The window zooms in by 2, and pans by hundreds of pixels.
    let wide = at("corners=0/159e-30/1/1.000000000000000000000000000119");
    let moved = at(
        "corners=200e-30/279.5e-30/.9999999999999999999999999997595/.999999999999999999999999999819",
    );
    let window = Affine::new(0.5, 0.0, 0.0, 0.5, 200.25, 300.25);
    assert!(wide.is_deep() && !at("").is_deep());
    assert!(differences(&samples(&wide), &samples(&moved)) > 24);
    assert_eq!(samples(&wide.with_window(window)), samples(&moved));
}

#[test]
fn a_deep_zoom_names_what_it_cannot_do() {
    let deep = |keys: &str| picture(&format!("center-mag=0/1/1e30 {keys}"));
    assert_eq!(
        deep("type=mandel outside=real decomp=4").warnings,
        ["a deep zoom is coloured by its counts, and leaves out `outside`, `decomp`"]
    );
    assert!(deep("type=mandel maxiter=2000000000").warnings[0].contains("stops at"));
    for keys in ["type=spider", "type=mandel params=.1", "type=mandel invert=1"] {
        refused(deep(keys).parsed, "finer than");
    }
    refused(picture("type=spider center-mag=0/0/1e400").parsed, "finer than");
}

#[test]
fn a_deep_zoom_takes_its_automatic_floor_from_its_edge() {
    let at = |keys: &str| {
        picture(&format!("type=mandel center-mag=0/1/1e30 maxiter=250 {keys}")).parsed.unwrap()
    };
    let sides =
        (0..160).flat_map(|x| [(x, 0), (x, 119)]).chain((0..120).flat_map(|y| [(0, y), (159, y)]));
    let edge: Vec<Point> =
        sides.map(|(x, y)| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5)).collect();
    let least = at("inside=255").indices(&edge, Simd::best()).into_iter().min().unwrap();
    assert_eq!(samples(&at("logmap=2")), samples(&at(&format!("logmap={least}"))));
}

#[test]
fn a_figure_is_sought_in_order() {
    let par = b"a { reset type=ifs ifsfile=Mine ifs=Dot params=1 center-mag=1/2/.5/1/90 }
        ifs:dot {\n 0 0 0 0 2 2 1 }";
    let entry = fractint::parameters(par).unwrap().remove(0).parsed.unwrap();
    assert_eq!(entry.figure_file(), Some("mine.ifs"));
    let point = |file: Option<&[u8]>| {
        let figure = entry.figure(SIZE, file, [b"dot {\n 0 0 0 0 3 3 1 }"]).parsed.unwrap();
        let FigureKind::Ifs { view, is_colored_by_map: true } = figure.kind else { panic!() };
        assert!(view.center().distance(Point::new(1.0, 2.0)) + (view.height() - 4.0).abs() < 1e-9);
        assert!((view.rotation().to_degrees() + 90.0).abs() < 1e-9);
        let system = fractint::ifs(figure.text.as_bytes()).unwrap().remove(0).parsed.unwrap();
        system.points(0).nth(9).unwrap().x
    };
    assert_eq!([point(Some(b"dot {\n 0 0 0 0 1 1 1 }")), point(None)], [1.0, 2.0]);
    refused(entry.picture(SIZE, None, NO_FILES).parsed, "has a figure");
    let missing = saved("type=lsystem lname=x").figure(SIZE, None, NO_FILES);
    refused(missing.parsed, "the definition x, of fractint.l, is missing");
    assert_eq!(saved("type=mandel").figure_file(), None);
}

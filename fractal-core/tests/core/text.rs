//! Labels, plots, and palettes from stops.

use std::collections::HashSet;
use std::f64::consts::FRAC_PI_2;

use fractal_core::plot::Axis;
use fractal_core::{Anchor, Color, Label, Palette, Point, Rect, Viewport};

use crate::support::{close, refused};

fn view() -> Viewport {
    Viewport::new(Point::ORIGIN, 100.0, (100, 100)).unwrap()
}

fn bounds(label: &Label) -> Rect {
    Rect::around(label.segments(&view()).unwrap()).unwrap().unwrap()
}

#[test]
fn each_character_has_its_own_glyph_or_else_the_box() {
    let glyph = |character: char| {
        format!("{:?}", Label::new(character, Point::ORIGIN).segments(&view()).unwrap())
    };
    let known: Vec<char> = (' '..='~').chain("⁰⁹⁻−±×·°≈≤≥→…µπεαΔ□".chars()).collect();
    assert_eq!(known.iter().copied().map(glyph).collect::<HashSet<_>>().len(), known.len());
    assert!(['é', '漢', '\0', '🌿'].iter().all(|&other| glyph(other) == glyph('□')));
}

#[test]
fn an_anchor_is_a_point_of_the_texts_box() {
    let label = Label::new("HE\nEH", (3.0, 4.0)).with_size(10.0);
    let (width, height) = (label.width(), 27.0);
    for (anchor, across, up) in [
        (Anchor::TopLeft, 0.0, 1.0),
        (Anchor::Center, 0.5, 0.5),
        (Anchor::Right, 1.0, 0.5),
        (Anchor::Bottom, 0.5, 0.0),
    ] {
        let found = bounds(&label.clone().with_anchor(anchor));
        close(found.min.distance(Point::new(3.0 - across * width, 4.0 - up * height)), 0.0, 1e-12);
        close(found.max.distance(found.min + Point::new(width, height)), 0.0, 1e-12);
    }
    let turned = bounds(
        &label.with_anchor(Anchor::BottomLeft).with_angle(FRAC_PI_2).with_offset((1.0, 0.0)),
    );
    close(turned.max.distance(Point::new(4.0, 4.0 + width)), 0.0, 1e-12);
}

#[test]
fn a_label_looks_the_same_in_any_view() {
    let label = Label::new("g", Point::ORIGIN);
    let pixels = |view: Viewport| {
        label.segments(&view).unwrap().into_iter().map(move |line| view.to_pixels(line.end))
    };
    let other = Viewport::new(Point::ORIGIN, 1e-9, (100, 100)).unwrap().with_rotation(1.0).unwrap();
    assert!(pixels(view()).zip(pixels(other)).all(|(a, b)| a.distance(b) < 1e-9));
}

#[test]
fn bad_labels_axes_and_stops_are_refused() {
    let label = Label::new("x", Point::ORIGIN);
    refused(label.clone().with_size(0.0).segments(&view()), "size is 0");
    refused(label.with_angle(f64::NAN).segments(&view()), "angle is NaN");
    refused(Label::new("x", (f64::INFINITY, 0.0)).segments(&view()), "place");
    refused(Label::new("x".repeat(70_000), Point::ORIGIN).segments(&view()), "past the limit");
    refused(Axis::logarithmic([1.0, 0.0]), "logarithmic axis is 0");
    refused(Axis::linear([]), "too few values");
    refused(Palette::from_stops([(1.5, Color::BLACK)]), "stop is 1.5");
}

#[test]
fn stops_may_come_in_any_order_and_make_steps() {
    let grey = |level| Color::rgb(level, level, level);
    let palette = Palette::from_stops([
        (1.0, grey(250)),
        (0.25, grey(100)),
        (0.25, grey(220)),
        (0.0, grey(0)),
    ])
    .unwrap();
    assert_eq!(
        [0.0, 0.1, 0.249, 0.25, 0.5, 1.0].map(|t| palette.at(t).r),
        [0, 40, 100, 220, 230, 250]
    );
}

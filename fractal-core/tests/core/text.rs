//! Labels, plots, and palettes from stops.

use std::collections::HashSet;
use std::f64::consts::FRAC_PI_2;

use fractal_core::plot::Axis;
use fractal_core::{Anchor, Color, Label, Palette, Point, Rect, Segment, Viewport};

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
    assert!(['ж', '漢', '\0', '🌿'].iter().all(|&other| glyph(other) == glyph('□')));
}

fn strokes(text: impl Into<String>) -> Vec<Segment> {
    let label = Label::new(text, Point::ORIGIN).with_size(10.0).with_anchor(Anchor::BottomLeft);
    label.segments(&view()).unwrap()
}

#[test]
fn the_letters_of_each_alphabet_all_differ_and_stay_in_their_line() {
    let latin = ('!'..='~').chain('¡'..='ſ').filter(|other| !"\u{ad}Đ".contains(*other));
    let greek = ('Ά'..='ώ').filter(|other| !"\u{38b}\u{38d}\u{3a2}".contains(*other));
    for alphabet in [latin.collect::<Vec<_>>(), greek.collect()] {
        let mut seen = HashSet::from([format!("{:?}", strokes('□'))]);
        for character in alphabet {
            let lines = strokes(character);
            assert!(seen.insert(format!("{lines:?}")), "{character}");
            // Baselines are 17 apart, and glyphs 2.4.
            let Rect { min, max } = Rect::around(lines).unwrap().unwrap();
            let width = Label::new(character, Point::ORIGIN).with_size(10.0).width();
            assert!(min.y >= -3.6 && max.y <= 14.1, "{character}");
            assert!(min.x > -1.2 && max.x < width + 1.2, "{character}");
        }
    }
}

#[test]
fn a_combining_mark_makes_the_same_letter_as_its_composed_form() {
    for (composed, decomposed) in [
        ("Lévy", "Le\u{301}vy"),
        ("Cesàro", "Cesa\u{300}ro"),
        ("Sierpiński", "Sierpin\u{301}ski"),
        ("Erdős", "Erdo\u{30b}s"),
        ("ďģą", "d\u{30c}g\u{327}a\u{328}"),
        ("Άΐ", "Α\u{301}ι\u{308}\u{301}"),
        ("í", "ı\u{301}"),
        ("´", "\u{301}"),
        ("ab", "a\u{ad}b"),
    ] {
        assert_eq!(strokes(composed), strokes(decomposed), "{composed}");
    }
}

#[test]
fn marks_stand_clear_of_their_letter_and_of_each_other() {
    let around = |lines: &[Segment]| Rect::around(lines).unwrap().unwrap();
    for letter in ["x", "X"] {
        let [plain, once, twice] =
            ["", "\u{304}", "\u{304}\u{307}"].map(|marks| strokes(format!("{letter}{marks}")));
        assert!(twice.starts_with(&once) && once.starts_with(&plain));
        let (bar, dot) = (around(&once[plain.len()..]), around(&twice[once.len()..]));
        assert!(bar.min.y > around(&plain).max.y + 1.0 && dot.min.y > bar.max.y + 1.0);
        close(bar.center().x, around(&plain).center().x, 1e-12);
    }
    assert!(around(&strokes('₂')).min.y < 0.0 && around(&strokes('²')).max.y > 10.0);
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

//! GIMP's and Ultra Fractal's gradients, against the formulas of their curves.

use fractal_core::formats::{self, Document, gradient};
use fractal_core::{Color, Palette};

use crate::support::refused;

fn gimp(segments: &[&str]) -> Palette {
    let text = format!("GIMP Gradient\nName: Trial\n{}\n{}", segments.len(), segments.join("\n"));
    gradient::ggr(text.as_bytes()).unwrap().parsed.unwrap()
}

#[test]
fn each_of_gimps_curves_blends_by_its_formula() {
    // With the midpoint at a quarter, the position 5/8 is three quarters of the way by the linear curve.
    let sine = (1.0 + std::f64::consts::FRAC_1_SQRT_2) / 2.0;
    let shares = [0.75, 0.625_f64.sqrt(), sine, 0.9375_f64.sqrt(), 1.0 - 0.4375_f64.sqrt(), 1.0];
    for (code, share) in shares.into_iter().enumerate() {
        let palette = gimp(&[&format!("0 0.25 1  0 0 0 1  1 1 1 1  {code} 0")]);
        assert_eq!(f64::from(palette.at(0.625).g), (255.0 * share).round(), "curve {code}");
        assert_eq!([palette.at(0.0), palette.at(1.0)], [Color::BLACK, Color::WHITE]);
    }
}

#[test]
fn hues_go_either_way_round_the_wheel() {
    let middle = |colors: &str, space| gimp(&[&format!("0 0.5 1 {colors} 0 {space}")]).at(0.5);
    let red_to_green = "1 0 0 1  0 1 0 1";
    assert_eq!(middle(red_to_green, 1), Color::rgb(255, 255, 0));
    assert_eq!(middle(red_to_green, 2), Color::rgb(0, 0, 255));
    for space in [1, 2] {
        assert_eq!(middle("1 0 0 1  1 0 0 1", space), Color::rgb(0, 255, 255));
    }
}

#[test]
fn each_segment_has_its_own_colours_and_opacity() {
    let palette = gimp(&["0 0.25 0.5 1 0 0 1 1 0 0 1", "0,5 0,75 1 0 0 1 0 0 0 1 0,4 0 0 0 0"]);
    assert_eq!(
        [palette.at(0.25), palette.at(0.75)],
        [Color::rgb(255, 0, 0), Color::rgba(0, 0, 255, 51)]
    );
    let old = gradient::ggr(b"GIMP Gradient\r\n1\r\n0 .5 1 0 0 0 1 1 1 1 1 0 0 1 3\r\n").unwrap();
    assert!(old.name.is_empty() && old.warnings[0].contains("foreground"));
}

#[test]
fn a_damaged_gimp_gradient_is_refused_by_its_line() {
    let read = |rest: &str| gradient::ggr(format!("GIMP Gradient\n{rest}").as_bytes());
    refused(gradient::ggr(b"0 0 0"), "GIMP Gradient");
    refused(read("0"), "number of segments");
    refused(read("2\n0 .5 1 0 0 0 1 1 1 1 1"), "1 of its 2");
    refused(read("1\n0 .5 1 0 0"), "line 3");
    refused(read("1\n0 .5 1 0 nan 0 1 1 1 1 1"), "column 10");
    refused(read("1\n0 .5 1 0 0 0 1 1 1 1 1 6"), "from 0 to 5");
    refused(read("1\n1 .5 0 0 0 0 1 1 1 1 1"), "left to right");
}

const RINGS: &str = r#"; A comment {
Plain one {
gradient:
  title="index=7 color=1 } {" smooth=no rotation=9
  index=-100 color=200 index=100
  color=13107200
opacity:
  smooth=no index=0 opacity=0 index=200 opacity=100
}
Damaged {
gradient: index=0 color=red
Smooth { gradient: smooth=yes index=0 color=0 index=200 color=40960 }
"#;

#[test]
fn ultra_fractals_gradients_go_round_a_ring() {
    let entries = gradient::ugr(RINGS.as_bytes()).unwrap();
    let names: Vec<&str> = entries.iter().map(|entry| &*entry.name).collect();
    assert_eq!(names, ["Plain one", "Damaged", "Smooth"]);
    let plain = entries[0].parsed.clone().unwrap();
    let expected = [(100, 100, 0), (0, 200, 50), (100, 100, 100), (200, 0, 50)];
    assert_eq!(
        [0, 100, 200, 300].map(|index| plain.get(index)),
        expected.map(|(red, blue, alpha)| Color::rgba(red, 0, blue, alpha))
    );
    refused(entries[1].parsed.clone(), "line 11, column 25");
    // Between two turning points the spline is 3t² − 2t³, which is 5/32 at a quarter.
    let smooth = entries[2].parsed.clone().unwrap();
    assert_eq!([0, 50, 100, 200, 350].map(|index| smooth.get(index).g), [0, 25, 80, 160, 25]);
    refused(gradient::ugr(b"hello"), "expected a gradient");
}

#[test]
fn gradients_are_identified_by_their_content() {
    for text in [RINGS.split_once('\n').unwrap().1, "GIMP Gradient\n1\n0 .5 1 0 0 0 1 1 1 1 1"] {
        assert!(matches!(formats::identify(text.as_bytes(), ""), Ok(Document::Gradients(_))));
    }
}

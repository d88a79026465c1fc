//! Tests that a single call inks the union of its shapes, as a renderer draws the document.

use std::f64::consts::PI;

use fractal_core::{Circle, Color, Point, Quad, Rect, Segment, Stroke, Surface, Viewport};
use fractal_svg::Svg;

use crate::support::{rendered, written};

/// A view of 0 to 100 each way, with pixels of side 1.
fn view() -> Viewport {
    Viewport::new(Point::new(50.0, 50.0), 100.0, (100, 100)).unwrap()
}

fn ink(draw: impl FnOnce(&mut Svg<Vec<u8>>) -> fractal_svg::Result<()>) -> f64 {
    rendered(&written(&view(), draw)).iter().sum()
}

#[test]
fn a_bow_tie_makes_no_hole_in_a_square_that_covers_it() {
    let square = [(5.0, 5.0), (95.0, 5.0), (95.0, 95.0), (5.0, 95.0), (5.0, 5.0)];
    let bow_tie = [(10.0, 20.0), (90.0, 90.0), (90.0, 10.0), (10.0, 60.0), (10.0, 20.0)];
    // This one crosses itself at a vertex.
    let eight =
        [(10., 40.), (30., 50.), (90., 90.), (90., 10.), (30., 50.), (10., 60.), (10., 40.)];
    for tie in [&bow_tie[..], &eight] {
        for shapes in [[tie, &square], [&square, tie]] {
            let segments = || shapes.into_iter().flat_map(|shape| Segment::joining(shape.to_vec()));
            assert_eq!(ink(|svg| svg.fill(segments(), Color::BLACK)), 8100.0);
            let faint = ink(|svg| svg.fill(segments(), Color::BLACK.with_alpha(51)));
            assert!((faint - 8100.0 * 0.2).abs() < 1.0, "{faint}");
        }
    }
}

#[test]
fn concave_shapes_that_adjoin_share_a_path_and_so_have_no_seam() {
    let [left, right] = [10.0, 90.0].map(|x| {
        Segment::joining([
            (50.0, 10.0),
            (30.3, 50.0),
            (50.0, 90.0),
            (x, 90.0),
            (x, 10.0),
            (50.0, 10.0),
        ])
    });
    let gap = Segment::joining([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)]);
    let found = ink(|svg| svg.fill(left.chain(gap).chain(right), Color::BLACK));
    assert!((found - 6401.0).abs() < 1.0, "{found}");
}

#[test]
fn a_quadrilateral_that_crosses_itself_makes_no_hole() {
    let quad = |corners: [(f64, f64); 4]| Quad { vertices: corners.map(Point::from) };
    let bow_tie = quad([(10.0, 20.0), (90.0, 90.0), (90.0, 10.0), (10.0, 60.0)]);
    let square = quad([(5.0, 5.0), (95.0, 5.0), (95.0, 95.0), (5.0, 95.0)]);
    assert_eq!(ink(|svg| svg.fill([bow_tie, square], Color::BLACK)), 8100.0);
}

#[test]
fn a_circle_within_the_reach_of_its_pen_is_a_disc() {
    for (radius, width) in [(0.7, 9.0), (0.05, 9.0), (4.0, 9.0), (4.5, 9.0), (6.0, 60.0)] {
        for alpha in [255, 102] {
            let pen = Stroke::new(Color::BLACK.with_alpha(alpha), width);
            let circle = Circle::new(Point::new(50.0, 50.0), radius);
            let area = PI * (radius + width / 2.0).powi(2) * f64::from(alpha) / 255.0;
            let found = ink(|svg| svg.stroke([circle], pen));
            assert!((found / area - 1.0).abs() < 0.03, "{found}, not {area}, at {radius}");
        }
    }
}

#[test]
fn a_background_never_covers_the_drawing() {
    let mut svg = Svg::new(Vec::new(), &view()).unwrap();
    svg.fill([Rect::UNIT], Color::BLACK).unwrap();
    let message = svg.with_background(Color::WHITE).finish().unwrap_err().to_string();
    assert!(message.contains("background is set after drawing"), "{message}");

    let mut svg = Svg::new(Vec::new(), &view()).unwrap();
    svg.group("empty", |_| Ok(())).unwrap();
    let text = String::from_utf8(svg.with_background(Color::WHITE).finish().unwrap()).unwrap();
    assert_eq!(rendered(&text).iter().sum::<f64>(), 1e4);
}

//! Reading a PNG as ink and paper.

use fractal_core::{
    Circle, Color, Paint, Point, Segment, Shape, Stroke, Style, Surface, arrowhead, carpet, koch,
    measure,
};
use fractal_raster::{Bitmap, Canvas, Ink};
use png::{BitDepth, ColorType};

use crate::support::refused;

fn is_ink(x: u32, y: u32) -> bool {
    (2..6).contains(&x) && y == 1
}

fn file(color: ColorType, depth: BitDepth, ink: &[u8], paper: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 8, 4);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(&[200, 0, 0, 255, 255, 200][..]);
    }
    let data = (0..32).flat_map(|i| if is_ink(i % 8, i / 8) { ink } else { paper }).copied();
    let data = if depth == BitDepth::One { vec![0, 0b0011_1100, 0, 0] } else { data.collect() };
    encoder.write_header().unwrap().write_image_data(&data).unwrap();
    bytes
}

#[test]
fn every_kind_of_png_gives_the_same_figure() {
    use BitDepth::{Eight, One, Sixteen};
    for (bytes, ink) in [
        (file(ColorType::Grayscale, One, &[], &[]), Ink::Light),
        (file(ColorType::Grayscale, Eight, &[160], &[220]), Ink::Dark),
        (file(ColorType::Grayscale, Sixteen, &[0, 9], &[0, 0]), Ink::Light),
        (file(ColorType::Indexed, Eight, &[0], &[1]), Ink::Dark),
        (file(ColorType::Rgb, Eight, &[0, 255, 0], &[0, 0, 40]), Ink::Light),
        (file(ColorType::Rgba, Eight, &[0, 0, 0, 255], &[0; 4]), Ink::Opaque),
        (file(ColorType::GrayscaleAlpha, Sixteen, &[255; 4], &[255, 255, 0, 0]), Ink::Opaque),
    ] {
        let bitmap = Bitmap::from_png(&bytes, None).unwrap();
        assert_eq!(bitmap.ink(), ink);
        assert!((0..32).all(|i| bitmap.get(i % 8, i / 8) == is_ink(i % 8, i / 8)));
        let view = bitmap.viewport().unwrap();
        assert!(bitmap.points().eq((2..6).map(|x| view.point_at(x, 1))));
        refused(Bitmap::from_png(&bytes[..50], None), "cannot read");
    }
    let dark = Bitmap::from_png(&file(ColorType::Grayscale, One, &[], &[]), Some(Ink::Dark));
    assert_eq!(dark.unwrap().points().count(), 28);
}

/// The dimension of shapes that are drawn 1,000 pixels wide, in either polarity.
fn measured(
    shapes: impl Iterator<Item: Shape> + Clone,
    margin: f64,
    paint: impl Fn(Color) -> Paint,
) -> f64 {
    let view = Style::default()
        .with_size((1000, 1000))
        .with_margin(margin)
        .viewport(shapes.clone())
        .unwrap();
    let (ink, paper) =
        if margin > 10.0 { (Color::WHITE, Color::BLACK) } else { (Color::BLACK, Color::WHITE) };
    let mut canvas = Canvas::new(&view, paper).unwrap();
    canvas.draw(shapes.map(|shape| (shape, paint(ink)))).unwrap();
    let estimate =
        measure::picture_dimension(&Bitmap::from_image(&canvas.image(), None).mask().unwrap())
            .unwrap();
    assert!(estimate.is_straight, "{estimate:?}");
    estimate.dimension
}

#[test]
fn drawings_have_their_dimensions_at_any_thickness() {
    for (width, margin) in [(1.0, 30.0), (6.0, 0.0), (15.0, 8.0)] {
        let pen = |color| Stroke::new(color, width).into();
        for (found, expected) in [
            (
                measured(
                    [Segment::new(Point::ORIGIN, Point::new(3.0, 2.0))].into_iter(),
                    margin,
                    pen,
                ),
                1.0,
            ),
            (measured([Circle::new(Point::ORIGIN, 1.0)].into_iter(), margin, pen), 1.0),
            (measured(koch::segments(6), margin, pen), 1.262),
            (measured(arrowhead::segments(9), margin, pen), 1.585),
            (measured(carpet::squares(5), margin, Paint::Fill), 1.893),
        ] {
            assert!((found - expected).abs() < 0.03, "{found} for {expected}, {width} thick");
        }
    }
}

#[test]
fn a_threshold_is_chosen_between_the_tones_and_can_be_set() {
    let bars = Bitmap::from_fn((9, 9), None, |x, y| {
        let level = if y != 4 {
            60_000
        } else if x == 4 {
            10_000
        } else {
            20_000
        };
        [level, level, level, u16::MAX]
    })
    .unwrap();
    assert_eq!((bars.points().count(), (bars.threshold() * 65.535).round()), (9, 40.0));
    assert_eq!(bars.clone().with_threshold(0.2).unwrap().points().count(), 1);
    refused(bars.with_threshold(128.0), "threshold is 128");
}

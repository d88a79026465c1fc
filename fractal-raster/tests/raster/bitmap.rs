//! Reading a PNG as ink and paper.

use fractal_raster::{Bitmap, Ink};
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

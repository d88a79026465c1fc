//! Filters, cells and animation.

use fractal_core::{Color, Point, Rect, Viewport};
use fractal_raster::{Image, filters, write_gif};

use crate::support::refused;

#[test]
fn blur_spreads_light_and_not_levels() {
    let edge =
        Image::from_fn((4, 1), |x, _| if x < 2 { Color::BLACK } else { Color::WHITE }).unwrap();
    let levels = (0..4).map(|x| filters::blur(&edge).get(x, 0).unwrap().r);
    // A quarter and three quarters of the light, in sRGB.
    assert!(levels.eq([0, 137, 225, 255]));
}

#[test]
fn a_cell_shows_at_any_size_and_angle() {
    let inked = |view: Viewport| {
        let image = Image::from_cells(&view, Color::WHITE, [(Rect::UNIT, Color::BLACK)]).unwrap();
        image.rgba().chunks(4).filter(|pixel| pixel[0] == 0).count()
    };
    let view = |width| Viewport::new(Point::new(0.3, 0.3), width, (100, 100)).unwrap();
    assert_eq!([1e9, 5.0, 1e-9].map(|width| inked(view(width))), [1, 400, 10_000]);
    assert!(inked(view(5.0).with_rotation(0.6).unwrap()).abs_diff(400) < 8);
    assert!(inked(view(1e9).with_rotation(0.6).unwrap()) == 1);
}

#[test]
fn a_gif_holds_its_frames_exactly() {
    let frame = |step: u8| Image::from_fn((9, 4), |x, y| Color::rgb(x as u8, y as u8, step));
    let mut bytes = Vec::new();
    write_gif(&mut bytes, 25.0, (0..3).map(frame)).unwrap();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let frames = options.read_info(&bytes[..]).unwrap().into_iter().map(Result::unwrap);
    assert!(
        frames
            .map(|f| (f.delay, f.buffer.to_vec()))
            .eq((0..3).map(|i| (4, frame(i).unwrap().into_rgba())))
    );
    refused(write_gif(Vec::new(), 25.0, []), "too few frames");
    refused(write_gif(Vec::new(), 25.0, [frame(0), Image::new((1, 1), Color::INK)]), "size is 1x1");
}

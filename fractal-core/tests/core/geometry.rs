use std::f64::consts::FRAC_PI_2;

use fractal_core::{Affine, Color, Palette, Point, Rect, Viewport, ifs};

use crate::support::{close, near, refused};

#[test]
fn pixels_are_square_and_sampled_at_their_centres() {
    let view = Viewport::new(Point::new(10.0, 20.0), 8.0, (4, 2)).unwrap();
    assert_eq!(view.point_at(0, 0), Point::new(7.0, 21.0));
    assert_eq!(view.point_at(3, 1), Point::new(13.0, 19.0));
    assert_eq!(view.bounds(), Rect::new(Point::new(6.0, 18.0), Point::new(14.0, 22.0)));
    assert_eq!(view.pixel_at(Point::new(13.9, 18.1)), Some((3, 1)));
    assert_eq!(view.pixel_at(Point::new(5.9, 20.0)), None);
}

#[test]
fn a_turned_view_has_the_y_axis_to_its_right() {
    let view = Viewport::new(Point::ORIGIN, 4.0, (4, 2)).unwrap().with_rotation(FRAC_PI_2).unwrap();
    assert_eq!(view.point_at(3, 0), Point::new(-0.5, 1.5));
    assert_eq!(view.pixel_at(Point::new(-0.5, 1.5)), Some((3, 0)));
}

#[test]
fn a_fitted_view_holds_any_bounds_with_a_margin() {
    for max in [(3.0, 1.5), (1.0, 9.0), (1.0, 1.0), (5.0, 1.0)] {
        let bounds = Rect::new(Point::new(1.0, 1.0), max.into());
        let view = Viewport::fit(bounds, (300, 200)).unwrap();
        let inner = view.pixel_bounds().inflated(-9.99);
        assert!(bounds.corners().iter().all(|&corner| inner.contains(view.to_pixels(corner))));
    }
}

#[test]
fn bad_views_name_the_cause() {
    for width in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-320] {
        refused(Viewport::new(Point::ORIGIN, width, (9, 9)), "width");
    }
    refused(Viewport::new(Point::new(f64::NAN, 0.0), 1.0, (9, 9)), "centre is (NaN, 0.0)");
    refused(Viewport::new(Point::ORIGIN, 1.0, (9, 0)), "height in pixels is 0");
    refused(Viewport::new(Point::ORIGIN, 1.0, (u32::MAX, 9)), "limit of 1048576");
    refused(Viewport::around([Point::ORIGIN, Point::new(0.0, f64::NAN)], 100), "NaN");
    refused(Viewport::around(ifs::fern().points(1), 100), "endless");
}

#[test]
fn a_map_between_rectangles_turns_about_the_stalk() {
    let from = Rect::new(Point::new(-1.0, 0.0), Point::new(1.0, 4.0));
    let to = Rect::new(Point::new(2.0, 1.0), Point::new(3.0, 2.0));
    let plain = Affine::between(from, to, 0.0).unwrap();
    assert_eq!(from.corners().map(|corner| plain * corner), to.corners());
    near(Affine::between(from, to, FRAC_PI_2).unwrap() * Point::new(0.0, 4.0), (1.5, 1.0), 1e-15);
    refused(Affine::between(Rect::default(), to, 0.0), "width of the first rectangle");
}

#[test]
fn the_ratio_of_a_shear_is_the_golden_one() {
    close(Affine::new(1.0, 1.0, 0.0, 1.0, 5.0, 5.0).ratio(), (1.0 + 5_f64.sqrt()) / 2.0, 1e-15);
}

#[test]
fn the_classic_palette_follows_its_formula() {
    for n in [0, 1, 26, 99, 255, 1000] {
        let [r, g, b] = [10, 12, 17].map(|factor| (factor * n % 255) as u8);
        assert_eq!(Palette::classic().get(n), Color::rgb(r, g, b));
    }
    refused(Palette::new([]), "colours");
    refused("#12345".parse::<Color>(), "#12345");
    assert_eq!("f80".parse(), Ok(Color::hex(0xff8800)));
}

#[test]
fn colours_mix_premultiplied() {
    use fractal_core::{Color, Palette};
    let gold = Color::hex(0xffd000);
    assert_eq!(Palette::new([Color::TRANSPARENT, gold]).unwrap().at(0.5), gold.with_alpha(0x80));
    assert_eq!(
        Color::rgba(200, 0, 0, 60).lerp(Color::rgba(0, 0, 200, 180), 0.5),
        Color::rgba(50, 0, 150, 120)
    );
}

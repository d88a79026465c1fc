//! An SVG's size in print.

use fractal_core::{Point, Rect, Surface, Viewport};
use fractal_svg::{Result, Svg};
use resvg::usvg;

fn begun() -> Svg<Vec<u8>> {
    Svg::new(Vec::new(), &Viewport::new(Point::ORIGIN, 4.0, (600, 300)).unwrap()).unwrap()
}

#[test]
fn a_renderer_finds_the_stated_size_and_the_same_drawing() {
    let text = |svg: Result<Svg<Vec<u8>>>| {
        let mut svg = svg.unwrap().with_title("square");
        svg.draw([Rect::UNIT]).unwrap();
        String::from_utf8(svg.finish().unwrap()).unwrap()
    };
    let plain = text(Ok(begun()));
    for sized in [text(begun().with_dpi(300.0)), text(begun().with_printed_width(50.8))] {
        assert!(sized.contains(r#"width="50.8mm" height="25.4mm" viewBox="0 0 600 300""#));
        assert!(sized.lines().skip(1).eq(plain.lines().skip(1)));
        let tree = usvg::Tree::from_str(&sized, &Default::default(), &Default::default()).unwrap();
        assert!((tree.size().width() - 2.0 * 96.0).abs() < 1e-3);
    }
}

#[test]
fn a_size_that_is_out_of_range_or_late_is_refused() {
    let message = |svg: Result<Svg<Vec<u8>>>| svg.unwrap_err().to_string();
    for bad in [0.0, -1.0, 1e6, f64::NAN] {
        assert!(message(begun().with_dpi(bad)).contains("from 1 to 100,000"));
        assert!(message(begun().with_printed_width(bad)).contains("printed width"));
    }
    let mut svg = begun();
    svg.draw([Rect::UNIT]).unwrap();
    assert!(message(svg.with_dpi(300.0)).contains("set after drawing"));
}

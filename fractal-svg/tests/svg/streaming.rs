use std::f64::consts::PI;

use fractal_core::{
    Circle, Color, Palette, Point, Rect, Segment, Stroke, Surface, Viewport, koch, mountain,
};
use fractal_svg::Svg;

use crate::support::{paths, rendered, written};

const PEN: Stroke = Stroke::new(Color::BLACK, 2.0);

#[test]
fn a_curve_is_one_polyline_in_the_views_pixels_at_any_zoom() {
    for (offset, size) in [(0.0, 1.0), (0.7, 1e-9), (-3e12, 1e6)] {
        let curve =
            koch::between(Point::new(offset, offset), Point::new(offset + size, offset)).unwrap();
        let view = Viewport::fit(curve.bounds(), (900, 300)).unwrap();
        let text = written(&view, |svg| svg.stroke(curve.segments(4)?, PEN));
        assert!(text.contains(r#"viewBox="0 0 900 300""#) && text.len() < 4000);
        let found = &paths(&text)[0][0];
        assert_eq!(found.len(), 257);
        for (found, point) in found.iter().zip(curve.points(4).unwrap()) {
            assert!(found.distance(view.to_pixels(point)) < 0.0071);
        }
    }
}

#[test]
fn numbers_are_short() {
    let view = Viewport::new(Point::new(5.0, -5.0), 10.0, (10, 10)).unwrap();
    let points = [(-0.05, 0.001), (0.5, -1.999), (10.0, -3.204), (-1.5, -0.1)];
    let text = written(&view, |svg| svg.stroke(Segment::joining(points), PEN));
    assert!(text.contains(r#"d="M-.05 0L.5 2 10 3.2 -1.5 .1""#), "{text}");
}

#[test]
fn a_million_segments_make_short_paths_that_meet() {
    let view = Viewport::fit(koch::curve().bounds(), (1200, 400)).unwrap();
    let paths = paths(&written(&view, |svg| svg.stroke(koch::segments(10), PEN)));
    assert!(paths.iter().all(|path| path.len() == 1 && path[0].len() <= 30_000));
    assert!(paths.windows(2).all(|pair| pair[0][0].last() == pair[1][0].first()));
    assert_eq!(paths.iter().map(|path| path[0].len() - 1).sum::<usize>(), 1 << 20);
}

#[test]
fn a_long_filled_outline_is_cut_up_and_keeps_its_area() {
    let view = Viewport::fit(koch::snowflake_curve().bounds(), (600, 600)).unwrap();
    let text = written(&view, |svg| svg.fill(koch::snowflake(8), Color::BLACK));
    assert!(paths(&text).iter().all(|path| path.concat().len() <= 30_000));
    let area = rendered(&text).iter().sum::<f64>() * view.pixel_size().powi(2);
    assert!((area / koch::snowflake_area(8) - 1.0).abs() < 2e-3, "{area}");
}

#[test]
fn dots_circles_and_opacity_render_with_the_right_ink() {
    let view = Viewport::new(Point::ORIGIN, 100.0, (100, 100)).unwrap();
    let circle = [Circle::new(Point::new(1.234, 5.678), 30.123)];
    let drawings = [
        (written(&view, |svg| svg.stroke([Point::ORIGIN], Stroke::new(Color::BLACK, 40.0))), 400.0),
        (written(&view, |svg| svg.stroke(circle, PEN)), 4.0 * 30.123),
        (
            written(&view, |svg| svg.fill(circle, Color::BLACK.with_alpha(51))),
            30.123 * 30.123 / 5.0,
        ),
    ];
    for (text, area) in drawings {
        assert!((rendered(&text).iter().sum::<f64>() / (PI * area) - 1.0).abs() < 0.02, "{text}");
    }
}

#[test]
fn titles_and_ids_stay_text() {
    let hostile = "</title><script>\"'&amp; ]]>\n\u{0}é";
    let view = Viewport::new(Point::ORIGIN, 1.0, (9, 9)).unwrap();
    let mut svg = Svg::new(Vec::new(), &view).unwrap().with_title(hostile);
    svg.group(hostile, |_| Ok(())).unwrap();
    let text = String::from_utf8(svg.finish().unwrap()).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let [title, group] =
        document.root_element().children().filter(|n| n.is_element()).collect::<Vec<_>>()[..]
    else {
        panic!("{text}")
    };
    let expected = hostile.replace('\0', "\u{fffd}");
    assert_eq!((title.text(), group.attribute("id")), (Some(&*expected), Some(&*expected)));
}

#[test]
fn a_failing_writer_is_an_error_however_late() {
    let view = Viewport::fit(koch::curve().bounds(), (900, 300)).unwrap();
    for depth in [1, 8] {
        let mut room = [0; 100];
        let mut svg = Svg::new(&mut room[..], &view).unwrap();
        assert_eq!(svg.stroke(koch::segments(depth), PEN).is_err(), depth == 8);
        assert!(svg.finish().unwrap_err().to_string().contains("cannot write the SVG"));
    }
}

#[test]
fn save_writes_valid_documents_or_spares_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.svg");
    for points in [&[][..], &[Point::ORIGIN], &[Point::ORIGIN, Point::new(0.0, 1.0)]] {
        fractal_svg::save(&path, points).unwrap();
        assert!(
            rendered(&std::fs::read_to_string(&path).unwrap()).iter().all(|&alpha| alpha == 1.0)
        );
    }
    let before = std::fs::read(&path).unwrap();
    let error = fractal_svg::save(&path, [Point::new(f64::INFINITY, 0.0)]).unwrap_err();
    assert!(error.to_string().contains("(inf, 0.0)"));
    assert_eq!(std::fs::read(&path).unwrap(), before);
    let error = fractal_svg::save(folder.path().join("no/b.svg"), koch::segments(1)).unwrap_err();
    assert!(error.to_string().contains("b.svg"));
}

#[test]
fn a_long_translucent_path_is_one_coat() {
    let view = Viewport::fit(fractal_core::dragon::curve().bounds(), (300, 200)).unwrap();
    let pen = Stroke::new(Color::BLACK.with_alpha(80), 3.0);
    let text = written(&view, |svg| svg.stroke(fractal_core::dragon::segments(15), pen));
    assert!(text.matches("<path").count() > 1);
    assert_eq!(rendered(&text).into_iter().fold(0.0, f64::max), 80.0 / 255.0);
}

#[test]
fn even_odd_filling_leaves_a_hole() {
    let view = Viewport::new(Point::ORIGIN, 20.0, (20, 20)).unwrap();
    let squares = [8.0, 3.0].map(|half| Rect::default().inflated(half));
    let text = written(&view, |svg| svg.fill_even_odd(squares, Color::BLACK));
    assert_eq!(rendered(&text).iter().sum::<f64>(), 256.0 - 36.0);
}

#[test]
fn faces_that_share_an_edge_leave_no_seam() {
    let view = Viewport::new(Point::new(0.5, 0.25), 0.3, (90, 60)).unwrap();
    let terrain = mountain::Terrain::new(6, 0.2, 1).unwrap();
    let hills = written(&view, |svg| svg.draw(terrain.shaded(1.0, &Palette::default())));
    let corner = |index: u32| Point::new((index % 31).into(), (index / 31).into()) / 31.0;
    let tile = |index: u32| {
        (Rect::new(corner(index), corner(index) + Point::new(1.0, 1.0) / 31.0), Color::hex(index))
    };
    let tiles = written(&view, |svg| svg.draw((0..31 * 31).map(tile)));
    for text in [hills, tiles] {
        let least = rendered(&text).into_iter().fold(1.0, f64::min);
        assert!(least > 0.97, "{least}");
    }
}

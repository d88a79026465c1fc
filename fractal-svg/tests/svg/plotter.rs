use fractal_core::*;
use fractal_svg::{Paper, Plotter};

use crate::support::paths;

fn plotted(
    view: &Viewport,
    paper: Paper,
    draw: impl FnOnce(&mut Plotter<Vec<u8>>) -> fractal_svg::Result<()>,
) -> String {
    let mut plotter = Plotter::new(Vec::new(), view, paper).unwrap();
    draw(&mut plotter).unwrap();
    String::from_utf8(plotter.finish().unwrap()).unwrap()
}

#[test]
fn a_square_has_its_size_in_millimetres() {
    let view = Paper::LETTER.viewport(Point::new(0.5, 0.5), 100.0).unwrap();
    let text = plotted(&view, Paper::LETTER, |plotter| plotter.fill([Rect::UNIT], Color::BLACK));
    assert!(text.contains(r#"width="215.9mm" height="279.4mm" viewBox="0 0 215.9 279.4""#));
    let square = Rect::around(paths(&text).concat().concat()).unwrap().unwrap();
    assert!((square.width() - 100.0).abs() < 1e-9 && (square.height() - 100.0).abs() < 1e-9);
}

#[test]
fn each_colour_is_a_layer_and_the_pen_stays_down() {
    let view = Viewport::fit(koch::curve().bounds(), Paper::A4.size().unwrap()).unwrap();
    let pens = [Color::BLACK, Color::INK].map(|color| Stroke::new(color, 3.0));
    let twice = koch::segments(4).flat_map(|segment| pens.map(|pen| (segment, pen)));
    let text = plotted(&view, Paper::A4, |plotter| plotter.draw(twice));
    assert_eq!(text.matches(r#"groupmode="layer""#).count(), 2);
    assert_eq!(paths(&text).concat().iter().map(Vec::len).collect::<Vec<_>>(), [257, 257]);
    let dust = plotted(&view, Paper::A4, |plotter| plotter.draw(cantor::segments(4)));
    assert_eq!(paths(&dust).concat().len(), 16);
}

#[test]
fn lines_stop_at_the_margins() {
    let paper = Paper::A5.landscape().with_margin(20.0);
    let view = paper.viewport(Point::ORIGIN, 1.0).unwrap();
    let text = plotted(&view, paper, |plotter| {
        plotter.draw([Circle::new(Point::ORIGIN, 90.0)])?;
        plotter.draw([Segment::new(Point::new(-1e9, 0.0), Point::new(1e9, 0.0))])
    });
    let drawn = Rect::around(paths(&text).concat().concat()).unwrap().unwrap();
    assert_eq!(drawn, Rect::new(Point::new(20.0, 20.0), Point::new(190.0, 128.0)));
    assert!(Paper::A5.with_margin(80.0).size().unwrap_err().to_string().contains("margin is 80"));
}

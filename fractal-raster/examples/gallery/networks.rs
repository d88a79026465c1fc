//! Transition networks, as diagrams.

use fractal_core::recursion::{self, Crossing, Graph};
use fractal_core::{
    Anchor, Circle, Color, Label, Point, Segment, Stroke, Surface, Triangle, Viewport,
};
use fractal_raster::{Canvas, Image};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

/// The radius of a state, in pixels, which are the units here.
const STATE: f64 = 36.0;
const CALL: Color = Color::hex(0xb5443c);

/// Where the states of each graph lie.
const PLACES: [&[(&str, (f64, f64))]; 2] = [
    &[
        ("begin", (-410.0, 20.0)),
        ("named", (-190.0, 20.0)),
        ("end", (410.0, 20.0)),
        ("object", (130.0, -110.0)),
        ("clause", (-150.0, -200.0)),
        ("subject", (250.0, -290.0)),
    ],
    &[("begin", (-410.0, 200.0)), ("described", (0.0, 200.0)), ("end", (410.0, 200.0))],
];

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    picture!(gallery, "Transition networks", recursion::noun_graphs() => diagrams);
    Ok(())
}

fn diagrams(graphs: [Graph; 2]) -> Outcome<Image> {
    let mut canvas = Canvas::new(&Viewport::new(Point::ORIGIN, SIZE.0.into(), SIZE)?, PAPER)?;
    for (graph, places) in graphs.iter().zip(PLACES) {
        let place =
            |state| places.iter().find(|place| place.0 == state).map(|place| Point::from(place.1));
        let mut last_ends = None;
        for (from, crossing, to) in graph.arcs() {
            let ends = place(from).zip(place(to)).ok_or("a state has no place")?;
            let is_second = last_ends.replace(ends) == Some(ends);
            arrow(&mut canvas, &course(ends.0, ends.1, is_second), crossing)?;
        }
        for &(state, center) in places {
            canvas.fill([Circle::new(center.into(), STATE)], Color::hex(0xd5e5f5))?;
            canvas.label([Label::new(state, center).with_size(9.0)], Stroke::default())?;
        }
        let title =
            Label::new(graph.name(), places[0].1).with_size(18.0).with_anchor(Anchor::BottomLeft);
        canvas.label([title.with_offset((-STATE, 2.0 * STATE))], Stroke::new(CALL, 2.0))?;
    }
    Ok(canvas.image())
}

/// The points of an arc, from the rim of one state to that of another. The second between two bows.
fn course(from: Point, to: Point, is_bowed: bool) -> Vec<Point> {
    const STEPS: u32 = 200;
    let point = |step| {
        let share = f64::from(step) / f64::from(STEPS);
        if from == to {
            return from + Point::new(0.0, 1.3 * STATE)
                - Point::polar(STATE, std::f64::consts::TAU * (0.25 - share));
        }
        from.lerp(to, share)
            - Point::new(0.0, if is_bowed { 200.0 * share * (1.0 - share) } else { 0.0 })
    };
    (0..=STEPS)
        .map(point)
        .filter(|point| point.distance(from).min(point.distance(to)) > STATE)
        .collect()
}

fn arrow(canvas: &mut Canvas, points: &[Point], crossing: Crossing<'_>) -> Outcome {
    let (text, color) = match crossing {
        Crossing::Call(graph) => (graph.into(), CALL),
        Crossing::Words([first, second, _, ..]) => (format!("{first}, {second}, …"), Color::INK),
        Crossing::Words(words) => (words.join(", "), Color::INK),
        _ => (String::new(), Color::hex(0x8a93a0)),
    };
    let pen = Stroke::new(color, 1.4);
    canvas.stroke(Segment::joining(points), pen)?;
    let tip = points[points.len() - 1];
    let behind = points[points.len() - 4];
    let back = (behind - tip) * (12.0 / behind.distance(tip));
    let side = Point::new(-back.y, back.x) / 3.0;
    canvas.fill([Triangle::new(tip, tip + back + side, tip + back - side)], color)?;

    let middle = points.len() / 2;
    let slope = points[middle + 1] - points[middle - 1];
    let angle = (slope.y / slope.x).atan();
    let label = Label::new(text, points[middle]).with_anchor(Anchor::Bottom).with_angle(angle);
    Ok(canvas
        .label([label.with_offset(Point::polar(8.0, angle + std::f64::consts::FRAC_PI_2))], pen)?)
}

//! Shapes as the paths of kurbo and lyon.

use std::f64::consts::PI;

use fractal_core::interop::{to_kurbo, to_lyon};
use fractal_core::{Affine, Circle, Command, Error, Paint, Point, Quad, Segment, Shape, Stroke};
use fractal_core::{Surface, Transform, Viewport, cantor, dragon, koch, lsystem, sierpinski};
use kurbo::{ParamCurve, PathEl, Shape as _};
use lyon_path::Event;

use crate::support::{close, near, refused};

/// A surface that keeps its commands.
struct Recorder(Viewport, Vec<Command>);

impl Surface for Recorder {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.0
    }

    fn paint(&mut self, path: &[Command], _: Paint) -> Result<(), Error> {
        self.1.extend(path);
        Ok(())
    }
}

#[track_caller]
fn is_joined_as_on_a_surface(shapes: impl Iterator<Item: Shape> + Clone) {
    let view = Viewport::around(shapes.clone(), 1000).unwrap();
    let mut recorder = Recorder(view, Vec::new());
    recorder.stroke(shapes.clone(), Stroke::default()).unwrap();
    let path = to_kurbo(shapes).unwrap();
    assert_eq!(path.elements().len(), recorder.1.len());
    for pair in path.iter().zip(recorder.1) {
        match pair {
            (PathEl::MoveTo(a), Command::Move(b)) | (PathEl::LineTo(a), Command::Line(b)) => {
                near(view.to_pixels(Point::new(a.x, a.y)), b, 1e-6);
            }
            (PathEl::ClosePath, Command::Close) => {}
            _ => panic!("the commands differ: {pair:?}"),
        }
    }
}

#[test]
fn paths_are_joined_as_a_surface_joins_them() {
    is_joined_as_on_a_surface(koch::snowflake(3));
    is_joined_as_on_a_surface(dragon::segments(7));
    is_joined_as_on_a_surface(cantor::segments(4));
    is_joined_as_on_a_surface(sierpinski::triangles(3));
    is_joined_as_on_a_surface(lsystem::parametric_plant().segments(4).unwrap());
    // These ends differ by rounding.
    let side = Segment::new(Point::polar(1.0, 0.0), Point::polar(1.0, PI / 3.5));
    let turned = (0..7).map(|i| side.transformed(&Affine::rotate(f64::from(i) * PI / 3.5)));
    is_joined_as_on_a_surface(turned);
}

#[test]
fn gaps_stay_at_any_scale() {
    for scale in [1e-30, 1.0, 1e30] {
        let dust = cantor::segments(12).map(|segment| segment.transformed(&Affine::scale(scale)));
        assert_eq!(to_kurbo(dust).unwrap().elements().len(), 2 << 12);
    }
}

#[test]
fn closed_shapes_have_their_areas_and_all_wind_one_way() {
    let flake = to_kurbo(koch::snowflake(5)).unwrap();
    close(flake.area().abs(), 3_f64.sqrt() / 20.0 * (8.0 - 3.0 * (4.0_f64 / 9.0).powi(5)), 1e-12);

    let mirrored = Quad::UNIT.transformed(&Affine::new(0.0, 1.0, 1.0, 0.0, 0.0, 0.0));
    assert_eq!(to_kurbo([Quad::UNIT, mirrored]).unwrap().winding((0.3, 0.6).into()), 2);

    let circle = to_kurbo([Circle::new(Point::new(5.0, -1.0), 2.0)]).unwrap();
    close(circle.area(), 4.0 * PI, 1e-4);
    for (arc, step) in circle.segments().flat_map(|arc| (0..20).map(move |step| (arc, step))) {
        close(arc.eval(f64::from(step) / 20.0).distance((5.0, -1.0).into()), 2.0, 2.0 * 5e-6);
    }

    let dot = kurbo::Point::new(1.0, 2.0);
    let path = to_kurbo([Point::new(1.0, 2.0)]).unwrap();
    assert_eq!(path.elements(), [PathEl::MoveTo(dot), PathEl::LineTo(dot)]);
}

#[track_caller]
fn lyon_agrees_with_kurbo(shapes: impl IntoIterator<Item: Shape> + Clone) {
    let widen = |point: lyon_path::math::Point| kurbo::Point::new(point.x.into(), point.y.into());
    let found = to_lyon(shapes.clone()).unwrap();
    let found = found.iter().filter_map(|event| match event {
        Event::Begin { at } => Some(PathEl::MoveTo(widen(at))),
        Event::Line { to, .. } => Some(PathEl::LineTo(widen(to))),
        Event::Cubic { ctrl1, ctrl2, to, .. } => {
            Some(PathEl::CurveTo(widen(ctrl1), widen(ctrl2), widen(to)))
        }
        Event::Quadratic { .. } => panic!("no shape has a quadratic curve"),
        Event::End { close, .. } => close.then_some(PathEl::ClosePath),
    });
    let round = |point: kurbo::Point| widen(lyon_path::math::point(point.x as f32, point.y as f32));
    let expected = to_kurbo(shapes).unwrap().into_iter().map(|element| match element {
        PathEl::MoveTo(at) => PathEl::MoveTo(round(at)),
        PathEl::LineTo(to) => PathEl::LineTo(round(to)),
        PathEl::CurveTo(a, b, to) => PathEl::CurveTo(round(a), round(b), round(to)),
        other => other,
    });
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

#[test]
fn lyon_has_the_same_paths_in_single_precision() {
    lyon_agrees_with_kurbo(koch::snowflake(2));
    lyon_agrees_with_kurbo(cantor::segments(3));
    lyon_agrees_with_kurbo(sierpinski::triangles(2));
    lyon_agrees_with_kurbo([Circle::UNIT, Circle::new(Point::new(3.0, 0.1), 0.0)]);
    lyon_agrees_with_kurbo([Point::ORIGIN; 2]);
    lyon_agrees_with_kurbo([vec![], vec![Point::ORIGIN]]);
}

#[test]
fn shapes_that_make_no_path_are_refused() {
    let to = |x: f64| [Segment::UNIT, Segment::new(Segment::UNIT.end, Point::new(x, 0.0))];
    refused(to_kurbo(to(f64::NAN)), "NaN");
    refused(to_lyon(to(f64::INFINITY)), "inf");
    refused(to_lyon(to(1e39)), "to fit f32");
    refused(to_kurbo([Circle::new(Point::ORIGIN, -1.0)]), "radius is -1");
    refused(to_lyon(std::iter::repeat(Point::ORIGIN)), "endless");
}

//! Fitting, grids, transforms of painted shapes, and moves of a view.

use fractal_core::layout::{self, Grid, Panel};
use fractal_core::lsystem::{LSystem, Mark};
use fractal_core::space::{Camera, Outline3, Point3, Shape3};
use fractal_core::{Affine, Circle, Color, Command, Error, Paint, Point, Rect, Segment, Shape};
use fractal_core::{Stroke, Surface, Transform, Viewport, koch, menger, sierpinski};

use crate::support::{close, near, refused};

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

fn rect(min: (f64, f64), max: (f64, f64)) -> Rect {
    Rect::new(min.into(), max.into())
}

#[track_caller]
fn same_rect(found: Rect, expected: Rect) {
    near(found.min, expected.min, 1e-6);
    near(found.max, expected.max, 1e-6);
}

fn bounds(shapes: impl IntoIterator<Item: Shape>) -> Rect {
    Rect::around(shapes).unwrap().unwrap()
}

#[test]
fn a_figure_is_fitted_in_proportion_and_centred() {
    let area = rect((10.0, 20.0), (16.0, 30.0));
    let rise = 3_f64.sqrt() / 2.0;
    let curve = bounds(layout::fit(koch::segments(3), area).unwrap());
    same_rect(curve, rect((10.0, 25.0 - rise), (16.0, 25.0 + rise)));
    let line = bounds(layout::fit(koch::segments(0), area).unwrap());
    same_rect(line, rect((10.0, 25.0), (16.0, 25.0)));
    let dot = bounds(layout::fit([Point::ORIGIN], area).unwrap());
    same_rect(dot, rect((13.0, 25.0), (13.0, 25.0)));
    assert_eq!(layout::fit(Vec::<Point>::new(), area).unwrap().len(), 0);

    let painted = [(Circle::UNIT, RED)];
    let mut disc = layout::fit(&painted, area).unwrap();
    assert_eq!(disc.placement(), Affine::new(3.0, 0.0, 0.0, 3.0, 13.0, 25.0));
    same_rect(bounds(disc.clone()), rect((10.0, 22.0), (16.0, 28.0)));
    assert_eq!(disc.next().unwrap().paint(), Some(RED.into()));
}

#[test]
fn what_cannot_be_fitted_is_refused() {
    let flat = rect((0.0, 0.0), (1.0, 0.0));
    refused(layout::fit(koch::segments(1), flat), "the height of the rectangle to fit into is 0");
    refused(layout::fit(koch::segments(1), Rect::UNIT.inflated(-2.0)), "to fit into is -3");
    refused(layout::fit([Point::new(f64::NAN, 0.0)], Rect::UNIT), "finite");
    refused(Panel::new("", std::iter::repeat(Point::ORIGIN)), "endless");
}

/// A surface that keeps the vertices of its paths, with their colours.
struct Recorder(Viewport, Vec<(Point, Color)>);

impl Surface for Recorder {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.0
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<(), Error> {
        for command in path {
            if let Command::Move(point) | Command::Line(point) = command {
                self.1.push((*point, paint.color()));
            }
        }
        Ok(())
    }
}

impl Recorder {
    fn of(grid: Grid, view: Viewport, panels: &[Panel<'_>]) -> Result<Vec<(Point, Color)>, Error> {
        let mut recorder = Self(view, Vec::new());
        grid.draw(&mut recorder, panels).map(|()| recorder.1)
    }
}

/// Returns the bounds, in pixels, of what was drawn in a colour.
fn inked(vertices: &[(Point, Color)], color: Color) -> Rect {
    bounds(vertices.iter().filter(|vertex| vertex.1 == color).map(|vertex| vertex.0))
}

fn view() -> Viewport {
    Viewport::new(Point::ORIGIN, 1.0, (230, 230)).unwrap()
}

#[test]
fn a_grid_fills_its_cells_by_rows_in_any_view() {
    let panels = [
        Panel::new("", [(rect((5.0, 5.0), (7.0, 6.0)), RED)]).unwrap(),
        Panel::new("", Vec::<Point>::new()).unwrap(),
        Panel::new("", sierpinski::triangles(2)).unwrap(),
    ];
    let turned = Viewport::new(Point::new(7.0, -3.0), 50.0, (230, 230)).unwrap();
    for view in [view(), turned.with_rotation(1.0).unwrap()] {
        let grid = Grid::new(2).with_gap(10.0).with_pen(Stroke::new(BLUE, 1.0));
        let drawn = Recorder::of(grid, view, &panels).unwrap();
        same_rect(inked(&drawn, RED), rect((10.0, 35.0), (110.0, 85.0)));
        let rise = 25.0 * 3_f64.sqrt();
        same_rect(inked(&drawn, BLUE), rect((10.0, 170.0 - rise), (110.0, 170.0 + rise)));
    }
}

#[test]
fn a_common_frame_keeps_the_figures_sizes_and_places() {
    let panels = [
        Panel::new("", [(Rect::UNIT, RED)]).unwrap(),
        Panel::new("", [(rect((0.0, 0.0), (4.0, 4.0)), BLUE)]).unwrap(),
    ];
    let grid = Grid::new(2).with_gap(10.0).with_common_frame(true);
    let drawn = Recorder::of(grid, view(), &panels).unwrap();
    same_rect(inked(&drawn, RED), rect((10.0, 140.0), (35.0, 165.0)));
    same_rect(inked(&drawn, BLUE), rect((120.0, 65.0), (220.0, 165.0)));
}

#[test]
fn a_title_stays_under_its_figure_and_inside_its_cell() {
    for title in ["A", "a title that is far too long for its cell", &"jog\n".repeat(30)] {
        let panels = [Panel::new(title, [(Rect::UNIT, RED)]).unwrap()];
        let drawn = Recorder::of(Grid::new(1).with_gap(10.0), view(), &panels).unwrap();
        let (figure, text) = (inked(&drawn, RED), inked(&drawn, Color::INK));
        let cell = rect((10.0, 10.0), (220.0, 220.0)).inflated(0.5);
        assert!(cell.contains(text.min) && cell.contains(text.max), "{text:?}");
        assert!(figure.max.y < text.min.y && figure.height() > 100.0, "{figure:?} {text:?}");
        close(text.center().x, figure.center().x, 1.0);
    }
}

#[test]
fn a_grid_with_no_room_is_refused() {
    let panels = [Panel::new("Koch", koch::segments(1)).unwrap()];
    let drawn = |grid| Recorder::of(grid, view(), &panels);
    refused(drawn(Grid::new(0)), "too few columns");
    refused(drawn(Grid::new(1).with_gap(-1.0)), "gap is -1");
    refused(drawn(Grid::new(3).with_gap(60.0)), "room for the cells");
    refused(drawn(Grid::new(1).with_text_size(200.0)), "room for the figures");
    refused(drawn(Grid::new(1).with_text_size(f64::NAN)), "text is NaN");
    assert_eq!(Recorder::of(Grid::new(3), view(), &[]), Ok(Vec::new()));
}

#[test]
fn painted_shapes_and_marks_are_transformed_and_keep_their_pens() {
    let map = Affine::translate(1.0, 2.0) * Affine::scale(3.0);
    let moved = Segment::new(Point::new(1.0, 2.0), Point::new(4.0, 2.0));
    let pen = Stroke::new(RED, 2.0);
    assert_eq!((Segment::UNIT, pen).transformed(&map), (moved, pen));

    let marks: Vec<Mark> = LSystem::new("'!(5)F{+f+f}").unwrap().marks(0).unwrap().collect();
    let vertices = [(4.0, 2.0), (4.0, 5.0), (1.0, 5.0)].map(Point::from).into();
    let expected =
        [Mark::Line { segment: moved, color: 1, width: 5.0 }, Mark::Polygon { vertices, color: 1 }];
    assert_eq!(marks.transformed(&map), expected);
}

#[test]
fn a_cameras_view_is_transformed_and_keeps_its_shading() {
    struct Square;
    impl Shape3 for Square {
        fn outline<R>(&self, visit: impl FnOnce(Outline3<'_>) -> R) -> R {
            visit(Outline3::Polygon(&[Point3::ORIGIN, Point3::X, Point3::X + Point3::Y, Point3::Y]))
        }
    }
    let camera = Camera::default();
    let mut seen = camera.project(menger::Triangles::new(0).unwrap()).unwrap();
    seen.extend(camera.project([Square]).unwrap());
    seen.extend(camera.project(LSystem::new("F^F").unwrap().marks_3d(0).unwrap()).unwrap());
    let map = Affine::translate(1.0, 2.0) * Affine::scale(3.0);
    for (before, after) in seen.iter().zip(seen.transformed(&map)) {
        let Rect { min, max } = bounds([before]);
        same_rect(bounds([&after]), Rect::new(map * min, map * max));
        assert_eq!(after.paint(), before.paint());
    }
}

#[test]
fn a_view_pans_with_a_drag_and_zooms_about_a_pixel() {
    let view = Viewport::new(Point::new(3.0, -1.0), 8.0, (640, 480)).unwrap();
    let view = view.with_rotation(0.7).unwrap();
    let (pixel, drag) = (Point::new(100.0, 30.0), Point::new(25.0, -60.0));
    let point = view.to_plane(pixel);

    let panned = view.panned(drag).unwrap();
    near(panned.to_pixels(point), pixel + drag, 1e-10);
    assert_eq!((panned.width(), panned.rotation()), (8.0, 0.7));

    for factor in [4.0, 0.125] {
        let zoomed = view.zoomed(factor, pixel).unwrap();
        near(zoomed.to_pixels(point), pixel, 1e-10);
        near(zoomed.to_pixels(view.to_plane(pixel + drag)), pixel + drag * factor, 1e-10);
        assert_eq!((zoomed.width(), zoomed.rotation()), (8.0 / factor, 0.7));
    }
    refused(view.panned(Point::new(f64::NAN, 0.0)), "the pan");
    refused(view.zoomed(0.0, pixel), "the zoom's factor is 0");
    refused(view.zoomed(1e300, pixel), "the view's width");
}

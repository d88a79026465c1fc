//! Moving a location about.

use fractal_core::deep::{Location, Shallow, Stretch};
use fractal_core::escape::Family;
use fractal_core::{Point, Viewport};

use crate::support::{close, refused};

const SIZE: (u32, u32) = (800, 400);

fn askew(zoom: &str) -> Location {
    let location = Location::new("-0.75", "0.125", zoom).unwrap().with_flipped(true);
    location.with_rotation(0.7).unwrap().with_stretch(Stretch { factor: 3.0, angle: 1.1 }).unwrap()
}

fn point_at(location: &Location, place: Point) -> Point {
    Shallow::new(location, SIZE).unwrap().unwrap().to_plane(place)
}

#[test]
fn a_pan_moves_the_picture_by_its_pixels() {
    let (location, by, place) = (askew("7"), Point::new(31.0, -12.5), Point::new(5.0, 300.0));
    let moved = location.panned(by, SIZE).unwrap();
    close(point_at(&moved, place + by).distance(point_at(&location, place)), 0.0, 1e-15);

    // A pixel is 1e-502 wide.
    let deep =
        Location::new("1", "0", "1e500").unwrap().panned(Point::new(-3.0, 0.0), SIZE).unwrap();
    assert_eq!(deep.re(), format!("1.{}3", "0".repeat(501)));
}

#[test]
fn a_zoom_keeps_the_point_under_its_pixel() {
    let (location, about) = (askew("7"), Point::new(650.0, 20.0));
    let zoomed = location.zoomed(1.5, about, SIZE).unwrap();
    assert_eq!(zoomed.zoom(), "1.05e1");
    close(point_at(&zoomed, about).distance(point_at(&location, about)), 0.0, 1e-15);
}

#[test]
fn moves_that_are_undone_leave_every_digit() {
    let (start, by) = (askew("1e900"), Point::new(123.25, -7.0));
    let mut location = start.panned(by, SIZE).unwrap().panned(by * -1.0, SIZE).unwrap();
    assert_eq!(location, start);
    for factor in [1e200, 2.0, 1e-300, 0.5, 1e100] {
        location = location.zoomed(factor, Point::new(100.0, 333.0), SIZE).unwrap();
    }
    assert_eq!(location, start);
}

#[test]
fn a_viewport_and_its_location_show_the_same_points() {
    let view =
        Viewport::new(Point::new(-0.1, 0.9), 1e-3, SIZE).unwrap().with_rotation(0.4).unwrap();
    let location = Location::try_from(&view).unwrap();
    let place = Point::new(10.5, 20.5);
    close(point_at(&location, place).distance(view.to_plane(place)), 0.0, 1e-15);
    close(
        location.to_viewport(SIZE).unwrap().to_plane(place).distance(view.to_plane(place)),
        0.0,
        1e-15,
    );
    refused(askew("1").to_viewport(SIZE), "flipped or stretched");
}

#[test]
fn the_home_view_holds_the_set() {
    let bounds = Location::home(Family::MANDELBROT).to_viewport((400, 400)).unwrap().bounds();
    assert!(
        [(-2.0, 0.0), (0.47, 0.35), (-0.2, 1.12)].iter().all(|&tip| bounds.contains(tip.into()))
    );
    assert!(bounds.width() < 3.2);
}

#[test]
fn bad_moves_are_refused() {
    let location = askew("1");
    refused(location.panned(Point::new(f64::NAN, 0.0), SIZE), "the pan");
    refused(location.panned(Point::new(1e12, 0.0), SIZE), "limit of 1e6");
    refused(location.panned(Point::ORIGIN, (0, 4)), "the width in pixels");
    refused(location.zoomed(0.0, Point::ORIGIN, SIZE), "the zoom's factor");
    refused(location.zoomed(1e-9, Point::ORIGIN, SIZE), "at least 1e-6");
    refused(location.clone().with_stretch(Stretch { factor: 0.0, angle: 0.0 }), "the stretch");
    refused(location.with_julia("x", "0"), "the real part of c");
}

//! Masks, and the dimensions of those that need no drawing.

use fractal_core::measure::{self, Mask};
use fractal_core::{Point, Rect, ifs};

use crate::support::{close, refused};

fn dimension(size: (u32, u32), is_ink: impl Fn(u32, u32) -> bool) -> f64 {
    let estimate = measure::picture_dimension(&Mask::from_fn(size, is_ink).unwrap()).unwrap();
    assert!(estimate.is_straight, "{estimate:?}");
    estimate.dimension
}

fn radius(x: u32, y: u32, center: f64) -> f64 {
    (f64::from(x) - center).hypot(f64::from(y) - center)
}

#[test]
fn blocks_are_solid_and_bars_are_lines() {
    for (size, expected) in
        [((48, 48), 2.0), ((48, 200), 2.0), ((200, 1000), 2.0), ((15, 1000), 1.0), ((1000, 1), 1.0)]
    {
        close(dimension(size, |_, _| true), expected, 0.03);
    }
}

#[test]
fn the_points_of_thick_ink_are_measured_as_a_picture() {
    let block =
        (0..64 * 64).map(|index| Point::new((index % 64).into(), (index / 64).into()) * 0.1);
    close(measure::box_dimension(block).unwrap().dimension, 2.0, 0.0);
    let ring = Mask::from_fn((600, 600), |x, y| (radius(x, y, 300.0) - 280.0).abs() < 4.5).unwrap();
    close(measure::box_dimension(ring.points()).unwrap().dimension, 1.0, 0.03);
}

#[test]
fn scattered_dots_have_no_straight_range() {
    let game = ifs::chaos_game(Rect::UNIT.corners(), 0.5).unwrap();
    let cell = |point: Point| ((point.x * 333.0) as u32, (point.y * 333.0) as u32);
    let dots: std::collections::HashSet<_> =
        game.points(1).step_by(20).take(1000).map(cell).collect();
    let mask = Mask::from_fn((999, 999), |x, y| dots.contains(&(x / 3, y / 3))).unwrap();
    assert!(!measure::picture_dimension(&mask).unwrap().is_straight);
    assert_eq!(mask.despeckled(), mask);

    let of = |is_ink: fn(u32, u32) -> bool| {
        measure::picture_dimension(&Mask::from_fn((99, 99), is_ink).unwrap())
    };
    refused(of(|_, _| false), "blank");
    refused(of(|x, y| x + y < 9), "too few pixels");
}

#[test]
fn a_ring_has_two_outlines_and_one_thin_skeleton() {
    let is_ring = |x, y| (40.0..52.0).contains(&radius(x, y, 60.0));
    let ring = Mask::from_fn((121, 121), is_ring).unwrap();
    assert_eq!([ring.pieces(), ring.outline().pieces(), ring.skeleton().pieces()], [1, 2, 1]);
    let middle = Point::new(60.5, 60.5);
    assert!(ring.skeleton().points().all(|point| (point.distance(middle) - 46.0).abs() < 2.0));
    // A thin circle has 4√2 pixels for each of its radius.
    close(ring.skeleton().count() as f64, 46.0 * 32_f64.sqrt(), 15.0);
    assert_eq!(
        Mask::from_fn((121, 121), |x, y| is_ring(x, y) || (x, y) == (3, 3)).unwrap().despeckled(),
        ring
    );
}

#[test]
fn the_widest_gap_is_that_of_a_plain_search() {
    let mask = Mask::from_fn((37, 23), |x, y| (x * x * 7 + y * 13 + x * y) % 61 == 0).unwrap();
    let all = Mask::from_fn((37, 23), |_, _| true).unwrap();
    let gap =
        |pixel: Point| mask.points().map(|ink| ink.distance(pixel)).fold(f64::INFINITY, f64::min);
    assert_eq!(mask.widest_gap(), all.points().map(gap).fold(0.0, f64::max));
}

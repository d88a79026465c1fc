//! Tests that a single call inks the union of its shapes. The oracle tests many points in each
//! pixel.

use std::f64::consts::PI;

use fractal_core::lsystem::LSystem;
use fractal_core::{
    Circle, Color, Command, Paint, Point, Rect, Segment, Stroke, Surface, Viewport,
};
use fractal_core::{carpet, hilbert, koch};
use fractal_raster::{Canvas, Result};

/// The pixels along each side of a picture. A pixel's side is 1, and the origin is at the bottom left.
const SIDE: usize = 64;
/// The oracle's points along each side of a pixel.
const FINE: usize = 40;

/// The coverage of each pixel, from the bottom row up.
fn drawn(draw: impl FnOnce(&mut Canvas) -> Result<()>) -> Vec<f64> {
    let side = SIDE as f64;
    let view = Viewport::new(Point::new(side, side) / 2.0, side, (SIDE as u32, SIDE as u32));
    let mut canvas = Canvas::new(&view.unwrap(), Color::WHITE).unwrap();
    draw(&mut canvas).unwrap();
    let image = canvas.image();
    let pixels = image.rgba().chunks(4 * SIDE).rev().flat_map(|row| row.chunks(4));
    pixels.map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).collect()
}

fn stroked(segments: &[Segment], width: f64) -> Vec<f64> {
    drawn(|canvas| canvas.stroke(segments, Stroke::new(Color::BLACK, width)))
}

/// Which points of a fine grid are inked. The grid is sheared, so that no two points of a pixel are
/// level with each other or above each other.
struct Oracle(Vec<bool>);

impl Oracle {
    fn new() -> Self {
        Self(vec![false; (SIDE * FINE).pow(2)])
    }

    fn add(&mut self, bounds: Rect, is_inside: impl Fn(Point) -> bool) {
        let fine = FINE as f64;
        let range = |low: f64, high: f64| {
            (low * fine) as usize..((high * fine + 1.0) as usize).min(SIDE * FINE)
        };
        let place =
            |own: usize, other: usize| (own as f64 + ((other % FINE) as f64 + 0.5) / fine) / fine;
        for row in range(bounds.min.y, bounds.max.y) {
            for column in range(bounds.min.x, bounds.max.x) {
                let inked = &mut self.0[row * SIDE * FINE + column];
                *inked = *inked || is_inside(Point::new(place(column, row), place(row, column)));
            }
        }
    }

    fn coverage(&self) -> Vec<f64> {
        let mut coverage = vec![0.0; SIDE * SIDE];
        for (index, _) in self.0.iter().enumerate().filter(|(_, inked)| **inked) {
            let (row, column) = (index / (SIDE * FINE), index % (SIDE * FINE));
            coverage[row / FINE * SIDE + column / FINE] += 1.0 / (FINE * FINE) as f64;
        }
        coverage
    }
}

/// The coverage of the points within half of `width` of a segment.
fn within_reach(segments: &[Segment], width: f64) -> Vec<f64> {
    let mut oracle = Oracle::new();
    for &Segment { start, end } in segments {
        let step = end - start;
        oracle.add(Rect::new(start, end).inflated(width / 2.0), |point| {
            let share = (point - start).dot(step) / step.dot(step).max(1e-300);
            let offset = point - (start + step * share.clamp(0.0, 1.0));
            offset.dot(offset) <= width * width / 4.0
        });
    }
    oracle.coverage()
}

fn outline(corners: &[Point]) -> impl Iterator<Item = Segment> {
    Segment::joining(corners.iter().chain(&corners[..1]).copied())
}

fn winding(sides: &[Segment], point: Point) -> i32 {
    let crossing = |&Segment { start, end }: &Segment| {
        let is_left = (end - start).cross(point - start) > 0.0;
        match (start.y <= point.y, end.y <= point.y) {
            (true, false) if is_left => 1,
            (false, true) if !is_left => -1,
            _ => 0,
        }
    };
    sides.iter().map(crossing).sum()
}

fn ink(coverage: &[f64]) -> f64 {
    coverage.iter().sum()
}

/// Asserts that no pixel is off by over `worst`, nor the ink by over `share` of itself.
#[track_caller]
fn agree(found: &[f64], expected: &[f64], worst: f64, share: f64) {
    let error = found.iter().zip(expected).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let (found, expected) = (ink(found), ink(expected));
    assert!(error <= worst, "a pixel is off by {error}");
    assert!((found - expected).abs() <= share * expected, "{found} of ink, not {expected}");
}

/// Points at random in the square from `low` to `high`, by a linear congruential generator.
fn scattered(seed: u64, low: f64, high: f64) -> impl Iterator<Item = Point> {
    let mut state = seed;
    let mut next = move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (state >> 32) as f64 / 2_f64.powi(32)
    };
    std::iter::repeat_with(move || Point::new(next(), next())).skip(1)
}

/// The segments, scaled and moved to lie just within the picture.
fn fitted(segments: impl Iterator<Item = Segment>) -> Vec<Segment> {
    let segments: Vec<Segment> = segments.collect();
    let bounds = Rect::around(&segments).unwrap().unwrap();
    let scale = (SIDE as f64 - 4.3) / bounds.width().max(bounds.height());
    let place = |point: Point| (point - bounds.min) * scale + Point::new(2.1, 2.2);
    segments.iter().map(|line| Segment::new(place(line.start), place(line.end))).collect()
}

#[test]
fn a_retraced_line_has_the_ink_of_one() {
    for end in [(62.0, 30.0), (61.3, 30.4), (40.0, 59.7), (2.0, 3.0), (4.2, 31.0)] {
        let there = Segment::new(Point::new(2.0, 30.0), end.into());
        let back = Segment::new(there.end, there.start);
        for width in [0.3, 1.0, 1.25, 9.0] {
            let once = stroked(&[there], width);
            agree(&once, &within_reach(&[there], width), 0.07, 0.06);
            agree(&stroked(&[there, back], width), &once, 0.01, 1e-3);
            agree(&stroked(&[there; 50], width), &once, 0.01, 1e-3);
        }
    }
    let there = Segment::new(Point::new(2.0, 30.0), Point::new(62.0, 30.0));
    let many = [there, Segment::new(there.end, there.start)].repeat(Command::MAX_PATH);
    assert!((ink(&stroked(&many, 1.0)) - (60.0 + PI / 4.0)).abs() < 0.5);
}

#[test]
fn a_lone_edge_has_its_exact_area() {
    let middle = |coverage: Vec<f64>| coverage[20 * SIDE..40 * SIDE].to_vec();
    for width in [0.5, 1.25, 6.0] {
        let line = [Segment::new(Point::new(20.3, 2.0), Point::new(41.1, 62.0))];
        agree(&middle(stroked(&line, width)), &middle(within_reach(&line, width)), 0.015, 0.005);
    }
}

#[test]
fn random_strokes_cover_what_is_within_their_reach() {
    for (seed, width) in (0..).zip([0.05, 0.2, 0.5, 1.0, 1.25, 2.5, 6.0, 7.5, 20.0]) {
        let long = Segment::joining(scattered(seed, -10.0, 74.0).take(12));
        let mut at = Point::new(32.0, 32.0);
        let walk =
            scattered(seed, -1.0, 1.0).zip([0.3, 1.0, 4.0].repeat(60)).map(|(step, size)| {
                at += step * size;
                at
            });
        for segments in [long.collect::<Vec<_>>(), Segment::joining(walk).collect()] {
            // These go straight to the back end, since thinning would move the shortest steps.
            let flipped = |at: Point| Point::new(at.x, SIDE as f64 - at.y);
            let mut path = vec![Command::Move(flipped(segments[0].start))];
            path.extend(segments.iter().map(|line| Command::Line(flipped(line.end))));
            let found =
                drawn(|canvas| canvas.paint(&path, Stroke::new(Color::BLACK, width).into()));
            agree(&found, &within_reach(&segments, width), 0.07, 0.02);
        }
    }
}

#[test]
fn figures_that_retrace_their_lines_are_even() {
    let squares = carpet::squares(3).flat_map(|square| {
        let corners = Rect::around([square]).unwrap().unwrap().corners();
        outline(&corners).collect::<Vec<_>>()
    });
    let system: LSystem = "axiom: F-F-F-F\nangle: 90\nF -> FF-F-F-F-FF".parse().unwrap();
    for segments in [fitted(squares), fitted(system.segments(3).unwrap())] {
        for width in [0.5, 1.25] {
            agree(&stroked(&segments, width), &within_reach(&segments, width), 0.07, 0.02);
        }
    }
}

#[test]
fn thinning_keeps_the_ink_of_a_fine_curve() {
    for (segments, width) in [
        (fitted(hilbert::segments(7)), 0.1),
        (fitted(hilbert::segments(8)), 0.1),
        (fitted(hilbert::segments(8)), 0.02),
        (fitted(koch::segments(7)), 0.1),
        (fitted(koch::segments(7)), 1.25),
    ] {
        agree(&stroked(&segments, width), &within_reach(&segments, width), 0.12, 0.01);
    }
}

#[test]
fn thinning_keeps_the_area_of_small_shapes() {
    for radius in [0.15, 0.4, 1.5] {
        let ring = |index: u32| {
            let center = Point::new(f64::from(index % 12), f64::from(index / 12)) * 5.07;
            let corner = |step: u32| Point::polar(radius, f64::from(step % 24) * PI / 12.0);
            let corners = (0..=24).map(|step| center + Point::new(3.0, 3.0) + corner(step));
            Segment::joining(corners.collect::<Vec<_>>())
        };
        let found = ink(&drawn(|canvas| canvas.fill((0..144).flat_map(ring), Color::BLACK)));
        let area = 144.0 * 12.0 * radius * radius * (PI / 12.0).sin();
        assert!((found / area - 1.0).abs() < 0.02, "{found}, not {area}");
    }
}

#[test]
fn dots_and_rings_ink_their_union() {
    // There are more than a path holds, and some are outside the picture.
    let cloud: Vec<Point> = scattered(1, -3.0, 67.0).take(1000).collect::<Vec<_>>().repeat(20);
    let dots: Vec<Segment> = cloud[..1000].iter().map(|&at| Segment::new(at, at)).collect();
    for width in [0.8, 1.25, 2.75, 3.5] {
        let found = drawn(|canvas| canvas.stroke(&cloud, Stroke::new(Color::BLACK, width)));
        agree(&found, &within_reach(&dots, width), 0.1, 0.01);
    }

    let (mut squares, mut rings) = (Oracle::new(), Oracle::new());
    for &center in &cloud[..1000] {
        let square = Rect::new(center, center).inflated(0.5);
        squares.add(square, |point| square.contains(point));
    }
    agree(&drawn(|canvas| canvas.fill(&cloud, Color::BLACK)), &squares.coverage(), 0.1, 0.01);

    let circles: Vec<Circle> = cloud[..30].iter().map(|&at| Circle::new(at, 6.0)).collect();
    for &Circle { center, radius } in &circles {
        let bounds = Rect::new(center, center).inflated(7.0);
        rings.add(bounds, |point| (point.distance(center) - radius).abs() <= 0.5);
    }
    let found = drawn(|canvas| canvas.stroke(circles.repeat(2), Stroke::new(Color::BLACK, 1.0)));
    agree(&found, &rings.coverage(), 0.1, 0.01);
}

#[test]
fn random_polygons_follow_either_rule() {
    let everywhere = Rect::new(Point::ORIGIN, Point::new(SIDE as f64, SIDE as f64));
    for seed in 0..4 {
        let corners: Vec<Point> = scattered(seed, -10.0, 74.0).take(22).collect();
        let polygons: Vec<Vec<Segment>> =
            corners.chunks(6).map(|corners| outline(corners).collect()).collect();
        let sides = polygons.concat();
        let (mut union, mut odd) = (Oracle::new(), Oracle::new());
        union.add(everywhere, |point| polygons.iter().any(|sides| winding(sides, point) != 0));
        odd.add(everywhere, |point| winding(&sides, point) % 2 != 0);
        agree(&drawn(|canvas| canvas.fill(&sides, Color::BLACK)), &union.coverage(), 0.08, 0.002);
        let found = drawn(|canvas| canvas.fill_even_odd(&sides, Color::BLACK));
        agree(&found, &odd.coverage(), 0.08, 0.002);
    }
}

#[test]
fn a_shape_that_is_filled_again_gains_no_ink() {
    let square = Rect::new(Point::new(10.5, 10.5), Point::new(40.5, 30.25));
    let once = drawn(|canvas| canvas.fill([square], Color::BLACK));
    for count in [2, Command::MAX_PATH] {
        agree(&drawn(|canvas| canvas.fill(vec![square; count], Color::BLACK)), &once, 0.03, 1e-3);
    }
    assert_eq!(ink(&drawn(|canvas| canvas.fill_even_odd([square; 2], Color::BLACK))), 0.0);
}

#[test]
fn near_circles_leave_a_thin_ring_by_the_even_odd_rule() {
    let circles = [30.0, 29.8].map(|radius| Circle::new(Point::new(32.0, 32.0), radius));
    let found = ink(&drawn(|canvas| canvas.fill_even_odd(circles, Color::BLACK)));
    assert!((found / (PI * 59.8 * 0.2) - 1.0).abs() < 0.02, "{found}");
}

#[test]
fn lobes_of_opposite_sense_leave_no_seam_or_hole() {
    let polygon = |corners: &[(f64, f64)]| {
        outline(&corners.iter().map(|&at| at.into()).collect::<Vec<_>>()).collect::<Vec<_>>()
    };
    let square = polygon(&[(5.0, 5.0), (60.0, 5.0), (60.0, 60.0), (5.0, 60.0)]);
    let whole = drawn(|canvas| canvas.fill(&square, Color::BLACK));
    let bow_tie = polygon(&[(10.0, 20.0), (55.0, 55.0), (55.0, 10.0), (10.0, 40.0)]);
    for shapes in [[&bow_tie[..], &square], [&square, &bow_tie]] {
        agree(&drawn(|canvas| canvas.fill(shapes.concat(), Color::BLACK)), &whole, 0.0, 0.0);
    }
    for (low, high) in [(30.5, 30.5), (20.3, 47.1), (5.0, 60.0)] {
        let lobe = |x: f64| [(low, 5.0), (high, 60.0), (x, 60.0), (x, 5.0)];
        let lobes = polygon(&[lobe(5.0), lobe(60.0)].concat());
        agree(&drawn(|canvas| canvas.fill(&lobes, Color::BLACK)), &whole, 0.0, 0.0);
    }
}

#[test]
fn a_path_from_the_caller_keeps_the_non_zero_rule() {
    let square = |corners: [(f64, f64); 4]| {
        let [a, b, c, d] = corners.map(Point::from);
        [Command::Move(a), Command::Line(b), Command::Line(c), Command::Line(d), Command::Close]
    };
    let outer = square([(-1e6, -9.0), (50.0, -9.0), (50.0, 50.0), (-1e6, 50.0)]);
    let hole = square([(10.0, 10.0), (10.0, 20.0), (20.0, 20.0), (20.0, 10.0)]);
    let found = drawn(|canvas| canvas.paint(&[outer, hole].concat(), Color::BLACK.into()));
    assert_eq!(ink(&found), 2400.0);
}

#[test]
fn a_path_that_is_moved_by_whole_pixels_keeps_its_bits() {
    let paints = [0.1, 0.5, 1.25, 9.0].map(|width| Paint::from(Stroke::new(Color::BLACK, width)));
    for paint in paints.into_iter().chain([Color::BLACK.into()]) {
        let moved = |by: f64| {
            let mut points = scattered(3, -40.0, 100.0).map(|at| at + Point::new(by, by));
            let mut path = vec![Command::Move(points.next().unwrap())];
            path.extend(points.take(15).map(Command::Line));
            drawn(|canvas| canvas.paint(&path, paint))
        };
        let (here, there) = (moved(0.0), moved(-19.0));
        for (here, there) in here.chunks(SIDE).zip(there.chunks(SIDE).skip(19)) {
            assert_eq!(here[19..], there[..SIDE - 19]);
        }
    }
}

#[test]
fn wild_coordinates_from_the_caller_leave_the_canvas_usable() {
    let wild = [f64::NAN, f64::INFINITY, -1e300, 1e12, -0.0, 31.0, 1e-300];
    let points = wild.into_iter().flat_map(|x| wild.map(|y| Point::new(x, y)));
    let figure =
        |at: Point| [Command::Line(at), Command::Line(Point::new(at.y, 5.0)), Command::Dot(at)];
    let circles = wild.map(|radius| Command::Circle(Circle::new(Point::ORIGIN, radius)));
    let path: Vec<Command> = points.flat_map(figure).chain(circles).collect();
    let pens = [1e-9, 1.0, Stroke::MAX_WIDTH].map(|width| Stroke::new(Color::WHITE, width).into());
    let found = drawn(|canvas| {
        for paint in pens.into_iter().chain([Paint::Fill(Color::WHITE)]) {
            canvas.paint(&path, paint)?;
        }
        canvas.fill([Rect::UNIT], Color::BLACK)
    });
    assert_eq!(ink(&found), 1.0);
}

//! Curves and L-systems between two depths.

use fractal_core::lsystem::{self, LSystem, Mark, Mark3};
use fractal_core::substitution::{Curve, Motif};
use fractal_core::{Affine, Point, Rect, Segment};
use fractal_core::{coastline, dragon, gosper, hilbert, koch, minkowski, moore, peano};

use crate::support::{close, lawful, near, refused, unbroken};

/// A step in depth so small that nothing may be seen to move.
const INSTANT: f64 = 1e-9;

fn curves() -> Vec<Curve> {
    let overhang = Motif::new([(0.0, 0.0), (-0.2, 0.4), (0.5, 0.3), (0.5, 0.3), (1.0, 0.0)]);
    vec![
        koch::snowflake_curve(),
        dragon::curve(),
        gosper::curve(),
        minkowski::curve(),
        coastline::island(0.8, 3).unwrap(),
        overhang.unwrap().with_flipped([1]).unwrap().curve(),
        hilbert::curve(),
        moore::curve(),
        peano::curve(),
    ]
}

fn distance(point: Point, line: Segment) -> f64 {
    let along = line.end - line.start;
    let share = (point - line.start).dot(along) / along.dot(along);
    point.distance(line.start.lerp(line.end, if share > 0.0 { share.min(1.0) } else { 0.0 }))
}

/// Asserts that the ends and middles of each drawing's lines lie on the other's.
#[track_caller]
fn same_lines(first: &[Segment], second: &[Segment]) {
    for (these, those) in [(first, second), (second, first)] {
        for point in these.iter().flat_map(|line| [line.start, line.midpoint(), line.end]) {
            assert!(those.iter().any(|&line| distance(point, line) < 1e-6), "{point} is stray");
        }
    }
}

#[test]
fn a_curve_at_a_whole_depth_has_the_bits_of_that_depth() {
    for curve in curves() {
        for depth in 0..4 {
            let grown: Vec<_> = curve.growing_segments(depth.into()).unwrap().collect();
            let whole: Vec<_> = curve.segments(depth).unwrap().collect();
            assert_eq!(format!("{grown:?}"), format!("{whole:?}"));
        }
    }
}

#[test]
fn a_curve_is_continuous_on_both_sides_of_a_whole_depth() {
    for curve in curves() {
        let at = |depth| curve.growing_segments(depth).unwrap().collect::<Vec<_>>();
        for depth in [1.0, 2.0] {
            same_lines(&at(depth - INSTANT), &at(depth));
            same_lines(&at(depth + INSTANT), &at(depth));
        }
    }
}

#[test]
fn kochs_bumps_rise_straight_up() {
    let height = 0.25 * 3_f64.sqrt() / 6.0;
    let expected = [(0.0, 0.0), (1.0 / 3.0, 0.0), (0.5, height), (2.0 / 3.0, 0.0), (1.0, 0.0)];
    for scale in [1.0, 1e140, 1e-200] {
        let curve = koch::curve().transformed(&Affine::scale(scale)).unwrap();
        let points = curve.growing_points(0.25).unwrap();
        assert_eq!(points.len(), 5);
        points.zip(expected).for_each(|(point, expected)| near(point / scale, expected, 1e-15));
    }
    // The bumps' areas are in proportion to their heights.
    let sides = koch::snowflake_curve().growing_segments(3.25).unwrap();
    let area: f64 = sides.map(|side| side.end.cross(side.start) / 2.0).sum();
    close(area, 0.75 * koch::snowflake_area(3) + 0.25 * koch::snowflake_area(4), 1e-13);
}

#[test]
fn a_growing_curve_is_unbroken_lawful_and_lazy() {
    for curve in curves() {
        lawful(curve.growing_points(1.7).unwrap());
        lawful(curve.growing_segments(2.3).unwrap());
        unbroken(curve.growing_segments(2.3).unwrap());
    }
    let mut deep = koch::curve().growing_points(14.5).unwrap();
    near(deep.nth(deep.len() / 2).unwrap(), (0.5, 3_f64.sqrt() / 6.0), 1e-14);
}

#[test]
fn a_depth_out_of_range_is_refused() {
    let curve = koch::curve();
    for depth in [-0.5, f64::NAN, f64::INFINITY] {
        refused(curve.growing_segments(depth), "finite and at least 0");
        refused(lsystem::bush().growing_marks(depth), "finite and at least 0");
    }
    let past = f64::from(curve.max_depth()) + 0.5;
    refused(curve.growing_points(past), &format!("the depth is {past}, past the limit"));
    refused(lsystem::bush().growing_marks_3d(4096.5), "past the limit of 4096");
    refused(Rect::around(lsystem::bush().growing_marks(40.5).unwrap()), "lower the depth");
}

fn systems() -> Vec<LSystem> {
    let texts = [
        "axiom: F; angle: 30; F -> F[+F]-f+F; f -> ff",
        "axiom: F[+FAFF]F; angle: 30; A -> B; B -> %",
        "axiom: F[+A{f+f+f}F]F; A -> B; B -> %",
        "axiom: {F+F+F+F}; F -> F-F+F+F-F",
        "axiom: F(1); F(x) -> F(0.2*x)[+F(x/2)]F(0.9*x)",
        "angle: 30; #ignore: +-\naxiom: BF[+AF]AFAF\nB < F -> F[-F]B\nB < A -> B",
        "axiom: FX; angle: 40; X -> ~@(0.8)!+F|F|X",
        "axiom: F&F^/F; tropism: 0, -1, 0; F -> F[+F]&F",
    ];
    let presets =
        [lsystem::koch(), lsystem::bush(), lsystem::penrose(), lsystem::stochastic_plant(4)];
    let parsed = texts.map(|text| text.parse().unwrap());
    parsed.into_iter().chain(presets).chain(lsystem::plants()).collect()
}

/// Returns the lines and the polygons' sides that are long enough to be seen.
fn visible(system: &LSystem, depth: f64) -> Vec<Segment> {
    let sides = |mark| match mark {
        Mark::Line { segment, .. } => vec![segment],
        Mark::Polygon { vertices, .. } => {
            Segment::joining(vertices.iter().chain(&vertices[..1])).collect()
        }
        _ => unreachable!(),
    };
    let lines = system.growing_marks(depth).unwrap().flat_map(sides);
    lines.filter(|line| line.length() > 1e-6).collect()
}

#[test]
fn a_system_at_a_whole_depth_has_the_marks_of_that_depth() {
    for system in systems() {
        assert!(system.growing_marks(3.0).unwrap().eq(system.marks(3).unwrap()));
        assert!(system.growing_marks_3d(3.0).unwrap().eq(system.marks_3d(3).unwrap()));
    }
}

#[test]
fn a_system_is_continuous_on_both_sides_of_a_whole_depth() {
    for system in systems() {
        for depth in [1.0, 2.0] {
            println!("{system} at {depth}");
            same_lines(&visible(&system, depth - INSTANT), &visible(&system, depth));
            same_lines(&visible(&system, depth + INSTANT), &visible(&system, depth));
            let marks = system.growing_marks(depth + 0.5).unwrap();
            assert!(marks.size_hint().0 <= marks.count());
        }
    }
}

#[test]
fn leaves_sprout_without_a_jump() {
    let plant = lsystem::parametric_plant();
    for depth in [7.0, 8.0] {
        same_lines(&visible(&plant, depth - INSTANT), &visible(&plant, depth));
        same_lines(&visible(&plant, depth + INSTANT), &visible(&plant, depth));
    }
    assert!(plant.growing_marks(7.5).unwrap().any(|mark| matches!(mark, Mark::Polygon { .. })));
}

#[test]
fn a_stem_stretches_and_its_branch_sprouts_from_no_width() {
    let sprig: LSystem = "axiom: !(2)F(4); F(x) -> !(4)F(2)[+F(8)]F(6)".parse().unwrap();
    let line = |start: (f64, f64), end: (f64, f64), width| Mark::Line {
        segment: Segment::new(start.into(), end.into()),
        color: 0,
        width,
    };
    let expected = [
        line((0.0, 0.0), (1.25, 0.0), 2.5),
        line((1.25, 0.0), (1.25, 2.0), 1.0),
        line((1.25, 0.0), (5.0, 0.0), 2.5),
    ];
    assert_eq!(sprig.growing_marks(0.25).unwrap().collect::<Vec<_>>(), expected);
}

#[test]
fn a_tree_in_space_is_continuous() {
    for system in [lsystem::ternary_tree(), lsystem::monopodial_tree(), lsystem::bush_3d()] {
        // The centre of mass and the mass of the lines, weighted by their widths.
        let moments = |depth| {
            let mut sums = [0.0; 4];
            for mark in system.growing_marks_3d(depth).unwrap() {
                if let Mark3::Line { segment, width, .. } = mark {
                    let middle = (segment.start + segment.end) / 2.0;
                    let mass = width * segment.start.distance(segment.end);
                    let terms = [middle.x, middle.y, middle.z, 1.0];
                    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += mass * term);
                }
            }
            [sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3], sums[3].ln()]
        };
        for depth in [3.0 - INSTANT, 3.0 + INSTANT] {
            moments(depth).into_iter().zip(moments(3.0)).for_each(|(a, b)| close(a, b, 1e-5));
        }
    }
}

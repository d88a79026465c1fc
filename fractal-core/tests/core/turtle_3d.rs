//! The turtle in space.

use std::collections::HashSet;

use fractal_core::formats;
use fractal_core::lsystem::{self, LSystem, Mark, Mark3};
use fractal_core::space::{Camera, Point3, Segment3};

use crate::support::{close, refused};

fn lines(system: &LSystem, depth: u32) -> Vec<Segment3> {
    let line = |mark| if let Mark3::Line { segment, .. } = mark { Some(segment) } else { None };
    system.marks_3d(depth).unwrap().filter_map(line).collect()
}

fn end(text: &str) -> [f64; 3] {
    lines(&text.parse().unwrap(), 0).last().unwrap().end.into()
}

#[test]
fn each_letter_turns_as_its_name_says() {
    // It faces +x, with +y on its left and +z above it.
    for (word, expected) in [
        ("+F", [0.0, 1.0, 0.0]),
        ("&F", [0.0, 0.0, -1.0]),
        ("^F", [0.0, 0.0, 1.0]),
        (r"\+F", [0.0, 0.0, -1.0]),
        ("/+F", [0.0, 0.0, 1.0]),
        ("/|F", [-1.0, 0.0, 0.0]),
        ("&(180)F(2)", [-2.0, 0.0, 0.0]),
        ("[&F]F", [1.0, 0.0, 0.0]),
        ("~/+F", [0.0, 0.0, 1.0]),
        // The y axis is up, so a level left lies along z.
        ("/(30)$+F", [0.0, 0.0, -1.0]),
    ] {
        assert_eq!(end(&format!("axiom: {word}")), expected, "{word}");
    }
}

#[test]
fn hilberts_curve_visits_each_cell_of_its_cube_once() {
    for depth in 1..=4 {
        let lines = lines(&lsystem::hilbert_3d(), depth);
        let points = std::iter::once(lines[0].start).chain(lines.iter().map(|line| line.end));
        let cells: HashSet<[i64; 3]> =
            points.map(|point| <[f64; 3]>::from(point).map(|x| x as i64)).collect();
        assert_eq!([lines.len() + 1, cells.len()], [8_usize.pow(depth); 2]);
        assert!(lines.iter().all(|line| line.length() == 1.0));
        for axis in 0..3 {
            let places = || cells.iter().map(|cell| cell[axis]);
            assert_eq!(places().max().unwrap() - places().min().unwrap() + 1, 1 << depth);
        }
    }
}

#[test]
fn a_flat_system_draws_what_the_flat_turtle_does() {
    let cut = "axiom: F[+F%F]~-@F|F\nright angle: 20\nheading: 10\ndepth: 1".parse().unwrap();
    for system in
        [lsystem::parametric_plant(), lsystem::penrose(), lsystem::stochastic_plant(2), cut]
    {
        let depth = system.depth().unwrap();
        assert_eq!(system.marks(depth).unwrap().count(), system.marks_3d(depth).unwrap().count());
        for pair in system.marks(depth).unwrap().zip(system.marks_3d(depth).unwrap()) {
            let (flat, solid) = match pair {
                (
                    Mark::Line { segment, color, width },
                    Mark3::Line { segment: line, color: c, width: w },
                ) => {
                    assert_eq!((color, width), (c, w));
                    (segment.end, line.end)
                }
                (Mark::Polygon { vertices, .. }, Mark3::Polygon { vertices: corners, .. }) => {
                    (vertices[2], corners[2])
                }
                pair => panic!("{pair:?}"),
            };
            close(solid.distance(Point3::new(flat.x, flat.y, 0.0)), 0.0, 1e-9);
        }
    }
}

#[test]
fn the_books_bush_and_trees_have_their_parts() {
    // Three stems sprout from each bud, and the bush is as wide one way as the other.
    let bush = lsystem::bush_3d();
    let stems = lines(&bush, 7);
    let count =
        |letter| bush.symbols(7).unwrap().filter(|symbol| symbol.letter() == letter).count();
    assert_eq!(
        [stems.len(), bush.marks_3d(7).unwrap().count() - stems.len()],
        [count('F'), count('}')]
    );
    let reach =
        |part: fn(Point3) -> f64| stems.iter().map(|stem| part(stem.end).abs()).fold(0.0, f64::max);
    close(reach(|point| point.x) / reach(|point| point.z), 1.0, 0.3);

    // The trunk is a geometric series.
    let tree = lines(&lsystem::monopodial_tree(), 10);
    assert_eq!(tree.len(), (1 << 10) - 1);
    close(tree.last().unwrap().end.distance(Point3::Y * (1.0 - 0.9_f64.powi(10)) / 0.1), 0.0, 1e-9);

    let height = |system: &LSystem| lines(system, 6).iter().map(|line| line.end.y).sum::<f64>();
    let stiff = lsystem::ternary_tree().with_tropism(Point3::ORIGIN, 0.0).unwrap();
    assert!(height(&lsystem::ternary_tree()) < 0.98 * height(&stiff));
}

#[test]
fn a_tropism_bends_each_line_by_its_torque() {
    let text = "axiom: FFF/\ntropism: (0, -2, 0)\nelasticity: 0.1";
    let second: f64 = 0.2;
    let third = second + 0.2 * second.cos();
    let expected = Point3::new(1.0 + second.cos() + third.cos(), -second.sin() - third.sin(), 0.0);
    close(expected.distance(end(text).into()), 0.0, 1e-12);

    let system: LSystem = text.parse().unwrap();
    assert_eq!(lines(&system.to_string().parse().unwrap(), 0), lines(&system, 0));
    assert!(system.segments(0).unwrap().all(|segment| segment.end.y == 0.0));
    let warnings = |text: &str| formats::lsystem::read(text.as_bytes()).unwrap().warnings.concat();
    assert_eq!(warnings(text), "");
    assert!(warnings("axiom: F&\ntropism: 0.2").contains("write a vector"));
    assert!(warnings("axiom: F\ntropism: 0 -1 0").contains("nothing here pitches"));
}

#[test]
fn a_turn_with_a_rule_or_an_action_keeps_that_meaning() {
    for (text, is_3d) in [
        ("axiom: &F", true),
        ("axiom: &F\n& -> F", false),
        ("axiom: /F\nleft: /", false),
        ("axiom: $F", false),
    ] {
        assert_eq!(text.parse::<LSystem>().unwrap().is_3d(), is_3d, "{text}");
    }
    assert_eq!(end("axiom: &F\n& -> F"), [1.0, 0.0, 0.0]);
}

#[test]
fn it_is_lazy_and_its_faults_reach_the_camera() {
    let mut endless = lsystem::hilbert_3d().marks_3d(1000).unwrap();
    assert!(endless.nth(100).is_some());
    refused(
        Camera::default().project(lsystem::hilbert_3d().marks_3d(10).unwrap()),
        "past the limit",
    );
    let broken: LSystem = "axiom: A(0)\nA(x) -> &(1/x)F".parse().unwrap();
    refused(Camera::default().project(broken.marks_3d(1).unwrap()), "finite");
}

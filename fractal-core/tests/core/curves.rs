use std::collections::HashSet;

use fractal_core::tree::Tree;
use fractal_core::{Point, Rect, Segment, Triangle, koch, levy, sierpinski, tree};

use crate::support::{close, lawful, length, near, refused, unbroken};

fn plain_koch(a: Point, b: Point, depth: u32, out: &mut Vec<Segment>) {
    if depth == 0 {
        return out.push(Segment::new(a, b));
    }
    let peak = a.lerp(b, 0.5) + Point::new(a.y - b.y, b.x - a.x) * (3_f64.sqrt() / 6.0);
    for side in [a, a.lerp(b, 1.0 / 3.0), peak, a.lerp(b, 2.0 / 3.0), b].windows(2) {
        plain_koch(side[0], side[1], depth - 1, out);
    }
}

#[test]
fn koch_matches_plain_recursion_between_any_points() {
    for (a, b) in [((0.0, 0.0), (1.0, 0.0)), ((3.0, -1.0), (-2.5, 0.7))] {
        for depth in 0..8 {
            let mut expected = Vec::new();
            plain_koch(a.into(), b.into(), depth, &mut expected);
            let found = koch::between(a.into(), b.into()).unwrap().segments(depth).unwrap();
            assert_eq!(found.len(), expected.len());
            assert_eq!(found.clone().next_back().unwrap().end, b.into());
            unbroken(found.clone());
            found
                .zip(expected)
                .for_each(|(found, expected)| near(found.start, expected.start, 1e-13));
        }
    }
}

#[test]
fn koch_knows_its_measures() {
    close(length(koch::segments(7)), (4.0_f64 / 3.0).powi(7), 1e-10);
    close(koch::curve().dimension(), 4_f64.ln() / 3_f64.ln(), 1e-12);
    near(koch::curve().bounds().min, (0.0, 0.0), 1e-9);
    near(koch::curve().bounds().max, (1.0, 3_f64.sqrt() / 6.0), 1e-9);
}

#[test]
fn snowflakes_are_closed_and_have_the_known_areas() {
    let flakes = [
        (koch::snowflake(4), koch::snowflake_area(4), 0.682_683_034_35),
        (koch::antisnowflake(4), koch::antisnowflake_area(4), 0.183_342_369_43),
    ];
    for (flake, formula, known) in flakes {
        unbroken(flake.clone().chain(flake.clone()));
        close(flake.clone().map(|s| s.start.cross(s.end) / 2.0).sum::<f64>().abs(), known, 1e-10);
        close(formula, known, 1e-10);
        close(length(flake), koch::perimeter(4), 1e-12);
    }
}

#[test]
fn the_levy_curve_has_the_known_length_and_bounds() {
    close(length(levy::segments(13)), 2_f64.powf(6.5), 1e-9);
    near(levy::curve().bounds().min, (-0.5, -0.25), 1e-8);
    near(levy::curve().bounds().max, (1.5, 1.0), 1e-8);
    close(levy::curve().dimension(), 2.0, 1e-12);
}

#[test]
fn sierpinski_edges_are_those_of_its_triangles_each_once() {
    let area: f64 = sierpinski::triangles(7).map(|t| t.area()).sum();
    close(area, Triangle::UNIT.area() * 0.75_f64.powi(7), 1e-13);
    let key =
        |s: Segment| [s.midpoint().x, s.midpoint().y].map(|v| (v * 4096.0 + 0.3).floor() as i64);
    for depth in 0..6 {
        let expected: HashSet<_> =
            sierpinski::triangles(depth).flat_map(|t| t.edges()).map(key).collect();
        assert_eq!(sierpinski::edges(depth).len(), expected.len());
        assert_eq!(sierpinski::edges(depth).map(key).collect::<HashSet<_>>(), expected);
    }
}

fn plain_tree(start: Point, angle: f64, size: f64, level: u32, out: &mut Vec<(Point, u32)>) {
    let end = start + Point::new(angle.cos(), angle.sin()) * size;
    out.push((end, level));
    for turn in [45_f64, -45.0].into_iter().filter(|_| level < 12) {
        plain_tree(end, angle + turn.to_radians(), size * 0.592, level + 1, out);
    }
}

#[test]
fn the_tree_matches_plain_recursion_and_knows_its_levels() {
    let mut expected = Vec::new();
    plain_tree(Point::new(0.5, 0.0), 90_f64.to_radians(), 0.4, 0, &mut expected);
    let found = tree::figure().leveled().pieces(12).unwrap();
    assert_eq!(found.len(), 8191);
    for (branch, (end, level)) in found.zip(expected) {
        near(branch.piece.end, end, 1e-14);
        assert_eq!(branch.level, level);
    }
    let deep = Rect::around(tree::segments(20)).unwrap().unwrap();
    near(tree::figure().bounds().max, deep.max, 1e-4);
}

#[test]
fn a_tree_stops_at_a_least_length() {
    let figure = Tree::new().with_ratio(0.66).figure().unwrap();
    // 0.4 · 0.66⁸ = 0.0144 and 0.4 · 0.66⁹ = 0.0095.
    assert_eq!(figure.down_to(0.01).unwrap().count(), 511);
    assert_eq!(figure.down_to(0.4).unwrap().count(), 1);
    refused(figure.down_to(0.0), "least size");
    refused(Tree::new().with_ratio(1.0).figure(), "ratio is 1.0");
    refused(Tree::new().with_angle(f64::NAN).figure(), "angle is NaN");
}

#[test]
fn iterators_keep_the_laws() {
    for depth in [0, 1, 4, 5, 6] {
        lawful(koch::segments(depth));
        lawful(koch::points(depth));
        lawful(koch::snowflake(depth));
        lawful(sierpinski::triangles(depth + 1));
        lawful(sierpinski::edges(depth + 1));
        lawful(tree::figure().leveled().pieces(2 * depth).unwrap());
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn the_deepest_figures_can_be_entered_anywhere() {
    assert_eq!((koch::MAX_DEPTH, levy::MAX_DEPTH, tree::MAX_DEPTH), (31, 63, 63));
    assert_eq!(koch::snowflake(31).count(), 3 << 62);
    near(koch::points(31).nth(1 << 61).unwrap(), (0.5, 3_f64.sqrt() / 6.0), 1e-15);
    assert_eq!(tree::figure().leveled().pieces(63).unwrap().next_back().unwrap().level, 63);
    refused(koch::curve().segments(32), "depth is 32, past the limit of 31");
    refused(levy::curve().segments(u32::MAX), "limit of 63");
}

#[test]
#[should_panic(expected = "the depth is 99, past the limit of")]
fn a_shorthand_panics_past_its_depth() {
    koch::segments(99);
}

#[test]
fn a_curve_that_is_exhausted_from_the_back_stays_empty() {
    // The second half of the dragon is a reversed copy.
    let mut points = fractal_core::dragon::points(9);
    assert!(points.nth_back(1).is_some());
    assert_eq!(points.nth_back(1000), None);
    assert_eq!(points.next(), None);
}

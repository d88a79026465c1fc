use std::collections::HashSet;
use std::f64::consts::PI;

use fractal_core::mountain::{self, Terrain};
use fractal_core::substitution::{Figure, Motif};
use fractal_core::tree::{self, Tree};
use fractal_core::weierstrass::Weierstrass;
use fractal_core::*;

use crate::support::{close, lawful, length, near, refused, unbroken};

#[test]
fn curves_have_their_closed_forms() {
    let cesaro_ratio = 1.0 / (2.0 + 2.0 * 1.4_f64.cos());
    let curves = [
        (dragon::curve(), 2_usize, 0.5_f64.sqrt(), 11),
        (terdragon::curve(), 3, (1.0_f64 / 3.0).sqrt(), 7),
        (cesaro::curve(1.4).unwrap(), 4, cesaro_ratio, 6),
        (minkowski::curve(), 8, 0.25, 4),
        (gosper::curve(), 7, (1.0_f64 / 7.0).sqrt(), 4),
        (arrowhead::curve(), 3, 0.5, 7),
    ];
    for (curve, pieces, ratio, depth) in curves {
        let segments = curve.segments(depth).unwrap();
        assert_eq!(segments.len(), pieces.pow(depth));
        segments.clone().for_each(|s| close(s.length(), ratio.powi(depth as i32), 1e-13));
        close(curve.dimension(), -(pieces as f64).ln() / ratio.ln(), 1e-9);
        // None of these runs along the same edge twice.
        let key =
            |s: Segment| [s.midpoint().x, s.midpoint().y].map(|v| (v * 1e7 + 0.37).floor() as i64);
        assert_eq!(segments.clone().map(key).collect::<HashSet<_>>().len(), segments.len());
        let bounds = curve.bounds().inflated(1e-8);
        assert!(segments.clone().all(|s| bounds.contains(s.end)));
        unbroken(segments.clone());
        lawful(segments);
    }
    cesaro::curve(PI / 3.0)
        .unwrap()
        .points(4)
        .unwrap()
        .zip(koch::points(4))
        .for_each(|(a, b)| near(a, b, 1e-14));
}

#[test]
fn the_dragon_turns_as_folded_paper_does() {
    let segments: Vec<_> = dragon::segments(10).collect();
    for (n, pair) in (1_usize..).zip(segments.windows(2)) {
        let turns_left = (pair[0].end - pair[0].start).cross(pair[1].end - pair[1].start) > 0.0;
        assert_eq!(turns_left, (n >> n.trailing_zeros()) % 4 == 3);
    }
}

#[test]
fn the_gosper_curve_never_meets_itself() {
    let key = |p: Point| [p.x, p.y].map(|v| (v * 1e6 + 0.37).floor() as i64);
    assert_eq!(gosper::points(4).map(key).collect::<HashSet<_>>().len(), 2402);
}

#[test]
fn tours_visit_each_cell_once_by_unit_steps() {
    for (tour, side) in [(hilbert::tour(), 2_u32), (moore::tour(), 2), (peano::tour(), 3)] {
        for depth in 0..6 {
            let cells: Vec<_> = tour.cells(depth).unwrap().collect();
            assert_eq!(cells.iter().collect::<HashSet<_>>().len() as u32, side.pow(2 * depth));
            assert!(
                cells.windows(2).all(|c| c[0].0.abs_diff(c[1].0) + c[0].1.abs_diff(c[1].1) == 1)
            );
            for (index, &cell) in (0..).zip(&cells) {
                assert_eq!(
                    (tour.cell(depth, index), tour.index(depth, cell)),
                    (Ok(cell), Ok(index))
                );
            }
        }
        let (depth, index) = (tour.max_depth(), usize::MAX / 7);
        let cell = tour.cells(depth).unwrap().nth(index).unwrap();
        assert_eq!(tour.index(depth, cell), Ok(index as u64));
        lawful(tour.cells(4).unwrap());
        refused(tour.cell(1, 9), "index is 9");
        refused(tour.index(1, (3, 0)), "coordinate is 3");
        refused(tour.cells(40), "depth is 40");
    }
    close(length(moore::segments(3)), 16.0, 1e-12);
    close(length(peano::segments(3)), 728.0 / 27.0, 1e-11);
    lawful(hilbert::segments(5));
    lawful(moore::segments(4));
}

#[test]
fn sets_have_their_closed_forms() {
    let area = |figure: Figure<Quad>| figure.pieces(4).unwrap().map(|q| q.area()).sum::<f64>();
    for (figure, kept) in [
        (cantor::dust(), 4_f64),
        (carpet::figure(), 8.0),
        (vicsek::figure(), 5.0),
        (vicsek::saltire(), 5.0),
    ] {
        close(figure.dimension(), kept.ln() / 3_f64.ln(), 1e-12);
        near(figure.bounds().max, (1.0, 1.0), 1e-9);
        close(area(figure), (kept / 9.0).powi(4), 1e-12);
    }
    close(area(pythagoras::leaning(0.5).unwrap()), 5.0, 1e-12);
    near(pythagoras::figure().bounds().max, (3.5, 4.0), 1e-8);
    near(cantor::segments(2).nth(2).unwrap().start, (2.0 / 3.0, 0.0), 1e-15);
    close(length(h_tree::segments(6)), (0..7).map(|level| 2_f64.sqrt().powi(level)).sum(), 1e-12);
    near(h_tree::figure().bounds().max, (1.5, 0.5_f64.sqrt()), 1e-8);
    close(circles::circles(20).next_back().unwrap().radius, 0.75_f64.powi(20), 1e-15);
    let ring = circles::nested(5, 0.3).unwrap();
    ring.pieces(1).unwrap().skip(1).for_each(|c| close(c.center.length() + c.radius, 1.0, 1e-15));
}

#[test]
fn a_coast_keeps_its_points_and_is_koch_when_smooth() {
    assert!(coastline::curve(0.0, 1).unwrap().points(4).unwrap().eq(koch::points(4)));
    let island = coastline::island(1.0, 9).unwrap();
    assert!(island.points(2).unwrap().eq(island.points(6).unwrap().step_by(256)));
    assert!(island.points(2).unwrap().ne(coastline::island(1.0, 10).unwrap().points(2).unwrap()));
    let bounds = island.bounds();
    assert!(island.points(6).unwrap().all(|point| bounds.contains(point)));
    lawful(island.segments(4).unwrap());
    refused(coastline::curve(f64::NAN, 1), "roughness is NaN");
}

#[test]
fn jittered_branches_grow_from_their_parents_tips() {
    let branches: Vec<_> = tree::coral(3).leveled().pieces(5).unwrap().collect();
    assert_eq!(branches.len(), 364);
    for (i, branch) in branches.iter().enumerate().skip(1) {
        let parent = branches[..i].iter().rfind(|b| b.level + 1 == branch.level).unwrap();
        near(branch.piece.start, parent.piece.end, 1e-14);
        assert!((0.55..0.85).contains(&(branch.piece.length() / parent.piece.length())));
    }
    refused(Tree::new().with_branches(0).figure(), "branches");
}

#[test]
fn a_ridge_moves_its_midpoints_less_at_each_level() {
    let points: Vec<_> = mountain::ridge(0.6, 5).unwrap().points(10).unwrap().collect();
    for level in 0..10 {
        let half = 512 >> level;
        let moves = (half..1024)
            .step_by(2 * half)
            .map(|i| points[i] - points[i - half].lerp(points[i + half], 0.5));
        let largest =
            moves.inspect(|shift| assert_eq!(shift.x, 0.0)).map(|s| s.y.abs()).fold(0.0, f64::max);
        let reach = 0.25 * 0.6_f64.powi(level);
        assert!(largest <= reach && (level < 6 || largest > 0.8 * reach));
    }
}

#[test]
fn terrain_has_no_cracks_and_keeps_its_heights() {
    let (coarse, fine) = (Terrain::new(3, 0.5, 1).unwrap(), Terrain::new(4, 0.5, 1).unwrap());
    for (i, &height) in coarse.heights().iter().enumerate() {
        assert_eq!(height, fine.heights()[i / 9 * 2 * 17 + i % 9 * 2]);
    }
    assert_eq!(fine.heights().iter().filter(|&&height| height == 0.0).count(), 4);
    let corners = fine.triangles().map(|corners| corners.map(|corner| corner.map(f64::to_bits)));
    let edges: HashSet<_> = corners.flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    assert_eq!(edges.iter().filter(|&&(a, b)| !edges.contains(&(b, a))).count(), 4 * 16);
    lawful(fine.triangles());
    refused(Terrain::new(14, 0.5, 1), "depth is 14");
}

#[test]
fn weierstrass_matches_its_series() {
    let w = Weierstrass::new(0.9, 7.0).unwrap();
    close(w.at(0.0), 10.0, 1e-13);
    // Odd multiples of a quarter turn.
    close(w.at(0.5), 0.0, 1e-13);
    close(w.dimension(), 2.0 + 0.9_f64.ln() / 7_f64.ln(), 1e-15);
    for (b, x) in [(3.0_f64, 0.3), (2.5, -1.7), (4.0, 1e-25)] {
        let series = (0..50).map(|n| 0.45_f64.powi(n) * (b.powi(n) * PI * x).cos()).sum();
        close(Weierstrass::new(0.45, b).unwrap().at(x), series, 1e-10);
    }
    lawful(w.graph(0.0..=1.0, 50).unwrap());
    refused(Weierstrass::new(0.5, 2.0), "a times b is 1.0");
}

#[test]
fn a_motif_of_unequal_pieces_gets_everything() {
    // Pieces of 3, 4 over 5: by Pythagoras the dimension is 2.
    let motif = Motif::new([(10.0, 10.0), (10.0, 13.0), (14.0, 13.0)]).unwrap();
    let curve = motif
        .with_flipped([0])
        .unwrap()
        .with_reversed([0, 1])
        .unwrap()
        .around(Rect::UNIT.corners())
        .unwrap();
    close(curve.dimension(), 2.0, 1e-12);
    close(length(curve.segments(9).unwrap()), 4.0 * 1.4_f64.powi(9), 1e-9);
    lawful(curve.segments(9).unwrap());
}

#[test]
fn bad_motifs_name_the_cause() {
    refused(Motif::new([(0.0, 0.0)]), "too few points in the motif: found 1");
    refused(Motif::new([(0.0, 0.0), (1.0, 0.3)]), "does not shrink");
    refused(
        Motif::new([(0.0, 0.0), (0.1, 0.0), (0.5, 2.0), (1.0, 0.0)]),
        "piece 1 does not shrink",
    );
    refused(Motif::new([(0.0, 0.0), (f64::NAN, 1.0), (1.0, 0.0)]), "(NaN, 1.0)");
    refused(Motif::new([(0.0, 0.0), (0.5, 1.0), (0.0, 0.0)]), "motif's ends");
    refused(koch::motif().with_flipped([4]), "index is 4");
    refused(Figure::new(Point::ORIGIN, []), "too few maps");
}

use std::collections::HashSet;

use fractal_core::substitution::Figure;
use fractal_core::*;

use crate::support::unbroken;

fn view(center: Point, width: f64) -> Viewport {
    Viewport::new(center, width, (160, 120)).unwrap()
}

/// Asserts that each of `points` that is in view is within `reach` pixels of one that was found.
#[track_caller]
fn covers(
    view: &Viewport,
    found: impl Iterator<Item = Point>,
    points: impl Iterator<Item = Point>,
    reach: i32,
) {
    let pixel = |point| view.to_pixels(point);
    let found: Vec<Point> = found.map(pixel).collect();
    assert!(found.iter().all(|&at| view.pixel_bounds().inflated(4.0).contains(at)));
    let found: HashSet<_> =
        found.iter().map(|at| (at.x.floor() as i32, at.y.floor() as i32)).collect();
    let wanted: HashSet<_> = points.filter_map(|point| view.pixel_at(point)).collect();
    assert!(wanted.len() > 50, "only {} pixels to compare", wanted.len());
    for (x, y) in wanted {
        let mut round = (-reach..=reach)
            .flat_map(|dx| (-reach..=reach).map(move |dy| (x as i32 + dx, y as i32 + dy)));
        assert!(round.any(|at| found.contains(&at)), "nothing near ({x}, {y})");
    }
}

#[test]
fn nothing_of_a_curve_is_missing() {
    let curves = [
        (koch::snowflake_curve(), 8),
        (levy::curve(), 18),
        (dragon::curve(), 18),
        (gosper::curve(), 6),
        (moore::curve(), 8),
        (coastline::curve(1.0, 4).unwrap(), 9),
        (mountain::ridge(0.6, 4).unwrap(), 16),
    ];
    for (curve, depth) in curves {
        let points = curve.points(depth).unwrap();
        let plain = view(points.clone().nth(points.len() / 3).unwrap(), 0.13);
        for view in [plain, plain.with_rotation(0.7).unwrap()] {
            assert!(curve.visible(&view).all(|s| s.length() < 1.5 * view.pixel_size()));
            covers(&view, curve.visible(&view).map(|s| s.start), points.clone(), 2);
        }
    }
}

#[test]
fn nothing_of_a_figure_is_missing() {
    let at = view(Point::new(0.4, 0.3), 0.3);
    let corners = sierpinski::triangles(10).map(|t| t.vertices[2]);
    covers(&at, sierpinski::figure().visible(&at).map(|t| t.vertices[0]), corners, 2);
    let at = view(Point::new(0.6, 0.83), 0.1);
    let twigs = tree::figure().visible(&at).filter(|s| s.length() < 3.0 * at.pixel_size());
    covers(
        &at,
        twigs.map(|s| s.end),
        tree::figure().pieces(17).unwrap().filter(|s| s.length() < 1e-4).map(|s| s.end),
        2,
    );
}

#[test]
fn a_whole_view_is_one_unbroken_curve() {
    for curve in [koch::snowflake_curve(), moore::curve()] {
        let view = Viewport::fit(curve.bounds(), (100, 100)).unwrap();
        let segments: Vec<_> = curve.visible(&view).collect();
        unbroken(segments.iter().copied());
        assert!(segments[0].start.distance(segments[segments.len() - 1].end) < 1e-12);
    }
}

#[test]
fn the_cost_follows_the_pixels() {
    let (curve, point) = (koch::curve(), koch::points(4).nth(135).unwrap());
    let whole = curve.visible(&view(Point::new(0.5, 0.1), 1.0)).count();
    let deep = view(point, 1e-11);
    assert!((whole / 5..5 * whole).contains(&curve.visible(&deep).count()));
    // The unculled curve round that vertex, reached by seeking.
    let around = koch::points(28).skip((135 << 48) - (1 << 13)).take(1 << 14);
    covers(&deep, curve.visible(&deep).map(|s| s.start), around, 2);
    assert_eq!(curve.visible(&view(Point::new(0.5, 0.1), 1e-3)).count(), 0);
}

#[test]
fn a_zoomed_fern_stays_dense() {
    let fern = ifs::fern();
    let near = view(Point::new(0.3, 3.0), 1.0);
    covers(&near, fern.visible(&near).unwrap(), fern.points(1).take(2_000_000), 2);
    // The fern is a copy of itself under each map, so its points can be sent deep into it.
    let [stem, left, _, rest] = fern.maps()[..] else { panic!() };
    for chain in [
        vec![left; 16],
        vec![rest; 100],
        vec![rest, left, stem, rest, left, left, left, left, left, left, left],
    ] {
        let map = chain.iter().fold(Affine::IDENTITY, |outer, &inner| outer * inner);
        let deep = view(map * Point::new(0.3, 5.0), 5.0 * map.ratio());
        let visible = fern.visible(&deep).unwrap();
        assert_eq!(visible.detail(), 1.0);
        covers(&deep, visible, fern.points(1).take(200_000).map(|point| map * point), 2);
    }
}

#[test]
fn limits_coarsen_the_detail_and_never_spin() {
    let too_fine = koch::curve().visible(&view(Point::new(0.5, 3_f64.sqrt() / 6.0), 1e-200));
    assert!(too_fine.detail() > 1e100 && (1..1000).contains(&too_fine.count()));

    let heap =
        Figure::new(Point::ORIGIN, Rect::UNIT.corners().map(|c| Affine::scale_about(0.95, c)))
            .unwrap();
    let crowded = heap.visible(&view(Point::new(0.5, 0.5), 1.0));
    assert!(crowded.detail() > 10.0 && (1000..1 << 22).contains(&crowded.count()));

    let slow = circles::nested(1, 0.999_999_9).unwrap();
    assert_eq!(slow.visible(&view(Point::ORIGIN, 3.0)).count(), 4097);
}

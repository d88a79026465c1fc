//! Box counting, the correlation sum and the dimension of a graph.

use std::collections::HashSet;

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::group;
use fractal_core::{Point, Triangle, brownian, ifs, measure};

fn triangle(count: usize) -> Vec<Point> {
    ifs::chaos_game(Triangle::UNIT.vertices, 0.5).unwrap().points(7).take(count).collect()
}

fn boxes(criterion: &mut Criterion) {
    let mut group = group(criterion, "boxes");
    let points = triangle(2_000_000);
    // The thirteen sizes from one box to about one point in each.
    group.bench_function("hash sets", |b| {
        let count = |level: i32| {
            let cell = |p: &Point| (p.x * 2_f64.powi(level), p.y * 2_f64.powi(level));
            points.iter().map(cell).map(|(x, y)| (x as u32, y as u32)).collect::<HashSet<_>>().len()
        };
        b.iter(|| (0..=12).map(count).sum::<usize>())
    });
    for (name, points) in [("200k", &points[..200_000]), ("2M", &points)] {
        group.bench_function(format!("counts {name}"), |b| {
            b.iter(|| measure::box_counts(points, 1.0 / 4096.0))
        });
        group.bench_function(format!("dimension {name}"), |b| {
            b.iter(|| measure::box_dimension(points))
        });
    }
}

fn correlation(criterion: &mut Criterion) {
    let mut group = group(criterion, "correlation");
    let points = triangle(1_000_000);
    for (name, points) in [("100k", &points[..100_000]), ("1M", &points)] {
        group.bench_function(name, |b| b.iter(|| measure::correlation_sum(points, 1e-4)));
    }
}

fn series(criterion: &mut Criterion) {
    let mut group = group(criterion, "series");
    for count in [4096, 40_960, 409_600] {
        let samples = brownian::motion(count, 0.6, 1).unwrap();
        group.bench_function(count.to_string(), |b| b.iter(|| measure::graph_dimension(&samples)));
    }
}

criterion_group!(benches, boxes, correlation, series);
criterion_main!(benches);

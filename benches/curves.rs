//! Walking the substitution curves and the fern.

use std::hint::black_box;

use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fractal_benches::{group, textbook};
use fractal_core::substitution::Segments;
use fractal_core::{Point, Viewport, arrowhead, cesaro, dragon, gosper, hilbert, ifs, koch, levy};
use fractal_core::{minkowski, moore, peano, terdragon};

#[inline(never)]
fn sum(segments: impl Fn(u32) -> Segments, depth: u32) -> Point {
    let mut sum = Point::ORIGIN;
    for segment in segments(depth) {
        sum += segment.start + segment.end;
    }
    sum
}

fn koch(criterion: &mut Criterion) {
    let mut group = group(criterion, "koch");
    group.bench_function("textbook", |b| {
        b.iter(|| {
            let mut at = Point::ORIGIN;
            let mut sum = Point::ORIGIN;
            textbook::koch(&mut at, 0.0, 1.0, black_box(12), &mut |a, b| sum += a + b);
            sum
        });
    });
    group.bench_function("segments", |b| b.iter(|| sum(koch::segments, black_box(12))));
}

fn fern(criterion: &mut Criterion) {
    const POINTS: usize = 20_000_000;
    let mut group = group(criterion, "fern");
    group.bench_function("textbook", |b| b.iter(|| textbook::fern(black_box(POINTS))));
    group.bench_function("points", |b| {
        b.iter(|| sum_points(&mut ifs::fern().points(7), black_box(POINTS)))
    });
    group.bench_function("scatter", |b| {
        b.iter(|| {
            let mut scatter = ifs::fern().scatter(7);
            let mut points = [Point::ORIGIN; 1024];
            for _ in 0..POINTS.div_ceil(points.len()) {
                scatter.fill(black_box(&mut points));
            }
        })
    });
}

#[inline(never)]
fn sum_points(points: &mut ifs::Points, count: usize) -> Point {
    let mut sum = Point::ORIGIN;
    for point in points.take(count) {
        sum += point;
    }
    sum
}

/// About four million segments of each curve. Criterion gives the time of a segment as a throughput.
fn curves(criterion: &mut Criterion) {
    let mut group = group(criterion, "curves");
    group.measurement_time(Duration::from_millis(500));
    let curves = [
        ("koch", koch::curve(), 11),
        ("levy", levy::curve(), 22),
        ("dragon", dragon::curve(), 22),
        ("terdragon", terdragon::curve(), 14),
        ("cesaro", cesaro::curve(1.48).unwrap(), 11),
        ("minkowski", minkowski::curve(), 7),
        ("gosper", gosper::curve(), 8),
        ("arrowhead", arrowhead::curve(), 14),
        ("hilbert", hilbert::curve(), 11),
        ("moore", moore::curve(), 10),
        ("peano", peano::curve(), 7),
    ];
    for (name, curve, depth) in curves {
        group.throughput(Throughput::Elements(curve.count(depth).unwrap() as u64));
        group.bench_function(name, |b| {
            b.iter(|| sum(|depth| curve.segments(depth).unwrap(), depth))
        });
    }
}

fn hilbert(criterion: &mut Criterion) {
    let mut group = group(criterion, "hilbert");
    let add = |sum: u32, (x, y): (u32, u32)| sum.wrapping_add(x ^ y);
    #[cfg(feature = "peers")]
    group.bench_function("fast_hilbert", |b| {
        b.iter(|| {
            (0..1 << 24).map(|index| fast_hilbert::h2xy::<u32>(index, black_box(12))).fold(0, add)
        });
    });
    group.bench_function("cells", |b| {
        b.iter(|| hilbert::tour().cells(black_box(12)).unwrap().fold(0, add))
    });
}

fn zoom(criterion: &mut Criterion) {
    let mut group = group(criterion, "zoom");
    let curve = koch::curve();
    let size = (1920, 1080);
    let deep = Viewport::new(koch::points(4).nth(135).unwrap(), 1e-11, size);
    for (name, view) in [("whole", Viewport::fit(curve.bounds(), size)), ("1e-11", deep)] {
        let view = view.unwrap();
        group.bench_function(name, |b| {
            b.iter(|| curve.visible(&view).map(|s| s.length()).sum::<f64>())
        });
    }
}

criterion_group!(benches, koch, fern, curves, hilbert, zoom);
criterion_main!(benches);

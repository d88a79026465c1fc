//! Walking the substitution curves and the fern.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, textbook};
use fractal_core::substitution::Segments;
use fractal_core::{Point, ifs, koch};

#[inline(never)]
fn sum(segments: impl Fn(u32) -> Segments, depth: u32) -> Point {
    let mut sum = Point::ORIGIN;
    for segment in segments(depth) {
        sum = sum + (segment.start + segment.end);
    }
    sum
}

fn koch(criterion: &mut Criterion) {
    let mut group = group(criterion, "koch");
    group.bench_function("textbook", |b| {
        b.iter(|| {
            let (mut at, mut sum) = (Point::ORIGIN, Point::ORIGIN);
            textbook::koch(&mut at, 0.0, 1.0, black_box(12), &mut |a, b| sum = sum + (a + b));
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
        b.iter(|| {
            let mut sum = Point::ORIGIN;
            for point in ifs::fern().points(7).take(black_box(POINTS)) {
                sum = sum + point;
            }
            sum
        });
    });
}

criterion_group!(benches, koch, fern);
criterion_main!(benches);

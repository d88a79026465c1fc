//! Lattices, elementary automata and recursion.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, textbook};
use fractal_core::Point;
use fractal_core::elementary::{Edges, Row, Rule};
use fractal_core::lattice::Lattice;
use fractal_core::recursion::{self, Melody};

fn lattice(criterion: &mut Criterion) {
    const DEPTH: u32 = 7;
    let carpet: Lattice = "1 1 1\n1 0 1\n1 1 1".parse().unwrap();
    let mut group = group(criterion, "lattice");
    group.bench_function("textbook", |b| {
        b.iter(|| {
            let mut sum = Point::ORIGIN;
            let mut add = |point| sum += point;
            textbook::lattice(&carpet, Point::ORIGIN, black_box(DEPTH), &mut add);
            sum
        })
    });
    group.bench_function("points", |b| {
        b.iter(|| {
            carpet.points(black_box(DEPTH)).unwrap().fold(Point::ORIGIN, |sum, point| sum + point)
        })
    });
}

fn elementary(criterion: &mut Criterion) {
    const STEPS: usize = 1000;
    let first = Row::random(4096, 1).unwrap();
    let mut group = group(criterion, "elementary");
    group.bench_function("textbook", |b| {
        b.iter(|| {
            (0..STEPS)
                .fold(first.cells().to_vec(), |row, _| textbook::elementary(black_box(30), &row))
        })
    });
    group.bench_function("rows", |b| {
        b.iter(|| {
            Rule::new(black_box(30)).rows(first.clone(), Edges::Wrapped).take(STEPS + 1).last()
        })
    });
}

fn recursion(criterion: &mut Criterion) {
    let mut group = group(criterion, "recursion");
    group.measurement_time(std::time::Duration::from_millis(500));
    group.bench_function("textbook fibonacci", |b| b.iter(|| textbook::fibonacci(black_box(22))));
    group.bench_function("fibonacci", |b| b.iter(|| recursion::fibonacci::<u64>(black_box(22))));
    group.bench_function("traced fibonacci", |b| {
        b.iter(|| {
            recursion::trace(black_box(22), |f, n: u32| {
                Ok(if n < 2 { 1_u64 } else { f.call(n - 1)? + f.call(n - 2)? })
            })
        })
    });
    let nouns = recursion::fancy_noun();
    let sentences = || nouns.sentences(4, 7).unwrap().take(1000);
    group.bench_function("1000 sentences", |b| {
        b.iter(|| sentences().map(|text| text.len()).sum::<usize>())
    });
    let written: Vec<String> = sentences().collect();
    group.bench_function("recognising them", |b| {
        b.iter(|| written.iter().all(|text| nouns.recognizes(text).unwrap()))
    });
    let melody = Melody::new([(0, 16.0), (7, 8.0), (5, 8.0), (-5, 16.0), (0, 16.0)]).unwrap();
    group.bench_function("melody of 78,125 notes", |b| {
        b.iter(|| melody.notes(black_box(7)).unwrap().map(|note| note.start).sum::<f64>())
    });
}

criterion_group!(benches, lattice, elementary, recursion);
criterion_main!(benches);

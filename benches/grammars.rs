//! Drawing an L-system, beside two other crates.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, textbook};
use fractal_core::{Point, lsystem};

const DEPTH: u32 = 12;

fn koch(criterion: &mut Criterion) {
    let mut group = group(criterion, "lsystem");
    group.bench_function("string", |b| {
        b.iter(|| {
            let grow = |word: String, _| word.replace('F', "F+F--F+F");
            textbook::turtle((0..black_box(DEPTH)).fold("F".into(), grow).bytes())
        })
    });
    #[cfg(feature = "peers")]
    group.bench_function("dcc-lsystem", |b| {
        b.iter(|| {
            let mut builder = dcc_lsystem::LSystemBuilder::new();
            let [f, left, right] = ["F", "+", "-"].map(|name| builder.token(name));
            builder.axiom(vec![f]);
            builder.transformation_rule(f, vec![f, left, f, right, right, f, left, f]);
            let mut system = builder.finish();
            system.step_by(black_box(DEPTH) as usize);
            let letter = |&id| {
                if id == f {
                    b'F'
                } else if id == left {
                    b'+'
                } else {
                    b'-'
                }
            };
            textbook::turtle(system.get_state().iter().map(letter))
        })
    });
    // Rewriting alone, with no turtle.
    #[cfg(feature = "peers")]
    group.bench_function("symbios", |b| {
        b.iter(|| {
            let mut system = symbios::System::new();
            system.max_capacity = usize::MAX;
            system.add_rule("F -> F + F - - F + F").unwrap();
            system.set_axiom("F").unwrap();
            system.derive(black_box(DEPTH) as usize).unwrap();
            system.state.len()
        })
    });
    group.bench_function("segments", |b| {
        b.iter(|| {
            let mut sum = Point::ORIGIN;
            for segment in lsystem::koch().segments(black_box(DEPTH)).unwrap() {
                sum += segment.start + segment.end;
            }
            sum
        })
    });
}

criterion_group!(benches, koch);
criterion_main!(benches);

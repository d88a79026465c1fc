//! Users' formulas, as closures and as text, each beside its compiled plain loop.

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, pool, textbook};
use fractal_core::escape::{Formula, Script};
use fractal_core::{Complex, Point, Viewport};
use fractal_raster::EscapeTime;

type C = Complex<f64>;

fn compare(
    criterion: &mut Criterion,
    text: &str,
    closure: impl Fn(C, C) -> C + Copy + Send + Sync,
    center: (f64, f64),
    width: f64,
) {
    // The plain loop takes many seconds for a sine at full size.
    let is_small = text.contains("sin") && std::env::var_os("FULL_SIZE").is_none();
    let size = if is_small { (240, 135) } else { (960, 540) };
    let view = Viewport::new(Point::from(center), width, size).unwrap();
    let script: Script = text.parse().unwrap();
    let compiled = EscapeTime::new(closure, &view);
    let read = EscapeTime::new(script.clone(), &view);
    let borrowed = EscapeTime::new(&script, &view);
    let boxed = EscapeTime::new(Box::new(closure) as Box<dyn Formula + Send + Sync>, &view);
    let one = pool(1);
    let mut group = group(criterion, &format!("formula {text}, {width} wide"));
    group.bench_function("textbook", |b| b.iter(|| textbook::formula_counts(&view, closure, 1000)));
    group.bench_function("closure", |b| b.iter(|| one.install(|| compiled.counts().unwrap())));
    group.bench_function("text", |b| b.iter(|| one.install(|| read.counts().unwrap())));
    group
        .bench_function("borrowed text", |b| b.iter(|| one.install(|| borrowed.counts().unwrap())));
    group.bench_function("boxed closure", |b| b.iter(|| one.install(|| boxed.counts().unwrap())));
}

fn formulas(criterion: &mut Criterion) {
    let cubic = |z: C, c: C| z * z * z + c;
    compare(criterion, "z^3 + c", cubic, (0.0, 0.0), 4.8);
    compare(criterion, "z^3 + c", cubic, (-0.1, 0.79), 0.1);
    compare(criterion, "z^4 - 0.3z + c", |z, c| z * z * z * z - 0.3 * z + c, (0.0, 0.0), 4.0);
    compare(criterion, "z sin z + c", |z, c| z * z.sin() + c, (-0.5, 0.0), 4.0);
}

criterion_group!(benches, formulas);
criterion_main!(benches);

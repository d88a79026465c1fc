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

/// Compares a script with a plain loop, whose `step` changes z and `zprev` and tells whether to end.
fn compare_ending(
    criterion: &mut Criterion,
    text: &str,
    start: impl Fn(C) -> C,
    step: impl Fn(&mut [C; 2], C) -> bool,
    view: Viewport,
) {
    let (columns, rows) = view.size();
    let count = |pixel: u32| {
        let point = view.point_at(pixel % columns, pixel / columns).into();
        let mut state = [start(point), C::ZERO];
        (1..1000_u32).find(|_| step(&mut state, point))
    };
    let read = EscapeTime::new(text.parse::<Script>().unwrap(), &view);
    let one = pool(1);
    let mut group = group(criterion, &format!("formula {text}"));
    group.bench_function("textbook", |b| {
        b.iter(|| (0..columns * rows).map(count).collect::<Vec<_>>())
    });
    group.bench_function("text", |b| b.iter(|| one.install(|| read.counts().unwrap())));
}

fn memory_and_convergence(criterion: &mut Criterion) {
    let view = |x, width| Viewport::new(Point::new(x, 0.0), width, (640, 480)).unwrap();
    let phoenix = |[z, before]: &mut [C; 2], _| {
        (*z, *before) = (*z * *z + 0.5667 - 0.5 * *before, *z);
        z.norm_sqr() > 4.0
    };
    compare_ending(
        criterion,
        "z^2 + c - 0.5 zprev; c = 0.5667",
        |point| point,
        phoenix,
        view(0.0, 3.4),
    );
    let nova = |[z, before]: &mut [C; 2], c| {
        (*z, *before) = (*z - (*z * *z * *z - 1.0) / (3.0 * (*z * *z)) + c, *z);
        (*z - *before).norm_sqr() < 1e-5 * 1e-5
    };
    compare_ending(
        criterion,
        "z - (z^3 - 1)/(3z^2) + c; start = 1; converge = 1e-5",
        |_| C::ONE,
        nova,
        view(-0.3, 2.4),
    );
    let magnet = |[z, _]: &mut [C; 2], c: C| {
        let ratio = (*z * *z + c - 1.0) / (2.0 * *z + c - 2.0);
        *z = ratio * ratio;
        z.norm_sqr() > 1e4 || (*z - 1.0).norm_sqr() < 1e-4 * 1e-4
    };
    let text = "((z^2 + c - 1)/(2z + c - 2))^2; escape = 100; converge = |z - 1| < 1e-4";
    compare_ending(criterion, text, |_| C::ZERO, magnet, view(1.4, 6.4));
}

criterion_group!(benches, formulas, memory_and_convergence);
criterion_main!(benches);

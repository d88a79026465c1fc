//! Escape counts of the three standard views, at each vector level.

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, pool, textbook};
use fractal_core::deep::Location;
use fractal_core::escape::{BurningShip, Formula, Julia, Mandelbrot, Multibrot, Newton, Tricorn};
use fractal_core::{Point, Simd, Viewport};
use fractal_raster::{Basins, Buddhabrot, DeepZoom, EscapeTime};

/// A view's name, centre, width and limit.
type View = (&'static str, Point, f64, u32);

fn compare(
    criterion: &mut Criterion,
    view: View,
    formula: impl Formula + Copy + Sync,
    c: Option<Point>,
) {
    let (name, center, width, limit) = view;
    // The textbook loop takes half a minute for each seahorse at full size.
    let size = if limit > 1000 && std::env::var_os("FULL_SIZE").is_none() {
        (384, 216)
    } else {
        (1920, 1080)
    };
    let view = Viewport::new(center, width, size).unwrap();
    let renderer = EscapeTime::new(formula, &view).with_limit(limit);
    let one = pool(1);
    let two = pool(2);
    let mut group = group(criterion, name);
    group.bench_function("textbook", |b| b.iter(|| textbook::escape_counts(&view, c, limit)));
    for simd in Simd::available().into_iter().skip(1) {
        let renderer = renderer.clone().with_simd(simd);
        group
            .bench_function(simd.name(), |b| b.iter(|| one.install(|| renderer.counts().unwrap())));
    }
    group.bench_function("two threads", |b| b.iter(|| two.install(|| renderer.counts().unwrap())));
}

fn views(criterion: &mut Criterion) {
    let seahorse = Point::new(-0.743_643_887_037_151, 0.131_825_904_205_33);
    let c = Point::new(-0.8, 0.156);
    compare(criterion, ("home", Point::new(-0.5, 0.0), 3.5, 1000), Mandelbrot, None);
    compare(criterion, ("seahorse", seahorse, 1e-6, 5000), Mandelbrot, None);
    compare(criterion, ("julia", Point::ORIGIN, 3.2, 1000), Julia::new(c.into()), Some(c));
}

fn families(criterion: &mut Criterion) {
    let view = Viewport::new(Point::new(-0.3, 0.0), 3.5, (480, 270)).unwrap();
    let one = pool(1);
    let place = Location::new("0", "1", "1e400").unwrap();
    let quintic = Newton::new([-1.0, 0.0, 0.0, 0.0, 0.0, 1.0]).unwrap();
    let mut group = group(criterion, "families");
    group.measurement_time(std::time::Duration::from_millis(500));
    macro_rules! compare {
        ($($name:literal: $renderer:expr,)*) => {$(for simd in [Simd::NONE, Simd::best()] {
            let renderer = $renderer.with_simd(simd);
            let name = format!("{} {}", $name, simd.name());
            group.bench_function(name, |b| b.iter(|| one.install(|| renderer.counts().unwrap())));
        })*};
    }
    compare! {
        "power 5": EscapeTime::new(Multibrot::new(5).unwrap(), &view),
        "ship": EscapeTime::new(BurningShip, &view),
        "tricorn": EscapeTime::new(Tricorn, &view),
        "newton": Basins::new(quintic.clone(), &view),
        "deep": DeepZoom::new(&place, view.size()),
    }
}

fn buddhabrot(criterion: &mut Criterion) {
    const SAMPLES: u64 = 1 << 22;
    let view = Viewport::new(Point::new(-0.45, 0.0), 4.0, (800, 600)).unwrap();
    let square = fractal_core::Rect::default().inflated(2.0);
    let renderer = Buddhabrot::new(Mandelbrot, &view).with_region(square).with_samples(SAMPLES);
    let one = pool(1);
    let mut group = group(criterion, "buddhabrot");
    group.bench_function("textbook", |b| b.iter(|| textbook::buddhabrot(&view, SAMPLES, 1000)));
    for (name, is_on) in [("uniform", false), ("importance", true)] {
        let renderer = renderer.clone().with_importance_sampling(is_on);
        group.bench_function(name, |b| b.iter(|| one.install(|| renderer.densities().unwrap())));
    }
}

criterion_group!(benches, views, families, buddhabrot);
criterion_main!(benches);

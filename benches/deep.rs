//! What one continuous zoom costs: at the home view, inside a minibrot, and in each family.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, pool};
use fractal_core::deep::{Location, Minibrot, Reference};
use fractal_core::escape::{Family, Mandelbrot};
use fractal_core::{Point, Viewport};
use fractal_raster::{DeepZoom, EscapeTime, ZoomFilm};

fn home(criterion: &mut Criterion) {
    let view = Viewport::new(Point::new(-0.5, 0.0), 3.5, (1920, 1080)).unwrap();
    let plain = EscapeTime::new(Mandelbrot, &view).with_limit(1000);
    let deep = DeepZoom::new(&Location::try_from(&view).unwrap().with_limit(1000), view.size());
    let one = pool(1);
    let mut group = group(criterion, "deep home");
    group.bench_function("EscapeTime", |b| b.iter(|| one.install(|| plain.counts().unwrap())));
    group.bench_function("DeepZoom", |b| b.iter(|| one.install(|| deep.counts().unwrap())));
}

/// Minibrots at zooms of about 1e60 and 1e800, with their own limits and with a hundred times those.
fn inside(criterion: &mut Criterion) {
    let one = pool(1);
    let mut group = group(criterion, "deep inside");
    for zoom in ["1e30", "1e400"] {
        let minibrot = Minibrot::nearest(&Location::new("0", "1", zoom).unwrap()).unwrap();
        let place = minibrot.location();
        for limit in [place.limit(), 100 * place.limit()] {
            let renderer = DeepZoom::new(&place.clone().with_limit(limit), (320, 180));
            let counts = || one.install(|| renderer.counts().unwrap());
            group.bench_function(format!("near {zoom}, limit {limit}"), |b| b.iter(counts));
        }
    }
}

/// No pixel of this view escapes, or is near enough to the centre to jump, and the limit is too low
/// for any to be found inside. So each takes the same steps in every family.
fn steps(criterion: &mut Criterion) {
    let place = Location::new("0.1", "0.05", "100").unwrap().with_limit(1000);
    let places: Vec<Point> =
        (0..2048).map(|i| Point::new((i % 64).into(), (i / 64).into())).collect();
    let mut group = group(criterion, "deep steps");
    group.warm_up_time(Duration::from_millis(50)).measurement_time(Duration::from_millis(200));
    for power in [2, 3, 10] {
        for &(name, family) in Family::NAMED {
            let place = place.clone().with_family(family.with_power(power).unwrap());
            let reference = Reference::new(&place, (64, 32)).unwrap();
            group.bench_function(format!("{name} {power}"), |b| {
                b.iter(|| reference.counts(&places))
            });
        }
    }
}

/// A doubling in 60 frames, at a zoom of about 1e20.
fn film(criterion: &mut Criterion) {
    const SIZE: (u32, u32) = (96, 54);
    const FRAMES: u32 = 60 * 70;
    let re = "-0.743643887037158704752191506114774";
    let im = "0.131825904205311970493132056385139";
    let place = Location::new(re, im, "1e21").unwrap().with_limit(20_000);
    let doubling = FRAMES - 240..FRAMES - 180;
    let mut film = ZoomFilm::new(&place, SIZE, FRAMES).unwrap();
    film.frame(doubling.start - 1).unwrap();
    let one = pool(1);
    let mut group = group(criterion, "deep film");
    let each = |frame| DeepZoom::new(&film.location(frame).unwrap(), SIZE).image().unwrap();
    group.bench_function("each frame", |b| {
        b.iter(|| one.install(|| doubling.clone().map(each).collect::<Vec<_>>()))
    });
    let blended = || {
        let mut film = film.clone();
        doubling.clone().map(|frame| film.frame(frame).unwrap()).collect::<Vec<_>>()
    };
    group.bench_function("ZoomFilm", |b| b.iter(|| one.install(blended)));
}

criterion_group!(benches, home, inside, steps, film);
criterion_main!(benches);

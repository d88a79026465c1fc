//! Finished pictures, from the first step to the last byte.

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, pool, textbook};
use fractal_core::escape::{Average, Mandelbrot, Trap};
use fractal_core::{Color, Palette, Point, Stroke, Surface, Viewport, dragon, ifs};
use fractal_core::{levy, tree};
use fractal_raster::{Canvas, Coloring, Compression, Density, EscapeTime, Interior, Light};
use fractal_svg::{Paper, Plotter};

const SIZE: (u32, u32) = (1920, 1080);

fn home(criterion: &mut Criterion) {
    let view = Viewport::new(Point::new(-0.5, 0.0), 3.5, SIZE).unwrap();
    let one = pool(1);
    let two = pool(2);
    let mut group = group(criterion, "pictures");
    group.bench_function("textbook", |b| b.iter(|| textbook::escape_counts(&view, None, 1000)));

    let smooth = EscapeTime::new(Mandelbrot, &view);
    let colored = |coloring| smooth.clone().with_coloring(coloring);
    let trap = Trap::Point(Point::new(0.0, 1.0));
    for (name, renderer) in [
        ("image", smooth.clone()),
        ("distance", colored(Coloring::distance(Palette::default()))),
        ("trap", colored(Coloring::trap(trap, Palette::default()))),
        ("slopes", colored(Coloring::default().with_slopes(Light::default()))),
        ("stripes", colored(Coloring::average(Average::Stripe(5), Palette::default()))),
        ("triangles", colored(Coloring::average(Average::TriangleInequality, Palette::default()))),
        (
            "periods",
            colored(Coloring::default().with_interior(Interior::Period, Palette::default())),
        ),
        (
            "interior",
            colored(Coloring::default().with_interior(Interior::Distance, Palette::default())),
        ),
        ("adaptive 3x3", smooth.clone().with_adaptive_supersampling(3)),
        ("even 3x3", smooth.clone().with_supersampling(3)),
    ] {
        group.bench_function(name, |b| b.iter(|| one.install(|| renderer.image().unwrap())));
    }
    for (name, threads, compression) in [
        ("png", &one, Compression::Fast),
        ("png on two threads", &two, Compression::Fast),
        ("small png", &one, Compression::Small),
    ] {
        let renderer = smooth.clone().with_compression(compression);
        let write = || renderer.write_png(Vec::new()).unwrap();
        group.bench_function(name, |b| b.iter(|| threads.install(write)));
    }
}

fn pens(criterion: &mut Criterion) {
    let view = Viewport::fit(dragon::curve().bounds(), SIZE).unwrap();
    let canvas = || Canvas::new(&view, Color::WHITE).unwrap();
    let pens = (0..).map(|index| Stroke::new(Color::hex(index), 1.25));
    let mut group = group(criterion, "pens");
    group.bench_function("one", |b| b.iter(|| canvas().draw(dragon::segments(16))));
    group.bench_function("each", |b| {
        b.iter(|| canvas().draw(dragon::segments(16).zip(pens.clone())))
    });
}

fn dots(criterion: &mut Criterion) {
    let fern = ifs::fern();
    let palette = Palette::default();
    let view = Viewport::fit(fern.bounds(), SIZE).unwrap();
    let canvas = || Canvas::new(&view, Color::WHITE).unwrap();
    let points = || fern.points(7).take(1_000_000);
    let mut group = group(criterion, "dots");
    group.bench_function("density", |b| {
        b.iter(|| {
            let mut density = Density::new(&view).unwrap();
            density.add(points()).unwrap();
            density.image(&palette)
        })
    });
    group.bench_function("round", |b| b.iter(|| canvas().draw(points())));
    group.bench_function("square", |b| b.iter(|| canvas().fill(points(), Color::INK)));
}

/// A million segments: of a curve that retraces itself, and of a tree that needs half as many strokes.
fn plotter(criterion: &mut Criterion) {
    let mut group = group(criterion, "plotter");
    let figures: [(_, Vec<_>); 2] =
        [("levy", levy::segments(20).collect()), ("tree", tree::segments(19).collect())];
    for (name, segments) in figures {
        let view = Viewport::around(&segments, 1000).unwrap();
        let plot =
            |mut plotter: Plotter<_>| plotter.draw(&segments).and_then(|()| plotter.finish());
        let plotter = || Plotter::new(std::io::sink(), &view, Paper::A4).unwrap();
        group.bench_function(format!("{name} as given"), |b| b.iter(|| plot(plotter())));
        group.bench_function(format!("{name} optimised"), |b| {
            b.iter(|| plot(plotter().with_optimization()))
        });
    }
}

criterion_group!(benches, home, pens, dots, plotter);
criterion_main!(benches);

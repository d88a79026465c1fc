//! Automata, flames and the two back ends.

use std::fmt::Write;

use criterion::{Criterion, criterion_group, criterion_main};
use fractal_benches::{group, pool};
use fractal_core::automaton::{Automaton, Edges};
use fractal_core::elementary::Row;
use fractal_core::flame::Flame;
use fractal_core::life::{Grid, Pattern, Rule, Universe};
use fractal_core::{Color, Simd, Stroke, Surface, Viewport, koch};
use fractal_raster::{Canvas, FlameRenderer};
use fractal_svg::Svg;

fn life(criterion: &mut Criterion) {
    const STEPS: u64 = 64;
    let mut group = group(criterion, "life");
    let soup = Row::random(256 * 256, 1).unwrap();
    group.bench_function("cell by cell", |b| {
        b.iter(|| {
            let cell = |x, y| u8::from(soup.get(i64::from(256 * y + x)));
            let mut grid = Automaton::new((256, 256), Edges::Wrapped, cell).unwrap();
            (0..STEPS).for_each(|_| {
                grid.step(|n| Rule::LIFE.apply(*n.center(), n.neighbors().into_iter().sum()))
            });
            grid
        })
    });
    let cells = (0..256 * 256).filter(|&i| soup.get(i)).map(|i| (i % 256 - 128, i / 256 - 128));
    let pattern = Pattern::new(cells).unwrap();
    for (name, grid) in [("torus", Grid::Torus(256, 256)), ("plane", Grid::Plane)] {
        let universe = Universe::new(&pattern.clone().with_grid(grid)).unwrap();
        group.bench_function(name, |b| b.iter(|| universe.clone().advance(STEPS)));
    }
}

fn flame(criterion: &mut Criterion) {
    let mut group = group(criterion, "flame");
    let one = pool(1);
    let flame = Flame::random(7).with_size((400, 300)).unwrap();
    for simd in [Simd::NONE, Simd::best()] {
        let renderer = FlameRenderer::new(&flame).with_simd(simd);
        group.bench_function(simd.name(), |b| b.iter(|| one.install(|| renderer.image().unwrap())));
    }
}

/// Each back end, and the plain way to write SVG, on Koch curves of which the second has 16 times the segments.
fn drawing(criterion: &mut Criterion) {
    let mut group = group(criterion, "drawing");
    let view = Viewport::fit(koch::curve().bounds(), (1920, 1080)).unwrap();
    let pen = Stroke::default();
    for depth in [8, 10] {
        group.bench_function(format!("canvas {depth}"), |b| {
            b.iter(|| Canvas::new(&view, Color::WHITE).unwrap().stroke(koch::segments(depth), pen))
        });
        group.bench_function(format!("svg {depth}"), |b| {
            b.iter(|| Svg::new(std::io::sink(), &view).unwrap().stroke(koch::segments(depth), pen))
        });
    }
    let vertices = || koch::points(10).map(|point| view.to_pixels(point));
    group.bench_function("formatted 10", |b| {
        b.iter(|| {
            let mut text = String::new();
            vertices().for_each(|point| write!(text, "L{:.2} {:.2}", point.x, point.y).unwrap());
            text
        })
    });
}

criterion_group!(benches, life, flame, drawing);
criterion_main!(benches);

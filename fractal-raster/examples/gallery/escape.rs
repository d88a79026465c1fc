//! The escape-time pictures.

use fractal_core::escape::{Julia, Mandelbrot};
use fractal_core::{Complex, Palette, Point, Viewport};
use fractal_raster::{Coloring, EscapeTime, Image, Renderer, Source, palettes};

use crate::page::{Gallery, Outcome, SIZE};

pub(crate) fn view(re: f64, im: f64, width: f64) -> Outcome<Viewport> {
    Ok(Viewport::new(Point::new(re, im), width, SIZE)?)
}

fn fine(renderer: Renderer<impl Source>) -> Outcome<Image> {
    Ok(renderer.with_supersampling(2).image()?)
}

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Escape time")?;
    picture!(gallery, "Mandelbrot set", EscapeTime::new(Mandelbrot, &view(-0.7, 0.0, 3.3)?) => fine);
    picture!(gallery, "Classic bands", EscapeTime::new(Mandelbrot, &view(-0.5, 0.0, 4.0)?)
        .with_limit(100).with_coloring(Coloring::banded(Palette::classic())) => fine);
    picture!(gallery, "Seahorse valley", EscapeTime::new(Mandelbrot, &view(-0.7436439, 0.1318259, 2e-4)?)
        .with_limit(3000) => fine);
    picture!(gallery, "Julia set", EscapeTime::new(Julia::new(Complex::new(-0.8, 0.156)), &view(0.0, 0.0, 3.2)?)
        .with_coloring(Coloring::smooth(palettes::magma().mirrored()).with_cycles(0.3)) => fine);
    Ok(())
}

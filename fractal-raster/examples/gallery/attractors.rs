//! The iterated function systems.

use fractal_core::ifs::{self, Ifs};
use fractal_core::{Color, Palette, Point, Surface, Viewport};
use fractal_raster::{Canvas, Density, Image, palettes};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

fn density(system: &Ifs, palette: &Palette) -> Outcome<Image> {
    let mut density = Density::new(&Viewport::fit(system.bounds(), SIZE)?)?;
    let mut scatter = system.scatter(7);
    let mut points = [Point::ORIGIN; 4000];
    for _ in 0..1000 {
        scatter.fill(&mut points);
        density.add(points)?;
    }
    Ok(density.image(palette))
}

fn by_map(points: impl Iterator<Item = (Point, usize)>) -> Outcome<Image> {
    let colors = Palette::new([0x6b4423, 0x1d6b34, 0xd1342b, 0x2f6fde].map(Color::hex))?;
    let view = Viewport::fit(ifs::fern().bounds(), SIZE)?;
    let mut density = Density::new(&view)?.with_gamma(2.2)?.with_background(PAPER);
    density.add_labeled(points, &colors)?;
    Ok(density.labeled_image())
}

fn dots(points: ifs::Visible, view: &Viewport) -> Outcome<Image> {
    let mut canvas = Canvas::new(view, PAPER)?;
    canvas.fill(points, Color::hex(0x1d6b34))?;
    Ok(canvas.image())
}

fn polygon(sides: u32) -> impl Iterator<Item = Point> {
    let angle = move |i| std::f64::consts::TAU * (0.25 + f64::from(i) / f64::from(sides));
    (0..sides).map(move |i| Point::polar(1.0, angle(i)))
}

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Iterated function systems")?;
    let greens = Palette::new([0x06130c, 0x1d6b34, 0x4fb548, 0xb5e878, 0xf6ffd9].map(Color::hex))?;
    picture!(gallery, "Barnsley's fern", ifs::fern() => |fern| density(&fern, &greens));
    picture!(gallery, "Fern, coloured by map", ifs::fern().points(7).labeled().take(2_000_000) => by_map);
    let left = ifs::fern().maps()[1];
    let leaf =
        Viewport::new((0..7).fold(Point::new(0.3, 5.0), |point, _| left * point), 0.006, SIZE)?;
    picture!(gallery, "Fern, zoomed 2,000 times", ifs::fern().visible(&leaf)? => |points| dots(points, &leaf));
    let glow = |game| density(&game, &palettes::magma());
    picture!(gallery, "Chaos game on a pentagon", ifs::chaos_game(polygon(5), 0.382)? => glow);
    picture!(gallery, "Chaos game on a hexagon", ifs::chaos_game(polygon(6), 0.5)? => glow);
    Ok(())
}

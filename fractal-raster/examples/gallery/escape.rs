//! The escape-time pictures.

use fractal_core::deep::{Location, Minibrot};
use fractal_core::escape::{
    Average, BurningShip, Family, Formula, Julia, Mandelbrot, Multibrot, Newton, Script, Trap,
    Tricorn,
};
use fractal_core::{Circle, Color, Complex, Palette, Point, Segment, Stroke, Surface, Viewport};
use fractal_raster::{
    Basins, Buddhabrot, Canvas, Coloring, DeepZoom, EscapeTime, Image, Interior, Light, Renderer,
    Source, palettes,
};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

pub(crate) fn view(re: f64, im: f64, width: f64) -> Outcome<Viewport> {
    Ok(Viewport::new(Point::new(re, im), width, SIZE)?)
}

fn fine(renderer: Renderer<impl Source>) -> Outcome<Image> {
    Ok(renderer.with_adaptive_supersampling(2).image()?)
}

fn plotted(buddhabrot: Buddhabrot<Mandelbrot>) -> Outcome<Image> {
    Ok(buddhabrot.image()?)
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
    let ink = Palette::new([Color::hex(0x0b1226), Color::hex(0x3f8fd2), PAPER])?;
    picture!(gallery, "Distance estimate", EscapeTime::new(Mandelbrot, &view(-0.1592, 1.0335, 0.09)?)
        .with_coloring(Coloring::distance(ink.clone()).with_cycles(3.0)) => fine);
    picture!(gallery, "Slopes", EscapeTime::new(Mandelbrot, &view(-0.7747105, 0.1373885, 1.1e-4)?).with_limit(3000)
        .with_coloring(Coloring::default().with_slopes(Light::default())) => fine);
    picture!(gallery, "Stripe average", EscapeTime::new(Mandelbrot, &view(-0.7436, 0.1318, 0.012)?)
        .with_coloring(Coloring::average(Average::Stripe(5), palettes::inferno())) => fine);
    picture!(gallery, "Triangle inequality average", EscapeTime::new(Julia::new(Complex::new(-0.8, 0.156)), &view(0.0, 0.0, 3.2)?)
        .with_coloring(Coloring::average(Average::TriangleInequality, ink.clone())) => fine);
    picture!(gallery, "Periods of the inside", EscapeTime::new(Mandelbrot, &view(-0.7, 0.0, 3.3)?)
        .with_coloring(Coloring::distance(ink.clone()).with_interior(Interior::Period, palettes::magma())) => fine);
    picture!(gallery, "Distances of the inside", EscapeTime::new(Mandelbrot, &view(-0.7, 0.0, 3.3)?)
        .with_coloring(Coloring::distance(ink.clone()).with_interior(Interior::Distance, palettes::magma())) => fine);
    picture!(gallery, "Multibrot of power 5", EscapeTime::new(Multibrot::new(5)?, &view(0.0, 0.0, 3.2)?) => fine);
    picture!(gallery, "Cubic Julia set", EscapeTime::new(Julia::new(Complex::new(-0.54, 0.2)).with_power(3)?, &view(0.0, 0.0, 3.5)?)
        .with_coloring(Coloring::smooth(palettes::viridis().mirrored()).with_cycles(0.4)) => fine);
    picture!(gallery, "Burning Ship", EscapeTime::new(BurningShip, &view(-1.76, -0.032, 0.15)?.with_rotation(std::f64::consts::PI)?)
        .with_limit(200).with_coloring(Coloring::smooth(palettes::inferno().mirrored()).with_cycles(0.45)) => fine);
    picture!(gallery, "Tricorn", EscapeTime::new(Tricorn, &view(-0.35, 0.0, 4.8)?) => fine);
    picture!(gallery, "A formula of your own", EscapeTime::new(|z: Complex<f64>, c| (z * z * z - z) * 0.7 + c, &view(0.0, 0.0, 3.4)?)
        .with_limit(200) => fine);
    picture!(gallery, "Newton's basins", Basins::new(Newton::new([-1.0, 0.0, 0.0, 0.0, 0.0, 1.0])?, &view(0.0, 0.0, 3.5)?) => fine);
    picture!(gallery, "Orbit trap", EscapeTime::new(Julia::new(Complex::new(0.285, 0.01)), &view(0.0, 0.0, 3.2)?)
        .with_limit(200).with_coloring(Coloring::trap(Trap::Cross(Point::ORIGIN), palettes::magma().reversed()).with_cycles(2.0)) => fine);
    picture!(gallery, "An orbit", Mandelbrot.orbit(Complex::new(-0.5, 0.53), 300) => over_the_set);

    gallery.section("Formulas from text")?;
    let script = |text: &str| text.parse::<Script>();
    picture!(gallery, "A sine in the step", EscapeTime::new(script("z sin z + c; escape = 20")?, &view(0.0, 0.0, 4.6)?)
        .with_limit(200) => fine);
    picture!(gallery, "A rational Julia set", EscapeTime::new(script("z^3 + c/z^3; c = 0.12i")?, &view(0.0, 0.0, 3.4)?)
        .with_coloring(Coloring::smooth(palettes::magma().mirrored())) => fine);
    picture!(gallery, "Distances of a folded cube", EscapeTime::new(script("fold(z)^3 + c")?, &view(-0.2, 0.2, 3.7)?)
        .with_limit(200).with_coloring(Coloring::distance(ink.clone())) => fine);

    picture!(gallery, "Phoenix", EscapeTime::new(script("z^2 + c - 0.5 zprev; c = 0.5667")?, &view(0.05, 0.0, 2.9)?.with_rotation(-std::f64::consts::FRAC_PI_2)?) => fine);
    picture!(gallery, "Nova", EscapeTime::new(script("z - (z^3 - 1)/(3z^2) + c; start = 1; converge = 1e-5")?, &view(-0.3, 0.0, 2.4)?) => fine);
    picture!(gallery, "Magnet", EscapeTime::new(script("((z^2 + c - 1)/(2z + c - 2))^2; escape = 100; converge = |z - 1| < 1e-4")?, &view(1.4, 0.0, 6.4)?) => fine);
    picture!(gallery, "Newton's basins of the sine", Basins::new("sin z".parse()?, &view(1.571, 0.0, 1.6)?) => fine);

    gallery.section("Buddhabrots")?;
    let upright = view(-0.45, 0.0, 4.0)?.with_rotation(std::f64::consts::FRAC_PI_2)?;
    picture!(gallery, "Buddhabrot", Buddhabrot::new(Mandelbrot, &upright).with_min_count(12) => plotted);
    picture!(gallery, "Nebulabrot", Buddhabrot::new(Mandelbrot, &upright).with_min_count(12).with_nebula([2000, 200, 40]) => plotted);
    picture!(gallery, "Anti-Buddhabrot", Buddhabrot::new(Mandelbrot, &upright).with_anti(true).with_limit(100).with_gamma(2.2) => plotted);
    picture!(gallery, "A Buddhabrot, magnified 50 times", Buddhabrot::new(Mandelbrot, &view(-1.765, 0.0, 0.08)?).with_min_count(12) => plotted);

    gallery.section("Deep zoom")?;
    let re = "-1.74972192968014090291156945292694457466098";
    let im = "0.00002901657593136175470072939708783773265";
    let ranked = Coloring::histogram(Palette::default()).with_cycles(2.0);
    picture!(gallery, "Zoomed by 4e29", DeepZoom::new(&Location::new(re, im, "4e29")?, SIZE).with_coloring(ranked.clone()) => fine);
    picture!(gallery, "Zoomed by 1e35", DeepZoom::new(&Location::new(re, im, "1e35")?.with_limit(60_000), SIZE).with_coloring(ranked) => fine);
    picture!(gallery, "Zoomed by 1e1000", DeepZoom::new(&Location::new("0", "1", "1e1000")?, SIZE).with_coloring(Coloring::distance(ink).with_cycles(0.15))
        => |zoom: DeepZoom| zoom.image());
    let mast = Location::new("-1.9", "0", "1e12")?.with_flipped(true);
    picture!(gallery, "A deep Burning Ship, found", Minibrot::nearest(&mast.with_family(Family::BURNING_SHIP))? => embers);
    let cubic = Family::MANDELBROT.with_power(3)?;
    picture!(gallery, "A deep cubic minibrot, found", Minibrot::nearest(&Location::new("-0.34062501931660666", "1.2712298784187062", "1e12")?.with_family(cubic))? => embers);
    let fixed = Location::new(
        "-0.527503118643534610789746402444915",
        "0.075912178352287867071814194826348",
        "1e25",
    )?;
    picture!(gallery, "A Julia set, zoomed by 1e25", DeepZoom::new(&fixed.with_julia("-0.8", "0.156")?, SIZE).with_automatic_limit()?
        .with_coloring(Coloring::histogram(palettes::magma()).with_slopes(Light::default())) => fine);
    Ok(())
}

fn embers(minibrot: Minibrot) -> Outcome<Image> {
    let coloring = Coloring::histogram(palettes::inferno());
    let limit = 200 * minibrot.period();
    fine(DeepZoom::new(minibrot.location(), SIZE).with_limit(limit).with_coloring(coloring))
}

fn over_the_set(orbit: impl Iterator<Item = Complex<f64>> + Clone) -> Outcome<Image> {
    let view = view(-0.45, 0.28, 1.7)?;
    let mut canvas = Canvas::over(&view, fine(EscapeTime::new(Mandelbrot, &view))?)?;
    canvas
        .stroke(Segment::joining(orbit.clone()), Stroke::new(Color::WHITE.with_alpha(110), 0.8))?;
    canvas.fill(orbit.map(|z| Circle::new(z.into(), 0.004)), Color::hex(0xf9c74f))?;
    Ok(canvas.image())
}

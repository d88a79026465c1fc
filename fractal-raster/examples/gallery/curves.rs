//! The curves.

use fractal_core::mountain::{self, Terrain};
use fractal_core::substitution::Motif;
use fractal_core::weierstrass::Weierstrass;
use fractal_core::{Color, Palette, Point, Rect, Segment, Stroke, Surface, Triangle, Viewport};
use fractal_core::{arrowhead, cesaro, coastline, dragon, gosper, hilbert, koch, levy};
use fractal_core::{minkowski, moore, peano, sierpinski, terdragon};
use fractal_raster::{Canvas, Image, palettes};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

/// A pen whose colour changes along a curve of `count` segments.
fn along(count: usize, width: f64) -> impl Fn((usize, Segment)) -> (Segment, Stroke) + Clone {
    let palette = palettes::plasma();
    move |(i, segment)| (segment, Stroke::new(palette.at((i * 64 / count) as f64 / 76.0), width))
}

fn landscape(facets: impl Iterator<Item = (Triangle, Color)> + Clone) -> Outcome<Image> {
    let bounds = Rect::around(facets.clone())?.unwrap_or_default();
    let mut canvas = Canvas::new(&Viewport::fit(bounds, SIZE)?, PAPER)?;
    // Each facet is about a pixel, and a pen that is wider leaves no paper showing between them.
    canvas.draw(facets.map(|(facet, color)| (facet, Stroke::new(color, 2.0))))?;
    Ok(canvas.image())
}

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Curves")?;
    let fine = |segment| (segment, Stroke::new(Color::INK, 0.8));
    shapes!(gallery, "Koch curve", koch::segments(5));
    shapes!(gallery, "Koch snowflake", koch::snowflake(5), |s| (s, Color::hex(0x4d8fd1)));
    shapes!(gallery, "Koch antisnowflake", koch::antisnowflake(5), |s| (s, Color::hex(0x4d8fd1)));
    shapes!(gallery, "Lévy C curve", levy::segments(14), fine);
    shapes!(gallery, "Sierpinski edges", sierpinski::edges(6));
    shapes!(gallery, "Heighway dragon", dragon::segments(13).enumerate(), along(1 << 13, 1.5));
    shapes!(gallery, "Terdragon", terdragon::segments(8).enumerate(), along(6561, 1.5));
    shapes!(
        gallery,
        "Cesàro curve",
        cesaro::motif(1.48)?.around(Rect::UNIT.corners())?.segments(5)?,
        |s| (s, Color::INK)
    );
    shapes!(gallery, "Minkowski sausage", minkowski::segments(3));
    shapes!(gallery, "Gosper curve", gosper::segments(4).enumerate(), along(2401, 4.0));
    shapes!(gallery, "Sierpinski arrowhead", arrowhead::segments(6));
    shapes!(gallery, "Hilbert curve", hilbert::segments(5).enumerate(), along(1023, 7.0));
    shapes!(gallery, "Moore curve", moore::segments(4), |s| (s, Color::hex(0x2a7f62)));
    shapes!(gallery, "Peano curve", peano::segments(3).enumerate(), along(728, 7.0));
    shapes!(
        gallery,
        "A motif of your own",
        Motif::new([(0.0, 0.0), (0.3, 0.0), (0.4, 0.3), (0.7, -0.1), (1.0, 0.0)])?
            .with_flipped([2])?
            .around(Rect::UNIT.corners())?
            .segments(6)?,
        |s| (s, Color::hex(0xb5443c))
    );
    shapes!(
        gallery,
        "Weierstrass function",
        Weierstrass::new(0.5, 3.0)?.graph(-2.0..=2.0, 6000)?,
        fine
    );

    gallery.section("Nature, and zoom")?;
    shapes!(gallery, "Coastline", coastline::curve(0.8, 5)?.segments(6)?);
    shapes!(gallery, "Island", coastline::island(0.9, 3)?.segments(6)?, |s| (
        s,
        Color::hex(0x5d9b55)
    ));
    shapes!(gallery, "Mountain ridge", mountain::ridge(0.56, 4)?.segments(11)?);
    let land = Palette::new([0x35673a, 0x6f9148, 0xa39a62, 0x94806c, 0xffffff].map(Color::hex))?;
    picture!(gallery, "Mountains", Terrain::new(8, 0.46, 21)?.shaded(0.6, &land) => landscape);
    let tip = Viewport::new(Point::new(0.5, 3_f64.sqrt() / 6.0 - 3e-12), 1e-11, SIZE)?;
    let call = "koch::curve().visible(&view) // 1e-11 wide";
    gallery.shapes("Koch curve, zoomed", call, Some(tip), || Ok(koch::curve().visible(&tip)))?;
    Ok(())
}

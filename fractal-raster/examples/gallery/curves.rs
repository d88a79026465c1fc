//! The curves.

use fractal_core::mountain::{self, Terrain};
use fractal_core::substitution::Motif;
use fractal_core::weierstrass::Weierstrass;
use fractal_core::{Color, Palette, Point, Rect, Segment, Stroke, Viewport};
use fractal_core::{arrowhead, brownian, cesaro, coastline, dragon, gosper, hilbert, koch, levy};
use fractal_core::{minkowski, moore, peano, sierpinski, terdragon};

use crate::page::{Gallery, Outcome, SIZE, fitted};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Curves")?;
    let sunset = Palette::from_stops(
        [(0.0, 0x1b1290), (0.35, 0x8f1fa5), (0.7, 0xe0604f), (1.0, 0xfbb430)]
            .map(|(place, rgb)| (place, Color::hex(rgb))),
    )?;
    let fine = |segment| (segment, Stroke::new(Color::INK, 0.8));
    shapes!(gallery, "Koch curve", koch::segments(5));
    shapes!(gallery, "Koch snowflake", koch::snowflake(5), |s| (s, Color::hex(0x4d8fd1)));
    shapes!(gallery, "Koch antisnowflake", koch::antisnowflake(5), |s| (s, Color::hex(0x4d8fd1)));
    shapes!(gallery, "Lévy C curve", levy::segments(14), fine);
    shapes!(gallery, "Sierpiński edges", sierpinski::edges(6));
    shapes!(gallery, "Heighway dragon", sunset.along(dragon::segments(13), 1.5)?);
    shapes!(gallery, "Terdragon", sunset.along(terdragon::segments(8), 1.5)?);
    shapes!(
        gallery,
        "Cesàro curve",
        cesaro::motif(1.48)?.around(Rect::UNIT.corners())?.segments(5)?,
        |s| (s, Color::INK)
    );
    shapes!(gallery, "Minkowski sausage", minkowski::segments(3));
    shapes!(gallery, "Gosper curve", sunset.along(gosper::segments(4), 4.0)?);
    shapes!(gallery, "Sierpiński arrowhead", arrowhead::segments(6));
    shapes!(gallery, "Hilbert curve", sunset.along(hilbert::segments(5), 7.0)?);
    shapes!(gallery, "Moore curve", moore::segments(4), |s| (s, Color::hex(0x2a7f62)));
    shapes!(gallery, "Peano curve", sunset.along(peano::segments(3), 7.0)?);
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
    picture!(gallery, "Mountains", Terrain::new(8, 0.46, 21)?.shaded(0.6, &land) => fitted);
    picture!(gallery, "Spectral mountains", Terrain::spectral(8, 0.55, 4)?.shaded(0.6, &land) => fitted);
    let graph = |samples: Vec<f64>| {
        Segment::joining((0..).map(f64::from).zip(samples.into_iter().map(|height| 60.0 * height)))
    };
    shapes!(gallery, "Fractional Brownian motion", graph(brownian::motion(4096, 0.3, 2)?), fine);
    let tip = Viewport::new(Point::new(0.5, 3_f64.sqrt() / 6.0 - 3e-12), 1e-11, SIZE)?;
    let call = "koch::curve().visible(&view) // 1e-11 wide";
    gallery.shapes("Koch curve, zoomed", call, Some(tip), || Ok(koch::curve().visible(&tip)))?;
    Ok(())
}

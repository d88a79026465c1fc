//! Recursive lattices, each beside its length distribution.

use fractal_core::lattice::{Lattice, Symmetry};
use fractal_core::measure::Distances;
use fractal_core::{Color, Point, Rect, Segment, Stroke, Surface, Viewport};
use fractal_raster::{Canvas, Image};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Recursive lattices, with p(r) and a red mark at Rg")?;
    macro_rules! lattice {
        ($title:expr, $call:expr) => {
            let lattice = $call;
            let (d, rg) = (lattice.dimension(), lattice.radius_of_gyration(3)?);
            let title = format!("{}: D = {d:.2}, Rg = {rg:.0}", $title);
            gallery.picture(&title, stringify!($call), || beside_its_plot(&lattice))?;
        };
    }
    lattice!("Fourfold lattice", Lattice::near(1.8, 7, Symmetry::Fourfold, 4)?);
    lattice!("Sixfold lattice", Lattice::near(1.66, 7, Symmetry::Sixfold, 2)?);
    lattice!("Bilateral lattice", Lattice::random(7, 16, Symmetry::Bilateral, 5)?);
    lattice!("Lattice by random walk", Lattice::walk(7, 24, Symmetry::Inversion, 1)?);
    Ok(())
}

fn beside_its_plot(lattice: &Lattice) -> Outcome<Image> {
    let squares = lattice.squares(3)?;
    let bounds = Rect::around(squares.clone())?.unwrap_or_default();
    let side = bounds.width().max(bounds.height());
    let corner = Point::new(bounds.max.x + 0.06 * side, bounds.center().y - 0.2 * side);
    let plot = Rect::new(corner, corner + Point::new(0.4, 0.4) * side);
    let mut canvas = Canvas::new(&Viewport::fit(bounds.union(&plot), SIZE)?, PAPER)?;
    canvas.fill(squares, Color::INK)?;

    let distances = Distances::sampled(lattice.points(3)?, 1.0, 4_000_000, 1)?;
    let p = distances.smoothed();
    let peak = p.iter().copied().fold(0.0, f64::max);
    let place =
        |r: f64, height: f64| corner + Point::new(r / p.len() as f64, height / peak) * plot.width();
    let curve = (0..).zip(&p).map(|(r, &height)| place(f64::from(r), height));
    canvas.fill(
        [curve.chain([plot.corners()[1], corner]).collect::<Vec<_>>()],
        Color::hex(0x7fb0e0),
    )?;
    canvas.draw(Segment::joining([plot.corners()[3], corner, plot.corners()[1]]))?;
    let rg = distances.radius_of_gyration();
    canvas.stroke(
        Segment::joining([place(rg, 0.0), place(rg, peak)]),
        Stroke::new(Color::hex(0xd1342b), 2.0),
    )?;
    Ok(canvas.image())
}

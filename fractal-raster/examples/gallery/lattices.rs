//! Recursive lattices, each beside its length distribution.

use fractal_core::lattice::{Lattice, Symmetry};
use fractal_core::measure::Distances;
use fractal_core::plot::{Axis, Plot};
use fractal_core::{Anchor, Color, Label, Point, Rect, Segment, Stroke, Surface, Viewport};
use fractal_raster::{Canvas, Image};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Recursive lattices, with the distances between their cells")?;
    macro_rules! lattice {
        ($title:expr, $call:expr) => {
            let lattice = $call;
            let d = lattice.dimension();
            let rg = lattice.radius_of_gyration(3)?;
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
    let corner = Point::new(bounds.max.x + 0.19 * side, bounds.center().y - 0.2 * side);
    let area = Rect::new(corner, corner + Point::new(0.4, 0.4) * side);
    let mut canvas = Canvas::new(&Viewport::fit(bounds.union(&area), SIZE)?, PAPER)?;
    canvas.fill(squares, Color::INK)?;

    let distances = Distances::sampled(lattice.points(3)?, 1.0, 4_000_000, 1)?;
    let pairs = distances.smoothed();
    let total: f64 = pairs.iter().sum();
    let shares: Vec<f64> = pairs.iter().map(|pairs| pairs / total).collect();
    let peak = shares.iter().copied().fold(0.0, f64::max);
    let reach = shares.len() as f64;
    let x = Axis::linear([0.0, reach])?.with_title("r");
    let y = Axis::linear([0.0, 1.15 * peak])?.with_title("p(r)");
    let plot = Plot::new(area, x, y).with_text_size(10.0);
    let curve = (0..).zip(&shares).map(|(distance, &share)| (f64::from(distance), share));
    let outline = curve.chain([(reach, 0.0), (0.0, 0.0)]).map(|point| plot.place(point));
    canvas.fill([outline.collect::<Vec<_>>()], Color::hex(0x7fb0e0))?;
    plot.draw(&mut canvas)?;

    let gyration =
        [0.0, 1.05 * peak].map(|share| plot.place((distances.radius_of_gyration(), share)));
    let red = Stroke::new(Color::hex(0xd1342b), 1.4);
    canvas.stroke(Segment::joining(gyration), red)?;
    let name = Label::new("Rg", gyration[1]).with_size(10.0).with_anchor(Anchor::Right);
    canvas.label([name.with_offset((-4.0, 0.0))], red)?;
    Ok(canvas.image())
}

//! Text, plots and pen plotters.

use fractal_core::measure::{self, Estimate};
use fractal_core::plot::{Axis, Plot};
use fractal_core::{
    Anchor, Color, Label, Point, Segment, Stroke, Surface, Viewport, koch, sierpinski,
};
use fractal_raster::{Canvas, Image};
use fractal_svg::{Hatching, Paper, Plotter};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

const RED: Color = Color::hex(0xd1342b);

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Text, plots and pens")?;
    picture!(gallery, "Labels", Label::new(characters(), Point::ORIGIN).with_size(29.0) => written);
    picture!(gallery, "A log-log plot", measure::box_dimension(koch::points(9))? => log_log);
    let call = "Plotter::new(file, &view, Paper::A5.landscape())?.with_hatching(Hatching::new(0.5, 1.2)?).with_optimization()";
    if let Some(path) = gallery.add("For a pen plotter", call, &["svg"])? {
        fractal_svg::save_with(path.with_extension("svg"), |file| {
            let paper = Paper::A5.landscape();
            let view = paper.viewport(Point::new(0.5, 0.39), 125.0)?;
            let hatching = Hatching::new(0.5, 1.2)?;
            let mut plotter =
                Plotter::new(file, &view, paper)?.with_hatching(hatching).with_optimization();
            plotter.fill(sierpinski::triangles(3), RED)?;
            let title = Label::new("Sierpiński, 1915", (0.5, -0.04))
                .with_size(50.0)
                .with_anchor(Anchor::Top);
            plotter.label([title], Stroke::new(Color::BLACK, 5.0))?;
            plotter.finish().map(drop)
        })?;
    }
    Ok(())
}

fn characters() -> String {
    let ascii: Vec<char> = (' '..='~').collect();
    let lines = ascii.chunks(32).map(|line| line.iter().collect::<String>() + "\n");
    lines.collect::<String>()
        + "10⁻³ − ± × · ° ≈ ≤ ≥ → … µ π ε α Δ\n\nLévy, Cesàro, Sierpiński\nzₙ₊₁ = zₙ² + c ∈ ℂ, Μάντελμπροτ"
}

fn written(label: Label) -> Outcome<Image> {
    let mut canvas = Canvas::new(&Viewport::new(Point::ORIGIN, 1.0, SIZE)?, PAPER)?;
    canvas.label([label], Stroke::new(Color::INK, 2.8))?;
    Ok(canvas.image())
}

fn log_log(estimate: Estimate) -> Outcome<Image> {
    let samples = estimate.samples.iter();
    let x = Axis::logarithmic(samples.clone().map(|sample| sample.scale))?.padded();
    let y = Axis::logarithmic(samples.clone().map(|sample| sample.value))?.padded();
    let view = Viewport::new(Point::ORIGIN, 1.0, SIZE)?;
    let plot = Plot::filling(&view, x.with_title("side of a box"), y.with_title("boxes"))
        .with_title(format!(
            "The Koch curve: D = {:.3} ± {:.3}",
            estimate.dimension, estimate.standard_error
        ));
    let mut canvas = Canvas::new(&view, PAPER)?;
    plot.draw(&mut canvas)?;
    canvas.stroke(
        samples.map(|sample| plot.place((sample.scale, sample.value))),
        Stroke::new(Color::INK, 7.0),
    )?;
    let ends = [*estimate.range.start(), *estimate.range.end()];
    let line = ends.map(|scale| plot.place((scale, estimate.fitted(scale))));
    canvas.stroke(Segment::joining(line), Stroke::new(RED, 2.0))?;
    Ok(canvas.image())
}

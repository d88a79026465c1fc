//! Cellular automata.

use fractal_core::ecosystem::{self, Census, Ecosystem};
use fractal_core::elementary::{Edges, Row, Rule};
use fractal_core::life::{self, Grid, Pattern, Universe};
use fractal_core::plot::{Axis, Plot};
use fractal_core::{
    Anchor, Color, Label, Point, Rect, Segment, Stroke, Surface, Viewport, formats,
};
use fractal_raster::{Canvas, Image, filters};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

const NIGHT: Color = Color::hex(0x0b1226);
const KINDS: [Color; 3] = [Color::hex(0x4fa63f), Color::hex(0x2f6fde), Color::hex(0xd1342b)];

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Cellular automata")?;
    let bars = |row: Row| row.bars();
    shapes!(
        gallery,
        "Rule 90",
        Rule::new(90).rows(Row::single(), Edges::Growing).take(128).flat_map(bars)
    );
    shapes!(
        gallery,
        "Rule 30",
        Rule::new(30).rows(Row::single(), Edges::Growing).take(111).flat_map(bars)
    );
    shapes!(
        gallery,
        "Rule 110",
        Rule::new(110).rows(Row::random(296, 3)?, Edges::Wrapped).take(216).flat_map(bars)
    );

    let acorn = b"bo$3bo$2o2b3o!";
    let middle = Viewport::new(Point::new(-42.0, 18.0), 320.0, SIZE)?;
    picture!(gallery, "Acorn after 5,206 generations", Universe::new(&formats::life::read(acorn)?)? => |u| after(u, 5206, &middle));
    let far = Viewport::new(Point::new(16384.0, 0.0), 46_000.0, SIZE)?;
    picture!(
        gallery,
        "A line of 32,768 cells at generation 16,384",
        Universe::new(&formats::life::read(b"32768o!")?)? => |u| after(u, 16_384, &far)
    );

    picture!(
        gallery,
        "A snowflake on a hexagonal grid",
        Universe::new(&Pattern::new([(0, 0)])?.with_rule("B1/S0123456H".parse()?))? => as_hexagons
    );

    let call = "fractal_raster::save_gif(path, 15.0, frames) // of Rule::BRIANS_BRAIN on a torus";
    if let Some(path) = gallery.add("Brian's Brain", call, &["gif"])? {
        let seeds = Row::random(900, 1)?;
        let cells = (0..900).filter(|&i| seeds.get(i)).map(|i| (i % 30 - 15, i / 30 - 15));
        let pattern = Pattern::new(cells)?.with_rule(life::Rule::BRIANS_BRAIN);
        let mut brain = Universe::new(&pattern.with_grid(Grid::Torus(160, 120)))?;
        brain.advance(150)?;
        let view = Viewport::new(Point::ORIGIN, 160.0, SIZE)?;
        let frames =
            (0..60).map(|_| brain.advance(1).map_err(Into::into).and_then(|()| lit(&brain, &view)));
        fractal_raster::save_gif(path.with_extension("gif"), 15.0, frames)?;
    }
    picture!(gallery, "Plants, prey and predators", Ecosystem::new((240, 110), 7)? => with_its_history);
    let noise = Row::random(960 * 720, 1)?;
    let speckle = |x, y| if noise.get(i64::from(y * 960 + x)) { PAPER } else { Color::INK };
    picture!(
        gallery,
        "Noise through the median filter",
        (0..12).fold(Image::from_fn((240, 180), speckle)?, |image, _| filters::median(&image))
            => |small: Image| Image::from_fn(SIZE, |x, y| small.get(x / 4, y / 4).unwrap_or(PAPER))
    );
    Ok(())
}

fn lit(universe: &Universe, view: &Viewport) -> fractal_raster::Result<Image> {
    let color = |state| Color::hex(if state == 1 { 0xfdf3d0 } else { 0x3f8fd2 });
    Image::from_cells(
        view,
        NIGHT,
        universe.blocks(view).map(|(block, state)| (block, color(state))),
    )
}

fn after(mut universe: Universe, generations: u64, view: &Viewport) -> Outcome<Image> {
    universe.advance(generations)?;
    Ok(lit(&universe, view)?)
}

fn as_hexagons(mut universe: Universe) -> Outcome<Image> {
    universe.advance(29)?;
    let view = Viewport::new(Point::ORIGIN, 76.0, SIZE)?;
    let mut canvas = Canvas::new(&view, NIGHT)?;
    let tile = |cell| (life::Hexagon { width: 0.9, ..cell }, Color::hex(0xd8ecff));
    canvas.draw(universe.hexagons(&view).map(|(cell, _)| tile(cell)))?;
    Ok(canvas.image())
}

/// The world after seven cycles, above a plot of its populations.
fn with_its_history(mut ecosystem: Ecosystem) -> Outcome<Image> {
    let history: Vec<Census> = ecosystem.by_ref().take(282).collect();
    let view = Viewport::new(Point::new(120.0, 20.0), 240.0, SIZE)?;
    let patch = |(index, cell): (u32, &ecosystem::Cell)| {
        let corner = Point::new(f64::from(index % 240), f64::from(index / 240));
        let color = match cell {
            ecosystem::Cell::Bare(_) => Color::hex(0xe9dfc4),
            ecosystem::Cell::Plant => KINDS[0],
            ecosystem::Cell::Prey => KINDS[1],
            ecosystem::Cell::Predator(_) => KINDS[2],
        };
        (Rect::new(corner, corner + Point::new(1.0, 1.0)), color)
    };
    let world = Image::from_cells(&view, PAPER, (0..).zip(ecosystem.world().cells()).map(patch))?;
    let mut canvas = Canvas::over(&view, world)?;
    let steps = Axis::linear([0.0, history.len() as f64])?.with_title("step");
    let counts = Axis::linear([0.0, 32_000.0])?.with_title("count");
    let plot =
        Plot::new(Rect::new(Point::new(24.0, -56.0), Point::new(234.0, -5.0)), steps, counts);
    plot.draw(&mut canvas)?;
    for (kind, name) in ["plants", "prey", "predators"].into_iter().enumerate() {
        let count = |census: &Census| [census.plants, census.prey, census.predators][kind] as f64;
        let curve =
            (0..).zip(&history).map(|(step, census)| plot.place((f64::from(step), count(census))));
        canvas.stroke(Segment::joining(curve), Stroke::new(KINDS[kind], 2.0))?;
        let key = Label::new(name, plot.place(([207.0, 229.0, 247.0][kind], 29_000.0)))
            .with_anchor(Anchor::Left);
        canvas.label([key], Stroke::new(KINDS[kind], 1.5))?;
    }
    Ok(canvas.image())
}
